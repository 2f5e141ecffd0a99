"""What earns a pass, what earns a rule its credit, and what a slow PLC is allowed."""

from pathlib import Path

import pytest

from softplc.scenario import read_scenario
from softplc.scenario.files import BUNDLED
from softplc.scenario.verdicts import judge
from softplc.simulation import Simulation
from support.cli import softplc
from support.planted import Bug, planted

BY_HAND = BUNDLED / "programs" / "by_hand.st"
DEAF = "PROGRAM deaf VAR start_button, contactor : BOOL; END_VAR contactor := contactor OR start_button; END_PROGRAM"
RUN = "{load: {material: PP, mass: 5}}, {set: {power_key: on}}, {press: start_button}, {wait: 2}"
ESTOP = f"{RUN}, {{set: {{estop: on}}}}"
POLLS_SLOWLY = "--set", "plc.poll_time=100ms"
ALLOWED = "--set", "monitors.reaction_time=0.25s"
TRIPS = "{set: {extra_torque: 260}}, {expect: {lamp_amber: on}, not_before: 2.95, within: 3.2}"


def judged(write, text, **options):
    scenario = read_scenario(Path(write("own.yaml", text)))
    return judge(scenario, Simulation(scenario.machine), **options)


def trip_time(change):
    return planted(Bug("trip time", "jam-trip", "memory.py", "settings.trip_ms", f"settings.trip_ms {change}"))


@pytest.mark.parametrize("steps", ["[]", "[wait: 1 s]"])
def test_a_run_that_tested_nothing_does_not_exit_0(write, steps):
    status, out, _ = softplc("test", write("idle.yaml", f"covers: [estop, jam-limit]\nsteps: {steps}"))
    assert status == 3
    assert "1 not tested: " in out
    assert "Rules tested: 0 of 18." in out


def test_nor_does_one_that_skipped_everything(write):
    skipping = write("skip.yaml", "skip: {if: 1 < 2, because: of reasons}\nsteps: [expect: {siren: off}]")
    status, out, _ = softplc("test", skipping)
    assert status == 3
    assert "of reasons" in out


def test_a_rule_earns_credit_only_if_its_situation_arose(write):
    claims = "covers: [estop, jam-limit]\n"
    assert judged(write, claims + "steps: [expect: {siren: off}]").credited == []
    run = judged(write, claims + f"steps: [{ESTOP}, {{wait: 1}}]")
    assert (run.verdict, run.credited) == ("passed", ["estop"])


@pytest.mark.parametrize("ending", ["", ", {wait: 0.05}", ", {expect: {contactor_closed: off}, within: 0.1}"])
def test_a_run_does_not_end_before_a_programs_last_answer_is_judged(write, ending):
    """The safety relay opens the contactor, whatever the program does."""
    scenario = write("own.yaml", f"covers: [estop]\nsteps: [{ESTOP}{ending}]")
    deaf, right = (softplc("test", scenario, "--plc", program) for program in (write("deaf.st", DEAF), BY_HAND))
    assert (deaf.status, "Rules that failed: estop" in deaf.out) == (1, True)
    assert (right.status, "Rules tested: 1 of 18." in right.out) == (0, True)


def test_a_failure_is_laid_on_the_rule_that_was_broken(write):
    with planted(Bug("deaf", "stop-wins", "logic.py", "= not m.wires.stop_released or", "=")):
        run = judged(write, f"covers: [speed]\nsteps: [{RUN}, {{set: {{stop_button: on}}}}, {{wait: 0.3}}]")
    assert (run.blamed[0], run.credited) == ("stop-wins", [])
    assert "speed" not in run.blamed


def test_a_rule_does_not_pass_beside_a_scenario_of_it_that_failed(write):
    write("earns.yaml", f"covers: [estop]\nsteps: [{ESTOP}, {{wait: 1}}]")
    write("fails.yaml", "covers: [estop]\nsteps: [expect: {siren: on}]")
    assert "Rules left in doubt by a scenario that did not pass: estop." in softplc("test", ".").out


def test_a_setting_that_the_whole_test_shares_is_no_reason_to_skip(write):
    scenario = write("own.yaml", "machine: {control.trip_time: 2 s}\nsteps: [expect: {siren: off}]")
    command = "test", scenario, "--plc", Path(__file__).parents[1] / "iec" / "shredder.st", "--machine"
    statuses = [softplc(*command, write("machine.yaml", f"control.trip_time: {time}")).status for time in "23"]
    assert statuses == [0, 3]


@pytest.mark.parametrize(("lamp", "sequel"), [("red", "it came 0.1 s late"), ("amber", "it never came, in 5 s more")])
def test_it_keeps_watching_after_a_miss(write, lamp, sequel):
    scenario = write("own.yaml", f"steps: [{ESTOP}, {{expect: {{lamp_{lamp}: on}}, within: 0.01}}]")
    assert f"lamp_{lamp} off, after 0.01 s; {sequel}" in softplc("test", scenario, *POLLS_SLOWLY).out


