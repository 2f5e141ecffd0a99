"""Our sums against figures that the design and the gear catalogues work out themselves."""

import math

import pytest
from pytest import approx

from softplc.commissioning.review import formulas
from softplc.commissioning.review.duty import LoadCycle
from softplc.machine import load_machine
from softplc.machine.catalogue import GEARBOXES, POLYMERS

# The ES07 catalogue's rows for 5.5 kW: output rpm, output torque and service factor.
ES07_ROWS = {
    "MR3I7-23": (62, 848, 1.06),
    "MR3I7-21": (67.8, 775, 1.18),
    "MR3I7-18.2": (78.4, 670, 1.25),
    "MR3I7-16.8": (85.1, 617, 1.25),
    "MR3I7-15.6": (91.3, 575, 1.4),
    "MR3I7-14.2": (100, 523, 1.7),
    "MR2I7-12.8": (112, 470, 1.9),
    "MR2I7-11.8": (121, 436, 2),
    "MR2I7-10.6": (134, 392, 2.24),
    "MR2I7-8.75": (163, 323, 2.65),
    "MR2I6-7.33": (194, 270, 2.24),
    "MR2I6-6.22": (229, 229, 2.24),
    "MR2I6-5.13": (278, 189, 2.24),
}


def site(**settings):
    return load_machine(overrides={f"review.{key}": value for key, value in settings.items()}).review


def test_the_design_sizes_562_nm_for_polyamide_imide():
    assert formulas.design_sizing_nm(load_machine().plant, POLYMERS["PAI"], 1000) == approx(562.02, abs=0.005)


def test_the_design_takes_full_power_at_90_rpm():
    assert formulas.constant_power_nm(5.5, 90) == approx(583.57, abs=0.005) == site().design_torque_nm


def test_the_shaft_twists_as_the_design_found():
    assert math.degrees(583.6 / site().shaft_stiffness_nm_rad) == approx(0.509, abs=0.0005)


@pytest.mark.parametrize("name", ES07_ROWS)
def test_es07_row(name):
    rpm, torque_nm, service_factor = ES07_ROWS[name]
    gearbox = GEARBOXES[f"ES07-{name}"]
    assert formulas.constant_power_nm(5.5, rpm) == approx(torque_nm, rel=0.006)
    assert gearbox.rated_torque_nm / torque_nm == approx(service_factor, abs=0.005)
    assert gearbox.peak_torque_nm == 2 * gearbox.rated_torque_nm


def test_es07_load_classes():
    classes = [formulas.es07_load_class(ratio) for ratio in (0.3, 0.31, 3, 3.1, 10, 10.1)]
    assert classes == ["I", "II", "II", "III", "III", None]


def test_series_h_hours_a_day():
    found = [formulas.service_factors(site(hours_per_day=hours), 90).hours for hours in (2, 4, 8, 9, 16, 24)]
    assert found == [1.4, 1.5, 1.7, 2, 2, 2.24]


def test_series_h_starts_an_hour():
    found = [formulas.service_factors(site(starts_per_hour=starts), 90).starts for starts in (1, 2, 4, 8, 16, 32)]
    assert found == [1, 1, 1, 1.06, 1.12, 1.32]


def test_series_h_reliability():
    found = [formulas.service_factors(site(reliability=name), 90).reliability for name in ("normal", "medium", "high")]
    assert found == [1, 1.25, 1.4]


def test_series_h_output_speed():
    found = [formulas.service_factors(site(), rpm).speed for rpm in (90, 91, 140, 224, 355, 560, 561)]
    assert found == [1, 1.06, 1.06, 1.12, 1.18, 1.25, 1.32]


def test_series_h_thermal_power_at_40_degrees():
    """The catalogue prints 236 kW beside the 315 kW of 20 °C."""
    rating_kw = GEARBOXES["H-R2I-4000-16"].thermal_power_kw
    assert rating_kw * formulas.thermal_factor(site(ambient_temperature=40), 1500) == approx(236, abs=0.5)
    assert formulas.thermal_factor(site(ambient_temperature=20, altitude=2500), 750) == approx(1.18 * 0.9)


@pytest.mark.parametrize(("hours", "exponent"), [(8, 6.61), (8.5, 3.33)])
def test_equivalent_torque_weighs_by_revolutions(hours, exponent):
    cycle = LoadCycle(hours)
    for torque_nm, rpm in [(100, 300), (100, 300), (-400, -90), (900, 0)]:
        cycle.add(torque_nm, rpm)
    load = cycle.equivalent()
    assert load.torque_nm == approx(((100**exponent * 600 + 400**exponent * 90) / 690) ** (1 / exponent))
    assert load.rpm == approx(690 / 4)
    assert load.power_kw == approx(((2 * 3.1416**3 + 3.7699**3) / 4) ** (1 / 3), rel=1e-4)


def test_starting_torque_lies_between_the_load_and_the_motor():
    assert formulas.starting_nm(motor_nm=1000, load_nm=400, inertia_ratio=0.5) == approx(600)
    assert formulas.starting_nm(motor_nm=300, load_nm=400, inertia_ratio=0.5) == 300


def test_the_shock_bound_is_the_peak_of_a_mass_on_a_spring():
    inertia, stiffness, motor_nm = 1.17, 65_690, 322
    twist, speed, dt = 0.0, 300 * math.tau / 60, 1e-6
    while speed > 0:
        speed += (motor_nm - stiffness * twist) / inertia * dt
        twist += speed * dt
    assert formulas.shock_nm(inertia, 300, stiffness, motor_nm) == approx(stiffness * twist, rel=1e-3)
