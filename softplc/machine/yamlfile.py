"""Read a YAML file into nodes. Scalars stay text until a kind reads them."""

from pathlib import Path

from ruamel.yaml import YAML, MappingNode, SequenceNode
from ruamel.yaml import Node as YamlNode
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from softplc.errors import InputError, Place
from softplc.machine.document import Node


def read_yaml(path: Path) -> Node:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(f"cannot read it: {error}", Place(str(path))) from None
    return parse_yaml(text, str(path))


def parse_yaml(text: str, source: str) -> Node:
    try:
        root = YAML(typ="safe", pure=True).compose(text)
    except MarkedYAMLError as error:
        raise InputError(f"not valid YAML: {error.problem}", Place(source, error.problem_mark.line + 1)) from None
    except YAMLError as error:
        raise InputError(f"not valid YAML: {error}", Place(source)) from None
    if root is None:
        return Node({}, Place(source, 1))
    return _convert(root, Place(source, root.start_mark.line + 1), "")


def _convert(node: YamlNode, place: Place, key: str) -> Node:
    def place_of(child: YamlNode) -> Place:
        return Place(place.source, child.start_mark.line + 1)

    if isinstance(node, SequenceNode):
        return Node([_convert(item, place_of(item), key) for item in node.value], place, key)
    if isinstance(node, MappingNode):
        entries: dict[str, Node] = {}
        for name, item in node.value:
            if str(name.value) in entries:
                raise InputError(f"'{name.value}' is given twice", place_of(name))
            entries[str(name.value)] = _convert(item, place_of(name), str(name.value))
        return Node(entries, place, key)
    return Node(node.value or None, place, key)
