"""Our controller, wired to the plant in memory, with a serial line's delays and faults."""

from mypy_extensions import mypyc_attr

from softplc.altivar import DriveCommand, DriveMaster, DriveStatus
from softplc.control import Cause, Controller, State
from softplc.control.senses import IO_GAP_MS
from softplc.errors import InputError
from softplc.machine.settings import Machine
from softplc.machine.signals import Inputs
from softplc.machine.times import NEVER_MS
from softplc.monitors.serial_timing import period_ms, reply_ms, request_delay_ms
from softplc.plant import Plant
from softplc.simulation.plc import Plc


@mypyc_attr(serializable=True)
class VirtualPlc(Plc):
    """A command reaches the drive one scan after it is given; the status comes back a reply's length later."""

    def __init__(self, machine: Machine, seed: int) -> None:
        super().__init__(machine, seed)
        self.controller = Controller(machine)
        self._master = DriveMaster(machine)
        drive = machine.drive
        self._reply_ms = reply_ms(drive)
        self._drive_poll_ms = period_ms(drive) if request_delay_ms(drive) else drive.poll_ms
        self._stale_ms = machine.control.scan_ms + IO_GAP_MS
        self._inputs: Inputs | None = None
        self._sent: DriveCommand | None = None
        self._next_drive_poll_ms = 0
        self._reply: DriveStatus | None = None
        self._reply_due_ms = 0
        self._scanned_ms = NEVER_MS

    def _restart(self) -> None:
        """Neither a halt nor a loss of mains is a clean end, so it latches."""
        self.controller = Controller(self._machine, self.controller.retained, Cause.WATCHDOG)
        self._master = DriveMaster(self._machine)
        self._inputs = self._sent = self._reply = None
        self._scanned_ms = NEVER_MS

    def request(self, button: str) -> str | None:
        try:
            self.controller.request(button)
        except InputError as refusal:
            return refusal.message
        return None

    @property
    def state(self) -> str:
        return (self.controller.state if self.has_mains else State.OFF).value

    def scan(self, now_ms: int, plant: Plant) -> bool:
        controller, io, passes = self.controller, plant.io, self.controller.passes
        stale, self._scanned_ms = now_ms - self._scanned_ms > self._stale_ms, now_ms
        if stale:  # as in real time: what was read before a stall is not used after it
            self._inputs = self._reply = None
            controller.scan(now_ms, None, None)
        elif self.poll_ms:
            self._scan_between_polls(now_ms, plant)
        elif io.reachable:
            controller.scan(now_ms, io.inputs, self._hear_drive(now_ms, plant, True))
            io.set_outputs(controller.outputs)
        else:
            controller.scan(now_ms, None, self._hear_drive(now_ms, plant, True))
        return controller.passes != passes

    def _scan_between_polls(self, now_ms: int, plant: Plant) -> None:
        """A poll writes what the last one led to, so an answer takes one to two polls."""
        io, polls = plant.io, self._takes_poll(now_ms)
        if polls:
            self._inputs = io.inputs if io.reachable else None
            if io.reachable:
                io.set_outputs(self.controller.outputs)
        self.controller.scan(now_ms, self._inputs, self._hear_drive(now_ms, plant, polls))

    def _hear_drive(self, now_ms: int, plant: Plant, may_ask: bool) -> DriveStatus | None:
        status = None
        asks = may_ask and (now_ms >= self._next_drive_poll_ms or self.controller.command is not self._sent)
        if self._reply is not None and (now_ms >= self._reply_due_ms or asks):
            status, self._reply = self._reply, None
        if asks:
            self._ask_drive(now_ms, plant)
        return status

    def _ask_drive(self, now_ms: int, plant: Plant) -> None:
        self._sent = self.controller.command
        self._next_drive_poll_ms = now_ms + self._drive_poll_ms
        if plant.drive_deaf:
            return
        reply = self._master.exchange(plant.drive, self._sent, now_ms)
        if not self._spoils_reply(plant):
            self._reply, self._reply_due_ms = reply, now_ms + self._reply_ms
