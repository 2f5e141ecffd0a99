"""`softplc check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from softplc.cli.drive_check import BackupFile, DriveOptions, RestoreFile, check_the_drive
from softplc.cli.options import MachineFile, Overrides
from softplc.errors import InputError

if TYPE_CHECKING:
    from softplc.machine.build import Changes
    from softplc.machine.settings import Machine


def check(
    duty: Annotated[
        Path | None, typer.Option(metavar="SCENARIO", help="Judge the gear unit by this scenario's load.")
    ] = None,
    report: Annotated[Path | None, typer.Option(metavar="FILE.html", help="Also write the result as a page.")] = None,
    drive: Annotated[
        str | None, typer.Option(metavar="URL", help="Check the parameters of the drive on this link instead.")
    ] = None,
    apply: Annotated[bool, typer.Option("--apply", help="With --drive: back up, write, save and read back.")] = False,
    backup: BackupFile = None,
    restore: RestoreFile = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="With --apply or --restore: do not ask first.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    machine_file: MachineFile = None,
    overrides: Overrides = None,
) -> None:
    """Review a machine's settings, or a drive's parameters."""
    from softplc.files.outputs import prepare_outputs
    from softplc.machine.build import build_machine, changes_in_file, changes_in_overrides

    options = DriveOptions(apply, backup, restore, yes, as_json, report)
    options.validate(drive)
    if drive is not None and duty:
        raise InputError("--duty belongs to the machine's review; leave out --drive")
    layers = changes_in_file(machine_file), changes_in_overrides(overrides or ())
    machine = build_machine(*layers, allow_conflicts=True)
    if drive is None:
        prepare_outputs([report], inputs=[machine_file, duty])
        passed = _review(machine, layers, duty, report, as_json)
    else:
        passed = check_the_drive(machine, drive, options, machine_file)
    raise typer.Exit(0 if passed else 1)


def _review(
    machine: "Machine", layers: tuple["Changes", "Changes"], duty_file: Path | None, report: Path | None, as_json: bool
) -> bool:
    from softplc.commissioning.output import show
    from softplc.commissioning.review import review_machine
    from softplc.commissioning.review.duty import simulate_duty
    from softplc.commissioning.review.page import review_page
    from softplc.commissioning.review_output import review_json, review_text
    from softplc.machine.conflicts import find_conflicts
    from softplc.scenario import read_scenario

    duty = None
    if duty_file and any(find_conflicts(machine)):
        typer.echo("The duty is left out: a machine with these errors cannot run.", err=True)
    elif duty_file:
        duty = simulate_duty(machine, read_scenario(duty_file, *layers))
    review = review_machine(machine, duty)
    if report:
        report.write_text(review_page(review), encoding="utf-8")
    if as_json:
        typer.echo(review_json(review))
    else:
        show(review_text(review))
    return review.passed
