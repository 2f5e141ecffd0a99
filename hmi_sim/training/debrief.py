"""The score, and the account of an attempt that the trainee gets afterwards."""

from dataclasses import dataclass, field
from typing import Any, Final

from hmi_sim.training.cues import CueWatch
from hmi_sim.training.exercise import Exercise, Goal, Mistake, Words

Json = dict[str, Any]

_LATE: Final = {"en": "Late: {}", "es": "Tarde: {}"}
_WAS_DUE: Final = {"en": "{} (aim for {:g} s; it took {:.1f} s)", "es": "{} (el objetivo son {:g} s; tardó {:.1f} s)"}
_OUT_OF_TIME: Final = {"en": "Time ran out.", "es": "Se acabó el tiempo."}


@dataclass
class Tally:
    """All that has happened in an attempt, as plain data. Times are on the loop's clock."""

    watch: CueWatch
    mistakes: list[tuple[int, Mistake]] = field(default_factory=list)
    hints: list[Words] = field(default_factory=list)
    timeline: list[Json] = field(default_factory=list)
    ended_ms: int | None = None

    def seconds(self, time_ms: int) -> float:
        return (time_ms - self.watch.began_ms) / 1000


def lateness(exercise: Exercise, goal: Goal, took_ms: int) -> Mistake | None:
    if goal.within_ms is None or took_ms <= goal.within_ms:
        return None
    text, advice = {}, {}
    for language, words in goal.text.items():
        text[language] = _LATE[language].format(words)
        advice[language] = _WAS_DUE[language].format(words, goal.within_ms / 1000, took_ms / 1000)
    return Mistake(text, advice, round(_share(exercise, goal) / 2, 1))


def debrief(exercise: Exercise, tally: Tally, now_ms: int) -> Json:
    watch, mistakes = tally.watch, [mistake for _, mistake in tally.mistakes]
    missed = [goal for goal in exercise.goals if not watch.has_come(goal.cue)]
    unsafe = any(mistake.unsafe for mistake in mistakes)
    lost = sum(_share(exercise, goal) for goal in missed) + sum(mistake.points for mistake in mistakes)
    score = 0 if unsafe else max(0, round(100 - lost))
    complete = all(goal.optional for goal in missed)
    end_ms = now_ms if tally.ended_ms is None else tally.ended_ms
    out_of_time = not complete and end_ms - watch.began_ms >= exercise.time_limit_ms
    advice = [
        *(mistake.advice for mistake in sorted(mistakes, key=lambda mistake: not mistake.unsafe)),
        _OUT_OF_TIME if out_of_time else None,
        *(goal.hint or goal.text for goal in missed if watch.watched_from_ms(goal.cue) is not None),
    ]
    return {
        "exercise": exercise.describe(),
        "score": score,
        "passed": complete and not unsafe and score >= exercise.pass_mark,
        "unsafe": unsafe,
        "duration_s": tally.seconds(end_ms),
        "goals": [_goal_row(goal, tally) for goal in exercise.goals],
        "penalties": [
            {"text": mistake.text, "points": mistake.points, "at_s": tally.seconds(at_ms), "unsafe": mistake.unsafe}
            for at_ms, mistake in tally.mistakes
        ],
        "advice": [words for index, words in enumerate(advice) if words and words not in advice[:index]],
        "timeline": list(tally.timeline),
    }


def _share(exercise: Exercise, goal: Goal) -> float:
    return 100 * goal.points / sum(each.points for each in exercise.goals)


def _goal_row(goal: Goal, tally: Tally) -> Json:
    at_ms = tally.watch.came_ms.get(goal.cue.id)
    return {"text": goal.text, "done": at_ms is not None, "at_s": None if at_ms is None else tally.seconds(at_ms)}
