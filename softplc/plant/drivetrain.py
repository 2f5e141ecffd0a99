"""The motor under vector control, and the inertia it turns. Torques and speeds are at the motor's shaft."""

import math
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar.output import Output
from softplc.machine.settings import Machine
from softplc.plant.motor import fit_circuit

_hypot: Final = math.hypot  # compiled code would look it up in every step

# All assumed.
_SLIP_LAG_S: Final = 0.1
_FLUX_LAG_S: Final = 0.04
_LEAST_FLUX: Final = 0.02
_INJECTION_BRAKING: Final = 0.3  # of rated torque, at rated current


@mypyc_attr(serializable=True)
class Drivetrain:
    def __init__(self, machine: Machine, inertia_kgm2: float) -> None:
        circuit = fit_circuit(machine.motor)
        self._circuit = circuit
        self._motor = machine.motor
        self._inertia_kgm2 = inertia_kgm2
        self._braking_nm = machine.motor.rated_torque_nm * machine.drive.braking_pct / 100
        self._rad_s_per_hz = math.tau / circuit.pole_pairs
        self._stator_w_per_a2 = 3 * circuit.stator_ohm
        self._rotor_w_per_a2 = 3 * circuit.rotor_ohm
        self._nm_per_a2 = circuit.nm_per_a2
        self._slip_compensation_rad_s = 0.0
        self._limit_a = 0.0
        self.most_flux_of_limit = 0.9  # at a low current limit the drive gives up flux, to keep some torque
        self._flux_share = 1.0
        self._full_flux_a = 0.0
        self._flux_a = 0.0
        self._weakens_above_rad_s = 0.0
        self._nm_per_a = 0.0
        self._nm_per_slip_rad_s = 0.0
        self._most_nm = 0.0

        self.speed_rad_s = 0.0
        self.torque_nm = 0.0
        self.energy_j = 0.0

    def set_flux_share(self, share: float) -> None:
        """The drive magnetises the motor by the volts per hertz that it was told."""
        if share != self._flux_share:
            self._flux_share, self._limit_a = share, 0.0  # so that the next step works the limits out again

    def step(self, dt_s: float, output: Output, forward_nm: float, reverse_nm: float) -> None:
        """The loads are what resists each direction; infinity blocks it."""
        if output.turning and output.motor_connected:
            self._drive(dt_s, output, forward_nm, reverse_nm)
        else:
            self._coast(dt_s, output, forward_nm, reverse_nm)

    def _drive(self, dt_s: float, output: Output, forward_nm: float, reverse_nm: float) -> None:
        if output.current_limit_a != self._limit_a:
            self._set_current_limit(output.current_limit_a)
        speed_rad_s = self.speed_rad_s
        field_rad_s = output.ramp_hz * self._rad_s_per_hz + self._slip_compensation_rad_s
        if abs(field_rad_s) > self._weakens_above_rad_s or self._flux_a != self._full_flux_a:
            self._weaken_field(dt_s, abs(field_rad_s))
        top_rad_s = output.top_hz * self._rad_s_per_hz
        if abs(field_rad_s) > top_rad_s:
            field_rad_s = math.copysign(top_rad_s, field_rad_s)

        # Torque follows slip faster than one step, so the step is implicit.
        stiffness, inertia = self._nm_per_slip_rad_s, self._inertia_kgm2
        direction = 1.0 if (speed_rad_s or field_rad_s) > 0 else -1.0
        load_nm = forward_nm if direction > 0 else -reverse_nm
        wanted_nm = stiffness * (inertia * (field_rad_s - speed_rad_s) + dt_s * load_nm) / (inertia + dt_s * stiffness)
        torque_nm = wanted_nm if 0 <= wanted_nm * direction <= self._most_nm else self._capped(wanted_nm, direction)
        new_rad_s = speed_rad_s + (torque_nm - load_nm) * dt_s / inertia
        if new_rad_s * direction <= 0:  # a load stops the shaft; it never turns it back
            new_rad_s = 0.0
            wanted_nm = stiffness * field_rad_s
            torque_nm = self._capped(wanted_nm, math.copysign(1.0, field_rad_s))

        slip_rad_s = torque_nm / stiffness
        if torque_nm != wanted_nm:
            self._hold_ramp_back(output, new_rad_s, slip_rad_s)
        else:
            output.at_current_limit = output.overbraking = False
        compensation_error_rad_s = output.slip_gain * slip_rad_s - self._slip_compensation_rad_s
        self._slip_compensation_rad_s += compensation_error_rad_s * dt_s / (_SLIP_LAG_S + dt_s)

        current_a = _hypot(self._flux_a, torque_nm / self._nm_per_a)
        power_w = torque_nm * (new_rad_s + slip_rad_s) + self._stator_w_per_a2 * current_a * current_a
        if power_w > 0:  # braking returns nothing to the mains
            self.energy_j += power_w * dt_s
        self.speed_rad_s = new_rad_s
        self.torque_nm = output.torque_nm = torque_nm
        output.current_a = current_a
        output.frequency_hz = (new_rad_s + slip_rad_s) / self._rad_s_per_hz

    def _capped(self, torque_nm: float, direction: float) -> float:
        """Driving is limited by current, braking also by what the DC bus can take."""
        driving_nm = min(max(torque_nm * direction, -min(self._braking_nm, self._most_nm)), self._most_nm)
        return driving_nm * direction

    def _hold_ramp_back(self, output: Output, speed_rad_s: float, slip_rad_s: float) -> None:
        """At a limit the drive moves its frequency to where the rotor is."""
        output.overbraking = slip_rad_s * speed_rad_s < 0
        output.at_current_limit = not output.overbraking
        self._slip_compensation_rad_s = slip_rad_s
        output.ramp_hz = speed_rad_s / self._rad_s_per_hz

    def _coast(self, dt_s: float, output: Output, forward_nm: float, reverse_nm: float) -> None:
        current_a = output.injection_a if output.motor_connected else 0.0
        output.current_a = current_a
        output.frequency_hz = output.ramp_hz
        output.at_current_limit = output.overbraking = False
        self.torque_nm = output.torque_nm = self._slip_compensation_rad_s = 0.0
        self.energy_j += self._stator_w_per_a2 * current_a * current_a * dt_s
        if self.speed_rad_s:
            motor = self._motor
            braking_nm = _INJECTION_BRAKING * motor.rated_torque_nm * (current_a / motor.rated_current_a) ** 2
            load_nm = braking_nm + (forward_nm if self.speed_rad_s > 0 else reverse_nm)
            left_rad_s = abs(self.speed_rad_s) - load_nm * dt_s / self._inertia_kgm2
            self.speed_rad_s = math.copysign(left_rad_s, self.speed_rad_s) if left_rad_s > 0 else 0.0

    def _set_current_limit(self, limit_a: float) -> None:
        circuit = self._circuit
        self._limit_a = limit_a
        self._full_flux_a = min(self._flux_share * circuit.magnetising_a, self.most_flux_of_limit * limit_a)
        # Find a speed below which the voltage suffices at any current, so that most steps need not ask.
        self._weakens_above_rad_s = self._motor.synchronous_rpm * math.tau / 60
        while self._weakens_above_rad_s > 1 and (
            circuit.flux_limit_a(self._weakens_above_rad_s, self._full_flux_a, limit_a) < self._full_flux_a
        ):
            self._weakens_above_rad_s *= 0.98
        self._set_flux(self._full_flux_a, limit_a)

    def _weaken_field(self, dt_s: float, field_rad_s: float) -> None:
        circuit, full_a, before_a = self._circuit, self._full_flux_a, self._flux_a
        field_rad_s = field_rad_s if field_rad_s > 1 else 1.0
        allowed_a = circuit.flux_limit_a(field_rad_s, before_a, abs(self.torque_nm) / self._nm_per_a)
        flux_a = before_a + (allowed_a - before_a) * dt_s / (_FLUX_LAG_S + dt_s)
        if flux_a < full_a:
            least_a = _LEAST_FLUX * full_a
            self._set_flux(flux_a if flux_a > least_a else least_a, circuit.torque_current_limit_a(field_rad_s))
        elif before_a < full_a:
            self._set_flux(full_a, self._limit_a)

    def _set_flux(self, flux_a: float, voltage_limit_a: float) -> None:
        """Torque current is limited by what the flux leaves of the current limit, and by the voltage."""
        self._flux_a = flux_a
        self._nm_per_a = nm_per_a = self._nm_per_a2 * flux_a
        self._nm_per_slip_rad_s = nm_per_a * nm_per_a / self._rotor_w_per_a2
        spare_a = math.sqrt(self._limit_a * self._limit_a - flux_a * flux_a)
        self._most_nm = nm_per_a * (spare_a if spare_a < voltage_limit_a else voltage_limit_a)
