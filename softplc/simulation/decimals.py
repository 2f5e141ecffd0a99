"""Write a measurement to so many decimals, quickly."""

import math
from typing import Final

_ENDINGS: Final = {width: [f"{number:0{width}}" for number in range(10**width)] for width in (1, 2, 3)}
# Up to so many units of the last decimal, a product's rounding error stays well under the margin.
_MOST_UNITS: Final = 100_000_000_000
_TIE_MARGIN: Final = 1e-3
_MOST_BEGINNINGS: Final = 1000


class Decimals:
    """Gives the very text that `%f` gives, after `lead`. That is slow, and so is joining it.

    So it comes in two parts, and while a value moves little only the ending is swapped.
    """

    def __init__(self, decimals: int, lead: str = "") -> None:
        self._lead = lead
        self._pattern = f"{lead}%.{decimals}f"
        self._units_in_one: int = 10**decimals
        self._width = min(decimals, 3)
        self._endings = _ENDINGS[self._width]
        self._beginning = ""
        self._beginning_units = _MOST_UNITS
        self._known_beginnings: dict[int, str] = {}  # a rippling value comes back to the same few

    def parts_of(self, value: float) -> tuple[str, str]:
        near_units = value * self._units_in_one + 0.5
        if not (near_units < _MOST_UNITS and math.copysign(1.0, value) > 0):
            return self._pattern % value, ""
        units = int(near_units)
        if not _TIE_MARGIN < near_units - units < 1 - _TIE_MARGIN:
            return self._pattern % value, ""
        ending = units - self._beginning_units
        if not 0 <= ending < len(self._endings):
            ending = units % len(self._endings)
            self._begin_at(units - ending)
        return self._beginning, self._endings[ending]

    def _begin_at(self, units: int) -> None:
        """In millionths, 14375000 begins with `14.375`."""
        known = self._known_beginnings
        beginning = known.get(units)
        if beginning is None:
            if len(known) == _MOST_BEGINNINGS:
                known.clear()
            whole, part = units // self._units_in_one, units % self._units_in_one
            beginning = known[units] = f"{self._lead}{whole}.{str(self._units_in_one + part)[1 : -self._width]}"
        self._beginning, self._beginning_units = beginning, units
