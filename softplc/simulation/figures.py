"""Figures that follow from a machine's settings, for use in expressions. Speeds and torques are at the cutters."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Final, NamedTuple

from softplc.altivar.heat import RESET_PCT, Heat
from softplc.altivar.needs import commissioned_values
from softplc.altivar.output import Output
from softplc.errors import InputError
from softplc.files.kinds import Whole
from softplc.machine.catalogue import RAD_S_PER_RPM
from softplc.machine.settings import Machine
from softplc.monitors.serial_timing import request_delay_ms
from softplc.plant.drivetrain import Drivetrain

_IMMOVABLE_KGM2: Final = 1e12
_STEP_S: Final = 0.01
_SETTLING_STEPS: Final = 200
_FIRST_LEAD_HZ: Final = 50.0  # reaches the current limit at once
_LEAD_HZ: Final = 0.05  # keeps it there
_RAMP_PARTS: Final = 8
_HEAT_STEP_MS: Final = 250
_LONGEST_STALL_MS: Final = 3_600_000


@lru_cache(maxsize=1024)
def torque_nm(machine: Machine, cutter_rpm: float, current_a: float = math.inf) -> float:
    """The most torque at this speed, within this current and the drive's own limit. The shaft is held to find it."""
    values = commissioned_values(machine)
    drivetrain, output = Drivetrain(machine, _IMMOVABLE_KGM2), Output()
    drivetrain.speed_rad_s = cutter_rpm * machine.gearbox.ratio * RAD_S_PER_RPM
    output.turning = True
    own_limit_a = values["CLI"] / 10
    output.current_limit_a = min(current_a, own_limit_a)
    # Only the drive's own limit costs flux. Under a lighter load the motor stays fully magnetised.
    drivetrain.most_flux_of_limit = min(1.0, drivetrain.most_flux_of_limit * (own_limit_a / output.current_limit_a))
    output.top_hz = values["tFr"] / 10
    for step in range(_SETTLING_STEPS):
        output.ramp_hz = machine.frequency_hz(cutter_rpm) + (_LEAD_HZ if step else _FIRST_LEAD_HZ)
        drivetrain.step(_STEP_S, output, 0.0, 0.0)
    return max(drivetrain.torque_nm, 0.0) * machine.gearbox.torque_gain


def _speed_rpm(machine: Machine, position: float) -> float:
    speeds_rpm = machine.control.selector_rpm
    return speeds_rpm[Whole(1, len(speeds_rpm)).read(position) - 1]


def _load_nm(machine: Machine, current_a: float, rpm: float) -> float:
    if current_a <= 0:
        raise InputError("the current must be above 0 A")
    return max(torque_nm(machine, abs(rpm), current_a) - machine.plant.friction_nm, 0.0)


def _ramp_s(machine: Machine, code: str, rpm: float) -> float:
    values = commissioned_values(machine)
    return values[code] * machine.frequency_hz(abs(rpm)) / values["FrS"]


def _speed_change_s(machine: Machine, rpm: float, net_nm: float) -> float:
    gearbox = machine.gearbox
    return machine.inertia_kgm2 * abs(rpm) * gearbox.ratio * RAD_S_PER_RPM * gearbox.torque_gain / net_nm


def _ramp_up_s(machine: Machine, rpm: float) -> float:
    """Where the motor lacks the torque to follow the ramp, the drive holds the ramp back."""
    part_rpm = rpm / _RAMP_PARTS
    spare_nm = [_load_nm(machine, math.inf, part_rpm * (part + 1)) for part in range(_RAMP_PARTS)]
    if not all(spare_nm):
        raise InputError(f"this machine cannot reach {abs(rpm):g} rpm")
    return sum(max(_ramp_s(machine, "ACC", part_rpm), _speed_change_s(machine, part_rpm, nm)) for nm in spare_nm)


def _ramp_down_s(machine: Machine, rpm: float) -> float:
    braking_nm = machine.motor.rated_torque_nm * machine.drive.braking_pct / 100 * machine.gearbox.torque_gain
    net_nm = min(braking_nm, torque_nm(machine, abs(rpm))) + machine.plant.friction_nm
    return max(_ramp_s(machine, "dEC", rpm), _speed_change_s(machine, rpm, net_nm))


def _coast_s(machine: Machine, rpm: float) -> float:
    return _speed_change_s(machine, rpm, machine.plant.friction_nm)


@lru_cache(maxsize=64)
def _endurance_s(machine: Machine, current_a: float) -> float:
    heat, thermal_a = Heat(machine.drive), commissioned_values(machine)["ItH"] / 10
    for stalled_ms in range(0, _LONGEST_STALL_MS, _HEAT_STEP_MS):
        heat.step(_HEAT_STEP_MS, current_a**2, 0.0, thermal_a)
        if max(heat.motor_pct, heat.drive_pct) >= RESET_PCT:
            return stalled_ms / 1000
    return _LONGEST_STALL_MS / 1000


def _line_delay_s(machine: Machine) -> float:
    return request_delay_ms(machine.drive) / 1000


def _full_hopper_kg(machine: Machine, material: str) -> float:
    return machine.hopper_capacity_kg(machine.materials[material].density_g_cm3)


def _cutting_nm(machine: Machine, material: str) -> float:
    plant = machine.plant
    all_blades_nm = machine.materials[material].strength_mpa * plant.edge_area_mm2 * plant.blades * plant.blade_radius_m
    return all_blades_nm * plant.engagement


class Figure(NamedTuple):
    """`takes` gives each argument's unit. That of a material is None. docs/scenarios.md says what each one means."""

    takes: dict[str, str | None]
    unit: str
    work_out: Callable[..., float]


FIGURES: Final = {
    "speed": Figure({"position": ""}, "rpm", _speed_rpm),
    "frequency": Figure({"speed": "rpm"}, "Hz", Machine.frequency_hz),
    "ramp_up": Figure({"speed": "rpm"}, "s", _ramp_up_s),
    "ramp_down": Figure({"speed": "rpm"}, "s", _ramp_down_s),
    "coast": Figure({"speed": "rpm"}, "s", _coast_s),
    "torque": Figure({"current": "A", "speed": "rpm"}, "N·m", _load_nm),
    "endurance": Figure({"current": "A"}, "s", _endurance_s),
    "line_delay": Figure({}, "s", _line_delay_s),
    "cutting_torque": Figure({"material": None}, "N·m", _cutting_nm),
    "full_hopper": Figure({"material": None}, "kg", _full_hopper_kg),
}
