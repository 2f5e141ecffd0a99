"""JSON Schemas for editors, derived from the kinds that read the files.

A schema knows names in their usual letter case and the range of a bare number. The readers remain the judge.
"""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, Final

from softplc.machine.build import MACHINE_FORMAT
from softplc.machine.catalogue import GEARBOXES, MOTORS
from softplc.machine.keys import SETTINGS
from softplc.machine.kinds import Choice, Duration, Flag, Kind, Quantity, Series, Whole

Schema = dict[str, Any]

_CATALOGUES: Final = {"motor": list(MOTORS), "gearbox": list(GEARBOXES)}
_NUMBER: Final = r"[+-]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"


def document(title: str, top: Schema, definitions: Mapping[str, Schema]) -> Schema:
    """Draft 7 is the one that every editor reads."""
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": title, **top, "definitions": definitions}


def reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def described(schema: Schema, meaning: str) -> Schema:
    # Draft 7 ignores whatever stands beside a reference.
    return {"description": meaning, **({"allOf": [schema]} if "$ref" in schema else schema)}


def mapping(properties: Mapping[str, Schema], required: Iterable[str] = (), may_be_empty: bool = False) -> Schema:
    schema = {"type": ["object", "null"] if may_be_empty else "object", "properties": dict(properties)}
    needed = list(required)
    return schema | {"additionalProperties": False} | ({"required": needed} if needed else {})


def list_of(item: Schema, may_be_empty: bool = False) -> Schema:
    return {"type": ["array", "null"] if may_be_empty else "array", "items": item}


def one_or_more(item: Schema) -> Schema:
    return {"anyOf": [item, list_of(item) | {"minItems": 1}]}


def schema_of(kind: Kind[Any]) -> Schema:
    match kind:
        case Flag():
            return {"enum": [True, False, "on", "off", "yes", "no", 1, 0]}
        case Choice():  # to a YAML 1.1 editor, `state: off` is false
            return {"enum": [*kind.names, *([False] if "off" in kind.names else [])]}
        case Quantity():
            return _quantity(kind)
        case Duration():
            return _quantity(kind.quantity)
        case Whole():
            return {"type": "integer", **_range(kind.quantity)}
        case Series():
            return list_of(_quantity(kind.item)) | {"minItems": kind.count, "maxItems": kind.count}
    return {"type": ["string", "number"]}


def _quantity(kind: Quantity) -> Schema:
    units = "|".join(re.sub(r"[.]", r"\\.", spelling) for spelling in kind.spellings)
    pattern = f"^{_NUMBER} *({units})?$" if units else f"^{_NUMBER}$"
    return {"type": ["number", "string"], **_range(kind), "pattern": pattern}


def _range(kind: Quantity) -> Schema:
    return {name: bound for name, bound in (("minimum", kind.low), ("maximum", kind.high)) if math.isfinite(bound)}


def format_version(newest: int) -> Schema:
    return described(schema_of(Whole(1, newest)), "The version of the file format")


def machine_schema() -> Schema:
    top = mapping({"format": format_version(MACHINE_FORMAT), **_keys_under("")}, may_be_empty=True)
    return document("softplc machine", top, _setting_definitions())


def settings_definitions() -> dict[str, Schema]:
    """For files that carry settings: they refer to `settings`."""
    return {"settings": mapping(_keys_under(""), may_be_empty=True), **_setting_definitions()}


def _groups() -> list[str]:
    """`io.siren.address` is in the groups `io` and `io.siren`."""
    return list(dict.fromkeys(key[: dot.start()] for key in SETTINGS for dot in re.finditer(r"\.", key)))


def _keys_under(prefix: str) -> dict[str, Schema]:
    """Keys may be nested, dotted or both."""
    return {key.removeprefix(prefix): reference(key) for key in (*_groups(), *SETTINGS) if key.startswith(prefix)}


def _setting_definitions() -> dict[str, Schema]:
    definitions = {group: mapping(_keys_under(f"{group}."), may_be_empty="." not in group) for group in _groups()}
    for part, catalogue in _CATALOGUES.items():
        definitions[part] = {"anyOf": [{"enum": catalogue}, definitions[part] | {"type": "object"}]}
    for key, kind, default, _, meaning in SETTINGS.values():
        usual = "" if default is None else f". Default: {kind.show(kind.read(default))}"
        definitions[key] = described(schema_of(kind), meaning + usual)
    return definitions
