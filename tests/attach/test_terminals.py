"""`drive.wiring: terminals`."""

from collections import Counter

import pytest

from softplc.iec import read_program
from softplc.links.client import connect
from softplc.links.urls import parse_link
from softplc.machine import load_machine
from softplc.machine.io_points import Table
from softplc.runtime.served import ServedPlant
from softplc.scenario.suite import read_suite
from softplc.simulation import Clear, Inject, Simulation
from support.attach_peers import ROOT, SOFT_JAM, TERMINALS
from support.cli import softplc
from support.wires import ANY_PORT

EXAMPLE = ROOT / "scenarios" / "programs" / "terminals.st"
REASONS_TO_SKIP = "which a drive wired by terminals lacks", "which your PLC would have to know", "it needs remote_"


def played(program, names=None, settings=()):
    suite = read_suite(
        [ROOT / "scenarios" / f"{name}.yaml" for name in names or ()], None, [TERMINALS, *settings], None
    )
    suite.use_program(read_program(program))
    return list(suite.play()), suite.coverage()


def test_the_example_passes_the_bundled_suite():
    runs, coverage = played(EXAMPLE)
    assert [run.reason for run in runs if run.verdict not in ("passed", "skipped")] == []
    assert [
        run.skipped for run in runs if run.skipped and not any(each in run.skipped for each in REASONS_TO_SKIP)
    ] == []
    assert Counter(run.verdict for run in runs)["passed"] > 0.8 * len(runs)
    assert coverage.tested == list(coverage.rules)


@pytest.mark.parametrize(
    ("rule", "right", "wrong"),
    [
        ("direction-change", "driven), PT := T#500ms", "driven), PT := T#50ms"),
        ("jam-trip", "699.3", "1398.6"),
        ("speed", "33.333", "40"),
    ],
)
def test_the_monitors_judge_what_the_terminals_say(tmp_path, rule, right, wrong):
    program = tmp_path / "wrong.st"
    program.write_text(EXAMPLE.read_text(encoding="utf-8").replace(right, wrong), encoding="utf-8")
    runs, _ = played(program, ["soft-jam"])
    assert rule in runs[0].broken


def test_it_runs_an_altivar_320_too():
    runs, _ = played(EXAMPLE, ["soft-jam", "reset-causes-together"], ["drive.model=ATV320"])
    assert {run.verdict for run in runs} == {"passed"}


def test_a_modbus_master_finds_the_terminals_on_the_io_module():
    counts = "io.drive_reference.high=27648", "io.drive_current.kind=4-20mA", "io.watchdog_time=5s"
    simulation, anywhere = Simulation(load_machine(None, [TERMINALS, *counts]), external_plc=True), parse_link(ANY_PORT)
    with ServedPlant(simulation, anywhere, anywhere) as served, connect(served.io) as io:

        def after(duration_ms):
            """Healthy, running, and the current in A."""
            with served.lock:
                simulation.advance(duration_ms)
            [current] = io.read_table(Table.INPUT, range(2, 3))
            return *io.read_table(Table.DISCRETE, range(16, 18)), (current - 4000) / 16_000 * 28.6

        io.write_one(Table.HOLDING, 0, 13_824)
        io.write_many(Table.COIL, 4, [1, 0, 0, 0, 0, 1])
        assert after(2000) == (True, True, pytest.approx(simulation.tags.motor_current, abs=0.05))
        assert (simulation.tags.drive_hz, simulation.tags.motor_current > 1) == (pytest.approx(-25, abs=0.2), True)
        assert after(5000) == (True, False, 0)  # the watchdog has dropped them
        simulation.apply(Inject("mains_phase_loss"))
        io.write_one(Table.COIL, 10, 1)
        assert not after(20)[0]
        simulation.apply(Clear("mains_phase_loss"))
        assert not after(20)[0]  # a reset that is held is no reset
        for closed in (0, 1):
            io.write_one(Table.COIL, 10, closed)
            assert after(20)[0] == closed


@pytest.mark.parametrize("command", [("test", SOFT_JAM), ("up", "--port", 0)])
def test_our_own_controller_refuses_it(command, monkeypatch):
    monkeypatch.setattr("softplc.runtime.process._write", lambda records: None)  # there is no real stderr
    outcome = softplc(*command, "--set", TERMINALS)
    assert (outcome.status, "our own controller cannot work a drive with drive.wiring" in outcome.err) == (2, True)


def test_check_gives_the_scales_and_judges_no_link_to_the_drive():
    outcome = softplc("check", "--set", TERMINALS, "--set", "drive.link_timeout=5s", "--set", "drive.baud=4800")
    assert (outcome.status, "the trip current of 13.65 A reads 9545" in " ".join(outcome.out.split())) == (0, True)


@pytest.mark.parametrize(
    ("setting", "finding"),
    [("io.watchdog_time=2s", "dead-plc"), ("io.drive_forward.invert=on", "broken-wire")],
)
def test_check_knows_what_would_leave_it_running(setting, finding):
    assert f"error {finding}" in softplc("check", "--set", TERMINALS, "--set", setting).out
