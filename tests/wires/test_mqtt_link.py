"""Publisher and Subscriber against mosquitto."""

import json
import logging
import signal
import socket
import subprocess
import threading
import time

import psutil
import pytest

from softplc.errors import InputError
from softplc.links import mqtt
from softplc.links.topics import Publisher, Subscriber
from softplc.links.urls import parse_broker
from support.peers import require
from support.wires import PATIENCE_S, Mosquitto, eventually, stays

COMMAND = "softplc/shredder/plc/command"


def received(publisher):
    return eventually(lambda: list(publisher.commands()))


@pytest.fixture
def plc(mosquitto):
    with Publisher(parse_broker(mosquitto.url), "plc") as publisher:
        publisher.update({"state": "ready"})
        eventually(lambda: publisher.connected)
        yield publisher


def test_tags_are_retained_and_their_age_grows_while_nothing_updates_them(mosquitto, plc):
    with mosquitto.watch("softplc/shredder/plc/tags") as watcher:
        tags = json.loads(watcher.says(r'tags (\{.*"age":0\.[3-9].*)\n')[1])
    assert tags["state"] == "ready"
    assert tags["timestamp"] == pytest.approx(time.time(), abs=30)
    with mosquitto.watch("softplc/#", "--retained-only") as latecomer:
        latecomer.says('plc/tags {"state":"ready"')
        latecomer.says("plc/status online")


def test_an_orderly_end_says_offline(mosquitto):
    with mosquitto.watch("softplc/line2/plant/status") as watcher:
        with Publisher(parse_broker(mosquitto.url, "line2"), "plant"):
            watcher.says("online")
        watcher.says("offline")


@pytest.mark.parametrize(
    ("payload", "options", "reason"),
    [
        ('{"press": "reset_button"}', ["--retain"], "retained command is never obeyed"),
        ('{"press": "reset_button", "expires": 1000}', [], "has expired"),
        ('{"press": "reset_button", "expires": "soon"}', [], "expires is a Unix time"),
        ('{"press": "reset_button", "expires": NaN}', [], "expected a JSON object"),
        ("reset", [], "expected a JSON object"),
        ('{"press":' + "[" * 900 + "]" * 900 + "}", [], "expected a JSON object"),
        (json.dumps({"press": "x" * 5000}), [], "at most 4096 bytes"),
    ],
    ids=["retained", "expired", "bad expiry", "NaN", "text", "nested", "long"],
)
def test_a_doubtful_command_is_refused_with_the_reason(mosquitto, plc, payload, options, reason):
    with mosquitto.watch("softplc/shredder/plc/#") as watcher:
        watcher.says("online")
        mosquitto.publish(COMMAND, payload, *options)
        mosquitto.publish(COMMAND, json.dumps({"press": "stop_button", "expires": time.time() + 600}))
        assert received(plc) == [{"press": "stop_button"}]
        watcher.says(f'events {{"event":"refused".*{reason}')


def test_a_broker_restarted_empty_gets_everything_again(mosquitto, plc):
    mosquitto.stop()
    eventually(lambda: not plc.connected)
    plc.event("state", state="running")
    mosquitto.start()
    with mosquitto.watch("softplc/#") as watcher:
        watcher.says("status online")
        watcher.says('tags {"state":"ready"')
    mosquitto.publish(COMMAND, '{"press": "stop_button"}')
    assert received(plc) == [{"press": "stop_button"}]


def test_a_frozen_broker_collects_no_sockets_and_finds_us_online_when_it_thaws(mosquitto, monkeypatch):
    monkeypatch.setattr(mqtt, "_TIMEOUT_S", 0.3)

    def sockets():
        return [each for each in psutil.Process().net_connections() if each.raddr[1:] == (mosquitto.port,)]

    with Publisher(parse_broker(mosquitto.url), "plc") as plc:
        plc.update({"state": "ready"})
        eventually(lambda: plc.connected)
        mosquitto.program.process.send_signal(signal.SIGSTOP)
        eventually(lambda: not plc.connected)
        stays(lambda: len(sockets()) <= 1, 2)
        mosquitto.program.process.send_signal(signal.SIGCONT)
        with Subscriber(parse_broker(mosquitto.url)) as panel:
            eventually(lambda: plc.connected and panel.view("plc").online)


