"""The emulated Altivar 312: its state chart, stops and protections. emulator.py puts it on the bus."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar import faults, words
from softplc.altivar.faults import NO_FAULT, Fault, FaultHistory
from softplc.altivar.heat import RESET_PCT, TRIP_PCT, Heat
from softplc.altivar.output import Motion, Output
from softplc.altivar.parameters import FACTORY, inconsistency
from softplc.altivar.registers import (
    COMMAND_BITS,
    FREEWHEEL,
    IGNORE,
    LEVEL_3,
    MODBUS_COMMAND,
    MODBUS_REFERENCE,
    TERMINALS,
)
from softplc.altivar.words import FAULTED, DriveState
from softplc.machine.settings import Machine

_HEAT_PERIOD_MS: Final = 100
_MOTOR_LOSS_MS: Final = 500  # assumed
_NEVER_MS: Final = 1 << 60
_NORMAL_STOPS: Final = (Motion.RAMP_STOP, Motion.FAST_STOP, Motion.FREEWHEEL, Motion.TIMED_INJECTION)
_REACTIONS: Final = {IGNORE: None, FREEWHEEL: Motion.FREEWHEEL, 6: Motion.RAMP_STOP, 7: Motion.FAST_STOP}


@mypyc_attr(serializable=True)
class Drive:
    """Nothing is wired to its control terminals, so every logic input reads open and every analog one zero."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.saved = dict(FACTORY)
        self.history = FaultHistory()
        self.motor_on_ms = 0
        self.now_ms = 0
        self.revision = 0  # counts changes of state, command or parameters, so that others can skip work
        self._outside_causes: list[Fault] = []
        self._boot(powered=True)

    def _boot(self, powered: bool) -> None:
        self.powered = powered
        self.values = dict(self.saved)
        self.output = Output()
        self.heat = Heat(self.machine.drive)
        self.fault = NO_FAULT
        self.received: dict[str, int] = {}  # the last word written to each register that is no parameter
        self.saving_until_ms = 0
        self.control_word = 0
        self.extended_word = 0
        self.bus_reference_hz = 0.0
        self.command = "stop"
        self.reference_hz = 0.0
        self.reverse_asked = self.reference_clamped = self.alarm = False
        self._steady_status = 0
        self._has_command = False
        self._supervised = False
        self._link_deadline_ms = _NEVER_MS
        self._motor_seen_ms = self._heated_ms = self.now_ms
        self._square_sum_a2ms = 0.0
        if not powered:
            self.state = DriveState.NOT_READY
        elif self.values["LAC"] == LEVEL_3 and self.under_bus_control:
            self.state = DriveState.SWITCH_ON_DISABLED
        else:
            self.state = DriveState.OPERATION_ENABLED
        if faults.EARTH_FAULT in self._outside_causes:
            self.trip(faults.SHORT_AT_POWER_UP)
        self.resolve()

    def set_mains(self, on: bool) -> None:
        if on != self.powered:
            self._boot(on)

    def reboot(self) -> None:
        self._boot(self.powered)

    def set_cause(self, fault: Fault, present: bool) -> None:
        """Something outside the drive, such as a lost phase, that trips it and bars the reset."""
        others = [cause for cause in self._outside_causes if cause != fault]
        self._outside_causes = [*others, fault] if present else others
        self.resolve()

    def hear_master(self) -> None:
        """Any request keeps the link alive, once a command or reference has started its supervision."""
        if self._supervised:
            self._link_deadline_ms = self.now_ms + self.values["ttO"] * 100

    def take_control_word(self, word: int) -> None:
        reset_edge = word & ~self.control_word & words.CMD_FAULT_RESET
        self.control_word = word
        self._has_command = self._supervised = True
        if self.under_bus_control:
            if reset_edge and self.reset_allowed:
                self._clear_fault()
            else:
                self.state = words.next_state(self.state, word)

    def take_reference(self, frequency_hz: float) -> None:
        self.bus_reference_hz = frequency_hz
        self._supervised = True

    def lock(self) -> None:
        """A change of configuration drops the chart to Switch on disabled."""
        if self.state not in FAULTED:
            self.state = DriveState.SWITCH_ON_DISABLED

    @property
    def under_bus_control(self) -> bool:
        values = self.values
        if values["LAC"] != LEVEL_3:
            return self._has_command
        return values["Cd1"] == MODBUS_COMMAND if values["CHCF"] == 2 else values["Fr1"] == MODBUS_REFERENCE

    @property
    def reset_allowed(self) -> bool:
        fault = self.fault
        if self.state is not DriveState.FAULT or fault.cleared_by != "reset" or fault in self.causes():
            return False
        heat_pct = {faults.MOTOR_HOT: self.heat.motor_pct, faults.DRIVE_HOT: self.heat.drive_pct}
        return heat_pct.get(fault, 0.0) < RESET_PCT

    @property
    def drive_thermal_pct(self) -> float:
        return max(self.heat.drive_pct, TRIP_PCT if faults.DRIVE_HOT in self._outside_causes else 0.0)

    def causes(self) -> list[Fault]:
        """Every reason to trip that stands right now, ignored or not."""
        checked = not self.extended_word & words.CMI_SKIP_CHECKS
        own = (
            (faults.EXTERNAL, self.extended_word & words.CMI_EXTERNAL_FAULT),
            (faults.BAD_CONFIGURATION, checked and inconsistency(self.values)),
            (faults.MOTOR_HOT, self.heat.motor_pct >= TRIP_PCT),
            (faults.DRIVE_HOT, self.heat.drive_pct >= TRIP_PCT),
        )
        return [*self._outside_causes, *(fault for fault, stands in own if stands)]

    def trip(self, fault: Fault) -> None:
        if self._latch(fault):
            self.resolve()

    def _latch(self, fault: Fault) -> bool:
        reaction = self._reaction_to(fault)
        if not self.powered or reaction is None or fault == self.fault:
            return False
        if self.state in FAULTED:
            cuts_short = self.state is DriveState.FAULT_REACTION and reaction is Motion.FREEWHEEL
            if self.fault.cleared_by == "power cycle" or not (cuts_short or fault.cleared_by == "power cycle"):
                return False
        self.history.record(fault, self.status_word())
        self.fault = fault
        ramps = self.output.turning and reaction is not Motion.FREEWHEEL
        self.state = DriveState.FAULT_REACTION if ramps else DriveState.FAULT
        return True

    def _reaction_to(self, fault: Fault) -> Motion | None:
        if fault.reaction == "IPL":
            return Motion.FAST_STOP if self.values["IPL"] else None
        return _REACTIONS[self.values[fault.reaction]] if fault.reaction else Motion.FREEWHEEL

    def _clear_fault(self) -> None:
        self.fault = NO_FAULT
        self.state = DriveState.SWITCH_ON_DISABLED

    def resolve(self) -> None:
        """Work out what the output does from the state, the words and the parameters."""
        causes = self.causes()
        if self.state is DriveState.FAULT and self.fault.cleared_by == "itself" and self.fault not in causes:
            self._clear_fault()
        for cause in causes:
            self._latch(cause)
        self.alarm = bool(causes) and self.state not in FAULTED
        if self.powered and (self.values["nSt"] or self.extended_word & words.CMI_SKIP_CHECKS):
            self.lock()
        motion = self._motion()
        self._resolve_reference()
        if motion is not Motion.RUN or not self.reference_hz:
            self.command = "stop"
        else:
            self.command = "forward" if self.reference_hz > 0 else "reverse"
        self.output.configure(self.values, motion, self.reference_hz, bool(self.extended_word & words.CMI_SECOND_RAMP))
        self._resolve_status()
        self.revision += 1

    def _resolve_reference(self) -> None:
        values = self.values
        from_bus = values["LAC"] != LEVEL_3 or values["Fr1"] == MODBUS_REFERENCE
        asked_hz = self.bus_reference_hz if from_bus else 0.0
        size_hz = min(max(abs(asked_hz), values["LSP"] / 10), values["HSP"] / 10)
        self.reverse_asked = (asked_hz < 0) != bool(self.control_word & words.CMD_REVERSE)
        self.reference_clamped = size_hz != abs(asked_hz)
        self.reference_hz = -size_hz if self.reverse_asked and size_hz else size_hz

    def _motion(self) -> Motion:
        if self.state is DriveState.FAULT_REACTION:
            return self._reaction_to(self.fault) or Motion.FREEWHEEL
        if self.state is DriveState.QUICK_STOP_ACTIVE:
            return Motion.FAST_STOP
        if self.state is not DriveState.OPERATION_ENABLED or not self.under_bus_control:
            return Motion.FREEWHEEL
        if self._stop_bit("dCI", words.CMD_INJECT):
            return Motion.HELD_INJECTION
        if self._stop_bit("FSt", words.CMD_FAST_STOP) or self.values["FSt"] in TERMINALS:
            return Motion.FAST_STOP
        return _NORMAL_STOPS[self.values["Stt"]] if self.control_word & words.CMD_STOP else Motion.RUN

    def _stop_bit(self, code: str, bit_below_level_3: int) -> bool:
        if self.values["LAC"] != LEVEL_3:
            return bool(self.control_word & bit_below_level_3)
        assigned = self.values[code]
        return assigned in COMMAND_BITS and bool(self.control_word >> (assigned - 160) & 1)

    def _resolve_status(self) -> None:
        """The part of the status word that does not move with the ramp."""
        word = words.STATE_BITS[self.state] | words.ETA_REMOTE
        locked = self.state in FAULTED or self.state is DriveState.SWITCH_ON_DISABLED
        if locked and self.control_word & words.NO_QUICK_STOP:  # here the bit may read either way
            word |= words.ETA_NO_QUICK_STOP
        if self.reference_clamped:
            word |= words.ETA_REFERENCE_CLAMPED
        self._steady_status = word | words.ETA_ALARM if self.alarm else word

    def status_word(self) -> int:
        word = self._steady_status
        if self.output.at_reference and not word & words.ETA_FAULT:
            word |= words.ETA_AT_REFERENCE
        return word | words.ETA_REVERSE if self.output.frequency_hz < 0 else word

    def step(self, dt_ms: int) -> None:
        self.now_ms += dt_ms
        output = self.output
        if output.ramp_hz != output.target_hz or not output.target_hz:
            output.step(dt_ms)
            if self.state is DriveState.FAULT_REACTION and not output.turning:
                self.state = DriveState.FAULT
                self.resolve()
        if output.overbraking and not self.values["brA"]:
            self.trip(faults.OVERBRAKING)
        if self.now_ms >= self._link_deadline_ms:
            self._link_deadline_ms = _NEVER_MS
            if not self.extended_word & words.CMI_NO_SUPERVISION:
                self.trip(faults.LINK_LOST)
        self._square_sum_a2ms += output.current_a * output.current_a * dt_ms
        if self.now_ms - self._heated_ms >= _HEAT_PERIOD_MS:
            self._protect(self.now_ms - self._heated_ms)

    def _protect(self, dt_ms: int) -> None:
        """The slow protections."""
        output, heat = self.output, self.heat
        heat.step(dt_ms, self._square_sum_a2ms / dt_ms, output.frequency_hz, self.values["ItH"] / 10)
        self._heated_ms, self._square_sum_a2ms = self.now_ms, 0.0
        if heat.motor_pct >= TRIP_PCT or heat.drive_pct >= TRIP_PCT or self.alarm:
            self.resolve()
        if output.turning:
            self.motor_on_ms += dt_ms
        if output.motor_connected or not output.turning:
            self._motor_seen_ms = self.now_ms
        elif self.values["OPL"] == 1 and self.now_ms - self._motor_seen_ms >= _MOTOR_LOSS_MS:
            self.trip(faults.MOTOR_LOST)
