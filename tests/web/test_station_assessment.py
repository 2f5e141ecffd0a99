"""Assessments, help, and exercise files that change under a class."""

import json

import pytest

from hmi_sim.training import Run, load_exercises
from hmi_sim.training.work import JOBS
from softplc.errors import InputError
from softplc.plant.faults import EVERY_FAULT
from softplc.simulation import parse_command
from support.trainee import bundled_exercises
from support.web import receive

SHORT = "title: Short\nbriefing: b\ngoals: [{text: Switch on, when: {power_key: on}, hint: Turn it}]\n"


@pytest.fixture
def short(virtual, tmp_path):
    (tmp_path / "short.yaml").write_text(SHORT, encoding="utf-8")
    virtual.station.set_exercise(load_exercises(tmp_path)["short"])
    virtual.station.begin()
    return virtual


def marks(virtual):
    virtual.do(set={"power_key": True})
    debrief, _ = virtual.station.account()
    return {
        key: debrief[key] for key in ("passed", "hints", "backtracks", "helped", "instructor_worked") if debrief[key]
    }


def test_an_unaided_pass_has_no_marks(short):
    assert marks(short) == {"passed": True}


@pytest.mark.parametrize(
    "act",
    [
        lambda station: station.instruct(parse_command({"set": {"selector": 3}})),
        lambda station: station.instruct(parse_command({"set": {"power_key": True}})),
        lambda station: station.hold("stop_button", "a browser", by_operator=False),
        lambda station: station.lock_out("tell_others", by_operator=False),
        lambda station: station.work(JOBS["replace_selector"], by_operator=False),
    ],
)
def test_an_attempt_that_the_instructor_worked_is_no_pass(short, act):
    act(short.station)
    assert marks(short) == {"helped": True, "instructor_worked": True}


def test_backtracking_is_marked_and_takes_no_hint_off_the_record(short):
    short.wait(1)
    short.station.hint()
    short.station.backtrack(60)
    short.wait(0.1)
    assert marks(short) == {"passed": True, "hints": 1, "backtracks": 1, "helped": True}


@pytest.mark.parametrize("speed", [0.25, 20])
def test_an_assessment_begins_in_real_time(virtual, speed):
    virtual.station.pace.speed = speed
    virtual.station.set_exercise(bundled_exercises()["first-start"], assessment=True)
    virtual.station.begin()
    virtual.wait(1)
    debrief, _ = virtual.station.account()
    assert (debrief["helped"], debrief["duration_s"]) == (False, pytest.approx(1, abs=0.05))


def test_an_unsafe_act_in_free_practice_is_shown_to_both_and_recorded(virtual):
    virtual.do(set={"hopper_guard_open": True})
    virtual.station.work(JOBS["clear_chamber"])
    virtual.station.backtrack(60)
    assert virtual.station.frame()["unsafe"] == virtual.station.overview()["unsafe"]
    assert virtual.station.frame()["unsafe"]["count"] == 1
    assert '"unsafe","Worked on a machine that was not isolated"' in virtual.clerk.records.export_csv("events")


def test_the_wait_for_stored_energy_is_hurried_and_raises_no_alarm(virtual):
    virtual.do(set={"isolator": False})
    virtual.station.lock_out("wait_out")
    virtual.wait(4)
    assert (virtual.tags["dc_bus_voltage"] < 50, virtual.station.run.place.waiting, virtual.alarms) == (True, False, {})


def test_assessments_of_different_faults_look_the_same_and_draw_their_variants(virtual):
    seen, variants = set(), set()
    for name in ("hard-jam", "wedged-piece", "drive-overheat", "falling-output", "switched-back-on") * 2:
        virtual.station.set_exercise(bundled_exercises()[name], assessment=True)
        frame = virtual.station.frame()
        seen.add(json.dumps([frame["attempt"] | {"serial": 0}, frame["workplace"], frame["offers"], frame["machine"]]))
        variants.add((name, virtual.station.account()[0]["variant"]))
    assert (len(seen), len(variants) > 5) == (1, True)


def test_nothing_sent_to_an_assessed_trainee_gives_the_exercise_away(server):
    trainee = server.enrol("Trainee 1")
    station = f"stations/{trainee.station}"
    assert trainee.http.post(f"{station}/exercise", json={"id": "hard-jam", "assessment": True}).status_code == 403
    server.post(f"{station}/exercise", id="wedged-piece", assessment=True)
    server.post(f"{station}/pace", speed=20)
    trainee.post(f"{station}/exercise/begin")
    trainee.sees(state="emergency")
    with trainee.socket(trainee.station) as socket:
        frame = receive(socket)
        socket.send('{"wires": true}')
        assert receive(socket, lambda message: "wires" in message)["wires"] is None
    refusals = [trainee.http.post(f"{station}/{path}", json={"id": None}) for path in ("exercise", "exercise/hint")]
    assert [refusal.status_code for refusal in refusals] == [403, 409]
    session = trainee.get("session") | {"obstacles": [], "jobs": []}  # the same for everybody
    sent = json.dumps([frame, session, *map(trainee.get, ("exercises", "attempts", "tags", f"{station}/alarms"))])
    telling = ["wedged-piece", "wedged piece", "Remove the obstacle", "after 5 s", '"wedged": true', *EVERY_FAULT]
    assert [words for words in telling if words in sent] == []
    assert (frame["workplace"]["next_step"], frame["screen"]["kg_per_hour"]) == (None, None)
    assert server.get("stations")[1]["attempt"]["exercise"]["id"] == "wedged-piece"


def test_files_reload_and_a_broken_edit_keeps_the_last_good_one(tmp_path):
    path = tmp_path / "short.yaml"
    path.write_text(SHORT, encoding="utf-8")
    library = load_exercises(tmp_path)

    def after(text):
        path.write_text(text, encoding="utf-8")
        library.refresh()
        return library["short"].title["en"], [problem.place.line for problem in library.problems]

    first_edition = library["short"].edition
    assert after(SHORT.replace("Short", "Longer")) == ("Longer", [])
    assert library["short"].edition != first_edition
    assert after(SHORT + "start: [expect: {state: running}]") == ("Longer", [4])
    assert after(SHORT) == ("Short", [])
    path.rename(tmp_path / "other.yaml")
    library.refresh()
    assert ("short" in library, "other" in library) == (False, True)


def test_the_present_situation_is_saved_as_a_draft_that_opens(running, tmp_path):
    running.do(set={"selector": 6})
    running.secretly(inject="dull_blades")
    (tmp_path / "draft.yaml").write_text(running.station.draft_text(), encoding="utf-8")
    again = Run(running.station.machine, exercise=load_exercises(tmp_path)["draft"]).simulation
    assert (again.tags.state, again.tags.selector, again.loop.plant.faults) == ("running", 6, {"dull_blades"})
    assert again.tags.hopper_level == pytest.approx(running.tags["hopper_level"], abs=10)


def test_maintenance_is_not_called_to_a_running_machine(running):
    with pytest.raises(InputError, match="stop the machine first"):
        running.station.call_maintenance(JOBS["replace_selector"])
