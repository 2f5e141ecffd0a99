"""What the search takes on trust, checked by running the real code around the logic on every case that matters.

Each check yields a sentence for each way in which it fails.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import Final, NamedTuple

from softplc.altivar import DriveStatus, words
from softplc.altivar.needs import defeated_rules
from softplc.control import Controller, Retained
from softplc.control.blocks import OnDelay, RetentiveDelay
from softplc.control.clock import Clock
from softplc.control.names import LATCHING, State
from softplc.control.reversals import ReversalCount
from softplc.control.senses import AnalogInputs, DriveSigns, LinkWatch, read_drive, thresholds_of
from softplc.machine.rules import RULES
from softplc.machine.settings import Machine
from softplc.machine.settings.drive import DRIVE_MAX_HZ
from softplc.machine.signals import SELECTOR_POSITIONS, Contacts, Inputs
from softplc.machine.times import NEVER_MS

_RUNNING: Final = DriveStatus(0x0627, words.ETI_RUNNING, 250, 0, "none", (), 0)
_TIMING_SLACK_MS: Final = 100
_HALF_A_STEP_HZ: Final = 0.051


class Lemma(NamedTuple):
    """One that is only `sufficient` shows nothing wrong by failing: the rule is then not proved."""

    rules: tuple[str, ...]
    failures: Callable[[Machine], Iterator[str]]
    sufficient: bool = False


def _timers_time(_: Machine) -> Iterator[str]:
    for preset_scans, inputs in product(range(4), product((False, True), repeat=8)):
        clock, true_scans = Clock(), 0
        timer = OnDelay(clock, preset_scans * 10)
        for scan, enabled in enumerate(inputs):
            clock.now_ms, clock.wake_ms = scan * 10, NEVER_MS
            true_scans = true_scans + 1 if enabled else 0
            left_scans = preset_scans + 1 - true_scans
            wake_ms = clock.now_ms + left_scans * 10 if enabled and left_scans > 0 else NEVER_MS
            if timer(enabled) != (enabled and left_scans <= 0) or clock.wake_ms != wake_ms:
                yield f"a timer of {preset_scans} scans is wrong after the inputs {inputs[: scan + 1]}"


def _retentive_timers_add_up(_: Machine) -> Iterator[str]:
    for preset_scans, modes in product(range(1, 4), product(("count", "keep", "clear"), repeat=6)):
        clock, counted_scans = Clock(), 0
        timer = RetentiveDelay(clock, preset_scans * 10)
        for scan, mode in enumerate(modes):
            clock.now_ms, clock.wake_ms, counts = scan * 10, NEVER_MS, mode == "count"
            left_scans = preset_scans - counted_scans
            wake_ms = clock.now_ms + left_scans * 10 if counts and left_scans > 0 else NEVER_MS
            if timer(counts, mode == "keep") != (counts and left_scans <= 0) or clock.wake_ms != wake_ms:
                yield f"a retentive timer of {preset_scans} scans is wrong after {modes[: scan + 1]}"
            counted_scans = 0 if mode == "clear" else counted_scans + counts


def _overcurrent_is_seen(machine: Machine) -> Iterator[str]:
    trip_a, thresholds = machine.control.trip_current_a, thresholds_of(machine)
    for current_da, before, injecting in product(range(6000), (False, True), (False, True)):
        status = _RUNNING._replace(current_da=current_da, extended_word=words.ETI_INJECTING if injecting else 0)
        wanted = not injecting and current_da / 10 > (0.95 * trip_a if before else trip_a)
        if read_drive(status, DriveSigns(overcurrent=before), 0, thresholds).overcurrent != wanted:
            history = "of DC injection" if injecting else "after overcurrent" if before else "after a normal current"
            yield f"{current_da / 10:g} A {history} {'does not count' if wanted else 'counts'} as overcurrent"


def _standstill_is_seen(machine: Machine) -> Iterator[str]:
    thresholds = thresholds_of(machine)
    for frequency_dhz in range(-int(DRIVE_MAX_HZ * 10), int(DRIVE_MAX_HZ * 10) + 1):
        signs = read_drive(_RUNNING._replace(frequency_dhz=frequency_dhz), DriveSigns(), 0, thresholds)
        if (signs.zero_speed, signs.no_motor) != (not frequency_dhz, bool(frequency_dhz)):
            yield f"{frequency_dhz / 10:g} Hz without current is misjudged"
    if read_drive(_RUNNING, DriveSigns(), 1, thresholds).replied:
        yield "a status from before the latest command counts as its answer"


def _drive_state_is_seen(machine: Machine) -> Iterator[str]:
    for word in range(0x100):
        signs = read_drive(_RUNNING._replace(status_word=word), DriveSigns(), 0, thresholds_of(machine))
        if (signs.enabled, signs.faulted) != (word & 0x6F == 0x27, bool(word & 0x08)):
            yield f"the status word 0x{word:04X} is misread"


def _gaps_are_seen(_: Machine) -> Iterator[str]:
    for gap_ms in range(101, 2000):
        watch = LinkWatch(100)
        watch.read(0, True, True)
        if watch.read(gap_ms, True, True).io_fresh:
            yield f"the buttons are believed straight after a gap of {gap_ms} ms"


def _silence_is_seen(_: Machine) -> Iterator[str]:
    for silent_ms in range(1, 2000):
        watch = LinkWatch(100)
        watch.read(0, True, True)
        links = watch.read(silent_ms, False, False)
        if {links.io_lost, links.drive_lost, links.scan_stalled} != {silent_ms >= 500}:
            yield f"a silence of {silent_ms} ms is misjudged"


def _reversals_are_counted(machine: Machine) -> Iterator[str]:
    """With a limit of two, after every five events of these kinds."""
    settings, m = replace(machine.control, max_reversals=2), Controller(machine).memory
    states = {"reversal": State.REVERSING, "stop": State.READY, "reset": State.READY}
    for events in product((*states, "free running", "half a window"), repeat=5):
        count, now_ms, ages, in_a_row = ReversalCount(settings), 0, list[int](), 0
        for event in events:
            m.previous, m.state = State.JAM_STOPPING, states.get(event, State.RUNNING)
            m.stop_pressed, m.reset_complete, m.jam_cleared = event == "stop", event == "reset", event == "free running"
            if event == "half a window":
                now_ms, ages = now_ms + (settings.reversal_window_ms + 1) // 2, [age + 1 for age in ages if not age]
            elif event == "reversal":
                ages, in_a_row = [*ages, 0], in_a_row + 1
            else:
                ages, in_a_row = [] if event == "reset" else ages, 0
            count.follow(m, now_ms)
        if count.spent(now_ms) != (max(len(ages), in_a_row) >= 2):
            yield f"with a limit of two reversals, the count is wrong after: {', '.join(events)}"


def _steady(analog: AnalogInputs, start_ms: int, inputs: Inputs, samples: int) -> int:
    for sample in range(1, samples + 1):
        analog.read(start_ms + 50 * sample, inputs)
    return start_ms + 50 * samples


def _selector_is_read(_: Machine) -> Iterator[str]:
    for before, selector_mv in product((1, SELECTOR_POSITIONS), range(0, 11_000, 10)):
        analog, nearest = AnalogInputs(), round(selector_mv / 1000)
        _steady(
            analog, _steady(analog, 0, Inputs(Contacts(), before * 1000, 0), 2), Inputs(Contacts(), selector_mv, 0), 2
        )
        in_detent = 1 <= nearest <= SELECTOR_POSITIONS and abs(selector_mv - 1000 * nearest) <= 300
        if analog.position != (nearest if in_detent else before):
            yield f"after position {before}, {selector_mv} mV is read as position {analog.position}"


def _references_hz(machine: Machine, state: State) -> Iterator[tuple[int, float]]:
    """What a controller in this state asks for, as the selector goes through its positions."""
    controller = Controller(machine)
    for position in range(1, SELECTOR_POSITIONS + 1):
        controller.memory.state, controller.analog.position = state, position
        controller.write_command()
        yield position, controller.command.reference_dhz / 10


def _selector_sets_the_speed(machine: Machine) -> Iterator[str]:
    for position, reference_hz in _references_hz(machine, State.RUNNING):
        rpm = machine.control.selector_rpm[position - 1]
        if abs(reference_hz - machine.frequency_hz(rpm)) > _HALF_A_STEP_HZ:
            yield f"with the selector at {position} it asks for {reference_hz:g} Hz, which is not {rpm:g} rpm"


def _jog_has_jog_speed(machine: Machine) -> Iterator[str]:
    for position, reference_hz in _references_hz(machine, State.JOGGING):
        if reference_hz > machine.frequency_hz(machine.control.jog_rpm) + _HALF_A_STEP_HZ:
            yield f"with the selector at {position}, a jog runs at {reference_hz:g} Hz, faster than jog_rpm"


def _steady_levels_are_read(_: Machine) -> Iterator[str]:
    analog, now_ms, full = AnalogInputs(), 0, False
    for whole_pct in (*range(100), *reversed(range(100))):
        level_pct = whole_pct + 0.5
        now_ms = _steady(analog, now_ms, Inputs(Contacts(), 1000, round(4000 + 160 * level_pct)), 20)
        full = level_pct > (70 if full else 90)
        if (analog.sensors.hopper_refilled, analog.sensors.hopper_full) != (level_pct > 10, full):
            yield f"a steady level of {level_pct} % is misjudged"


def _latch_is_retained(machine: Machine) -> Iterator[str]:
    for latch in LATCHING:
        if Controller(machine, Retained(latch)).retained.latch is not latch:
            yield f"a latch of {latch} does not outlive a restart"


def _current_is_read_often_enough(machine: Machine) -> Iterator[str]:
    """A peak can look longer than it is by the time between two readings."""
    scan_ms = machine.control.scan_ms
    between_ms = machine.drive.poll_ms + -machine.drive.poll_ms % scan_ms
    if between_ms > _TIMING_SLACK_MS or between_ms + 3 * scan_ms > 2 * _TIMING_SLACK_MS:
        yield f"with a scan of {scan_ms} ms and a poll of {between_ms} ms, it may trip 0.1 s early or 0.2 s late"


def _drive_is_accepted(machine: Machine) -> Iterator[str]:
    for problem in defeated_rules(machine, {}):
        yield f"drive_config can never be reset: {problem}"


def _reset_can_be_pressed(machine: Machine) -> Iterator[str]:
    """The search leaves every input free, wired or not."""
    if "reset_button" in machine.io.unused:
        yield "an emergency stop can never be reset: io.reset_button is unused"


LEMMAS: Final = (
    Lemma(tuple(RULES.keys() - {"estop", "guards"}), _timers_time),
    Lemma(("jam-trip", "jam-limit"), _retentive_timers_add_up),
    Lemma(("supervision",), _silence_is_seen),
    Lemma(("jam-limit",), _reversals_are_counted),
    Lemma(("speed",), _selector_is_read),
    Lemma(("speed",), _selector_sets_the_speed),
    Lemma(("line",), _steady_levels_are_read),
    Lemma(("jam-trip", "jam-alarm", "maintenance"), _overcurrent_is_seen),
    Lemma(("run-down", "direction-change", "supervision", "guard-locks"), _standstill_is_seen),
    Lemma(("run-down", "reset", "supervision"), _drive_state_is_seen),
    Lemma(("deliberate-start", "reset", "maintenance"), _gaps_are_seen),
    Lemma(("reset",), _latch_is_retained),
    Lemma(("maintenance",), _jog_has_jog_speed),
    Lemma(("jam-trip",), _current_is_read_often_enough, sufficient=True),
    Lemma(("ready-reachable",), _drive_is_accepted),
    Lemma(("ready-reachable",), _reset_can_be_pressed),
)
