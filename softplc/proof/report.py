"""A proof as one HTML file, to keep with the machine's papers."""

from collections import Counter
from collections.abc import Iterator
from typing import Final

from softplc.commissioning.layout import callout
from softplc.commissioning.review import machine_errors
from softplc.machine.rules import rules_for
from softplc.machine.settings import Machine
from softplc.pages import Html, badge, facts, page, section, table, tag, tiles
from softplc.pages.markup import Tone
from softplc.proof.claims import CLAIMS
from softplc.proof.prover import ASSUMED, RECOVERY, Proof, Verdict, provable

_TONES: Final[dict[str, Tone]] = {"proved": "good", "disproved": "bad", "not proved": "warn", "not asked for": "quiet"}
_HEADINGS: Final = ("Rule", "What is claimed", "Verdict")
_SCOPE: Final = (
    "This is about softplc's own controller with these settings. It says nothing of another program, of the wiring or "
    "of the drive, and it is no safety rating."
)


def proof_page(proof: Proof, machine: Machine) -> str:
    """Every rule is listed, so that a proof of a few cannot pass for one of all."""
    rules = provable(machine)
    outcomes = Counter(verdict.outcome for verdict in proof.verdicts.values())
    return page(
        "Proof of the controller",
        tiles(
            (f"{outcomes['proved']} of {len(rules)}", "proved", "good" if outcomes["proved"] == len(rules) else "warn"),
            (outcomes["disproved"], "disproved", "bad" if outcomes["disproved"] else "quiet"),
            (outcomes["not proved"], "not proved", "warn" if outcomes["not proved"] else "quiet"),
            (f"{proof.states:,}", "states explored", "quiet"),
        ),
        tag("p", _SCOPE),
        map(callout, machine_errors(machine)),
        facts(_about(proof, machine)),
        (_counterexample(verdict) for verdict in proof.verdicts.values() if verdict.outcome != "proved"),
        section("Rules", tag("div", table(_HEADINGS, (_row(rule, proof, machine) for rule in rules)), class_="rules")),
        section("Assumed", tag("ul", (tag("li", assumption) for assumption in ASSUMED))),
        subtitle=machine.project.title,
    )


def _about(proof: Proof, machine: Machine) -> Iterator[tuple[str, object]]:
    yield "Search", f"Every combination of {proof.inputs} inputs, to {proof.depth} scans, in {proof.seconds:.1f} s"
    yield "Beyond the proof", ", ".join(rule for rule in rules_for(machine) if rule not in provable(machine))
    settings = "; ".join(f"{key}: {value}" for key, value in machine.changes)
    yield "Settings", tag("code", settings) if settings else "Those of the default machine"


def _row(rule: str, proof: Proof, machine: Machine) -> tuple[object, ...]:
    outcome = proof.verdicts[rule].outcome if rule in proof.verdicts else "not asked for"
    claims = [claim.sentence for claim in CLAIMS if claim.rule == rule and claim.applies(machine)]
    claims += ["from every state, some inputs lead back to ready"] * (rule == RECOVERY)
    sentences = (tag("div", f"{claim[0].upper()}{claim[1:]}.") for claim in claims)
    return rule, sentences, badge(outcome, _TONES[outcome])


def _counterexample(verdict: Verdict) -> Html:
    return tag(
        "div",
        tag("b", f"{verdict.rule} is {verdict.outcome}: "),
        verdict.reason,
        bool(verdict.events) and tag("ol", (tag("li", event) for event in verdict.events)),
        class_=f"callout {_TONES[verdict.outcome]}",
    )
