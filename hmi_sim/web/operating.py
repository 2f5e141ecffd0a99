"""Routes for whoever operates a station."""

from typing import Final

from fastapi import APIRouter

from hmi_sim.refusal import Refused
from hmi_sim.stations import limits
from hmi_sim.stations.alarms import LONGEST_SHELF_MIN
from hmi_sim.stations.frames import tags_of
from hmi_sim.stations.reading import Json
from hmi_sim.stations.roster import Caller
from hmi_sim.stations.simulated import SimulatedStation
from hmi_sim.stations.station import Station
from hmi_sim.training.work import JOBS, OBSTACLES
from hmi_sim.training.workplace import LOCKOUT_ACTS
from hmi_sim.web.requests import Body, Sender, Simulated, TheSite, TheStation, read_fields
from softplc.commissioning.review import machine_errors
from softplc.control.chart import CHART
from softplc.errors import InputError
from softplc.files.kinds import FLAG, Choice, Quantity
from softplc.machine import Machine
from softplc.plant.faults import EVERY_FAULT
from softplc.simulation import parse_command

router: Final = APIRouter()
DONE: Final = {"done": True}

_ELECTRICAL: Final = [job.name for job in JOBS.values() if not job.reaches_in]
_BY_HAND: Final = {
    "work": Choice("job", JOBS),
    "call": Choice("job for maintenance", _ELECTRICAL),
    "lockout": Choice("step of a lock-out", LOCKOUT_ACTS),
}
_SACKS_KG: Final = (5, 2, 1, 0.5, 0.2, 0.1)


def carry_out(station: Station, caller: Caller, step: Json) -> None:
    """At their own panel an instructor is an operator too, and is scored as one."""
    if not step.keys().isdisjoint(_BY_HAND):
        _do_by_hand(station, read_fields(step, _BY_HAND), caller.operates(station.id))
        return
    command = parse_command(step, station.machine)
    if caller.role == "instructor" and not (caller.operates(station.id) and station.is_operators(command)):
        station.instruct(command)
    else:
        station.operate(command)


def _do_by_hand(station: Station, step: Json, by_operator: bool) -> None:
    if len(step) != 1:
        raise InputError(f"expected exactly one of {', '.join(_BY_HAND)}")
    if "work" in step:
        station.work(JOBS[step["work"]], by_operator)
    elif not isinstance(station, SimulatedStation):
        raise Refused("this machine has nobody round it; set 'isolator' and 'padlock', and use 'work'")
    elif "call" in step:
        station.call_maintenance(JOBS[step["call"]], by_operator)
    else:
        station.lock_out(step["lockout"], by_operator)


@router.get("/session")
async def session(site: TheSite, caller: Sender) -> Json:
    """Who the caller is, and what stays the same while the server runs."""
    room = site.classroom
    if caller.role == "guest":
        return {"role": caller.role}
    materials, errors = room.own.machine.materials.values(), machine_errors(room.own.machine)
    invitation = {"origin": site.origin, "token": room.roster.class_token, "seats": limits.TRAINEES}
    for_instructor = {
        "faults": list(EVERY_FAULT),
        "records_kept": room.clerk.on_disk,
        "invitation": invitation if room.takes_trainees else None,
    }
    return {
        **caller._asdict(),
        "mode": room.own.mode,
        "materials": [{"id": each.id, "name": each.name, "strength_mpa": each.strength_mpa} for each in materials],
        "sack_kg": _sack_kg(room.own.machine),
        "errors": [{"name": each.name, "text": each.message, "remedy": each.remedy} for each in errors],
        "obstacles": OBSTACLES,
        "jobs": list(JOBS),
        "electrical_jobs": _ELECTRICAL,
        "chart": [{"sources": step.sources, "target": step.target, "when": step.when} for step in CHART],
        "exercises": (await exercises(site, caller))["exercises"],
        **(for_instructor if caller.role == "instructor" else {}),
    }


@router.get("/exercises")
async def exercises(site: TheSite, caller: Sender) -> Json:
    """As the files now stand. A trainee who is being assessed sees none of them."""
    site.station_for(caller, caller.station)  # a guest has none
    if site.is_assessed(caller):
        return {"exercises": [], "unsuited": [], "problems": []}
    library = site.classroom.exercises
    library.refresh()
    return {
        "exercises": [exercise.describe() for exercise in library.values()],
        "unsuited": [{"title": each.title, "because": each.because} for each in library.unsuited.values()],
        "problems": list(map(str, library.problems)) if caller.role == "instructor" else [],
    }


def _sack_kg(machine: Machine) -> float:
    """The largest of which a small hopper takes two."""
    lightest = min(material.density_g_cm3 for material in machine.materials.values())
    return next((kg for kg in _SACKS_KG if 2 * kg <= machine.hopper_capacity_kg(lightest)), _SACKS_KG[-1])


@router.get("/tags")
@router.get("/stations/{station_id}/tags")
async def tags(station: TheStation, caller: Sender) -> Json:
    return {"time": station.reading.time_s, **tags_of(station.reading, with_hidden=caller.role == "instructor")}


@router.post("/commands")
@router.post("/stations/{station_id}/commands")
async def commands(station: TheStation, caller: Sender, body: Body) -> object:
    carry_out(station, caller, body)
    return DONE


@router.get("/stations/{station_id}/alarms")
async def alarms(station: TheStation) -> list[Json]:
    return station.alarms.listing()


@router.get("/stations/{station_id}/alarms/history")
async def alarm_history(station: TheStation) -> list[Json]:
    return list(station.alarm_history)


@router.post("/stations/{station_id}/alarms/acknowledge")
async def acknowledge_all(station: TheStation, caller: Sender) -> object:
    station.acknowledge_all(caller.operates(station.id))
    return DONE


@router.post("/stations/{station_id}/alarms/{name}/acknowledge")
async def acknowledge(station: TheStation, name: str) -> object:
    station.alarms.acknowledge(name)
    return DONE


@router.post("/stations/{station_id}/alarms/{name}/shelve")
async def shelve(station: TheStation, name: str, body: Body) -> object:
    station.alarms.shelve(name, **read_fields(body, {"minutes": Quantity("", 0, LONGEST_SHELF_MIN)}, ("minutes",)))
    return DONE


@router.post("/stations/{station_id}/exercise")
async def set_exercise(site: TheSite, station: Simulated, caller: Sender, body: Body) -> object:
    if caller.role == "trainee" and station.pace.frozen:
        raise Refused("the instructor has frozen this machine", code="frozen")
    if caller.role == "trainee" and (station.assessed or "assessment" in body):
        raise Refused("only the instructor sets an assessment, or takes one away", 403, "assessed")
    site.charge_for_machine(caller)
    library = site.classroom.exercises
    library.refresh()
    if body == {"id": None}:
        station.set_exercise(None)
    else:
        wanted = read_fields(body, {"id": Choice("exercise", library), "assessment": FLAG}, ("id",))
        station.set_exercise(library[wanted["id"]], wanted.get("assessment", False))
    return DONE


@router.post("/stations/{station_id}/exercise/begin")
async def begin(station: Simulated) -> object:
    station.begin()
    return DONE


@router.post("/stations/{station_id}/exercise/hint")
async def hint(station: Simulated) -> object:
    station.hint()
    return DONE


@router.post("/stations/{station_id}/exercise/finish")
async def finish(station: Simulated) -> object:
    station.finish()
    return DONE
