"""Reading a request: who sent it, to which station, and what it says."""

import asyncio
import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Final

from fastapi import Depends, Request
from starlette.requests import HTTPConnection

from hmi_sim.refusal import Refused
from hmi_sim.stations import limits
from hmi_sim.stations.classroom import Classroom
from hmi_sim.stations.limits import Allowance
from hmi_sim.stations.reading import Json
from hmi_sim.stations.roster import INSTRUCTOR, Caller
from hmi_sim.stations.simulated import SimulatedStation
from hmi_sim.stations.station import Station
from hmi_sim.web.replays import Replays
from softplc.errors import InputError
from softplc.files.document import Node
from softplc.files.kinds import Kind

_READ_WAIT_S: Final = 1


@dataclass
class Site:
    """`origin` is where other computers reach us, if they can."""

    classroom: Classroom
    needs_token: bool
    origin: str | None = None
    replays: Replays = field(default_factory=Replays)
    _allowances: dict[tuple[Caller | None, bool], Allowance] = field(default_factory=lambda: defaultdict(Allowance))

    async def admit(self, token: str | None, reading: bool = True) -> Caller:
        """A script that polls flat out is slowed, not refused, and leaves the allowance for commands alone."""
        caller = self.classroom.roster.identify(token) if token else None if self.needs_token else INSTRUCTOR
        if wait_s := self._allowances[caller, reading].spend(may_wait_s=_READ_WAIT_S if reading else 0):
            await asyncio.sleep(wait_s)
        if caller is None:
            raise Refused("a valid token is needed: send 'Authorization: Bearer TOKEN'", 401)
        return caller

    def charge_for_machine(self, caller: Caller) -> None:
        if caller.role == "trainee":
            self._allowances[caller, False].spend(limits.NEW_MACHINE_COST)

    def is_assessed(self, caller: Caller) -> bool:
        station = self.classroom.stations.get(caller.station or "")
        return caller.role == "trainee" and isinstance(station, SimulatedStation) and station.assessed

    def station_for(self, caller: Caller, station_id: str | None) -> Station:
        if station_id is None or not caller.may_see(station_id):
            raise Refused("that station is not yours", 403)
        if station_id not in self.classroom.stations:
            raise Refused("there is no such station", 404)
        return self.classroom.stations[station_id]


def parse_json(text: str | bytes) -> Json:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict):
        raise InputError('expected a JSON object, as in {"press": "start_button"}')
    return value


def read_fields(body: Json, kinds: Mapping[str, Kind[Any]], required: tuple[str, ...] = ()) -> Json:
    return {name: node.read(kinds[name]) for name, node in Node.of(body).fields(kinds, required).items()}


# All of these are async so that they run on the stations' own thread.
async def site_of(connection: HTTPConnection) -> Site:
    site: Site = connection.app.state.site
    return site


TheSite = Annotated[Site, Depends(site_of)]


async def _caller(request: Request, site: TheSite) -> Caller:
    header = request.headers.get("authorization")
    return await site.admit(header.split()[-1] if header and header.strip() else None, request.method == "GET")


Sender = Annotated[Caller, Depends(_caller)]


async def instructor_only(caller: Sender) -> None:
    if caller.role != "instructor":
        raise Refused("only the instructor may do that", 403)


async def _body(request: Request, _: Sender) -> Json:
    """Whatever its Content-Type, since curl's own is that of a form."""
    data = b""
    async for chunk in request.stream():
        data += chunk
        if len(data) > limits.MESSAGE_BYTES:
            raise Refused(f"a message has at most {limits.MESSAGE_BYTES} bytes", 413)
    return parse_json(data or b"{}")


Body = Annotated[Json, Depends(_body)]


async def _station(request: Request, site: TheSite, caller: Sender) -> Station:
    station = site.station_for(caller, request.path_params.get("station_id", caller.station))
    if request.method == "POST":
        site.classroom.attend(station)
    return station


TheStation = Annotated[Station, Depends(_station)]


async def _simulated(station: TheStation) -> SimulatedStation:
    if not isinstance(station, SimulatedStation):
        raise Refused("this machine runs in real time under a PLC elsewhere, so it cannot do that")
    return station


Simulated = Annotated[SimulatedStation, Depends(_simulated)]
