"""All the stations of one server, on one clock."""

import asyncio
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Final

from hmi_sim.records.clerk import Clerk, log
from hmi_sim.refusal import Refused
from hmi_sim.stations.limits import read_person
from hmi_sim.stations.roster import OWN_STATION, Roster, Seat
from hmi_sim.stations.simulated import SimulatedStation
from hmi_sim.stations.station import Station
from hmi_sim.stations.turns import Turns
from hmi_sim.training import Library
from softplc.errors import InputError, unknown

_SPARE_S: Final = 0.012  # of each tick, for the stations that run faster than real time
_DRAFT_EVERY_S: Final = 10


@dataclass
class Classroom:
    """Trainees can join only if the server's own station is simulated: each then gets one like it."""

    own: Station
    roster: Roster
    clerk: Clerk
    exercises: Library = field(default_factory=Library)
    after_tick: Callable[[], None] = lambda: None

    def __post_init__(self) -> None:
        self._machine = self.own.machine
        self._turns = Turns()
        self.stations: dict[str, Station] = {OWN_STATION: self.own}
        for seat in self.roster.seats.values() if self.takes_trainees else ():
            self._open(seat)

    @property
    def takes_trainees(self) -> bool:
        return self.own.mode == SimulatedStation.mode

    @property
    def editions(self) -> dict[str, str]:
        self.exercises.refresh()
        return {name: exercise.edition for name, exercise in self.exercises.items()}

    def join(self, typed_name: object, typed_number: object = None) -> Seat:
        if not self.takes_trainees:
            raise Refused("this server has one machine, and takes no class")
        name, employee_number = read_person(typed_name, typed_number)
        self.clerk.register.check_number(name, employee_number)
        seat = self.roster.enrol(name, employee_number)
        self._open(seat)
        return seat

    def correct(self, station_id: str, typed_name: object, typed_number: object) -> None:
        """Of a trainee in this class or an earlier one. Attempts keep the name under which they were made."""
        name, number = read_person(typed_name, typed_number)
        was = next((each for each in self.clerk.register.trainees() if each["station"] == station_id), None)
        if was is None:
            raise Refused("there is no such trainee", 404)
        if station_id in self.roster.seats:
            self.roster.check_distinct(name, number, station_id)
        change = f"{was['name']} ({was['employee_number'] or 'no number'}) is now {name} ({number or 'no number'})"
        for changed in self.clerk.register.correct(was, name, number):
            self.clerk.records.add_event(changed, name, 0, "trainee", change)
            if changed in self.stations:
                self.stations[changed].name = name
                self.roster.amend(changed, name=name, employee_number=number)

    def dismiss(self, station: Station) -> None:
        self.roster.dismiss(station.id)
        self.stations.pop(station.id).close()

    def attend(self, station: Station) -> None:
        """Someone is about to work it."""
        self._turns.attend(station, time.monotonic())

    async def keep_time(self) -> None:
        """Runs until cancelled. It never waits for a browser."""
        while True:
            wall_s = time.monotonic()
            self.tick(wall_s)
            await asyncio.sleep(max(wall_s + self.own.tick_s - time.monotonic(), 0.002))

    def close(self) -> None:
        """What is under way is left as a draft, which the clerk files as cut short."""
        for station in self._simulated():
            if station.under_way:
                self._draft(station, time.monotonic())

    def tick(self, wall_s: float) -> None:
        simulated = self._simulated()
        hurried = [station.pace for station in simulated if station.pace.speed > 1 and not station.pace.frozen]
        for pace in hurried:
            pace.spare_s = _SPARE_S / len(hurried)
        for station in self._turns.due(self.stations.values(), wall_s):
            station.tick(wall_s)
        self.after_tick()
        self._keep_drafts(simulated, wall_s)
        self._keep_assignments(simulated)
        self.clerk.keep_up()

    def _simulated(self) -> list[SimulatedStation]:
        return [station for station in self.stations.values() if isinstance(station, SimulatedStation)]

    def _keep_drafts(self, stations: list[SimulatedStation], wall_s: float) -> None:
        """An attempt gets its first draft at once. Later ones are longer, so they go one to a tick."""
        drafted_s, renewed = self.clerk.drafted_s, False
        for station in stations:
            if not station.under_way:
                self.clerk.drop_draft(station.id)
            elif station.id not in drafted_s:
                self._draft(station, wall_s)
            elif not renewed and wall_s >= drafted_s[station.id] + _DRAFT_EVERY_S:
                self._draft(station, wall_s)
                renewed = True

    def _draft(self, station: SimulatedStation, wall_s: float) -> None:
        debrief, scenario = station.account()
        self.clerk.keep_draft(station.id, station.name, debrief, scenario, wall_s)

    def _keep_assignments(self, stations: list[SimulatedStation]) -> None:
        for station in stations:
            seat = self.roster.seats.get(station.id)
            if seat and seat.assignment != station.assignment:
                try:
                    self.roster.amend(station.id, assignment=station.assignment)
                except InputError as error:
                    log.warning("%s", error)

    def _open(self, seat: Seat) -> None:
        self.clerk.enrol(seat.station, seat.name, seat.employee_number)
        self.stations[seat.station] = station = SimulatedStation(seat.station, seat.name, self.clerk, self._machine)
        if seat.assignment:
            self._assign_again(station, seat.assignment["id"], bool(seat.assignment.get("assessment")))

    def _assign_again(self, station: SimulatedStation, exercise: str, assessment: bool) -> None:
        try:
            if exercise not in self.exercises:
                raise unknown("exercise", exercise, self.exercises)
            station.set_exercise(self.exercises[exercise], assessment)
        except InputError as error:
            log.warning("%s is left in free practice: %s", station.name, error)
