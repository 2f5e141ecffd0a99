"""The site as Modbus links give it, in real time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from softplc.altivar.registers import BY_CODE
from softplc.commissioning.drive import DriveCheck, check_drive
from softplc.commissioning.review.line_budget import io_wire
from softplc.commissioning.site.parties import Device, Scan
from softplc.errors import InputError
from softplc.links.client import Unit, connect
from softplc.links.urls import Link, SerialAddress
from softplc.machine import Machine
from softplc.machine.bus import NoReply, Refusal
from softplc.machine.io_points import Module
from softplc.runtime.fieldbus import STALE_S, Fieldbus
from softplc.runtime.modules import IoMaster, devices_of
from softplc.runtime.pacing import ScanClock
from softplc.runtime.pollers import Orders
from softplc.runtime.process import spare_the_collector


class WiredSite:
    """Outside `polling` no port is held, so that `check --drive --apply` can have the line meanwhile."""

    def __init__(self, machine: Machine, io: Link, drive: Link, *, simulated_panel: bool) -> None:
        self._machine, self._drive = machine, drive
        self._modules = devices_of(machine.io, io)
        for link in self._modules:
            _require_as_reviewed(machine, link, drive)
        self._clock = ScanClock(machine.control.scan_ms)
        self._fieldbus = Fieldbus(machine, io, drive, self._clock, simulated_panel=simulated_panel)
        self._is_polling = False
        self.io_gap_ms = self._fieldbus.io_gap_ms

    def devices(self) -> list[Device]:
        modules = [_hail("I/O module", link, self._reader_of(names)) for link, names in self._modules.items()]
        return [*modules, _hail("drive", self._drive, lambda unit: unit.read(BY_CODE["ETA"].address, 1))]

    def _reader_of(self, names: tuple[Module, ...]) -> Callable[[Unit], None]:
        def read(unit: Unit) -> None:
            master = IoMaster(self._machine.io, dict.fromkeys(names, unit))
            with suppress(*[Refusal] * bool(master.map.on_connect)):  # it may refuse everything until it is set up
                master.read(master.map.inputs or master.map.coils)

        return read

    def check_drive(self) -> DriveCheck:
        try:
            with connect(self._drive) as unit:
                return check_drive(unit, self._machine, unit.identity().product)
        except InputError as error:
            raise NoReply(error.message) from None

    @contextmanager
    def polling(self) -> Iterator[None]:
        self._fieldbus.open()
        with self._fieldbus:
            spare_the_collector()
            self._clock.skip_to_now()
            self._is_polling = True
            try:
                yield
            finally:
                self._is_polling = False

    def scan(self, orders: Orders) -> Scan:
        if not self._is_polling:
            return Scan(self._clock.wait())
        self._fieldbus.order(orders)
        scan = Scan(self._clock.wait(), self._fieldbus.take_inputs(), self._fieldbus.take_status())
        return Scan(scan.now_ms) if self._clock.late_s > STALE_S else scan  # those were read before the stall


def _require_as_reviewed(machine: Machine, module: Link, drive: Link) -> None:
    """The review judges the line that the machine file describes, and a slower one may miss a press of stop."""
    kind, described = "shared" if module.shares_line_with(drive) else "serial", machine.io.line.kind
    advice = "in the machine file, and run softplc check to see whether that line is quick enough"
    if module.is_rtu and described not in (kind, "shared"):
        raise InputError(f"the I/O module is on {module}, but io.line is {described}; write io.line: {kind} {advice}")
    if isinstance(module.address, SerialAddress) and module.address.baud < io_wire(machine).baud:
        key = "drive.baud" if described == "shared" else "io.baud"
        raise InputError(f"{module} is slower than {key}; write {key}: {module.address.baud} {advice}")


def _hail(name: str, link: Link, read: Callable[[Unit], object]) -> Device:
    try:
        with connect(link) as unit:
            read(unit)
            identity = unit.identity()
    except InputError as error:
        return Device(name, str(link), trouble=error.message, reached=False)
    except (NoReply, Refusal) as error:
        return Device(name, str(link), trouble=str(error))
    return Device(name, str(link), str(identity) or "It does not say what it is", identity.simulated)
