"""Options and an exit status that several commands share."""

from pathlib import Path
from typing import Annotated, Final

import typer

INTERRUPTED: Final = 130  # the exit status after Ctrl-C

MachineFile = Annotated[
    Path | None, typer.Option("--machine", metavar="FILE", help="Machine file. Without it, the default machine.")
]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one setting, as in control.trip_time=2s. Repeatable."),
]
