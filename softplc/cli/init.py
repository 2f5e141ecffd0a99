"""`softplc init`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it does not exist.")],
    suite: Annotated[bool, typer.Option("--suite", help="Also copy the bundled scenarios to DIR/suite.")] = False,
    examples: Annotated[
        bool,
        typer.Option("--examples", help="Also write worked machines, programs and exercises to DIR/examples."),
    ] = False,
) -> None:
    """Write a machine file and a first scenario to edit.

    It never overwrites a file.
    """
    from softplc.scenario.files import MACHINE_FILE
    from softplc.scenario.starter import write_starter

    written = write_starter(folder, suite, examples)
    copies = Counter(path.parent for path in written if path.parent != folder)
    named = [str(path) for path in written if path.parent == folder]
    named += [f"{count} files in {place}" for place, count in copies.items()]
    typer.echo(f"Wrote {', '.join(named)}. To play the scenarios there:")
    typer.echo(f"  softplc test {_quoted(folder)} --machine {_quoted(folder / MACHINE_FILE)}")


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
