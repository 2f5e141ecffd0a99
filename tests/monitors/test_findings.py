"""What the monitors give a verdict to build on: the rules that were judged, and measured times."""

import pytest
from pytest import approx

from softplc.monitors import REACTIONS
from support.provoke import provoke

STARTED = {"deliberate-start", "speed", "tower"}


def test_a_machine_that_stands_idle_has_no_rule_judged():
    assert provoke("5; fill; on; line_mode on; hopper_guard_open on; 20").judged == set()


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("run", set()),
        ("run; stop", {"stop-wins"}),
        ("run; estop; reset; start", {"estop", "reset", "run-down"}),
        ("run; gear_guard_open on; 0.3", {"guards"}),
        ("run; inject soft_jam; 2", set()),
        ("jam", {"jam-trip"}),
        ("reversing", {"jam-trip", "direction-change"}),
        ("reversing; 5", {"jam-trip", "direction-change", "jam-reverse"}),
        ("run; inject hard_jam; 6", {"jam-trip", "direction-change", "jam-alarm"}),
        (
            "control.max_reversals=1; run; inject tramp_metal; 14",
            {"jam-trip", "direction-change", "jam-reverse", "jam-limit"},
        ),
        ("on; start; 11", {"hopper-empty"}),
        ("waiting", {"line"}),
        ("run; inject drive_overheat; 0.3", {"supervision"}),
        ("run; inject plc_halt; 1", {"dead-plc"}),
        ("safety.guard_locks=on; run", set()),
        ("safety.guard_locks=on; run; stop; 1", {"stop-wins", "guard-locks"}),
    ],
)
def test_a_rule_is_judged_only_when_its_situation_has_run_its_course(text, rules):
    assert provoke(text).judged == STARTED | rules


def test_every_reaction_is_measured():
    again = "reset; 5; start; 1"
    reactions = provoke(
        f"reversing; 6; stop; 1; start; 1; estop; {again}; gear_guard_open on; 0.3; gear_guard_open off; {again};"
        "power_key off; 6; on; start; 1; maintenance_key on; 1; jog; jog_forward off; 1; jog; inject plc_halt; 1"
    ).reactions
    longest_s = {name: timing.longest_ms / 1000 for name, timing in reactions.items()}
    at_once = dict.fromkeys(REACTIONS, 0.02) | {"start": 0.01}
    assert longest_s == approx(at_once | {"trip": 3.04, "reversal": 3, "dwell": 0.55, "halt": 0.49}, abs=0.04)
    assert reactions["dwell"].count == 2


@pytest.mark.parametrize(
    "text",
    [
        "line_mode on; run; inject tramp_metal; 2; downstream_ready off; 0.2; downstream_ready on; 5",
        "inject hopper_bridge; run; extra_torque 242; 2; extra_torque 400; 3.5",
    ],
)
def test_a_trip_is_not_timed_if_its_count_was_paused_or_the_current_lingered_at_the_line(text):
    monitors = provoke(text)
    assert "jam-trip" in monitors.judged
    assert "trip" not in monitors.reactions


def test_a_slow_plc_is_measured_as_slow():
    reactions = provoke("plc.poll_time=100ms; monitors.reaction_time=0.25s; run; estop").reactions
    assert 100 < reactions["estop"].longest_ms <= 200


def test_a_halt_that_ends_within_the_scan_is_a_restart():
    assert provoke("run; inject plc_halt; clear plc_halt; 2").violations == []


@pytest.mark.parametrize("setting", ["drive.current_limit=12A", "drive.link_timeout=2s"])
def test_an_alarm_for_a_drive_that_was_set_wrongly_from_the_start_breaks_no_rule(setting):
    assert provoke(f"{setting}; on; 1; reset; start; 15").violations == []
