import json
import re
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright

from softplc.machine import load_machine
from softplc.pages import Limit, Line, page, plot
from softplc.scenario.recording import MOST_SLICES, recording
from softplc.simulation import Set, Simulation
from support.browser import chromium
from support.cli import softplc

PROGRAM = Path(__file__).parents[1] / "iec" / "shredder.st"
ODD_NAME = 'name: "<script>document.title = 1</script> & \\"é\\""\nsteps: [expect: {siren: off}]'


@pytest.fixture(scope="module")
def tab():
    with sync_playwright() as playwright, chromium(playwright) as browser:
        yield browser.new_page()


def show(tab, *arguments):
    softplc("test", *arguments, "--report", "new/report.html")
    tab.goto(Path("new/report.html").resolve().as_uri())


def cells(row):
    return row.locator("td").all_inner_texts()


def properties(element, name):
    return [each.get("value") for each in element.findall(f"properties/property[@name='{name}']")]


def test_junit_holds_cases_rules_and_failures(passing, failing, write):
    softplc("test", passing, failing, write("odd.yaml", ODD_NAME), "--junit", "new/out.xml")
    suite = ElementTree.parse("new/out.xml").find("testsuite")
    assert [suite.get(total) for total in ("tests", "failures", "errors", "skipped")] == ["3", "1", "0", "0"]
    passed, failed, odd = suite.findall("testcase")
    assert (passed.get("name"), passed.find("failure")) == ("It starts", None)
    assert (properties(passed, "covers"), properties(passed, "seed")) == (["speed", "tower"], ["7"])
    assert failed.find("failure").get("message").startswith("step 3 (line 6): expected lamp_green on")
    assert "leading up to it" in failed.find("failure").text
    assert odd.get("name").startswith('<script>document.title = 1</script> & "é"')


def test_the_report_says_what_was_tested_and_can_be_signed(tab, passing):
    show(tab, passing, "--set", "control.trip_time=2s")
    text = tab.inner_text("body")
    for fact in (f"softplc {version('softplc')}", "1LE1003-1CB0", "control.trip_time = 2 s", "seed 7", "Signature"):
        assert fact in text
    assert tab.inner_text(".tile b") == "Passed"
    *_, measured, verdict = cells(tab.locator("#run-1 tbody tr").nth(3))
    assert re.fullmatch(r"after 0\.3\d s, cutter_rpm (88|89|90)[.\d]* rpm", measured)
    assert verdict == "passed"
    assert tab.pdf().startswith(b"%PDF")


def test_the_report_shows_a_failure_by_rule_run_and_step(tab, passing, failing):
    show(tab, passing, failing)
    rules = tab.locator(".matrix th").all_inner_texts()
    matrix = [dict(zip(rules, cells(row), strict=True)) for row in tab.locator(".matrix tbody tr").all()]
    assert [(row["speed"], row["guards"], row["estop"]) for row in matrix] == [("✓", "", ""), ("", "✗", "")]
    verdicts = {rule: rest[1::2] for rule, *rest in map(cells, tab.locator(".rules tbody tr").all())}
    assert [verdicts[rule] for rule in ("speed", "guards", "estop")] == [
        ["1 of 1", "passed"], ["0 of 1", "failed"], ["", "not tested"]
    ]  # fmt: skip
    assert tab.inner_text(".tile b") == "Failed"
    assert [cells(row)[-1] for row in tab.locator("#run-2 tbody tr").all()] == ["", "", "failed", "not reached"]
    assert "happened: lamp_green off, after 1 s" in tab.inner_text("#run-2 pre")
    assert tab.locator("#run-2 svg .failure").count() == 1


def test_the_report_stands_alone_and_keeps_text_as_text(tab, write):
    show(tab, write("odd.yaml", ODD_NAME))
    assert '<script>document.title = 1</script> & "é"' in tab.inner_text("#run-1 h3")
    assert tab.locator("script, link, [src], a:not([href^='#'])").count() == 0


def test_a_long_run_gives_a_small_chart_that_keeps_a_short_peak(tab, write):
    steps = "{set: {power_key: on}}, {press: start_button}, {wait: 100}, {set: {extra_torque: 280}}, {wait: 20 ms}"
    long = f"machine: {{control.empty_time: 1 h}}\nsteps: [{steps}, {{set: {{extra_torque: 0}}}}, {{wait: 100}}]"
    show(tab, write("long.yaml", long))
    current, trip = (tab.locator(line).evaluate("line => line.getBBox().y") for line in (".motor_current", ".limit"))
    assert current < trip  # y runs downwards
    assert Path("new/report.html").stat().st_size < 50_000


def test_a_recording_does_not_grow_with_the_run():
    simulation = Simulation(load_machine())
    with recording(simulation) as record:
        simulation.advance(200_000)
        simulation.apply(Set({"power_key": True, "estop": True}))
        simulation.advance(10)
        simulation.apply(Set({"power_key": False}))
        simulation.advance(200_000)
    siren = record.of("siren")
    assert len(siren) <= MOST_SLICES
    assert [each.first_ms <= 200_010 <= each.last_ms for each in siren if each.high] == [True]
    assert siren[-1].last_ms == 400_010


