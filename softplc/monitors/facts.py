"""Facts with a past, and measured values. Asking one a question also notes when its answer would change.

So the monitors can sleep until a wire changes, a deadline comes or a value crosses a line that somebody asked about.
"""

import math

from mypy_extensions import mypyc_attr

from softplc.machine.times import LONG_AGO_MS, NEVER_MS


@mypyc_attr(serializable=True)
class Clock:
    def __init__(self) -> None:
        self.now_ms = LONG_AGO_MS
        self.wake_ms = LONG_AGO_MS

    def is_past(self, time_ms: int) -> bool:
        if self.now_ms > time_ms:
            return True
        self.wake_ms = min(self.wake_ms, time_ms + 1)
        return False


@mypyc_attr(serializable=True)
class Fact:
    """`rose` and `fell` hold for one look. `before_ms` is how long it had been otherwise."""

    def __init__(self, clock: Clock, on: bool = False) -> None:
        self._clock = clock
        self.on = on
        self.rose = False
        self.fell = False
        self.since_ms = LONG_AGO_MS
        self.rose_ms = LONG_AGO_MS
        self.before_ms = NEVER_MS

    def set(self, on: bool) -> None:
        self.rose = on and not self.on
        self.fell = self.on and not on
        if on != self.on:
            self.on = on
            self.before_ms = self.age_ms
            self.since_ms = self._clock.now_ms
            if on:
                self.rose_ms = self.since_ms

    def mark(self, time_ms: int) -> None:
        """For what happens in an instant, and is never on."""
        self.since_ms = self.rose_ms = time_ms

    @property
    def age_ms(self) -> int:
        return self._clock.now_ms - self.since_ms

    def longer_than(self, duration_ms: int) -> bool:
        return self.on and self._clock.is_past(self.since_ms + duration_ms)

    def within(self, duration_ms: int) -> bool:
        """Whether it was on at any time in the last so long."""
        return self.on or not self._clock.is_past(self.since_ms + duration_ms)

    def rose_within(self, duration_ms: int) -> bool:
        return not self._clock.is_past(self.rose_ms + duration_ms)


@mypyc_attr(serializable=True)
class Gauge:
    """No answer given since `set` changes while the value stays over `low` and up to `high`."""

    def __init__(self) -> None:
        self.value = 0.0
        self.low = 0.0
        self.high = 0.0

    def set(self, value: float) -> None:
        self.value, self.low, self.high = value, -math.inf, math.inf

    def above(self, line: float) -> bool:
        if self.value > line:
            self.low = max(self.low, line)
            return True
        self.high = min(self.high, line)
        return False
