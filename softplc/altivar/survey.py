"""Reading the watched parameters a few at a time, in the gaps of the poll."""

from collections.abc import Iterable
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar.handover import PARKED
from softplc.altivar.needs import defeated_rules, watches_of
from softplc.altivar.registers import table_of
from softplc.machine.bus import ILLEGAL_ADDRESS, Refusal, RegisterPort
from softplc.machine.settings import Machine

# Saved runs depend on the scan at which each of these is read, so they have a round to themselves.
_FIRST_ROUND: Final = (
    "CLI", "ttO", "SLL", "CMI", "LAC", "Fr1", "CHCF", "Cd1", "Stt", "Atr", "LSP", "SA2", "PS2", "PS4",
)  # fmt: skip
_MISSING: Final = -1

Block = tuple[str, ...]  # codes at consecutive addresses


@mypyc_attr(serializable=True)
class Round:
    def __init__(self, blocks: Iterable[Block]) -> None:
        self.blocks = tuple(blocks)
        self.index = 0


@mypyc_attr(serializable=True)
class Survey:
    """`problems` are the parameters that defeat a rule; None until all have been read."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        codes = {code for code, _ in watches_of(machine)}
        self._addresses = {code: table_of(machine).by_code[code].address for code in codes}
        self.first = Round((code,) for code in _FIRST_ROUND)
        self.second = Round(self._paired(codes.difference(_FIRST_ROUND)))
        self.forget()

    def forget(self) -> None:
        self._values: dict[str, int] = {}
        self.problems: tuple[str, ...] | None = None

    def _paired(self, codes: Iterable[str]) -> list[Block]:
        """Two neighbours share a request. More would lengthen the exchange."""
        blocks: list[Block] = []
        for code in sorted(codes, key=self._addresses.__getitem__):
            if blocks and len(blocks[-1]) == 1 and self._addresses[blocks[-1][0]] + 1 == self._addresses[code]:
                blocks[-1] += (code,)
            else:
                blocks.append((code,))
        return blocks

    def read_next(self, port: RegisterPort, turn: Round, count: int = 1) -> None:
        for _ in range(count):
            self.read(port, turn.blocks[turn.index])
            turn.index = (turn.index + 1) % len(turn.blocks)

    def read(self, port: RegisterPort, block: Block) -> None:
        words = self._words(port, block)
        for index, code in enumerate(block):  # a strict `zip` is slow when compiled
            if self._values.get(code) != words[index]:
                self._values[code] = words[index]
                if len(self._values) == len(self._addresses):
                    self.problems = self._judge()

    def _words(self, port: RegisterPort, block: Block) -> list[int]:
        address = self._addresses[block[0]]
        try:
            found = port.read(address, len(block))
        except Refusal as refusal:
            if refusal.code != ILLEGAL_ADDRESS:
                raise
            return [_MISSING] * len(block)
        if block[0] == "CMI" and found[0] == PARKED and self.problems is None:
            port.write(address, [0])
            return port.read(address, 1)
        return found

    def _judge(self) -> tuple[str, ...]:
        missing = tuple(f"the drive has no {code}" for code, value in self._values.items() if value == _MISSING)
        return missing or tuple(defeated_rules(self._machine, self._values))
