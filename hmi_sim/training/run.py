"""One station's machine from its start: free play, or an attempt at an exercise."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Literal

from hmi_sim.refusal import Refused
from hmi_sim.training.attempt import Attempt
from hmi_sim.training.debrief import Aid, Tally
from hmi_sim.training.exercise import Exercise, Mistake, machine_with
from hmi_sim.training.floor import Floor
from hmi_sim.training.mistakes import TRIED_A_LOCKED_GUARD
from hmi_sim.training.practice import mistakes_in
from hmi_sim.training.recorder import Bookmark, Recorder
from hmi_sim.training.work import Job
from hmi_sim.training.workplace import Workplace, is_driven, is_turning, mend
from softplc.errors import InputError
from softplc.machine.settings import Machine
from softplc.plant.safety import GUARDS
from softplc.plant.scrap import fits
from softplc.scenario import Scenario, play
from softplc.simulation import TAGS, Command, Event, Inject, Load, Press, Set
from softplc.simulation.seam import ProgramMaker
from softplc.simulation.tags import TagValue

Actor = Literal["trainee", "instructor", "nobody"]

_TRIES: Final = {"start_button": "try_start", "reset_button": "try_reset"}  # on an isolated machine
_LOOK_EVERY_MS: Final = 100
_SETTLE_MS: Final = 500  # so that the trainee finds the PLC as the last step of the start leaves it


@dataclass(frozen=True)
class RunSnapshot:
    bookmark: Bookmark
    place: Workplace
    attempt: tuple[Exercise, Tally] | None

    @property
    def time_ms(self) -> int:
        return self.bookmark.snapshot.time_ms


class Run:
    """An exercise's `start` is played at once, so its attempt begins at `attempt.began_ms`, not at zero."""

    def __init__(
        self,
        machine: Machine,
        seed: int = 0,
        exercise: Exercise | None = None,
        external_plc: bool = False,
        plc: ProgramMaker | None = None,
    ) -> None:
        machine = machine_with(machine, exercise.settings if exercise else {})
        if exercise and exercise.seed is not None:
            seed = exercise.seed
        self.simulation = Recorder(machine, seed, external_plc, plc)
        self._floor = Floor(self.simulation)
        self.aid = Aid()
        self.unsafe_count = 0  # backtracking takes none back
        self.last_unsafe: Mistake | None = None
        self.on_unsafe_act: Callable[[Mistake], None] = lambda _: None
        self.attempt = self._set_up(exercise) if exercise else None
        self._stirred = False
        self.simulation.observers.append(self._after_scan)
        self.simulation.events.listeners.append(self._hear)

    @property
    def place(self) -> Workplace:
        return self._floor.place

    @property
    def attempting(self) -> bool:
        return self.attempt is not None and not self.attempt.finished

    def act(self, command: Command, by: Actor = "trainee") -> str | None:
        """Only what the trainee does is scored. It answers and raises as `Simulation.apply` does."""
        if by == "trainee" and isinstance(command, Set) and (len(command.values) > 1 or "padlock" in command.values):
            refusals = [self._set(name, value) for name, value in command.values.items()]
            return next(filter(None, refusals), None)
        if by == "trainee":
            self._judge_command(command)
        self._note_aid(by, worked=not isinstance(command, Inject))
        refusal = self._floor.apply(command)
        self._look()
        return refusal

    def lock_out(self, act: str, by: Actor = "trainee") -> None:
        """One of LOCKOUT_ACTS. Raises Refused."""
        self._prepare(act, True, by)
        self._floor.stage(act)
        self._look()

    def work(self, job: Job, by: Actor = "trainee") -> None:
        self._prepare(job.name, True, by)
        if by == "trainee":
            self.place.work(job)
        mend(job, self.simulation)
        self._look()

    def call_maintenance(self, job: Job, by: Actor = "trainee") -> None:
        """Raises Refused."""
        self._prepare("call_maintenance", job.name, by)
        self.place.call_maintenance(job, self.simulation)
        self._look()

    def advance(self, duration_ms: int) -> None:
        self.simulation.advance(duration_ms)

    def snapshot(self) -> RunSnapshot:
        attempt = (self.attempt.exercise, self.attempt.copy_of_tally()) if self.attempt else None
        return RunSnapshot(self.simulation.bookmark(), copy(self.place), attempt)

    def restore(self, snapshot: RunSnapshot) -> None:
        """Go to a snapshot of this run or another. `attempt` is a new object afterwards."""
        self.simulation.go_to(snapshot.bookmark)
        self._floor.place = copy(snapshot.place)
        self.attempt = None
        if snapshot.attempt:
            exercise, tally = snapshot.attempt
            self.attempt = Attempt(exercise, self._floor, self.aid, tally)

    def scenario_text(self) -> str:
        return self.simulation.scenario_text(self.attempt.exercise.title["en"] if self.attempt else "A saved run")

    def _set_up(self, exercise: Exercise) -> Attempt:
        simulation = self.simulation
        start = Scenario(Path(), exercise.id, (), simulation.seed, simulation.machine, (), exercise.start)
        for failure in play(start, simulation).failures:
            raise InputError(f"start: expected {failure.expected}, but found {failure.happened}", failure.step.place)
        simulation.advance(_SETTLE_MS)
        self._floor.follow()
        return Attempt(exercise, self._floor, self.aid)

    def _set(self, name: str, value: TagValue) -> str | None:
        """One at a time, so that each is judged as the last one left things. The padlock is the trainee's own."""
        if name != "padlock":
            return self.act(Set({name: value}))
        try:
            if value or self.simulation.loop.plant.controls.padlock:
                self.lock_out("hang_lock" if value else "remove_lock" if self.place.own_lock else "remove_other_lock")
        except Refused as refusal:
            return refusal.message
        return None

    def _prepare(self, act: str, value: TagValue, by: Actor) -> None:
        self.place.check(act, self.simulation.loop.plant)
        self._note_aid(by, worked=True)
        if by == "trainee":
            self._judge(act, value)

    def _note_aid(self, by: Actor, worked: bool) -> None:
        if by == "instructor" and self.attempting:
            self.aid.helped = True
            self.aid.instructor_worked |= worked

    def _judge_command(self, command: Command) -> None:
        """What changes nothing is no act."""
        loop, materials = self.simulation.loop, self.simulation.machine.materials
        match command:
            case Set(values):
                for name, value in values.items():
                    if TAGS[name].read(loop) != value:
                        self._judge_control(name, value)
            case Press(button):
                self._judge_control(button, True)
            case Load(material, mass_kg) if mass_kg > 0 and fits(mass_kg, loop.plant.room_kg(materials[material])):
                self._judge("load", f"{round(mass_kg, 2):g} kg {material}")

    def _judge_control(self, name: str, value: TagValue) -> None:
        loop = self.simulation.loop
        if value and name in GUARDS and TAGS[name.replace("open", "locked")].read(loop):
            if self.attempt and (is_turning(loop.plant) or is_driven(loop.plant)):
                self.attempt.penalise(TRIED_A_LOCKED_GUARD)
        elif value and name in _TRIES and self.place.isolated:
            self._judge(_TRIES[name], True)
            self._floor.stage(_TRIES[name])
        elif not loop.plant.controls.hasp_forbids(name, value):
            self._judge(name, value)

    def _judge(self, act: str, value: TagValue) -> None:
        if value is not False:
            self.place.forget_news(act)
        mistakes = list(mistakes_in(act, value, self.place, self.simulation.loop.plant))
        if unsafe := next((mistake for mistake in mistakes if mistake.unsafe), None):
            self.unsafe_count, self.last_unsafe = self.unsafe_count + 1, unsafe
            self.on_unsafe_act(unsafe)
        if self.attempt:
            self.attempt.judge(act, value, mistakes)

    def _after_scan(self) -> None:
        """On a grid of simulated time and at every change, so the score is the same at any speed."""
        loop = self.simulation.loop
        if self._stirred or loop.now_ms % _LOOK_EVERY_MS < loop.scan_ms:
            self._look()

    def _hear(self, _: Event) -> None:
        self._stirred = True

    def _look(self) -> None:
        self._floor.follow()
        if self.attempt:
            self.attempt.look()
        self._stirred = False
