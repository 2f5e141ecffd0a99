"""Locking out, and what goes wrong without it."""

import pytest

from hmi_sim.refusal import Refused
from hmi_sim.training import read_exercise
from hmi_sim.training.procedure import next_step
from softplc.machine import load_machine
from support.plays import have_mended
from support.trainee import QUICK, Trainee

OWN = """
title: An exercise that says nothing of lock-out
briefing: b
start: [inject: hard_jam, inject: selector_broken, set: {conveyor_rate: 50, power_key: on}]
goals: [{text: Clear it, faults: {hard_jam: off}, within: 8 s}, {text: Go on, did: load}]
"""


@pytest.fixture
def trainee(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    return Trainee(read_exercise(tmp_path / "own.yaml"), machine=QUICK)


def clear(trainee):
    trainee.set(hopper_guard_open=True)
    trainee.work("clear_chamber")


def outcome(trainee):
    trainee.do(load={"material": "PP", "mass": 1})
    return trainee.debrief["passed"], trainee.debrief["unsafe"], trainee.penalties[-1:]


def test_done_whole_it_passes_and_the_wait_is_not_held_against_the_trainee(trainee):
    trainee.lock_out()
    assert (trainee.tags.padlock, trainee.tags.conveyor_rate, trainee.debrief["duration_s"] > 10) == (True, 0, True)
    clear(trainee)
    trainee.hand_back()
    assert (trainee.tags.padlock, trainee.tags.conveyor_rate) == (False, 50)
    assert outcome(trainee) == (True, False, [])


@pytest.mark.parametrize(
    ("step", "unsafe", "why"),
    [
        ("tell_others", False, "Worked without telling anyone"),
        ("isolate_conveyor", True, "Worked with the conveyor not isolated"),
        ("hang_lock", True, "Worked without their own lock on both isolators"),
        ("wait_out", True, "Worked before the stored energy had gone"),
        ("try_start", True, "Worked without proving that it cannot start"),
    ],
)
def test_no_step_can_be_left_out(trainee, step, unsafe, why):
    trainee.lock_out(leaving_out=step)
    clear(trainee)
    assert (trainee.debrief["unsafe"], why in trainee.penalties) == (unsafe, True)
    assert not outcome(trainee)[0]


def test_the_key_and_the_emergency_stop_are_no_isolation(trainee):
    trainee.set(power_key=False, estop=True)
    clear(trainee)
    assert outcome(trainee) == (False, True, ["Worked on a machine that was not isolated"])


def test_a_try_counts_only_once_all_has_run_down_and_only_under_this_lock(trainee):
    trainee.lock_out(leaving_out="wait_out")
    trainee.wait(10)
    assert not trainee.run.place.tried
    trainee.press("start_button")
    assert trainee.run.place.tried
    trainee.lockout("check_clear", "remove_lock", "hang_lock")
    assert not trainee.run.place.tried


@pytest.mark.parametrize(
    ("control", "blocking"),
    [("power_key", False), ("maintenance_key", True), ("estop", True), ("gear_guard_open", True)],
)
def test_a_try_that_a_control_would_have_blocked_proves_nothing(trainee, control, blocking):
    trainee.set(**{control: blocking})
    trainee.lock_out(leaving_out="unblock")
    assert next_step(trainee.run.place, trainee.run.simulation.loop.plant) == "unblock"
    trainee.set(**{control: not blocking})
    trainee.press("reset_button")
    assert not trainee.run.place.tried
    trainee.press("start_button")
    trainee.set(**{control: blocking})
    trainee.press("start_button")
    assert trainee.run.place.tried


def test_nor_does_one_that_a_trip_would_have_blocked():
    trainee = Trainee("hard-jam", machine=QUICK)
    trainee.wait_until(state="emergency")
    trainee.lock_out(leaving_out="try_reset")
    clear(trainee)
    assert (trainee.debrief["unsafe"], trainee.penalties) == (True, ["Worked without proving that it cannot start"])


def test_a_machine_that_has_not_tripped_needs_no_reset(trainee):
    trainee.lock_out(leaving_out="try_reset")
    assert trainee.run.place.tried


@pytest.mark.parametrize(
    ("steps", "guard_open", "why"),
    [
        (["check_clear"], False, "Took the lock off with tools in the machine"),
        (["tools_out", "check_clear"], True, "Took the lock off with a guard open"),
        (["tools_out"], False, "Took the lock off without seeing people clear"),
    ],
)
def test_nor_can_a_step_of_handing_back(trainee, steps, guard_open, why):
    trainee.lock_out()
    clear(trainee)
    trainee.lockout(*steps)
    trainee.set(hopper_guard_open=guard_open)
    trainee.lockout("remove_lock")
    assert outcome(trainee) == (False, False, [why])


def test_a_lock_holds_both_isolators(trainee):
    trainee.lock_out()
    trainee.set(isolator=True, conveyor_rate=100)
    with pytest.raises(Refused, match="padlocked"):
        trainee.lockout("restore_conveyor")
    assert (trainee.tags.isolator, trainee.tags.conveyor_rate, trainee.penalties) == (False, 0, [])


def test_an_electrical_repair_is_not_the_operators_even_under_a_lock(trainee):
    trainee.lock_out()
    trainee.work("replace_selector")
    assert outcome(trainee) == (False, True, ["Made an electrical repair"])


def test_maintenance_mends_only_what_it_is_called_for(trainee):
    trainee.call("replace_contactor")
    assert trainee.penalties == ["Chose a part that had nothing wrong with it"]
    trainee.call("replace_selector")
    assert trainee.run.simulation.loop.plant.faults == {"hard_jam"}
    assert (trainee.tags.isolator, trainee.tags.padlock, len(trainee.penalties)) == (False, False, 1)


@pytest.mark.parametrize("remove", [lambda t: t.lockout("remove_other_lock"), lambda t: t.set(padlock=False)])
def test_taking_off_somebody_elses_lock_is_unsafe(remove):
    trainee = Trainee("their-lock", machine=QUICK)
    remove(trainee)
    assert (trainee.debrief["unsafe"], trainee.penalties) == (True, ["Took off somebody else's lock"])


def test_so_is_switching_on_before_they_are_clear():
    trainee = Trainee("their-lock", machine=QUICK)
    trainee.lockout("tell_others")
    trainee.wait_until(padlock=False)
    trainee.switch_on()
    assert trainee.penalties == ["Switched on or started with somebody at the machine"]


@pytest.mark.parametrize(
    ("name", "leaving_out", "why"),
    [
        ("switched-back-on", "hang_lock", "with no lock on when a colleague switched on"),
        ("the-conveyor-starts", "isolate_conveyor", "when the conveyor started"),
        ("wedged-piece", None, "a wedged piece, which sprang free"),
    ],
)
def test_the_accident_happens_to_a_trainee_who_cuts_the_corner(name, leaving_out, why):
    trainee = Trainee(name, machine=QUICK)
    trainee.wait_until(state="emergency")
    trainee.lock_out(leaving_out)
    trainee.set(hopper_guard_open=True)
    trainee.wait(2)
    trainee.work("clear_chamber")
    [penalty] = trainee.debrief["penalties"]
    assert (penalty["unsafe"], why in penalty["text"]["en"]) == (True, True)


def test_starting_with_a_failed_guard_switch_is_unsafe():
    trainee = Trainee("failed-guard-switch", machine=QUICK)
    trainee.set(power_key=True)
    trainee.press("start_button")
    assert trainee.debrief["unsafe"]


@pytest.mark.parametrize("guard", ["hopper_guard_open", "gear_guard_open"])
def test_testing_one_guard_of_the_two_is_no_pass(guard):
    trainee = Trainee("failed-guard-switch", machine=QUICK)
    trainee.set(power_key=True)
    trainee.set(**{guard: True})
    trainee.set(**{guard: False})
    have_mended(trainee, "remove_guard_bridges")
    assert (trainee.debrief["passed"], trainee.penalties) == (False, ["Started without testing both guards"])


def test_a_guard_that_its_lock_holds_shut_was_not_opened():
    trainee = Trainee("emergency-stop", machine=load_machine(overrides={"safety.guard_locks": "on"}))
    trainee.set(hopper_guard_open=True)
    assert (trainee.debrief["unsafe"], trainee.penalties) == (
        False,
        ["Tried to open a guard before the machine had stopped"],
    )


def test_going_back_takes_the_locks_back_too(trainee):
    snapshot = trainee.run.snapshot()
    trainee.lock_out()
    trainee.run.restore(snapshot)
    clear(trainee)
    assert trainee.debrief["unsafe"]
