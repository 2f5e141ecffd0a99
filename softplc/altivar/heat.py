"""The drive's two I²t models: of its motor and of itself."""

import math
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.settings.drive import DriveSettings

TRIP_PCT: Final = 118.0
RESET_PCT: Final = 100.0
# Derived: from its rated state the drive bears 150 % for the 60 s of its data sheet.
_DRIVE_TIME_MS: Final = 60_000 / math.log((225 - 100) / (225 - TRIP_PCT))


@mypyc_attr(serializable=True)
class Heat:
    """100 % is the state reached at the permitted current. A power cycle forgets it."""

    def __init__(self, settings: DriveSettings) -> None:
        self._rated_a2 = math.pow(settings.size.rated_current_a, 2)
        self._standstill_cooling = settings.standstill_cooling_pct / 100
        self._full_cooling_hz, self._motor_time_ms = settings.full_cooling_hz, settings.thermal_time_ms
        self.motor_pct = 0.0
        self.drive_pct = 0.0
        self.drive_peak_pct = 0.0

    def step(self, dt_ms: int, mean_square_a2: float, frequency_hz: float, thermal_current_a: float) -> None:
        # The fan is on the motor's shaft, so a slow motor bears less.
        standstill = self._standstill_cooling
        cooling = min(1.0, standstill + (1 - standstill) * abs(frequency_hz) / self._full_cooling_hz)
        motor_goal_pct = 100 * mean_square_a2 / math.pow(thermal_current_a * cooling, 2.0)
        drive_goal_pct = 100 * mean_square_a2 / self._rated_a2
        self.motor_pct += (motor_goal_pct - self.motor_pct) * dt_ms / (self._motor_time_ms + dt_ms)
        self.drive_pct += (drive_goal_pct - self.drive_pct) * dt_ms / (_DRIVE_TIME_MS + dt_ms)
        if self.drive_pct > self.drive_peak_pct:
            self.drive_peak_pct = self.drive_pct
