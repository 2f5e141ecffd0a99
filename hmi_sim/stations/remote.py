"""A station for a PLC and a plant elsewhere, known only by what they publish. Nothing heard is taken on trust."""

import math
import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Final

from hmi_sim.records.clerk import Clerk
from hmi_sim.refusal import Refused
from hmi_sim.stations import probe
from hmi_sim.stations.leases import LEASE_S
from hmi_sim.stations.reading import EXTERNAL, SILENT, Json, Reading
from hmi_sim.stations.station import CONTROLS, Station
from softplc.altivar.registers import table_of
from softplc.control.senses import Remote
from softplc.errors import InputError
from softplc.links.topics import PARTS, Part, Subscriber
from softplc.machine import Machine
from softplc.machine.signals import Contacts, Outputs
from softplc.plant.faults import EVERY_FAULT
from softplc.simulation import TAGS, Command, Press, Set

_STALE_S: Final = 0.6
_LOOK_S: Final = 0.05
_RENEW_S: Final = 0.1
_HEARD_OVER: Final = {
    "io_link": ("selector", "hopper_level"),
    "drive_link": ("drive_hz", "drive_fault", "motor_current"),
}
# The panel's switches, as the PLC's inputs show them when there is no plant to ask.
_SAME: Final = ("power_key", "maintenance_key", "line_mode", "downstream_ready")
_OPPOSITE: Final = {
    "estop": "estop_released",
    "hopper_guard_open": "hopper_guard_closed",
    "gear_guard_open": "gear_guard_closed",
}


class RemoteStation(Station):
    mode = "remote"
    shortest_press_s = 0.25

    def __init__(self, station_id: str, clerk: Clerk, machine: Machine, subscriber: Subscriber) -> None:
        self.machine = machine
        self._subscriber = subscriber
        self._began_s = self._looked_s = self._renewed_s = time.monotonic()
        self._held: set[str] = set()
        self._refusal: Json | None = None
        super().__init__(station_id, subscriber.broker.station, clerk)

    @property
    def offers(self) -> tuple[str, ...]:
        return CONTROLS if self._heard("plant") else Remote._fields if self._heard("plc") else ()

    def scenario_text(self) -> str:
        raise Refused("a run elsewhere cannot be saved: not all that was done to it passed through here")

    def wires(self) -> Json:
        subscriber, plc = self._subscriber, self._heard("plc")
        broker = {"name": "broker", "up": subscriber.connected, "age_ms": None, "address": str(subscriber.broker)}
        parts = [probe.link(part, subscriber.view(part).age_s) | {"up": bool(self._heard(part))} for part in PARTS]
        fieldbus = [probe.link(name, _number(plc, f"{name}_link_age")) for name in ("io", "drive") if plc]
        words = {
            "CMD": _number(plc, "control_word"),
            "LFr": _number(plc, "reference_hz", 10),
            "ETA": _number(plc, "status_word"),
            "rFr": _number(plc, "drive_hz", 10),
            "LCr": _number(plc, "motor_current", 10),
        }
        heard = {code: round(word) & 0xFFFF for code, word in words.items() if word is not None}
        registers = [probe.register(table_of(self.machine), code, word) for code, word in heard.items()]
        contacts = Contacts(*(plc.get(f"input_{name}") is True for name in Contacts._fields))
        outputs = Outputs(*(plc.get(name) is True for name in Outputs._fields))
        return {
            "io": probe.io_image(self.machine.io, contacts, outputs) if plc.get("io_link") else None,
            "registers": registers or None,
            "links": [broker, *parts, *fieldbus],
            "problems": [text for text in str(plc.get("drive_problems", "")).split("; ") if text],
        }

    def _heard(self, part: Part) -> Mapping[str, Any]:
        view = self._subscriber.view(part)
        return view.tags if view.online and view.age_s < _STALE_S else {}

    def _read(self) -> Reading:
        plc, plant = self._heard("plc"), self._heard("plant")
        tags = _valid({**_switches(plc), **_still_true(plc), **plant})
        faults = frozenset(_names(plant, "faults")).intersection(EVERY_FAULT)
        now_s = round(time.monotonic() - self._began_s, 3)
        outside = Reading(now_s, tags, EXTERNAL, display=_display(tags), faults=faults)
        if "state" not in tags:
            ours = self._subscriber.view("plc").tags or not plant
            return outside._replace(state=SILENT) if ours else outside._replace(level_pct=tags.get("hopper_level"))
        blockers, troubles = _names(plc, "blockers"), _names(plc, "troubles")
        level_known = plc.get("io_link") and "level_sensor" not in (*blockers, *troubles)
        return outside._replace(
            state=tags["state"],
            blockers=blockers,
            troubles=troubles,
            overload_s=_number(plc, "overcurrent_time"),
            run_down_s=_number(plc, "run_down_left") or 0,
            level_pct=_number(plc, "hopper_level") if level_known else None,
            drive_heard=plc.get("drive_link") is True,
            drive_rpm=_number(plc, "drive_hz", 1 / self.machine.frequency_hz(1)),
        )

    def _apply(self, command: Command, by_operator: bool) -> None:
        """Without a plant, buttons go straight to the PLC. Stop always goes both ways."""
        pressed = [name for name in Remote._fields if command in (Press(name), Set({name: True}))]
        to_plant = bool(self._heard("plant"))
        if pressed and self._heard("plc") and (not to_plant or pressed == ["stop_button"]):
            self._subscriber.send("plc", Press(pressed[0]).as_step())
        elif not to_plant:
            raise Refused("no plant is online, and a PLC takes only a press of stop, acknowledge or reset")
        if to_plant:
            self._subscriber.send("plant", command.as_step() | ({"lease": LEASE_S} if self._leased(command) else {}))

    def _leased(self, command: Command) -> bool:
        return any(command == Set({button: True}) for button in self._held)

    def _work_button(self, button: str, pressed: bool) -> None:
        """The plant gets a lease of its own, so that it lets go even if we or the broker die."""
        (self._held.add if pressed else self._held.discard)(button)
        if pressed or self._heard("plant"):
            super()._work_button(button, pressed)

    def _advance(self, wall_s: float) -> None:
        if not self._heard("plant"):
            self._held.clear()
        if wall_s - self._renewed_s >= _RENEW_S:
            self._renewed_s = wall_s
            for button in self._held:
                with suppress(InputError):
                    self._subscriber.send("plant", {"set": {button: True}, "lease": LEASE_S, "renew": True})
        for _, event in self._subscriber.events():
            if event.get("event") == "refused":
                self._held.clear()
                self._refusal = {"at": wall_s, "error": str(event.get("reason", event.get("text")))[:200]}
                self.record("refusal", self._refusal["error"])
        if wall_s - self._looked_s >= _LOOK_S:
            self._looked_s = wall_s
            self.look()

    def _extras(self) -> Json:
        heard = {part: bool(self._heard(part)) for part in PARTS}
        unheard = "plant" if heard["plc"] else "station" if self._subscriber.connected else "broker"
        return {"unheard": None if heard["plant"] else unheard, "refusal": self._refusal}


