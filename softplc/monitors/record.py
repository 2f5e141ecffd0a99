"""What the monitors find: broken rules and measured times."""

from dataclasses import dataclass
from typing import Final, NamedTuple

REACTIONS: Final = {
    "estop": "Emergency stop pressed, until the run command and the contactor output are gone",
    "guard": "Guard opened, until the run command and the contactor output are gone",
    "stop": "Stop pressed, until the run command is gone",
    "key_off": "Power key off, until every output is off",
    "maintenance_key": "Maintenance key on, until the run command is gone",
    "jog_release": "Jog button let go, until the run command is gone",
    "start": "Start or jog pressed, until the contactor output is on",
    "trip": "Sudden overcurrent, until the run command is gone",
    "reversal": "Length of the reverse command",
    "dwell": "Standstill between one direction and the other",
    "halt": "PLC halted, until the torque is gone",
}


class Violation(NamedTuple):
    time_ms: int
    rule: str
    message: str

    @property
    def new(self) -> bool:
        """Whether the check is one that the first release did not make."""
        return False

    def __str__(self) -> str:
        return f"{self.rule} broken at {self.time_ms / 1000:.2f} s: {self.message}"


class NewViolation(Violation):
    @property
    def new(self) -> bool:
        return True


@dataclass(frozen=True)
class Timing:
    """Any number of measurements of one time. Those of several runs can be added."""

    count: int
    shortest_ms: int
    longest_ms: int
    total_ms: int

    @property
    def mean_ms(self) -> float:
        return self.total_ms / self.count

    def __add__(self, other: "Timing") -> "Timing":
        shortest_ms, longest_ms = min(self.shortest_ms, other.shortest_ms), max(self.longest_ms, other.longest_ms)
        return Timing(self.count + other.count, shortest_ms, longest_ms, self.total_ms + other.total_ms)
