"""The whole machine, short of its PLC."""

import math
from random import Random
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar import Altivar
from softplc.altivar import faults as drive_faults
from softplc.altivar.wires import DriveWires
from softplc.machine.catalogue import RAD_S_PER_RPM, Polymer
from softplc.machine.settings import Machine
from softplc.machine.signals import LEVEL_EMPTY_UA, SELECTOR_STEP_MV, Contacts, Inputs
from softplc.plant import mistakes
from softplc.plant.cutters import Cutters
from softplc.plant.drivetrain import Drivetrain
from softplc.plant.io_module import IoModule
from softplc.plant.level_sensor import PING_MS, LevelSensor
from softplc.plant.panel import Controls
from softplc.plant.safety import GUARDS, GuardLocks, SafetyRelay
from softplc.plant.scrap import Feedstock, require_room
from softplc.plant.supply import Supply

_DRIVE_FAULTS: Final = {
    "drive_overheat": drive_faults.DRIVE_HOT,
    "mains_phase_loss": drive_faults.MAINS_PHASE_LOST,
    "earth_fault": drive_faults.EARTH_FAULT,
}
_IDLING_FRICTION: Final = 0.02  # assumed, of rated torque


@mypyc_attr(serializable=True)
class Plant:
    def __init__(self, machine: Machine, seed: int = 0) -> None:
        self.machine = machine
        self.controls = Controls()
        self.faults: frozenset[str] = frozenset()
        self.hidden_faults: frozenset[str] = frozenset()  # somebody is hunting for these
        self.drive = Altivar(machine)
        self.io = IoModule(machine.io)
        self.drivetrain = Drivetrain(machine, machine.inertia_kgm2)
        # Each source of chance has its own stream, so that using one never shifts another.
        self.cutters = Cutters(machine.plant, Random(f"{seed} bites"))
        self._level_sensor = LevelSensor(machine.plant, Random(f"{seed} echoes"))
        self.relay = SafetyRelay(machine.safety)
        self.contactor_closed = False
        self.true_contacts = Contacts()  # as the PLC would see them if no wire were bridged or crossed
        self.drive_deaf = False
        self.fed_kg = 0.0
        self.peak_motor_torque_nm = 0.0
        self.peak_motor_heat_pct = 0.0

        self._supply = Supply(machine)
        self._drive_wires = DriveWires(machine.io) if machine.drive.by_terminals else None
        self._locks = GuardLocks(machine.safety) if machine.safety.guard_locks else None
        self._hopper_litres = machine.plant.hopper_litres
        self._ratio = machine.gearbox.ratio
        self._torque_gain = machine.gearbox.torque_gain
        self._level_ua = LEVEL_EMPTY_UA
        self._ping_in_ms = 0
        self._coil_on = False
        self._contactor_wanted = False
        self._contactor_moving_ms = 0
        self._motor_connected = False
        self._phases_swapped = False
        self._misset: dict[str, int] | None = None  # the drive's saved parameters, while they hold a mistake
        self._drag_nm = 0.0
        self._reverse_nm = 0.0
        self._set_conveyor()
        self._rewire()

    def set(self, name: str, value: object) -> str | None:
        """Work one of the Controls. If a lock holds it, it stays as it is, and the answer says why."""
        if name in GUARDS and value and self._is_locked(name):
            return f"the guard is locked: {self._why_locked() or 'its bolt has not drawn back'}"
        if reason := self.controls.hasp_forbids(name, value):
            return reason
        setattr(self.controls, name, value)
        if name == "isolator":
            self._switch_power()
        self._set_conveyor()
        self._rewire()
        return None

    def _set_conveyor(self) -> None:
        self._conveyor_kg_h = self.controls.conveyor_rate
        self._conveyed = Feedstock(self.machine, self.machine.materials[self.controls.conveyor_material])

    def load(self, polymer: Polymer, mass_kg: float) -> None:
        require_room(polymer.id, mass_kg, self.room_kg(polymer))
        self._feed(Feedstock(self.machine, polymer), mass_kg)

    def _feed(self, stock: Feedstock, mass_kg: float) -> None:
        self.cutters.hopper.add(mass_kg / stock.kg_per_litre, stock.kg_per_litre, stock.strength_mpa)
        self.fed_kg += mass_kg

    def room_kg(self, polymer: Polymer) -> float:
        return Feedstock(self.machine, polymer).room_kg(self.level_pct)

    def set_fault(self, name: str, active: bool) -> None:
        if name in mistakes.IN_THE_DRIVE and active != (name in self.faults):
            mistakes.set_up_drive(self.drive, self.faults ^ {name})
        self.faults = self.faults | {name} if active else self.faults - {name}
        self._follow_mistakes()
        self.cutters.set_faults(self.faults)
        if name in _DRIVE_FAULTS:
            self.drive.set_cause(_DRIVE_FAULTS[name], active)
        self._switch_power()
        self._rewire()

    def _follow_mistakes(self) -> None:
        faults, drivetrain = self.faults, self.drivetrain
        if self._phases_swapped != ("motor_phases_swapped" in faults):
            self._phases_swapped = not self._phases_swapped
            drivetrain.speed_rad_s = 0.0 - drivetrain.speed_rad_s  # it counts as the drive does
        drivetrain.set_flux_share(mistakes.DELTA_SHARE if "drive_nameplate_wrong" in faults else 1.0)
        self.io.cross_lamps("lamps_crossed" in faults)
        self.drive_deaf = "drive_link_loss" in faults or "drive_unit_or_baud_wrong" in faults
        self._misset = None if faults.isdisjoint(mistakes.IN_THE_DRIVE) else self.drive.saved

    def step(self, dt_ms: int) -> None:
        io, cutters, drivetrain, drive = self.io, self.cutters, self.drivetrain, self.drive
        io.unwritten_ms += dt_ms
        if io.unwritten_ms > io.watchdog_ms:
            io.drop_outputs()
        if io.outputs.contactor != self._coil_on:
            self._rewire()
        if self._contactor_wanted != self.contactor_closed:
            self._move_contactor(dt_ms)
        if self._locks is not None and self._locks.step(dt_ms, self._bolts_released(self._locks)):
            self._rewire()

        if self._misset is not None and self._misset is not drive.saved:
            self.faults = self.faults.difference(mistakes.mended_in(drive))
            self._follow_mistakes()

        if self._drive_wires is not None:
            io.drive_answers = self._drive_wires.carry(io.drive_orders, drive)
        drive.step(dt_ms)
        drive.output.motor_connected = self._motor_connected
        dt_s = dt_ms / 1000
        forward_nm = math.inf if cutters.blocked_forward else (cutters.cutting_nm + self._drag_nm) / self._torque_gain
        if self._phases_swapped:
            drivetrain.step(dt_s, drive.output, self._reverse_nm, forward_nm)
        else:
            drivetrain.step(dt_s, drive.output, forward_nm, self._reverse_nm)
        if abs(drivetrain.torque_nm) > self.peak_motor_torque_nm:
            self.peak_motor_torque_nm = abs(drivetrain.torque_nm)
        if drive.heat.motor_pct > self.peak_motor_heat_pct:
            self.peak_motor_heat_pct = drive.heat.motor_pct
        if drivetrain.speed_rad_s:
            cutters.turn(self._inward(drivetrain.speed_rad_s) * dt_s / self._ratio)
            if cutters.backed_off_rad >= math.tau and "soft_jam" in self.faults:
                self.set_fault("soft_jam", False)

        if io.outputs.feed_enable and self._conveyor_kg_h:
            self._feed(self._conveyed, min(self._conveyor_kg_h * dt_s / 3600, self._conveyed.room_kg(self.level_pct)))
        self._ping_in_ms -= dt_ms
        if self._ping_in_ms <= 0:
            self._ping()

    def _inward(self, value: float) -> float:
        """A speed or torque of the drive's, signed as the cutters have it."""
        return 0.0 - value if self._phases_swapped else value

    def _ping(self) -> None:
        self._ping_in_ms += PING_MS
        self._level_ua = self._level_sensor.ping_ua(self.level_pct, self.drivetrain.speed_rad_s != 0)
        if "level_signal_0_20ma" in self.faults:
            self._level_ua = mistakes.without_live_zero(self._level_ua)
        if "level_sensor_broken" not in self.faults:
            contacts, selector_mv, _ = self.io.inputs
            self.io.inputs = tuple.__new__(Inputs, (contacts, selector_mv, self._level_ua))  # quicker than Inputs()

    def _move_contactor(self, dt_ms: int) -> None:
        settings = self.machine.plant
        self._contactor_moving_ms += dt_ms
        travel_ms = settings.contactor_close_ms if self._contactor_wanted else settings.contactor_open_ms
        if self._contactor_moving_ms >= travel_ms:
            self.contactor_closed = self._contactor_wanted
            self._rewire()

    def _switch_power(self) -> None:
        on = self.controls.isolator and "mains_loss" not in self.faults
        self._supply.switch(on, self.drive.now_ms)
        self.drive.set_mains(on)
        self.io.reachable = on and "io_link_loss" not in self.faults
        if not on:
            self.io.drop_outputs()

    def _is_locked(self, guard: str) -> bool:
        return self._locks is not None and self._locks.holds(guard, getattr(self.controls, guard), self.faults)

    def _bolts_released(self, locks: GuardLocks) -> bool:
        stuck = "guard_locks_stuck" in self.faults and self.controls.isolator and not locks.drawn
        return not (stuck or self._why_locked())

    def _why_locked(self) -> str | None:
        """The first break in the path that draws the bolts. The isolator, when off, frees the key of a hand release."""
        if self.drivetrain.speed_rad_s:
            return "the cutters are turning"
        if not self.controls.isolator:
            return None
        if not self.has_power:
            return "there is no power to unlock it; turn the isolator off to release it by hand"
        if self.contactor_closed:
            return "the contactor is closed"
        if self.controls.power_key and not self.io.outputs.guard_unlock:
            return "the PLC has not unlocked it"
        return None

    def _rewire(self) -> None:
        """Work out what follows from the controls, the faults, the locks and the contactor."""
        controls, faults = self.controls, self.faults
        hopper_locked, gear_locked = self._is_locked("hopper_guard_open"), self._is_locked("gear_guard_open")
        contacts = controls.contacts("start_button_stuck" in faults, self.contactor_closed, hopper_locked, gear_locked)
        miswired = not faults.isdisjoint(mistakes.MISTAKES)
        self.relay.follow(mistakes.in_the_chain(contacts, faults) if miswired else contacts, self.has_power)
        self._coil_on = self.io.outputs.contactor
        path_closed = self.relay.armed and (self._locks is None or (hopper_locked and gear_locked))
        pulled_in = self._coil_on and path_closed and "contactor_stuck_open" not in faults
        self._contactor_wanted = pulled_in or "contactor_welded" in faults
        if self._contactor_wanted == self.contactor_closed:
            self._contactor_moving_ms = 0
        self._motor_connected = self.contactor_closed and "motor_cable_loose" not in faults
        self._drag_nm = self.machine.plant.friction_nm + controls.extra_torque
        self._reverse_nm = math.inf if "hard_jam" in faults else self._drag_nm / self._torque_gain
        self.io.inputs = Inputs(
            contacts,
            0 if "selector_broken" in faults else controls.selector * SELECTOR_STEP_MV,
            0 if "level_sensor_broken" in faults else self._level_ua,
        )
        self.true_contacts, selector_mv, level_ua = self.io.inputs
        if miswired:
            self.io.inputs = Inputs(mistakes.at_the_inputs(contacts, faults), selector_mv, level_ua)

    @property
    def shown_faults(self) -> frozenset[str]:
        return self.faults - self.hidden_faults

    @property
    def has_power(self) -> bool:
        return self._supply.on

    @property
    def dc_bus_v(self) -> float:
        return self._supply.dc_bus_v(self.drive.now_ms)

    @property
    def level_pct(self) -> float:
        return 100 * self.cutters.hopper.litres / self._hopper_litres

    @property
    def cutter_rpm(self) -> float:
        return self._inward(self.drivetrain.speed_rad_s) / self._ratio / RAD_S_PER_RPM

    @property
    def cutter_torque_nm(self) -> float:
        """What resists the cutters while they turn, and what the motor presses them with while they stand."""
        speed_rad_s = self._inward(self.drivetrain.speed_rad_s)
        if not speed_rad_s:
            return self._inward(self.drivetrain.torque_nm) * self._torque_gain
        return self.cutters.cutting_nm + self._drag_nm if speed_rad_s > 0 else -self._drag_nm


class IdlingDrive:
    """One drive wired straight to a motor that turns nothing."""

    def __init__(self, machine: Machine, commissioned: bool = False) -> None:
        self.drive = Altivar(machine, commissioned)
        self.drivetrain = Drivetrain(machine, machine.motor.inertia_kgm2)
        self._friction_nm = _IDLING_FRICTION * machine.motor.rated_torque_nm

    def step(self, dt_ms: int) -> None:
        self.drive.step(dt_ms)
        self.drivetrain.step(dt_ms / 1000, self.drive.output, self._friction_nm, self._friction_nm)
