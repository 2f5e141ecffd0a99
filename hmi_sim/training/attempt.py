"""One trainee's attempt at one exercise."""

from contextlib import suppress
from copy import deepcopy
from typing import Final

from hmi_sim.training.cues import CueWatch
from hmi_sim.training.debrief import Json, Tally, debrief, lateness
from hmi_sim.training.exercise import Exercise, Goal, Mistake, Penalty, Surprise, Words
from hmi_sim.training.practice import mistakes_in
from softplc.errors import InputError
from softplc.simulation import TAGS, Simulation
from softplc.simulation.tags import TagValue

_MOST_MOMENTS: Final = 5000
_ASKED_FOR_HINT: Final = {"en": "Asked for a hint", "es": "Pidió una pista"}


class Attempt:
    def __init__(self, exercise: Exercise, simulation: Simulation, tally: Tally | None = None) -> None:
        """With a `tally`, it goes on from there."""
        self.exercise = exercise
        self._simulation = simulation
        self._tally = Tally(CueWatch(simulation.now_ms)) if tally is None else _copy(tally)
        self._parts: tuple[Surprise | Goal | Penalty, ...] = (*exercise.surprises, *exercise.goals, *exercise.penalties)
        self._state = TAGS["state"].read(simulation.loop) if tally else None
        self._faults = simulation.loop.plant.faults if tally else frozenset()
        if tally is None:
            self.look()

    @property
    def began_ms(self) -> int:
        """The simulation's time when the trainee took over. Every time in the debrief counts from here."""
        return self._tally.watch.began_ms

    @property
    def finished(self) -> bool:
        return self._tally.ended_ms is not None

    def progress(self) -> Json:
        """Safe for the trainee's eyes."""
        tally = self._tally
        return {
            "exercise": self.exercise.describe(),
            "goals": [{"text": goal.text, "done": tally.watch.has_come(goal.cue)} for goal in self.exercise.goals],
            "hints": list(tally.hints),
            "hints_left": len(self._hints_left()),
            "elapsed_s": tally.seconds(self._simulation.now_ms if tally.ended_ms is None else tally.ended_ms),
            "finished": self.finished,
        }

    def debrief(self) -> Json:
        return debrief(self.exercise, self._tally, self._simulation.now_ms)

    def hint(self) -> None:
        """Show the hint of the first goal that is still open, if any is left."""
        if hints := self._hints_left():
            self._tally.hints.append(hints[0])
            self._note("hint", text=hints[0])
            if self.exercise.hint_cost:
                mistake = Mistake(_ASKED_FOR_HINT, None, self.exercise.hint_cost)
                self._tally.mistakes.append((self._simulation.now_ms, mistake))

    def finish(self) -> None:
        if not self.finished:
            self._tally.ended_ms = self._simulation.now_ms

    def copy_of_tally(self) -> Tally:
        return _copy(self._tally)

    def judge(self, act: str, value: TagValue) -> None:
        """An act of the trainee's, before it takes effect. Turning something off is noted, but is no `did`."""
        if self.finished:
            return
        self._note("action", act, value)
        if value is not False:
            for mistake in mistakes_in(act, self._simulation.loop.plant):
                self._penalise(mistake)
            self._take_cues(act)

    def look(self) -> None:
        """Note what has changed, act on the cues that are due, and end the attempt if it is over."""
        if self.finished:
            return
        self._note_changes()
        while self._take_cues(None):
            self._note_changes()
        goals, watch = self.exercise.goals, self._tally.watch
        unsafe = any(mistake.unsafe for _, mistake in self._tally.mistakes)
        out_of_time = self._simulation.now_ms - self.began_ms >= self.exercise.time_limit_ms
        if unsafe or out_of_time or all(goal.optional or watch.has_come(goal.cue) for goal in goals):
            self.finish()

    def _take_cues(self, act: str | None) -> bool:
        """Cues that are due together all come, so one act cannot meet both a goal and the goal after it."""
        watch, loop = self._tally.watch, self._simulation.loop
        due = [part for part in self._parts if watch.is_due(part.cue, loop, act)]
        for part in due:
            watch.came_ms[part.cue.id] = loop.now_ms
            if isinstance(part, Goal):
                self._reach(part)
            elif isinstance(part, Penalty):
                self._penalise(part.mistake)
            else:
                self._spring(part)
        return bool(due)

    def _reach(self, goal: Goal) -> None:
        self._note("goal", text=goal.text)
        took_ms = self._simulation.now_ms - (self._tally.watch.watched_from_ms(goal.cue) or 0)
        if late := lateness(self.exercise, goal, took_ms):
            self._penalise(late)

    def _penalise(self, mistake: Mistake) -> None:
        if all(mistake != made for _, made in self._tally.mistakes):
            self._tally.mistakes.append((self._simulation.now_ms, mistake))
            self._note("penalty", text=mistake.text)

    def _spring(self, surprise: Surprise) -> None:
        if surprise.text:
            self._note("fault", text=surprise.text)
        for command in surprise.commands:
            with suppress(InputError):  # a load that no longer fits does not happen
                self._simulation.apply(command)

    def _hints_left(self) -> list[Words]:
        goals = () if self.finished else self.exercise.goals
        hints = (goal.hint for goal in goals if self._tally.watch.may_yet_come(goal.cue))
        return [hint for hint in hints if hint and hint not in self._tally.hints]

    def _note_changes(self) -> None:
        loop = self._simulation.loop
        state, faults = TAGS["state"].read(loop), loop.plant.faults
        for fault in sorted(faults ^ self._faults):
            self._note("fault", fault, fault in faults)
        if state != self._state:
            self._note("state", state, TAGS["cause"].read(loop))
        self._state, self._faults = state, faults

    def _note(self, kind: str, name: str = "", value: TagValue | None = None, text: Words | None = None) -> None:
        timeline = self._tally.timeline
        if text or len(timeline) < _MOST_MOMENTS:
            moment = {"at_s": self._tally.seconds(self._simulation.now_ms), "kind": kind, "name": name, "value": value}
            timeline.append(moment | ({"text": text} if text else {}))


def _copy(tally: Tally) -> Tally:
    """What is in the lists never changes, so copies share it."""
    return Tally(deepcopy(tally.watch), list(tally.mistakes), list(tally.hints), list(tally.timeline), tally.ended_ms)
