"""Reports. What is named here makes any self-contained HTML page; the other modules report on scenarios."""

from softplc.scenario.report.markup import Html, badge, facts, page, section, table, tag, tiles
from softplc.scenario.report.outputs import prepare_output
from softplc.scenario.report.plot import Limit, Line, plot

__all__ = [
    "Html",
    "Limit",
    "Line",
    "badge",
    "facts",
    "page",
    "plot",
    "prepare_output",
    "section",
    "table",
    "tag",
    "tiles",
]
