import json
import sqlite3

import pytest

from hmi_sim.refusal import Refused
from hmi_sim.stations import limits
from hmi_sim.stations.roster import Roster
from hmi_sim.training import load_exercises
from hmi_sim.training.work import JOBS
from softplc.errors import InputError
from softplc.plant.faults import FAULTS
from support.web import VirtualClass


@pytest.mark.parametrize("fault", FAULTS)
def test_a_hidden_fault_is_named_nowhere_in_what_the_operator_is_sent(running, fault):
    running.secretly(after_s=1, inject=fault)
    running.secretly(set={"extra_torque": 5})
    sent = []
    for _ in range(6):
        running.wait(0.5)
        sent += [running.station.frame(), running.station.wires(), list(running.station.alarm_history)]
    assert running.station.overview()["faults"] == [fault]
    assert fault not in json.dumps(sent)
    assert "extra_torque" not in json.dumps(sent)


def test_a_hidden_jam_is_seen_once_the_hopper_is_open(virtual):
    virtual.secretly(inject="hard_jam")
    virtual.secretly(inject="dull_blades")
    assert virtual.station.frame()["sights"] == []
    virtual.do(set={"hopper_guard_open": True})
    assert virtual.station.frame()["sights"] == ["hard_jam"]


def test_a_delayed_fault_waits_for_the_machines_time_and_can_be_called_off(running):
    running.secretly(after_s=5, inject="soft_jam")
    running.secretly(after_s=5, inject="hard_jam")
    running.secretly(clear="hard_jam")
    running.station.pace.frozen = True
    running.wait(10)
    running.station.pace.frozen = False
    running.wait(4.9)
    assert running.station.overview()["faults"] == []
    running.wait(0.2)
    assert running.station.overview()["faults"] == ["soft_jam"]


@pytest.mark.parametrize("speed", [0.25, 1, 20])
def test_the_machine_runs_at_the_speed_asked(virtual, monkeypatch, speed):
    monkeypatch.setattr("hmi_sim.stations.classroom._SPARE_S", 60)  # however slow this computer is
    virtual.station.pace.speed = speed
    virtual.wait(2)
    assert virtual.station.reading.time_s == pytest.approx(2 * speed, abs=0.011)


def test_a_hurried_station_that_cannot_keep_up_says_so_and_delays_no_other(virtual, monkeypatch):
    monkeypatch.setattr("hmi_sim.stations.classroom._SPARE_S", 0)
    other = virtual.room.stations[virtual.room.join("Trainee 1").station]
    virtual.station.pace.speed = 20
    virtual.wait(3)
    assert virtual.station.overview()["lagging"]
    assert other.reading.time_s == pytest.approx(3, abs=0.04)


def test_a_single_step_is_one_scan(virtual):
    with pytest.raises(Refused, match="freeze"):
        virtual.station.step(10)
    virtual.station.pace.frozen = True
    virtual.station.step(10)
    virtual.wait(1)
    assert virtual.station.reading.time_s == 0.01


def test_a_snapshot_brings_back_machine_alarms_and_coming_faults(running):
    station = running.station
    running.secretly(after_s=2, inject="hard_jam")
    station.save_snapshot("before")
    before = dict(running.tags), list(station.trend.rows)
    running.wait(12)
    assert "jam" in running.alarms
    station.set_exercise(None)
    station.restore_snapshot("before")
    assert (dict(running.tags), list(station.trend.rows)) == before
    assert (running.alarms, station.pace.frozen) == ({}, True)
    station.pace.frozen = False
    running.wait(12)
    assert running.tags.cause == "jam"


def test_backtrack_reaches_ten_minutes_and_no_further(virtual):
    virtual.wait(700, tick_s=0.5)
    virtual.station.backtrack(30)
    assert 665 <= virtual.station.reading.time_s <= 670
    assert virtual.station.trend.rows[-1][0] <= virtual.station.reading.time_s
    virtual.station.backtrack(600)
    assert 85 <= virtual.station.reading.time_s <= 100


def test_backtrack_undoes_an_emergency(running):
    running.wait(10)
    running.do(set={"estop": True})
    running.station.backtrack(5)
    assert (running.tags.state, running.tags.estop, running.alarms) == ("running", False, {})


def test_an_exercise_waits_for_begin_and_is_recorded_when_left(virtual):
    station = virtual.station
    station.set_exercise(next(iter(load_exercises(None).values())))
    virtual.wait(5)
    assert station.frame()["elapsed_s"] == 0
    with pytest.raises(Refused, match="not begun"):
        virtual.do(set={"power_key": True})
    station.begin()
    with pytest.raises(Refused):
        virtual.do(inject="soft_jam")
    virtual.wait(3)
    station.set_exercise(None)
    virtual.wait(0.1)
    [attempt] = virtual.clerk.records.attempts()
    assert (attempt["passed"], round(attempt["duration_s"])) == (False, 3)


def test_the_instructors_hands_are_not_held_against_the_trainee(virtual):
    station = virtual.station
    station.set_exercise(load_exercises(None)["first-start"])
    station.begin()
    virtual.secretly(set={"power_key": True, "hopper_guard_open": True})
    station.hold("start_button", "tab", by_operator=False)
    station.work(JOBS["clear_chamber"], by_operator=False)
    virtual.wait(1)
    assert station.run.attempt.debrief()["penalties"] == []
    station.work(JOBS["clear_chamber"])
    assert station.run.attempt.debrief()["unsafe"]


def test_locked_records_stop_no_machine_and_lose_no_attempt(tmp_path, caplog):
    virtual = VirtualClass(tmp_path)
    virtual.station.set_exercise(next(iter(load_exercises(None).values())))
    other_program = sqlite3.connect(tmp_path / "records.sqlite", isolation_level=None)
    other_program.execute("BEGIN EXCLUSIVE")
    virtual.station.finish()
    before_s = virtual.station.reading.time_s
    virtual.wait(1)
    assert virtual.station.reading.time_s > before_s + 0.9
    assert "trying again" in caplog.text
    other_program.execute("ROLLBACK")
    virtual.clerk.close()
    assert other_program.execute("SELECT count(*) FROM attempts").fetchone() == (1,)


def test_the_class_has_a_size():
    roster = Roster()
    for seat in range(limits.TRAINEES):
        roster.enrol(f"Trainee {seat}")
    with pytest.raises(Refused, match="full"):
        roster.enrol("One more")


def test_joining_and_leaving_can_be_tried_again_if_the_class_file_cannot_be_written(tmp_path):
    roster, file = Roster(tmp_path), tmp_path / "classroom.json"
    seat = roster.enrol("First")
    file.unlink()
    file.mkdir()
    with pytest.raises(InputError, match="cannot keep the class"):
        roster.enrol("Second")
    with pytest.raises(InputError, match="cannot keep the class"):
        roster.dismiss(seat.station)
    file.rmdir()
    roster.enrol("Second")
    roster.dismiss(seat.station)
    assert [each.name for each in Roster(tmp_path).seats.values()] == ["Second"]


@pytest.mark.parametrize(("text", "reason"), [('{"format": 3}', "newer softplc"), ("[1", "cannot be read")])
def test_a_class_file_that_we_cannot_use_is_left_alone(tmp_path, text, reason):
    (tmp_path / "classroom.json").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=reason):
        Roster(tmp_path)
    assert (tmp_path / "classroom.json").read_text(encoding="utf-8") == text
