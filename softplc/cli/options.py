"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

MachineFile = Annotated[
    Path | None, typer.Option("--machine", metavar="FILE", help="Machine file. Without it, the default machine.")
]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one setting, as in control.trip_time=2s. Repeatable."),
]
