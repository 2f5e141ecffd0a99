"""What the loop asks of any PLC in virtual time, and the serial line that they all share."""

from random import Random
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.settings import Machine
from softplc.machine.times import LONG_AGO_MS
from softplc.plant import Plant

# Noise alone must not look like a dead link.
_MOST_SPOILT_IN_A_ROW: Final = 3
_LONGEST_NOISE_MS: Final = 200


@mypyc_attr(serializable=True)
class Plc:
    """A subclass gives the scan and the restart. `poll_ms` is zero if it sees its I/O in every scan."""

    def __init__(self, machine: Machine, seed: int) -> None:
        self.scanning = True
        self.has_mains = True
        self.poll_ms = machine.plc.poll_ms
        self._machine = machine
        self._next_io_poll_ms = LONG_AGO_MS
        self._noise = Random(f"{seed} noise")
        self._spoilt_in_a_row = 0

    def scan(self, now_ms: int, plant: Plant) -> bool:
        """True if something inside it may have changed."""
        raise NotImplementedError

    def request(self, button: str) -> str | None:
        """Take a press from the network, or say why not."""
        raise NotImplementedError

    def _restart(self) -> None:
        raise NotImplementedError

    def notice(self, has_mains: bool, halted: bool) -> None:
        scanning = has_mains and not halted
        if scanning and not self.scanning:
            self._restart()
        self.has_mains, self.scanning = has_mains, scanning

    def _takes_poll(self, now_ms: int) -> bool:
        if now_ms < self._next_io_poll_ms:
            return False
        self._next_io_poll_ms = now_ms + self.poll_ms
        return True

    def _spoils_reply(self, plant: Plant) -> bool:
        """Lost, late or corrupt: to a master they are all no reply."""
        if "drive_link_noise" not in plant.faults:
            return False
        unlucky = self._noise.random() < self._machine.plant.link_noise_pct / 100
        spoilt = unlucky and self._spoilt_in_a_row < self._most_spoilt_in_a_row()
        self._spoilt_in_a_row = self._spoilt_in_a_row + 1 if spoilt else 0
        return spoilt

    def _most_spoilt_in_a_row(self) -> int:
        """A PLC that polls slowly has fewer replies to lose in the same time."""
        if not self.poll_ms:
            return _MOST_SPOILT_IN_A_ROW
        return min(_MOST_SPOILT_IN_A_ROW, _LONGEST_NOISE_MS // max(self.poll_ms, self._machine.drive.poll_ms))
