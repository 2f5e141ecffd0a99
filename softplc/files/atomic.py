"""Replace a file so that it is whole, old or new, whenever the power goes."""

import json
import os
from contextlib import suppress
from pathlib import Path


def draft_of(path: Path) -> Path:
    """Where to write what will take its place, under a name that no file of the user's has."""
    return path.with_name(f".{path.name}.softplc-draft")


def replace_json(path: Path, value: object, permissions: int = 0o666) -> None:
    draft = draft_of(path)
    with open(draft, "w", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, permissions)) as file:
        json.dump(value, file, indent=2)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    with suppress(OSError):  # Windows cannot open a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
