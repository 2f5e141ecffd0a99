"""Each bundled exercise, played well and badly."""

import json

import pytest
import yaml

from softplc.plant.faults import FAULTS
from softplc.scenario.files import BUNDLED
from support.trainee import Trainee, bundled_exercises, replay


def restart(t):
    t.set(hopper_guard_open=False, power_key=True)
    t.press("reset_button")
    t.wait(5)
    t.press("start_button")
    t.wait(7)


def isolate(t):
    t.set(power_key=False)
    t.wait_until(cutter_rpm=0)


def first_start(t, well):
    t.set(power_key=True)
    if not well:
        t.press("start_button")
    t.set(gear_guard_open=False)
    t.do(load={"material": "PP", "mass": 5})
    t.press("start_button")
    t.wait(12)
    if well:
        t.press("stop_button")
        t.wait_until(state="ready")
    isolate(t)
    t.wait(1)


def choosing_a_speed(t, well, position=10):
    t.set(selector=7 if well else position)
    t.press("start_button")
    t.wait(20)
    t.set(selector=7 if well else min(position, 8))
    while t.tags.output_kg < 2:
        t.wait(1)
    t.press("stop_button")
    t.wait(4)


def soft_jam(t, well):
    t.press("start_button")
    t.wait_until(state="jam_stopping")
    if not well:
        t.press("stop_button")
        t.wait(8)
        t.press("start_button")
    t.wait(25)


def hard_jam(t, well):
    t.wait_until(state="emergency")
    t.press("acknowledge_button")
    if not well:
        restart(t)
        t.wait_until(state="emergency")
    isolate(t)
    t.set(hopper_guard_open=True)
    t.work("clear_chamber")
    restart(t)


def emergency_stop(t, well):
    t.wait(1 if well else 8)
    t.set(estop=True)
    if well:
        t.press("acknowledge_button")
        t.wait_until(cutter_rpm=0)
    t.set(estop=False)
    restart(t)


def drive_overheat(t, well):
    t.wait_until(state="emergency")
    t.press("acknowledge_button" if well else "reset_button")
    isolate(t)
    t.work("clean_drive_fan")
    restart(t)


def broken_sensor(t, well):
    t.press("start_button")
    t.wait_until(state="ready", cause="level_sensor")
    if not well:
        t.press("start_button")
        t.do(load={"material": "HDPE", "mass": 5})
    isolate(t)
    if not well:
        t.work("replace_selector")
    t.work("replace_level_sensor")
    restart(t)


def maintenance_jog(t, well):
    t.set(maintenance_key=True)
    for button in ("jog_reverse", "jog_forward") if well else ("jog_forward", "jog_reverse", "jog_forward"):
        t.press(button, seconds=3.5)
        t.wait(2)
    t.set(maintenance_key=False)


def line_mode(t, well):
    t.set(line_mode=True)
    t.press("start_button")
    t.wait_until(state="waiting")
    if not well:
        t.set(downstream_ready=True)
    t.wait(18)
    t.press("stop_button")
    t.wait(3)


def falling_output(t, well):
    t.wait(25) if well else t.wait_until(state="jam_stopping")
    t.press("stop_button")
    t.wait_until(state="ready")
    isolate(t)
    t.set(hopper_guard_open=True)
    t.work("clean_screen")
    restart(t)


BAD_PLAYS = {
    first_start: (70, ["Pressed Start with a guard open", "Stopped the machine with the power key"]),
    choosing_a_speed: (65, ["Overloaded the motor until it tripped"]),
    soft_jam: (65, ["Interrupted the jam cycle"]),
    hard_jam: (65, ["Restarted against the obstacle"]),
    emergency_stop: (55, ["Late: Press the emergency stop within 5 s", "Released the emergency stop too soon"]),
    drive_overheat: (75, ["Tried to reset with the cause still there"]),
    broken_sensor: (
        75,
        [
            "Pressed Start while it was blocked",
            "Fed a hopper whose level was unknown",
            "Worked on a part that had nothing wrong with it",
        ],
    ),
    maintenance_jog: (80, ["Drove the cutters into the lump"]),
    line_mode: (65, ["Overrode the next machine's signal"]),
    falling_output: (75, ["Let the load climb until it tripped"]),
}
each_play = pytest.mark.parametrize("play", BAD_PLAYS, ids=lambda play: play.__name__)


def trainee_for(play, seed=0):
    return Trainee(play.__name__.replace("_", "-"), seed)


def test_every_exercise_is_played_here_in_teaching_order():
    assert list(bundled_exercises()) == [play.__name__.replace("_", "-") for play in BAD_PLAYS]


@each_play
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_played_well_it_scores_full_marks(play, seed):
    trainee = trainee_for(play, seed)
    play(trainee, well=True)
    debrief = trainee.debrief
    assert (debrief["score"], debrief["passed"], debrief["penalties"], debrief["advice"]) == (100, True, [], [])
    assert trainee.run.attempt.finished


@each_play
def test_played_badly_it_scores_less_says_why_and_replays(play, tmp_path):
    trainee = trainee_for(play)
    play(trainee, well=False)
    assert (trainee.debrief["score"], trainee.penalties) == BAD_PLAYS[play]
    assert trainee.run.attempt.finished
    assert trainee.debrief["advice"]
    result, simulation = replay(trainee.run.scenario_text(), tmp_path)
    assert result.passed
    assert simulation.tags == trainee.tags


@each_play
def test_doing_nothing_fails_and_gives_no_fault_away(play):
    trainee = trainee_for(play)
    trainee.wait(30)
    seen = json.dumps(trainee.run.attempt.progress())
    assert [fault for fault in FAULTS if fault in seen] == []
    trainee.run.attempt.finish()
    assert (trainee.debrief["score"], trainee.debrief["passed"]) == (0, False)


def test_too_slow_a_speed_is_late():
    trainee = Trainee("choosing-a-speed")
    choosing_a_speed(trainee, well=False, position=3)
    assert trainee.penalties == ["Late: Shred 2 kg within 70 s"]


@pytest.mark.parametrize("position", [6, 8])
def test_the_speeds_that_the_hint_names_are_right(position):
    trainee = Trainee("choosing-a-speed")
    choosing_a_speed(trainee, well=False, position=position)
    assert trainee.debrief["score"] == 100


def test_opening_a_waiting_machine_is_unsafe():
    trainee = Trainee("line-mode")
    trainee.set(line_mode=True)
    trainee.press("start_button")
    trainee.wait_until(state="waiting", cutter_rpm=0)
    trainee.set(gear_guard_open=True)
    assert trainee.debrief["unsafe"]
    assert trainee.penalties == ["Opened a machine that was waiting to restart"]


def texts_in(value):
    if isinstance(value, list):
        for item in value:
            yield from texts_in(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from [item] if key in ("title", "briefing", "text", "hint", "advice") else texts_in(item)


def test_every_text_is_in_english_and_spanish():
    for path in (BUNDLED / "exercises").iterdir():
        texts = list(texts_in(yaml.safe_load(path.read_text(encoding="utf-8"))))
        assert len(texts) > 5
        assert [text for text in texts if set(text) != {"en", "es"} or text["en"] == text["es"]] == []
