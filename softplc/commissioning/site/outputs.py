"""Each output, and the hard-wired chain. The drive stays locked throughout."""

from typing import Final

from softplc.commissioning.site.inputs import GUARDS, WORKED, show_raw
from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.rig import Rig
from softplc.files.kinds import Choice

SIGNALS: Final = {"lamp_green": "green", "lamp_amber": "amber", "lamp_red": "red", "siren": "siren"}
_SEEN: Final = Choice("answer", (*SIGNALS.values(), "nothing", "other"))
_TRAVEL_MS: Final = 1000  # assumed: ample for a contactor or a bolt, and for a slow line to show it
_REST_MS: Final = 200  # between its moves, so that the contactor does not chatter
_REARMING: Final = ("reset_button", "start_button", "jog_forward", "jog_reverse")


def check_signal(rig: Rig, name: str) -> str:
    io, wanted = rig.machine.io, SIGNALS[name]
    rig.energise(**{name: True})
    seen = rig.ask("One output is on. Which lamp is lit, or does the siren sound?", _SEEN)
    on = f"With {name} on ({io.points[name].where})"
    if seen == "nothing":
        raise Failed(f"{on}, nothing happens. Most likely its wire is open, or the part has failed.")
    if seen != wanted:
        mistakes = ["lamps_crossed"] * (seen != "other")
        raise Failed(f"{on}, the engineer named {seen}. Most likely two outputs are crossed.", *mistakes)
    return f"{on}, the engineer named {seen}."


def check_locks(rig: Rig) -> str:
    def both(shut: bool) -> bool:
        return rig.contacts.hopper_guard_locked == rig.contacts.gear_guard_locked == shut

    show_raw(rig, "hopper_guard_locked", "gear_guard_locked")
    rig.energise(guard_unlock=True)
    if not rig.within(_TRAVEL_MS, lambda: both(shut=False)):
        raise Failed("With guard_unlock on, a lock still reads shut. Its bolt is stuck, or its contact is bridged.")
    rig.energise()
    if not rig.within(_TRAVEL_MS, lambda: both(shut=True)):
        raise Failed(
            "With guard_unlock off, a lock does not read shut. Its bolt does not go home, or its wire is open."
        )
    if not rig.agrees("Pull at each guard. Do both stay shut?"):
        raise Failed("A guard opens although its lock reads shut. The bolt does not hold it.")
    return "Both follow guard_unlock, and both hold."


def check_contactor(rig: Rig) -> str:
    show_raw(rig, "contactor_open")
    if not rig.within(_TRAVEL_MS, lambda: rig.contacts.contactor_open):
        raise Failed("The contactor reads closed with its output off. It is welded, or its mirror contact is wrong.")
    rig.line("The contactor is about to close, with the drive locked. See that everybody stands clear.")
    _close(rig)
    _open(rig)
    return "It closes and opens with its output, and its mirror contact says so."


def check_chain(rig: Rig, name: str) -> str:
    """The output stays on, so whatever opens the contactor, or keeps it open, is not the PLC."""
    show_raw(rig, name, "contactor_open")
    _close(rig)
    locked = name in GUARDS and rig.machine.safety.guard_locks
    found = (_break_while_open if locked else _break_while_closed)(rig, name)
    _close(rig)
    _open(rig)
    return found


def _break_while_closed(rig: Rig, name: str) -> str:
    _work(rig, name, WORKED[name].do, reads=False)
    if not rig.within(_TRAVEL_MS, lambda: rig.contacts.contactor_open):
        rig.energise()
        rig.line(WORKED[name].undo)
        raise _bridged(name, "the contactor stayed closed")
    if _closes_unbidden(rig, name):
        raise Failed("The contactor closed again by itself. Most likely the safety relay is set to reset itself.")
    return "It drops the contactor out against the output, until a reset."


def _break_while_open(rig: Rig, name: str) -> str:
    """A locked guard cannot be opened while the contactor is closed. The relay must remember that it was open."""
    if _unlocking_drops_the_relay(rig):
        return _ask_for_a_meter(rig, WORKED[name].title.lower())
    rig.energise(guard_unlock=True)
    _work(rig, name, WORKED[name].do, reads=False)
    if _closes_unbidden(rig, name):
        raise _bridged(name, "the contactor then closed without a reset")
    return "It holds the contactor out against the output, until a reset."


def _ask_for_a_meter(rig: Rig, switch: str) -> str:
    unseen = f"Unlocking alone drops the safety relay, so the wires cannot show that the {switch} does."
    if not rig.agrees(f"{unseen} Have you verified with a meter that it opens the chain?"):
        raise Failed(f"{unseen} Isolate the machine, and verify it with a meter.")
    return f"{unseen} The engineer has verified it with a meter."


def _unlocking_drops_the_relay(rig: Rig) -> bool:
    _open(rig)
    rig.energise(guard_unlock=True)
    rig.within(_TRAVEL_MS, lambda: not (rig.contacts.hopper_guard_locked or rig.contacts.gear_guard_locked))
    rig.energise(contactor=True)
    stayed_armed = rig.within(_TRAVEL_MS, lambda: not rig.contacts.contactor_open)
    _close(rig)
    _open(rig)
    return not stayed_armed


def _closes_unbidden(rig: Rig, name: str) -> bool:
    _work(rig, name, f"{WORKED[name].undo} Press no button yet.", reads=True)
    rig.energise(contactor=True)
    happened = rig.within(_TRAVEL_MS, lambda: _is_pressed(rig) or not rig.contacts.contactor_open)
    if _is_pressed(rig):
        raise Failed("A button was pressed too soon to see whether the safety relay stays out.")
    return happened


def _is_pressed(rig: Rig) -> bool:
    return any(getattr(rig.contacts, button) for button in _REARMING)


def _bridged(name: str, what: str) -> Failed:
    likely = "Most likely it is bridged in the hard-wired chain, so that only a program would stop the motor."
    return Failed(f"The PLC saw {name} open, but {what}. {likely}", *filter(None, [WORKED[name].if_bridged]))


def _work(rig: Rig, name: str, request: str, reads: bool) -> None:
    if not rig.until(request, lambda: getattr(rig.contacts, name) == reads):
        raise Failed(f"{name} does not follow its switch any more.")


def _close(rig: Rig) -> None:
    def closed() -> bool:
        return not rig.contacts.contactor_open

    rig.energise(contactor=True)
    button = "start" if "reset_button" in rig.machine.io.unused else "reset"
    if not (rig.within(_TRAVEL_MS // 4, closed) or rig.until(f"Press {button}, to arm the safety relay.", closed)):
        raise Failed("The contactor does not close. Check its coil, its mirror contact and the safety relay's chain.")
    rig.guide(lambda: "Let go of the button." if _is_pressed(rig) else None)


def _open(rig: Rig) -> None:
    rig.pause(_REST_MS)
    rig.energise()
    if not rig.within(_TRAVEL_MS, lambda: rig.contacts.contactor_open):
        raise Failed("The contactor stays closed with its output off. It is welded, or its coil is fed another way.")
    rig.pause(_REST_MS)
