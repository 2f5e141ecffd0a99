"""Each input, worked by the person while all the others are watched."""

from typing import Final, NamedTuple

from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.rig import Rig
from softplc.control.senses import DETENT_MV, LOOP_LOW_UA
from softplc.machine.signals import LEVEL_EMPTY_UA, LEVEL_UA_PER_PCT, SELECTOR_POSITIONS, SELECTOR_STEP_MV

# All assumed.
_EMPTY_RANGE_UA: Final = (LOOP_LOW_UA, LEVEL_EMPTY_UA + 5 * LEVEL_UA_PER_PCT)
_NO_LIVE_ZERO_UA: Final = 1500


class Worked(NamedTuple):
    """A contact that a person works. It is `vital` if it starts the machine, stops it or chooses its mode."""

    title: str
    do: str
    undo: str
    at_rest: bool = False
    if_bridged: str | None = None
    vital: bool = True


def _button(name: str, at_rest: bool = False, vital: bool = True) -> Worked:
    return Worked(name.capitalize(), f"Press and hold {name}.", f"Let go of {name}.", at_rest, vital=vital)


# fmt: off
WORKED: Final = {
    "estop_released": Worked(
        "Emergency stop", "Press the emergency stop.", "Release the emergency stop.", True, "estop_bridged"),
    "hopper_guard_closed": Worked(
        "Hopper switch", "Open the hopper now.", "Close the hopper.", True, "hopper_guard_bridged"),
    "gear_guard_closed": Worked(
        "Gear cover switch", "Open the gear cover now.", "Close the gear cover.", True, "gear_guard_bridged"),
    "stop_released": _button("stop", at_rest=True),
    "start_button": _button("start"),
    "jog_forward": _button("jog forward"),
    "jog_reverse": _button("jog reverse"),
    "reset_button": _button("reset"),
    "acknowledge_button": _button("acknowledge", vital=False),
    "power_key": Worked("Power key", "Turn the power key off.", "Turn the power key on.", True),
    "maintenance_key": Worked("Maintenance key", "Turn the maintenance key on.", "Turn the maintenance key off."),
    "line_mode": Worked("Line mode", "Turn line mode on.", "Turn line mode off."),
    "downstream_ready": Worked(
        "Next machine", "Make the next machine signal busy.", "Make the next machine signal ready.", True, vital=False),
}
# fmt: on
GUARDS: Final = ("hopper_guard_closed", "gear_guard_closed")
CHAIN_CONTACTS: Final = ("estop_released", *GUARDS)


def raw_value(rig: Rig, name: str) -> str:
    io = rig.machine.io
    return f"{io.points[name].where} = {io.raw_inputs(rig.inputs)[name]:d}"


def show_raw(rig: Rig, *names: str) -> None:
    def line() -> str:
        raw = rig.machine.io.raw_inputs(rig.inputs)
        bits = "".join(f"{' ' * (at % 4 == 0)}{raw[point.name]:d}" for at, point in enumerate(rig.machine.io.discrete))
        return f"{', '.join(raw_value(rig, name) for name in names)}    all contacts:{bits}"

    rig.live = line


def prepare(rig: Rig) -> str:
    rig.line(
        "Put the machine at rest. The cutters stand, the hopper and the chamber are empty, and the conveyor is "
        "isolated. The guards are closed and the emergency stop is released. The power key is on, the maintenance "
        "key and line mode are off, and the next machine signals ready."
    )
    return "The engineer has confirmed it."


def check_contact(rig: Rig, name: str) -> str:
    worked, before, at_rest = WORKED[name], rig.contacts, raw_value(rig, name)
    moved: set[str] = set()

    def differs() -> bool:
        moved.update(now := {each for each in WORKED if getattr(rig.contacts, each) != getattr(before, each)})
        return bool(now)

    show_raw(rig, name)
    rig.energise(guard_unlock=name in GUARDS and rig.machine.safety.guard_locks)
    if not rig.until(worked.do, differs):
        rig.line(worked.undo)
        raise _dead(name, at_rest, getattr(before, name))
    if not rig.until(worked.undo, lambda: not differs()):
        raise Failed(f"{' and '.join(sorted(moved))} did not come back. A contact is stuck, or another was worked.")
    if moved != {name}:
        raise _crossed(rig, name, moved)
    if getattr(before, name) != worked.at_rest:
        raise _inverted(name, at_rest)
    return f"It alone changes. At rest, {at_rest}."


def _dead(name: str, at_rest: str, reads: bool) -> Failed:
    stays = f"{name} does not change: it stays at {at_rest}."
    if not reads:
        return Failed(f"{stays} Most likely its wire is open, or it is on an address that the machine file lacks.")
    mistakes = filter(None, [WORKED[name].if_bridged])
    return Failed(f"{stays} Most likely the contact is bridged, and protects nobody. Remove the bridge.", *mistakes)


def _crossed(rig: Rig, name: str, moved: set[str]) -> Failed:
    points = rig.machine.io.points
    others = " and ".join(f"{other} ({points[other].where})" for other in sorted(moved - {name}))
    if name in moved:
        return Failed(f"{others} changed as well. Most likely their wires touch, unless something else was worked.")
    wanted = f"{name} ({points[name].where})"
    return Failed(f"{others} changed in place of {wanted}. Most likely the two inputs are crossed.", "inputs_crossed")


def _inverted(name: str, at_rest: str) -> Failed:
    found = f"{name} works the wrong way round: at rest, {at_rest}. Most likely the contact is of the wrong kind."
    if not WORKED[name].at_rest:
        return Failed(f"{found} Fit one that is open at rest.")
    remedy = "Fit one that is closed at rest. Do not invert it in the machine file: a broken wire would go unseen."
    return Failed(f"{found} {remedy}", *["stop_contact_wrong"] * (name == "stop_released"))


def check_selector(rig: Rig) -> str:
    show_raw(rig, "selector")
    for position in (SELECTOR_POSITIONS, 1):
        rig.line(f"Turn the selector to {position}.")
        signal_mv = rig.steady(lambda: rig.inputs.selector_mv)
        if abs(signal_mv - position * SELECTOR_STEP_MV) > DETENT_MV:
            likely = "its wire is open" if signal_mv <= 0 else "io.selector has the wrong kind, low or high"
            reads = f"{signal_mv / SELECTOR_STEP_MV:.1f} ({raw_value(rig, 'selector')})"
            raise Failed(f"At position {position} the selector reads {reads}. Most likely {likely}.")
    return f"It reads right at positions 1 and {SELECTOR_POSITIONS}."


def check_level(rig: Rig) -> str:
    show_raw(rig, "hopper_level")
    level_ua = rig.steady(lambda: rig.inputs.level_ua)
    reads = f"The empty hopper reads {level_ua / 1000:.1f} mA ({raw_value(rig, 'hopper_level')})"
    if level_ua < _NO_LIVE_ZERO_UA:
        raise Failed(
            f"{reads}, and should read 4 mA. Most likely the sensor is set to 0-20 mA: set it to 4-20 mA. If the "
            "reading does not rise with a board held under the sensor, its wire is open instead.",
            "level_signal_0_20ma",
        )
    if not _EMPTY_RANGE_UA[0] <= level_ua <= _EMPTY_RANGE_UA[1]:
        raise Failed(f"{reads}, and should read 4 mA. Teach the sensor its empty distance, and check io.hopper_level.")
    return f"{reads}."
