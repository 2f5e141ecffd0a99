"""Talk the person through a start. Every move is theirs, and our controller decides what comes of it."""

from typing import Final

from softplc.commissioning.site.inputs import CHAIN_CONTACTS, WORKED
from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.rig import Rig
from softplc.control import Cause, State
from softplc.control.names import JAM_CYCLE, STOPPED
from softplc.control.senses import LINK_LOST_MS

_BY_HAND: Final = (Cause.ESTOP, Cause.GUARD_OPEN)
_WAIT: Final = "Wait a moment: the controller lets the cutters come to rest before any start."
_NO_RESET: Final = (
    "The controller is latched, and io.reset_button is unused. Wire a reset button, or end with q and run the "
    "command again."
)
_ADVICE: Final = {
    "booting": _WAIT,
    "io_link": _WAIT,
    "run_down": _WAIT,
    "power_key": WORKED["power_key"].undo,
    "estop": WORKED["estop_released"].undo,
    "guard_open": "Close the guards.",
    "contactor": _WAIT,
    "emergency": "Press reset.",
    "drive_fault": "Press reset.",
    "safety_relay": "Press reset.",
    "stop_button": WORKED["stop_released"].undo,
    "lamp_test": WORKED["reset_button"].undo,
}


class Running:
    """While it lasts, a jog may start the machine if `jog`, and otherwise start may."""

    def __init__(self, rig: Rig, jog: bool = False) -> None:
        self._rig, self._jog = rig, jog
        self._was_under_way = False
        self.controller = rig.permit_motion(lambda contacts: contacts.maintenance_key == jog)
        rig.live = lambda: f"{self.state}    {rig.status.frequency_dhz / 10:.1f} Hz    {self.current_a:.1f} A"
        rig.scan()

    @property
    def state(self) -> State:
        return self.controller.state

    @property
    def current_a(self) -> float:
        return self._rig.status.current_da / 10

    def runs_at(self, position: int) -> bool:
        return self.state is State.RUNNING and self.controller.analog.position == position

    def at_speed(self, position: int) -> bool:
        """By the frequency too, since the drive's own flag lags a turn of the selector."""
        machine = self._rig.machine
        wanted_dhz = 10 * machine.frequency_hz(machine.control.selector_rpm[position - 1])
        follows = abs(self._rig.status.reference_dhz - wanted_dhz) <= 1 and self.controller.memory.drive.at_speed
        return self.runs_at(position) and follows

    def reach(self, position: int) -> None:
        self._rig.guide(lambda: self.move_toward(position))

    def move_toward(self, position: int) -> str | None:
        if self.at_speed(position):
            self._was_under_way = True
            return None
        if self.controller.analog.position != position:
            return self.obstacle() or f"Turn the selector to {position}."
        ready = self.state is State.READY
        return self.obstacle() or ("Stand clear, and press start." if ready else "Wait for a steady speed.")

    def obstacle(self) -> str | None:
        """What the person must do first. Raises Failed if the controller has given up."""
        self.require_no_trip()
        contacts = self._rig.contacts
        if contacts.line_mode:
            return WORKED["line_mode"].undo
        if contacts.maintenance_key != self._jog:
            return WORKED["maintenance_key"].do if self._jog else WORKED["maintenance_key"].undo
        harmless = ("maintenance_key", "level_sensor", "selector") if self._jog else ()
        if self.state is State.EMERGENCY and "reset_button" in self._rig.machine.io.unused:
            raise Failed(_NO_RESET)
        blockers = (name for name in self.controller.blockers if name not in harmless)
        return next(
            (_ADVICE.get(name, f"The controller will not start while {name} stands.") for name in blockers), None
        )

    def require_no_trip(self) -> None:
        cause, fault = self.controller.cause, self._rig.status.fault
        tripped = self._was_under_way and self.state is State.EMERGENCY and cause not in _BY_HAND
        self._was_under_way = self.state not in STOPPED
        # The drive may tell of a motor that the chain has cut off before the contacts tell who did it.
        if tripped and not (cause is Cause.MOTOR_LOST and self._rig.within(LINK_LOST_MS, self._is_chain_open)):
            shown = "" if fault == "none" else f", and the drive shows {fault}"
            raise Failed(f"The controller stopped the machine with the cause {cause}{shown}.")
        if self.state in JAM_CYCLE:
            raise Failed("The cutters jammed: the current stayed above control.trip_current.")

    def _is_chain_open(self) -> bool:
        return not all(getattr(self._rig.contacts, name) for name in CHAIN_CONTACTS)
