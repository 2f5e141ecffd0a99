"""The simulated machine, or its drive alone, in real time on Modbus."""

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Final, Self

from softplc.links.health import Polling, Refusals, Refused
from softplc.links.server import serve
from softplc.links.urls import Broker, Link
from softplc.plant import IdlingDrive
from softplc.runtime.devices import DriveDevice, IoDevice
from softplc.runtime.modules import devices_of
from softplc.runtime.pacing import Pacer
from softplc.runtime.process import spare_the_collector
from softplc.runtime.telemetry import PlantTelemetry
from softplc.simulation import Simulation

log: Final = logging.getLogger(__name__)

_DRIVE_STEP_MS: Final = 10

Say = Callable[[str], None]


class PacedPlant(ABC):
    """A context manager that puts a simulation on the wires to an external PLC, from threads of its own.

    Hold `lock` while advancing, changing or replacing `simulation`. Each dictionary has the keys "io" and "drive".
    """

    def __init__(self, simulation: Simulation) -> None:
        self.simulation = simulation
        self.lock = threading.Lock()
        self._stack = ExitStack()

    @abstractmethod
    def __enter__(self) -> Self: ...

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    @property
    @abstractmethod
    def unwritten_s(self) -> float: ...

    @property
    @abstractmethod
    def addresses(self) -> dict[str, str]: ...

    @property
    @abstractmethod
    def silence_s(self) -> dict[str, float | None]: ...

    @property
    @abstractmethod
    def polling(self) -> dict[str, Polling | None]: ...

    @property
    def refusals(self) -> tuple[Refused, ...]:
        return ()

    @contextmanager
    def in_real_time(self, simulation: Simulation) -> Iterator[Pacer]:
        """Serve this simulation. Inside, it advances no faster than the clock, and is locked but for its waits."""
        pacer = Pacer(simulation.now_ms)

        def pace() -> None:
            self.lock.release()
            try:
                pacer.wait_for(simulation.now_ms)
            finally:
                self.lock.acquire()

        with self.lock:
            self.simulation = simulation
            simulation.observers.append(pace)
            try:
                yield pacer
            finally:
                simulation.observers.remove(pace)


PlantMaker = Callable[[Simulation], PacedPlant]


class ServedPlant(PacedPlant):
    """It answers a PLC that is Modbus master.

    Entering raises InputError if a port cannot be had; after it, `io`, `drive` and `modules` say where they listen.
    """

    def __init__(self, simulation: Simulation, io: Link, drive: Link) -> None:
        super().__init__(simulation)
        self.io, self.drive = io, drive
        self._modules = {
            link: IoDevice(lambda: self.simulation.loop.plant, names)
            for link, names in devices_of(simulation.machine.io, io).items()
        }
        self.modules = list(self._modules)
        self._drive_device = DriveDevice(lambda: self.simulation.loop.plant, simulation.seed)
        self._refusals = Refusals()

    def __enter__(self) -> Self:
        devices = [*self._modules.items(), (self.drive, self._drive_device)]
        *self.modules, self.drive = self._stack.enter_context(serve(devices, self.lock, self._refusals))
        found = (
            listening for link, listening in zip(self._modules, self.modules, strict=True) if link.line == self.io.line
        )
        self.io = replace(self.io, address=next(found, self.io).address)
        return self

    def __str__(self) -> str:
        modules = (_listens(IoDevice.name, link) for link in self.modules)
        return "\n".join([*modules, _listens(DriveDevice.name, self.drive)])

    @property
    def addresses(self) -> dict[str, str]:
        return {"io": str(self.io), "drive": str(self.drive)}

    @property
    def unwritten_s(self) -> float:
        """The time since any device carried out a write; infinite before the first. Only a PLC writes."""
        return time.monotonic() - max(device.written_s for device in (*self._modules.values(), self._drive_device))

    @property
    def silence_s(self) -> dict[str, float | None]:
        """For "io" and "drive", the time since it last answered a request, if it ever has. Of modules, the longest."""
        modules_s = [module.answered_s for module in self._modules.values()]
        io_s = None if None in modules_s else min(at_s or 0 for at_s in modules_s)
        answered = {"io": io_s, "drive": self._drive_device.answered_s}
        return {name: None if at_s is None else time.monotonic() - at_s for name, at_s in answered.items()}

    @property
    def refusals(self) -> tuple[Refused, ...]:
        """The kinds of request that were refused since serving began, the most frequent first."""
        return self._refusals.counted()

    @property
    def polling(self) -> dict[str, Polling | None]:
        """For "io" and "drive", how often the PLC reads the emergency stop and the status word, once that is known."""
        io = next(filter(None, (module.polls.measured() for module in self._modules.values())), None)
        return {"io": io, "drive": self._drive_device.polls.measured()}


def run_plant(paced: PacedPlant, ending: threading.Event, broker: Broker | None, say: Say) -> None:
    simulation = paced.simulation
    simulation.events.listeners.append(lambda event: log.info("%s", event.text))
    with ExitStack() as stack:
        telemetry = PlantTelemetry(broker) if broker else None
        stack.enter_context(paced)
        if telemetry:
            stack.enter_context(telemetry)
            simulation.observers.append(lambda: telemetry.exchange(simulation))
        say(str(paced))
        spare_the_collector()
        with paced.in_real_time(simulation):
            while not simulation.advance(60_000, until=ending.is_set):
                pass


def run_drive(idling: IdlingDrive, link: Link, ending: threading.Event, say: Say) -> None:
    lock, pacer, drive = threading.Lock(), Pacer(), idling.drive
    with serve([(link, DriveDevice(lambda: idling))], lock) as [listening]:
        say(_listens(DriveDevice.name, listening))
        spare_the_collector()
        logged = None
        while not ending.is_set():
            pacer.wait_for(drive.now_ms + _DRIVE_STEP_MS)
            with lock:
                idling.step(_DRIVE_STEP_MS)
                condition = drive.state.value, drive.command, drive.fault.name
            if condition != logged:
                log.info("drive_state %s, drive_command %s, drive_fault %s", *condition)
                logged = condition


def _listens(device: str, link: Link) -> str:
    return f"The {device} listens on {link}"
