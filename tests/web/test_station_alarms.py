import pytest

from hmi_sim.refusal import Refused


def test_acknowledge_reset_and_start_are_three_acts(running):
    running.do(set={"estop": True})
    assert running.alarms == {"estop": "unacknowledged"}
    running.do(press="acknowledge_button")
    assert running.alarms == {"estop": "acknowledged"}
    assert (running.tags.siren, running.tags.state) == (False, "emergency")
    running.do(set={"estop": False})
    running.wait(6)
    assert (running.alarms, running.tags.state) == ({}, "emergency")
    running.do(press="reset_button")
    running.wait(3)
    assert running.tags.state == "ready"
    running.do(press="start_button")
    assert running.tags.state == "running"


def test_an_alarm_that_went_unseen_stays_until_it_is_acknowledged(running):
    running.do(set={"estop": True})
    running.do(set={"estop": False})
    running.do(press="reset_button")
    assert (running.tags.state, running.alarms) == ("ready", {"estop": "returned"})
    running.station.alarms.acknowledge("estop")
    running.wait(0.1)
    assert running.alarms == {}
    assert [entry["change"] for entry in running.station.alarm_history] == ["acknowledged", "returned", "raised"]


@pytest.mark.parametrize(
    ("fault", "alarm"),
    [("level_sensor_broken", "level_sensor"), ("drive_overheat", "drive_fault"), ("drive_link_loss", "drive_link")],
)
def test_turning_the_key_off_returns_no_alarm_to_normal(running, fault, alarm):
    running.secretly(inject=fault)
    running.wait(3)
    running.do(set={"estop": True})
    running.do(set={"power_key": False})
    running.wait(6)
    assert running.alarms == {alarm: "unacknowledged", "estop": "unacknowledged"}
    running.do(set={"estop": False, "hopper_guard_open": True})
    assert running.alarms == {alarm: "unacknowledged", "estop": "returned"}


def test_what_stopped_the_machine_is_first_out_and_on_top(running):
    running.do(set={"gear_guard_open": True})
    running.do(set={"estop": True})
    running.secretly(inject="level_sensor_broken")
    running.wait(2)
    listed = [(alarm["name"], alarm["priority"], alarm["first_out"]) for alarm in running.station.frame()["alarms"]]
    assert listed == [("guard_open", 1, True), ("estop", 1, False), ("level_sensor", 2, False)]


def test_a_trip_over_before_the_next_look_still_alarms(running):
    running.secretly(set={"estop": True})
    running.station.run.advance(10)
    running.station.run.simulation.loop.plant.set("estop", False)
    running.wait(0.1)
    assert running.alarms == {"estop": "returned"}


def test_a_shelved_alarm_still_trips_and_comes_back_by_itself(running):
    running.do(set={"estop": True})
    running.station.alarms.shelve("estop", minutes=1)
    running.do(set={"estop": False})
    running.do(press="reset_button")
    running.wait(6)
    running.do(press="start_button")
    assert running.tags.state == "running"
    running.do(set={"estop": True})
    assert (running.tags.state, running.tags.siren, running.alarms) == ("emergency", True, {"estop": "shelved"})
    running.wait(55, tick_s=0.1)
    assert running.alarms == {"estop": "unacknowledged"}


def test_a_jam_alarm_stands_until_the_reset(running):
    running.do(inject="hard_jam")
    running.wait(10)
    running.station.acknowledge_all()
    running.do(set={"power_key": False})
    assert running.alarms == {"jam": "acknowledged"}
    running.do(set={"power_key": True})
    running.do(press="reset_button")
    assert running.alarms == {}


def test_a_halted_plc_is_an_alarm_and_its_screen_shows_no_figures(running):
    running.secretly(inject="plc_halt")
    running.wait(1)
    screen = running.station.frame()["screen"]
    assert (screen["state"], screen["current_a"], screen["level_pct"]) == ("silent", None, None)
    assert running.alarms == {"plc_silent": "unacknowledged"}


def test_no_alarm_returns_because_the_plc_fell_silent(running):
    running.do(set={"estop": True})
    running.secretly(inject="plc_halt")
    running.wait(1)
    assert running.alarms == {"estop": "unacknowledged", "plc_silent": "unacknowledged"}


def test_a_hot_motor_warns_before_the_drive_trips(running):
    running.station.run.simulation.loop.plant.drive.heat.motor_pct = 101
    running.wait(0.2)
    assert (running.tags.state, running.alarms) == ("running", {"motor_hot": "unacknowledged"})


def test_only_a_listed_alarm_can_be_shelved(running):
    with pytest.raises(Refused, match="not in the list"):
        running.station.alarms.shelve("estop", 5)
