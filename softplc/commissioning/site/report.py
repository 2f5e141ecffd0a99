"""The site acceptance report: one HTML file to read, print and sign."""

from collections.abc import Iterator
from itertools import groupby
from typing import Final

from softplc.commissioning.review.wording import describe_parts
from softplc.commissioning.site.closing import REHEARSAL, comparison_table, offer_table
from softplc.commissioning.site.figures import Figures
from softplc.commissioning.site.record import WINDOW_MS, Batch, Record
from softplc.commissioning.site.standing import open_items, verdict
from softplc.commissioning.site.steps import Step, steps_for
from softplc.machine import Machine
from softplc.pages import Html, Line, badge, facts, page, plot, section, table, tag, tiles
from softplc.pages.markup import Tone

_TONES: Final[dict[str, Tone]] = {"passed": "good", "failed": "bad", "incomplete": "warn", "skipped": "warn"}
_NOT_COVERED: Final = (
    "The steps show that each part works once. They give no safety rating and replace no risk assessment. They do "
    "not try the conveyor's output, the I/O module's watchdog, earthing or insulation. What the engineer saw, timed "
    "and weighed is taken as entered."
)


def site_report(record: Record, machine: Machine, figures: Figures) -> str:
    steps = steps_for(machine)
    items, outcome = list(open_items(record, steps)), verdict(record, machine)
    return page(
        "Site acceptance: a rehearsal" if record.is_rehearsal else "Site acceptance",
        record.is_rehearsal and tag("div", REHEARSAL, class_="callout warn"),
        tiles(
            (outcome, "with open items", "warn")
            if outcome == "passed" and items
            else (outcome, "verdict", _TONES[outcome]),
            (f"{sum(record.passed(step.key) for step in steps)} of {len(steps)}", "steps passed", "quiet"),
            (len(items), "open item" if len(items) == 1 else "open items", "warn" if items else "good"),
            ("signed", "by the engineer", "good") if record.signature else ("not signed", "by the engineer", "warn"),
        ),
        facts(_about(record, machine)),
        section("Open items", tag("ol", (tag("li", item) for item in items)) if items else tag("p", "There are none.")),
        bool(record.discoveries) and section("Found on the way", _discoveries(record, steps)),
        section("Steps", _steps(record, steps), tag("p", _NOT_COVERED, class_="note")),
        bool(figures.comparisons) and section("The model beside the machine", _model(record, figures)),
        _sign_off(record),
        subtitle=machine.project.title,
    )


def _about(record: Record, machine: Machine) -> Iterator[tuple[str, object]]:
    yield "Machine", describe_parts(machine)
    for device in record.devices:
        yield device.name[0].upper() + device.name[1:], f"{device.identity}, on {device.link}"
    settings = [f"{key}: {value}" for key, value in record.settings.items() if not key.startswith("project.")]
    yield "Settings", tag("code", "; ".join(settings)) if settings else "Those of the default machine"


def _discoveries(record: Record, steps: list[Step]) -> Html:
    titles = {step.key: step.title for step in steps}
    latest = {(each.step, each.mistakes or each.text): each for each in record.discoveries}.values()
    rows = (
        (
            _unbroken(titles.get(each.step, each.step)),
            each.text,
            badge("passed since", "good") if record.passed(each.step) else badge("open", "bad"),
        )
        for each in latest
    )
    return table(("Step", "Finding", "Now"), rows)


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _steps(record: Record, steps: list[Step]) -> Html:
    def rows() -> Iterator[tuple[object, ...]]:
        for part, its_steps in groupby(steps, key=lambda step: step.part):
            yield tag("b", part.partition(",")[0]), "", "", ""
            yield from map(row, its_steps)

    def row(step: Step) -> tuple[object, ...]:
        if result := record.results.get(step.key):
            return (
                _unbroken(step.title),
                badge(result.outcome, _TONES.get(result.outcome, "quiet")),
                result.note,
                result.at[:16],
            )
        return step.title, badge("not done", "quiet"), "", ""

    return table(("Step", "Result", "Evidence", "When"), rows(), numeric=[3])


def _model(record: Record, figures: Figures) -> Iterator[object]:
    yield table(*comparison_table(figures), numeric=(1, 2, 3))
    if figures.offers:
        yield tag("h3", "Figures that the measurements give")
        yield table(*offer_table(figures.offers), numeric=(1, 2, 3))
    if record.batch and figures.replays:
        batches = zip(comparison_table(figures)[0][1:], (record.batch, *figures.replays), strict=False)
        yield tag("h3", "The batch")
        yield plot([_curve(label, batch) for label, batch in batches], "Time at speed, s", "Motor current, A")


def _curve(label: str, batch: Batch) -> Line:
    return Line(label, [(index * WINDOW_MS / 1000, current_a) for index, current_a in enumerate(batch.currents_a)])


def _sign_off(record: Record) -> Html:
    signed = record.signature
    rows = [("Commissioned by", *((signed.name, signed.at[:16]) if signed else ("", "")), "")]
    rows += [(role, "", "", "") for role in ("Witnessed by", "Accepted by")]
    return tag("div", section("Sign-off", table(("", "Name", "Date", "Signature"), rows)), class_="sign-off")
