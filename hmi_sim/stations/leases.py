"""Held buttons. A browser holds one only for as long as it keeps saying so."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Final

LEASE_S: Final = 0.4


@dataclass
class _Hold:
    lets_go_from_s: float
    leases: dict[Hashable, float] = field(default_factory=dict)


class Leases:
    """Calls `work(button, pressed)`. Leases run on the wall clock.

    The quickest click still lasts `shortest_s` of the machine's time, so that its PLC sees it.
    """

    def __init__(self, work: Callable[[str, bool], None], shortest_s: float) -> None:
        self._work = work
        self._shortest_s = shortest_s
        self._holds: dict[str, _Hold] = {}

    def hold(self, button: str, holder: Hashable, wall_s: float, machine_s: float) -> None:
        if button not in self._holds:
            self._work(button, True)
            self._holds[button] = _Hold(machine_s + self._shortest_s)
        self._holds[button].leases[holder] = wall_s + LEASE_S

    def renew(self, button: str, holder: Hashable, wall_s: float) -> None:
        """A renewal that comes after the lease has ended presses nothing: that would be a fresh press."""
        hold = self._holds.get(button)
        if hold and holder in hold.leases:
            hold.leases[holder] = wall_s + LEASE_S

    def release(self, button: str, holder: Hashable) -> None:
        if button in self._holds:
            self._holds[button].leases.pop(holder, None)

    def abandon(self, holder: Hashable) -> None:
        for button in self._holds:
            self.release(button, holder)

    def expire(self, wall_s: float, machine_s: float) -> None:
        for button, hold in list(self._holds.items()):
            hold.leases = {holder: until_s for holder, until_s in hold.leases.items() if until_s > wall_s}
            if not hold.leases and machine_s >= hold.lets_go_from_s:
                del self._holds[button]
                self._work(button, False)

    def forget(self) -> None:
        """For when the machine has been swapped for another, on which nothing is held."""
        self._holds.clear()
