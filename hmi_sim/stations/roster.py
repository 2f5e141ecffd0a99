"""Who is in the class, and the tokens that let them in. Under `--data`, links outlive a restart."""

import json
import secrets
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, Final, Literal, NamedTuple

from hmi_sim.records.register import same
from hmi_sim.refusal import Refused
from hmi_sim.stations import limits
from hmi_sim.stations.reading import Json
from softplc.errors import InputError, Place
from softplc.files.atomic import replace_json

FORMAT: Final = 2
OWN_STATION: Final = "main"


class Caller(NamedTuple):
    """A guest has the class link, and may do nothing but join."""

    role: Literal["instructor", "trainee", "guest"]
    station: str | None = None

    def operates(self, station: str) -> bool:
        return self.station == station

    def may_see(self, station: str) -> bool:
        return self.role == "instructor" or self.operates(station)


INSTRUCTOR: Final = Caller("instructor", OWN_STATION)


@dataclass(frozen=True)
class Seat:
    """`assignment` is the exercise that is set and not yet finished: its `id`, and how it is to be taken."""

    station: str
    name: str
    token: str
    employee_number: str | None = None
    assignment: Json | None = None


def _read_seat(saved: Json) -> Seat:
    number, assignment = saved.get("employee_number"), saved.get("assignment")
    if not isinstance(number, str | None) or not (assignment is None or isinstance(assignment["id"], str)):
        raise TypeError
    return Seat(str(saved["station"]), str(saved["name"]), str(saved["token"]), number, assignment)


def _new_token() -> str:
    return secrets.token_urlsafe(16)


class Roster:
    def __init__(self, folder: Path | None = None, instructor_token: str | None = None) -> None:
        self._path = folder and folder / "classroom.json"
        self._own_token, self.class_token = _new_token(), _new_token()
        self.seats: dict[str, Seat] = {}
        if self._path and self._path.exists():
            self._load(self._path)
        self.instructor_token = instructor_token or self._own_token
        self._save(self.seats)

    def identify(self, token: str) -> Caller | None:
        known = [(self.instructor_token, INSTRUCTOR), (self.class_token, Caller("guest"))]
        known += [(seat.token, Caller("trainee", seat.station)) for seat in self.seats.values()]
        given = token.encode(errors="replace")
        return next((caller for secret, caller in known if secrets.compare_digest(secret.encode(), given)), None)

    def check_distinct(self, name: str, employee_number: str | None, station: str | None = None) -> None:
        """Two people of one name may share a class if each has a number. `station` is not compared with itself."""
        for seat in (seat for seat in self.seats.values() if seat.station != station):
            if same(seat.employee_number, employee_number):
                raise Refused("someone in the class has that employee number already", code="number_seated")
            if same(seat.name, name) and not (seat.employee_number and employee_number):
                raise Refused("someone in the class has that name already", code="name_taken")

    def enrol(self, name: str, employee_number: str | None = None) -> Seat:
        self.check_distinct(name, employee_number)
        if len(self.seats) >= limits.TRAINEES:
            raise Refused(f"the class is full: it has {limits.TRAINEES} seats", code="class_full")
        # Never a number that counts up: a later trainee would inherit an earlier one's records.
        seat = Seat(secrets.token_hex(4), name, _new_token(), employee_number)
        self._reseat(self.seats | {seat.station: seat})
        return seat

    def amend(self, station: str, **changes: Any) -> None:
        self.seats[station] = replace(self.seats[station], **changes)
        self._save(self.seats)

    def dismiss(self, station: str) -> None:
        if station not in self.seats:
            raise Refused("only a trainee's station can be removed")
        self._reseat({name: seat for name, seat in self.seats.items() if name != station})

    def _reseat(self, seats: dict[str, Seat]) -> None:
        """What cannot be saved has not happened, so that it can be tried again."""
        self._save(seats)
        self.seats = seats

    def _load(self, path: Path) -> None:
        try:
            saved = json.loads(path.read_text(encoding="utf-8"))
            newer = saved["format"] > FORMAT
            if not newer:
                self._own_token, self.class_token = str(saved["instructor_token"]), str(saved["class_token"])
                self.seats = {seat.station: seat for seat in map(_read_seat, saved["seats"])}
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError("cannot be read; delete it to start a new class", Place(str(path))) from None
        if newer:
            raise InputError("was written by a newer softplc; upgrade, or use another --data", Place(str(path)))

    def _save(self, seats: dict[str, Seat]) -> None:
        if not self._path:
            return
        tokens = {"instructor_token": self._own_token, "class_token": self.class_token}
        saved = {"format": FORMAT, **tokens, "seats": [asdict(seat) for seat in seats.values()]}
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            replace_json(self._path, saved, permissions=0o600)
        except OSError as error:
            raise InputError(f"cannot keep the class here: {error.strerror}", Place(str(self._path))) from None
