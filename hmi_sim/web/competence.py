"""Routes to people: joining, the matrix, sign-offs and certificates."""

from datetime import date, timedelta
from typing import Final

from fastapi import APIRouter, Depends, Response
from fastapi.responses import JSONResponse

from hmi_sim.records.competence import is_edited
from hmi_sim.refusal import Refused
from hmi_sim.stations.limits import read_name
from hmi_sim.stations.reading import Json
from hmi_sim.web.downloads import Attempt
from hmi_sim.web.operating import DONE
from hmi_sim.web.requests import Body, Sender, TheSite, instructor_only
from softplc.errors import InputError

router: Final = APIRouter()

_INSTRUCTOR: Final = [Depends(instructor_only)]
_LONGEST_TERM: Final = timedelta(days=3653)
_REASON_LENGTH: Final = 200


def _read_expiry(text: object) -> date:
    try:
        day = date.fromisoformat(text if isinstance(text, str) else "")
    except ValueError:
        raise InputError("expires_on needs a date, as in 2031-12-31") from None
    if not date.today() <= day <= date.today() + _LONGEST_TERM:
        raise InputError("expires_on must lie between today and ten years from now")
    return day


@router.post("/stations")
async def join(site: TheSite, caller: Sender, body: Body) -> Json:
    if caller.role == "trainee":
        raise Refused("you have a station already", 403)
    seat = site.classroom.join(body.get("name"), body.get("employee_number"))
    return {"station": seat.station, "token": seat.token}


@router.get("/competence")
async def competence(site: TheSite, caller: Sender) -> Response:
    """People who have left, and exercises that are no longer offered, are listed only if they have attempts."""
    room = site.classroom
    station = None if caller.role == "instructor" else site.station_for(caller, caller.station).id
    everyone = room.clerk.matrix(room.editions, station)
    people = [person for person in everyone if person["exercises"] or person["station"] in room.stations]
    titles = {} if site.is_assessed(caller) else {name: exercise.title for name, exercise in room.exercises.items()}
    for name, cell in (item for person in people for item in person["exercises"].items()):
        titles.setdefault(name, cell["title"])
    return JSONResponse({"exercises": [{"id": name, "title": titles[name]} for name in titles], "people": people})


@router.post("/trainees/{station_id}", dependencies=_INSTRUCTOR)
async def correct(site: TheSite, station_id: str, body: Body) -> object:
    if body.keys() != {"name", "employee_number"}:
        raise InputError("expected 'name' and 'employee_number', which may be null")
    site.classroom.correct(station_id, body["name"], body["employee_number"])
    return DONE


@router.post("/attempts/{attempt_id}/sign-off", dependencies=_INSTRUCTOR)
async def sign_off(site: TheSite, attempt: Attempt, body: Body) -> Json:
    assessor, expires_on = read_name(body.get("assessor"), "the assessor's name"), _read_expiry(body.get("expires_on"))
    return {"id": site.classroom.clerk.register.sign_off(attempt, assessor, expires_on)}


@router.post("/attempts/{attempt_id}/withdrawal", dependencies=_INSTRUCTOR)
async def withdraw(site: TheSite, attempt: Attempt, body: Body) -> object:
    assessor = read_name(body.get("assessor"), "the assessor's name")
    site.classroom.clerk.register.withdraw(attempt, assessor, read_name(body.get("reason"), "a reason", _REASON_LENGTH))
    return DONE


@router.get("/attempts/{attempt_id}/certificate")
async def certificate(site: TheSite, attempt: Attempt) -> Json:
    room = site.classroom
    return {
        "sign_off": room.clerk.register.valid_sign_off(attempt),
        "attempt": {name: value for name, value in attempt.items() if name not in ("debrief", "scenario")},
        "goals": attempt["debrief"]["goals"],
        "edited": is_edited(attempt, room.editions),
    }
