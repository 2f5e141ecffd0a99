from pathlib import Path

import pytest

from softplc.scenario.files import BUNDLED
from support.cli import softplc


def refusal(*arguments):
    """The one line that a refused command prints, having played nothing."""
    status, out, err = softplc("test", *arguments)
    assert (status, out) == (2, "")
    assert err.count("\n") == 1
    return err


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("stepz: []", "did you mean 'steps'?"),
        ("covers: [jam-tripp]", "did you mean 'jam-trip'?"),
        ("machine: {control.trip_tme: 2 s}", "did you mean 'control.trip_time'?"),
        ("machine: {control.trip_time: 2 kg}", "wrong unit 'kg'"),
        ("format: 3", "needs a newer softplc"),
        ("  - pres: start_button", "did you mean 'press'?"),
        ("  - press: start_buton", "did you mean 'start_button'?"),
        ("  - set: {power_kee: on}", "did you mean 'power_key'?"),
        ("  - set: {lamp_red: on}", "can be read but not set"),
        ("  - set: {selector: 11}", "out of range (1 to 10)"),
        ("  - expect: {cutter_rmp: 0}", "did you mean 'cutter_rpm'?"),
        ("  - expect: {state: runing}", "did you mean 'running'?"),
        ("  - inject: soft_jamm", "did you mean 'soft_jam'?"),
        ("  - load: {material: HDP, mass: 1}", "unknown polymer 'HDP'"),
        ("  - load: {material: PP, mass: 3 s}", "wrong unit 's'"),
        ("  - load: {material: PP, mass: 17 kg}", "more than the hopper holds: 16.38 kg fit"),
        ("  - wait: -1 s", "out of range"),
    ],
)
def test_a_wrong_line_is_named_before_anything_runs(line, says, passing, write):
    wrong = write("wrong.yaml", f"steps:\n  - wait: 1 s\n{line}\n")
    error = refusal(passing, wrong, "--report", "report.html", "--trace", "traces")
    assert error.startswith("error: wrong.yaml:3: ")
    assert says in error
    assert sorted(path.name for path in Path().iterdir()) == [passing, wrong]


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["missing.yaml"], "missing.yaml: no such file or folder"),
        (["machine.yaml"], "machine.yaml: this is no scenario; a machine file goes after --machine"),
        ([BUNDLED / "programs" / "by_hand.st"], "by_hand.st: this is no scenario; a program goes after --plc"),
        (["--plc", "127.0.0.1"], "a PLC's address begins with opc.tcp://, s7:// or tcp://"),
        (["--machine", "missing.yaml"], "missing.yaml: "),
        (["--machine", "machine.yaml"], "machine.yaml:2: unknown setting 'control.trip_tme'"),
        (["--set", "control.trip_time"], "--set: expected KEY=VALUE"),
        (["--set", "motor=1LE1003-1CB"], "did you mean '1LE1003-1CB"),
        (["--seed", "-1"], "--seed: "),
        (["--io", "tcp://127.0.0.1:5020"], "go with --plc external"),
        (["--plc", "external", "--io", "nonsense", "--drive", "tcp://127.0.0.1:0"], "--io: "),
        (["--report", "."], "cannot write it: it is a folder"),
        (["--junit", "passing.yaml/out.xml"], "a file stands where its folder should be"),
        (["--trace", "passing.yaml"], "a file stands where its folder should be"),
        (["--report", "passing.yaml"], "passing.yaml: cannot write it: it is an input"),
        (["--report", "out", "--junit", "out"], "it is named for two outputs"),
    ],
)
def test_a_wrong_option_is_named_before_anything_runs(arguments, says, passing, write):
    write("machine.yaml", "control:\n  trip_tme: 2 s\n")
    before = Path(passing).read_bytes()
    assert says in refusal(passing, *arguments)
    assert Path(passing).read_bytes() == before


def test_an_earlier_report_outlives_a_refused_run(passing, write):
    report = write("report.html", "signed")
    refusal(passing, "--report", report, "--junit", ".")
    assert Path(report).read_text(encoding="utf-8") == "signed"


def test_a_load_that_turns_out_not_to_fit_loses_no_other_result(passing, write):
    load = "  - load: {material: PP, mass: 10 kg}\n"
    overfull = write("overfull.yaml", f"steps:\n{load}  - press: start_button\n{load}")
    status, out, err = softplc("test", overfull, passing, "--junit", "out.xml", "--report", "out.html")
    assert status == 2
    assert err.startswith("error: overfull.yaml:4: 10 kg of PP is more than the hopper holds")
    assert "1 passed, 1 error" in out
    assert 'errors="1"' in Path("out.xml").read_text(encoding="utf-8")
    assert "more than the hopper holds" in Path("out.html").read_text(encoding="utf-8")