def test_what_another_plc_hides_or_cannot_know_never_passes(tab, write):
    files = [
        write("part.yaml", "steps: [{expect: {siren: off, state: running}}]"),
        write("inside.yaml", "covers: [reset]\nsteps: [{expect: {cause: jam}}]"),
        write("own.yaml", "covers: [jam-trip]\nmachine: {control.trip_time: 1}\nsteps: [{expect: {siren: off}}]"),
    ]
    show(tab, *files, "--plc", PROGRAM, "--junit", "out.xml")
    part, inside, own = ElementTree.parse("out.xml").iter("testcase")
    assert properties(part, "not_observed") == ["state"]
    assert "inside the PLC" in inside.find("skipped").get("message")
    assert "control.trip_time" in own.find("skipped").get("message")

    assert tab.inner_text(".tile b") == "Passed in part"
    assert "not observed: state" in tab.inner_text("#run-1 table")
    assert "not observed" in tab.text_content("#run-1 svg")
    assert tab.locator(".matrix td b").all_inner_texts() == ["–", "–"]


def test_the_report_can_be_filed(tab, write):
    named = "project: {name: Line 2, serial_number: SH-0412}\nplc: {identity: M221, program_version: 1.4.2}"
    steps = "{set: {power_key: on}}, {press: start_button}, {wait: 1}, {set: {estop: on}}, {wait: 0.5}"
    show(tab, write("estop.yaml", f"steps: [{steps}]"), "--machine", write("machine.yaml", named))
    found = dict(zip(*(tab.locator(f".facts {part}").all_inner_texts() for part in ("dt", "dd")), strict=True))
    assert [found[fact] for fact in ("Project", "Serial number", "PLC", "Program version")] == [
        "Line 2", "SH-0412", "M221", "1.4.2"
    ]  # fmt: skip
    assert found["SHA-256"] == f"{sha256(Path('machine.yaml').read_bytes()).hexdigest()} machine.yaml"
    times, *_, longest_s = cells(tab.locator("tr", has_text="Emergency stop pressed"))[1:]
    assert (times, 0 < float(longest_s) < 0.05) == ("1", True)


def test_the_reports_tell_of_a_narrowed_choice_and_of_a_machine_with_an_error(tab, write):
    scenario = write("own.yaml", "covers: [tower]\nsteps: [expect: {siren: off}]")
    show(tab, scenario)
    assert tab.locator(".callout").count() == 0
    show(tab, scenario, "--rule", "tower", "-k", "own", "--set", "drive.link_timeout=2s", "--junit", "out.xml")
    choice, error = cautions = tab.locator(".callout").all_inner_texts()
    assert choice.endswith("chosen with --rule tower --name 'own'.")
    assert "dead-plc: drive.link_timeout is 2 s" in error
    assert properties(ElementTree.parse("out.xml").find("testsuite"), "caution") == cautions


def test_each_file_of_a_program_has_its_digest_and_is_not_written_over(passing, write):
    files = write("plc/a/main.st", PROGRAM.read_text("utf-8")), write("plc/b/main.st", "TYPE T : INT; END_TYPE")
    softplc("test", passing, "--plc", "plc", "--junit", "out.xml")
    assert all(sha256(Path(file).read_bytes()).hexdigest() in Path("out.xml").read_text("utf-8") for file in files)
    assert "it is an input" in softplc("test", passing, "--plc", "plc", "--report", files[1]).err


def test_a_program_is_shown_with_its_state_its_variables_and_the_lines_that_never_ran(tab, passing):
    show(tab, passing, "--plc", PROGRAM, "--set", "plc.state_variable=state")
    assert "the program's state: STARTING" in tab.inner_text("#run-1 pre")
    assert "STARTING" in tab.text_content("#run-1 svg")
    assert tab.locator("#run-1 dt:text-matches('starts$') + dd").text_content() == "1"
    never_ran = tab.locator("section", has_text="lines of code").locator("td code").all_inner_texts()
    assert "state := REVERSING;" in never_ran
    assert "starts := starts + 1;" not in never_ran


def test_a_large_test_gives_a_small_report_and_a_calm_terminal(tab, write):
    entries = {f"n{number}": {"steps": [{"expect": {"siren": number == 7}}]} for number in range(60)}
    many = write("many.yaml", json.dumps({"cases": {"each": entries}, "steps": [{"do": "each"}]}))
    out = softplc("test", many, "--report", "report.html").out
    assert ("failed   many: n7" in out, "passed   " in out) == (True, False)
    tab.goto(Path("report.html").resolve().as_uri())
    assert tab.locator("article h3").all_inner_texts() == ["8. many: n7 failed"]
    assert tab.locator(".matrix li").count() == 60
    assert Path("report.html").stat().st_size < 30_000


@pytest.mark.parametrize("points", [[], [(1, 0)], [(-3, 1e-6), (2e6, -2e-6)]])
def test_a_plot_keeps_any_points_inside_its_frame(tab, points):
    tab.set_content(page("Plot", plot([Line("a", points, dots=True)], "x", "y", [Limit("most", 0)])))
    dots = tab.locator("circle").evaluate_all("dots => dots.map(dot => [dot.cx.baseVal.value, dot.cy.baseVal.value])")
    assert len(dots) == len(points)
    assert all(0 < x < 640 and 0 < y < 300 for x, y in dots)
