"""The ultrasonic sensor above the hopper. Every figure here is assumed."""

import math
from random import Random
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.settings.plant import PlantSettings
from softplc.machine.signals import LEVEL_EMPTY_UA, LEVEL_FULL_UA, LEVEL_UA_PER_PCT

PING_MS: Final = 50
_QUIET_SHARE: Final = 0.2
_TUMBLES_FROM_PCT: Final = 10.0


@mypyc_attr(serializable=True)
class LevelSensor:
    def __init__(self, settings: PlantSettings, random: Random) -> None:
        self._noise_pct = settings.level_noise_pct
        self._lost_share = settings.lost_echoes_pct / 100
        self._random = random
        self._spare = math.nan

    def ping_ua(self, level_pct: float, cutters_turning: bool) -> int:
        noise_share = _QUIET_SHARE
        if cutters_turning:
            chance = self._random.random()
            if chance < self._lost_share:  # no echo reads empty; one off a flying piece reads full
                return LEVEL_EMPTY_UA if chance < self._lost_share / 2 else LEVEL_FULL_UA
            noise_share += (1 - _QUIET_SHARE) * min(1.0, level_pct / _TUMBLES_FROM_PCT)
        reading_pct = level_pct + self._normal() * (self._noise_pct * noise_share)
        return LEVEL_EMPTY_UA + round(min(max(reading_pct, 0.0), 100.0) * LEVEL_UA_PER_PCT)

    def _normal(self) -> float:
        """Box and Muller's method, which yields two at a time. Python promises only `random()` to stay as it is."""
        spare, self._spare = self._spare, math.nan
        if not math.isnan(spare):
            return spare
        angle_rad = self._random.random() * math.tau
        radius = math.sqrt(-2 * math.log(1 - self._random.random()))
        self._spare = math.sin(angle_rad) * radius
        return math.cos(angle_rad) * radius
