"""The motor's current, as a PLC that samples it may have seen it and must have seen it."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.monitors.facts import Fact
from softplc.monitors.sight import EARLY_MS, Sight

_HYSTERESIS: Final = 0.05
_RESOLUTION_A: Final = 0.1


@mypyc_attr(serializable=True)
class Overcurrent:
    """`suspected` runs through any break that a PLC could miss. `certain` begins a reaction after the current rose."""

    def __init__(self, sight: Sight) -> None:
        self._sight = sight
        clock = sight.clock
        self.suspected, self.certain = Fact(clock), Fact(clock)
        self._near, self._over = Fact(clock), Fact(clock)

    def update(self) -> None:
        sight, current_a = self._sight, self._sight.current_a
        trip_a = sight.machine.control.trip_current_a
        release_a = trip_a * (1 - _HYSTERESIS)
        self._near.set(current_a.above(release_a - _RESOLUTION_A if self.suspected.on else trip_a - _RESOLUTION_A))
        self.suspected.set(self._near.on or (self.suspected.on and sight.lately(self._near)))
        line_a = release_a if self.certain.on else trip_a
        self._over.set(sight.running.on and current_a.above(line_a + _RESOLUTION_A))
        self.certain.set(self._over.on and (self.certain.on or sight.overdue(self._over)))
        if self.suspected.rose or self.suspected.fell or self.certain.rose or self.certain.fell:
            sight.clock.is_past(sight.clock.now_ms)  # the lines have moved, so look again

    @property
    def began_sharply(self) -> bool:
        """A current that creeps over the line gives no moment to time a PLC from."""
        return 0 <= self.certain.rose_ms - self.suspected.since_ms <= 2 * self._sight.allowance_ms

    def may_have_lasted(self, duration_ms: int) -> bool:
        return self.suspected.on and self.suspected.age_ms >= duration_ms - EARLY_MS
