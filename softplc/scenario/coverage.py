"""What many runs come to, as a whole and for each rule."""

from collections import Counter
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from softplc.machine.rules import RULES, rules_for
from softplc.machine.settings import Machine
from softplc.monitors import REACTIONS, Timing
from softplc.scenario.skips import unfit_for_another_plc
from softplc.scenario.verdicts import INTERRUPTION, Run, Verdict


class Standing(StrEnum):
    PASSED = "passed"
    PASSED_IN_PART = "passed in part"
    WARNED = "warned"
    FAILED = "failed"
    INCONCLUSIVE = "inconclusive"
    WAIVED = "waived"
    NOT_TESTED = "not tested"


class RuleRecord(NamedTuple):
    """How many runs cover a rule, and how many of any kind said each thing about it."""

    waived: bool
    covering: int
    credited: int
    unfinished: int
    doubting: int  # it failed under other rules or none, or was inconclusive
    blamed: int
    broken: int
    warned: int
    judged: int

    @property
    def standing(self) -> Standing:
        if self.blamed:
            return Standing.FAILED
        if self.waived or self.warned:
            return Standing.WAIVED if self.waived else Standing.WARNED
        if self.doubting:
            return Standing.INCONCLUSIVE
        if not self.credited:
            return Standing.NOT_TESTED
        return Standing.PASSED_IN_PART if self.unfinished else Standing.PASSED

    @property
    def tested(self) -> bool:
        return bool(self.blamed or (self.credited and not self.waived))


class Coverage:
    """`rules` are those that apply to the machine, and any other that failed.

    `reactions` leave out the runs that change the controller's own times.
    """

    def __init__(self, runs: Sequence[Run], machine: Machine) -> None:
        self.counts = tally(runs)
        self._was_interrupted = any(run.skipped == INTERRUPTION for run in runs)
        records = {rule: _record(rule, runs, machine) for rule in RULES}
        applying = rules_for(machine)
        self.rules = {rule: record for rule, record in records.items() if record.blamed or rule in applying}
        self.tested = [rule for rule, record in self.rules.items() if record.tested]
        self.reactions = _reactions(run for run in runs if not (run.doubt or unfit_for_another_plc(run.scenario)))

    def with_standing(self, standing: Standing) -> list[str]:
        return [rule for rule, record in self.rules.items() if record.standing is standing]

    @property
    def standing(self) -> Standing:
        """Of the whole test. It has plainly passed only if every run did, without a warning."""
        if any(verdict.is_bad for verdict in self.counts):
            return Standing.FAILED
        if self.counts[Verdict.INCONCLUSIVE] or self._was_interrupted:
            return Standing.INCONCLUSIVE
        if not self.counts[Verdict.PASSED]:
            return Standing.NOT_TESTED
        if self.with_standing(Standing.WARNED):
            return Standing.WARNED
        return Standing.PASSED if len(self.counts) == 1 else Standing.PASSED_IN_PART


def tally(runs: Iterable[Run]) -> Counter[Verdict]:
    return Counter(run.verdict for run in runs)


def _record(rule: str, runs: Sequence[Run], machine: Machine) -> RuleRecord:
    covering = [run for run in runs if rule in run.scenario.covers]
    judging = [run for run in runs if rule in run.result.judged and not run.doubt]
    failing = [run for run in runs if run.result.failures]
    return RuleRecord(
        waived=rule in machine.monitors.waived,
        covering=len(covering),
        credited=sum(rule in run.credited for run in covering),
        unfinished=sum(run.verdict is not Verdict.PASSED for run in covering),
        doubting=sum(run.verdict.is_bad or run.verdict is Verdict.INCONCLUSIVE for run in covering),
        blamed=sum(rule in run.blamed for run in failing),
        broken=sum(rule in run.broken for run in failing),
        warned=sum(any(each.rule == rule for each in run.result.warnings) for run in runs if not run.doubt),
        judged=len(judging),
    )


def _reactions(runs: Iterable[Run]) -> dict[str, Timing]:
    found: dict[str, Timing] = {}
    for run in runs:
        for name, timing in run.result.reactions.items():
            found[name] = found[name] + timing if name in found else timing
    return {name: found[name] for name in REACTIONS if name in found}
