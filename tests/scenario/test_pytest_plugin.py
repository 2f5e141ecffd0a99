import os
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path


def run_pytest(*arguments):
    """With no plugin but ours, which is quicker."""
    (ours,) = entry_points(group="pytest11", name="softplc")
    command = [sys.executable, "-m", "pytest", "-p", ours.module, "--strict-markers", "-v", *arguments]
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "COLUMNS": "200"}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=env, timeout=120).stdout


def test_unasked_it_collects_and_imports_nothing(failing, write):
    write(
        "test_mine.py",
        """
        import sys

        def test_light():
            assert {name for name in sys.modules if "softplc." in name} == {"softplc.errors", "softplc.pytest_plugin"}
        """,
    )
    assert "= 1 passed in" in run_pytest()


def test_the_fixture_is_fresh_and_follows_marker_and_option(write):
    write("machine.yaml", "control.jog_rpm: 80")
    write("other.machine.yaml", "control.jog_rpm: 100")
    write(
        "test_mine.py",
        """
        import pytest

        def jog_rpm(shredder):
            assert shredder.time == 0
            shredder.set(power_key=True, maintenance_key=True)
            shredder.wait(0.2)
            shredder.set(jog_forward=True)
            shredder.wait(2)
            return round(shredder.tags.cutter_rpm)

        def test_option(shredder):
            assert jog_rpm(shredder) == 80

        @pytest.mark.shredder(settings={"control.jog_rpm": 70}, seed=3)
        def test_settings(shredder):
            assert jog_rpm(shredder) == 70

        @pytest.mark.shredder("other.machine.yaml")
        def test_machine(shredder):
            assert jog_rpm(shredder) == 100
        """,
    )
    assert "= 3 passed in" in run_pytest("--softplc-machine=machine.yaml")


def test_asked_it_plays_scenario_files(passing, failing, write):
    write("wrong.yaml", "steps: [{inject: soft_jamm}]")
    for other in ("machine.yaml", "exercises/first.yaml"):
        write(other, "no: scenario")
    out = run_pytest("--softplc-scenarios", "--continue-on-collection-errors", "--junit-xml=out.xml")
    assert "= 1 failed, 1 passed, 1 error in" in out
    assert "passing.yaml::It starts PASSED" in out
    assert "failing.yaml:6: step 3 (line 6)" in out
    assert "wrong.yaml:1: inject: unknown fault 'soft_jamm'; did you mean 'soft_jam'?" in out
    assert "runner.py" not in out
    assert '<property name="covers" value="speed"' in Path("out.xml").read_text(encoding="utf-8")


def test_a_program_takes_our_controllers_place(passing, write):
    write("idle.st", "PROGRAM idle VAR contactor : BOOL; END_VAR contactor := FALSE; END_PROGRAM")
    write("test_mine.py", "def test_it(shredder):\n    assert 'state' not in shredder.tags")
    write("untested.yaml", "steps: []")
    write("shared.yaml", "machine: {control.trip_time: 2 s}\nsteps: [expect: {contactor: off}]")
    machine = write("machine.yaml", "control.trip_time: 2 s")
    out = run_pytest("--softplc-scenarios", "--softplc-plc=idle.st", f"--softplc-machine={machine}")
    assert "= 1 failed, 2 passed, 1 skipped in" in out
    assert "shared.yaml::shared PASSED" in out
    assert "passing.yaml::It starts FAILED" in out
