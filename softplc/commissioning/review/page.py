"""A review as one HTML page."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Final

from softplc.commissioning.findings import Finding, count
from softplc.commissioning.review import Review
from softplc.commissioning.review.torque import Verdict, edge_areas_mm2
from softplc.commissioning.review.wording import MEANINGS, describe_parts, position_headings, position_rows
from softplc.machine.catalogue import POLYMERS
from softplc.scenario.report import Html, Limit, Line, badge, facts, page, plot, section, table, tag, tiles
from softplc.scenario.report.markup import Tone

_TONES: Final[dict[str, Tone]] = {
    "error": "bad", "warning": "warn", "ok": "good", "jams": "bad", "heats": "warn", "runs": "good",
}  # fmt: skip


def review_page(review: Review) -> str:
    findings = review.findings
    errors, warnings = count(findings, "error"), count(findings, "warning")
    met = [(tag("b", each.name), each.message) for each in findings if each.level == "ok"]
    return page(
        "Machine review",
        tiles(
            (errors, "errors", "bad" if errors else "good"),
            (warnings, "warnings", "warn" if warnings else "good"),
            (len(met), "ok", "quiet"),
        ),
        (_finding(each) for each in findings if each.level != "ok"),
        section("Torque at the cutters", _torque(review)),
        section("What each polymer needs", _polymers(review)),
        section("Nothing wrong here", table(("Check", "Figures"), met)),
        section("What was reviewed", _inputs(review)),
        subtitle=describe_parts(review.machine),
    )


def _finding(finding: Finding) -> Html:
    return tag(
        "div",
        tag("b", f"{finding.level.capitalize()}: {finding.name} "),
        tag("code", ", ".join(finding.keys), class_="note"),
        tag("div", finding.message),
        tag("div", tag("b", "Remedy. "), finding.remedy),
        class_=f"callout {_TONES[finding.level]}",
    )


def _torque(review: Review) -> Iterator[Html]:
    design, available = review.machine.review, review.available
    lines = [
        Line("Continuous", [(there.rpm, there.continuous_nm) for there in available], dots=True),
        Line("At the trip current", [(there.rpm, there.trip_nm) for there in available], dots=True),
        Line("At the current limit", [(there.rpm, there.limit_nm) for there in available], dots=True),
        Line(
            f"Design: {design.design_torque_nm:g} N·m at {design.design_rpm:g} rpm",
            [(design.design_rpm, design.design_torque_nm)],
            dots=True,
        ),
    ]
    yield plot(lines, "Cutter speed, rpm", "N·m", limits=_polymer_levels(review))
    yield tag("p", "Dashed: the mean load of a full chamber with sharp blades, for some polymers.", class_="note")
    headings = position_headings(review)
    yield table(headings, position_rows(review), numeric=range(len(headings)))


def _polymer_levels(review: Review) -> list[Limit]:
    """From the toughest down, as many as there is room to name."""
    levels = [Limit(polymer, needs["sharp"].mean_nm) for polymer, needs in review.needs.items()][::-1]
    highest_nm = max(levels[0].value, review.machine.review.design_torque_nm, review.available[0].limit_nm)
    shown = levels[:1]
    for level in levels:
        if shown[-1].value - level.value > highest_nm / 12:
            shown.append(level)
    return shown


def _polymers(review: Review) -> Iterator[Html]:
    yield tag(
        "p",
        "Peak torque has every blade engaged. Each position is judged by the mean of a full chamber, with friction: ",
        ((badge(verdict, _TONES[verdict]), f" {meaning}. ") for verdict, meaning in MEANINGS.items()),
    )
    edges_mm2 = edge_areas_mm2(review.machine)
    headings = ["Polymer", ""]
    for blades, edge_mm2 in edges_mm2.items():
        headings += [f"{blades.capitalize()}, {edge_mm2:g} mm²: peak N·m", "Positions"]
    rows = []
    for polymer, needs in review.needs.items():
        row: list[object] = [tag("b", polymer), POLYMERS[polymer].name]
        for need in needs.values():
            row += [f"{need.peak_nm:.0f}", _spans(need.verdicts)]
        rows.append(row)
    yield table(headings, rows, numeric=range(2, len(headings), 2))


def _spans(verdicts: Sequence[Verdict]) -> Iterator[object]:
    """Neighbouring positions with one verdict share a badge."""
    for verdict, run in groupby(enumerate(verdicts, start=1), key=lambda numbered: numbered[1]):
        first, *others = (number for number, _ in run)
        yield badge(f"{verdict} {first}{f'–{others[-1]}' if others else ''}", _TONES[verdict])
        yield " "


def _inputs(review: Review) -> Iterator[Html]:
    duty = review.duty.result.scenario.name if review.duty else "none: the motor's rated torque throughout"
    yield facts([("Duty", duty), *review.machine.changes])
    yield tag(
        "p",
        "Every other setting has its default. These figures come from a simulation with assumed friction, heat and "
        "cutting, and are no risk assessment.",
        class_="note",
    )
