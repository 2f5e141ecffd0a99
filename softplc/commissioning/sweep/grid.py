"""What is varied, and the scenario of each run. Runs are numbered with the seed changing fastest."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any, Final, NamedTuple

from softplc.errors import InputError, Place, shorten
from softplc.files.document import Node
from softplc.files.kinds import TEXT, Kind
from softplc.iec import StructuredText
from softplc.machine.build import Changes, changes_in
from softplc.machine.keys import DEFAULT_PARTS, Key, kind_of
from softplc.scenario import Scenario, Step, read_scenario
from softplc.scenario.reader import check_loads
from softplc.scenario.skips import unfit_for_machine, unfit_for_program
from softplc.simulation import TAGS, Load, Set

# Besides settings, these can be varied: they replace what the scenario's own steps give.
_STEP_KINDS: Final[dict[str, Kind[Any]]] = {
    "material": TEXT,
    **{name: TAGS[name].kind for name in ("selector", "conveyor_rate", "extra_torque")},
}
_KEY: Final = Key("key", _STEP_KINDS)
_ONLY_FOR_REPORTS: Final = ("review.", "project.", "plc.identity", "plc.program_version")
_COMMA_OUTSIDE_BRACKETS: Final = re.compile(r",(?![^\[]*\])")
_OPTION: Final = Place("--vary")
_DIGEST_DIGITS: Final = 8


class Axis(NamedTuple):
    """`labels` are the values as the user wrote them."""

    key: str
    labels: tuple[str, ...]
    values: tuple[Any, ...]
    kind: Kind[Any]


class Fingerprint(NamedTuple):
    """Two sweeps with one fingerprint give the same rows."""

    grid: str
    scenario: str
    machine: str


def read_axes(options: Iterable[str]) -> tuple[Axis, ...]:
    axes: dict[str, Axis] = {}
    for axis in map(_read_axis, options):
        if axes.setdefault(axis.key.removesuffix(".id"), axis) is not axis:
            raise InputError(f"'{axis.key}' is varied twice", _OPTION)
    return tuple(axes.values())


def _read_axis(option: str) -> Axis:
    written, equals, texts = option.partition("=")
    if not equals:
        raise InputError(f"expected KEY=A,B,C, not {shorten(option)}", _OPTION)
    key = Node(written, _OPTION).read(_KEY)
    if key.startswith("review."):
        raise InputError(f"{key} changes no run: only softplc check reads it", _OPTION)
    kind = _STEP_KINDS.get(key) or kind_of(key)
    labels = tuple(" ".join(text.split()) for text in _COMMA_OUTSIDE_BRACKETS.split(texts))
    values = tuple(Node(label or None, _OPTION, key).read(kind) for label in labels)
    if len(set(values)) < len(values):
        raise InputError(f"{key}: a value is given twice in {shorten(texts)}", _OPTION)
    return Axis(key, labels, values, kind)


class Grid:
    """Raises InputError unless every point of it can be read. The seeds count up from the scenario's own.

    `base` is the scenario at the first point on whose machine it makes sense.
    """

    def __init__(
        self,
        path: Path,
        axes: Sequence[Axis],
        seeds: int,
        machine_file: Changes,
        overrides: Changes,
        case: str | None = None,
        program: StructuredText | None = None,
    ) -> None:
        self.axes = axes
        self.program = program
        self.points = math.prod(len(axis.labels) for axis in axes)
        self.runs = self.points * seeds
        self._read = partial(read_scenario, path, machine_file, case=case)
        self._overrides = overrides
        self._digests: dict[int, str] = {}
        self.at_point = lru_cache(maxsize=1)(self._point_scenario)
        self.base = self._first_playable()
        if program and (reason := unfit_for_program(self._with_varied_settings(), program(self.base.machine))):
            raise InputError(f"this cannot be swept on a program: {reason}", Place(str(path)))
        self.seeds = range(self.base.seed, self.base.seed + seeds)
        for axis in axes:
            self._check_axis(axis)
        self.fingerprint = Fingerprint(
            grid=_digest([seeds, *((axis.key, axis.labels) for axis in axes)]),
            scenario=_digest([self.base.seed, *(step.action for step in self.base.steps)]),
            machine=_digest(self._physics()),
        )

    def choices(self, point: int) -> list[int]:
        """Which value of each axis a point takes. The last axis changes fastest."""
        indexes = []
        for axis in reversed(self.axes):
            point, index = divmod(point, len(axis.labels))
            indexes.append(index)
        return indexes[::-1]

    def point_and_seed(self, number: int) -> tuple[int, int]:
        point, repeat = divmod(number, len(self.seeds))
        return point, self.seeds[repeat]

    def material(self, point: int) -> str:
        """The id of the polymer that is varied, if one is."""
        name = next((axis.values[index] for axis, index in self._chosen(point) if axis.key == "material"), "")
        return name and self.base.machine.material_kind.read(name)

    def scenario(self, number: int) -> Scenario:
        point, seed = self.point_and_seed(number)
        return replace(self.at_point(point), seed=seed)

    def _chosen(self, point: int) -> Iterator[tuple[Axis, int]]:
        return zip(self.axes, self.choices(point), strict=True)

    def _settings(self, point: int) -> Changes:
        labels = {axis.key: axis.labels[index] for axis, index in self._chosen(point) if axis.key not in _STEP_KINDS}
        return changes_in(Node.of(labels, _OPTION))

    def _as_written(self, point: int) -> Scenario:
        """It is read again for each point, since its steps may follow the machine."""
        scenario = self._read(self._overrides | self._settings(point))
        return replace(scenario, skip=unfit_for_machine(scenario))

    def _first_playable(self) -> Scenario:
        for point in range(self.points):
            with self._errors_placed(point):
                scenario = self._as_written(point)
            if not scenario.skip:
                return scenario
        raise InputError(f"it would be skipped at every point: {scenario.skip}", Place(str(scenario.path)))

    def _with_varied_settings(self) -> Scenario:
        keys = (f"{axis.key}.id" if axis.key in DEFAULT_PARTS else axis.key for axis in self.axes)
        return replace(self.base, own_settings=(*self.base.own_settings, *keys))

    def _point_scenario(self, point: int) -> Scenario:
        values = {axis.key: axis.values[index] for axis, index in self._chosen(point) if axis.key in _STEP_KINDS}
        with self._errors_placed(point):
            scenario = self._as_written(point)
            if "material" in values:
                values["material"] = Node(values["material"], _OPTION).read(scenario.machine.material_kind)
            steps = tuple(_varied(step, values) for step in scenario.steps)
            check_loads(steps, scenario.machine)
        digest = _digest([_settings_that_count(scenario), *(step.action for step in steps)])
        if self._digests.setdefault(point, digest) != digest:
            raise InputError("it was changed while the sweep ran; finished runs are kept", Place(str(scenario.path)))
        return replace(scenario, steps=steps)

    @contextmanager
    def _errors_placed(self, point: int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            where = ", ".join(f"{axis.key}={axis.labels[index]}" for axis, index in self._chosen(point))
            raise InputError(error.message + (where and f" (with {where})"), error.place) from None

    def _check_axis(self, axis: Axis) -> None:
        if axis.key in self._overrides or f"{axis.key}.id" in self._overrides:
            raise InputError(f"'{axis.key}' is also given by --set", _OPTION)
        if axis.key in _STEP_KINDS and all(_varied(step, {axis.key: None}) == step for step in self.base.steps):
            raise InputError(f"no step of {self.base.path} gives a {axis.key} that could be replaced", _OPTION)

    def _physics(self) -> Iterator[object]:
        """Whatever else can change a run."""
        yield from (source.text for source in self.program.sources) if self.program else ()
        for point in range(self.points):
            self.at_point(point)
            yield self._digests[point]


def _settings_that_count(scenario: Scenario) -> list[tuple[str, str]]:
    return sorted(change for change in scenario.machine.changes if not change[0].startswith(_ONLY_FOR_REPORTS))


def _varied(step: Step, values: Mapping[str, Any]) -> Step:
    match step.action:
        case Load(material, mass_kg):
            return replace(step, action=Load(values.get("material", material), mass_kg))
        case Set(tags):
            by_tag = {"conveyor_material" if key == "material" else key: value for key, value in values.items()}
            return replace(step, action=Set({name: by_tag.get(name, value) for name, value in tags.items()}))
    return step


def _digest(parts: Iterable[object]) -> str:
    digest = sha256()
    for part in parts:
        digest.update(repr(part).encode())
    return digest.hexdigest()[:_DIGEST_DIGITS]
