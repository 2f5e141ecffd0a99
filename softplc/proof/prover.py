"""Put the search, the lemmas and the counterexamples together into a verdict for each rule."""

import time
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Final, Literal

from oxidd.util import DDMemoryError

from softplc.control import State
from softplc.machine.rules import rules_for
from softplc.machine.settings import Machine
from softplc.proof.claims import CLAIMS, Claim
from softplc.proof.lemmas import LEMMAS
from softplc.proof.model import Model
from softplc.proof.replay import replay
from softplc.proof.search import Search
from softplc.proof.story import plainest_path, shortest_path, tell, told, unusual_inputs
from softplc.proof.tracing import CannotFollow
from softplc.scenario.writer import scenario_text

RECOVERY: Final = "ready-reachable"
PROVABLE: Final = (*dict.fromkeys(claim.rule for claim in CLAIMS), RECOVERY)
ASSUMED: Final = (
    "Every input and every condition read from the drive may take any value in any scan, several at once.",
    "A running timer may run out in any later scan; two that started together run out in the order of their presets.",
    "A rule binds from the scan that sees its cause. Delays in wires, links and the drive come on top.",
    "The PLC may boot with any latch retained. Python, the computer and the drive do what they are told.",
)


@dataclass
class Verdict:
    """`events` lead to a violation; `scenario` is the text of a file that plays it on the simulated machine."""

    rule: str
    outcome: Literal["proved", "disproved", "not proved"] = "not proved"
    reason: str = ""
    events: list[str] = field(default_factory=list)
    scenario: str | None = None


@dataclass
class Proof:
    verdicts: dict[str, Verdict]
    states: int = 0
    inputs: int = 0
    depth: int = 0
    seconds: float = 0.0

    @property
    def proved(self) -> bool:
        return bool(self.verdicts) and all(verdict.outcome == "proved" for verdict in self.verdicts.values())

    def open_verdicts(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts.values() if verdict.outcome == "not proved" and not verdict.reason]


class _OutOfTime(Exception):
    def __str__(self) -> str:
        return "the time limit was reached"


def provable(machine: Machine) -> list[str]:
    return [rule for rule in PROVABLE if rule == RECOVERY or rule in rules_for(machine)]


def prove(
    machine: Machine, rules: Collection[str] = PROVABLE, time_limit_s: float = 600, counterexamples: bool = True
) -> Proof:
    """Whatever cuts the search short, Ctrl-C included, leaves the open rules not proved."""
    machine.drive.require_modbus()
    prover = _Prover(machine, rules, time_limit_s, counterexamples)
    try:
        prover.check_lemmas()
        if prover.proof.open_verdicts():
            prover.search()
    except (_OutOfTime, CannotFollow, DDMemoryError, KeyboardInterrupt) as error:
        for verdict in prover.proof.open_verdicts():
            verdict.reason = f"the search was cut short: {str(error) or 'interrupted'}"
    prover.proof.seconds = prover.elapsed_s
    return prover.proof


class _Prover:
    def __init__(self, machine: Machine, rules: Collection[str], time_limit_s: float, counterexamples: bool) -> None:
        self.proof = Proof({rule: Verdict(rule) for rule in provable(machine) if rule in rules})
        self._machine = machine
        self._counterexamples = counterexamples
        self._time_limit_s = time_limit_s
        self._started_s = time.monotonic()

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self._started_s

    def _checkpoint(self) -> None:
        if self.elapsed_s >= self._time_limit_s:
            raise _OutOfTime

    def check_lemmas(self) -> None:
        for lemma in LEMMAS:
            verdicts = [verdict for verdict in self.proof.open_verdicts() if verdict.rule in lemma.rules]
            if verdicts and (failure := next(lemma.failures(self._machine), None)):
                for verdict in verdicts:
                    verdict.outcome, verdict.reason = "not proved" if lemma.sufficient else "disproved", failure

    def search(self) -> None:
        self._checkpoint()
        proof = self.proof
        claims = [claim for claim in CLAIMS if claim.rule in proof.verdicts and claim.applies(self._machine)]
        model = Model(self._machine, [condition for claim in claims for condition in (claim.broken, claim.when)])
        questions = [*model.holds.values(), *(told(model) if RECOVERY in proof.verdicts else ())]
        search = Search(model, model.any_boot, model.always, questions, self._checkpoint)
        proof.inputs = len(model.inputs)
        for depth, layer in enumerate(search.explore()):
            proof.depth, proof.states = depth, search.count(search.reached)
            for claim in claims:
                verdict = proof.verdicts[claim.rule]
                if verdict.outcome != "disproved" and (layer & model.holds[claim.broken]).satisfiable():
                    self._disprove(verdict, model, claim)
            if not proof.open_verdicts():
                return
        for verdict in proof.open_verdicts():
            if verdict.rule == RECOVERY:
                self._judge_recovery(verdict, search)
                continue
            # A claim about a situation that never arises would hold for any controller.
            own = (claim for claim in claims if claim.rule == verdict.rule)
            idle = next((claim for claim in own if not (search.reached & model.holds[claim.when]).satisfiable()), None)
            if idle:
                verdict.reason = f"the situation never arises: {idle.sentence}"
            else:
                verdict.outcome = "proved"

    def _judge_recovery(self, verdict: Verdict, search: Search) -> None:
        model = search.model
        trapped = search.reached & ~search.can_reach(model.before("state", State.READY))
        if not trapped.satisfiable():
            verdict.outcome = "proved"
            return
        verdict.outcome, verdict.reason = "disproved", "after these scans no inputs lead back to ready"
        depth = next(depth for depth, layer in enumerate(search.layers) if (layer & trapped).satisfiable())
        verdict.events = tell(plainest_path(search, depth, trapped))

    def _disprove(self, verdict: Verdict, model: Model, claim: Claim) -> None:
        verdict.outcome, verdict.reason = "disproved", f"this does not hold: {claim.sentence}"
        if self._counterexamples:
            path = shortest_path(model, claim, self._checkpoint)
            verdict.events = tell(path)
            if steps := replay(self._machine, claim, unusual_inputs(path), self._checkpoint):
                verdict.scenario = scenario_text(f"{claim.rule}: {claim.sentence}", self._machine, 0, steps)
