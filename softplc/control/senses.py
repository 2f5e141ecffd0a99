"""From numbers and words to the plain conditions that the logic reads."""

from typing import Final, NamedTuple

from mypy_extensions import mypyc_attr

from softplc.altivar import DriveStatus, words
from softplc.altivar.words import DriveState
from softplc.machine.settings import Machine
from softplc.machine.signals import (
    LEVEL_EMPTY_UA,
    LEVEL_UA_PER_PCT,
    SELECTOR_POSITIONS,
    SELECTOR_STEP_MV,
    Inputs,
)
from softplc.machine.times import LONG_AGO_MS, NEVER_MS

LINK_LOST_MS: Final = 500
IO_GAP_MS: Final = 100
HYSTERESIS: Final = 0.05
EMPTY_PCT: Final = 1
REFILLED_PCT: Final = 10
FEED_ON_PCT: Final = 70
FEED_OFF_PCT: Final = 90
NEAR_TRIP_PCT: Final = 110  # of the motor's heat; the drive trips at 118

_NO_MOTOR_SHARE: Final = 0.1  # of the usual trip current; an idling motor draws about 0.4
_USUAL_TRIP_SHARE: Final = 1.3  # of the rated current
_SAMPLE_MS: Final = 50
_MEDIAN_OF: Final = 9
_SURELY_FED_PCT: Final = EMPTY_PCT + 1
_FED_SAMPLES: Final = 12
_LEVEL_JUMP_PCT: Final = 4
_LEVEL_SMOOTHING: Final = 0.2
LOOP_LOW_UA: Final = 3600
_LOOP_HIGH_UA: Final = 21000
DETENT_MV: Final = 300
SELECTOR_LOW_MV: Final = SELECTOR_STEP_MV // 2
_SELECTOR_HIGH_MV: Final = SELECTOR_POSITIONS * SELECTOR_STEP_MV + SELECTOR_STEP_MV // 2


class Links(NamedTuple):
    io_fresh: bool = False
    io_lost: bool = False
    drive_lost: bool = False
    scan_stalled: bool = False


class DriveSigns(NamedTuple):
    checked: bool = False
    misconfigured: bool = False
    faulted: bool = False
    ready: bool = False
    enabled: bool = False
    replied: bool = False  # these signs were read after the latest control word reached it
    zero_speed: bool = False
    at_speed: bool = False
    overcurrent: bool = False
    no_motor: bool = False  # it puts out a frequency, but next to no current flows
    motor_hot: bool = False  # the drive's own warning, which comes with every poll: the heat has reached ttd
    near_trip: bool = False  # of the motor's heat


class Thresholds(NamedTuple):
    """In the drive's own units, tenths of an ampere and of a hertz."""

    overcurrent_above_da: int
    relieved_at_da: int
    no_motor_below_da: int
    rated_dhz: int


class Sensors(NamedTuple):
    level_doubtful: bool = False
    selector_doubtful: bool = False
    hopper_empty: bool = False
    hopper_refilled: bool = False
    hopper_full: bool = False


class Remote(NamedTuple):
    """Commands from the network, each true for one scan."""

    stop_button: bool = False
    acknowledge_button: bool = False
    reset_button: bool = False


HEALTHY: Final = Links(io_fresh=True)
NO_REQUEST: Final = Remote()


@mypyc_attr(serializable=True)
class LinkWatch:
    """Judges each link by the age of its last good reply."""

    def __init__(self, io_gap_ms: int) -> None:
        self._io_gap_ms = io_gap_ms
        self._scanned_ms = NEVER_MS
        self.io_heard_ms = self.drive_heard_ms = LONG_AGO_MS

    def read(self, now_ms: int, io_replied: bool, drive_replied: bool) -> Links:
        # The I/O reply that ends a gap is not yet fresh: its buttons may have been held all through it.
        gap = now_ms - self.io_heard_ms > self._io_gap_ms
        stalled = now_ms - self._scanned_ms >= LINK_LOST_MS
        self._scanned_ms = now_ms
        if io_replied:
            self.io_heard_ms = now_ms
        if drive_replied:
            self.drive_heard_ms = now_ms
        drive_lost = now_ms - self.drive_heard_ms >= LINK_LOST_MS
        if gap or stalled or drive_lost:
            return Links(not (gap or stalled), now_ms - self.io_heard_ms >= LINK_LOST_MS, drive_lost, stalled)
        return HEALTHY


def thresholds_of(machine: Machine) -> Thresholds:
    trip_a, motor = machine.control.trip_current_a, machine.motor
    no_motor_a = _NO_MOTOR_SHARE * min(trip_a, _USUAL_TRIP_SHARE * motor.rated_current_a)
    return Thresholds(
        _tenths_up_to(trip_a),
        _tenths_up_to(trip_a * (1 - HYSTERESIS)),
        -_tenths_up_to(-no_motor_a),
        round(motor.rated_hz * 10),
    )


