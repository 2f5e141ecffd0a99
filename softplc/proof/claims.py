"""What is proved: each rule as claims about a single scan. When `when` holds after it, the tags are as in `then`."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import Final, NamedTuple

from softplc.control.memory import Direction, Memory
from softplc.control.names import Cause, State
from softplc.proof.witness import BACKING_OUT, STOPPED, Witness

Expected = Mapping[str, tuple[Hashable, ...]]


class Claim(NamedTuple):
    rule: str
    sentence: str
    when: Callable[[Memory, Witness], bool]
    then: Expected

    def broken(self, m: Memory, w: Witness) -> bool:
        return self.when(m, w) and any(self.wrong_tags(m, w))

    def wrong_tags(self, m: Memory, w: Witness) -> Iterator[str]:
        return (name for name, allowed in self.then.items() if _tag(m, w, name) not in allowed)


def _tag(m: Memory, w: Witness, name: str) -> object:
    """A tag as the controller's outputs make it, given devices that obey."""
    if name == "drive_command":
        return "stop" if w.direction is Direction.NONE else w.direction.value
    if name == "drive_state":
        return "switch_on_disabled" if w.drive_locked else "not locked"
    return w.fault_reset if name == "fault_reset_bit" else getattr(m, name)


def _state(*states: State) -> dict[str, tuple[Hashable, ...]]:
    return {"state": states}


def _not_state(*states: State) -> dict[str, tuple[Hashable, ...]]:
    return {"state": tuple(state for state in State if state not in states)}


def _not_cause(*causes: Cause) -> dict[str, tuple[Hashable, ...]]:
    return {"cause": tuple(cause for cause in Cause if cause not in causes)}


def _tower(green: bool = False, amber: bool = False, red: bool = False) -> dict[str, tuple[Hashable, ...]]:
    return {"lamp_green": (green,), "lamp_amber": (amber,), "lamp_red": (red,)}


def _newly_latched(w: Witness) -> bool:
    return w.latched and not w.was_latched


def _undisturbed(m: Memory, w: Witness) -> bool:
    """Under way with sound devices, and with no reason to stop or pause."""
    return (
        w.calm
        and m.drive.enabled
        and not w.reverse_overloaded
        and not (m.wires.contactor_open or m.sensors.hopper_empty)
        and (m.wires.downstream_ready or not m.wires.line_mode)
    )


_S: Final = State
_OFF: Final = (False,)
_ON: Final = (True,)
_NO_RUN: Final = {"drive_command": ("stop",)}
_NO_TORQUE: Final = {"contactor": _OFF, "drive_command": ("stop",), "drive_state": ("switch_on_disabled", "fault")}
_QUIET: Final = {"siren": _OFF}
_AUTOMATIC: Final = (_S.RUNNING, _S.JAM_STOPPING, _S.REVERSING, _S.REVERSE_STOPPING, _S.WAITING)
_EMERGENCY: Final = _state(_S.EMERGENCY)

