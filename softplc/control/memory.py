"""The control program's variables."""

from enum import StrEnum, auto
from typing import Final, NamedTuple

from softplc.altivar import model_of
from softplc.altivar.words import DISABLE_VOLTAGE
from softplc.control.blocks import Blinker, OnDelay, RetentiveDelay, RisingEdge
from softplc.control.clock import Clock
from softplc.control.names import Cause, State
from softplc.control.senses import NO_REQUEST, DriveSigns, Links, Sensors
from softplc.machine.settings import Machine
from softplc.machine.signals import Contacts

STOP_GRACE_MS: Final = 2000
_MOTOR_GRACE_MS: Final = 1000
_WIRE_DELAY_MS: Final = 50  # from an output to the input that answers it, on a quick link
_CLEARING_REVOLUTIONS: Final = 2  # a piece that is still there is struck again within one


class Direction(StrEnum):
    NONE = auto()
    FORWARD = auto()
    REVERSE = auto()


class Fitted(NamedTuple):
    """What the machine file says of the equipment. It never changes."""

    guard_locks: bool
    rearms_on_reset_only: bool
    limits_reversals: bool
    hold_still_word: int


class Memory:
    def __init__(self, machine: Machine, clock: Clock, latch: Cause, needs_panel_reset: bool) -> None:
        settings, safety = machine.control, machine.safety
        self.fitted = Fitted(
            safety.guard_locks, safety.rearm == "reset", settings.max_reversals > 0, model_of(machine).hold_still
        )

        # Inputs, set before each pass.
        self.wires = Contacts()
        self.links = Links()
        self.drive = DriveSigns()
        self.sensors = Sensors()
        self.remote = NO_REQUEST
        self.reversals_spent = False

        self.start_edge = RisingEdge()
        self.reset_edge = RisingEdge()
        self.acknowledge_edge = RisingEdge()
        self.trip_timer = OnDelay(clock, settings.trip_ms)
        self.carried_trip_timer = RetentiveDelay(clock, self.trip_timer.preset_ms)
        self.stall_timer = OnDelay(clock, 2000)
        self.clearing_timer = RetentiveDelay(clock, round(_CLEARING_REVOLUTIONS * 60_000 / min(settings.selector_rpm)))
        self.reverse_timer = OnDelay(clock, settings.reverse_ms)
        self.reverse_trip_timer = OnDelay(clock, settings.reverse_trip_ms)
        self.dwell_timer = OnDelay(clock, settings.dwell_ms)
        self.run_down_timer = OnDelay(clock, settings.rundown_ms)
        self.empty_timer = OnDelay(clock, settings.empty_ms)
        self.level_timer = OnDelay(clock, 200)
        self.selector_timer = OnDelay(clock, 500)  # longer than the wiper is off its track between detents
        self.contactor_timer = OnDelay(clock, 500)
        self.bolt_timer = OnDelay(clock, safety.lock_ms + 2 * machine.plc.poll_ms + _WIRE_DELAY_MS)
        self.lock_timer = OnDelay(clock, 1000)
        # The slowest ramp takes over half a second to show its first 0.1 Hz.
        self.motor_timer = OnDelay(clock, _MOTOR_GRACE_MS + machine.drive.acceleration_ms // 500)
        self.cooling_timer = OnDelay(clock, 10_000)  # the drive's warning has no hysteresis
        self.start_timer = OnDelay(clock, 2000)
        self.stop_timer = OnDelay(clock, STOP_GRACE_MS)  # each stop adds the time of its ramp
        self.reset_timer = OnDelay(clock, 1000)
        self.restart_timer = OnDelay(clock, 2000)
        self.lamp_test_timer = OnDelay(clock, 2000)
        self.green_flash = Blinker(clock, 500)
        self.amber_flash = Blinker(clock, 500)
        self.siren_chirp = Blinker(clock, 200)

        # Kept from one scan to the next.
        self.state = State.OFF
        self.cause = latch
        self.latched = latch is not Cause.NONE
        self.needs_panel_reset = needs_panel_reset
        self.acknowledged = self.resetting = False
        self.online = False  # both devices have answered and the drive's parameters were read
        self.halted = False  # the drive reports 0 Hz, in answer to a stop
        self.may_be_turning = True  # nobody knows what happened before the boot
        self.direction = self.last_direction = Direction.NONE
        self.may_start = self.jog_armed = self.jog = self.jog_backwards = False
        self.came_free = self.will_resume = False
        self.motor_answered = False  # current has flowed since the last standstill
        self.missed_inputs = False  # there was a gap in the I/O link on the way to a start
        self.jam_suspected = False  # a pause cut an overcurrent short, and the cutters have not run free since
        self.motor_hot = self.needs_rearming = False

        # Worked out afresh in each scan.
        self.previous = State.OFF
        self.fault = self.stop_cause = Cause.NONE
        self.key_on = self.maintenance_key = self.guard_open = self.chain_open = self.stop_pressed = False
        self.start_pressed = self.reset_pressed = self.acknowledge_pressed = False
        self.level_broken = self.selector_broken = self.ran_empty = False
        self.at_rest = self.overloaded = self.reversal_over = False
        self.jammed_too_often = self.jammed_in_reverse = False
        self.running_free = self.jam_cleared = False
        self.under_way = self.motor_lost = self.both_locked = self.locks_shut = self.lock_wrong = False
        self.start_complete = self.start_late = self.stop_late = False
        self.dropped_out = self.contactor_wrong = self.opened_unseen = self.tripped = False
        self.may_reset = self.reset_complete = self.testing_lamps = False
        self.may_move = self.start_asked = self.jog_asked = False
        self.must_stop = self.must_pause = self.restart_coming = self.restart_due = False

        # Outputs.
        self.control_word = DISABLE_VOLTAGE
        self.lamp_green = self.lamp_amber = self.lamp_red = self.siren = False
        self.contactor = self.feed_enable = self.guard_unlock = False