def _valid(heard: Mapping[str, Any]) -> Json:
    tags = {}
    for name in heard.keys() & TAGS.keys():
        with suppress(InputError):
            tags[name] = TAGS[name].kind.read(heard[name])
    return tags


def _still_true(plc: Mapping[str, Any]) -> Json:
    """A PLC goes on publishing what a device last told it."""
    old = [name for link, names in _HEARD_OVER.items() if not plc.get(link) for name in names]
    return {name: value for name, value in plc.items() if name not in old}


def _switches(plc: Mapping[str, Any]) -> Json:
    if not plc.get("io_link"):
        return {}
    same = {name: plc.get(f"input_{name}") is True for name in _SAME}
    return same | {name: plc.get(f"input_{contact}") is False for name, contact in _OPPOSITE.items()}


def _names(heard: Mapping[str, Any], key: str) -> tuple[str, ...]:
    return tuple(name for name in str(heard.get(key, "")).split(",") if name.isidentifier())


def _number(heard: Mapping[str, Any], key: str, scale: float = 1) -> float | None:
    value = heard.get(key)
    return value * scale if isinstance(value, int | float) and -1e9 < value < 1e9 else None


def _display(tags: Json) -> str:
    """The drive's own display is not published; this is what it would show."""
    if "drive_hz" not in tags:
        return "----"
    if tags.get("drive_fault", "none") != "none":
        return str(tags["drive_fault"])
    turning = not math.isclose(tags["drive_hz"], 0, abs_tol=0.05)
    return f"{tags['drive_hz']:.1f}" if turning else "rdY" if tags.get("contactor") else "nSt"
