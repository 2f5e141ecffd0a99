"""What can be seen from outside a PLC, and what a PLC must have seen of it by now."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar.output import Motion
from softplc.altivar.words import FAULTED, DriveState
from softplc.machine.settings import Machine
from softplc.machine.signals import ALL_OFF, SELECTOR_STEP_MV, Contacts
from softplc.machine.times import NEVER_MS
from softplc.monitors.facts import Clock, Fact, Gauge
from softplc.monitors.serial_timing import period_ms, reply_ms
from softplc.plant import Plant

EARLY_MS: Final = 50  # what a timer may be short by. No allowance widens it
USUAL_REACTION_MS: Final = 100
STANDSTILL_HZ: Final = 0.05  # what the drive reports as zero
START_MS: Final = 2000

_LINK_ALLOWANCE_MS: Final = 1000
_BOOT_MS: Final = 1500
_BOOT_REACTIONS: Final = 15
_BROKEN_LOOP_UA: Final = 3600
_SCANS: Final = 3  # to read, to decide and to write


@mypyc_attr(serializable=True)
class Sight:
    """A PLC may take `reaction_ms` to answer an input, and `lag_ms` if the drive's line is part of the way.

    Trouble with the links lengthens these, to `noticing_ms` and `allowance_ms`.
    """

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.clock = clock = Clock()
        self.reaction_ms = self.noticing_ms = max(machine.monitors.reaction_ms, _SCANS * machine.control.scan_ms)
        self.lag_ms = self.allowance_ms = max(self.reaction_ms, _drive_lag_ms(machine))
        self.locking_ms = machine.safety.lock_ms + self.reaction_ms if machine.safety.guard_locks else 0
        self._impaired_allowance_ms = _LINK_ALLOWANCE_MS + max(0, self.lag_ms - USUAL_REACTION_MS)

        self.contacts = Contacts()
        self.key_off, self.maintenance, self.automatic = Fact(clock), Fact(clock), Fact(clock)
        self.estop, self.guard_open, self.stop = Fact(clock), Fact(clock), Fact(clock)
        self.start, self.reset, self.acknowledge = Fact(clock), Fact(clock), Fact(clock)
        self.jog_forward, self.jog_reverse = Fact(clock), Fact(clock)
        self.line_on, self.line_off, self.downstream_busy = Fact(clock), Fact(clock), Fact(clock)
        self.remote_stop, self.remote_reset, self.remote_acknowledge = Fact(clock), Fact(clock), Fact(clock)
        self.sensor_broken, self.selector_moved = Fact(clock), Fact(clock)
        self.level_broken, self.between_detents = Fact(clock), Fact(clock)
        self.selector = 1
        self.level_follows = True

        self.outputs = ALL_OFF
        self.contactor, self.red, self.siren = Fact(clock), Fact(clock), Fact(clock)
        self.has_lamps = False

        self.command = "stop"
        self.reference_hz = 0.0
        self.running, self.forward, self.reverse = Fact(clock), Fact(clock), Fact(clock)
        self.standstill, self.faulted = Fact(clock, True), Fact(clock)
        self.enabled = self.at_speed = self.jogging = False

        self.torque, self.turning = Fact(clock), Fact(clock)
        self.current_a, self.frequency_hz, self.level_pct = Gauge(), Gauge(), Gauge()

        self.io_lost, self.drive_lost = Fact(clock), Fact(clock)
        self.down = Fact(clock)  # halted or without power, so that it will boot
        self.stalled = Fact(clock)  # halted or late
        self.blind = Fact(clock)  # it cannot see its inputs
        self.impaired = Fact(clock)  # blind, or in trouble with the drive's link
        self.booting = self.restarted = False
        self._absent = Fact(clock)

    def look(self, now_ms: int, plant: Plant, plc_on_time: bool) -> None:
        self.clock.now_ms, self.clock.wake_ms = now_ms, NEVER_MS
        self._look_at_links(plant, plc_on_time)
        self._look_at_panel(plant.true_contacts)
        self._look_at_sensors(plant)
        self._look_at_outputs(plant)
        self._look_at_drive(plant)
        self._look_for_boot(plant)

    def overdue(self, demand: Fact, extra_ms: int = 0) -> bool:
        """It has stood for longer than a PLC may take to meet it."""
        return demand.longer_than(self.allowance_ms + extra_ms)

    def lately(self, fact: Fact) -> bool:
        """A PLC may still be acting on it."""
        return fact.within(self.allowance_ms)

    def seen(self, fact: Fact) -> bool:
        """No PLC can have missed it."""
        return fact.longer_than(self.reaction_ms) and not self.blind.within(self.reaction_ms)

    def binding(self, fact: Fact) -> bool:
        """A PLC has seen it, or has been blind for so long that it must have stopped."""
        return fact.longer_than(self.noticing_ms)

    def pressed(self, button: Fact) -> bool:
        """A PLC may just now be seeing a fresh press."""
        return button.rose_within(self.noticing_ms)

    def is_fresh(self, button: Fact) -> bool:
        """It is down, and no PLC can have missed that it was up."""
        return button.on and button.before_ms > self.reaction_ms

    def motion_pressed(self, within_ms: int) -> bool:
        start, forward, reverse = self.start, self.jog_forward, self.jog_reverse
        return start.rose_within(within_ms) or forward.rose_within(within_ms) or reverse.rose_within(within_ms)

    @property
    def settled(self) -> bool:
        """The key is on, and the outputs show what the PLC means."""
        return not (self.booting or self.lately(self.key_off) or self.blind.within(self.reaction_ms))

    @property
    def may_be_acknowledged(self) -> bool:
        window_ms = 2 * self.allowance_ms
        return self.acknowledge.rose_within(window_ms) or self.remote_acknowledge.rose_within(window_ms)

    @property
    def start_window_ms(self) -> int:
        """The longest that a start may take."""
        return self.machine.control.dwell_ms + START_MS + self.locking_ms + 2 * self.allowance_ms

    def ramp_ms(self, frequency_hz: float) -> int:
        return round(self.machine.drive.deceleration_ms * abs(frequency_hz) / self.machine.motor.rated_hz)

    def _look_at_links(self, plant: Plant, plc_on_time: bool) -> None:
        faults = plant.faults
        self.io_lost.set("io_link_loss" in faults)
        self.drive_lost.set(plant.drive_deaf and not self.machine.drive.by_terminals)
        self.down.set("plc_halt" in faults or not plant.has_power or self.restarted)
        if self.restarted:
            self.restarted = False
            self.clock.is_past(self.clock.now_ms)
        self.stalled.set("plc_halt" in faults or not plc_on_time)
        self.blind.set(self.io_lost.on or self.down.on or self.stalled.on)
        self.impaired.set(self.blind.on or self.drive_lost.on or "drive_link_noise" in faults)
        longer_ms = self._impaired_allowance_ms
        self.allowance_ms = longer_ms if self.impaired.within(self.lag_ms) else self.lag_ms
        self.noticing_ms = longer_ms if self.blind.within(self.reaction_ms) else self.reaction_ms

    def _look_at_panel(self, contacts: Contacts) -> None:
        self.contacts = contacts
        self.key_off.set(not contacts.power_key)
        self.maintenance.set(contacts.maintenance_key)
        self.automatic.set(not contacts.maintenance_key)
        self.estop.set(not contacts.estop_released)
        self.guard_open.set(not (contacts.hopper_guard_closed and contacts.gear_guard_closed))
        self.stop.set(not contacts.stop_released)
        self.start.set(contacts.start_button)
        self.reset.set(contacts.reset_button)
        self.acknowledge.set(contacts.acknowledge_button)
        self.jog_forward.set(contacts.jog_forward)
        self.jog_reverse.set(contacts.jog_reverse)
        self.line_on.set(contacts.line_mode)
        self.line_off.set(not contacts.line_mode)
        self.downstream_busy.set(not contacts.downstream_ready)

    def _look_at_sensors(self, plant: Plant) -> None:
        inputs = plant.io.inputs
        position = round(inputs.selector_mv / SELECTOR_STEP_MV)
        self.level_broken.set(inputs.level_ua < _BROKEN_LOOP_UA)
        self.between_detents.set(position == 0)
        self.sensor_broken.set(self.level_broken.on or self.between_detents.on)
        if position != self.selector:
            self.selector = position
            self.selector_moved.mark(self.clock.now_ms)
        unwired = "hopper_level" in self.machine.io.unused  # which reads full
        self.level_follows = not unwired and "level_sensor_broken" not in plant.faults
        self.level_pct.set(plant.level_pct if self.level_follows else 100.0 if unwired else 0.0)

    def _look_at_outputs(self, plant: Plant) -> None:
        self.outputs = outputs = plant.io.outputs
        self.contactor.set(outputs.contactor)
        self.red.set(outputs.lamp_red)
        self.siren.set(outputs.siren)
        self.has_lamps = self.has_lamps or outputs.lamp_green or outputs.lamp_amber or outputs.lamp_red

    def _look_at_drive(self, plant: Plant) -> None:
        drive, output = plant.drive, plant.drive.output
        self.command, self.reference_hz = drive.command, drive.reference_hz
        if output.motion is Motion.RUN and drive.reference_clamped:  # even if the drive holds its reference at zero
            self.command = "reverse" if drive.reverse_asked else "forward"
        self.running.set(self.command != "stop")
        self.forward.set(self.command == "forward")
        self.reverse.set(self.command == "reverse")
        self.faulted.set(drive.state in FAULTED)
        self.enabled = drive.state is DriveState.OPERATION_ENABLED
        self.current_a.set(0.0 if output.injection_a else output.current_a)
        self.frequency_hz.set(output.frequency_hz)
        self.standstill.set(self.frequency_hz.above(-STANDSTILL_HZ) and not self.frequency_hz.above(STANDSTILL_HZ))
        self.at_speed = drive.command == "forward" and self.frequency_hz.above(drive.reference_hz)
        self.torque.set(output.turning and output.motor_connected)
        self.turning.set(plant.drivetrain.speed_rad_s != 0)
        if self.running.rose:
            asked = self.lately(self.maintenance) and (self.lately(self.jog_forward) or self.lately(self.jog_reverse))
            self.jogging = asked or self.binding(self.maintenance)

    def _look_for_boot(self, plant: Plant) -> None:
        """A boot is over when the PLC shows life, or has had both links for long enough."""
        silent = plant.io.unwritten_ms > plant.io.watchdog_ms and not self.blind.within(self.reaction_ms)
        self._absent.set(self.down.on or silent or (self.booting and self.impaired.on))
        alive = self.red.rose or self.contactor.rose
        self.booting = self._absent.on or (
            self.booting and not alive and self._absent.within(_BOOT_MS + _BOOT_REACTIONS * self.lag_ms)
        )


def _drive_lag_ms(machine: Machine) -> int:
    """The longest from a change in the drive until a PLC on the machine's own line can have answered it."""
    return period_ms(machine.drive) + reply_ms(machine.drive) + _SCANS * machine.control.scan_ms
