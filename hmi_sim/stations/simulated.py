"""A station with a machine, a PLC and a clock of its own, so that it can be frozen, hurried and taken back."""

import secrets
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Final, NamedTuple

from hmi_sim.records.clerk import Clerk
from hmi_sim.refusal import Refused
from hmi_sim.stations import frames, limits, probe
from hmi_sim.stations.alarms import AlarmMemory
from hmi_sim.stations.pace import Pace
from hmi_sim.stations.reading import Json, Reading
from hmi_sim.stations.station import CONTROLS, Station
from hmi_sim.stations.trend import KEPT_S, Row
from hmi_sim.training import Attempt, Exercise, Run, RunSnapshot
from hmi_sim.training.draft import draft_text
from hmi_sim.training.run import Actor
from hmi_sim.training.sitting import Sitting
from hmi_sim.training.work import Job
from softplc.errors import InputError, unknown
from softplc.machine import Machine
from softplc.simulation import Command, Set
from softplc.simulation.seam import ProgramMaker
from softplc.simulation.tags import Group, tag_names

MOMENT_EVERY_S: Final = 5

_IN_EXERCISE: Final = tuple(name for name in CONTROLS if name != "inject")
_HURRY: Final = 50  # times real time, while a lock-out is waited out
_MOST_HURRIED_MS: Final = 5000  # in one tick
_serials: Final = count(1)


class Moment(NamedTuple):
    time_s: float
    sitting: Sitting
    run_state: RunSnapshot
    alarms: AlarmMemory
    pending_faults: dict[str, float]
    thrown: frozenset[str]


