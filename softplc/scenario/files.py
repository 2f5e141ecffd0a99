"""Find scenario files."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from softplc.errors import InputError, Place

SCENARIO_FORMAT: Final = 2
MACHINE_FILE: Final = "machine.yaml"
SUFFIXES: Final = (".yaml", ".yml")
_PACKAGE: Final = Path(__file__).resolve().parent.parent
# The wheel carries scenarios/ inside the package; a checkout has it beside the package.
BUNDLED: Final = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent / "scenarios"


def find_scenarios(paths: Sequence[Path]) -> list[Path]:
    """The files named, and those in the folders named, each once. With no path, the bundled ones."""
    found: dict[Path, Path] = {}
    for path in paths or [BUNDLED]:
        if not path.exists():
            raise InputError("no such file or folder", Place(str(path)))
        files = list(_in_folder(path)) if path.is_dir() else [path]
        if not files:
            raise InputError(f"no scenario files ({', '.join(SUFFIXES)}) in this folder", Place(str(path)))
        found |= {file.resolve(): file for file in files}
    return list(found.values())


def is_scenario_file(path: Path) -> bool:
    """Machine files and hidden files live beside scenarios, and are passed over."""
    return path.suffix.casefold() in SUFFIXES and not (is_machine_file(path) or path.name.startswith("."))


def is_machine_file(path: Path) -> bool:
    return path.stem.casefold().rpartition(".")[2] == "machine"


def holds_scenarios(folder: Path) -> bool:
    return not (folder.name.startswith(".") or folder.name.casefold() == "exercises")


def _in_folder(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
        if not path.is_dir():
            if is_scenario_file(path):
                yield path
        elif holds_scenarios(path) and not path.is_symlink():
            yield from _in_folder(path)