def test_a_session_that_has_ended_promises_no_further_try(caplog, monkeypatch):
    monkeypatch.setattr(mqtt, "_GOODBYE_S", 0)
    others = set(threading.enumerate())
    with socket.create_server(("127.0.0.1", 0)) as silent_broker:
        silent_broker.settimeout(PATIENCE_S)
        with Publisher(parse_broker(f"mqtt://127.0.0.1:{silent_broker.getsockname()[1]}"), "plc"):
            connection, _ = silent_broker.accept()
        connection.close()
        eventually(lambda: others.issuperset(threading.enumerate()))
    assert "trying again" not in caplog.text


def test_a_panel_sees_tags_and_events_and_sends_commands(mosquitto, plc):
    with Subscriber(parse_broker(mosquitto.url)) as panel:
        eventually(lambda: panel.view("plc").online and panel.view("plc").age_s < 60)
        assert panel.view("plc").tags["state"] == "ready"
        panel.send("plc", {"press": "stop_button"})
        assert received(plc) == [{"press": "stop_button"}]
        plc.event("alarm", trouble="jam")
        [(part, event)] = eventually(lambda: list(panel.events()))
        assert (part, event["trouble"]) == ("plc", "jam")
        with pytest.raises(InputError, match="the plant is offline"):
            panel.send("plant", {"press": "start_button"})
        mosquitto.stop()
        eventually(lambda: not panel.view("plc").online)


def test_tags_left_on_the_broker_never_look_fresh(mosquitto):
    mosquitto.publish("softplc/shredder/plc/tags", '{"state": "running", "age": 0, "timestamp": 1.0}', "-r")
    with Subscriber(parse_broker(mosquitto.url)) as panel:
        eventually(lambda: panel.view("plc").tags)
        assert panel.view("plc").age_s > 3600


@pytest.fixture
def guarded(tmp_path, monkeypatch):
    """A broker that wants a password and a client's certificate. One certificate serves both ends."""
    certificate, key, passwords = tmp_path / "cert.pem", tmp_path / "key.pem", tmp_path / "passwords"
    new_key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes"
    request = f"req -x509 {new_key} -subj /CN=broker -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([require("openssl"), *request.split(), "-out", certificate, "-keyout", key], check=True)
    subprocess.run([require("mosquitto_passwd"), "-b", "-c", passwords, "plant", "s3cret"], check=True)
    tls = f"certfile {certificate}\nkeyfile {key}\ncafile {certificate}\nrequire_certificate true"
    monkeypatch.setenv("SOFTPLC_MQTT_CERT", str(certificate))
    monkeypatch.setenv("SOFTPLC_MQTT_KEY", str(key))
    with Mosquitto(tmp_path, f"{tls}\npassword_file {passwords}") as broker:
        yield broker.port, certificate


def test_tls_and_a_password_from_the_environment(guarded, monkeypatch):
    port, certificate = guarded
    monkeypatch.setenv("SOFTPLC_MQTT_PASSWORD", "s3cret")
    monkeypatch.setenv("SOFTPLC_MQTT_CA", str(certificate))
    with Publisher(parse_broker(f"mqtts://plant@127.0.0.1:{port}"), "plc") as plc:
        eventually(lambda: plc.connected)


@pytest.mark.parametrize(
    ("login", "trusted", "reason"),
    [("plant:wrong-s3cret", True, "Not authorized"), ("plant:s3cret", False, "certificate verify failed")],
)
def test_a_refused_connection_is_logged_without_the_password(guarded, caplog, login, trusted, reason):
    port, certificate = guarded
    caplog.set_level(logging.DEBUG)
    url = f"mqtts://{login}@127.0.0.1:{port}" + (f"?ca={certificate}" if trusted else "")
    with Publisher(parse_broker(url), "plc") as plc:
        eventually(lambda: reason in caplog.text, explain=lambda: caplog.text)
        assert not plc.connected
    assert "s3cret" not in caplog.text


def test_a_missing_certificate_is_named(mosquitto, tmp_path):
    with pytest.raises(InputError, match=r"cannot use .*ca\.pem: no such file"):
        Publisher(parse_broker(f"mqtts://127.0.0.1:{mosquitto.port}?ca={tmp_path}/ca.pem"), "plc")
