"""The soft-PLC: the controller's scan in real time, between its lines, its retained data and a broker."""

import logging
import threading
from contextlib import nullcontext
from pathlib import Path
from typing import Final

from softplc.control import Controller
from softplc.errors import InputError
from softplc.links.urls import Broker, Link
from softplc.machine import Machine
from softplc.runtime.fieldbus import STALE_S, Fieldbus
from softplc.runtime.pacing import ScanClock
from softplc.runtime.periods import PeriodWatch
from softplc.runtime.pollers import Orders
from softplc.runtime.process import spare_the_collector
from softplc.runtime.retained import RetainedStore
from softplc.runtime.telemetry import PlcTelemetry
from softplc.runtime.trace import PlcTrace

log: Final = logging.getLogger(__name__)


def run_plc(
    machine: Machine,
    io: Link,
    drive: Link,
    ending: threading.Event,
    *,
    data: Path | None = None,
    broker: Broker | None = None,
    trace: PlcTrace | None = None,
    simulated_panel: bool = False,
) -> None:
    """Scan until `ending` is set. However it ends, the machine is stopped before anything else is done."""
    clock = ScanClock(machine.control.scan_ms)
    fieldbus = Fieldbus(machine, io, drive, clock, simulated_panel=simulated_panel)
    telemetry = PlcTelemetry(broker) if broker else None
    fieldbus.open()
    store = RetainedStore(data) if data else None
    scanner = Scanner(machine, clock, fieldbus, store, telemetry)
    log.info("scanning every %d ms; I/O module on %s, drive on %s", machine.control.scan_ms, io, drive)
    if not store:
        log.warning("without --data, the emergency latch and the counters end with this run")
    clean = False
    try:
        with telemetry or nullcontext(), trace or nullcontext(), fieldbus:
            spare_the_collector()
            clock.skip_to_now()
            while not ending.is_set():
                scanner.scan()
                if trace:
                    trace.note(scanner.controller)
        clean = True
    except InputError:
        clean = True
        raise
    finally:
        if store:
            store.close(scanner.controller.retained, clean=clean)
    log.info("stopped after %s; %d missed", clock.lateness, clock.missed)


class Scanner:
    def __init__(
        self,
        machine: Machine,
        clock: ScanClock,
        fieldbus: Fieldbus,
        store: RetainedStore | None,
        telemetry: PlcTelemetry | None,
    ) -> None:
        self.controller = Controller(machine, store.retained if store else None, io_gap_ms=fieldbus.io_gap_ms)
        self._clock = clock
        self._fieldbus = fieldbus
        self._store = store
        self._telemetry = telemetry
        self._periods = PeriodWatch(fieldbus.io_gap_ms, fieldbus.drive.lost_reply_ms)
        self._passes = 0
        self._logged = ""

    def scan(self) -> None:
        controller, fieldbus = self.controller, self._fieldbus
        now_ms = self._clock.wait()
        inputs, status = fieldbus.take_inputs(), fieldbus.take_status()
        if self._clock.late_s > STALE_S:
            log.warning("watchdog: a scan was %.0f ms late, and the links fell silent", self._clock.late_s * 1000)
            inputs = status = None  # they were read before the stall
        controller.scan(now_ms, inputs, status)
        self._periods.note(now_ms, inputs=inputs is not None, status=status is not None)
        fieldbus.order(Orders(controller.outputs, controller.command))
        if self._store:
            self._store.offer(controller.retained)
        if self._telemetry:
            self._telemetry.exchange(controller, self._statistics)
        if controller.passes != self._passes:
            self._passes = controller.passes
            self._log_changes()

    def _statistics(self) -> dict[str, object]:
        lateness = self._clock.lateness
        return {
            "scan_late_p99": round(lateness.percentile_ms(99) / 1000, 6),
            "scan_late_worst": round(lateness.worst_ms / 1000, 6),
            "scans_missed": self._clock.missed,
            "io_link_errors": sum(poller.errors for poller in self._fieldbus.io),
            "drive_link_errors": self._fieldbus.drive.errors,
        }

    def _log_changes(self) -> None:
        controller = self.controller
        line = f"state {controller.state}, cause {controller.cause}"
        if blockers := controller.blockers:
            line += f"; start blocked by {', '.join(blockers)}"
        if status := controller.status:
            faults = [] if status.fault == "none" else [f"drive fault {status.fault}"]
            line = "; ".join([line, *faults, *(status.problems or ())])
        if line != self._logged:
            log.info("%s", line)
        self._logged = line