@pytest.mark.parametrize(
    ("covers", "strict", "verdict"), [("estop", False, "passed"), ("tower", False, "failed"), ("estop", True, "failed")]
)
def test_a_new_check_only_warns_unless_it_is_covered_or_strict(write, covers, strict, verdict):
    with planted(Bug("dark", "tower", "logic.py", "(m.state in CONTACTOR_ON and not amber)", "False")):
        run = judged(write, f"covers: [{covers}]\nsteps: [{ESTOP}, {{wait: 2}}]", strict=strict)
    assert run.verdict == verdict
    assert ("warning: tower broken" in run.account) == (verdict == "passed")


def test_the_allowance_widens_a_literal_limit(write):
    scenario = write("own.yaml", f"steps: [{ESTOP}, {{expect: {{lamp_red: on}}, within: 0.1}}]")
    assert softplc("test", scenario, *POLLS_SLOWLY).status == 1
    assert softplc("test", scenario, *POLLS_SLOWLY, *ALLOWED).status == 0


def test_it_lets_a_slow_plc_see_a_short_input(write):
    blip = "{wait: 0.02}, {set: {estop: on}}, {wait: 0.03}, {set: {estop: off}}, {expect: {lamp_red: on}, within: 1}"
    scenario = write("own.yaml", f"steps: [{{set: {{power_key: on}}}}, {{wait: 1}}, {blip}]")
    assert "it never came" in softplc("test", scenario, *POLLS_SLOWLY).out
    assert softplc("test", scenario, *POLLS_SLOWLY, *ALLOWED).status == 0


def test_but_leaves_waits_exact_for_a_plc_that_sees_every_scan(write):
    steps = "steps: [{set: {estop: on}}, {wait: 0.03}, {set: {estop: off}}, {wait: 0.01}]"
    assert judged(write, f"machine: {{monitors.reaction_time: 1 s}}\n{steps}").result.duration_ms == 40


@pytest.mark.parametrize(("change", "missed"), [("- 300", True), ("+ 300", False), ("+ 900", True)])
def test_it_excuses_lateness_only(write, change, missed):
    with trip_time(change):
        run = judged(write, f"machine: {{monitors.reaction_time: 0.5 s}}\nsteps: [{RUN}, {TRIPS}]")
    assert (run.result.steps[-1].verdict == "failed") == missed


def test_a_longer_press_does_not_make_a_timer_seem_short(write):
    stops = "{expect: {cause: hopper_empty}, not_before: 9.7, within: 10.3}"
    steps = f"steps: [{{set: {{power_key: on}}}}, {{press: start_button}}, {stops}]"
    assert judged(write, f"machine: {{monitors.reaction_time: 1 s}}\n{steps}").verdict == "passed"


@pytest.mark.parametrize(
    ("rule", "text", "verdict"),
    [
        ("line", "steps: [{set: {line_mode: on}}, {expect: {contactor: off}}]", "skipped"),
        ("line", "steps: [{set: {line_mode: off}}, {expect: {contactor: off, feed_enable: on}}]", "passed"),
        ("reset", "steps: [{press: reset_button}, {expect: {contactor: off}}]", "skipped"),
        ("jam-limit", "covers: [jam-trip, jam-limit]\nsteps: [expect: {contactor: off}]", "skipped"),
        ("tower", "covers: [estop, tower]\nsteps: [expect: {contactor: off, siren: on}]", "passed"),
        ("tower", "steps: [{expect: {siren: on, state: emergency}, within: 1}]", "skipped"),
        ("tower", "steps: [expect: {siren: off}]", "not observed"),
    ],
)
def test_a_waived_part_is_not_judged(write, rule, text, verdict):
    assert judged(write, f"machine: {{monitors.waive: [{rule}]}}\n{text}").verdict == verdict


@pytest.mark.parametrize(
    ("point", "steps", "verdict"),
    [
        ("selector", "{set: {selector: 4}}", "skipped"),
        ("selector", "{set: {selector: 1}}", "passed"),
        ("hopper_level", "{inject: level_sensor_broken}", "skipped"),
        ("siren", "{expect: {siren: on}}", "passed"),
    ],
)
def test_nor_is_a_point_that_the_machine_lacks(write, point, steps, verdict):
    text = f"machine: {{io.{point}: unused}}\nsteps: [{steps}, {{expect: {{contactor: off}}}}]"
    assert judged(write, text).verdict == verdict


def test_a_scenario_about_the_tower_is_skipped_without_a_siren(write):
    text = "covers: [tower]\nmachine: {io.siren: unused}\nsteps: [expect: {contactor: off, siren: on}]"
    assert judged(write, text).reason == "it needs siren, which the machine lacks"


def test_a_waived_rule_is_listed_in_every_report_and_never_passes(write):
    scenario = write("own.yaml", f"covers: [estop, tower]\nsteps: [{ESTOP}, {{wait: 1}}]")
    outputs = "--junit", "out.xml", "--report", "out.html"
    status, out, _ = softplc("test", scenario, "--set", "monitors.waive=[tower]", *outputs)
    assert status == 0
    assert "Rules waived, and so not tested: tower." in out
    assert "Rules tested: 1 of 18." in out
    assert 'name="rule.tower" value="waived"' in Path("out.xml").read_text(encoding="utf-8")
    assert "<dt>Waived rules</dt><dd>tower</dd>" in Path("out.html").read_text(encoding="utf-8")
