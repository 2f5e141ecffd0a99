"""One run of `softplc commission`, with its files."""

from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Final, NamedTuple

from softplc.commissioning.site.closing import offer_figures, sign_off
from softplc.commissioning.site.figures import work_out
from softplc.commissioning.site.parties import Person, Quit, Site
from softplc.commissioning.site.procedure import Procedure
from softplc.commissioning.site.record import Record, read_record
from softplc.commissioning.site.report import site_report
from softplc.commissioning.site.standing import Verdict, verdict
from softplc.files.atomic import replace_json
from softplc.files.outputs import prepare_outputs
from softplc.machine import Machine, load_machine

_WELCOME: Final = (
    "softplc is not safety-rated. It never starts the cutters: you do, at the panel, once the safety steps have "
    "passed. Isolate the machine before you touch a wire. At any time, s skips a step, and q or Ctrl-C drops every "
    "output and ends. The same command resumes."
)


class Files(NamedTuple):
    record: Path
    report: Path
    machine: Path | None


def commission(machine: Machine, site: Site, person: Person, files: Files) -> Verdict:
    """However it ends, the record is kept and the report is written from it."""
    prepare_outputs([files.record, files.report], inputs=[files.machine])
    record = read_record(files.record) if files.record.exists() else Record(dict(machine.changes))
    person.tell(_WELCOME)
    keeper = _Keeper(files.record)
    procedure = Procedure(machine, site, person, record, keeper.keep)
    try:
        with suppress(Quit):
            procedure.run()
            offer_figures(procedure, work_out(record, machine), files.machine)
            sign_off(procedure)
            keeper.keep(record)
    finally:
        keeper.close()
        _write_report(files, person)
    return verdict(record, machine)


def _write_report(files: Files, person: Person) -> None:
    if files.record.exists():
        record = read_record(files.record)
        machine = load_machine(overrides=record.settings)
        files.report.write_text(site_report(record, machine, work_out(record, machine)), encoding="utf-8")
        person.tell(f"The record is kept in {files.record}, and the report is {files.report}.", "heading")


class _Keeper:
    """Writes from a thread, since a slow disk would stall the scan. A failure is raised at the next call."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._writer = ThreadPoolExecutor(1, "record")
        self._latest: Future[None] | None = None

    def keep(self, record: Record) -> None:
        if self._latest and self._latest.done():
            self._latest.result()
        self._latest = self._writer.submit(replace_json, self._path, record.as_json())

    def close(self) -> None:
        self._writer.shutdown()
        if self._latest:
            self._latest.result()
