import os
import re
import signal
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from softplc.scenario.files import BUNDLED
from support.cli import softplc
from support.wires import Program, eventually

STARTS = "{set: {power_key: on}}, {press: start_button}"


def test_a_pass_is_listed_and_exits_0(passing):
    status, out, err = softplc("test", passing)
    assert (status, err) == (0, "")
    assert "passed   It starts  (passing.yaml)\n" in out
    assert "Rules tested: 2 of 18." in out


def test_a_failure_tells_step_line_expectation_outcome_and_events(failing, passing):
    status, out, _ = softplc("test", failing, passing)
    assert status == 1
    assert (
        "failing.yaml:6: step 3 (line 6), at 1.30 s\n"
        "  expected: lamp_green on, siren off, within 1 s\n"
        "  happened: lamp_green off, after 1 s; it never came, in 5 s more\n"
        "  leading up to it:\n"
        "      0.00 s  set power_key on, gear_guard_open on\n"
    ) in out
    assert "0.01 s  state ready\n" in out
    assert "1 passed, 1 failed" in out


@pytest.mark.parametrize(
    ("expectation", "happened"),
    [
        ("{expect: {siren: on}}", "siren off; it never came"),
        ("{expect: {cutter_rpm: {min: 88}}, not_before: 1, within: 2}", "it came true too early, after 0.3"),
        ("{expect: {drive_command: forward}, for: 20}", "drive_command stop, after holding for 9."),
        ("{expect: {cutter_rpm: {min: 200}}, within: 3}", "cutter_rpm 90 rpm, after 3 s"),
    ],
)
def test_each_way_to_miss_says_what_happened(expectation, happened, write):
    status, out, _ = softplc("test", write("miss.yaml", f"steps: [{STARTS}, {expectation}]"))
    assert status == 1
    assert f"happened: {happened}" in out


def test_a_folder_is_searched_but_not_its_machine_files_or_exercises(write):
    write("plant/a.yaml", "steps: [expect: {siren: off}]")
    write("plant/deeper/b.YML", "steps: [expect: {siren: off}]")
    for other in ("machine.yaml", "big.machine.yaml", "exercises/c.yaml", ".hidden.yaml", "notes.txt"):
        write(f"plant/{other}", "no: scenario")
    status, out, _ = softplc("test", "plant", "plant/a.yaml")
    assert status == 0
    assert "2 passed" in out


def test_a_drives_backup_is_passed_over_for_what_it_holds_and_not_for_its_name(write):
    write("as-found.yaml", "format: 1\nmodel: ATV312\nparameters: {CLI: 168}")
    write("drive-backup-link.yaml", "steps: [expect: {siren: on}]")
    status, out, _ = softplc("test", ".")
    assert (status, "\n1 failed: " in out) == (1, True)


def test_set_beats_the_scenario_which_beats_the_machine_file(write):
    machine = write("machine.yaml", "control: {empty_time: 1 s, reverse_rpm: 100}")
    steps = f"steps: [{STARTS}, {{expect: {{cause: hopper_empty}}, not_before: 1.5, within: 2.5}}]"
    own, plain = write("own.yaml", "machine: {control.empty_time: 2 s}\n" + steps), write("plain.yaml", steps)
    assert softplc("test", plain, "--machine", machine).status == 1
    assert softplc("test", own, "--machine", machine).status == 0
    assert softplc("test", own, "--set", "control.empty_time=3s").status == 1
    assert softplc("test", plain, "--machine", machine, "--set", "control.empty_time=2s").status == 0


def test_a_machine_of_many_settings_has_them_listed_only_on_request(passing):
    few, many = ["--set", "control.trip_time=2s"], ["--machine", BUNDLED / "machines" / "community-3kw.machine.yaml"]
    assert "Machine: the default, control.trip_time = 2 s.\n" in softplc("test", passing, *few).out
    assert "machine.yaml, with 37 settings given (-v lists them).\n" in softplc("test", passing, *many).out
    assert ", gearbox.ratio = 70, " in softplc("test", passing, *many, "-v").out


def test_a_machine_file_that_was_forgotten_is_pointed_out(passing, write):
    machine = write("machine.yaml", "control.trip_time: 2 s")
    assert softplc("test", passing).err == "warning: machine.yaml is not used unless you add --machine machine.yaml\n"
    assert softplc("test", passing, "--machine", machine).err == ""


def test_a_name_is_printed_as_plain_text(write):
    assert "[red]x[/] :smile:" in softplc("test", write("odd.yaml", 'name: "[red]x[/] :smile:"\nsteps: [wait: 1]')).out


@pytest.mark.skipif(sys.platform != "linux", reason="needs a file system that takes any name")
def test_a_file_name_that_is_no_text_spoils_no_report(write):
    odd = write("\x1b[2J\udce9.yaml", "steps: [expect: {siren: on}]")
    status, out, _ = softplc("test", odd, "--junit", "out.xml", "--report", "out.html")
    assert status == 1
    assert "\x1b" not in out + Path("out.html").read_text(encoding="utf-8")
    assert ElementTree.parse("out.xml").find(".//testcase").get("name") == "\ufffd[2J\ufffd"


def test_a_terminal_is_shown_progress_and_the_time_left(passing, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert re.search("1/1.*about 0 s left", softplc("test", passing).out)


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_ctrl_c_still_reports_what_was_played(passing, write):
    endless = write("endless.yaml", "steps: [{wait: 24 h}]")
    arguments = "test", passing, endless, "--junit", "out.xml", "--report", "out.html", "--trace", "traces"
    with Program(sys.executable, "-m", "softplc", *arguments) as program:
        program.says("It starts")
        eventually(Path("traces/endless.csv").exists)
        assert program.end(signal.SIGINT) == 130
    assert "1 passed, 1 skipped" in program.output
    assert "the test was interrupted" in Path("out.xml").read_text(encoding="utf-8")
    assert "<b>Inconclusive</b>" in Path("out.html").read_text(encoding="utf-8")
