"""From machine files, scenario overrides and `--set` to a Machine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any, Final

from softplc.errors import InputError, Place, shorten
from softplc.files.document import Node
from softplc.files.yamlfile import read_yaml
from softplc.machine.catalogue import Polymer, with_catalogue
from softplc.machine.conflicts import find_conflicts, find_impossibilities
from softplc.machine.defaults import worked_out
from softplc.machine.keys import DEFAULT_PARTS, SECTIONS, SETTINGS, Key, kind_of
from softplc.machine.materials import Material
from softplc.machine.parts import Figures, build_gearbox, build_material, build_motor
from softplc.machine.settings import Machine
from softplc.machine.settings.io import build_io_map

MACHINE_FORMAT: Final = 1
_KEY: Final = Key("setting")
_MAY_BE_EMPTY: Final = (*SECTIONS, "io", "materials")
_DEFAULTS: Final[dict[str, Any]] = {
    key: None if each.default is None else each.kind.read(each.default) for key, each in SETTINGS.items()
}

Changes = dict[str, Node]


def load_machine(
    path: str | PathLike[str] | None = None, overrides: Iterable[str] | Mapping[str, object] = ()
) -> Machine:
    """The default machine, changed by a machine file and then by `key=value` texts or a mapping."""
    return build_machine(changes_in_file(path), changes_in_overrides(overrides))


def changes_in_file(path: str | PathLike[str] | None) -> Changes:
    if path is None:
        return {}
    root = read_yaml(Path(path))
    if steps := root.entries().get("steps"):
        raise InputError("this is a scenario, and not a machine file", steps.place)
    root.check_format(MACHINE_FORMAT)
    entries = {key: node for key, node in root.entries().items() if key.casefold() != "format"}
    return changes_in(Node(entries, root.place))


def changes_in_overrides(overrides: Iterable[str] | Mapping[str, object]) -> Changes:
    if isinstance(overrides, Mapping):
        return changes_in(Node.of(overrides))
    changes: Changes = {}
    for text in overrides:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"expected KEY=VALUE, not {shorten(text)}", Place("--set"))
        changes |= changes_in(Node.of({key.strip(): value}, Place("--set")))
    return changes


def changes_in(mapping: Node) -> Changes:
    """Keys may be nested, dotted or both."""
    changes: Changes = {}
    for written, node in _leaves(mapping, ""):
        key = Node(written, node.place).read(_KEY)
        named = replace(node, key=key)
        key = f"{key}.id" if key in DEFAULT_PARTS else key
        if key in changes:
            raise InputError(f"'{key}' is given twice", node.place)
        named.read(kind_of(key))
        changes[key] = named
    return changes


def _leaves(mapping: Node, prefix: str) -> Iterator[tuple[str, Node]]:
    for key, node in mapping.entries().items():
        if node.is_mapping and node.value:
            yield from _leaves(node, f"{prefix}{key}.")
        elif node.value not in (None, {}) or (prefix + key).casefold() not in _MAY_BE_EMPTY:
            yield prefix + key, node


def build_machine(*layers: Changes, allow_conflicts: bool = False) -> Machine:
    """Later layers win. Settings that defeat a rule are refused, unless the caller means to review them."""
    changes = _merge(layers)
    values = _DEFAULTS | {key: _value(key, changes) for key in changes}
    own_materials = tuple(_own_materials(changes))
    if "review.material" in changes:
        values["review.material"] = changes["review.material"].read(Material(with_catalogue(own_materials)))
    motor, gearbox = build_motor(*_figures("motor", changes)), build_gearbox(*_figures("gearbox", changes))
    for key, value in worked_out(motor, gearbox, values):
        if key not in changes:
            values[key] = value
    machine = Machine(
        motor=motor,
        gearbox=gearbox,
        io=build_io_map(values),
        changes=tuple((key, kind_of(key).exactly(values[key])) for key in changes),
        own_materials=own_materials,
        **{section: _section(section, values) for section in SECTIONS},
    )
    for keys, message in (*find_impossibilities(machine), *(() if allow_conflicts else find_conflicts(machine))):
        blamed = next((key for key in reversed(changes) if key.startswith(keys)), None)
        raise InputError(message, changes[blamed].place if blamed else None)
    return machine


def _merge(layers: Iterable[Changes]) -> Changes:
    merged: Changes = {}
    for layer in layers:
        # Naming another part discards the figures given for the one it replaces.
        replaced = tuple(f"{part}." for part in DEFAULT_PARTS if f"{part}.id" in layer)
        merged = {key: node for key, node in merged.items() if not key.startswith(replaced)} | layer
    return merged


def _value(key: str, changes: Changes) -> Any:
    return changes[key].read(kind_of(key))


def _figures(part: str, changes: Changes) -> tuple[Node, Figures]:
    """The part's name, and all that was given for it."""
    prefix = f"{part}."
    given = {key.removeprefix(prefix): _value(key, changes) for key in changes if key.startswith(prefix)}
    return changes.get(f"{part}.id", Node(DEFAULT_PARTS[part])), given


def _own_materials(changes: Changes) -> Iterator[Polymer]:
    """A name in another letter case is the same material, and keeps its first spelling."""
    found: dict[str, tuple[str, Node, Figures]] = {}
    for key, node in changes.items():
        if key.startswith("materials."):
            _, name, figure = key.split(".")
            found.setdefault(name.casefold(), (name, node, {}))[2][figure] = _value(key, changes)
    for name, node, given in found.values():
        try:
            yield build_material(name, given)
        except InputError as error:
            raise error.at(node.place) from None


def _section(section: str, values: Mapping[str, Any]) -> Any:
    keys = {field.name: f"{section}.{field.metadata['setting'].key}" for field in fields(SECTIONS[section])}
    return SECTIONS[section](**{name: values[key] for name, key in keys.items()})
