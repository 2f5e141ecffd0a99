"""Scans back to back, with whoever looks on after each. It stands apart from SimPy's clock to be compiled."""

from collections.abc import Callable
from typing import Any

from softplc.simulation.events import EventLog
from softplc.simulation.loop import Loop


def burst(
    loop: Loop,
    end_ms: int,
    events: EventLog,
    observers: list[Callable[[], None]],
    pending: list[Any],
    until: Callable[[], bool] | None,
) -> bool:
    """True if `until` came true."""
    waiting = len(pending)
    while loop.now_ms < end_ms and len(pending) == waiting:  # an observer may schedule something sooner
        if loop.scan() if observers or until else loop.scan_until_change(end_ms):
            events.note_changes(loop)
        for observer in observers:
            observer()
        if until is not None and until():
            return True
    return False
