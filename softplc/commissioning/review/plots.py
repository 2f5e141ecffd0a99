"""The review's two plots: the torque that there is, and the torque that polymers need."""

import math
from collections.abc import Iterator
from typing import Final

from softplc.commissioning.review import Review
from softplc.commissioning.review.figures import is_promised
from softplc.commissioning.review.torque import edge_areas_mm2
from softplc.pages import Html, Line, plot, tag
from softplc.pages.plot import Scale, label, stroke, svg

_WIDTH, _HEIGHT = 1040, 352
_LEFT, _RIGHT, _TOP, _BOTTOM = 48, 970, 24, 316
_MARGIN: Final = 0.1  # decades


def torque_plot(review: Review) -> Html:
    design, available = review.machine.review, sorted(review.available)
    promised = [(there.rpm, design.design_torque_nm * min(1, design.design_rpm / there.rpm)) for there in available]
    lines = [
        Line("Continuous", [(there.rpm, there.continuous_nm) for there in available], dots=True),
        Line("Trip", [(there.rpm, there.trip_nm) for there in available], dots=True),
        Line("Limit", [(there.rpm, there.limit_nm) for there in available], dots=True),
    ]
    if is_promised(review.machine, "review.design_torque"):
        lines.append(Line("The design's promise", promised))
    return plot(lines, "Cutter speed, rpm", "N·m")


def needs_plot(review: Review) -> Html:
    """On a logarithmic scale, since worn blades need ten times what sharp ones do."""
    lasting_nm = max(1.0, *(there.continuous_nm for there in review.available))
    trip_nm = max(1.0, *(there.trip_nm for there in review.available))
    shown_nm = [lasting_nm, trip_nm, *(need.mean_nm for needs in review.needs.values() for need in needs.values())]
    x = Scale(-0.5, len(review.needs) - 0.5, _LEFT, _RIGHT)
    y = Scale(math.log10(min(shown_nm)) - _MARGIN, math.log10(max(shown_nm)) + _MARGIN, _BOTTOM, _TOP)
    edges_mm2 = edge_areas_mm2(review.machine)
    drawing = svg(
        _WIDTH,
        _HEIGHT,
        "Each polymer's mean load against the torque available",
        _bands(y, min(lasting_nm, trip_nm), trip_nm),
        _decades(y),
        label("Mean load of a full chamber, N·m", 4, 12, style="title"),
        _names(review, x),
        (tag("g", _dots(review, blades, x, y), class_=f"pen{pen}") for pen, blades in enumerate(edges_mm2)),
    )
    keys = (
        tag("span", f"{blades.capitalize()}, {edge_mm2:g} mm²", class_=f"key pen{pen}")
        for pen, (blades, edge_mm2) in enumerate(edges_mm2.items())
    )
    return tag("figure", drawing, tag("figcaption", keys, "The bands are those of the best selector position."))


def _names(review: Review, x: Scale) -> Iterator[Html]:
    """On two lines in turn, so that a long name of the user's has room."""
    for index, polymer in enumerate(review.needs):
        yield label(polymer, x(index), _BOTTOM + 16 + 13 * (index % 2), "middle")


def _bands(y: Scale, lasting_nm: float, trip_nm: float) -> Iterator[Html]:
    lasting_px, trip_px = y(math.log10(lasting_nm)), y(math.log10(trip_nm))
    for name, tone, top_px, bottom_px in (
        ("runs", "good", lasting_px, _BOTTOM),
        ("overheats", "warn", trip_px, lasting_px),
        ("jams", "bad", _TOP, trip_px),
    ):
        if height_px := round(bottom_px - top_px, 1):
            yield tag("rect", x=_LEFT, y=top_px, width=_RIGHT - _LEFT, height=height_px, class_=f"band {tone}")
            yield label(name, _RIGHT + 6, top_px + height_px / 2 + 4, style="title")


def _decades(y: Scale) -> Iterator[Html]:
    for decade in range(math.floor(y.low), math.ceil(y.high)):
        for nm in (factor * 10**decade for factor in (1, 2, 5)):
            if y.low <= math.log10(nm) <= y.high:
                height_px = y(math.log10(nm))
                yield stroke([(_LEFT, height_px), (_RIGHT, height_px)], "grid")
                yield label(f"{nm:g}", _LEFT - 6, height_px + 3.5, "end")


def _dots(review: Review, blades: str, x: Scale, y: Scale) -> Iterator[Html]:
    for index, (polymer, needs) in enumerate(review.needs.items()):
        mean_nm = needs[blades].mean_nm
        tip = tag("title", f"{polymer}, {blades}: {mean_nm:.0f} N·m")
        yield tag("circle", tip, cx=x(index), cy=y(math.log10(mean_nm)), r=4.5)
