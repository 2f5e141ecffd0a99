"""A drive's check, for the terminal, as JSON and as a page."""

from collections.abc import Iterator
from pathlib import Path
from typing import Final, NamedTuple

from rich.console import RenderableType

from softplc.altivar.needs import watches_of
from softplc.commissioning.drive import DriveCheck
from softplc.commissioning.drive_backup import displayed
from softplc.commissioning.findings import count
from softplc.commissioning.layout import callout
from softplc.commissioning.output import counted, findings_json, findings_text, plain_table, plain_text
from softplc.machine.settings import Machine
from softplc.pages import Html, facts, page, section, table, tag, tiles

SAVE_UNCONFIRMED: Final = (
    "Written and read back. The drive took the order to save, but only a power cycle shows that it did: "
    "switch it off and on, then check again."
)
_WAS_AND_IS: Final = ("Code", "Was", "Entered", "Meaning")


class Visit(NamedTuple):
    """One run of the check. `after` is there only if the drive was written to, and `kept` if a backup was made."""

    link: str
    identity: str | None
    restoring: Path | None
    before: DriveCheck
    after: DriveCheck | None = None
    kept: Path | None = None

    @property
    def latest(self) -> DriveCheck:
        return self.after or self.before

    @property
    def all_well(self) -> str:
        return f"Every parameter is as {f'in {self.restoring}' if self.restoring else 'the machine needs it'}."


def visit_text(visit: Visit) -> Iterator[RenderableType]:
    check = visit.latest
    if check.differences:
        yield ""
        yield plain_table(("Code", "Is", "Enter", "Meaning"), _rows(check))
    yield from findings_text(check.findings)
    if check.side_effects:
        yield plain_text("\nSide effects of entering these", "bold")
        yield from (plain_text(f"- {sentence}") for sentence in check.side_effects)
    if check.differences:
        yield plain_text(f"\n{counted(len(check.differences), 'parameter')} to change.", "bold")
    elif check.passed:
        yield plain_text(f"\n{visit.all_well}", "bold")


def visit_json(visit: Visit) -> str:
    check = visit.latest
    return findings_json(
        check.passed,
        check.findings,
        drive=check.description,
        identity=visit.identity,
        running=check.running,
        applied=visit.after is not None,
        differences=[difference._asdict() for difference in check.differences],
        side_effects=visit.before.side_effects,
        backup=visit.kept and str(visit.kept),
    )


def visit_page(visit: Visit, machine: Machine) -> str:
    check, before = visit.latest, visit.before
    errors, warnings = count(check.findings, "error"), count(check.findings, "warning")
    success = "restored" if visit.restoring else "passed"  # a backup's values are not judged against the machine
    return page(
        "Drive check",
        tiles(
            (success if check.passed else "failed", "verdict", "good" if check.passed else "bad"),
            (len(check.differences), "to change", "bad" if check.differences else "good"),
            (errors, "errors", "bad" if errors else "good"),
            (warnings, "warnings", "warn" if warnings else "good"),
        ),
        facts(_about(visit, machine)),
        map(callout, check.findings),
        bool(check.differences) and section("To change", table(("Code", "Is", "Enter", "Meaning"), _rows(check))),
        visit.after and section("Written", tag("p", SAVE_UNCONFIRMED), table(_WAS_AND_IS, _rows(before))),
        bool(before.side_effects) and section("Side effects", tag("ul", (tag("li", s) for s in before.side_effects))),
        bool(check.found) and section("Every parameter, as last read", _parameters(check, machine)),
        subtitle=machine.project.heading(check.description),
    )


def _rows(check: DriveCheck) -> list[tuple[str, ...]]:
    return [(each.code, each.found, each.needed, each.meaning) for each in check.differences]


def _about(visit: Visit, machine: Machine) -> Iterator[tuple[str, object]]:
    yield "Link", visit.link
    yield "It calls itself", visit.identity or "nothing: it does not answer function 43"
    yield "Compared with", visit.restoring or f"what motor {machine.motor.id} and this machine need"
    if visit.kept:
        yield "Backup", visit.kept
    yield from machine.changes


def _parameters(check: DriveCheck, machine: Machine) -> Html:
    watched, factory = dict(watches_of(machine)), check.table.factory
    rows = (
        (
            code,
            register.address,
            tag("span" if check.found[code] == factory[code] else "b", displayed(check.table, code, check.found)),
            watched[code].rule if code in watched else "",
            register.meaning,
        )
        for code, register in check.table.parameters.items()
        if code in check.found
    )
    note = tag("p", "A value in bold is not the factory's, as far as softplc knows it.", class_="note")
    return tag("div", note, table(("Code", "Address", "Value", "Watched for", "Meaning"), rows))
