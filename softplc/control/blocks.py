"""Timers and edges in the manner of IEC 61131-3. Each is called once in every pass of the logic."""

from typing import Final

NEVER_MS: Final = 1 << 60


class Clock:
    """The scan's time, and the earliest time at which a block that was just called will change by itself."""

    def __init__(self) -> None:
        self.now_ms = 0
        self.wake_ms = NEVER_MS

    def wake_at(self, time_ms: int) -> None:
        self.wake_ms = min(self.wake_ms, time_ms)


class OnDelay:
    """TON: true once its input has been true, without a break, for the preset."""

    def __init__(self, clock: Clock, preset_ms: int) -> None:
        self.preset_ms = preset_ms
        self._clock = clock
        self._since_ms: int | None = None

    def __call__(self, enabled: bool) -> bool:
        if not enabled:
            self._since_ms = None
            return False
        if self._since_ms is None:
            self._since_ms = self._clock.now_ms
        if self.elapsed_ms >= self.preset_ms:
            return True
        self._clock.wake_at(self._since_ms + self.preset_ms)
        return False

    @property
    def elapsed_ms(self) -> int:
        return 0 if self._since_ms is None else min(self._clock.now_ms - self._since_ms, self.preset_ms)


class Blinker:
    """A square wave that starts high, while its input is true."""

    def __init__(self, clock: Clock, half_period_ms: int) -> None:
        self._half_period_ms = half_period_ms
        self._clock = clock
        self._since_ms: int | None = None

    def __call__(self, enabled: bool) -> bool:
        if not enabled:
            self._since_ms = None
            return False
        if self._since_ms is None:
            self._since_ms = self._clock.now_ms
        half_periods = (self._clock.now_ms - self._since_ms) // self._half_period_ms
        self._clock.wake_at(self._since_ms + (half_periods + 1) * self._half_period_ms)
        return half_periods % 2 == 0


class RisingEdge:
    """R_TRIG, except that an input already true in the first call counts as held, not as an edge."""

    def __init__(self) -> None:
        self.was_on = True

    def __call__(self, on: bool) -> bool:
        rose = on and not self.was_on
        self.was_on = on
        return rose
