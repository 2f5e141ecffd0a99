"""Routes to the records: attempts, their replays, and files to download."""

import json
import re
from typing import Annotated, Final

from fastapi import APIRouter, Depends, Response
from fastapi.responses import JSONResponse

from hmi_sim.records import xapi
from hmi_sim.records.competence import is_edited, matrix_csv
from hmi_sim.records.store import TABLES
from hmi_sim.refusal import Refused
from hmi_sim.stations.reading import Json
from hmi_sim.web.requests import Sender, Simulated, TheSite, TheStation, instructor_only
from softplc.errors import InputError
from softplc.files.kinds import Choice, Whole

router: Final = APIRouter()

_TABLE: Final = Choice("table", (*TABLES, "competence"))
_FOR_EXCEL: Final = "\N{BYTE ORDER MARK}"  # without it, accents come out wrong
_COUNT: Final = Whole(1, 10**12)
_ATTEMPT_ID: Final = Whole(0, 10**12)


def _file(name: str, media_type: str, text: str) -> Response:
    return Response(text, media_type=media_type, headers={"Content-Disposition": f'attachment; filename="{name}"'})


async def _attempt(site: TheSite, caller: Sender, attempt_id: str) -> Json:
    found = site.classroom.clerk.records.attempt(_ATTEMPT_ID.read(attempt_id))
    if found is None or not caller.may_see(found["station"]):
        raise Refused("you have no such attempt", 404)
    if site.is_assessed(caller):  # an earlier debrief would be a crib
        raise Refused("your records are closed until the assessment ends", 403, "records_closed")
    return found


Attempt = Annotated[Json, Depends(_attempt)]


@router.get("/attempts")
async def attempts(site: TheSite, caller: Sender, station: str | None = None, newest: str | None = None) -> Response:
    if station is not None or caller.role != "instructor":
        station = site.station_for(caller, station or caller.station).id
    return JSONResponse(site.classroom.clerk.records.attempts(station, None if newest is None else _COUNT.read(newest)))


@router.get("/attempts/{attempt_id}")
async def debrief(site: TheSite, caller: Sender, attempt: Attempt) -> Response:
    room = site.classroom
    since = {"sign_offs": room.clerk.register.sign_offs(attempt["id"]), "edited": is_edited(attempt, room.editions)}
    told = {name: value for name, value in attempt.items() if name != "scenario"}
    return JSONResponse(told | since | {"may_sign": caller.role == "instructor"})


@router.get("/attempts/{attempt_id}/replay")
async def replay(site: TheSite, attempt: Attempt) -> Response:
    return Response(await site.replays.of(attempt), media_type="application/json")


@router.get("/attempts/{attempt_id}/scenario")
async def attempt_scenario(attempt: Attempt) -> Response:
    return _file(f"attempt-{attempt['id']}.yaml", "application/yaml", attempt["scenario"])


# A run that is still going would give its hidden faults away.
@router.get("/stations/{station_id}/scenario", dependencies=[Depends(instructor_only)])
async def run_scenario(station: TheStation) -> Response:
    return _file(f"run-{station.id}.yaml", "application/yaml", station.scenario_text())


@router.get("/stations/{station_id}/draft", dependencies=[Depends(instructor_only)])
async def draft(station: Simulated) -> Response:
    return _file("draft.yaml", "application/yaml", station.draft_text())


@router.get("/records/{table}.csv", dependencies=[Depends(instructor_only)])
async def export(site: TheSite, table: str) -> Response:
    name, room = _TABLE.read(table), site.classroom
    text = matrix_csv(room.clerk.matrix(room.editions)) if name == "competence" else room.clerk.records.export_csv(name)
    return _file(f"{name}.csv", "text/csv", _FOR_EXCEL + text)


@router.get("/records/statements.json", dependencies=[Depends(instructor_only)])
async def statements(site: TheSite, home_page: str = xapi.NO_HOME_PAGE) -> Response:
    if not re.fullmatch(r"https?://[\w.:-]+(/[\w./~%-]*)?", home_page, re.ASCII):
        raise InputError("home_page needs a web address, as in https://learning.example.com")
    made = reversed(site.classroom.clerk.records.attempts())
    told = [xapi.statement(attempt, home_page) for attempt in made if attempt["trainee"]]
    return _file("statements.json", "application/json", json.dumps(told, ensure_ascii=False))
