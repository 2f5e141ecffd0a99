"""The sweep's CSV file, which is also all that a later sweep needs to resume."""

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, Final

from softplc.commissioning.sweep.grid import Fingerprint, Grid
from softplc.commissioning.sweep.run import Outcome, measure
from softplc.errors import InputError, Place
from softplc.files.atomic import draft_of

SWEEP_FORMAT: Final = 2
_REPLAYED_TO_UPGRADE: Final = 6
_ID: Final = re.compile(r"v(\d{1,6})-(.*)")
_FORMULA: Final = re.compile(r"[=@]|[+-](?![\d.]+$)")
_WAY_OUT: Final = "name another file with --out, or delete this one to start afresh"
_CHANGED: Final = Fingerprint(
    grid="other --vary values or --seeds",
    scenario="another scenario",
    machine="another machine, other settings or another program",
)


class Results:
    """Rows go to the file in order. One that finishes early waits in memory for its turn, or for the end."""

    def __init__(self, path: Path, grid: Grid, file: BinaryIO, first_format: bool = False) -> None:
        self.in_order = 0
        self._path = path
        self._grid = grid
        self._file = file
        self._early: dict[int, Outcome] = {}
        self._size = 0
        self._labels = [[_as_text(label) for label in axis.labels] for axis in grid.axes]
        self._id = "-".join([f"v{SWEEP_FORMAT}", *grid.fingerprint])
        self._first_id = "-".join(["v1", *grid.fingerprint[:2], ""]) if first_format else None
        self._header = [*(axis.key for axis in grid.axes), "seed", *Outcome._fields, "sweep"]

    def __len__(self) -> int:
        return self.in_order + len(self._early)

    def has(self, number: int) -> bool:
        return number < self.in_order or number in self._early

    def add(self, number: int, outcome: Outcome) -> None:
        self._early[number] = outcome
        while self.in_order in self._early:
            self._write_row(self.in_order)
            self.in_order += 1

    def outcomes(self) -> Iterator[tuple[int, Outcome]]:
        """Each run in the file, with its number."""
        self._file.seek(0)
        self._file.readline()
        for line_number, line in enumerate(self._file, start=2):
            if line.endswith(b"\n") and line.strip():  # a crash may have cut the last one short
                yield self._read_row(line, Place(str(self._path), line_number))

    def resume(self) -> None:
        """Nothing is changed until the whole file has proved to be this sweep's."""
        self._file.seek(0)
        first_line = self._file.readline()
        is_cut = not first_line.endswith(b"\n") and _encode(self._header).startswith(first_line)
        if is_cut or (_is_a_header(first_line) and not self._file.read(1)):  # it holds no run that could be lost
            self._file.truncate(0)
            self._write(self._header)
            return
        self.check_header(first_line)
        self._size = len(first_line)
        for number, outcome in self.outcomes():
            if number == self.in_order and not self._early:
                self.in_order, self._size = number + 1, self._file.tell()
            elif number >= self.in_order:
                self._early[number] = outcome
        self._file.truncate(self._size)
        if self.in_order in self._early:
            self.add(self.in_order, self._early[self.in_order])

    def check_header(self, line: bytes) -> None:
        if not line.endswith(b"\n") or _decode(line) != self._header:
            whose = f"a sweep with {_CHANGED.grid}" if _is_a_header(line) else "something else"
            raise InputError(f"this file holds {whose}; {_WAY_OUT}", Place(str(self._path)))

    def write_early_rows(self) -> None:
        for number in sorted(self._early):
            self._write_row(number)

    def _write_row(self, number: int) -> None:
        point, seed = self._grid.point_and_seed(number)
        settings = [labels[index] for labels, index in zip(self._labels, self._grid.choices(point), strict=True)]
        self._write([*settings, str(seed), *self._early[number].cells(), self._id])
        del self._early[number]

    def _write(self, cells: Iterable[str]) -> None:
        if self._file.seek(0, os.SEEK_END) != self._size:
            raise InputError("another program is writing to this file", Place(str(self._path)))
        self._size += self._file.write(_encode(cells))
        self._file.flush()

    def _read_row(self, line: bytes, place: Place) -> tuple[int, Outcome]:
        cells, axes = _decode(line), len(self._labels)
        self._check_id(cells[-1], place)
        try:
            point = 0
            for labels, cell in zip(self._labels, cells[:axes], strict=True):
                point = point * len(labels) + labels.index(cell)
            number = point * len(self._grid.seeds) + self._grid.seeds.index(int(cells[axes]))
            return number, Outcome.from_cells(cells[axes + 1 : -1])
        except (ValueError, IndexError):
            raise InputError("this row is damaged; delete it, and it will be run again", place) from None

    def _check_id(self, cell: str, place: Place) -> None:
        if cell == self._id or (self._first_id and cell.startswith(self._first_id)):
            return
        parts = _ID.fullmatch(cell)
        if parts and int(parts[1]) > SWEEP_FORMAT:
            raise InputError(f"format {parts[1]} needs a newer softplc; this one reads up to {SWEEP_FORMAT}", place)
        theirs = parts[2].split("-") if parts else []
        for what, ours, other in zip(_CHANGED, self._grid.fingerprint, theirs, strict=False):
            if ours != other and len(ours) == len(other):
                raise InputError(f"these runs were made with {what}; {_WAY_OUT}", Place(place.source))
        raise InputError("this row is damaged; delete it, and it will be run again", place)


@contextmanager
def open_results(path: Path, grid: Grid) -> Iterator[Results]:
    """However the block ends, every finished run is in the file afterwards."""
    if _is_in_first_format(path):
        _upgrade(path, grid)
    with path.open("a+b") as file:
        results = Results(path, grid, file)
        results.resume()
        try:
            yield results
        finally:
            results.write_early_rows()


def _is_a_header(line: bytes) -> bool:
    return b",seed,passed," in b"," + line


def _is_in_first_format(path: Path) -> bool:
    with path.open("a+b") as file:
        file.seek(0)
        file.readline()
        return _decode(next(filter(bytes.strip, file), b""))[-1].startswith("v1-")


def _upgrade(path: Path, grid: Grid) -> None:
    """Only the release that wrote it can check its digest of the machine, so some of its runs are played again."""
    with path.open("rb") as file:
        old = Results(path, grid, file, first_format=True)
        old.check_header(file.readline())
        outcomes = dict(old.outcomes())
    numbers, last = sorted(outcomes), _REPLAYED_TO_UPGRADE - 1
    for number in {numbers[turn * (len(numbers) - 1) // last] for turn in range(last + 1) if numbers}:
        if measure(grid.scenario(number), grid.program).figures() != outcomes[number].figures():
            why = "these runs do not come out the same now: the machine, a setting or the controller has changed"
            raise InputError(f"{why}; {_WAY_OUT}", Place(str(path)))
    draft = draft_of(path)
    draft.write_bytes(b"")
    with open_results(draft, grid) as new:
        for number in numbers:
            new.add(number, outcomes[number].judged_for(grid.base))
    draft.replace(path)


def _as_text(label: str) -> str:
    """A spreadsheet must not take it for a formula."""
    return f"'{label}" if _FORMULA.match(label) else label


def _encode(cells: Iterable[str]) -> bytes:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue().encode()


def _decode(line: bytes) -> list[str]:
    try:
        return next(csv.reader([line.decode("utf-8-sig", "replace")])) or [""]
    except csv.Error:
        return [""]
