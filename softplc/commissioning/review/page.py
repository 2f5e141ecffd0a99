"""A review as one HTML page."""

from collections.abc import Iterator, Sequence
from typing import Final

from softplc.commissioning.findings import count
from softplc.commissioning.layout import STYLE, callout, side_by_side
from softplc.commissioning.review import Review
from softplc.commissioning.review.plots import needs_plot, torque_plot
from softplc.commissioning.review.torque import Verdict, edge_areas_mm2
from softplc.commissioning.review.wording import (
    MEANINGS,
    VERDICTS,
    describe_parts,
    machine_facts,
    position_headings,
    position_rows,
)
from softplc.pages import Html, badge, facts, page, section, table, tag, tiles
from softplc.pages.markup import Tone

_TONES: Final[dict[str, Tone]] = {"jams": "bad", "heats": "warn", "runs": "good"}


def review_page(review: Review) -> str:
    findings = review.findings
    errors, warnings = count(findings, "error"), count(findings, "warning")
    met = [(each.name, each.message) for each in findings if each.level == "ok"]
    return page(
        "Machine review",
        STYLE,
        tiles(
            (errors, "error" if errors == 1 else "errors", "bad" if errors else "good"),
            (warnings, "warning" if warnings == 1 else "warnings", "warn" if warnings else "good"),
            (len(met), "ok", "quiet"),
        ),
        (callout(each) for each in findings if each.level != "ok"),
        section("The machine", facts(machine_facts(review.machine))),
        section("Torque at the cutters", _torque(review)),
        section("What each polymer needs", _polymers(review)),
        section("Checks that were met", facts(met)),
        section("What was reviewed", _inputs(review)),
        subtitle=review.machine.project.heading(describe_parts(review.machine)),
    )


def _torque(review: Review) -> Iterator[Html]:
    headings = position_headings(review)
    yield tag(
        "p",
        "Continuous is what the motor's heat allows without end, trip is at the trip current, and limit is at the "
        "drive's current limit.",
    )
    yield side_by_side(torque_plot(review), table(headings, position_rows(review), numeric=range(len(headings))))


def _polymers(review: Review) -> Iterator[Html]:
    yield needs_plot(review)
    yield tag("p", "The N·m below have every blade engaged. Each selector position is judged by the mean load:")
    yield facts((badge(VERDICTS[verdict], _TONES[verdict]), meaning) for verdict, meaning in MEANINGS.items())
    headings = ["Polymer", ""]
    for blades in edge_areas_mm2(review.machine):
        headings += ["N·m", f"{blades.capitalize()} blades"]
    rows = []
    for polymer, needs in review.needs.items():
        name = review.machine.materials[polymer].name
        row: list[object] = [tag("b", polymer), "Your own" if name == polymer else name]
        for need in needs.values():
            row += [f"{need.peak_nm:.0f}", _strip(need.verdicts)]
        rows.append(row)
    yield tag("div", table(headings, rows, numeric=range(2, len(headings), 2)), class_="needs")


def _strip(verdicts: Sequence[Verdict]) -> Html:
    cells = (tag("span", number, class_=_TONES[each], title=VERDICTS[each]) for number, each in enumerate(verdicts, 1))
    return tag("span", cells, class_="strip")


def _inputs(review: Review) -> Iterator[Html]:
    duty = review.duty.result.scenario.name if review.duty else "none: the motor's rated torque throughout"
    rows = [("Duty", duty), *review.machine.changes]
    half = (len(rows) + 1) // 2
    yield side_by_side(facts(rows[:half]), facts(rows[half:]))
    yield tag(
        "p",
        "Every other setting has its default. These figures come from a simulation with assumed friction, heat and "
        "cutting, and are no risk assessment.",
        class_="note",
    )
