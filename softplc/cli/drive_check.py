"""`softplc check --drive`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from softplc.errors import InputError

if TYPE_CHECKING:
    from softplc.commissioning.drive_backup import Backup
    from softplc.commissioning.drive_report import Visit
    from softplc.links.client import Unit
    from softplc.machine.settings import Machine

BackupFile = Annotated[
    Path | None, typer.Option("--backup", metavar="FILE", help="With --drive: keep its parameters in a new file.")
]
RestoreFile = Annotated[
    Path | None, typer.Option("--restore", metavar="FILE", help="With --drive: write a backup back into it.")
]


class DriveOptions(NamedTuple):
    apply: bool
    backup: Path | None
    restore: Path | None
    yes: bool
    as_json: bool
    report: Path | None

    def validate(self, url: str | None) -> None:
        for name in ("apply", "backup", "restore"):
            if getattr(self, name) and url is None:
                raise InputError(f"--{name} needs --drive URL")
        if self.apply and self.restore:
            raise InputError("give --apply or --restore, not both")


def check_the_drive(machine: "Machine", url: str, options: DriveOptions, machine_file: Path | None) -> bool:
    """True if the drive is left as the machine needs it, or as the backup has it."""
    from softplc.commissioning.drive_backup import prepare_backup, read_backup
    from softplc.commissioning.drive_report import visit_json, visit_page
    from softplc.files.outputs import prepare_outputs
    from softplc.links.client import connect
    from softplc.links.urls import parse_link
    from softplc.machine.bus import NoReply, Refusal

    link, backup = parse_link(url, "--drive"), read_backup(options.restore) if options.restore else None
    prepare_outputs([options.report, options.backup], inputs=[machine_file, options.restore])
    if options.backup:
        prepare_backup(options.backup)
    try:
        with connect(link) as port:
            visit = _visit(port, machine, options, backup)
    except (NoReply, Refusal) as trouble:
        raise InputError(str(trouble)) from None
    if options.report:
        options.report.write_text(visit_page(visit, machine), encoding="utf-8")
    if options.as_json:
        typer.echo(visit_json(visit))
    return visit.latest.passed


def _visit(port: "Unit", machine: "Machine", options: DriveOptions, backup: "Backup | None") -> "Visit":
    from softplc.commissioning.drive import check_drive
    from softplc.commissioning.drive_report import Visit, visit_text
    from softplc.commissioning.output import show

    identity = port.identity()
    product, says = identity.product, str(identity) or None
    visit = Visit(str(port.link), says, options.restore, check_drive(port, machine, product, backup))
    writes = options.apply or backup is not None
    if writes or not options.as_json:
        typer.echo(f"{port.link}: {visit.before.description}{f' ({says})' if says else ''}", err=options.as_json)
        show(visit_text(visit), stderr=options.as_json)
    if options.backup and visit.before.found:
        visit = _keep(visit, options.backup, options)
    elif options.backup:
        typer.echo("No backup was made.", err=True)
    return _write(port, machine, visit, options, product, backup) if writes and not visit.before.passed else visit


def _keep(visit: "Visit", path: Path, options: DriveOptions) -> "Visit":
    from softplc.commissioning.drive_backup import write_backup

    write_backup(path, visit.before.table, visit.before.reference, visit.before.found)
    typer.echo(f"The drive's present parameters are kept in {path}.", err=options.as_json)
    return visit._replace(kept=path)


def _write(
    port: "Unit", machine: "Machine", visit: "Visit", options: DriveOptions, product: str, backup: "Backup | None"
) -> "Visit":
    from softplc.commissioning.drive import apply_parameters
    from softplc.commissioning.drive_backup import fresh_backup_path
    from softplc.commissioning.drive_report import SAVE_UNCONFIRMED, visit_text
    from softplc.commissioning.drive_transfer import ApplyError
    from softplc.commissioning.output import show

    try:
        visit.before.require_writable()
        if not (options.yes or typer.confirm(f"Write them to {port.link} and save?", err=True)):
            typer.echo("Nothing was written.", err=True)
            return visit
        visit = visit if visit.kept else _keep(visit, fresh_backup_path(), options)
        visit = visit._replace(after=apply_parameters(port, machine, product, backup, expected=visit.before.found))
    except ApplyError as refusal:
        typer.echo(f"error: {refusal}", err=True)
        return visit
    typer.echo(SAVE_UNCONFIRMED, err=options.as_json)
    if not options.as_json:
        show(visit_text(visit))
    return visit
