"""After the last step: the model beside the measurements, the offered changes, and the signature."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Final

from softplc.commissioning.output import counted
from softplc.commissioning.site.figures import Figures, Offer
from softplc.commissioning.site.parties import Person, Skip
from softplc.commissioning.site.procedure import Procedure
from softplc.commissioning.site.record import Signature, now
from softplc.commissioning.site.rewriting import write_offers
from softplc.commissioning.site.rig import Rig
from softplc.commissioning.site.standing import open_items, verdict
from softplc.errors import InputError
from softplc.files.textfile import CONTROL

REHEARSAL: Final = "A device was simulated, so this record says nothing about a real machine."

Table = tuple[Sequence[str], list[Sequence[str]]]  # its headings and its rows


def comparison_table(figures: Figures) -> Table:
    headings = ("", "Measured", *(("Model as described", "Model as corrected") if figures.offers else ("Model",)))
    rows = ((what, *(f"{value:.1f} {unit}" for value in values)) for what, unit, *values in figures.comparisons)
    return headings, [row[: len(headings)] for row in rows]


def offer_table(offers: Iterable[Offer]) -> Table:
    return ("Setting", "Described", "Corrected", "Within", "From"), [
        (each.key, each.shown(each.present), each.shown(each.measured), _share(each.doubt), each.source)
        for each in offers
    ]


def _share(doubt: float) -> str:
    return f"{100 * doubt:.0f} %" if doubt else ""


def offer_figures(procedure: Procedure, figures: Figures, machine_file: Path | None) -> None:
    rig, person = procedure.rig, procedure.rig.person
    if figures.comparisons:
        person.tell("The model beside the machine", "heading")
        _tell_table(person, *comparison_table(figures))
    if not figures.offers:
        return
    person.tell("Figures that the measurements give", "heading")
    _tell_table(person, *offer_table(figures.offers))
    caution = " They are of a simulated machine." * procedure.record.is_rehearsal
    with suppress(Skip):
        if not machine_file:
            person.tell("With --machine, softplc offers to write them into your machine file.", "quiet")
        elif rig.agrees(f"Write these figures into {machine_file}?{caution}"):
            try:
                write_offers(machine_file, figures.offers)
                person.tell(f"They are in {machine_file}. Run softplc check on it again.")
            except (InputError, OSError) as error:
                person.tell(f"Nothing was written: {error}", "warn")


def sign_off(procedure: Procedure) -> None:
    record, person = procedure.record, procedure.rig.person
    items, outcome = list(open_items(record, procedure.steps)), verdict(record, procedure.rig.machine)
    person.tell(f"Verdict: {outcome}, with {counted(len(items), 'open item')}", "heading")
    if record.is_rehearsal:
        person.tell(REHEARSAL, "warn")
    for item in items:
        person.tell(f"- {item}", "warn")
    with suppress(Skip):
        if not record.signature and (name := _name(procedure.rig)):
            record.signature = Signature(name, now())


def _name(rig: Rig) -> str:
    return " ".join(CONTROL.sub(" ", rig.line("Sign the record with your name.", "Enter not to")).split())


def _tell_table(person: Person, headings: Sequence[str], rows: list[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    for row in (headings, *rows):
        line = "   ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        person.tell(line, "quiet" if row is headings else "plain")
