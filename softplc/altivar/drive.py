"""The emulated Altivar: its state chart, stops and protections. emulator.py puts it on the bus."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar import choices, faults, words
from softplc.altivar.channels import Channels, Terminals, skipping
from softplc.altivar.faults import NO_FAULT, Fault, FaultHistory
from softplc.altivar.heat import TRIP_PCT, Heat
from softplc.altivar.output import NORMAL_STOPS, Motion, Output
from softplc.altivar.protection import Lasting, has_cooled, own_causes, reaction_to
from softplc.altivar.registers import table_of
from softplc.altivar.words import FAULTED, DriveState
from softplc.machine.settings import Machine
from softplc.machine.times import NEVER_MS

_SLOW_PERIOD_MS: Final = 100
_MOTOR_LOSS_MS: Final = 500  # assumed
_RESTART_MS: Final = 1000


@mypyc_attr(serializable=True)
class Drive:
    """Until something is wired to `terminals`, every logic input reads open and every analog one zero."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.table = table_of(machine)
        self.rated_torque_nm = machine.motor.rated_torque_nm
        self.saved = dict(self.table.factory)
        self.terminals = Terminals()
        self.history = FaultHistory()
        self.tuned = False
        self.motor_on_ms = 0
        self.now_ms = 0
        self.revision = 0  # counts changes of state, command or parameters, so that others can skip work
        self._outside_causes: list[Fault] = []
        self._boot(powered=True)

    def _boot(self, powered: bool) -> None:
        self.powered = powered
        self.values = dict(self.saved)
        self.channels = Channels(self.terminals, self.table.model.has_levels)
        self.output = Output()
        self.heat = Heat(self.machine.drive)
        self.fault = NO_FAULT
        self.received: dict[str, int] = {}  # the last word written to each register that is no parameter
        self.saving_until_ms = 0
        self.extended_word = 0
        self.command = "stop"
        self.reference_hz = 0.0
        self.reverse_asked = self.reference_clamped = self.alarm = False
        self.tuning_due = self.values.get("tUn") == choices.TUNE_AT_POWER_UP or self.values.get("AUt") == 1
        self._steady_status = self._steady_extended = 0
        self._supervised = self._asleep = self._above_frt = False
        self._link_deadline_ms = NEVER_MS
        self._motor_seen_ms = self._heated_ms = self.now_ms
        self._square_sum_a2ms = 0.0
        self._at_low_speed, self._at_limit, self._cause_gone = Lasting(), Lasting(), Lasting()
        if not powered:
            self.state = DriveState.NOT_READY
        else:
            self.state = DriveState.SWITCH_ON_DISABLED if self.under_bus_control else DriveState.OPERATION_ENABLED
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
        channels = self.channels
        reset_edge = word & ~channels.control_word & words.CMD_FAULT_RESET
        channels.control_word = word
        channels.has_command = self._supervised = True
        if self.under_bus_control:
            if reset_edge and self.reset_allowed:
                self._clear_fault()
            else:
                self.state = self._state_after(word)

    def _state_after(self, word: int) -> DriveState:
        if self.values["CHCF"] == choices.IO_PROFILE and self.state not in FAULTED:
            return DriveState.OPERATION_ENABLED if word & 1 else DriveState.SWITCH_ON_DISABLED
        state = words.next_state(self.state, word)
        waits = self.table.model.waits_for_reference and not self.channels.has_reference
        return DriveState.SWITCHED_ON if waits and state is DriveState.OPERATION_ENABLED else state

    def take_reference(self, frequency_hz: float) -> None:
        self.channels.bus_hz = frequency_hz
        self.channels.has_reference = self._supervised = True

    def lock(self) -> None:
        """A change of configuration drops the chart to Switch on disabled."""
        if self.state not in FAULTED:
            self.state = DriveState.SWITCH_ON_DISABLED

    @property
    def control_word(self) -> int:
        return self.channels.control_word

    @property
    def under_bus_control(self) -> bool:
        return self.channels.source(self.values) == words.FROM_MODBUS

    @property
    def reset_allowed(self) -> bool:
        fault = self.fault
        if self.state is not DriveState.FAULT or fault.cleared_by != "reset":
            return False
        return fault not in self.causes() and has_cooled(fault, self.heat)

    @property
    def drive_thermal_pct(self) -> float:
        return max(self.heat.drive_pct, TRIP_PCT if faults.DRIVE_HOT in self._outside_causes else 0.0)

    def causes(self) -> list[Fault]:
        """Every reason to trip that stands right now, ignored or not."""
        return self._outside_causes + own_causes(self.table, self.values, self.extended_word, self.channels, self.heat)

    def trip(self, fault: Fault) -> None:
        if self._latch(fault):
            self.resolve()

    def _latch(self, fault: Fault) -> bool:
        reaction = reaction_to(fault, self.values, self.channels)
        if not self.powered or reaction is None or fault == self.fault:
            return False
        if self.state in FAULTED:
            cuts_short = self.state is DriveState.FAULT_REACTION and reaction is Motion.FREEWHEEL
            if self.fault.cleared_by == "power cycle" or not (cuts_short or fault.cleared_by == "power cycle"):
                return False
        self.history.record(fault, self.status_word(), self.extended_status_word())
        self.fault = fault
        ramps = self.output.turning and reaction is not Motion.FREEWHEEL
        self.state = DriveState.FAULT_REACTION if ramps else DriveState.FAULT
        return True

    def _clear_fault(self) -> None:
        self.fault = NO_FAULT
        self.state = DriveState.SWITCH_ON_DISABLED

    def resolve(self) -> None:
        """Work out what the output does from the state, the words, the terminals and the parameters."""
        values, channels = self.values, self.channels
        source = channels.source(values)
        self._resolve_state(source)
        self._resolve_reference()
        motion = self._motion(source)
        command = "stop"
        if motion is Motion.RUN and self.reference_hz:
            command = "forward" if self.reference_hz > 0 else "reverse"
            self.tuning_due = self.tuning_due or (self.command == "stop" and values.get("tUn") == choices.TUNE_AT_RUN)
        self.command = command
        switched = channels.signal(values["rPS"]) or bool(self.extended_word & words.CMI_SECOND_RAMP)
        self.output.configure(values, motion, self.reference_hz, switched or self._above_frt)
        self.output.current_limit_a = values["CL2" if channels.signal(values["LC2"]) else "CLI"] / 10
        self._resolve_status(source)
        self.revision += 1

    def _resolve_state(self, source: int) -> None:
        values, channels, causes = self.values, self.channels, self.causes()
        if self.state is DriveState.FAULT and self.fault.cleared_by == "itself" and self.fault not in causes:
            self._clear_fault()
        for cause in causes:
            self._latch(cause)
        self.alarm = bool(causes) and self.state not in FAULTED
        if not self.powered or self.state in FAULTED:
            return
        three_wire_stop = values["tCC"] == choices.THREE_WIRE and channels.opened(choices.TERMINALS[0])
        if three_wire_stop or channels.opened(values["nSt"]) or self.extended_word & words.CMI_SKIP_CHECKS:
            self.lock()
        elif source == words.FROM_TERMINALS and channels.terminals_ask_run(values):
            self.state = DriveState.OPERATION_ENABLED

    def _resolve_reference(self) -> None:
        values = self.values
        asked_hz = self.channels.asked_hz(values)
        size_hz = min(max(abs(asked_hz), values["LSP"] / 10), values["HSP"] / 10)
        self.reverse_asked = (asked_hz < 0) != self.channels.reversed(values)
        self.reference_clamped = size_hz != abs(asked_hz)
        size_hz = 0.0 if self.reverse_asked and values.get("rIn") else skipping(values, size_hz)
        self._asleep = self._asleep and size_hz <= values["LSP"] / 10
        self.reference_hz = -size_hz if self.reverse_asked and size_hz else size_hz

    def _motion(self, source: int) -> Motion:
        values, channels = self.values, self.channels
        if self.state is DriveState.FAULT_REACTION:
            return reaction_to(self.fault, values, channels) or Motion.FREEWHEEL
        if self.state is DriveState.QUICK_STOP_ACTIVE:
            return Motion.FAST_STOP
        if self.state is DriveState.SWITCHED_ON and values.get("dOtd") and self.output.turning:
            return Motion.RAMP_STOP
        terminals_run = source == words.FROM_TERMINALS and channels.terminals_ask_run(values)
        commanded = source == words.FROM_MODBUS or terminals_run or self.output.turning
        if self.state is not DriveState.OPERATION_ENABLED or not commanded:
            return Motion.FREEWHEEL
        if stop := channels.priority_stop(values, self.reverse_asked):
            return stop
        bus_runs = source == words.FROM_MODBUS and not channels.control_word & self.table.model.stop_bit
        return Motion.RUN if (bus_runs or terminals_run) and not self._asleep else NORMAL_STOPS[values["Stt"]]

    def _resolve_status(self, source: int) -> None:
        """The parts of the status words that do not move with the ramp."""
        model = self.table.model
        word = words.STATE_BITS[self.state] | model.status_always
        locked = self.state in FAULTED or self.state is DriveState.SWITCH_ON_DISABLED
        if locked and self.control_word & words.NO_QUICK_STOP:  # here the bit may read either way
            word |= words.ETA_NO_QUICK_STOP
        word |= 0 if self.channels.signal(self.values["FLO"]) else words.ETA_REMOTE
        word |= words.ETA_REFERENCE_CLAMPED if self.reference_clamped else 0
        self._steady_status = word | words.ETA_ALARM if self.alarm else word
        checks = 0 if self.extended_word & words.CMI_SKIP_CHECKS else words.ETI_CHECKS_ON
        self._steady_extended = source | checks | model.extended_always | words.ETI_REVERSE_ASKED * self.reverse_asked

    def status_word(self) -> int:
        word = self._steady_status
        if self.output.at_reference and not word & words.ETA_FAULT:
            word |= words.ETA_AT_REFERENCE
        return word | words.ETA_REVERSE if self.output.frequency_hz < 0 else word

    def extended_status_word(self) -> int:
        word = self._steady_extended | (self.output.status_bits() or words.ETI_RESET_ALLOWED * self.reset_allowed)
        word |= words.ETI_MOTOR_HOT if self.heat.motor_pct >= self.values["ttd"] else 0
        return word | words.ETI_SAVING if self.now_ms < self.saving_until_ms else word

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
            self._link_deadline_ms = NEVER_MS
            if not self.extended_word & words.CMI_NO_SUPERVISION:
                self.trip(faults.LINK_LOST)
        self._square_sum_a2ms += output.current_a * output.current_a * dt_ms
        if (slow_ms := self.now_ms - self._heated_ms) >= _SLOW_PERIOD_MS:
            self._protect(slow_ms)
            self._run_timed_functions(slow_ms)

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

    def _run_timed_functions(self, dt_ms: int) -> None:
        """None of these is on in a commissioned drive."""
        values, output = self.values, self.output
        if self.tuning_due:
            self._tune()
        if self._above_frt != (0 < values["Frt"] < abs(output.ramp_hz) * 10):
            self._above_frt = not self._above_frt
            self.resolve()
        if values["tLS"]:
            slowest = output.turning and abs(self.reference_hz) <= values["LSP"] / 10
            if self._at_low_speed.reached(slowest, dt_ms, values["tLS"] * 100):
                self._asleep = True
                self.resolve()
        if values.get("SSb") and self._at_limit.reached(output.at_current_limit, dt_ms, values["StO"]):
            self.trip(faults.TOO_LONG_AT_LIMIT)
        if values["Atr"] and self._cause_gone.reached(self.reset_allowed, dt_ms, _RESTART_MS):
            self._clear_fault()
            self.state = self._state_after(words.SHUT_DOWN)
            self.take_control_word(self.control_word)
            self.resolve()

    def _tune(self) -> None:
        self.tuning_due, self.tuned = False, self.output.motor_connected
        if self.values.get("tUn") == choices.TUNE_NOW:
            self.values["tUn"] = choices.TUNED if self.tuned else 0
        if not self.tuned:
            self.trip(faults.TUNING_FAILED)
