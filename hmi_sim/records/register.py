"""Who each trainee is, and what an assessor has signed for them. A sign-off is never deleted."""

from datetime import date
from typing import Final

from hmi_sim.records.database import Database, Json, insert, now
from hmi_sim.refusal import Refused

_SIGN_OFFS: Final = "SELECT sign_offs.*, station, exercise FROM sign_offs JOIN attempts ON attempts.id = attempt"


def same(one: str | None, other: str | None) -> bool:
    """Of two names or two employee numbers. Nothing is the same as a missing one."""
    return bool(one and other and one.casefold() == other.casefold())


class Register:
    """A trainee has a new station in each class. One employee number makes those stations one person, of one name."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def trainees(self) -> list[Json]:
        """One for each station, in the order in which they joined."""
        return self._database.rows("SELECT * FROM trainees ORDER BY rowid")

    def enrol(self, station: str, name: str, employee_number: str | None) -> None:
        with self._database.writing() as db:
            trainee = {"station": station, "name": name, "employee_number": employee_number}
            insert(db, "trainees", trainee, on_conflict="IGNORE")

    def check_number(self, name: str, employee_number: str | None) -> None:
        """A slip of the finger must not credit one person with another's passes."""
        if any(not same(holder["name"], name) for holder in self._holders(employee_number)):
            raise Refused("that employee number is recorded under another name", code="number_taken")

    def correct(self, trainee: Json, name: str, employee_number: str | None) -> list[str]:
        """A new name is the whole person's; a new number is one station's. It returns the stations changed."""
        if same(employee_number, trainee["employee_number"]):
            stations = [holder["station"] for holder in self._holders(employee_number)]
        else:
            stations = [trainee["station"]]
            self.check_number(name, employee_number)
            if any(each["station"] in stations and each["standing"] != "withdrawn" for each in self.sign_offs()):
                raise Refused("withdraw the sign-offs made under the old number first", code="number_signed")
        with self._database.writing() as db:
            changes = [(name, employee_number, station) for station in stations]
            db.executemany("UPDATE trainees SET name = ?, employee_number = ? WHERE station = ?", changes)
        return stations

    def sign_offs(self, attempt: int | None = None) -> list[Json]:
        """Newest first."""
        query = f"{_SIGN_OFFS} WHERE ? IS NULL OR attempt = ? ORDER BY sign_offs.id DESC"
        return [row | {"standing": _standing(row)} for row in self._database.rows(query, attempt, attempt)]

    def sign_off(self, attempt: Json, assessor: str, expires_on: date) -> int:
        """It keeps the trainee's name and number as they are now."""
        if self._database.path is None:
            raise Refused("a sign-off must be kept: start softplc with --data", code="not_kept")
        if not attempt["assessed_pass"]:
            raise Refused("only an unaided pass in an assessment can be signed off", code="not_assessed")
        if not attempt["employee_number"]:
            raise Refused("only a trainee with an employee number can be signed off", code="no_number")
        if self._unwithdrawn(attempt):
            raise Refused("this attempt has been signed off already", code="signed_already")
        [who] = self._database.rows("SELECT name, employee_number FROM trainees WHERE station = ?", attempt["station"])
        what = {"attempt": attempt["id"], "trainee": who["name"], "employee_number": who["employee_number"]}
        signature = {"assessor": assessor, "signed_at": now(), "expires_on": expires_on.isoformat()}
        with self._database.writing(durably=True) as db:
            return insert(db, "sign_offs", what | signature)

    def withdraw(self, attempt: Json, by: str, reason: str) -> None:
        """With the person's other sign-offs on that exercise, so that no earlier certificate stays good."""
        if not (sign_off := self._unwithdrawn(attempt)):
            raise Refused("this attempt has no sign-off to withdraw", code="not_signed")
        theirs = (each for each in self.sign_offs() if same(each["employee_number"], sign_off["employee_number"]))
        changes = [(now(), by, reason, each["id"]) for each in theirs if each["exercise"] == attempt["exercise"]]
        with self._database.writing(durably=True) as db:
            change = "UPDATE sign_offs SET withdrawn_at = ?, withdrawn_by = ?, reason = ?"
            db.executemany(f"{change} WHERE id = ? AND withdrawn_at IS NULL", changes)

    def valid_sign_off(self, attempt: Json) -> Json:
        sign_off = self._unwithdrawn(attempt)
        if not sign_off or sign_off["standing"] != "signed":
            raise Refused("this attempt has no valid sign-off", code="not_signed")
        return sign_off

    def _unwithdrawn(self, attempt: Json) -> Json | None:
        return next((each for each in self.sign_offs(attempt["id"]) if each["standing"] != "withdrawn"), None)

    def _holders(self, employee_number: str | None) -> list[Json]:
        return [each for each in self.trainees() if same(each["employee_number"], employee_number)]


def _standing(sign_off: Json) -> str:
    """It holds to the end of its last day, by this computer's calendar."""
    if sign_off["withdrawn_at"]:
        return "withdrawn"
    return "expired" if sign_off["expires_on"] < date.today().isoformat() else "signed"
