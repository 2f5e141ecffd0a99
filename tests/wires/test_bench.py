"""`softplc test --plc external`, against our own PLC and against other people's."""

import time
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest

from softplc.bench.bench import reason_to_skip
from softplc.scenario import read_scenario
from support import cli
from support.attach_peers import BRIEF
from support.wires import ANY_PORT, eventually, mbpoll, patched, polled, softplc
from support.wires_frames import Wire, pdu, write_words

SCENARIOS = Path(__file__).parents[2] / "scenarios"
SHORT_RUN_DOWN = "--set", "control.rundown_time=1s"
# These cut the bench's 30 s of patience short, but only once the test has had its turn.
IMPATIENT_ONCE_IT_CAME = patched(
    "import softplc.bench.bench as b; b.Bench._learn = lambda _: setattr(b, 'PLC_PATIENCE_S', 0.1)"
)
IMPATIENT_ONCE_REFUSED = patched(
    """import time, softplc.bench.bench as b
def get_ready(bench, usual=b.Bench.get_ready):
    while not bench._link.refusals:
        time.sleep(0.01)
    usual(bench)
b.Bench.get_ready, b.PLC_PATIENCE_S = get_ready, 0.2"""
)
LINE_MODE = 11
NO_RUN_DOWN = "--set", "control.rundown_time=0"


def bench_for(*arguments, launch=softplc):
    return launch("test", "--plc", "external", "--io", ANY_PORT, "--drive", ANY_PORT, *arguments)


def scenario_file(folder, text):
    path = folder / "own.yaml"
    path.write_text(text, encoding="utf-8")
    return path


def test_our_own_plc_passes_a_selection_as_a_separate_process(tmp_path):
    names = "supervision-drive-link", "maintenance-hold-to-run", "dead-plc-running"
    files, junit = [SCENARIOS / f"{name}.yaml" for name in names], tmp_path / "junit.xml"
    with bench_for(*files, "--junit", junit, *SHORT_RUN_DOWN) as bench:
        links = "--io", bench.url_of("I/O module"), "--drive", bench.url_of("drive")
        with softplc("plc", *links, *SHORT_RUN_DOWN):
            assert polled(mbpoll("-r 9001", bench.url_of("drive"))) == [15]
            assert bench.wait(timeout_s=180) == 0
    cases = ElementTree.parse(junit).findall(".//testcase")
    assert sorted(case.find("skipped") is not None for case in cases) == [False, False, True]
    assert "not observed" in bench.output


def test_a_plc_with_no_reset_and_no_lamps_is_judged_by_the_monitors(tmp_path):
    def scan(running):
        """Key and start, with no thought for the emergency stop."""
        key, _, start = (io.ask(pdu(2, 0, 3))[2] >> bit & 1 for bit in range(3))
        io.ask(pdu(5, 4, 0xFF00 if running else 0))
        drive.ask(write_words(8501, 15 if running else 6, 150))
        return key and (start or running)

    steps = """steps:
      - set: {power_key: on}
      - press: start_button
      - {expect: {drive_command: forward, state: jogging}, within: 2 s}
      - set: {estop: on}
      - wait: 0.3 s"""
    with (
        bench_for(scenario_file(tmp_path, steps), *NO_RUN_DOWN) as bench,
        Wire.to(bench.url_of("I/O module")) as io,
        Wire.to(bench.url_of("drive")) as drive,
    ):
        running = False
        with suppress(OSError):
            while True:
                running = scan(running)
                time.sleep(0.01)
        assert bench.wait() == 1
    assert "estop broken" in bench.output
    assert "step 3" not in bench.output


def test_a_plc_that_has_left_does_not_pass(tmp_path):
    scenario = scenario_file(tmp_path, "steps: [{expect: {contactor: off}}]")
    with bench_for(scenario, *NO_RUN_DOWN, launch=IMPATIENT_ONCE_IT_CAME) as bench:
        io = bench.url_of("I/O module")
        eventually(lambda: mbpoll("-t 0 -r 0", io, 0).returncode == 0 and "Controller: " in bench.output)
        assert bench.wait(timeout_s=60) == 3
    assert "the PLC stopped writing" in bench.output


def test_with_everything_skipped_it_waits_for_no_plc_and_does_not_exit_0(tmp_path, monkeypatch):
    monkeypatch.setattr("softplc.runtime.process._write", lambda records: None)  # there is no real stderr
    skipped = scenario_file(tmp_path, "steps: [{inject: plc_halt}, {expect: {siren: on}}]")
    assert bench_for(skipped, launch=cli.softplc).status == 3


def test_a_failure_says_that_the_plc_left_in_the_middle_of_it(tmp_path):
    steps = "steps: [{set: {line_mode: on}}, {expect: {lamp_green: on}, within: 1.5 s}]"
    junit = tmp_path / "junit.xml"
    with bench_for(scenario_file(tmp_path, steps), "--junit", junit, *NO_RUN_DOWN, launch=BRIEF) as bench:
        with Wire.to(bench.url_of("I/O module")) as io:
            eventually(lambda: io.ask(pdu(5, 0, 0)) and io.ask(pdu(2, LINE_MODE, 1))[2])
        assert bench.wait() == 1
    account = ElementTree.parse(junit).findtext(".//failure")
    assert "The PLC has stopped writing" in account
    assert "to write its outputs" not in account


def test_a_client_that_only_reads_or_is_refused_is_no_plc():
    def asks_in_vain(bench):
        mbpoll("-t 0 -r 0", bench.url_of("I/O module"), *[0] * 16)
        mbpoll("-r 9001", bench.url_of("drive"))
        return "error: " in bench.output

    with bench_for(SCENARIOS / "soft-jam.yaml", launch=IMPATIENT_ONCE_REFUSED) as bench:
        assert polled(mbpoll("-r 9001", bench.url_of("drive"))) == [15]
        eventually(lambda: asks_in_vain(bench))
        assert bench.wait() == 2
    assert bench.lines[-1].startswith("error: no PLC wrote to tcp://127.0.0.1:")
    assert "refused unit 1, function 15, address 0, count 16" in bench.lines[-1]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("machine: {control.max_reversals: 2}\nsteps: [{wait: 1}]", "control.max_reversals"),
        ("machine: {io.siren.invert: on}\nsteps: [{wait: 1}]", "io.siren.invert"),
        ("steps: [{inject: plc_halt}]", "plc_halt"),
        ("steps: [{inject: mains_loss}]", "mains_loss"),
        ("steps: [{set: {isolator: off}}]", "isolator"),
    ],
)
def test_what_the_bench_cannot_do_is_skipped_with_the_reason(tmp_path, text, reason):
    assert reason in reason_to_skip(read_scenario(scenario_file(tmp_path, text)))


def test_a_change_to_the_plant_alone_is_played(tmp_path):
    text = "machine: {plant.level_noise: 3}\nsteps: [{inject: io_link_loss}]"
    assert reason_to_skip(read_scenario(scenario_file(tmp_path, text))) is None
