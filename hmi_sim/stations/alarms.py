"""Alarms in the manner of ISA-18.2. They only tell: nothing here can stop, start or excuse the machine."""

import math
import time
from collections.abc import Callable
from enum import IntEnum
from typing import Final, NamedTuple

from hmi_sim.refusal import Refused
from hmi_sim.stations.reading import EXTERNAL, SILENT, UNPOWERED, Json, Reading
from softplc.control.names import JAM_CYCLE, LATCHING, Cause, State


class Priority(IntEnum):
    HIGH = 1
    MEDIUM = 2
    LOW = 3


PRIORITIES: Final[dict[str, Priority]] = {
    **{cause.value: Priority.HIGH for cause in LATCHING},
    **dict.fromkeys(("plc_silent", "red_lamp", "rule_broken"), Priority.HIGH),
    **dict.fromkeys(("level_sensor", "selector", "motor_hot"), Priority.MEDIUM),
    **dict.fromkeys(("jam_cycle", "hopper_empty"), Priority.LOW),
}
LONGEST_SHELF_MIN: Final = 480

_HOT_PCT: Final = 100
_COOLED_PCT: Final = 95
# No sensor tells when these are over, so they stand until the reset.
_UNSENSED: Final = (Cause.JAM, Cause.REPEATED_JAM, Cause.WATCHDOG, Cause.RETAINED_DATA, Cause.DRIVE_TIMEOUT)
_OF_THE_DRIVE: Final = (Cause.DRIVE_FAULT, Cause.DRIVE_LINK, Cause.DRIVE_CONFIG)


class Alarm(NamedTuple):
    name: str
    since: float  # Unix time
    active: bool = True
    acknowledged: bool = False
    first_out: bool = False


class AlarmMemory(NamedTuple):
    alarms: dict[str, Alarm]
    shelved_until_s: dict[str, float]
    latch: str | None


class AlarmList:
    """`on_change(alarm, change)` hears of raised, acknowledged, returned, shelved and unshelved."""

    def __init__(self, on_change: Callable[[Alarm, str], None]) -> None:
        self._on_change = on_change
        self._now_s = 0.0
        self.restore(AlarmMemory({}, {}, None))

    def snapshot(self) -> AlarmMemory:
        return AlarmMemory(dict(self._alarms), dict(self._shelved_until_s), self._latch)

    def restore(self, memory: AlarmMemory) -> None:
        self._alarms = dict(memory.alarms)
        self._shelved_until_s = dict(memory.shelved_until_s)
        self._latch = memory.latch

    def update(self, reading: Reading) -> None:
        self._now_s = reading.time_s
        standing = _standing(reading, was_hot=self._is_active("motor_hot"))
        latch = _latch(reading)
        if reading.state in (SILENT, UNPOWERED):  # no news is not good news
            standing, latch = standing | set(filter(self._is_active, self._alarms)), self._latch
        if reading.state == State.OFF:  # the PLC reports no trouble with the key off, but that mends nothing
            standing |= set(filter(self._is_active, (*reading.blockers, *_OF_THE_DRIVE)))
        if latch and latch != self._latch:
            self._alarms = {name: alarm._replace(first_out=False) for name, alarm in self._alarms.items()}
            self._change(Alarm(latch, time.time(), first_out=True), "raised")
        self._latch = latch
        for name in sorted(standing):
            if not self._is_active(name):
                self._change(Alarm(name, time.time(), first_out=name == latch), "raised")
        for alarm in list(self._alarms.values()):
            if alarm.active and alarm.name not in standing:
                self._change(alarm._replace(active=False), "returned")
        for name, until_s in list(self._shelved_until_s.items()):
            if until_s <= self._now_s:
                self._unshelve(name)

    def acknowledge(self, name: str) -> None:
        alarm = self._listed(name)
        if not alarm.acknowledged:
            self._change(alarm._replace(acknowledged=True), "acknowledged")

    def acknowledge_all(self) -> None:
        for name in self._alarms.keys() - self._shelved_until_s:
            self.acknowledge(name)

    def shelve(self, name: str, minutes: float) -> None:
        """For 0 minutes, the alarm comes back from the shelf."""
        alarm = self._listed(name)
        if minutes:
            self._shelved_until_s[name] = self._now_s + 60 * minutes
            self._change(alarm, "shelved")
        elif name in self._shelved_until_s:
            self._unshelve(name)

    def listing(self) -> list[Json]:
        """The most pressing first."""

        def urgency(alarm: Alarm) -> tuple[object, ...]:
            shelved = alarm.name in self._shelved_until_s
            return shelved, PRIORITIES[alarm.name], not alarm.first_out, alarm.acknowledged, -alarm.since

        return [self._describe(alarm) for alarm in sorted(self._alarms.values(), key=urgency)]

    def _describe(self, alarm: Alarm) -> Json:
        facts = {**alarm._asdict(), "priority": PRIORITIES[alarm.name]}
        if alarm.name in self._shelved_until_s:
            left_min = math.ceil((self._shelved_until_s[alarm.name] - self._now_s) / 60)
            return facts | {"state": "shelved", "shelved_min": left_min}
        state = "acknowledged" if alarm.acknowledged else "unacknowledged" if alarm.active else "returned"
        return facts | {"state": state}

    def _unshelve(self, name: str) -> None:
        """One that still stands asks for attention anew; one that ended on the shelf is forgotten."""
        del self._shelved_until_s[name]
        alarm = self._alarms[name]
        self._change(alarm._replace(acknowledged=not alarm.active), "unshelved")

    def _change(self, alarm: Alarm, change: str) -> None:
        self._alarms[alarm.name] = alarm
        if alarm.acknowledged and not alarm.active and alarm.name not in self._shelved_until_s:
            del self._alarms[alarm.name]
        self._on_change(alarm, change)

    def _is_active(self, name: str) -> bool:
        return name in self._alarms and self._alarms[name].active

    def _listed(self, name: str) -> Alarm:
        if name not in self._alarms:
            raise Refused("that alarm is not in the list", 404)
        return self._alarms[name]


def _latch(reading: Reading) -> str | None:
    """What stopped the machine, while that is latched."""
    cause = reading.tags.get("cause")
    return str(cause) if cause in LATCHING else None


def _standing(reading: Reading, was_hot: bool) -> set[str]:
    tags, state = reading.tags, reading.state
    cause = tags.get("cause")
    conditions = {
        "plc_silent": state == SILENT,
        "red_lamp": state == EXTERNAL and tags.get("lamp_red"),
        "jam_cycle": state in JAM_CYCLE,
        "hopper_empty": state == State.READY and cause == Cause.HOPPER_EMPTY,
        "motor_hot": (reading.from_drive("motor_thermal") or 0) >= (_COOLED_PCT if was_hot else _HOT_PCT),
        str(cause): cause in _UNSENSED,
    }
    names = {name for name, holds in conditions.items() if holds}.union(reading.troubles)
    return names & PRIORITIES.keys()
