"""Looking into a simulation in this process, without disturbing it."""

from collections.abc import Iterable, Mapping
from typing import Final

from hmi_sim.refusal import Refused
from hmi_sim.stations.reading import EXTERNAL, SILENT, UNPOWERED, Json, Reading
from softplc.altivar.describe import meaning_of
from softplc.altivar.readings import display
from softplc.altivar.registers import Table
from softplc.control.senses import LINK_LOST_MS
from softplc.machine import Machine
from softplc.machine.io_map import IoMap
from softplc.machine.io_points import Point
from softplc.machine.signals import Contacts, Inputs, Outputs
from softplc.plant.safety import GUARDS
from softplc.plant.scrap import fits
from softplc.simulation import Command, Load, Set, Simulation

_AS_GOOD_AS_NEVER_S: Final = 10**9
_HELD_BY: Final = dict.fromkeys(GUARDS, "guard_locked") | {"isolator": "padlocked", "padlock": "not_isolated"}
_REGISTERS: Final = (
    "CMD", "LFr", "ETA", "rFr", "LCr", "Otr", "ETI", "tHr", "tHd", "LFt",
    "ACC", "dEC", "HSP", "CLI", "ItH", "ttO", "SLL", "LAC",
)  # fmt: skip


def read(simulation: Simulation) -> Reading:
    plant, plc, now_ms = simulation.loop.plant, simulation.loop.plc, simulation.now_ms
    outside = Reading(now_ms / 1000, simulation.tags, EXTERNAL, display=display(plant.drive), faults=plant.shown_faults)
    under_test, program = simulation.loop.under_test, simulation.loop.program
    if not plant.controls.isolator:
        return outside._replace(state=UNPOWERED, drive_heard=False)
    if (under_test and not under_test.scanning) or (program and program.fault):
        return outside._replace(state=SILENT, drive_heard=False)
    if plc is None:
        return _from_the_wires(simulation, outside)
    controller = plc.controller
    level_known = (
        now_ms - controller.link_watch.io_heard_ms < LINK_LOST_MS and not controller.analog.sensors.level_doubtful
    )
    return outside._replace(
        state=plc.state,
        blockers=controller.blockers,
        troubles=controller.troubles,
        overload_s=controller.overcurrent_ms / 1000,
        run_down_s=controller.run_down_left_ms / 1000,
        level_pct=max(controller.analog.level_pct, 0) if level_known else None,
        drive_heard=now_ms - controller.link_watch.drive_heard_ms < LINK_LOST_MS,
    )


def as_the_plc_knows(reading: Reading, machine: Machine) -> Reading:
    """A real one has no scales under the screen, and knows the speed only from the drive."""
    return reading._replace(plc_alone=True, drive_rpm=reading.tags["drive_hz"] / machine.frequency_hz(1))


def _from_the_wires(simulation: Simulation, outside: Reading) -> Reading:
    plant, tags = simulation.loop.plant, outside.tags
    standing = {
        "estop": tags["estop"],
        "drive_fault": tags["drive_fault"] != "none",
        "level_sensor": "level_sensor_broken" in plant.faults,
        "rule_broken": simulation.violations,
    }
    return outside._replace(
        troubles=tuple(name for name, stands in standing.items() if stands),
        level_pct=None if standing["level_sensor"] else plant.level_pct,
        drive_heard=plant.drive.powered,
    )


def check_room(simulation: Simulation, command: Command) -> None:
    """The plant would refuse too, but only in English."""
    if isinstance(command, Load):
        room_kg = simulation.loop.plant.room_kg(simulation.machine.materials[command.material])
        if not fits(command.mass_kg, room_kg):
            raise Refused(f"the hopper has room for {room_kg:.2f} kg of {command.material}", code="hopper_full")


def check_taken(command: Command, refusal: str | None) -> None:
    if refusal:
        tried = command.values if isinstance(command, Set) else ()
        raise Refused(refusal, code=next((_HELD_BY[name] for name in tried if name in _HELD_BY), None))


def link(name: str, age_s: float | None, address: str | None = None) -> Json:
    age_ms = None if age_s is None or age_s > _AS_GOOD_AS_NEVER_S else round(1000 * age_s)
    return {"name": name, "up": age_ms is not None and age_ms < LINK_LOST_MS, "age_ms": age_ms, "address": address}


def links_heard(simulation: Simulation, heard_ms: Mapping[str, int]) -> list[Json]:
    return [link(name, (simulation.now_ms - at_ms) / 1000) for name, at_ms in heard_ms.items()]


def wires(simulation: Simulation, links: list[Json]) -> Json:
    io, drive, io_map = simulation.loop.plant.io, simulation.loop.plant.drive, simulation.machine.io
    words = {
        code: drive.peek(drive.table.by_code[code].address, 1)[0] if drive.powered else None for code in _REGISTERS
    }
    return {
        "io": io_image(io_map, io.inputs.contacts, io.outputs)
        | {"analog": _points(io_map.analog, io_map.raw_inputs(io.inputs))},
        "registers": [register(drive.table, code, word) for code, word in words.items()],
        "links": links,
        "violations": [
            {"at_s": time_ms / 1000, "rule": rule, "text": text} for time_ms, rule, text, *_ in simulation.violations
        ],
    }


def io_image(io_map: IoMap, contacts: Contacts, outputs: Outputs) -> Json:
    """The bits as they are on the wire."""
    return {
        "discrete": _points(io_map.discrete, io_map.raw_inputs(Inputs(contacts, 0, 0))),
        "coils": _points(io_map.coils, io_map.raw_outputs(outputs)),
    }


def register(table: Table, code: str, word: int | None) -> tuple[int, str, str, str]:
    row = table.by_code[code]
    if word is None:
        return row.address, code, "–", row.meaning
    return row.address, code, row.show(word), meaning_of(code, word, table.model) or row.meaning


def _points(points: Iterable[Point], raw: Mapping[str, int]) -> list[tuple[int, str, int, str]]:
    rows = ((point.address, point.name, raw[point.name], point.where) for point in points)
    return sorted(rows, key=lambda row: row[0])
