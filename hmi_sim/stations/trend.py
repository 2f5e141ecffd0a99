"""The last minutes of current, speed and level, and the throughput that follows from the output."""

from collections import deque
from itertools import takewhile
from typing import Final

from hmi_sim.stations.reading import Reading

Row = tuple[float, float | None, float | None, float | None]

PERIOD_S: Final = 0.2
KEPT_S: Final = 600
_THROUGHPUT_OVER_S: Final = 5


class Trend:
    """`edition` changes whenever the rows are replaced, so that a viewer knows to start afresh."""

    def __init__(self) -> None:
        self.rows: deque[Row] = deque(maxlen=round(KEPT_S / PERIOD_S))
        self.edition = 0
        self._output: deque[tuple[float, float]] = deque(maxlen=round(_THROUGHPUT_OVER_S / PERIOD_S))

    def sample(self, reading: Reading) -> None:
        if self.rows and reading.time_s < self.rows[-1][0] + PERIOD_S - 1e-6:
            return
        current_a, rpm, level_pct = map(_tenths, (reading.from_drive("motor_current"), reading.rpm, reading.level_pct))
        self.rows.append((round(reading.time_s, 2), current_a, rpm, level_pct))
        if "output_kg" in reading.tags:
            self._output.append((reading.time_s, reading.tags["output_kg"]))
        else:
            self._output.clear()

    def after(self, time_s: float) -> list[Row]:
        return list(takewhile(lambda row: row[0] > time_s, reversed(self.rows)))[::-1]

    def start_from(self, rows: tuple[Row, ...]) -> None:
        self.rows.clear()
        self.rows.extend(rows)
        self._output.clear()
        self.edition += 1

    @property
    def kg_per_hour(self) -> float | None:
        if not self._output:
            return None
        (first_s, first_kg), (last_s, last_kg) = self._output[0], self._output[-1]
        return max(3600 * (last_kg - first_kg) / (last_s - first_s), 0) if last_s > first_s else 0


def _tenths(value: float | None) -> float | None:
    return None if value is None else round(value, 1)
