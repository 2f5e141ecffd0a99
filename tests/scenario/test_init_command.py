import re
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

from softplc.machine import load_machine
from softplc.machine.keys import SETTINGS
from softplc.scenario import find_scenarios, read_scenarios
from softplc.scenario.files import BUNDLED
from support.cli import softplc


@pytest.fixture
def machine_file(tmp_path):
    softplc("init", tmp_path)
    return tmp_path / "machine.yaml"


@pytest.fixture
def every_setting(tmp_path):
    softplc("init", tmp_path, "--examples")
    return tmp_path / "examples" / "every-setting.machine.yaml"


def test_the_command_that_it_suggests_passes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, _ = softplc("init", "my plant", "--examples")
    assert status == 0
    _, *arguments = shlex.split(out.splitlines()[-1].replace("\\", "/"))
    status, out, _ = softplc(*arguments)
    assert status == 0
    assert "1 passed" in out


def test_as_written_it_changes_nothing(machine_file):
    assert load_machine(machine_file) == load_machine()


def test_every_setting_has_its_origin_and_meaning(every_setting):
    lines = dict(re.findall(r"^#(\S+):(.*)", every_setting.read_text(encoding="utf-8"), re.MULTILINE))
    assert list(lines) == list(SETTINGS)
    assert all(f"# {setting.origin}. {setting.meaning}" in lines[key] for key, setting in SETTINGS.items())


def switch_on_every_line(path):
    """Those that show a value. The selector's speeds are shown rounded."""
    text = re.sub(r"^#(?=\S+: [^ #])", "", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    path.write_text(text, encoding="utf-8")
    machine, default = load_machine(path), load_machine()
    assert machine.control.selector_rpm == pytest.approx(default.control.selector_rpm, abs=0.01)
    return replace(machine, control=replace(machine.control, selector_rpm=default.control.selector_rpm))


def test_the_values_shown_are_the_defaults(machine_file, every_setting):
    for path in (machine_file, every_setting):
        assert replace(switch_on_every_line(path), changes=()) == load_machine()
    blank = re.findall(r"^#(\S+): ", every_setting.read_text(encoding="utf-8"), flags=re.MULTILINE)
    assert sorted([*dict(load_machine(every_setting).changes), *blank]) == sorted(SETTINGS)
    assert [key for key in blank if SETTINGS[key].default or key.startswith(("control.", "plant."))] == []


def test_the_machine_file_is_short_but_holds_all_that_own_parts_need(machine_file):
    text = machine_file.read_text(encoding="utf-8")
    assert len(text.splitlines()) < 100
    machine_file.write_text(re.sub(r"\.id: \S+", ".id: mine", text), encoding="utf-8")
    machine = switch_on_every_line(machine_file)
    assert (machine.motor.id, machine.gearbox.id) == ("mine", "mine")


def test_the_examples_are_those_that_we_ship(every_setting):
    for shipped, copied in (("machines", "."), ("programs", "programs"), ("exercises", "exercises")):
        for path in filter(Path.is_file, (BUNDLED / shipped).iterdir()):
            assert (every_setting.parent / copied / path.name).read_text("utf-8") == path.read_text("utf-8")


@pytest.mark.parametrize("name", ["machine.yaml", "first-scenario.yaml"])
def test_it_never_overwrites(name, write):
    write(name, "mine")
    status, _, err = softplc("init", ".")
    assert (status, err) == (2, f"error: {name}: it exists already, so nothing was written\n")
    assert {path.name: path.read_text(encoding="utf-8") for path in Path().iterdir()} == {name: "mine"}


def test_a_file_is_no_folder(write):
    status, _, err = softplc("init", write("file", ""))
    assert status == 2
    assert "a file stands where its folder should be" in err


@pytest.mark.parametrize(
    "machine",
    [
        ["--machine", BUNDLED / "machines" / "community-3kw.machine.yaml"],
        ["--set", "control.trip_time=12 s", "--set", "control.reverse_time=9 s", "--set", "motor=1LE1003-1AB5"],
    ],
)
def test_its_scenario_follows_the_machine(machine, machine_file):
    status, out, _ = softplc("test", machine_file.parent, *machine)
    assert (status, "1 passed" in out) == (0, True)


def test_a_copy_of_the_suite_is_the_suite(tmp_path):
    def texts(*folder):
        return [(path.name, path.read_text("utf-8")) for path in find_scenarios(folder)]

    assert softplc("init", tmp_path, "--suite").status == 0
    assert texts(tmp_path / "suite") == texts()
    assert read_scenarios(tmp_path / "suite" / "soft-jam.yaml")  # it finds the file that it uses


def test_the_suite_joins_an_earlier_start_but_not_an_earlier_copy(write):
    write("machine.yaml", "mine")
    assert softplc("init", ".", "--suite").status == 0
    Path("suite/common.yaml").unlink()
    write("suite/soft-jam.yaml", "edited")
    status, _, err = softplc("init", ".", "--suite")
    assert (status, "it exists already, so nothing was written" in err) == (2, True)
    assert not Path("suite/common.yaml").exists()
    assert [Path(name).read_text("utf-8") for name in ("machine.yaml", "suite/soft-jam.yaml")] == ["mine", "edited"]
