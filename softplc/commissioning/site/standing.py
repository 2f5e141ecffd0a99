"""Where a record stands against the steps: its verdict, its open items, and what a resume must do again."""

from collections.abc import Iterator
from typing import Final, Literal

from softplc.commissioning.review import machine_errors
from softplc.commissioning.site.record import Record
from softplc.commissioning.site.steps import PARAMETERS, RUN_DOWN, Step, steps_for
from softplc.machine import Machine

Verdict = Literal["passed", "failed", "incomplete"]

_ONLY_THE_RUN_DOWN: Final = frozenset({"control.rundown_time", "review.reach_time"})
_NO_STEP: Final = ("plant.", "review.", "monitors.", "plc.", "materials.", "project.name")


def verdict(record: Record, machine: Machine) -> Verdict:
    """Steps that passed under other settings pass nothing."""
    if any(result.outcome == "failed" for result in record.results.values()):
        return "failed"
    return "incomplete" if to_do(record, steps_for(machine), machine) else "passed"


def open_items(record: Record, steps: list[Step]) -> Iterator[str]:
    """The steps that were never reached make one item."""
    undone = []
    for step in steps:
        result = record.results.get(step.key)
        if result is None or result.outcome == "blocked":
            undone.append(step)
        elif result.outcome == "passed":
            yield from result.remarks
        else:
            yield f"{step.title}: {result.note}"
    for part in dict.fromkeys(step.part for step in undone):
        yield f"{part}. Not done: {', '.join(step.title.lower() for step in undone if step.part == part)}."


def changed_settings(record: Record, machine: Machine) -> list[str]:
    """Those that bear on any step."""
    changed = {key for key, _ in set(record.settings.items()) ^ set(machine.changes)}
    return sorted(key for key in changed if key in _ONLY_THE_RUN_DOWN or not key.startswith(_NO_STEP))


def to_do(record: Record, steps: list[Step], machine: Machine) -> list[Step]:
    """If anything is left to do, whatever may have gone stale comes with it."""
    changed = set(changed_settings(record, machine))
    if changed - _ONLY_THE_RUN_DOWN:
        return steps
    # Unless it is set, the wait follows from the model's figures, so it can shorten without being named.
    too_short = 1000 * (record.measured("run_down_s") or 0) > machine.control.rundown_ms
    in_doubt = {RUN_DOWN: changed or too_short, PARAMETERS: machine_errors(machine)}
    left = [step for step in steps if not record.passed(step.key) or in_doubt.get(step.key)]
    return [step for step in steps if step in left or step.goes_stale] if left else []
