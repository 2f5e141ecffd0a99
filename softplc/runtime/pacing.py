"""Keeping time. Deadlines are absolute and the clock is monotonic, so nothing drifts or jumps."""

import math
import time
from collections import Counter
from itertools import accumulate
from typing import Final

clock_s: Final = time.perf_counter  # time.monotonic ticks only every 16 ms on Windows

_CATCH_UP_SPEED: Final = 2
_MOST_ARREARS_S: Final = 1.0


class Lateness:
    """How late the scans began, to two figures, in constant memory."""

    def __init__(self) -> None:
        self._counts: Counter[float] = Counter()
        self.scans = 0
        self.worst_ms = 0.0

    def record(self, late_s: float) -> None:
        late_ms = max(late_s, 0) * 1000
        self._counts[float(f"{late_ms:.2g}")] += 1
        self.scans += 1
        self.worst_ms = max(self.worst_ms, late_ms)

    def percentile_ms(self, percent: float) -> float:
        values = sorted(self._counts)
        totals = accumulate(self._counts[value] for value in values)
        rank = self.scans * percent / 100
        return next((value for value, total in zip(values, totals, strict=True) if total >= rank), 0.0)

    def __str__(self) -> str:
        return (
            f"{self.scans} scans, late by {self.percentile_ms(50):g} ms at the median, "
            f"{self.percentile_ms(99):g} ms at p99 and {self.worst_ms:.1f} ms at worst"
        )


class ScanClock:
    """For a controller: a scan that was missed is skipped, and its timers see the true time."""

    def __init__(self, period_ms: int) -> None:
        self.lateness = Lateness()
        self.late_s = 0.0
        self.missed = 0
        self.period_s = period_ms / 1000
        self._period_ms = period_ms
        self._origin_s = clock_s()
        self._tick = 0

    def now_ms(self) -> int:
        return int((clock_s() - self._origin_s) * 1000)

    def skip_to_now(self) -> None:
        """So that the time taken to start up counts as no lateness."""
        self._tick = self.now_ms() // self._period_ms

    def wait(self) -> int:
        """Sleep until the next scan is due, and give its time in ms."""
        due = self._tick + 1
        deadline_s = self._origin_s + due * self.period_s
        time.sleep(max(deadline_s - clock_s(), 0))
        self.late_s = max(clock_s() - deadline_s, 0)
        self.lateness.record(self.late_s)
        self._tick = due + int(self.late_s / self.period_s)
        self.missed += self._tick - due
        return self._tick * self._period_ms

    def midway_after_s(self, time_s: float) -> float:
        """The next instant half-way between two scans. Inputs read then are fresh, and delay no scan."""
        ticks = math.floor((time_s - self._origin_s) / self.period_s - 0.5)
        return self._origin_s + (ticks + 1.5) * self.period_s


class Pacer:
    """For a simulation: no step is skipped. It catches up gently, so that a PLC can answer between steps."""

    def __init__(self, now_ms: int = 0) -> None:
        self.worst_late_s = 0.0
        self._now_ms = now_ms
        self._woke_s = clock_s()
        self._origin_s = self._woke_s - now_ms / 1000

    def wait_for(self, now_ms: int) -> None:
        """Sleep until real time has caught up with the simulation's."""
        deadline_s = self._origin_s + now_ms / 1000
        earliest_s = self._woke_s + (now_ms - self._now_ms) / 1000 / _CATCH_UP_SPEED
        time.sleep(max(max(deadline_s, earliest_s) - clock_s(), 0))
        self._now_ms, self._woke_s = now_ms, clock_s()
        late_s = self._woke_s - deadline_s
        self.worst_late_s = max(self.worst_late_s, late_s)
        if late_s > _MOST_ARREARS_S:  # the computer slept: that time never happened
            self._origin_s += late_s
