"""Any run can be saved as a scenario that replays to the same result."""

from contextlib import suppress
from random import Random

import pytest

from hmi_sim.training import Run, recorder
from softplc.errors import InputError
from softplc.machine import load_machine
from softplc.scenario import Expect, Wait, read_scenario
from softplc.scenario.writer import scenario_text
from softplc.simulation import Inject, parse_command
from support.cli import softplc
from support.fuzz import SAMPLES, any_step
from support.trainee import Trainee, replay


def shredding(seed=5, machine=None):
    trainee = Trainee(seed=seed, machine=machine)
    trainee.do(load={"material": "PET", "mass": 20 / 3})
    trainee.set(power_key=True, selector=6)
    trainee.do(press="start_button")
    trainee.wait(3)
    return trainee


def assert_replays(trainee, folder):
    result, simulation = replay(trainee.run.scenario_text(), folder)
    assert [str(failure) for failure in result.failures if not failure.rule] == []
    assert (simulation.now_ms, simulation.tags) == (trainee.run.simulation.now_ms, trainee.tags)
    assert simulation.violations == trainee.run.simulation.violations


def test_softplc_test_passes_it_and_notices_a_machine_that_differs(tmp_path):
    trainee = shredding()
    trainee.do(inject="soft_jam", by="instructor")
    trainee.wait(12)
    path = tmp_path / "run.yaml"
    path.write_text(trainee.run.scenario_text(), encoding="utf-8")
    assert softplc("test", path).status == 0
    assert softplc("test", path, "--set", "control.trip_time=2.9s").status == 1


def test_a_run_in_which_nothing_happened(tmp_path):
    assert_replays(Trainee(), tmp_path)


def test_overlapping_presses_delayed_faults_and_a_press_under_way(tmp_path):
    trainee = shredding()
    trainee.run.simulation.schedule(2345, Inject("mains_loss"))
    trainee.run.simulation.schedule(60_000, Inject("hard_jam"))
    for button in ("stop_button", "start_button", "stop_button"):
        trainee.do(press=button)
        trainee.wait(0.07)
    trainee.wait(4)
    trainee.do(clear="mains_loss")
    trainee.do(press="reset_button")
    trainee.wait(0.15)
    assert trainee.tags.reset_button
    assert_replays(trainee, tmp_path)


def test_snapshots_from_branches_that_were_left(tmp_path):
    trainee = shredding()
    fork = trainee.run.snapshot()
    trainee.do(inject="hard_jam")
    trainee.wait(2)
    jammed = trainee.run.snapshot()
    trainee.run.restore(fork)
    trainee.set(selector=2)
    assert "hard_jam" not in trainee.run.scenario_text()
    assert_replays(trainee, tmp_path)
    trainee.run.restore(jammed)
    trainee.wait(5)
    assert trainee.tags.cause == "jam"
    assert_replays(trainee, tmp_path)


def test_a_snapshot_taken_to_another_station(tmp_path):
    other = Trainee("first-start", seed=9)
    other.run.restore(shredding(machine=load_machine(overrides=["plant.engagement=0.5"])).run.snapshot())
    other.wait(1)
    assert other.run.attempt is None
    assert_replays(other, tmp_path)


def test_the_file_carries_the_machine(tmp_path):
    speeds = "control.selector_rpm=" + ", ".join(str(100 + 100 * step / 7) for step in range(10))
    machine = load_machine(SAMPLES / "machine-1.yaml", [speeds, "control.scan_time=7ms", 'gearbox.maker=Ñu: "a\\b" #1'])
    assert_replays(shredding(machine=machine), tmp_path)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_run_with_backtracking(seed, tmp_path):
    random, trainee = Random(seed), shredding(seed)
    snapshots = [trainee.run.snapshot()]
    for _ in range(60):
        with suppress(InputError):
            trainee.run.simulation.schedule(random.choice((0, 15, 900)), parse_command(any_step(random)))
            trainee.do(**any_step(random))
        trainee.wait(random.choice((0, 0.01, 0.1, 0.8)))
        if random.random() < 0.1:
            snapshots.append(trainee.run.snapshot())
            trainee.run.restore(random.choice(snapshots))
    assert_replays(trainee, tmp_path)


def test_parameters_that_the_drive_took_before_it_refused_one(tmp_path):
    trainee = shredding()
    with pytest.raises(InputError, match="the drive refuses"):
        trainee.do(keypad={"ACC": 9, "tFr": 70})
    trainee.set(selector=10)
    assert "ACC: 9 s" in trainee.run.scenario_text()
    assert_replays(trainee, tmp_path)


def test_a_run_too_long_for_a_file_is_cut_short_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(recorder, "_MOST_ENTRIES", 20)
    trainee = shredding()
    for turn in range(40):
        trainee.set(selector=1 + turn % 10)
    result, _ = replay(trainee.run.scenario_text(), tmp_path)
    assert result.passed
    assert "cut short" in result.scenario.name
    assert len(result.steps) <= 40


def test_with_an_external_plc_it_keeps_the_actions_and_their_times(tmp_path):
    run = Run(load_machine(), external_plc=True)
    run.advance(250)
    run.act(parse_command({"set": {"power_key": True}}))
    result, _ = replay(run.scenario_text(), tmp_path)
    assert [str(step.action) for step in result.scenario.steps] == ["wait 0.25 s", "set power_key on", "wait 0 s"]


@pytest.mark.parametrize("name", ["null", "1: “a”, [b] #c\\", "línea\n\tdos\xa0 😀", "- x"])
def test_whatever_a_scenario_holds_is_written_and_read_back(name, tmp_path):
    original = read_scenario(SAMPLES / "scenario-1.yaml")
    actions = [step.action for step in original.steps]
    assert {Wait, Expect} < set(map(type, actions))
    path = tmp_path / "written.yaml"
    path.write_text(scenario_text(name, original.machine, 7, actions), encoding="utf-8")
    copy = read_scenario(path)
    assert (copy.name, copy.machine, [step.action for step in copy.steps]) == (name, original.machine, actions)
