"""The option that says whose controller runs the machine."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Final

import typer

from softplc.errors import InputError, Place, shorten

if TYPE_CHECKING:
    from softplc.iec import StructuredText
    from softplc.links.attach.target import Target
    from softplc.machine import Machine
    from softplc.runtime.served import PlantMaker, Say

INTERNAL: Final = "internal"
EXTERNAL: Final = "external"

_IN_VIRTUAL_TIME: Final = "internal is our controller. A .st file, a folder of them or PLCopen XML is your program"
_IN_REAL_TIME: Final = (
    "external is whatever PLC connects to --io and --drive. "
    "opc.tcp://HOST, s7://HOST or tcp://HOST is a PLC that we connect to, over OPC UA, S7 or Modbus"
)
_DANGER: Final = (
    "softplc will write inputs into the live PLC at {}, and its program will answer with real outputs. "
    "Whatever is wired to them will move."
)

VirtualPlcName = Annotated[str, typer.Option("--plc", metavar="WHICH", help=f"{_IN_VIRTUAL_TIME}.")]
PlcName = Annotated[str, typer.Option("--plc", metavar="WHICH", help=f"{_IN_VIRTUAL_TIME}. {_IN_REAL_TIME}.")]
RealPlcName = Annotated[str, typer.Option("--plc", metavar="WHICH", help=f"{_IN_REAL_TIME}.")]
Agreed = Annotated[
    bool, typer.Option("--yes", help="Do not ask before writing into a PLC off this computer: its outputs are safe.")
]


def is_url(name: str) -> bool:
    return "://" in name


def is_external(context: typer.Context, name: str) -> bool:
    """Whether the PLC runs in real time. Whoever names a link expects it to be used."""
    sources = (context.get_parameter_source(option) for option in ("io", "drive"))
    if name != EXTERNAL and any(source and source.name != "DEFAULT" for source in sources):
        unused = "a PLC that we connect to needs neither" if is_url(name) else "without it, no PLC of yours is used"
        raise InputError(f"--io and --drive go with --plc external; {unused}")
    return name == EXTERNAL or is_url(name)


def plant_maker(name: str, io: str, drive: str, agreed: bool, say: "Say") -> "PlantMaker":
    """What will put a simulation on the wires to an external PLC. Nothing is opened or sent yet."""
    from softplc.links.attach.target import parse_target
    from softplc.links.urls import parse_link
    from softplc.runtime.attach.exchange import AttachedPlant
    from softplc.runtime.served import ServedPlant

    if name == EXTERNAL:
        return partial(ServedPlant, io=parse_link(io, "--io"), drive=parse_link(drive, "--drive"))
    target = parse_target(name)
    _warn(target, agreed)
    return partial(AttachedPlant, target=target, say=say)


def _warn(target: "Target", agreed: bool) -> None:
    typer.echo(_DANGER.format(target), err=True)
    if agreed or target.is_loopback:
        return
    if not (sys.stdin and sys.stdin.isatty()):
        raise InputError(f"{target} is not on this computer; add --yes once its outputs can do no harm", Place("--plc"))
    if not typer.confirm("Are its outputs disconnected, or can they do no harm?", err=True):
        raise InputError(f"nothing was sent to {target}")


def program_named(name: str, machine: "Machine") -> "StructuredText | None":
    """The user's program, checked and bound, if the option names one."""
    if name in (INTERNAL, EXTERNAL) or is_url(name):
        return None
    if not Path(name).exists():
        shown = shorten(name.rpartition("@")[2])  # a mistyped URL may hold a password
        problem = f"{shown} is neither {INTERNAL} nor {EXTERNAL}, and no file or folder"
        raise InputError(f"{problem}; a PLC's address begins with opc.tcp://, s7:// or tcp://", Place("--plc"))
    from softplc.iec import read_program

    program = read_program(name)
    program(machine)
    for warning in program.bindings(machine).warnings():
        typer.echo(f"warning: {warning}", err=True)
    return program
