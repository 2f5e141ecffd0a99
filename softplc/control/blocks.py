"""Timers and edges in the manner of IEC 61131-3. Each is called once in every pass of the logic."""

from abc import ABC, abstractmethod
from typing import Final

from softplc.control.clock import Clock


class _Timer(ABC):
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
        return self._output(self._since_ms)

    @abstractmethod
    def _output(self, since_ms: int) -> bool: ...


class OnDelay(_Timer):
    """TON: true once its input has been true, without a break, for the preset."""

    def _output(self, since_ms: int) -> bool:
        if self._clock.now_ms - since_ms >= self.preset_ms:
            return True
        self._clock.wake_at(since_ms + self.preset_ms)
        return False

    @property
    def elapsed_ms(self) -> int:
        return 0 if self._since_ms is None else min(self._clock.now_ms - self._since_ms, self.preset_ms)


class Blinker(_Timer):
    """While its input is true: on for the preset, off for the preset, and so on."""

    def _output(self, since_ms: int) -> bool:
        flips = (self._clock.now_ms - since_ms) // self.preset_ms
        self._clock.wake_at(since_ms + (flips + 1) * self.preset_ms)
        return flips % 2 == 0


class RetentiveDelay:
    """TONR: true while its input is, once that has been true for the preset in all. `keep` holds the count between."""

    def __init__(self, clock: Clock, preset_ms: int) -> None:
        self.preset_ms = preset_ms
        self._clock = clock
        self._counted_ms = 0
        self._since_ms: int | None = None

    def __call__(self, enabled: bool, keep: bool) -> bool:
        now_ms = self._clock.now_ms
        self._counted_ms = self.elapsed_ms if enabled or keep else 0
        self._since_ms = now_ms if enabled else None
        if enabled and self._counted_ms < self.preset_ms:
            self._clock.wake_at(now_ms + self.preset_ms - self._counted_ms)
        return enabled and self._counted_ms >= self.preset_ms

    @property
    def elapsed_ms(self) -> int:
        running_ms = 0 if self._since_ms is None else self._clock.now_ms - self._since_ms
        return min(self._counted_ms + running_ms, self.preset_ms)


class RisingEdge:
    """R_TRIG, except that an input already true in the first call counts as held, not as an edge."""

    def __init__(self) -> None:
        self.was_on = True

    def __call__(self, on: bool) -> bool:
        rose = on and not self.was_on
        self.was_on = on
        return rose


TIMERS: Final = (OnDelay, RetentiveDelay, Blinker)
