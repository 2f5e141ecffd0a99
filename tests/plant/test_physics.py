import csv
import math
from itertools import pairwise
from pathlib import Path
from statistics import mean

import pytest
from pytest import approx

from softplc import InputError, Shredder
from softplc.machine.catalogue import GEARBOXES, MOTORS, POLYMERS
from softplc.plant.motor import fit_circuit

# Worked out with motulator 0.5.0: a full dq model under sensorless vector control, on a 565 V bus.
REFERENCE = list(
    csv.DictReader((Path(__file__).parent / "motor-currents.csv").read_text(encoding="utf-8").splitlines())
)
GEAR_GAIN = 5 * 0.97


def started(settings=None, material=None, seed=0, **tags):
    shredder = Shredder(settings={"control.empty_time": "1 h", **(settings or {})}, seed=seed)
    if material:
        shredder.load(material, 5)
    shredder.set(power_key=True, **tags)
    shredder.press("start_button")
    return shredder


def samples(shredder, tag, count=300):
    return [shredder.wait(0.01) or shredder.tags[tag] for _ in range(count)]


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['motor_rpm']} rpm, {row['motor_torque_nm']} Nm")
def test_current_agrees_with_the_reference_model(row):
    rpm, torque_nm = float(row["motor_rpm"]), float(row["motor_torque_nm"])
    settings = {"control.selector_rpm": [rpm / 5] * 10, "plant.friction_torque": 0.1, "control.trip_time": 60}
    shredder = started(settings, extra_torque=torque_nm * GEAR_GAIN)
    shredder.wait(6)
    assert shredder.tags.cutter_rpm * 5 == approx(rpm, rel=0.002)
    assert shredder.tags.motor_current == approx(float(row["current_a"]), rel=0.01)


@pytest.mark.parametrize("motor", MOTORS.values(), ids=MOTORS)
def test_the_fitted_circuit_gives_back_its_catalogue_row(motor):
    circuit, mains_rad_s = fit_circuit(motor), math.tau * 50
    rotor_ohm = circuit.rotor_ohm / (1 - motor.rated_rpm / motor.synchronous_rpm)
    air_gap = 1 / (1 / rotor_ohm + 1 / (1j * mains_rad_s * circuit.magnetising_h))
    impedance = circuit.stator_ohm + 1j * mains_rad_s * circuit.leakage_h + air_gap
    current_a = 400 / math.sqrt(3) / abs(impedance)
    torque_nm = 3 * current_a**2 * air_gap.real * circuit.pole_pairs / mains_rad_s
    assert (current_a, impedance.real / abs(impedance)) == approx((motor.rated_current_a, motor.cos_phi))
    assert torque_nm == approx(motor.rated_torque_nm, rel=0.02)
    assert circuit.breakdown_nm / torque_nm == approx(motor.breakdown_torque_ratio)


@pytest.mark.parametrize("motor", MOTORS.values(), ids=MOTORS)
def test_every_motor_draws_about_its_rated_current_at_rated_torque(motor):
    shredder = started({"motor": motor.id}, selector=3, extra_torque=motor.rated_torque_nm * GEAR_GAIN - 10)
    shredder.wait(5)
    assert shredder.tags.motor_current == approx(motor.rated_current_a, rel=0.05)


@pytest.mark.parametrize("position", range(1, 11))
@pytest.mark.parametrize("load_nm", [0, 36 * GEAR_GAIN - 10], ids=["empty", "rated load"])
def test_the_cutters_turn_at_the_selectors_speed(position, load_nm):
    shredder = started(selector=position, extra_torque=load_nm)
    shredder.wait(4)
    assert samples(shredder, "cutter_rpm", 50) == approx([90 + (position - 1) * 210 / 9] * 50, rel=0.005)


@pytest.mark.parametrize("gearbox", GEARBOXES)
def test_every_gear_unit_reaches_the_lowest_speed(gearbox):
    shredder = started({"gearbox": gearbox})
    shredder.wait(10)
    assert (shredder.tags.state, shredder.tags.cutter_rpm) == ("running", approx(90, rel=0.02))


def test_an_empty_machine_coasts_about_four_seconds_and_then_stands_still():
    shredder = started(selector=10)
    shredder.wait(3)
    shredder.set(estop=True)
    speeds = samples(shredder, "cutter_rpm", 600)
    assert speeds.index(0) / 100 == approx(4.2, abs=0.2)
    assert all(earlier >= later >= 0 for earlier, later in pairwise(speeds))


@pytest.mark.parametrize(("material", "all_blades_nm"), [("PP", 99), ("ABS", 114)])
def test_a_full_chamber_takes_three_quarters_of_the_torque_of_all_blades(material, all_blades_nm):
    shredder = started(material=material, selector=5)
    shredder.wait(5)
    cutting_nm = [torque - 10 for torque in samples(shredder, "cutter_torque", 2000)]
    assert mean(cutting_nm) == approx(0.75 * all_blades_nm, rel=0.02)
    assert 0.85 * all_blades_nm < max(cutting_nm) <= all_blades_nm


def test_tough_polymers_stall_it_and_easy_ones_never_trip():
    def trips(material):
        shredder = started(material=material)
        shredder.wait(30)
        return shredder.tags.reversals > 0

    tripping = {material for material in POLYMERS if trips(material)}
    assert "PAI" in tripping
    assert tripping <= {"PAI", "PEI"}


def test_throughput_follows_the_work_done():
    shredder = started(material="PP", selector=10)
    shredder.wait(5)
    before_kg = shredder.tags.output_kg
    work_wh = sum(torque - 10 for torque in samples(shredder, "cutter_torque", 1000)) * 0.01 * math.tau * 5 / 3600
    assert work_wh / (shredder.tags.output_kg - before_kg) == approx(25, rel=0.02)


@pytest.mark.parametrize(
    ("fault", "torque", "output"), [("dull_blades", (1.7, 2.1), (0.9, 1.1)), ("screen_blinded", (1.5, 3), (0.05, 0.15))]
)
def test_wear_and_blinding_cost_torque_or_output(fault, torque, output):
    def measure(shredder):
        shredder.wait(20)
        return mean(samples(shredder, "cutter_torque")), shredder.tags.output_kg

    sound, faulty = started(material="PP"), started(material="PP")
    faulty.inject(fault)
    ratios = [bad / good for bad, good in zip(measure(faulty), measure(sound), strict=True)]
    assert torque[0] < ratios[0] < torque[1]
    assert output[0] < ratios[1] < output[1]


def test_the_hopper_holds_60_litres_of_loose_scrap_of_whatever_mix():
    shredder = Shredder()
    shredder.load("PP", 60 * 0.3 * 0.91 / 2)
    shredder.load("PTFE", 60 * 0.3 * 2.10 / 2)
    assert shredder.tags.hopper_level == approx(100)
    with pytest.raises(InputError, match="more than the hopper holds"):
        shredder.load("PP", "10 g")


@pytest.mark.parametrize("switch", ["estop", "hopper_guard_open", "gear_guard_open"])
def test_the_hard_wired_chain_opens_the_contactor_whatever_the_plc_does(running, switch):
    running.inject("plc_halt")
    running.set(**{switch: True})
    running.wait(0.02)
    assert (running.tags.contactor, running.tags.contactor_closed, running.tags.motor_current) == (True, False, 0)
