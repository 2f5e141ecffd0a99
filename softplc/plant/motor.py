"""An induction motor's equivalent circuit, fitted to its nameplate."""

import math
from functools import lru_cache
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.catalogue import Motor

_USABLE_VOLTAGE: Final = 0.95  # assumed: the drive keeps 5 % in hand to control the current


@mypyc_attr(serializable=True)
class Circuit:
    """The inverse-Γ circuit of one phase, in RMS values. As a named tuple it would compile to slow code."""

    def __init__(
        self,
        phase_v: float,
        rated_rad_s: float,
        pole_pairs: int,
        stator_ohm: float,
        rotor_ohm: float,
        leakage_h: float,
        magnetising_h: float,
    ) -> None:
        self.phase_v, self.rated_rad_s, self.pole_pairs = phase_v, rated_rad_s, pole_pairs
        self.stator_ohm, self.rotor_ohm = stator_ohm, rotor_ohm
        self.leakage_h, self.magnetising_h = leakage_h, magnetising_h

    @property
    def magnetising_a(self) -> float:
        """The no-load current: what gives rated stator flux."""
        return self.phase_v / (self.rated_rad_s * (self.leakage_h + self.magnetising_h))

    @property
    def nm_per_a2(self) -> float:
        """Torque is this times flux current times torque current."""
        return 3 * self.pole_pairs * self.magnetising_h

    @property
    def breakdown_nm(self) -> float:
        """On the mains, from the Thévenin source that the rotor sees."""
        stator = complex(self.stator_ohm, self.rated_rad_s * self.leakage_h)
        magnetising = complex(0, self.rated_rad_s * self.magnetising_h)
        divider = magnetising / (stator + magnetising)
        source_ohm = stator * divider
        watts = 3 * abs(self.phase_v * divider) ** 2 / (2 * (source_ohm.real + abs(source_ohm)))
        return watts * self.pole_pairs / self.rated_rad_s

    def flux_limit_a(self, field_rad_s: float, flux_a: float, torque_a: float) -> float:
        """The most flux current that the voltage allows at this shaft speed and these currents."""
        electrical_rad_s = field_rad_s * self.pole_pairs
        direct_v = self.stator_ohm * flux_a - electrical_rad_s * self.leakage_h * torque_a
        usable_v = _USABLE_VOLTAGE * self.phase_v
        spare_v2 = usable_v * usable_v - direct_v * direct_v
        spare_v = math.sqrt(spare_v2) if spare_v2 > 0 else 0.0
        return (spare_v - self.stator_ohm * torque_a) / (electrical_rad_s * (self.leakage_h + self.magnetising_h))

    def torque_current_limit_a(self, field_rad_s: float) -> float:
        """Beyond this, more torque current costs more flux than it is worth."""
        usable_v = _USABLE_VOLTAGE * self.phase_v
        return usable_v / (math.sqrt(2.0) * (field_rad_s * self.pole_pairs * self.leakage_h + self.stator_ohm))


@lru_cache(maxsize=32)
def fit_circuit(motor: Motor) -> Circuit:
    """Current, power factor and rated torque fix the circuit but for its leakage; breakdown torque fixes that."""
    phase_v, rated_rad_s = motor.rated_voltage_v / math.sqrt(3), math.tau * motor.rated_hz
    pole_pairs = motor.poles // 2
    impedance_ohm = phase_v / motor.rated_current_a
    reactance_ohm = impedance_ohm * math.sqrt(1 - motor.cos_phi**2)
    air_gap_ohm = motor.shaft_torque_nm * rated_rad_s / pole_pairs / (3 * motor.rated_current_a**2)
    slip = 1 - motor.rated_rpm / motor.synchronous_rpm

    def with_leakage(leakage_ohm: float) -> Circuit:
        admittance = 1 / complex(air_gap_ohm, reactance_ohm - leakage_ohm)
        return Circuit(
            phase_v,
            rated_rad_s,
            pole_pairs,
            stator_ohm=impedance_ohm * motor.cos_phi - air_gap_ohm,
            rotor_ohm=slip / admittance.real,
            leakage_h=leakage_ohm / rated_rad_s,
            magnetising_h=-1 / (admittance.imag * rated_rad_s),
        )

    low_ohm, high_ohm = 0.0, 0.9 * reactance_ohm
    for _ in range(40):
        middle_ohm = (low_ohm + high_ohm) / 2
        if with_leakage(middle_ohm).breakdown_nm > motor.breakdown_torque_ratio * motor.shaft_torque_nm:
            low_ohm = middle_ohm
        else:
            high_ohm = middle_ohm
    return with_leakage(high_ohm)
