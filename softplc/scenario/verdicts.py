"""The verdict on one run, for every front end alike."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Final

from softplc.errors import InputError
from softplc.scenario.recording import Recording
from softplc.scenario.results import Result
from softplc.scenario.runner import Terms, play
from softplc.scenario.skips import unfit_for_machine, unfit_for_program
from softplc.scenario.steps import Scenario
from softplc.simulation import Simulation

INTERRUPTION: Final = "the test was interrupted"
_OVERTIME_MS: Final = 5000


class Verdict(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    ERROR = "error"  # a step could not be carried out
    INCONCLUSIVE = "inconclusive"  # the bench cannot vouch for it
    SKIPPED = "skipped"
    NOT_OBSERVED = "not observed"  # all that it expects is inside another's PLC, or waived
    NOT_TESTED = "not tested"  # it expects nothing, and no rule's situation arose

    @property
    def is_bad(self) -> bool:
        return self in (Verdict.FAILED, Verdict.ERROR)


@dataclass(frozen=True)
class Run:
    """`skipped` is why it was not played, and `doubt` why its result cannot be trusted."""

    result: Result
    error: InputError | None = None
    skipped: str | None = None
    doubt: str | None = None
    wall_s: float = 0.0
    recording: Recording | None = None
    trace: Path | None = None
    program_coverage: int = 0  # a bit for each stretch of a user's program that ran
    remarks: tuple[str, ...] = ()  # what the bench noticed meanwhile

    @property
    def scenario(self) -> Scenario:
        return self.result.scenario

    @property
    def verdict(self) -> Verdict:
        if self.error:
            return Verdict.ERROR
        if self.skipped or self.doubt:
            return Verdict.SKIPPED if self.skipped else Verdict.INCONCLUSIVE
        if self.result.failures:
            return Verdict.FAILED
        steps = {step.verdict for step in self.result.steps}
        if "not observed" in steps and "passed" not in steps:
            return Verdict.NOT_OBSERVED
        return Verdict.PASSED if "passed" in steps or (steps and self.result.judged) else Verdict.NOT_TESTED

    @property
    def reason(self) -> str:
        """In one line, why it did not pass."""
        if given := self.error or self.skipped or self.doubt:
            return str(given)
        if self.result.failures:
            first = self.result.failures[0]
            wrong = first.happened if first.rule else f"expected {first.expected}; happened: {first.happened}"
            return f"step {first.step.number} (line {first.step.place.line}): {wrong}"
        return _REASONS.get(self.verdict, "")

    @property
    def account(self) -> str:
        """Every failure in full, then anything that may explain it."""
        warnings = (f"warning: {warning}" for warning in self.result.warnings)
        return "\n".join(map(str, [*self.result.failures, *warnings, *self.remarks]))

    @property
    def not_observed(self) -> list[str]:
        """The tags that it expects something of, but which were not judged."""
        return list(dict.fromkeys(condition.tag for step in self.result.steps for condition in step.not_observed))

    @property
    def credited(self) -> list[str]:
        """The rules that it showed to hold. To cover one is not enough: its situation must have arisen."""
        passed = self.verdict is Verdict.PASSED
        return [rule for rule in self.scenario.covers if passed and rule in self.result.judged]

    @property
    def broken(self) -> list[str]:
        """The rules that a monitor saw broken, whatever the scenario covers."""
        failures = self.result.failures if self.verdict is Verdict.FAILED else ()
        return list(dict.fromkeys(failure.rule for failure in failures if failure.rule))

    @property
    def blamed(self) -> list[str]:
        """The rules that it failed under. If no monitor names one, those that it covers and got as far as."""
        covers = self.scenario.covers if self.verdict is Verdict.FAILED else ()
        return self.broken or [rule for rule in covers if rule in self.result.judged]


_REASONS: Final = {
    Verdict.NOT_OBSERVED: "all that it expects is inside the PLC, or waived",
    Verdict.NOT_TESTED: "it expects nothing, and no rule's situation arose",
}


def judge(scenario: Scenario, simulation: Simulation, strict: bool = True, poll_ms: int = 0) -> Run:
    """Play it on a fresh simulation of its machine, unless it must be skipped. The options are those of `Terms`."""
    program = simulation.loop.program
    if reason := unfit_for_machine(scenario) or (program and unfit_for_program(scenario, program.program)):
        return Run(Result(scenario), skipped=reason)
    run_on_ms = 0 if simulation.loop.plc else 2 * scenario.machine.monitors.reaction_ms  # ours end as they were saved
    try:
        return Run(play(scenario, simulation, Terms(strict, _OVERTIME_MS, poll_ms, run_on_ms)))
    except InputError as refusal:  # such as a load that no longer fits; other runs are still worth having
        return Run(Result(scenario, duration_ms=simulation.now_ms), refusal)