def _tenths_up_to(value: float) -> int:
    nearest = round(value * 10)
    return nearest - 1 if nearest / 10 > value else nearest


def read_drive(status: DriveStatus, before: DriveSigns, command_number: int, thresholds: Thresholds) -> DriveSigns:
    threshold_da = thresholds.relieved_at_da if before.overcurrent else thresholds.overcurrent_above_da
    overcurrent = status.current_da > threshold_da and not status.extended_word & words.ETI_INJECTING
    checked = status.problems is not None
    misconfigured = bool(status.problems) if checked else before.misconfigured
    state = words.state_of(status.status_word)
    faulted = state in words.FAULTED
    ready = state is DriveState.READY_TO_SWITCH_ON or state is DriveState.SWITCHED_ON
    enabled = state is DriveState.OPERATION_ENABLED
    replied = status.answers == command_number
    zero_speed = status.frequency_dhz == 0
    at_speed = bool(status.status_word & words.ETA_AT_REFERENCE)
    no_motor = not zero_speed and _draws_nothing(status, thresholds)
    motor_hot = bool(status.extended_word & words.ETI_MOTOR_HOT)
    near_trip = status.motor_thermal_pct >= NEAR_TRIP_PCT
    found = (
        checked, misconfigured, faulted, ready, enabled, replied, zero_speed, at_speed, overcurrent, no_motor,
        motor_hot, near_trip,
    )  # fmt: skip
    return before if found == before else DriveSigns(*found)  # most replies say the same as the one before


def _draws_nothing(status: DriveStatus, thresholds: Thresholds) -> bool:
    """Above its rated frequency the field weakens, and an idling motor draws less in proportion."""
    frequency_dhz = max(abs(status.frequency_dhz), thresholds.rated_dhz)
    return status.current_da * frequency_dhz < thresholds.no_motor_below_da * thresholds.rated_dhz


@mypyc_attr(serializable=True)
class AnalogInputs:
    """The hopper's level, cleaned of noise and lost echoes, and the selector's position, steady between detents."""

    def __init__(self) -> None:
        self.level_pct = 0.0
        self.position = 1
        self.sensors = Sensors()
        self._readings_ua: list[int] = []
        self._samples_above_empty = 0
        self._passing_position = 1
        self._next_sample_ms = LONG_AGO_MS

    def read(self, now_ms: int, inputs: Inputs) -> bool:
        """True if a condition or the selector's position changed."""
        _, selector_mv, level_ua = inputs
        level_doubtful = not LOOP_LOW_UA <= level_ua <= _LOOP_HIGH_UA
        selector_doubtful = not SELECTOR_LOW_MV <= selector_mv <= _SELECTOR_HIGH_MV
        sensors, position = self.sensors, self.position
        if now_ms >= self._next_sample_ms:
            self._next_sample_ms = now_ms + _SAMPLE_MS
            if not level_doubtful:
                self._sample_level(level_ua)
            if selector_mv != position * SELECTOR_STEP_MV or self._passing_position != position:
                self._sample_selector(selector_mv)
        elif level_doubtful == sensors.level_doubtful and selector_doubtful == sensors.selector_doubtful:
            return False
        level_pct = self.level_pct
        full = level_pct > FEED_ON_PCT if sensors.hopper_full else level_pct >= FEED_OFF_PCT
        empty = self._samples_above_empty < _FED_SAMPLES and level_pct < _SURELY_FED_PCT
        found = (level_doubtful, selector_doubtful, empty, level_pct > REFILLED_PCT, full)
        if found == sensors:
            return self.position != position
        self.sensors = Sensors(*found)
        return True

    def _sample_level(self, level_ua: int) -> None:
        """The median drops lost echoes. Smoothing then calms the rest, but lets a real jump through."""
        readings_ua = self._readings_ua
        readings_ua.append(level_ua)
        if len(readings_ua) > _MEDIAN_OF:
            readings_ua.pop(0)
        change_pct = (sorted(readings_ua)[len(readings_ua) // 2] - LEVEL_EMPTY_UA) / LEVEL_UA_PER_PCT - self.level_pct
        self.level_pct += change_pct if abs(change_pct) > _LEVEL_JUMP_PCT else change_pct * _LEVEL_SMOOTHING
        # What noise is left may lift a near-empty reading over the line, but not for long.
        self._samples_above_empty = 0 if self.level_pct < EMPTY_PCT else self._samples_above_empty + 1

    def _sample_selector(self, selector_mv: int) -> None:
        """A position counts once two samples in a row find its detent."""
        nearest = (selector_mv + SELECTOR_STEP_MV // 2) // SELECTOR_STEP_MV
        in_detent = 1 <= nearest <= SELECTOR_POSITIONS and abs(selector_mv - nearest * SELECTOR_STEP_MV) <= DETENT_MV
        if in_detent and nearest == self._passing_position:
            self.position = nearest
        self._passing_position = nearest if in_detent else 0
