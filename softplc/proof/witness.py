"""A witness to each scan. It remembers what the rules speak of: what was pressed, what was ordered, for how long.

It reads the controller's inputs and outputs, and none of its working memory. It is ordinary code, so the same
witness watches the symbolic scans of the proof and the real scans of a replay.
"""

from typing import Final

from softplc.altivar import model_of, words
from softplc.control.blocks import OnDelay, RetentiveDelay
from softplc.control.clock import Clock
from softplc.control.memory import Direction, Fitted
from softplc.control.names import State
from softplc.machine.settings import Machine

STOPPED: Final = (State.OFF, State.READY, State.MAINTENANCE, State.EMERGENCY)
RAMPING: Final = (State.STOPPING, State.JAM_STOPPING, State.REVERSE_STOPPING)
BACKING_OUT: Final = (State.REVERSING, State.REVERSE_STOPPING)


class Stopwatch(OnDelay):
    """The witness's own timer. `twin` names the controller's timer that should measure the same thing."""

    def __init__(self, clock: Clock, preset_ms: int, twin: str) -> None:
        super().__init__(clock, preset_ms)
        self.twin = twin


class Tally(RetentiveDelay):
    """The same, for a time that is counted in parts."""

    def __init__(self, clock: Clock, preset_ms: int, twin: str) -> None:
        super().__init__(clock, preset_ms)
        self.twin = twin


class Witness:
    def __init__(self, machine: Machine, clock: Clock, latched: bool, needs_panel_reset: bool) -> None:
        settings, safety = machine.control, machine.safety
        hold_still_word = words.ENABLE_OPERATION | model_of(machine).stop_bit
        self.fitted = Fitted(safety.guard_locks, safety.rearm == "reset", settings.max_reversals != 0, hold_still_word)
        self.carried_trip_timer = Tally(clock, settings.trip_ms, "carried_trip_timer")
        self.clearing_timer = Tally(clock, round(120_000 / min(settings.selector_rpm)), "clearing_timer")
        self.trip_timer = Stopwatch(clock, settings.trip_ms, "trip_timer")
        self.reverse_timer = Stopwatch(clock, settings.reverse_ms, "reverse_timer")
        self.reverse_trip_timer = Stopwatch(clock, settings.reverse_trip_ms, "reverse_trip_timer")
        self.dwell_timer = Stopwatch(clock, settings.dwell_ms, "dwell_timer")
        self.run_down_timer = Stopwatch(clock, settings.rundown_ms, "run_down_timer")
        self.level_timer = Stopwatch(clock, 200, "level_timer")
        self.selector_timer = Stopwatch(clock, 500, "selector_timer")
        self.reset_timer = Stopwatch(clock, 1000, "reset_timer")
        self.lamp_test_timer = Stopwatch(clock, 2000, "lamp_test_timer")
        self.empty_timer = Stopwatch(clock, settings.empty_ms, "empty_timer")
        self.restart_timer = Stopwatch(clock, 2000, "restart_timer")
        self.contactor_timer = Stopwatch(clock, 500, "contactor_timer")
        self.bolt_timer = Stopwatch(clock, safety.lock_ms + 2 * machine.plc.poll_ms + 50, "bolt_timer")
        self.lock_timer = Stopwatch(clock, 1000, "lock_timer")
        self.motor_timer = Stopwatch(clock, 1000 + machine.drive.acceleration_ms // 500, "motor_timer")
        self.start_timer = Stopwatch(clock, 2000, "start_timer")
        self.cooling_timer = Stopwatch(clock, 10_000, "cooling_timer")
        self.stop_timer = Stopwatch(clock, 2000, "stop_timer")

        # As they were at the end of the scan before.
        self.before = State.OFF
        self.was_latched = self.latched = latched
        self.direction = self.last_direction = self.earlier_direction = Direction.NONE
        self.start_edge = self.reset_edge = self.acknowledge_edge = False  # a press now would be fresh
        self.may_start = self.could_start = self.jog_armed = False
        self.contactor = self.guard_unlock = False

        self.needs_panel_reset = needs_panel_reset
        self.online = self.halted = self.at_rest = False
        self.may_be_turning = True
        self.start_pressed = self.reset_pressed = self.acknowledged = self.resetting = False
        self.guard_open = self.stop_pressed = self.sensor_broken = self.allowed = self.calm = False
        self.permit = self.estop_first = False
        self.jog = Direction.NONE
        self.overloaded = self.reversal_over = self.reverse_overloaded = self.came_free = self.testing_lamps = False
        self.drive_locked = True
        self.drive_enabled = self.fault_reset = False
        self.chain_open = self.needs_rearming = self.locks_shut = self.lock_wrong = self.missed_inputs = False
        self.level_broken = self.selector_broken = self.jam_suspected = self.jam_cleared = False
        self.under_way = self.contactor_wrong = self.motor_answered = self.motor_lost = False
        self.motor_hot = self.heat_is_news = self.paused = False
        self.start_late = self.stop_late = self.ran_empty = False
        self.restart_coming = self.warning_begins = self.restart_due = False
