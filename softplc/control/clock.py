"""The controller's time. It stands apart from the timers to be compiled, since every scan sets it."""

from mypy_extensions import mypyc_attr

from softplc.machine.times import NEVER_MS


@mypyc_attr(serializable=True)
class Clock:
    """The scan's time, and the earliest time at which a block that was just called will change by itself."""

    def __init__(self) -> None:
        self.now_ms = 0
        self.wake_ms = NEVER_MS

    def wake_at(self, time_ms: int) -> None:
        self.wake_ms = min(self.wake_ms, time_ms)
