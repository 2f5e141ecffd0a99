"""Code that changed nothing would change nothing again, so it is not run until it has new inputs or a timer is due."""

from collections.abc import Callable

from softplc.iec.blocks import ET, START, Rest, Scan, Timing
from softplc.iec.datatypes import Image
from softplc.machine.times import LONG_AGO_MS, NEVER_MS

Run = Callable[[Image, Scan, int], None]


def idle_until_ms(before: Image, after: Image, timing: Timing, address: int = 0) -> int:
    """Both images begin at `address`. A timer that only counts is no change."""
    for timer, _ in timing:
        before[timer - address + ET] = after[timer - address + ET]
    return min((due_ms for _, due_ms in timing), default=NEVER_MS) if before == after else LONG_AGO_MS


def resting(run: Run, number: int, size: int) -> Run:
    """For a block that touches nothing but its own slots."""

    def run_or_rest(m: Image, scan: Scan, at: int) -> None:
        before, rest = m[at : at + size], scan.rests.get((number, at))
        if rest and scan.now_ms < rest.until_ms and before == rest.image:
            for timer, _ in rest.timing:
                m[timer + ET] = rest.image[timer - at + ET] = scan.now_ms - m[timer + START]
            scan.timing += rest.timing
            scan.fuel -= rest.fuel
            return
        saw_clock, scan.saw_clock, timers, fuel = scan.saw_clock, False, len(scan.timing), scan.fuel
        run(m, scan, at)
        after, timing = m[at : at + size], scan.timing[timers:]
        until_ms = LONG_AGO_MS if scan.saw_clock else idle_until_ms(before, after, timing, at)
        scan.rests[number, at] = Rest(after, until_ms, timing, fuel - scan.fuel)
        scan.saw_clock |= saw_clock

    return run_or_rest
