"""Brokers that speak only MQTT 3.1.1, and brokers that refuse a topic."""

import asyncio
import logging
import socket
import threading

import pytest

from softplc.links import mqtt
from softplc.links.topics import Publisher, Subscriber
from softplc.links.urls import parse_broker
from support.peers import require_module
from support.wires import GREETING, Mosquitto, eventually, free_port

COMMAND = "softplc/shredder/plc/command"
RESET, STOP = '{"press": "reset_button"}', '{"press": "stop_button"}'


class Amqtt(Mosquitto):
    """amqtt's broker, in a thread, with mosquitto's clients."""

    def __init__(self, **plugins):
        self.port = free_port()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        self._plugins = {"amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}, **plugins}
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)

    def start(self):
        require_module("amqtt", "pip install amqtt")
        from amqtt.broker import Broker

        async def serve():
            listener = {"type": "tcp", "bind": f"127.0.0.1:{self.port}"}
            self._broker = Broker({"listeners": {"default": listener}, "plugins": self._plugins})
            await self._broker.start()

        self._thread.start()
        asyncio.run_coroutine_threadsafe(serve(), self._loop).result(30)

    def stop(self):
        asyncio.run_coroutine_threadsafe(self._broker.shutdown(), self._loop).result(30)
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()


@pytest.fixture
def old_mosquitto(monkeypatch):
    """mosquitto speaks both versions, so it is offered only the old one."""
    monkeypatch.setattr(mqtt, "_PROTOCOLS", {mqtt._OLD: ", with MQTT 3.1.1"})


@pytest.fixture(params=["amqtt", "mosquitto"])
def broker(request, tmp_path, monkeypatch):
    monkeypatch.setattr(mqtt, "_TIMEOUT_S", 1)  # amqtt answers MQTT 5 with silence
    if request.param == "mosquitto":
        request.getfixturevalue("old_mosquitto")
    with Amqtt() if request.param == "amqtt" else Mosquitto(tmp_path) as running:
        yield running


def commands_until_stop(plc):
    commands = []
    eventually(lambda: commands.extend(plc.commands()) or {"press": "stop_button"} in commands)
    return commands


def test_a_panel_and_a_plc_talk_through_an_old_broker(broker, caplog):
    caplog.set_level(logging.INFO, "softplc")
    with Publisher(parse_broker(broker.url), "plc") as plc, Subscriber(parse_broker(broker.url)) as panel:
        plc.update({"state": "ready"})
        eventually(lambda: panel.view("plc").online and panel.view("plc").age_s < 60)
        for button in ("reset_button", "reset_button", "stop_button"):
            panel.send("plc", {"press": button})
        assert [each["press"] for each in commands_until_stop(plc)] == ["reset_button", "reset_button", "stop_button"]
    ours = [record for record in caplog.records if record.name.startswith("softplc")]
    assert [("with MQTT 3.1.1" in record.message, record.levelname) for record in ours] == [(True, "INFO")] * 2


def test_a_retained_command_is_never_obeyed_whenever_it_came(broker):
    broker.publish(COMMAND, '{"press": "acknowledge_button"}', "--retain")
    with broker.watch("softplc/shredder/plc/events") as watcher, Publisher(parse_broker(broker.url), "plc") as plc:
        eventually(lambda: plc.connected)
        broker.publish(COMMAND, RESET, "--retain")
        watcher.says("reset_button.*retained command is never obeyed")
        broker.publish(COMMAND, STOP)
        assert commands_until_stop(plc) == [{"press": "stop_button"}]


@pytest.mark.parametrize("successor", [b'{"press": "acknowledge_button"}', b""], ids=["replaced", "cleared"])
def test_nor_is_one_that_the_broker_has_dropped_by_the_time_we_ask(mosquitto, old_mosquitto, successor):
    def retained(payload):
        body = len(COMMAND).to_bytes(2) + COMMAND.encode() + payload
        return bytes([0x31, len(body)]) + body

    with mosquitto.watch("softplc/shredder/plc/#") as watcher, Publisher(parse_broker(mosquitto.url), "plc") as plc:
        watcher.says("online")
        with socket.create_connection(("127.0.0.1", mosquitto.port)) as sender:
            sender.sendall(
                b"\x10\x0c\x00\x04MQTT\x04\x02\x00\x3c\x00\x00" + retained(RESET.encode()) + retained(successor)
            )
            watcher.says("refused.*reset_button.*retained")
        mosquitto.publish(COMMAND, STOP)
        assert commands_until_stop(plc) == [{"press": "stop_button"}]


def mosquitto_with_access(folder, rules):
    (folder / "access").write_text(f"{rules}topic {GREETING}\n", encoding="utf-8")
    return Mosquitto(folder, f"allow_anonymous true\nacl_file {folder / 'access'}")


def test_where_the_broker_cannot_be_asked_no_command_is_obeyed(tmp_path, old_mosquitto, monkeypatch, caplog):
    monkeypatch.setattr(mqtt, "_TIMEOUT_S", 0.5)
    access = mosquitto_with_access(tmp_path, f"topic {COMMAND}\n")
    with access as broker, Publisher(parse_broker(broker.url), "plc") as plc:
        eventually(lambda: plc.connected)
        broker.publish(COMMAND, RESET)
        eventually(lambda: "any command may be a retained one" in caplog.text)
        assert not list(plc.commands())


def test_a_refused_publish_is_logged_once(tmp_path, caplog):
    access = mosquitto_with_access(tmp_path, "topic softplc/+/+/status\ntopic softplc/+/+/events\n")
    with access as broker, broker.watch("softplc/#") as watcher, Publisher(parse_broker(broker.url), "plc") as plc:
        plc.update({"state": "ready"})
        eventually(lambda: "refused our message to softplc/shredder/plc/tags (Not authorized)" in caplog.text)
        first_s = plc._published_s
        eventually(lambda: plc._published_s > first_s)
        plc.event("state", state="ready")
        watcher.says("events")
    assert caplog.text.count("refused") == 1


@pytest.mark.filterwarnings("ignore:The .acl. option")  # amqtt refuses the name that it recommends
def test_a_refused_subscription_is_logged(caplog, monkeypatch):
    monkeypatch.setattr(mqtt, "_TIMEOUT_S", 1)
    rules = {
        "amqtt.plugins.topic_checking.TopicAccessControlListPlugin": {"acl": {"anonymous": ["softplc/+/+/status"]}}
    }
    with Amqtt(**rules) as broker, Publisher(parse_broker(broker.url), "plc") as plc:
        eventually(lambda: plc.connected)
    assert f"refused our subscription to {COMMAND}" in caplog.text
    assert "subscription to softplc/shredder/plc/status" not in caplog.text
