"""A station whose simulated machine is run by the user's own PLC, in real time."""

from typing import Final

from hmi_sim.records.clerk import Clerk
from hmi_sim.refusal import Refused
from hmi_sim.stations import probe
from hmi_sim.stations.reading import Json, Reading
from hmi_sim.stations.station import Station
from hmi_sim.training import Run
from softplc.runtime.served import PacedPlant
from softplc.simulation import Command

# After a stall it catches up gently: in one leap the PLC would seem to have fallen silent.
_LONGEST_STRIDE_MS: Final = 20
_MOST_ARREARS_MS: Final = 1000


class WiredStation(Station):
    mode = "external"
    tick_s = 0.01  # the monitors would blame the PLC for longer strides

    def __init__(self, station_id: str, clerk: Clerk, run: Run, served: PacedPlant) -> None:
        self.machine = served.simulation.machine
        self._run = run
        self._served = served
        self._origin_ms: float | None = None
        super().__init__(station_id, "", clerk)

    def scenario_text(self) -> str:
        if self._served.simulation.loop.plant.hidden_faults:
            raise Refused("the scenario would give the hidden mistakes away")
        with self._served.lock:
            return self._run.scenario_text()

    def wires(self) -> Json:
        served = self._served
        links = [probe.link(name, age_s, served.addresses[name]) for name, age_s in served.silence_s.items()]
        for link, polling in zip(links, served.polling.values(), strict=True):
            link["poll_ms"] = polling and round(1000 * polling.median_s)
        with served.lock:
            return probe.wires(served.simulation, links) | {"refusals": list(map(str, served.refusals))}

    def _read(self) -> Reading:
        with self._served.lock:
            return probe.read(self._served.simulation)

    def _apply(self, command: Command, by_operator: bool) -> None:
        with self._served.lock:
            probe.check_room(self._served.simulation, command)
            probe.check_taken(command, self._run.act(command, by="nobody"))

    def _advance(self, wall_s: float) -> None:
        simulation, scan_ms = self._served.simulation, self.machine.control.scan_ms
        behind_ms = 1000 * wall_s - simulation.now_ms
        if self._origin_ms is None or behind_ms - self._origin_ms > _MOST_ARREARS_MS:
            self._origin_ms = behind_ms
        due_ms = min(behind_ms - self._origin_ms, max(_LONGEST_STRIDE_MS, scan_ms))
        with self._served.lock:
            simulation.advance(int(due_ms // scan_ms * scan_ms))
        self.look()
