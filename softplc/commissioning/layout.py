"""What the check and sweep pages add to the shared report's look."""

from typing import Final

from softplc.commissioning.findings import Finding
from softplc.pages import Html, tag

_TONES: Final = {"error": "bad", "warning": "warn", "note": "quiet"}
STYLE: Final = tag(
    "style",
    Html("""
.across { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)); gap: 0 1.5rem; }
.across th.number, .wraps th.number { white-space: normal; }
.across td { padding-block: 0.15rem; }
.across svg { overflow: visible; }
.across svg text { font-size: 14px; } /* the plot is drawn at two thirds of its size */
.needs td { padding: 0.12rem 0.35rem; white-space: nowrap; }
.strip { display: inline-flex; gap: 1px; font-size: 0.7rem; text-align: center; }
.strip span { width: 1.15rem; padding: 0.1rem 0; color: var(--tone); background: var(--tint); }
.strip .warn { font-style: italic; background: #f9dc9c; }
.strip .bad { text-decoration: line-through; }
rect.band { fill: var(--tint); }
"""),
)


def side_by_side(*parts: object) -> Html:
    return tag("div", parts, class_="across")


def callout(finding: Finding) -> Html:
    return tag(
        "div",
        tag("b", f"{finding.level.capitalize()}: {finding.name} "),
        bool(finding.keys) and tag("code", ", ".join(finding.keys), class_="note"),
        tag("div", finding.message),
        tag("div", tag("b", "Remedy. "), finding.remedy),
        class_=f"callout {_TONES[finding.level]}",
    )
