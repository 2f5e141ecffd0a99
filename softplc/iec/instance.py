"""A running copy of a compiled project."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import itemgetter, ne
from typing import Any

from softplc.iec.blocks import ET, START, Rest, Scan, Timing
from softplc.iec.compiled import Compiled
from softplc.iec.limits import MAX_OPERATIONS
from softplc.iec.resting import idle_until_ms
from softplc.iec.runtime import cause_of
from softplc.machine.times import LONG_AGO_MS, NEVER_MS
from softplc.simulation.seam import ProgramFault


class Instance:
    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self._memory = compiled.first_memory.copy()
        self._ran = bytearray(len(compiled.stretches))
        self._one_rate = all(job.interval_ms in (None, compiled.interval_ms) for job in compiled.jobs)
        self._inputs: tuple[Any, ...] = ()
        self.wire(())
        self._begin()

    def _begin(self) -> None:
        self._idle_until_ms = LONG_AGO_MS
        self._idle_timers: Timing = []
        self._may_rest = self._one_rate
        self._rests: dict[tuple[int, int], Rest] = {}
        self._now_ms = 0
        self._booted_ms = NEVER_MS
        self._next_ms = [LONG_AGO_MS] * len(self.compiled.jobs)

    def restart(self) -> None:
        before, self._memory = self.memory, self.compiled.first_memory.copy()
        for slot in self.compiled.retained_slots:
            self._memory[slot] = before[slot]
        self._begin()

    @property
    def memory(self) -> list[Any]:
        """As it would be, had no scan been skipped."""
        memory = self._memory
        for timer, _ in self._idle_timers:
            memory[timer + ET] = self._now_ms - memory[timer + START]
        return memory

    @property
    def coverage(self) -> int:
        return int.from_bytes(self._ran, "little")

    def read(self, name: str) -> Any:
        variable = self.compiled.find(name)
        return variable.shown(self.memory[variable.slot])

    def values(self) -> dict[str, Any]:
        memory = self.memory
        return {name: variable.shown(memory[variable.slot]) for name, variable in self.compiled.variables.items()}

    def wire(self, slots: Sequence[int]) -> None:
        """Name the inputs, which `present` then gives."""
        self._input_slots = slots
        self._peek = itemgetter(0, 0, *slots)  # of several, so that it always gives a tuple

    def present(self, values: Iterable[Any]) -> None:
        """What the inputs are at the start of every scan from now on."""
        self._inputs, self._idle_until_ms = tuple(values), LONG_AGO_MS

    def scan(self, now_ms: int) -> bool:
        """Call it once in each `interval_ms`. It tells whether it had work to do, and raises ProgramFault."""
        if now_ms < self._idle_until_ms:
            self._now_ms = now_ms
            return False
        memory = self.memory
        if (held := self._peek(memory)[2:]) != self._inputs:
            for number in compress(count(), map(ne, held, self._inputs)):
                memory[self._input_slots[number]] = self._inputs[number]
        before = memory.copy() if self._may_rest else None
        scan = self._run(now_ms)
        self._may_rest = self._one_rate and not scan.saw_clock
        if before and self._may_rest:
            self._idle_until_ms = idle_until_ms(before, memory, scan.timing)
        self._idle_timers = scan.timing if now_ms < self._idle_until_ms else []
        return True

    def _run(self, now_ms: int) -> Scan:
        self._now_ms, self._booted_ms, self._idle_timers = now_ms, min(self._booted_ms, now_ms), []
        scan = Scan(now_ms, now_ms - self._booted_ms, MAX_OPERATIONS, self._ran, self._rests)
        try:
            for number, (run, address, interval_ms) in enumerate(self.compiled.jobs):
                if self._one_rate or self._is_due(number, interval_ms):
                    run(self._memory, scan, address)
        except ArithmeticError as fault:
            raise ProgramFault(f"{self.compiled.place_of(fault.__traceback__)}: {cause_of(fault)}") from None
        return scan

    def _is_due(self, job: int, interval_ms: int | None) -> bool:
        late_ms = self._now_ms - self._next_ms[job]
        if late_ms >= 0 and interval_ms:
            self._next_ms[job] = self._now_ms + interval_ms - (late_ms if late_ms < interval_ms else 0)
        return late_ms >= 0
