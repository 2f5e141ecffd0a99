"""No Docker engine is needed: the compose file's command lines run as processes on loopback."""

import re
import signal
from contextlib import ExitStack, suppress
from pathlib import Path

import httpx
import yaml

from support.peers import require
from support.wires import Program, eventually, free_port, softplc

ROOT = Path(__file__).parents[2]
DOCKER = ROOT / "docker"
SERVICES = yaml.safe_load((DOCKER / "compose.yaml").read_text(encoding="utf-8"))["services"]


def test_ports_are_published_on_loopback_only():
    published = [port for service in SERVICES.values() for port in service.get("ports", [])]
    assert published
    assert all(port.startswith("127.0.0.1:") for port in published)


def test_the_image_copies_only_what_its_context_holds_and_does_not_run_as_root():
    dockerfile = (DOCKER / "Dockerfile").read_text(encoding="utf-8")
    copied = {name for line in re.findall(r"^COPY ([^-].*) \S+$", dockerfile, re.MULTILINE) for name in line.split()}
    let_in = re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(encoding="utf-8"), re.MULTILINE)
    assert copied == set(let_in)
    assert all((ROOT / name).exists() for name in copied)
    assert re.findall(r"^USER (.*)", dockerfile, re.MULTILINE) == ["softplc"]


def test_the_compose_files_commands_run_the_machine_from_the_panel(tmp_path):
    ports = {inside: str(free_port()) for inside in ("1883", "5020", "5021", "8080")}

    def localised(text, folder):
        text = re.sub(rf"0\.0\.0\.0|(?<=//)({'|'.join(SERVICES)})\b", "127.0.0.1", text)
        text = re.sub(r"\b\d{4}\b", lambda port: ports[port[0]], text)
        return re.sub(r"(?<= )(/data|/mosquitto/config)", str(folder), text)

    def launch(name):
        program, *arguments = localised(SERVICES[name]["command"], tmp_path / name).split()
        return softplc(program, *arguments) if "build" in SERVICES[name] else Program(require(program), *arguments)

    def tags():
        with suppress(httpx.TransportError):
            return panel.get("/api/tags").json()
        return {}

    def command(**step):
        eventually(lambda: panel.post("/api/commands", json=step).is_success)

    settings = localised((DOCKER / "mosquitto.conf").read_text(encoding="utf-8"), tmp_path)
    (tmp_path / "broker").mkdir()
    (tmp_path / "broker" / "mosquitto.conf").write_text(settings, encoding="utf-8")
    with ExitStack() as stack:
        panel = stack.enter_context(httpx.Client(base_url=f"http://127.0.0.1:{ports['8080']}", trust_env=False))
        running = {name: stack.enter_context(launch(name)) for name in SERVICES}
        eventually(lambda: tags().get("state") == "off")
        command(set={"power_key": True})
        running["plc"].says("state ready, cause none\n")
        command(press="start_button")
        eventually(lambda: tags().get("state") == "running" and tags()["cutter_rpm"] > 80)
        assert [running[name].end(signal.SIGTERM) for name in ("plc", "plant")] == [0, 0]
