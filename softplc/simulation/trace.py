"""Write tags to CSV, as the run goes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Final, NamedTuple

from softplc.errors import InputError, Place, unknown
from softplc.files.document import Node
from softplc.files.kinds import Choice, Duration
from softplc.simulation.decimals import Decimals
from softplc.simulation.loop import Loop
from softplc.simulation.simulation import Simulation
from softplc.simulation.tags import SETTABLE, TAGS, Tag, observable

_VARIABLE: Final = "plc."  # what the column of a program's variable begins with
_FORMULA: Final = re.compile(r"[=@+\-\t\r]")


class Sampling(NamedTuple):
    """Unless told otherwise, every tag and variable in every scan."""

    columns: tuple[str, ...] = ()
    every_ms: int = 0


def read_sampling(folder: Path | None, columns: str | None, every: str | None) -> Sampling:
    if folder is None and (columns or every):
        raise InputError("--trace-tags and --trace-every go with --trace")
    names = [name.strip() for name in columns.split(",")] if columns else []
    kind, option = Choice("tag", TAGS), Place("--trace-tags")
    chosen = (name if name.startswith(_VARIABLE) else Node(name, option).read(kind) for name in names)
    every_ms = Node(every, Place("--trace-every")).read(Duration(0.001, 86_400)) if every else 0
    return Sampling(tuple(dict.fromkeys(chosen)), every_ms)


@contextmanager
def tracing(simulation: Simulation, path: Path, sampling: Sampling | None = None) -> Iterator[None]:
    """The first row is the state at the start. Tags inside another's PLC are left empty."""
    columns, every_ms = sampling or Sampling()
    rows, due_ms = _Rows(simulation.loop, columns), simulation.now_ms

    with path.open("w", encoding="utf-8", newline="") as file:
        write = file.write

        def write_row() -> None:
            nonlocal due_ms
            loop = simulation.loop
            if loop.now_ms >= due_ms:
                due_ms += every_ms
                write(rows.row(loop))

        file.write(rows.header)
        write_row()
        simulation.observers.append(write_row)
        try:
            yield
        finally:
            simulation.observers.remove(write_row)


class _Measurement:
    """It has two of a row's pieces, from `place` on."""

    def __init__(self, place: int, tag: Tag[float]) -> None:
        self._place = place
        self._read = tag.read
        self._decimals = Decimals(tag.decimals, lead=",")
        self._value = 0.0

    def enter(self, loop: Loop, pieces: list[str]) -> None:
        value = self._read(loop)
        if value != self._value or not value:  # zero has two signs
            self._value = value
            pieces[self._place], pieces[self._place + 1] = self._decimals.parts_of(value)


class _Rows:
    """Each row is the last one with its measurements read anew.

    The other tags are read only after a change, and neighbours among them are kept joined, as one piece of the row.
    """

    def __init__(self, loop: Loop, columns: Sequence[str]) -> None:
        tags = [TAGS[name] for name in columns or TAGS if name in TAGS]
        self._visible = set(observable(loop))
        self._variables = _chosen_variables(loop, columns)
        names = ["time", *(tag.name for tag in tags), *(_VARIABLE + name for name in self._variables)]
        self.header = ",".join(map(_quoted, names)) + "\n"
        self._time = Decimals(2 if loop.scan_ms % 10 == 0 else 3)
        self._steady: dict[int, list[Tag[Any]]] = {}
        self._measurements: list[_Measurement] = []
        place = 2
        for tag in tags:
            if _is_measured(tag):
                place += place in self._steady
                self._measurements.append(_Measurement(place, tag))
                place += 2
            else:
                self._steady.setdefault(place, []).append(tag)
        self._pieces = [""] * (place + 1) + ["\n"]
        self._revision = -1
        self._values: list[object] = []

    def row(self, loop: Loop) -> str:
        pieces = self._pieces
        pieces[0], pieces[1] = self._time.parts_of(loop.now_ms / 1000)
        for measurement in self._measurements:
            measurement.enter(loop, pieces)
        if loop.revision != self._revision:
            self._revision = loop.revision
            for place, tags in self._steady.items():
                pieces[place] = "".join("," + self._cell(tag, loop) for tag in tags)
        if self._variables and loop.program:
            self._read_variables(loop.program.program.variables())
        return "".join(pieces)

    def _cell(self, tag: Tag[Any], loop: Loop) -> str:
        return _tag_cell(tag, tag.read(loop)) if tag in self._visible else ""

    def _read_variables(self, variables: Mapping[str, object]) -> None:
        values = [variables[name] for name in self._variables]
        if values != self._values:
            self._values = values
            self._pieces[-1] = "".join("," + _variable_cell(value) for value in values) + "\n"


def _tag_cell(tag: Tag[Any], value: object) -> str:
    if isinstance(value, bool):
        return "1" if value else "0"
    return f"{value:.{tag.decimals}f}" if isinstance(value, int | float) else str(value)


def _is_measured(tag: Tag[Any]) -> bool:
    return bool(tag.decimals) and tag.group not in SETTABLE


def _chosen_variables(loop: Loop, columns: Sequence[str]) -> list[str]:
    known = {(_VARIABLE + name).casefold(): name for name in (loop.program.program.variables() if loop.program else ())}
    asked = [name for name in columns if name not in TAGS]
    for name in asked:
        if name.casefold() not in known:
            raise unknown("variable", name, known).at(Place("--trace-tags"))
    return [known[name.casefold()] for name in asked] if columns else list(known.values())


def _variable_cell(value: object) -> str:
    """A spreadsheet must not take a text for a formula."""
    if isinstance(value, int | float):
        return str(int(value) if isinstance(value, bool) else value)
    return _quoted(f"'{value}" if _FORMULA.match(str(value)) else str(value))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,"\r\n]', text) else text
