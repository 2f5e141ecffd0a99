"""What every station does, wherever its machine runs."""

import math
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Hashable
from typing import ClassVar, Final

from hmi_sim.records.clerk import Clerk
from hmi_sim.refusal import Refused
from hmi_sim.stations import frames
from hmi_sim.stations.alarms import PRIORITIES, Alarm, AlarmList
from hmi_sim.stations.leases import Leases
from hmi_sim.stations.reading import EXTERNAL, Json, Reading
from hmi_sim.stations.trend import Trend
from hmi_sim.training.work import OBSTACLES, Job
from softplc.errors import InputError
from softplc.machine import Machine
from softplc.simulation import Clear, Command, Inject, Press, Set
from softplc.simulation.tags import SETTABLE, tag_names

# Everything an operator may do. A station offers those that its machine can take.
CONTROLS: Final = (*(name for name in tag_names(*SETTABLE) if name not in frames.HIDDEN_TAGS), "load", "work", "inject")

_FRAME_PERIOD_S: Final = 0.1
_HISTORY_LENGTH: Final = 200
_RECORDED_TAGS: Final = ("cause", "drive_fault")


class Station(ABC):
    """A subclass sets up its machine, then calls this constructor. Whatever it refuses raises InputError."""

    mode: ClassVar[str]
    shortest_press_s: ClassVar[float] = 0.2
    tick_s: ClassVar[float] = 0.02
    machine: Machine

    def __init__(self, station_id: str, name: str, clerk: Clerk) -> None:
        self.id = station_id
        self.name = name
        self.closed = False
        self.viewers: set[Callable[[], None]] = set()  # each is called when there is a new frame
        self.alarms = AlarmList(self._note_alarm)
        self.alarm_history: deque[Json] = deque(maxlen=_HISTORY_LENGTH)
        self.trend = Trend()
        self.leases = Leases(self._work_button, self.shortest_press_s)
        self.pending_faults: dict[str, float] = {}  # when each is due
        self.thrown: frozenset[str] = frozenset()  # what the operator threw in, and so knows of
        self.reading = self._read()
        self._clerk = clerk
        self._held_by_operator: dict[str, bool] = {}
        self._frame: Json | None = None
        self._wall_s = self._shown_s = 0.0
        self._shown: object = None

    @abstractmethod
    def _read(self) -> Reading: ...

    @abstractmethod
    def _apply(self, command: Command, by_operator: bool) -> None: ...

    @abstractmethod
    def _advance(self, wall_s: float) -> None:
        """Catch up with the wall clock, and `look`."""

    @abstractmethod
    def scenario_text(self) -> str: ...

    @abstractmethod
    def wires(self) -> Json:
        """The I/O image, the drive's registers, the links, and what the monitors found."""

    @property
    def offers(self) -> tuple[str, ...]:
        return CONTROLS

    @property
    def frozen(self) -> bool:
        return False

    def _extras(self) -> Json:
        """What this kind of station adds to a frame."""
        return {}

    def _do_job(self, job: Job, by_operator: bool) -> None:
        for fault in job.clears:
            self._apply(Clear(fault), by_operator)

    def tick(self, wall_s: float) -> None:
        self._wall_s = wall_s
        self.leases.expire(wall_s, math.inf if self.frozen else self.reading.time_s)  # keep no press for later
        self._advance(wall_s)
        signs = frames.signs(self.reading)
        if signs != self._shown or wall_s - self._shown_s >= _FRAME_PERIOD_S:
            self._shown, self._shown_s = signs, wall_s
            self._wake_viewers()

    def look(self) -> None:
        before, now = self.reading, self._read()
        if now.state == EXTERNAL:
            now = now._replace(overload_s=_overload_s(before, now, self.machine.control.trip_current_a))
        self.reading = now
        self._frame = None
        self.thrown -= before.faults - now.faults
        self.alarms.update(now)
        self.trend.sample(now)
        if now.state != before.state:
            self.record("state", now.state)
        for name in _RECORDED_TAGS:
            if name in now.tags and now.tags[name] != before.tags.get(name):
                self.record(name, now.tags[name])
        for fault in [fault for fault, due_s in self.pending_faults.items() if due_s <= now.time_s]:
            del self.pending_faults[fault]
            self._unasked(Inject(fault), by_operator=False)

    def operate(self, command: Command) -> None:
        """An act of the operator's."""
        self._require(*_controls_in(command))
        self._obey(command, by_operator=True)
        if isinstance(command, Inject):
            self.thrown |= {command.fault}
        self.look()

    def instruct(self, command: Command, after_s: float = 0) -> None:
        """An act of the instructor's, of which the operator is not told. Only a fault can be delayed."""
        if isinstance(command, Inject | Clear):
            self.pending_faults.pop(command.fault, None)
        if isinstance(command, Inject) and after_s:
            self.pending_faults[command.fault] = self.reading.time_s + after_s
        else:
            self._obey(command, by_operator=False)
            self.look()

    def is_operators(self, command: Command) -> bool:
        return all(name in self.offers for name in _controls_in(command))

    def work(self, job: Job, by_operator: bool = True) -> None:
        self._require("work")
        if job.behind and not self.reading.tags.get(job.behind):
            raise Refused(f"{job.name} needs {job.behind}", code="guard_shut")
        self._do_job(job, by_operator)
        self._record_act(f"work {job.name}", by_operator)
        self.look()

    def hold(self, button: str, holder: Hashable, by_operator: bool = True) -> None:
        self._require(button)
        self._held_by_operator[button] = by_operator
        self.leases.hold(button, holder, self._wall_s, self.reading.time_s)

    def renew(self, button: str, holder: Hashable) -> None:
        self.leases.renew(button, holder, self._wall_s)

    def acknowledge_all(self, by_operator: bool = True) -> None:
        """As at the panel, so that the siren stops too."""
        self.alarms.acknowledge_all()
        if self.reading.tags.get("siren") and "acknowledge_button" in self.offers:
            (self.operate if by_operator else self.instruct)(Press("acknowledge_button"))

    def frame(self) -> Json:
        """All that the operator may know."""
        if self._frame is None:
            self._frame = {
                "station": {"id": self.id, "name": self.name},
                "machine": frames.figures_of(self.machine),
                "offers": self.offers,
                **frames.operator_view(self.reading, self.thrown, self.trend.kg_per_hour),
                "alarms": self.alarms.listing(),
                **self._extras(),
            }
        return self._frame

    def overview(self) -> Json:
        """What the instructor sees of it."""
        seen = frames.instructor_view(self.reading, self.alarms.listing(), self.pending_faults)
        return {"id": self.id, "name": self.name, "viewers": len(self.viewers), **seen}

    def record(self, kind: str, detail: str) -> None:
        self._clerk.records.add_event(self.id, self.name, self.reading.time_s, kind, detail)

    def close(self) -> None:
        self.closed = True
        self._wake_viewers()

    def _wake_viewers(self) -> None:
        self._frame = None
        for wake in self.viewers:
            wake()

    def _record_act(self, detail: str, by_operator: bool) -> None:
        self.record("operator" if by_operator else "instructor", detail)

    def _require(self, *controls: str) -> None:
        for name in controls:
            if name not in self.offers:
                raise Refused(f"'{name}' is not the operator's to use on this station now", 403)

    def _obey(self, command: Command, by_operator: bool) -> None:
        self._apply(command, by_operator)
        self._record_act(str(command), by_operator)
        if _presses(command, "acknowledge_button"):
            self.alarms.acknowledge_all()

    def _unasked(self, command: Command, by_operator: bool) -> None:
        """For a command whose sender is no longer there to hear a refusal."""
        try:
            self._obey(command, by_operator)
        except InputError as error:
            self.record("refusal", f"{command}: {error}")

    def _work_button(self, button: str, pressed: bool) -> None:
        (self._obey if pressed else self._unasked)(Set({button: pressed}), self._held_by_operator[button])

    def _note_alarm(self, alarm: Alarm, change: str) -> None:
        priority, first_out = PRIORITIES[alarm.name], alarm.first_out and change == "raised"
        entry = {"at": time.time(), "name": alarm.name, "priority": priority, "change": change}
        self.alarm_history.appendleft(entry | {"first_out": first_out})
        where = self.id, self.name, self.reading.time_s
        self._clerk.records.add_alarm(*where, alarm.name, priority.name.lower(), change, first_out)


def _overload_s(before: Reading, now: Reading, trip_current_a: float) -> float:
    """Another maker's PLC does not show its count, so we keep one beside it."""
    over = now.tags.get("motor_current", 0) > trip_current_a
    return (before.overload_s or 0) + now.time_s - before.time_s if over else 0


def _controls_in(command: Command) -> list[str]:
    match command:
        case Set(values):
            return list(values)
        case Press(button):
            return [button]
        case Inject(fault) if fault not in OBSTACLES:
            return [str(command)]
    return list(command.as_step())


def _presses(command: Command, button: str) -> bool:
    return command == Press(button) or (isinstance(command, Set) and command.values.get(button) is True)