# fmt: off
CLAIMS: Final = (
    Claim("estop", "with the key on, the emergency stop gives emergency and cuts torque in the same scan",
          lambda m, w: m.wires.power_key and not m.wires.estop_released, _EMERGENCY | _NO_TORQUE),
    Claim("estop", "when it came first, it stays the cause until the reset",
          lambda m, w: w.estop_first, {"cause": (Cause.ESTOP,)}),

    Claim("guards", "with a guard open there is no run command and no contactor output",
          lambda m, w: w.guard_open, _NO_TORQUE),
    Claim("guards", "opening one anywhere but in off, ready or maintenance gives emergency",
          lambda m, w: w.guard_open and m.wires.power_key and w.before not in STOPPED, _EMERGENCY),
    Claim("guards", "in off, ready or maintenance it latches nothing",
          lambda m, w: w.guard_open and w.before in STOPPED and not w.was_latched, _not_cause(Cause.GUARD_OPEN)),

    Claim("deliberate-start", "without a fresh press of start or jog there is no motion, nor any on its way",
          lambda m, w: not w.permit and w.jog is Direction.NONE, _state(*STOPPED, _S.STOPPING) | _NO_RUN),
    Claim("deliberate-start", "a stopped machine leaves its contactor open and its drive locked",
          lambda m, w: m.state in (*STOPPED, _S.WAITING), _NO_TORQUE),
    Claim("deliberate-start", "a press that can act closes the contactor output in the same scan",
          lambda m, w: w.start_pressed and w.may_start and w.could_start, {"contactor": _ON}),
    Claim("deliberate-start", "nothing starts before both devices have answered",
          lambda m, w: not w.online, _NO_TORQUE | _tower() | _QUIET),

    Claim("stop-wins", "stop ends or prevents all motion, whatever else is pressed",
          lambda m, w: w.stop_pressed, _state(*STOPPED, _S.STOPPING) | _NO_RUN),
    Claim("stop-wins", "after stop, the maintenance key, a broken sensor or line mode off, nothing resumes",
          lambda m, w: not w.permit, _not_state(*_AUTOMATIC)),
    Claim("stop-wins", "key off drops every output at once",
          lambda m, w: not m.wires.power_key, _state(_S.OFF) | _NO_TORQUE | _tower() | _QUIET | {"feed_enable": _OFF}),

    Claim("run-down", "after a boot, or torque cut without a completed ramp, nothing starts for rundown_time",
          lambda m, w: w.may_be_turning and w.before in (*STOPPED, _S.WAITING), _NO_TORQUE),

    Claim("direction-change", "reverse follows forward only after dwell_time of reported standstill",
          lambda m, w: w.earlier_direction is Direction.FORWARD and not w.at_rest,
          {"drive_command": ("stop", "forward")}),
    Claim("direction-change", "forward follows reverse only after dwell_time of reported standstill",
          lambda m, w: w.earlier_direction is Direction.REVERSE and not w.at_rest,
          {"drive_command": ("stop", "reverse")}),

    Claim("reset", "the latch holds, through the power key and a restart, until a fresh reset with every cause gone",
          lambda m, w: w.latched and m.wires.power_key, _EMERGENCY),
    Claim("reset", "a reset leaves emergency and starts nothing",
          lambda m, w: w.was_latched and not w.latched, _state(_S.READY, _S.MAINTENANCE) | {"cause": (Cause.NONE,)}),
    Claim("reset", "a fresh reset with every cause gone is never ignored",
          lambda m, w: w.resetting and not m.drive.faulted, _not_state(_S.EMERGENCY)),
    Claim("reset", "with a drive fault a reset sets the drive's reset bit",
          lambda m, w: w.resetting and m.drive.faulted, {"fault_reset_bit": _ON}),
    Claim("reset", "nothing but a reset sets the drive's reset bit",
          lambda m, w: not w.resetting, {"fault_reset_bit": _OFF}),

    Claim("maintenance", "with the key on nothing runs, backs out or waits by itself",
          lambda m, w: m.wires.maintenance_key, _not_state(*_AUTOMATIC) | {"feed_enable": _OFF}),
    Claim("maintenance", "it turns forward only while jog forward alone is held, freshly pressed and not overloaded",
          lambda m, w: (m.wires.maintenance_key or w.before is _S.JOGGING) and w.jog is not Direction.FORWARD,
          {"drive_command": ("stop", "reverse")}),
    Claim("maintenance", "it turns backwards only while jog reverse alone is held, freshly pressed and not overloaded",
          lambda m, w: (m.wires.maintenance_key or w.before is _S.JOGGING) and w.jog is not Direction.REVERSE,
          {"drive_command": ("stop", "forward")}),
    Claim("maintenance", "a jog ends through stopping, and its overcurrent latches nothing",
          lambda m, w: w.before is _S.JOGGING,
          _state(_S.JOGGING, _S.STOPPING, _S.EMERGENCY, _S.OFF) | _not_cause(Cause.JAM, Cause.REPEATED_JAM)),
    Claim("maintenance", "level sensor, selector and line mode do not stop a jog",
          lambda m, w: w.jog is not Direction.NONE and w.before is not _S.MAINTENANCE, _not_state(_S.STOPPING)),

    Claim("tower", "dark when off, ready or in maintenance",
          lambda m, w: m.state in (_S.OFF, _S.MAINTENANCE) or (m.state is _S.READY and not w.testing_lamps),
          _tower() | _QUIET),
    Claim("tower", "green when starting, running or jogging forward",
          lambda m, w: m.state is _S.STARTING or w.direction is Direction.FORWARD, _tower(green=True) | _QUIET),
    Claim("tower", "amber through the jam cycle and when jogging backwards",
          lambda m, w: m.state in (_S.JAM_STOPPING, *BACKING_OUT) or w.direction is Direction.REVERSE,
          _tower(amber=True) | _QUIET),
    Claim("tower", "amber while stopping from reverse",
          lambda m, w: m.state is _S.STOPPING and w.last_direction is Direction.REVERSE and not w.halted,
          _tower(amber=True) | _QUIET),
    Claim("tower", "green in any other stop",
          lambda m, w: m.state is _S.STOPPING and (w.last_direction is not Direction.REVERSE or w.halted),
          _tower(green=True) | _QUIET),
    Claim("tower", "neither amber nor red while waiting",
          lambda m, w: m.state is _S.WAITING, {"lamp_amber": _OFF, "lamp_red": _OFF}),
    Claim("tower", "red and siren in emergency",
          lambda m, w: m.state is _S.EMERGENCY and w.online and not w.acknowledged, _tower(red=True) | {"siren": _ON}),
    Claim("tower", "acknowledging silences the siren and nothing else",
          lambda m, w: w.online and w.acknowledged, _tower(red=True) | _QUIET),
    Claim("tower", "reset held for 2 s in ready lights every lamp and sounds the siren",
          lambda m, w: m.state is _S.READY and w.online and w.testing_lamps, _tower(True, True, True) | {"siren": _ON}),

    Claim("jam-trip", "unbroken overcurrent for trip_time takes the run command away in that scan",
          lambda m, w: w.before is _S.RUNNING and w.overloaded, _not_state(_S.RUNNING) | _NO_RUN),
    Claim("jam-trip", "overcurrent shorter than trip_time never trips, however often it comes",
          lambda m, w: w.before is _S.RUNNING and not w.overloaded,
          _not_state(_S.JAM_STOPPING) | _not_cause(Cause.JAM, Cause.REPEATED_JAM)),

    Claim("jam-reverse", "a trip within the limit of reversals begins the jam cycle",
          lambda m, w: w.before is _S.RUNNING and w.overloaded and _undisturbed(m, w) and not m.reversals_spent,
          _state(_S.JAM_STOPPING)),
    Claim("jam-reverse", "the reversal begins as soon as the dwell is served",
          lambda m, w: w.before is _S.JAM_STOPPING and w.at_rest and _undisturbed(m, w),
          _state(_S.REVERSING) | {"drive_command": ("reverse",)}),
    Claim("jam-reverse", "the reversal goes on for reverse_time",
          lambda m, w: w.before is _S.REVERSING and _undisturbed(m, w) and not w.reversal_over,
          _state(_S.REVERSING) | {"drive_command": ("reverse",)}),
    Claim("jam-reverse", "the reversal lasts no longer than reverse_time",
          lambda m, w: w.reversal_over, _not_state(_S.REVERSING) | _NO_RUN),
    Claim("jam-reverse", "a reversal that came free ends in a ramp, not in emergency",
          lambda m, w: w.reversal_over and w.came_free and _undisturbed(m, w),
          _state(_S.REVERSE_STOPPING)),
    Claim("jam-reverse", "after the second dwell it runs forward again",
          lambda m, w: w.before is _S.REVERSE_STOPPING and w.at_rest and _undisturbed(m, w),
          _state(_S.RUNNING) | {"drive_command": ("forward",)}),

    Claim("jam-alarm", "unbroken overcurrent for reverse_trip_time in a reversal gives emergency in that scan",
          lambda m, w: w.reverse_overloaded and m.wires.power_key, _EMERGENCY),
    Claim("jam-alarm", "overcurrent at the end of a reversal that never came free gives emergency",
          lambda m, w: w.reversal_over and m.drive.overcurrent and not w.came_free and m.wires.power_key, _EMERGENCY),
    Claim("jam-alarm", "nothing else latches jam",
          lambda m, w: _newly_latched(w) and not (w.reverse_overloaded or w.reversal_over), _not_cause(Cause.JAM)),
)
# fmt: on
