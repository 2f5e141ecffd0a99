"""`softplc exercises`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from softplc.cli.options import MachineFile, Overrides
from softplc.errors import InputError, Place

if TYPE_CHECKING:
    from softplc.machine import Machine


def exercises(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="PATH", help="Exercise files or folders. Without any, the bundled ones."),
    ] = None,
    machine_file: MachineFile = None,
    overrides: Overrides = None,
) -> None:
    """Check exercise files.

    The start of each is tried on the machine.
    """
    from hmi_sim.training.library import BUNDLED_EXERCISES, exercise_files
    from softplc.machine import load_machine

    machine = load_machine(machine_file, overrides or ())
    given = paths or [BUNDLED_EXERCISES]
    files = [file for path in given for file in (exercise_files(path).values() if path.is_dir() else [path])]
    wrong = [file for file in files if not _check(file, machine)]
    raise typer.Exit(2 if wrong else 0)


def _check(path: Path, machine: "Machine") -> bool:
    from hmi_sim.training.library import try_out
    from hmi_sim.training.reader import SharedFile, read_exercise
    from hmi_sim.training.variants import Unsuited

    try:
        exercise = read_exercise(path, machine)
        try_out(exercise, machine)
        typer.echo(f"{path.name}: sets up as {exercise.id}")
    except Unsuited as reason:
        typer.echo(f"{path.name}: not offered. {reason.message}")
    except SharedFile:
        typer.echo(f"{path.name}: holds figures for the others")
    except InputError as error:
        typer.echo(f"error: {error.at(Place(str(path)))}", err=True)
        return False
    return True
