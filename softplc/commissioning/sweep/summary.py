"""A sweep's runs boiled down in one pass. It keeps a tally for each cell of the page, and no run."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import Final, NamedTuple

from softplc.altivar.heat import RESET_PCT
from softplc.commissioning.review import machine_errors
from softplc.commissioning.sweep.grid import Axis, Grid
from softplc.commissioning.sweep.run import Outcome

FIGURES: Final = {
    "throughput_kg_h": "Throughput, kg/h",
    "reversals": "Reversals a run",
    "energy_wh_kg": "Energy, Wh/kg",
    "peak_heat_pct": "Peak motor heat, %",
    "peak_motor_torque_nm": "Peak motor torque, N·m",
}
_BEST_KEPT: Final = 5


class Spread:
    def __init__(self) -> None:
        self.count = 0
        self.total = 0.0
        self.low = math.inf
        self.high = -math.inf

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        self.low, self.high = min(self.low, value), max(self.high, value)

    @property
    def mean(self) -> float:
        return self.total / self.count if self.count else 0.0


class Tally:
    """Some runs taken together. Those that `latched` are never among the `passed`.

    `troubles` counts those that were not acceptable, by the reason.
    """

    def __init__(self) -> None:
        self.runs = 0
        self.passed = 0
        self.latched = 0
        self.longest_s = 0.0
        self.troubles: Counter[str] = Counter()
        self.figures = {name: Spread() for name in FIGURES}

    def add(self, outcome: Outcome, review_error: str) -> None:
        self.runs += 1
        self.passed += outcome.passed and not outcome.latched
        self.latched += outcome.latched
        self.longest_s = max(self.longest_s, outcome.duration_s)
        if trouble := review_error or _trouble(outcome):
            self.troubles[trouble] += 1
        for name, spread in self.figures.items():
            if (value := getattr(outcome, name)) is not None:
                spread.add(value)

    def __str__(self) -> str:
        latched = f"; {self.latched} ended in emergency" if self.latched else ""
        return f"{self.passed} of {self.runs} runs passed{latched}"

    @property
    def merit(self) -> tuple[float, float]:
        return round(self.figures["throughput_kg_h"].mean, 1), -self.figures["reversals"].mean


def _trouble(outcome: Outcome) -> str:
    if outcome.latched:
        return outcome.cause or outcome.state
    if not outcome.passed:
        return "failed"
    return "hot" if outcome.peak_heat_pct > RESET_PCT else ""


class Candidate(NamedTuple):
    """A point at which every seed was acceptable."""

    labels: list[str]
    tally: Tally


class Group:
    """The runs of one polymer. `cells` go by the value of the row axis and of the column axis."""

    def __init__(self) -> None:
        self.cells: defaultdict[tuple[int, int], Tally] = defaultdict(Tally)
        self.best: list[Candidate] = []

    def consider(self, candidate: Candidate) -> None:
        """Of equals, the earlier in the grid stays ahead."""
        self.best = sorted([*self.best, candidate], key=lambda each: each.tally.merit, reverse=True)[:_BEST_KEPT]


class Summary:
    """Polymers are kept apart. The first two other axes are rows and columns; any further ones are pooled."""

    def __init__(self, grid: Grid, outcomes: Iterable[tuple[int, Outcome]]) -> None:
        self.grid = grid
        polymers = next((axis for axis in grid.axes if axis.key == "material" and len(grid.axes) > 1), None)
        others = [axis for axis in grid.axes if axis is not polymers]
        self.rows = others[0] if len(others) > 1 else None
        self.columns = others[:2][-1] if others else None
        self.pooled = others[2:]
        self.whole = Tally()
        self.groups: defaultdict[str, Group] = defaultdict(Group)
        for point, runs in groupby(outcomes, key=lambda numbered: grid.point_and_seed(numbered[0])[0]):
            self._add_point(point, (outcome for _, outcome in runs), polymers)

    def _add_point(self, point: int, outcomes: Iterable[Outcome], polymers: Axis | None) -> None:
        chosen = dict(zip(self.grid.axes, self.grid.choices(point), strict=True))
        group = self.groups[self.grid.material(point) if polymers else ""]
        cell = group.cells[chosen[self.rows] if self.rows else 0, chosen[self.columns] if self.columns else 0]
        errors, own = machine_errors(self.grid.at_point(point).machine), Tally()
        for outcome in outcomes:
            for tally in (self.whole, cell, own):
                tally.add(outcome, f"{errors[0].name} error" if errors else "")
        if not own.troubles:
            group.consider(Candidate([axis.labels[index] for axis, index in chosen.items()], own))

    def advice(self, polymer: str) -> str:
        """One sentence on the best settings for a group."""
        best, subject = self.groups[polymer].best, f" for {polymer}" if polymer else ""
        if not best:
            why = "a run failed, ended in emergency or ran hot, or softplc check finds an error"
            return f"Nothing is acceptable{subject}: at every point {why}."
        labels, tally = best[0]
        pairs = zip(self.grid.axes, labels, strict=True)
        settings = [f"{axis.key}={label}" for axis, label in pairs if not (polymer and axis.key == "material")]
        kg_h, reversals = tally.figures["throughput_kg_h"].mean, tally.figures["reversals"].mean
        figures = f"{kg_h:.1f} kg/h; reversals a run: {reversals:.3g}"
        return f"Best{subject}: {', '.join(settings) or 'the scenario as it is'} ({figures})."
