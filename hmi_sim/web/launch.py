"""The ways to run the panel: on its own simulation, under the user's program or PLC, or from afar."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from hmi_sim.records.claim import claimed
from hmi_sim.records.clerk import Clerk
from hmi_sim.stations.classroom import Classroom
from hmi_sim.stations.programmed import ProgrammedStation
from hmi_sim.stations.remote import RemoteStation
from hmi_sim.stations.roster import OWN_STATION, Roster
from hmi_sim.stations.simulated import SimulatedStation
from hmi_sim.stations.station import Station
from hmi_sim.stations.wired import WiredStation
from hmi_sim.training import Run, load_exercises
from hmi_sim.web.server import Address, given_token, serve
from softplc.commissioning.rehearsal import hiding_mistakes
from softplc.links.topics import Subscriber
from softplc.links.urls import Broker
from softplc.machine import Machine
from softplc.runtime.process import console_log
from softplc.runtime.served import PlantMaker
from softplc.runtime.telemetry import PlantTelemetry, PlcTelemetry
from softplc.simulation import Simulation
from softplc.simulation.seam import ProgramMaker


class Launcher:
    """Each way serves until the process is told to end."""

    def __init__(
        self, machine: Machine, address: Address, data: Path | None, say: Callable[[str], None], traffic: int = 0
    ) -> None:
        self._traffic = traffic
        self._machine = machine
        self._address = address
        self._data = data
        self._say = say
        self._stack = ExitStack()

    def simulated(self, exercises_folder: Path | None, broker: Broker | None) -> None:
        exercises = load_exercises(exercises_folder, self._machine)
        with self._opened() as clerk:
            station = SimulatedStation(OWN_STATION, "", clerk, self._machine)
            room = Classroom(station, self._roster(), clerk, exercises)
            self._publish(room, broker, lambda: station.run.simulation)
            self._serve(room)

    def programmed(self, plc: ProgramMaker, broker: Broker | None) -> None:
        with self._opened() as clerk:
            station = ProgrammedStation(OWN_STATION, clerk, self._machine, plc)
            room = self._classroom(station, clerk)
            self._publish(room, broker, lambda: station.run.simulation)
            self._serve(room)

    def wired(self, make_plant: PlantMaker, broker: Broker | None, mistakes: int | None, seed: int | None) -> None:
        with self._opened() as clerk:
            run = Run(self._machine, external_plc=True)
            if mistakes is not None:  # before the station is there to record them
                self._stack.enter_context(hiding_mistakes(run.simulation, mistakes, seed, self._say))
            served = self._stack.enter_context(make_plant(run.simulation))
            self._say(str(served))
            room = self._classroom(WiredStation(OWN_STATION, clerk, run, served), clerk)
            self._publish(room, broker, lambda: served.simulation)
            self._serve(room)

    def remote(self, broker: Broker) -> None:
        with self._opened() as clerk:
            subscriber = self._stack.enter_context(Subscriber(broker))
            self._serve(self._classroom(RemoteStation(OWN_STATION, clerk, self._machine, subscriber), clerk))

    @contextmanager
    def _opened(self) -> Iterator[Clerk]:
        with self._stack as stack:
            self._listener = stack.enter_context(self._address.listen())
            if self._data:
                stack.enter_context(claimed(self._data))
            stack.enter_context(console_log(self._traffic))
            yield stack.enter_context(closing(Clerk(self._data)))

    def _classroom(self, own: Station, clerk: Clerk) -> Classroom:
        return Classroom(own, self._roster(), clerk)

    def _roster(self) -> Roster:
        return Roster(self._data, given_token())

    def _publish(self, room: Classroom, broker: Broker | None, current: Callable[[], Simulation]) -> None:
        """Only the server's own station goes to the broker."""
        if broker is None:
            return
        plant = self._stack.enter_context(PlantTelemetry(broker))
        plc = self._stack.enter_context(PlcTelemetry(broker)) if current().loop.plc else None

        def exchange() -> None:
            simulation = current()
            plant.exchange(simulation, room.own.instruct)
            if plc and simulation.loop.plc and simulation.loop.plc.scanning:
                plc.exchange(simulation.loop.plc.controller)

        room.after_tick = exchange

    def _serve(self, room: Classroom) -> None:
        with closing(room):
            serve(room, self._address, self._listener, self._say)
