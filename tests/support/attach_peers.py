"""PLCs behind servers that are not ours, each as a process on a loopback port. All work a drive by terminals."""

import sys
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from softplc.bench.variables import LISTS
from softplc.links.attach.target import parse_target, port_to
from softplc.machine import load_machine
from softplc.runtime.attach.binding import wanted_by
from support.peers import _give_up, require, require_module
from support.wires import Program, eventually, free_port, patched

ROOT = Path(__file__).parents[2]
PLCS = ROOT / "tests" / "attach" / "plcs"
PEERS = ROOT / ".venv-dev" / "peers"
SOFT_JAM = ROOT / "scenarios" / "soft-jam.yaml"
TERMINALS = "drive.wiring=terminals"
LOGIN = "tester:open%2Fsesame"
BRIEF = patched("import softplc.scenario.verdicts as verdicts; verdicts._OVERTIME_MS = 200")
EXTRAS = {"opc.tcp": ("asyncua", "opcua"), "s7": ("snap7", "s7")}


class Peer(NamedTuple):
    program: Program
    url: str
    machine_file: Path

    @property
    def options(self):
        return "--plc", self.url, "--machine", self.machine_file, "--set", TERMINALS


def require_path(path, remedy):
    if not path.exists():
        _give_up(f"{path.name} is not installed; {remedy}")
    return path


def require_extra(url):
    if needed := EXTRAS.get(url.partition(":")[0]):
        require_module(needed[0], f"it comes with the extra '{needed[1]}'")


def port(url, **places):
    require_extra(url)
    machine = load_machine(None, {f"plc.points.{name}": place for name, place in places.items()})
    return port_to(parse_target(url), wanted_by(machine))


def node(script, *arguments):
    modules = require_path(PEERS / "node_modules", "install npm, and run make test")
    return Program(require("node"), PLCS / script, *arguments, env={"NODE_PATH": str(modules)})


def machine_file(folder, form=None):
    path = folder / f"{form}.yaml"
    path.write_text("\n".join(LISTS[form](load_machine(None, [TERMINALS]))) if form else "format: 1", encoding="utf-8")
    return path


@contextmanager
def _running(program, url, machine):
    with program:
        eventually(lambda: "running\n" in program.lines or program.process.poll(), 60)
        assert program.process.poll() is None, program.output
        yield Peer(program, url, machine)


def opcua_plc(folder, port=None):
    require_extra("opc.tcp")
    port = port or free_port()
    return _running(node("opcua_plc.js", folder, port), f"opc.tcp://{LOGIN}@127.0.0.1:{port}", machine_file(folder))


def s7_plc(folder, port=None):
    require_extra("s7")
    port = port or free_port()
    program = Program(sys.executable, PLCS / "s7_plc.py", port)
    return _running(program, f"s7://127.0.0.1:{port}", machine_file(folder, "s7"))


def click_plc(folder, port=None):
    require_module("pyrung", "run make test")
    port, old_pymodbus = port or free_port(), require_path(PEERS / "click", "run make test")
    program = Program(sys.executable, PLCS / "click_plc.py", port, env={"PYTHONPATH": str(old_pymodbus)})
    return _running(program, f"tcp://127.0.0.1:{port}", PLCS / "click.yaml")
