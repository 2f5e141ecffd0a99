"""Plant, PLC and monitors, one scan at a time. All of it is plain data that can be copied."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.errors import InputError
from softplc.machine.settings import Machine
from softplc.machine.times import LONG_AGO_MS
from softplc.monitors import Monitors
from softplc.plant import Plant
from softplc.simulation.plc import Plc
from softplc.simulation.program_plc import ProgramPlc
from softplc.simulation.seam import Program
from softplc.simulation.virtual_plc import VirtualPlc

_BOOT_MS: Final = 1500
_BOOT_POLLS: Final = 30
_LONGEST_BOOT_MS: Final = 20_000
_STILL_BOOTING: Final = frozenset({"booting", "run_down"})


@mypyc_attr(serializable=True)
class Loop:
    """`plc` is our controller and `program` a user's. With neither, something else serves the plant to a PLC."""

    def __init__(self, machine: Machine, seed: int, external_plc: bool, program: Program | None, boot_ms: int) -> None:
        self.scan_ms = machine.control.scan_ms
        self.plant = Plant(machine, seed)
        self.plc = None if external_plc or program else VirtualPlc(machine, seed)
        self.program = ProgramPlc(machine, seed, program) if program else None
        self.under_test: Plc | None = self.plc or self.program
        self.monitors = Monitors(machine)
        self._contacts, self._outputs = self.plant.io.inputs.contacts, self.plant.io.outputs
        self.revision = 0  # goes up whenever something other than a measurement may have changed
        self._drive_revision = -1
        self._held_until_ms = LONG_AGO_MS
        # A run begins settled, so the boot and its run-down time pass before time zero.
        settling_scans = 0 if external_plc else (boot_ms + machine.control.rundown_ms) // self.scan_ms
        self.now_ms = -settling_scans * self.scan_ms
        self.monitors.watch(self.now_ms, self.plant, True)
        for _ in range(settling_scans):
            self.scan()

    def set(self, name: str, value: object) -> str | None:
        """Work a control. Gives the reason if a lock holds it."""
        reason = self.plant.set(name, value)
        self._note_outside_change()
        return reason

    def set_fault(self, name: str, active: bool) -> None:
        self.plant.set_fault(name, active)
        self._note_outside_change()

    def _note_outside_change(self) -> None:
        self.revision += 1
        if plc := self.under_test:
            was_scanning = plc.scanning
            plc.notice(self.plant.has_power, "plc_halt" in self.plant.faults)
            if plc.scanning and not was_scanning:  # between two scans the monitors would not see it
                self.monitors.note_restart()

    def request(self, button: str) -> str | None:
        """Press a button from the network. Gives the PLC's reason if it refuses."""
        if self.under_test is None:
            raise InputError("an external PLC cannot be sent a press from the network")
        if not self.under_test.scanning:
            return "the PLC is not running"
        reason = self.under_test.request(button)
        self.monitors.note_request(self.now_ms, button)
        return reason

    def delay_scan(self, late_ms: int) -> None:
        if self.under_test is None:
            raise InputError("the scan of an external PLC cannot be held back")
        self._held_until_ms = max(self._held_until_ms, self.now_ms + late_ms)

    def scan(self) -> bool:
        """True if something other than a measurement may have changed."""
        self.now_ms = now_ms = self.now_ms + self.scan_ms
        plant, plc = self.plant, self.under_test
        plant.step(self.scan_ms)
        changed, on_time = False, now_ms > self._held_until_ms
        if plc is not None and plc.scanning and on_time:
            changed = plc.scan(now_ms, plant)
        if self.program is not None and self.program.fault is not None:
            on_time = False
        contacts, outputs, revision = plant.io.inputs.contacts, plant.io.outputs, plant.drive.revision
        if contacts is not self._contacts or outputs is not self._outputs or revision != self._drive_revision:
            self._contacts, self._outputs, self._drive_revision, changed = contacts, outputs, revision, True
        if self.monitors.watch(now_ms, plant, on_time) or changed:
            self.revision += 1
            return True
        return False

    def scan_until_change(self, end_ms: int) -> bool:
        """True if a change ended it."""
        while self.now_ms < end_ms:
            if self.scan():
                return True
        return False


def settled_loop(machine: Machine, seed: int, external_plc: bool, program: Program | None) -> Loop:
    """A slow line gets a longer boot only if it needs one, since a saved run depends on its length."""
    boot_ms = _BOOT_MS + _BOOT_POLLS * machine.plc.poll_ms
    while True:
        loop = Loop(machine, seed, external_plc, program, boot_ms)
        if loop.plc is None or _STILL_BOOTING.isdisjoint(loop.plc.controller.blockers) or boot_ms > _LONGEST_BOOT_MS:
            return loop
        boot_ms *= 2
