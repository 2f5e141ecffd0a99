"""What every check writes alike, for the terminal and as JSON."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any, Final

from rich.console import Console, JustifyMethod, RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from softplc.commissioning.findings import LEVELS, Finding
from softplc.pages.markup import printable

JSON_FORMAT: Final = 1
_STYLES: Final = {"error": "bold red", "warning": "bold yellow", "note": "bold", "ok": "green"}


def show(parts: Iterable[RenderableType], stderr: bool = False) -> None:
    console = Console(stderr=stderr, highlight=False)
    console.width = min(console.width, 120) if console.is_terminal else 1000  # a log keeps each sentence on one line
    for part in parts:
        console.print(part)


def findings_json(passed: bool, findings: Iterable[Finding], **rest: object) -> str:
    whole = {"format": JSON_FORMAT, "passed": passed, "findings": [asdict(finding) for finding in findings], **rest}
    return json.dumps(_rounded(whole), indent=2)


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return round(value, 3) if isinstance(value, float) else value


def findings_text(findings: Sequence[Finding]) -> Iterator[RenderableType]:
    for finding in sorted(findings, key=lambda finding: LEVELS.index(finding.level), reverse=True):
        keys = f" ({', '.join(finding.keys)})" if finding.keys and finding.remedy else ""
        yield Text.assemble("\n", (finding.level, _STYLES[finding.level]), " ", (finding.name, "bold"), (keys, "dim"))
        yield _indented(finding.message)
        if finding.remedy:
            yield _indented(f"Remedy: {finding.remedy}")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def plain_table(
    headings: Iterable[str], rows: Iterable[Iterable[str | Text]], justify: JustifyMethod = "left"
) -> Table:
    columns = (Column(plain_text(heading), justify=justify) for heading in headings)
    table = Table(*columns, box=None, pad_edge=False, header_style="dim")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else plain_text(cell) for cell in row))
    return table


def _indented(text: str) -> RenderableType:
    return Padding(plain_text(text), (0, 0, 0, 2), expand=False)


def plain_text(text: str, style: str = "") -> Text:
    """Never read as markup: a part's id is the user's."""
    return Text(printable(text), style)
