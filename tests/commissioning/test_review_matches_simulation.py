"""What the review predicts is what the simulated machine then does."""

import pytest
from pytest import approx

from softplc import Shredder
from softplc.commissioning.review import review_machine
from softplc.machine import load_machine


@pytest.fixture(scope="module")
def review():
    return review_machine(load_machine())


def figures(review, name):
    return next(finding.figures for finding in review.findings if finding.name == name)


def running(selector, **settings):
    shredder = Shredder(settings={"control.empty_time": "1 h"} | settings)
    shredder.set(power_key=True, selector=selector)
    shredder.press("start_button")
    shredder.wait(4)
    return shredder


def loaded_to(shredder, torque_nm):
    """Gently, since an overshoot would count within the trip's hysteresis."""
    for share in (0.5, 0.8, 0.9, 1):
        shredder.set(extra_torque=share * torque_nm - 10)  # friction makes up the rest
        shredder.wait(1)
    return shredder


@pytest.mark.parametrize("selector", [1, 9, 10])
@pytest.mark.parametrize(("share", "reversals"), [(0.98, 0), (1.02, 1)])
def test_it_trips_just_above_the_trip_torque(review, selector, share, reversals):
    shredder = loaded_to(running(selector), share * review.available[selector - 1].trip_nm)
    shredder.wait(6)
    assert shredder.tags.reversals == reversals


@pytest.mark.parametrize("selector", [1, 10])
def test_the_continuous_torque_settles_at_full_heat(review, selector):
    shredder = loaded_to(running(selector, **{"drive.thermal_time": 5}), review.available[selector - 1].continuous_nm)
    shredder.wait(40)
    assert shredder.tags.motor_thermal == approx(100, abs=5)


def test_so_does_that_of_a_motor_that_bears_little_more_than_its_magnetising_current():
    settings = {"drive.thermal_time": 5, "drive.full_cooling_frequency": 100, "drive.standstill_cooling": 49}
    continuous_nm = review_machine(load_machine(overrides=settings)).available[0].continuous_nm
    shredder = loaded_to(running(1, **settings), continuous_nm)
    shredder.wait(40)
    assert shredder.tags.motor_thermal == approx(100, abs=2)


def test_a_jam_gives_the_stall_torque(review):
    shredder = running(4)
    shredder.inject("hard_jam")
    shredder.wait(2)
    assert shredder.tags.cutter_torque == approx(figures(review, "stall-torque")["stall_nm"], rel=0.005)


def test_the_cutters_run_down_for_as_long_as_predicted(review):
    shredder = running(10)
    shredder.set(estop=True)
    assert shredder.wait_until(cutter_rpm=0) == approx(figures(review, "guard-locking")["run_down_s"], abs=0.03)


@pytest.mark.parametrize(("margin_s", "fault"), [(0.1, "none"), (-0.1, "ObF")])
def test_a_shorter_ramp_than_predicted_overvolts_the_drive(review, margin_s, fault):
    ramp_s = round(figures(review, "deceleration")["shortest_s"] + margin_s, 1)
    shredder = Shredder(settings={"drive.deceleration_time": ramp_s})
    shredder.keypad(brA=0)
    shredder.set(power_key=True, selector=10)
    shredder.press("start_button")
    shredder.wait(4)
    shredder.press("stop_button")
    shredder.wait(2)
    assert shredder.tags.drive_fault == fault


@pytest.mark.parametrize("polymer", ["PP", "PET", "PES", "PAI"])
def test_polymers_jam_where_the_table_says(review, polymer):
    shredder = running(5)
    shredder.load(polymer, 10)
    shredder.wait(30)
    jammed = shredder.tags.reversals > 0
    assert jammed == (review.needs[polymer]["sharp"].verdicts[4] == "jams") == (polymer == "PAI")


def test_throughput_is_what_a_longer_run_gives(review):
    shredder = running(10)
    shredder.load("PP", 10)
    shredder.wait(120)
    assert shredder.tags.output_kg * 30 == approx(figures(review, "throughput")["simulated_kg_h"], rel=0.03)
