"""The files that `softplc init` writes."""

from pathlib import Path
from typing import Final

from softplc.errors import InputError, Place
from softplc.files.outputs import prepare_output
from softplc.files.textfile import read_text
from softplc.scenario.files import BUNDLED, MACHINE_FILE, SCENARIO_FORMAT, find_scenarios
from softplc.scenario.starter_machine import every_setting_text, usual_settings_text

_FIRST_SCENARIO: Final = f"""\
# A run begins settled: keys off, guards closed, selector at 1, hopper empty.
# Its figures are written in terms of the machine's settings, so it follows the machine file.
format: {SCENARIO_FORMAT}
name: It starts, backs out of a jam and stops
covers: [jam-reverse]                    # rules, for the report's matrix
steps:
  - load: {{material: PP, mass: 30 % * full_hopper(PP)}}
  - inject: hopper_bridge                # the scrap hangs above the cutters, so only the jam loads them
  - wait: 1 s
  - set: {{power_key: on, selector: 4}}
  - press: start_button
  - expect: {{lamp_green: on, cutter_rpm: speed(4) ± 3 %}}
    within: ramp_up(speed(4)) + 2 s      # it must come true by then
  - inject: tramp_metal
  - expect: {{drive_command: reverse, lamp_amber: on}}
    not_before: control.trip_time        # and no sooner than this
    within: control.trip_time + control.dwell_time + 2 s
  - clear: tramp_metal
  - expect: {{drive_command: forward, siren: off}}
    within: control.reverse_time + ramp_down(control.reverse_rpm) + control.dwell_time + 2 s
    for: 3 s                             # and then hold this long
  - press: stop_button
  - expect: {{cutter_rpm: 0, contactor: off, state: ready, cause: stop_button}}
    within: ramp_down(speed(4)) + 2 s
"""


def write_starter(folder: Path, with_suite: bool = False, with_examples: bool = False) -> list[Path]:
    """The files that it wrote. If one of them exists, none is written.

    The suite and the examples may join an earlier start, whose own two files are then left as they are.
    """
    texts = {folder / MACHINE_FILE: usual_settings_text(), folder / "first-scenario.yaml": _FIRST_SCENARIO}
    if with_suite or with_examples:
        texts = {path: text for path, text in texts.items() if not _is_taken(path)}
    if with_suite:
        texts |= _copies(find_scenarios([]), folder / "suite")
    if with_examples:
        texts |= _examples(folder / "examples")
    if taken := next(filter(_is_taken, texts), None):
        raise InputError("it exists already, so nothing was written", Place(str(taken)))
    for path in texts:
        prepare_output(path)
    for path, text in texts.items():
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    return list(texts)


def _examples(folder: Path) -> dict[Path, str]:
    """Their names keep `softplc test` from taking them for scenarios."""
    return {
        folder / "every-setting.machine.yaml": every_setting_text(),
        **_copies(sorted((BUNDLED / "machines").glob("*.yaml")), folder),
        **_copies(sorted((BUNDLED / "programs").glob("*.*")), folder / "programs"),
        **_copies(sorted((BUNDLED / "exercises").glob("*.yaml")), folder / "exercises"),
    }


def _copies(paths: list[Path], folder: Path) -> dict[Path, str]:
    return {folder / path.name: read_text(path) for path in paths}


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()
