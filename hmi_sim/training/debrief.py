"""The score, and the account of an attempt that the trainee gets afterwards."""

from dataclasses import asdict, dataclass, field
from typing import Any, Final

from hmi_sim.training.cues import CueWatch
from hmi_sim.training.exercise import Exercise, Goal, Mistake, Words

Json = dict[str, Any]

SCORING: Final = 3  # the version of the rules that scored an attempt

_LATE: Final = {"en": "Late: {}", "es": "Tarde: {}"}
_WAS_DUE: Final = {
    "en": "{} (aim for {:.0f} s; it took {:.1f} s)",
    "es": "{} (el objetivo son {:.0f} s; tardó {:.1f} s)",
}
_TOO_LATE: Final = {"en": "Not done within {1:.0f} s: {0}", "es": "Sin hacer en {1:.0f} s: {0}"}
_OUT_OF_TIME: Final = {"en": "Time ran out.", "es": "Se acabó el tiempo."}
_NOT_THEIRS: Final = {
    "en": "The instructor worked this machine, so the attempt cannot pass.",
    "es": "El instructor manejó esta máquina, así que el intento no puede superarse.",
}


@dataclass
class Aid:
    """What the trainee did not do alone. Backtracking takes none of it back."""

    hints: int = 0
    backtracks: int = 0
    helped: bool = False
    instructor_worked: bool = False


@dataclass
class Tally:
    """All that has happened in an attempt, as plain data. Times outside `watch` are on the loop's clock."""

    began_ms: int
    looked_ms: int
    watch: CueWatch = field(default_factory=CueWatch)
    clock_stands: bool = False
    reached_ms: dict[str, int] = field(default_factory=dict)
    mistakes: list[tuple[int, Mistake]] = field(default_factory=list)
    hints: list[Words] = field(default_factory=list)
    timeline: list[Json] = field(default_factory=list)
    scenes: list[tuple[float, Json]] = field(default_factory=list)
    ended_ms: int | None = None

    def seconds(self, time_ms: int) -> float:
        return (time_ms - self.began_ms) / 1000


def lateness(exercise: Exercise, goal: Goal, took_ms: int) -> Mistake:
    due_s = (goal.within_ms or 0) / 1000
    advice = _filled(_WAS_DUE, goal.text, due_s, took_ms / 1000)
    return Mistake(_filled(_LATE, goal.text), advice, round(_share(exercise, goal) / 2, 1))


def missed_deadline(goal: Goal) -> Mistake:
    return Mistake(_filled(_TOO_LATE, goal.text, (goal.within_ms or 0) / 1000), None, 0, critical=True)


def _filled(pattern: Words, text: Words, *figures: float) -> Words:
    return {language: pattern[language].format(words, *figures) for language, words in text.items()}


def debrief(exercise: Exercise, tally: Tally, aid: Aid, now_ms: int) -> Json:
    mistakes = [mistake for _, mistake in tally.mistakes]
    missed = [goal for goal in exercise.goals if not tally.watch.has_come(goal.cue)]
    unsafe = any(mistake.unsafe for mistake in mistakes)
    lost = sum(_share(exercise, goal) for goal in missed) + sum(mistake.points for mistake in mistakes)
    score = 0 if unsafe else max(0, round(100 - lost))
    complete = all(goal.optional for goal in missed)
    their_own = bool(tally.watch.acted_ms) and not aid.instructor_worked
    sound = not any(mistake.unsafe or mistake.critical for mistake in mistakes)
    return {
        "scoring": SCORING,
        "exercise": exercise.describe() | {"edition": exercise.edition},
        "score": score,
        "passed": complete and their_own and sound and score >= exercise.pass_mark,
        "unsafe": unsafe,
        **asdict(aid),
        "began_s": tally.began_ms / 1000,
        "duration_s": tally.seconds(now_ms if tally.ended_ms is None else tally.ended_ms),
        "goals": [_goal_row(goal, tally) for goal in exercise.goals],
        "penalties": [_penalty_row(mistake, tally.seconds(at_ms)) for at_ms, mistake in tally.mistakes],
        "advice": _advice(exercise, tally, aid, missed),
        "timeline": list(tally.timeline),
        "scenes": list(tally.scenes),
    }


def _advice(exercise: Exercise, tally: Tally, aid: Aid, missed: list[Goal]) -> list[Words]:
    out_of_time = tally.watch.now_ms >= exercise.time_limit_ms and not all(goal.optional for goal in missed)
    advice = [
        _NOT_THEIRS if aid.instructor_worked else None,
        *(mistake.advice for _, mistake in sorted(tally.mistakes, key=lambda made: not made[1].unsafe)),
        _OUT_OF_TIME if out_of_time else None,
        *(goal.hint or goal.text for goal in missed if tally.watch.watched_from_ms(goal.cue) is not None),
    ]
    return [words for index, words in enumerate(advice) if words and words not in advice[:index]]


def _share(exercise: Exercise, goal: Goal) -> float:
    return 100 * goal.points / sum(each.points for each in exercise.goals)


def goal_state(goal: Goal, watch: CueWatch) -> Json:
    done = watch.has_come(goal.cue)
    return {"text": goal.text, "done": done, "late": done and watch.is_late(goal), "critical": goal.critical}


def _goal_row(goal: Goal, tally: Tally) -> Json:
    at_ms = tally.reached_ms.get(goal.cue.id)
    return goal_state(goal, tally.watch) | {"at_s": None if at_ms is None else tally.seconds(at_ms)}


def _penalty_row(mistake: Mistake, at_s: float) -> Json:
    gravity = {"points": mistake.points, "unsafe": mistake.unsafe, "fails": mistake.critical}
    return {"text": mistake.text, "at_s": at_s, **gravity}
