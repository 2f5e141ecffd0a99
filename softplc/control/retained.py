"""What the controller keeps across a restart."""

from typing import NamedTuple

from softplc.control.names import Cause


class Retained(NamedTuple):
    """`latch` is the cause of a standing emergency, or none. `panel_reset` bars a reset from the network."""

    latch: Cause = Cause.NONE
    panel_reset: bool = False
    run_ms: int = 0
    starts: int = 0
    reversals: int = 0
