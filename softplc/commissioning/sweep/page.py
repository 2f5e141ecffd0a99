"""A sweep as one HTML page: which settings are acceptable, and how each figure moves with them."""

from collections.abc import Iterator
from typing import Final

from softplc.altivar.heat import TRIP_PCT
from softplc.commissioning.layout import STYLE, side_by_side
from softplc.commissioning.sweep.grid import Axis
from softplc.commissioning.sweep.summary import FIGURES, Group, Summary, Tally
from softplc.pages import Html, Limit, Line, badge, facts, page, plot, section, table, tag, tiles
from softplc.pages.markup import Tone
from softplc.simulation import Load, Set

_MOST_LINES: Final = 6
_MOST_NAMES: Final = 12
_DODGE: Final = 0.05  # of a column, so that equal lines do not hide each other
_SETTLED_TIME_CONSTANTS: Final = 3
_LIMITS: Final = {"peak_heat_pct": [Limit("the drive trips", TRIP_PCT)]}


def sweep_page(summary: Summary) -> str:
    whole = summary.whole
    acceptable = whole.runs - whole.troubles.total()
    return page(
        f"Sweep: {summary.grid.base.name}",
        STYLE,
        tiles(
            (whole.runs, "runs", "quiet"),
            (whole.passed, "passed", "good" if whole.passed == whole.runs else "warn"),
            (whole.latched, "ended in emergency", "bad" if whole.latched else "quiet"),
            (acceptable, "acceptable", "good" if acceptable else "bad"),
        ),
        (
            tag("p", summary.advice(polymer), class_=f"callout {'good' if group.best else 'bad'}")
            for polymer, group in summary.groups.items()
        ),
        tag(
            "p",
            "A run is acceptable if it passes, does not end in emergency and keeps the motor's heat within 100 %, and "
            "if softplc check finds no error in its settings. The best settings are acceptable with every seed, and "
            "shred the most.",
            class_="note",
        ),
        _heat_caveat(summary),
        (section(polymer or _polymers(summary), _group(summary, group)) for polymer, group in summary.groups.items()),
        section("What was run", _inputs(summary)),
        subtitle=summary.grid.base.machine.project.heading(summary.grid.base.path.name),
    )


def _heat_caveat(summary: Summary) -> Html | None:
    settled_s = _SETTLED_TIME_CONSTANTS * summary.grid.base.machine.drive.thermal_time_ms / 1000
    if summary.whole.longest_s >= settled_s:
        return None
    caveat = (
        f"The longest run lasts {summary.whole.longest_s:.0f} s, but the motor's heat takes about {settled_s:.0f} s to "
        "settle. Try the best settings in a longer scenario before you trust them for a shift."
    )
    return tag("p", caveat, class_="callout warn")


def _polymers(summary: Summary) -> str:
    """Those that the scenario itself names."""
    actions = [step.action for step in summary.grid.base.steps]
    named = [action.material for action in actions if isinstance(action, Load)]
    named += [str(action.values.get("conveyor_material", "")) for action in actions if isinstance(action, Set)]
    varied = any(axis.key == "material" for axis in summary.grid.axes)
    return ("" if varied else ", ".join(filter(None, dict.fromkeys(named)))) or "Results"


def _group(summary: Summary, group: Group) -> Iterator[Html]:
    if summary.columns:
        yield tag("h3", f"Mean throughput in kg/h, by {_title(summary.columns)}")
        yield _map(summary, summary.columns, group)
    if group.best:
        yield tag("h3", "Best settings")
        yield _best(summary, group)
    if summary.columns:
        yield side_by_side(_plot(summary, summary.columns, group, name) for name in FIGURES)
        pooled = "".join(f" and {axis.key}" for axis in summary.pooled)
        yield tag("p", f"Dots are means over seeds{pooled}; whiskers span all those runs.", class_="note")


def _title(axis: Axis) -> str:
    return "selector position" if axis.key == "selector" else axis.key


def _names(axis: Axis | None) -> list[str]:
    return [axis.kind.show(value) for value in axis.values] if axis else [""]


def _column_names(summary: Summary, columns: Axis) -> list[str]:
    """A selector position is a speed, unless the sweep changes what it stands for."""
    if columns.key != "selector" or any(axis.key == "control.selector_rpm" for axis in summary.grid.axes):
        return _names(columns)
    speeds_rpm = summary.grid.base.machine.control.selector_rpm
    return [f"{position}: {speeds_rpm[position - 1]:.0f} rpm" for position in columns.values]


def _map(summary: Summary, columns: Axis, group: Group) -> Html:
    names = _column_names(summary, columns)
    rows = (
        [tag("b", name), *(_cell(group.cells[row, column]) for column in range(len(names)))]
        for row, name in enumerate(_names(summary.rows))
    )
    return table([_title(summary.rows) if summary.rows else "", *names], rows, numeric=range(1, len(names) + 1))


def _cell(tally: Tally) -> Html:
    """Green is acceptable without a reversal, amber with some, and red is not."""
    reversals = tally.figures["reversals"].mean
    tone: Tone = "bad" if tally.troubles else "warn" if reversals else "good"
    remark = f"reverses {reversals:.3g}×" if reversals else "acceptable"
    for trouble, runs in tally.troubles.most_common(1):
        remark = f"{trouble} {runs}/{tally.runs}"
    figure = tag("b", f"{tally.figures['throughput_kg_h'].mean:.1f}")
    return tag("div", figure, tag("br"), badge(remark, tone))


def _best(summary: Summary, group: Group) -> Html:
    headings = [*(axis.key for axis in summary.grid.axes), *FIGURES.values()]
    rows = ([*labels, *(f"{spread.mean:.1f}" for spread in tally.figures.values())] for labels, tally in group.best)
    return tag("div", table(headings, rows, numeric=range(len(summary.grid.axes), len(headings))), class_="wraps")


def _plot(summary: Summary, columns: Axis, group: Group, figure: str) -> Html:
    """With more rows than there are pens, an even choice of them."""
    row_names, names = _names(summary.rows), _names(columns)
    shown = {round(step * (len(row_names) - 1) / (_MOST_LINES - 1)) for step in range(_MOST_LINES)}
    lines = []
    for index, row in enumerate(sorted(shown)):
        aside = (index - (len(shown) - 1) / 2) * _DODGE
        spreads = [(column + aside, group.cells[row, column].figures[figure]) for column in range(len(names))]
        means = [(x, spread.mean) for x, spread in spreads if spread.count]
        ranges = [(x, spread.low, spread.high) for x, spread in spreads if spread.count]
        lines.append(Line(row_names[row], means, dots=True, spread=ranges))
    every = -(-len(names) // _MOST_NAMES)
    x_names = ["" if column % every else name for column, name in enumerate(names)]
    return plot(lines, _title(columns), FIGURES[figure], _LIMITS.get(figure, ()), x_names)


def _inputs(summary: Summary) -> Html:
    grid = summary.grid
    varied = {axis.key.removesuffix(".id"): ", ".join(axis.labels) for axis in grid.axes}
    fixed = [(key, value) for key, value in grid.base.machine.changes if key.removesuffix(".id") not in varied]
    seeds = " to ".join(map(str, sorted({grid.seeds[0], grid.seeds[-1]})))
    return facts([*varied.items(), ("seeds", seeds), *fixed])
