"""A review of the machine, for the terminal and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Final

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from softplc.commissioning.findings import Finding, count
from softplc.commissioning.output import counted, findings_json, findings_text, plain_table, plain_text
from softplc.commissioning.review import Review
from softplc.commissioning.review.torque import edge_areas_mm2
from softplc.commissioning.review.wording import (
    MEANINGS,
    VERDICTS,
    describe_parts,
    machine_facts,
    position_headings,
    position_rows,
)

_MARKS: Final = {"runs": ("+", "green"), "heats": ("h", "yellow"), "jams": ("-", "red")}


def review_text(review: Review) -> Iterator[RenderableType]:
    """The findings come last and worst last, where they stay on the screen."""
    yield plain_text(review.machine.project.heading(describe_parts(review.machine)), "bold")
    yield from (plain_text(f"  {name:10} {text}") for name, text in machine_facts(review.machine))
    yield plain_text("\nAt the cutters, by selector position", "bold")
    yield plain_table(position_headings(review), position_rows(review), justify="right")
    yield plain_text("\nN·m with every blade engaged, and how a full chamber fares at positions 1 to 10", "bold")
    yield _needs_table(review)
    yield plain_text(
        "\n".join(f"{_MARKS[verdict][0]} {VERDICTS[verdict]}: {meaning}" for verdict, meaning in MEANINGS.items()),
        "dim",
    )
    yield from findings_text(review.findings)
    yield plain_text(f"\n{_tally(review.findings)}", "bold")


def review_json(review: Review) -> str:
    positions = [
        {"position": number, **available._asdict(), "throughput_kg_h": throughput.kg_h}
        for number, (available, throughput) in enumerate(zip(review.available, review.throughputs, strict=True), 1)
    ]
    return findings_json(
        review.passed,
        review.findings,
        motor=review.machine.motor.id,
        gearbox=review.machine.gearbox.id,
        positions=positions,
        polymers={
            polymer: {blades: need._asdict() for blades, need in needs.items()}
            for polymer, needs in review.needs.items()
        },
    )


def _needs_table(review: Review) -> Table:
    headings = ["Polymer"]
    for blades, edge_mm2 in edge_areas_mm2(review.machine).items():
        headings += [blades.capitalize(), f"{edge_mm2:g} mm²"]
    rows = []
    for polymer, needs in review.needs.items():
        row: list[str | Text] = [polymer]
        for need in needs.values():
            row += [f"{need.peak_nm:5.0f}", Text.assemble(*(_MARKS[verdict] for verdict in need.verdicts))]
        rows.append(row)
    return plain_table(headings, rows)


def _tally(findings: Sequence[Finding]) -> str:
    errors, warnings = counted(count(findings, "error"), "error"), counted(count(findings, "warning"), "warning")
    return f"{errors}, {warnings}, {count(findings, 'ok')} ok"
