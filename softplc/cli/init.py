"""`softplc init`."""

from pathlib import Path
from typing import Annotated

import typer


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it does not exist.")]) -> None:
    """Write a commented machine file and a first scenario to edit.

    It never overwrites a file.
    """
    from softplc.scenario.starter import write_starter

    machine_file, scenario = write_starter(folder)
    typer.echo(f"Wrote {machine_file} and {scenario}. Play it with:")
    typer.echo(f"  softplc test {_quoted(folder)} --machine {_quoted(machine_file)}")


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