class SimulatedStation(Station):
    mode = "simulated"
    shortest_press_s = 0.06
    _plc: ProgramMaker | None = None
    _sitting: Sitting

    def __init__(self, station_id: str, name: str, clerk: Clerk, machine: Machine) -> None:
        self.pace = Pace()
        self._ticked_s = 0.0
        self._fresh_machine = machine
        self._snapshots: dict[str, tuple[Moment, tuple[Row, ...]]] = {}
        self._past: deque[Moment] = deque(maxlen=KEPT_S // MOMENT_EVERY_S + 1)
        self._sit(self._new_sitting(None))
        super().__init__(station_id, name, clerk)
        self.look()

    @property
    def run(self) -> Run:
        return self._sitting.run

    @property
    def frozen(self) -> bool:
        return self.pace.frozen or not self._sitting.begun

    @property
    def offers(self) -> tuple[str, ...]:
        if not self._sitting.begun:
            return ()
        return _IN_EXERCISE if self.run.attempting else CONTROLS

    @property
    def under_way(self) -> bool:
        return self._sitting.begun and self.run.attempting

    @property
    def assessed(self) -> bool:
        return self._sitting.is_secret

    @property
    def assignment(self) -> Json | None:
        """What is set and not finished. It would give an assessment away."""
        attempt = self.run.attempt if self.run.attempting else None
        return {"id": attempt.exercise.id, "assessment": self._sitting.assessment} if attempt else None

    def account(self) -> tuple[Json, str]:
        """The attempt's debrief as it stands, and its run as a scenario."""
        attempt = self.run.attempt
        assert attempt is not None
        trend = [(round(time_s - attempt.began_ms / 1000, 2), *values) for time_s, *values in self.trend.rows]
        facts: Json = {
            "assessment": self._sitting.assessment,
            "trend": trend,
            "machine": frames.figures_of(self.machine),
        }
        facts["variant"] = attempt.exercise.variant if self._sitting.assessment else None  # practice draws none
        try:
            return attempt.debrief() | facts, self.scenario_text()
        except InputError as error:
            return attempt.debrief() | facts, f"# {error}\n"

    def draft_text(self) -> str:
        return draft_text(self.run.simulation, self._fresh_machine)

    def lock_out(self, act: str, by_operator: bool = True) -> None:
        self._at_the_machine(partial(self.run.lock_out, act), f"lockout {act}", by_operator)

    def call_maintenance(self, job: Job, by_operator: bool = True) -> None:
        self._at_the_machine(partial(self.run.call_maintenance, job), f"call {job.name}", by_operator)

    def wires(self) -> Json:
        simulation = self.run.simulation
        assert simulation.loop.plc is not None
        watch = simulation.loop.plc.controller.link_watch
        links = probe.links_heard(simulation, {"io": watch.io_heard_ms, "drive": watch.drive_heard_ms})
        status = simulation.loop.plc.controller.status
        return probe.wires(simulation, links) | {"problems": status and status.problems}

    def scenario_text(self) -> str:
        return self.run.scenario_text()

    def look(self) -> None:
        super().look()
        attempt = self.run.attempt
        if attempt and attempt.finished and not self._sitting.filed:
            self._file()
        if not self._past or self.reading.time_s >= self._past[-1].time_s + MOMENT_EVERY_S:
            self._past.append(self._moment())

    def step(self, duration_ms: int) -> None:
        if not self.pace.frozen:
            raise Refused("freeze the machine before stepping it")
        self._require_begun()
        self.run.advance(duration_ms)
        self.look()

    def set_exercise(self, exercise: Exercise | None, assessment: bool = False) -> None:
        """A fresh machine, for an exercise or for free practice. An attempt under way is scored as it stands."""
        drawn = exercise.variants.drawn(secrets.SystemRandom()) if exercise and assessment else exercise
        sitting = replace(self._new_sitting(drawn), assessment=assessment and exercise is not None)
        self._abandon_attempt()
        self.pace.frozen = False
        if sitting.assessment:
            self.pace.speed = 1  # a slow clock would count as help, and a fast one cut the time to react
        self._go_to(Moment(0, sitting, sitting.run.snapshot(), AlarmMemory({}, {}, None), {}, frozenset()), rows=())
        self.record("exercise", exercise.id if exercise else "free practice")

    def begin(self) -> None:
        if not self._sitting.begun:
            self._sitting = replace(self._sitting, begun=True)
            self._past = deque([self._moment()], self._past.maxlen)  # no backtrack into the briefing

    def hint(self) -> None:
        self._require_begun()
        if self.assessed:
            raise Refused("an assessment has no hints")
        self._attempt().hint()

    def finish(self) -> None:
        self._attempt().finish()
        self.begin()
        self.look()

    def save_snapshot(self, name: str) -> None:
        if name not in self._snapshots and len(self._snapshots) >= limits.SNAPSHOTS_PER_STATION:
            raise Refused(f"a station keeps {limits.SNAPSHOTS_PER_STATION} snapshots; save over an earlier name")
        self._snapshots[name] = self._moment(), tuple(self.trend.rows)

    def restore_snapshot(self, name: str) -> None:
        if name not in self._snapshots:
            raise unknown("snapshot", name, self._snapshots)
        moment, rows = self._snapshots[name]
        if moment.sitting.run is not self.run:
            self._abandon_attempt()
        self.pace.frozen = True
        moment.sitting.run.aid.backtracks += 1
        self._go_to(moment, rows)
        self.record("instructor", f"restore {name}")

    def backtrack(self, seconds: float) -> None:
        """To the last moment kept that is at least so far back, or else to the earliest."""
        wanted_s = self.reading.time_s - seconds
        while len(self._past) > 1 and self._past[-1].time_s > wanted_s:
            self._past.pop()
        *earlier, moment = self._past
        self.pace.frozen = True
        moment.sitting.run.aid.backtracks += 1
        self._go_to(moment, tuple(row for row in self.trend.rows if row[0] <= moment.time_s))
        self._past.extendleft(reversed(earlier))
        self.record("instructor", f"backtrack {seconds:g} s")

    def overview(self) -> Json:
        attempt, progress = self.run.attempt, self._sitting.progress()
        debrief = attempt.debrief() if attempt and attempt.finished else {}
        outcome = {key: debrief[key] for key in ("score", "passed", "unsafe") if debrief}
        return super().overview() | {
            "pace": {"frozen": self.pace.frozen, "speed": self.pace.speed},
            "lagging": self.pace.lagging,
            "attempt": progress and progress | outcome,
            "unsafe": self._sitting.unsafe_acts(),
            "snapshots": list(self._snapshots),
            "past_s": round(self.reading.time_s - self._past[0].time_s),
        }

    def close(self) -> None:
        self._abandon_attempt()
        super().close()

    def _read(self) -> Reading:
        reading = probe.read(self.run.simulation)
        return probe.as_the_plc_knows(reading, self.machine) if self.assessed else reading

    def _apply(self, command: Command, by_operator: bool) -> None:
        probe.check_room(self.run.simulation, command)
        probe.check_taken(command, self.run.act(command, _actor(by_operator)))

    def _do_job(self, job: Job, by_operator: bool) -> None:
        self.run.work(job, _actor(by_operator))

    def _at_the_machine(self, act: Callable[[Actor], None], detail: str, by_operator: bool) -> None:
        self._require("work")
        act(_actor(by_operator))
        self._record_act(detail, by_operator)
        self.look()

    def _advance(self, wall_s: float) -> None:
        if self.under_way and (self.pace.frozen or self.pace.speed < 1):
            self.run.aid.helped = True
        for slice_ms in self.pace.slices(wall_s, self.machine.control.scan_ms):
            if self._sitting.begun:
                self.run.advance(slice_ms)
                self.look()
        passed_s, self._ticked_s = wall_s - self._ticked_s, wall_s
        if self.run.place.waiting and not self.frozen:
            self.run.advance(min(round(1000 * passed_s * _HURRY), _MOST_HURRIED_MS))
            self.look()

    def _extras(self) -> Json:
        return {"pace": {"frozen": self.frozen, "speed": self.pace.speed}, **self._sitting.operator_view()}

    def _attempt(self) -> Attempt:
        if self.run.attempt is None or self.run.attempt.finished:
            raise Refused("no exercise is under way")
        return self.run.attempt

    def _abandon_attempt(self) -> None:
        if self.under_way:
            self.finish()

    def _require(self, *controls: str) -> None:
        self._require_begun()
        super()._require(*controls)

    def _require_begun(self) -> None:
        if not self._sitting.begun:
            raise Refused("the exercise has not begun", code="not_begun")

    def _new_sitting(self, exercise: Exercise | None) -> Sitting:
        run = Run(self._fresh_machine, secrets.randbelow(1_000_000), exercise, plc=self._plc)
        run.on_unsafe_act = lambda mistake: self.record("unsafe", mistake.text["en"])
        return Sitting(run, next(_serials), begun=exercise is None)

    def _sit(self, sitting: Sitting) -> None:
        self._sitting = sitting
        self.machine = sitting.run.simulation.machine

    def _moment(self) -> Moment:
        kept = self.run.snapshot(), self.alarms.snapshot(), dict(self.pending_faults), self.thrown
        return Moment(self.reading.time_s, self._sitting, *kept)

    def _go_to(self, moment: Moment, rows: tuple[Row, ...]) -> None:
        moment.sitting.run.restore(moment.run_state)
        self._sit(moment.sitting)
        self.alarms.restore(moment.alarms)
        self.pending_faults, self.thrown = dict(moment.pending_faults), moment.thrown
        self.trend.start_from(rows)
        self._past.clear()
        self.leases.forget()
        tags = self.run.simulation.tags
        if held := [button for button in tag_names(Group.BUTTON) if tags[button]]:  # by a finger long gone
            self.run.act(Set(dict.fromkeys(held, False)), by="nobody")
        self.reading = self._read()
        self.look()

    def _file(self) -> None:
        """If the records cannot be written just now, the class goes on and they are tried again."""
        sitting = self._sitting = replace(self._sitting, filed=True)

        def note(record: int) -> None:
            if self._sitting is sitting:
                self._sitting = replace(sitting, record=record)

        self._clerk.file_attempt(self.id, self.name, *self.account(), note)


def _actor(by_operator: bool) -> Actor:
    return "trainee" if by_operator else "instructor"
