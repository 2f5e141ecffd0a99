"""What the matrix says of a person, and what may be signed."""

from contextlib import closing
from datetime import date, timedelta

import pytest
from ralph.models.xapi.base.statements import BaseXapiStatement

from hmi_sim.records.clerk import Clerk
from hmi_sim.records.xapi import statement
from hmi_sim.refusal import Refused

TODAY = date.today()
EDITIONS = {"jam": "one"}
OLD_PASS = {
    "exercise": {"id": "jam", "title": {"en": "A jam", "es": "Un atasco"}},
    "score": 90,
    "passed": True,
    "unsafe": False,
    "duration_s": 41.5,
}
PASS = OLD_PASS | {
    "exercise": OLD_PASS["exercise"] | {"edition": "one"},
    "scoring": 2,
    "assessment": True,
    "hints": 0,
    "backtracks": 0,
    "helped": False,
    "instructor_worked": False,
}
FAIL = PASS | {"passed": False}


class Office:
    def __init__(self, clerk):
        self.clerk, self.register = clerk, clerk.register
        self.register.enrol("a", "Trainee", "007")

    def attempt(self, debrief=PASS, station="a", at=None):
        return self.clerk.records.attempt(self.clerk.records.add_attempt(station, "Trainee", debrief, "", at))

    def sign(self, attempt, expires_on=TODAY):
        self.register.sign_off(attempt, "Assessor", expires_on)
        return attempt

    def correct(self, station, name, number):
        [trainee] = [each for each in self.register.trainees() if each["station"] == station]
        self.register.correct(trainee, name, number)

    def standings(self):
        return [person["exercises"].get("jam", {}).get("standing") for person in self.clerk.matrix(EDITIONS)]


@pytest.fixture
def office(tmp_path):
    with closing(Clerk(tmp_path)) as clerk:
        yield Office(clerk)


@pytest.mark.parametrize(
    ("debrief", "standing", "verb"),
    [
        (FAIL, "not_passed", "failed"),
        (FAIL | {"cut_short": True}, "not_passed", "abandoned"),
        (OLD_PASS, "old_scoring", "attempted"),
        (OLD_PASS | {"scoring": 2, "assessment": True}, "practised", "failed"),
        (PASS | {"assessment": False}, "practised", "attempted"),
        *((PASS | {aid: 1}, "practised", "failed") for aid in ("hints", "backtracks", "helped", "instructor_worked")),
    ],
)
def test_nothing_but_an_unaided_pass_in_an_assessment_is_signed_or_exported_as_a_pass(office, debrief, standing, verb):
    attempt = office.attempt(debrief)
    with pytest.raises(Refused, match="only an unaided pass"):
        office.sign(attempt)
    assert office.standings() == [standing]
    told = BaseXapiStatement.model_validate(statement(attempt, "https://learning.example.com"))
    assert (told.verb.id.root.rpartition("/")[-1], told.result.score) == (verb, None)
    assert not told.result.success


def test_a_pass_is_exported_under_the_employee_number_and_the_same_each_time(office):
    attempt, other = office.attempt(), office.attempt()
    told = statement(attempt, "https://learning.example.com")
    assert BaseXapiStatement.model_validate(told).result.duration == timedelta(seconds=41.5)
    assert told["actor"]["account"] == {"homePage": "https://learning.example.com", "name": "007"}
    assert (told["verb"]["display"], told["result"]["success"]) == ({"en": "passed"}, True)
    assert told["result"]["score"]["scaled"] == 0.9
    assert told == statement(attempt, "https://learning.example.com")
    assert told["id"] != statement(other, "https://learning.example.com")["id"]


def test_a_sign_off_holds_through_its_last_day(office):
    attempt = office.attempt()
    assert office.standings() == ["assessed"]
    office.sign(attempt, TODAY - timedelta(days=1))
    assert office.standings() == ["expired"]
    with pytest.raises(Refused, match="no valid sign-off"):
        office.register.valid_sign_off(attempt)
    with pytest.raises(Refused, match="signed off already"):
        office.sign(attempt)
    assert office.register.valid_sign_off(office.sign(office.attempt()))["expires_on"] == TODAY.isoformat()
    assert office.standings() == ["signed"]


def test_no_earlier_pass_or_sign_off_hides_a_withdrawal(office):
    earlier, _, later = office.sign(office.attempt()), office.attempt(), office.sign(office.attempt())
    office.register.withdraw(later, "Manager", "Seen reaching in")
    assert office.standings() == ["withdrawn"]
    with pytest.raises(Refused, match="no valid sign-off"):
        office.register.valid_sign_off(earlier)
    assert office.clerk.records.export_csv("sign_offs").count('"Manager","Seen reaching in"') == 2
    office.attempt(at="2999-01-01T00:00:00+00:00")
    assert office.standings() == ["assessed"]


def test_the_matrix_tells_of_an_edited_exercise_and_of_a_later_unsafe_attempt(office):
    def doubts(editions):
        cell = office.clerk.matrix(editions)[0]["exercises"]["jam"]
        return cell["standing"], cell["edited"], cell["unsafe_since"]

    office.attempt(FAIL | {"unsafe": True})
    office.sign(office.attempt())
    assert doubts(EDITIONS) == ("signed", False, False)
    office.attempt(FAIL | {"unsafe": True})
    assert doubts({"jam": "two"}) == ("signed", True, True)


def test_the_number_makes_a_person_and_the_name_does_not(office):
    for station, number in (("namesake", "008"), ("unnumbered", None), ("next year", "007")):
        office.register.enrol(station, "Trainee", number)
    office.attempt(station="a")
    rows = [(person["station"], bool(person["exercises"])) for person in office.clerk.matrix(EDITIONS)]
    assert rows == [("next year", True), ("namesake", False), ("unnumbered", False)]
    with pytest.raises(Refused, match="employee number"):
        office.sign(office.attempt(station="unnumbered"))


def test_no_correction_moves_a_sign_off_to_someone_else(office):
    office.register.enrol("b", "Another", None)
    attempt = office.sign(office.attempt())
    with pytest.raises(Refused, match="under another name"):
        office.correct("b", "Another", "007")
    with pytest.raises(Refused, match="withdraw the sign-offs"):
        office.correct("a", "Trainee", "009")
    office.correct("a", "Renamed", "007")
    assert [person["name"] for person in office.clerk.matrix(EDITIONS)] == ["Another", "Renamed"]
    assert office.register.valid_sign_off(attempt)["trainee"] == "Trainee"


def test_records_that_end_with_the_run_take_no_sign_off():
    with closing(Clerk(None)) as clerk, pytest.raises(Refused, match="--data"):
        office = Office(clerk)
        office.sign(office.attempt())
