"""How much the server takes from anyone."""

from time import monotonic
from typing import Final

from hmi_sim.refusal import Refused
from softplc.errors import InputError

MESSAGE_BYTES: Final = 4096
MESSAGES_PER_S: Final = 100
NEW_MACHINE_COST: Final = 50  # in messages: setting one up holds up the others for a moment
TRAINEES: Final = 100
VIEWERS_PER_STATION: Final = 8
SNAPSHOTS_PER_STATION: Final = 20
NAME_LENGTH: Final = 40

_BURST_S: Final = 3


class Allowance:
    """A token bucket for one sender's messages."""

    def __init__(self) -> None:
        self._left = float(MESSAGES_PER_S * _BURST_S)
        self._filled_s = monotonic()

    def spend(self, messages: int = 1, may_wait_s: float = 0) -> float:
        """How long the sender must wait for its turn."""
        now_s = monotonic()
        self._left = min(self._left + (now_s - self._filled_s) * MESSAGES_PER_S, MESSAGES_PER_S * _BURST_S)
        self._filled_s = now_s
        wait_s = max(messages - self._left, 0) / MESSAGES_PER_S
        if wait_s > may_wait_s:
            raise Refused(f"more than {MESSAGES_PER_S} messages a second", 429, "too_fast")
        self._left -= messages
        return wait_s


def read_name(value: object, what: str, length: int = NAME_LENGTH) -> str:
    """A name that a person typed, on one line and without invisible characters."""
    name = " ".join(value.split()) if isinstance(value, str) else ""
    if not 0 < len(name) <= length or not name.isprintable():
        raise InputError(f"{what} needs 1 to {length} printable characters")
    return name


def read_person(name: object, employee_number: object) -> tuple[str, str | None]:
    """The number may be left out. It is text, so that its leading zeros stay."""
    if not isinstance(employee_number, str | None):
        raise InputError('an employee number is text, as in "00417"')
    number = read_name(employee_number, "an employee number") if (employee_number or "").strip() else None
    return read_name(name, "a trainee's name"), number
