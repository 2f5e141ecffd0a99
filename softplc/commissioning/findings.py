"""What a check finds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Final, Literal

Level = Literal["error", "warning", "note", "ok"]
LEVELS: Final[tuple[Level, ...]] = ("error", "warning", "note", "ok")


@dataclass(frozen=True)
class Finding:
    """`keys` are the settings behind it. `figures` are its message's numbers for scripts, named with their units."""

    level: Level
    name: str
    keys: tuple[str, ...]
    message: str
    remedy: str
    figures: Mapping[str, float]

    def unless(self, satisfied: bool) -> "Finding":
        """A check that is met still shows its figures."""
        return replace(self, level="ok", remedy="") if satisfied else self


def error(name: str, keys: Sequence[str], message: str, remedy: str, **figures: float) -> Finding:
    return Finding("error", name, tuple(keys), message, remedy, figures)


def warning(name: str, keys: Sequence[str], message: str, remedy: str, **figures: float) -> Finding:
    return Finding("warning", name, tuple(keys), message, remedy, figures)


def note(name: str, keys: Sequence[str], message: str, remedy: str, **figures: float) -> Finding:
    """Figures that there is nothing to judge by."""
    return Finding("note", name, tuple(keys), message, remedy, figures)


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: LEVELS.index(finding.level)))


def count(findings: Iterable[Finding], level: Level) -> int:
    return sum(finding.level == level for finding in findings)
