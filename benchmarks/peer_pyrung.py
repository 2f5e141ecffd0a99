"""pyrung on a comparable ladder: the interlocks, the jam cycle and the tower, with no drive, plant or monitors."""

import time
from collections.abc import Callable
from statistics import median

from pyrung import PLC, And, Bool, Counter, Or, Program, Real, Timer, count_up, latch, on_delay, out, reset, rise, rung
from pyrung.core.compiled_plc import CompiledPLC

ROUNDS = 9
SCANS = 1000


def ladder() -> Program:
    key, estop, guard, start, stop, reset_button = map(Bool, ("Key", "Estop", "Guard", "Start", "Stop", "ResetButton"))
    running, pausing, reversing, emergency = map(Bool, ("Running", "Pausing", "Reversing", "Emergency"))
    current = Real("Current")
    trip, dwell, reverse, alarm = map(Timer.clone, ("Trip", "Dwell", "Reverse", "Alarm"))
    reversals = Counter.clone("Reversals")
    with Program(strict=False) as program:
        with rung(key, Or(estop, And(guard, running), alarm.Done, reversals.Done)):
            latch(emergency)
        with rung(rise(reset_button), ~estop, ~guard):
            reset(emergency)
        with rung(rise(start), key, ~guard, ~stop, ~emergency):
            latch(running)
        with rung(Or(~key, stop, emergency)):
            reset(running)
            reset(pausing)
            reset(reversing)
        with rung(running, ~pausing, ~reversing, current > 13.65):
            on_delay(trip, 3000)
        with rung(trip.Done):
            latch(pausing)
        with rung(pausing):
            on_delay(dwell, 500)
        with rung(dwell.Done):
            reset(pausing)
            latch(reversing)
        with rung(rise(reversing)):
            count_up(reversals, 4).reset(reset_button)
        with rung(reversing):
            on_delay(reverse, 3000)
        with rung(reversing, current > 13.65):
            on_delay(alarm, 1000)
        with rung(reverse.Done):
            reset(reversing)
        with rung(running):
            out(Bool("Contactor"))
        with rung(running, ~pausing, ~reversing):
            out(Bool("Green"))
        with rung(Or(pausing, reversing)):
            out(Bool("Amber"))
        with rung(emergency):
            out(Bool("Red"))
    return program


def started(plc: PLC | CompiledPLC) -> PLC | CompiledPLC:
    """Running, and shown to trip on a jam and recover, so that the ladder is known to do its job."""
    for inputs, scans, lamp in (
        ({"Key": True, "Start": True}, 5, "Green"),
        ({"Current": 16.8}, 310, "Amber"),
        ({"Current": 7.0}, 400, "Green"),
    ):
        plc.patch(inputs)
        plc.run(scans)
        if not plc.current_state.tags[lamp]:
            raise RuntimeError(f"the ladder did not light {lamp}")
    return plc


def scans_a_second(step: Callable[[], object]) -> float:
    times_s = []
    for _ in range(ROUNDS):
        start_s = time.perf_counter()
        for _ in range(SCANS):
            step()
        times_s.append(time.perf_counter() - start_s)
    return SCANS / median(times_s)


def measure() -> dict[str, float]:
    return {
        "public PLC.step(), scans/s": scans_a_second(started(PLC(ladder(), dt=0.01)).step),
        "internal CompiledPLC.step(), scans/s": scans_a_second(started(CompiledPLC(ladder())).step),
        "internal CompiledPLC.step_replay(), scans/s": scans_a_second(started(CompiledPLC(ladder())).step_replay),
    }
