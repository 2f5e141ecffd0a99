"""Find the exercises: the bundled ones, and an instructor's own."""

from pathlib import Path

from hmi_sim.training.exercise import Exercise
from hmi_sim.training.reader import exercise_id, read_exercise
from hmi_sim.training.run import Run
from softplc.errors import InputError, Place
from softplc.machine import Machine, load_machine
from softplc.scenario.files import BUNDLED, SUFFIXES


def load_exercises(folder: Path | None = None, machine: Machine | None = None) -> dict[str, Exercise]:
    """By id, in teaching order. One in `folder` takes the place of a bundled one with its id.

    Those in `folder` are set up once on `machine`, so that a wrong start shows now and not in front of a class.
    """
    own = {} if folder is None else _read_folder(folder)
    for exercise in own.values():
        Run(machine or load_machine(), exercise=exercise)
    return _read_folder(BUNDLED / "exercises") | own


def _read_folder(folder: Path) -> dict[str, Exercise]:
    if not folder.is_dir():
        raise InputError("no such folder", Place(str(folder)))
    paths: dict[str, Path] = {}
    for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
        if path.suffix.casefold() in SUFFIXES and not path.name.startswith("."):
            twin = paths.setdefault(exercise_id(path), path)
            if twin is not path:
                raise InputError(f"it has the same id as {twin.name}; rename one", Place(str(path)))
    if not paths:
        raise InputError(f"no exercise files ({', '.join(SUFFIXES)}) in this folder", Place(str(folder)))
    return {name: read_exercise(path) for name, path in paths.items()}
