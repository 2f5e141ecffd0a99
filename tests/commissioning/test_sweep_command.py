"""`softplc sweep`, on a process pool and on a real Dask cluster."""

import csv
import json
import os
import signal
import socket
import subprocess
import sys
import tracemalloc
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from threading import Event

import psutil
import pytest
from pytest import approx

from softplc import InputError, Shredder
from softplc.commissioning.sweep import run_sweep
from softplc.commissioning.sweep.grid import Grid, read_axes
from softplc.commissioning.sweep.results import open_results
from softplc.commissioning.sweep.run import measure
from softplc.commissioning.sweep.summary import Summary
from softplc.scenario.pool import Workers
from support.cli import softplc
from support.wires import Program, eventually

SCENARIO = """
name: <i>Shred</i>
seed: 5
machine: {control.trip_time: 1 s, control.reverse_time: 1 s}
steps:
  - load: {material: PES, mass: 5 kg}
  - set: {power_key: on, selector: 4}
  - press: start_button
  - wait: 12 s
  - expect: {reversals: 0}
"""
GRID = ("--vary", "control.trip_current=9,13.5", "--vary", "selector=3,8", "--seeds", 2)
LONG_GRID = ("--vary", "control.trip_current=9,13.5", "--seeds", 20)
PATIENCE_S = 120
posix_only = pytest.mark.skipif(os.name != "posix", reason="signals a process group")


@pytest.fixture(scope="module")
def scenario(tmp_path_factory):
    path = tmp_path_factory.mktemp("sweep") / "shred.yaml"
    path.write_text(SCENARIO, encoding="utf-8")
    return path


@pytest.fixture(autouse=True)
def threads_for_processes(monkeypatch):
    """A process takes longer to start than these runs take to play. The tests that need real ones undo this."""
    monkeypatch.setattr("softplc.scenario.pool.processes", ThreadPoolExecutor)


def swept(scenario, out, *options):
    status, _, err = softplc("sweep", scenario, "--out", out, *options)
    assert status == 0, err
    return out.read_bytes()


@pytest.fixture(scope="module")
def whole(scenario):
    return swept(scenario, scenario.with_name("whole.csv"), *GRID, "--jobs", 1)


@pytest.fixture(scope="module")
def long_whole(scenario):
    return swept(scenario, scenario.with_name("long.csv"), *LONG_GRID, "--jobs", 1)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


def rows(data):
    return list(csv.DictReader(data.decode().splitlines()))


def row_count(out):
    return out.read_bytes().count(b"\n") - 1 if out.exists() else 0


@contextmanager
def under_way(scenario, out, *options):
    """A sweep with a terminal's process group of its own, once it has finished a few runs."""
    command = map(str, [sys.executable, "-m", "softplc", "sweep", scenario, "--out", out, *LONG_GRID, *options])
    with subprocess.Popen(
        list(command), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", start_new_session=True
    ) as process:
        try:
            eventually(lambda: row_count(out) >= 2 or process.poll() is not None, PATIENCE_S)
            yield process
        finally:
            process.kill()


def test_rows_come_in_the_order_of_the_grid(whole):
    found = [(row["control.trip_current"], row["selector"], row["seed"], row["passed"]) for row in rows(whole)]
    assert found == [
        (trip, selector, seed, passed)
        for trip, passed in (("9", "0"), ("13.5", "1"))
        for selector in "38"
        for seed in "56"
    ]
    assert rows(whole)[0]["failure"].startswith("step 5: reversals")


def test_a_row_is_what_the_machine_does_with_those_settings(whole):
    shredder = Shredder(settings={"control.trip_current": 13.5}, seed=6)
    shredder.load("PES", 5)
    shredder.set(power_key=True, selector=8)
    shredder.press("start_button")
    shredder.wait(12)
    tags, row = shredder.tags, rows(whole)[-1]
    assert float(row["throughput_kg_h"]) == approx(tags.output_kg / shredder.time * 3600, abs=0.001)
    assert float(row["energy_wh_kg"]) == approx(tags.energy_kwh / tags.output_kg * 1000, abs=0.001)
    assert float(row["peak_heat_pct"]) == approx(tags.motor_thermal, abs=0.001)
    assert tags.motor_torque < float(row["peak_motor_torque_nm"]) < 67
    assert (row["reversals"], row["cause"], row["state"]) == ("0", "none", "running")


def test_the_file_is_the_same_however_the_work_is_split(scenario, out, whole, monkeypatch):
    monkeypatch.undo()
    assert swept(scenario, out, *GRID, "--jobs", 3) == whole


def test_the_page_says_which_settings_are_best(scenario, whole):
    html = scenario.with_name("whole.html").read_text(encoding="utf-8")
    assert "Best: control.trip_current=13.5, selector=8" in html
    assert "&lt;i&gt;Shred" in html
    assert "8: 253 rpm" in html
    assert html.count("failed 2/2") == 2
    assert html.count("<svg") == 5


def test_each_polymer_gets_its_own_answer(scenario, out):
    options = ("--vary", "material=pp,PAI", "--vary", "gearbox=NP045S-5", "--jobs", 1)
    _, said, _ = softplc("sweep", scenario, "--out", out, *options)
    assert "Best for PP: gearbox=NP045S-5" in said
    assert "Nothing is acceptable for PAI" in said


def test_settings_that_the_review_calls_an_error_are_never_the_best(scenario, out):
    _, said, _ = softplc("sweep", scenario, "--out", out, "--vary", "control.rundown_time=1,5", "--jobs", 1)
    assert [row["passed"] for row in rows(out.read_bytes())] == ["1", "1"]
    assert "Best: control.rundown_time=5 " in said
    assert "run-down error" in out.with_suffix(".html").read_text(encoding="utf-8")


def test_a_run_that_cannot_go_on_is_a_failed_row(out):
    scenario = out.with_name("overfill.yaml")
    scenario.write_text(SCENARIO + "  - load: {material: PES, mass: 24 kg}", encoding="utf-8")
    (row,) = rows(swept(scenario, out, "--jobs", 1))
    assert row["passed"] == "0"
    assert row["failure"].startswith("step 6: 24 kg of PES is more than the hopper holds")


@pytest.mark.parametrize(
    "damage",
    [
        lambda lines: [lines[0][:9]],
        lambda lines: [lines[0].partition(b",")[2]],
        lambda lines: [*lines[:7], lines[7][:-3]],
        lambda lines: lines[:3] + lines[4:],
        lambda lines: lines[:1] + lines[:0:-1] + lines[1:2],
    ],
    ids=["half a header", "another sweep that never began", "half a row", "a row deleted", "sorted, with a row twice"],
)
def test_resuming_mends_the_file(scenario, out, whole, damage):
    out.write_bytes(b"".join(damage(whole.splitlines(keepends=True))))
    assert swept(scenario, out, *GRID, "--jobs", 1) == whole


def test_finished_runs_are_not_played_again(scenario, out, whole):
    lines = whole.replace(b",none,", b",kept,").splitlines(keepends=True)
    out.write_bytes(b"".join(lines[:3] + lines[5:]))
    assert [row["cause"] for row in rows(swept(scenario, out, *GRID))] == ["kept"] * 2 + ["none"] * 2 + ["kept"] * 4


def test_a_comment_or_a_move_does_not_make_another_scenario(out, whole):
    moved = out.with_name("moved.yaml")
    moved.write_text(f"# A note\n{SCENARIO}", encoding="utf-8")
    out.write_bytes(whole)
    assert swept(moved, out, *GRID) == whole


@pytest.mark.parametrize(
    ("text", "options", "edit", "complaint"),
    [
        (SCENARIO.replace("12 s", "13 s"), GRID, (b"", b""), "another scenario"),
        (SCENARIO.replace("trip_time: 1", "trip_time: 2"), GRID, (b"", b""), "another machine"),
        (SCENARIO, (*GRID, "--set", "plant.teeth=5"), (b"", b""), "another machine"),
        (SCENARIO, (*GRID[:-1], 3), (b"", b""), "other --vary values or --seeds"),
        (SCENARIO, GRID[2:], (b"", b""), "other --vary values or --seeds"),
        (SCENARIO, GRID, (b"seed,", b"price,"), "holds something else"),
        (SCENARIO, GRID, (b",v2-", b",v3-"), "needs a newer softplc"),
        (SCENARIO, GRID, (b"13.5,3,5,1,", b"13.5,3,5,\xff,"), "out.csv:6: this row is damaged"),
    ],
    ids=["steps", "own settings", "--set", "seeds", "axes", "foreign", "newer", "damaged"],
)
def test_runs_are_never_mixed(out, whole, text, options, edit, complaint):
    scenario, before = out.with_name("other.yaml"), whole.replace(*edit)[:-20]
    scenario.write_text(text, encoding="utf-8")
    out.write_bytes(before)
    status, _, err = softplc("sweep", scenario, "--out", out, *options)
    assert (status, out.read_bytes()) == (2, before)
    assert complaint in err


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--vary selector", "expected KEY=A,B,C"),
        ("--vary control.trip_curent=9", "did you mean 'control.trip_current'"),
        ("--vary selector=3,11", "out of range"),
        ("--vary selector=3,", "the value is missing"),
        ("--vary control.trip_time=1,1000ms", "given twice"),
        ("--vary selector=3 --vary Selector=4", "varied twice"),
        ("--vary conveyor_rate=50", "no step"),
        ("--vary review.altitude=0,9", "changes no run"),
        ("--vary plant.teeth=5 --set plant.teeth=6", "also given by --set"),
        ("--vary control.jog_rpm=70,60", "(with control.jog_rpm=60)"),
        ("--vary plant.hopper_volume=60,5", "more than the hopper holds"),
        ("--jobs 2 --scheduler anywhere", "not both"),
    ],
)
def test_a_bad_grid_is_refused_before_anything_runs(scenario, out, options, complaint):
    status, _, err = softplc("sweep", scenario, "--out", out, *options.split())
    assert (status, out.exists()) == (2, False)
    assert complaint in err


def test_lists_are_values_and_formulas_are_text(scenario, out):
    speeds = [str([rpm] * 10) for rpm in (90, 100)]
    options = ("--vary", f"control.selector_rpm={','.join(speeds)}", "--vary", "gearbox.note==1+1", "--jobs", 1)
    first = swept(scenario, out, *options)
    assert [(row["control.selector_rpm"], row["gearbox.note"]) for row in rows(first)] == [
        (speed, "'=1+1") for speed in speeds
    ]
    assert swept(scenario, out, *options) == first


@posix_only
def test_ctrl_c_keeps_every_finished_run_and_the_same_command_resumes(scenario, out, long_whole):
    with under_way(scenario, out, "--jobs", 2) as process:
        os.killpg(process.pid, signal.SIGINT)
        said, _ = process.communicate(timeout=PATIENCE_S)
    assert process.returncode == 130, said
    assert f"Stopped with {row_count(out)} of 40 runs" in said
    assert "Traceback" not in said
    assert swept(scenario, out, *LONG_GRID) == long_whole


def test_a_killed_sweep_leaves_no_workers_behind(scenario, out):
    with under_way(scenario, out, "--jobs", 1) as process:
        assert psutil.Process(process.pid).children()
        process.kill()
        process.communicate(timeout=PATIENCE_S)  # the workers share its output, which ends when the last one does


def test_a_killed_worker_is_an_error_not_a_hang(scenario, out):
    with under_way(scenario, out, "--jobs", 1) as process:
        next(each for each in psutil.Process(process.pid).children() if "spawn_main" in str(each.cmdline())).kill()
        said, _ = process.communicate(timeout=PATIENCE_S)
    assert process.returncode == 2
    assert "error: lost the workers" in said


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_file(scenario, out, long_whole, tmp_path):
    def dask(part, *options):
        local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        program = Program(sys.executable, "-m", f"distributed.cli.dask_{part}", *local, *options, cwd=tmp_path)
        return stack.enter_context(program)

    def said(program, text):
        eventually(lambda: text in program.output, PATIENCE_S, lambda: program.output)

    with ExitStack() as stack:
        scheduler = dask("scheduler", "--port", 0, "--scheduler-file", "where.json")
        options = ("--scheduler-file", "where.json", "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path)
        workers = [dask("worker", *options), dask("worker", *options)]
        for worker in workers:
            said(worker, "Registered to")
        address = json.loads((tmp_path / "where.json").read_text(encoding="utf-8"))["address"]
        with under_way(scenario, out, "--scheduler", address) as process:
            workers[0].process.kill()
            assert row_count(out) < 40
            output, _ = process.communicate(timeout=PATIENCE_S)
        said(scheduler, "Remove worker")
        shifts = softplc("test", "--random", 2, "--scheduler", address)  # a cluster is slow to start, so it serves both
        eventually(lambda: scheduler.output.count("Receive client connection") == 2, PATIENCE_S)
    assert (shifts.status, "2 passed" in shifts.out) == (0, True), shifts
    assert process.returncode == 0, output
    assert out.read_bytes() == long_whole


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--jobs", 2], "go with --random"),
        (["--random", 1, "--jobs", 2, "--scheduler", "tcp://127.0.0.1"], "not both"),
        (["--random", 1, "--trace", "traces", "--scheduler", "tcp://127.0.0.1"], "left on the workers"),
    ],
)
def test_workers_that_a_test_cannot_use_are_refused(options, reason):
    status, _, err = softplc("test", *options)
    assert (status, reason in err) == (2, True)


def test_a_scheduler_address_that_makes_no_sense_is_refused(scenario, out):
    status, _, err = softplc("sweep", scenario, "--out", out, "--scheduler", "tcp://127.0.0.1")
    assert status == 2
    assert "missing port" in err


def test_a_port_that_is_no_scheduler_is_refused(scenario, out, monkeypatch):
    monkeypatch.setattr("softplc.scenario.pool._CONNECT_TIMEOUT_S", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        status, _, err = softplc("sweep", scenario, "--out", out, "--scheduler", f"127.0.0.1:{silent.getsockname()[1]}")
    assert status == 2
    assert "no answer" in err


class Instant(Executor):
    """Gives one outcome for every run, but never finishes those with a seed in `stuck`."""

    def __init__(self, outcome, stuck=()):
        self.outcome, self.stuck = outcome, stuck

    def submit(self, function, version, work, scenario, *_):
        future = Future()
        if scenario.seed not in self.stuck:
            future.set_result(self.outcome)
        return future


def test_runs_that_finish_out_of_turn_survive_a_stop(scenario, out):
    grid, ending = Grid(scenario, (), 100, {}, {}), Event()
    with open_results(out, grid) as results:
        run_sweep(grid, results, Workers(Instant(measure(grid.base), stuck=[6]), 4, ()), ending, ending.set)
    assert [row["seed"] for row in rows(out.read_bytes())] == ["5", "7", "8"]


def test_two_sweeps_cannot_share_a_file(scenario, out):
    grid = Grid(scenario, (), 2, {}, {})
    outcome = measure(grid.base)
    with pytest.raises(InputError, match="another program"), open_results(out, grid) as first:
        with open_results(out, grid) as second:
            second.add(0, outcome)
        first.add(0, outcome)
    assert row_count(out) == 1


def test_memory_does_not_grow_with_the_number_of_runs(scenario, tmp_path):
    def peak_bytes(seeds):
        grid = Grid(scenario, read_axes(["selector=3,8"]), seeds, {}, {})
        workers = Workers(Instant(measure(grid.base)), 64, ())
        tracemalloc.start()
        with open_results(tmp_path / f"{seeds}.csv", grid) as results:
            run_sweep(grid, results, workers, Event(), lambda: None)
        with open_results(tmp_path / f"{seeds}.csv", grid) as results:
            assert Summary(grid, results.outcomes()).whole.runs == 2 * seeds
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    assert peak_bytes(2000) < peak_bytes(100) + 50_000


JAMS = "steps: [{set: {power_key: on}}, {press: start_button}, {inject: hard_jam}, {wait: 9}%s]"


@pytest.mark.parametrize(("ending", "passed"), [("", "0"), (", {expect: {state: emergency}}", "1")])
def test_a_run_that_ends_in_emergency_is_no_plain_pass(out, ending, passed):
    scenario = out.with_name("jams.yaml")
    scenario.write_text(JAMS % ending, encoding="utf-8")
    _, said, _ = softplc("sweep", scenario, "--out", out, "--jobs", 1)
    assert "0 of 1 runs passed; 1 ended in emergency." in said
    assert rows(out.read_bytes())[0]["passed"] == passed


def test_steps_follow_each_points_machine(out):
    scenario = out.with_name("follows.yaml")
    skip = "skip: {if: control.trip_time > 2.5 s, because: too long}"
    scenario.write_text(f"{skip}\nsteps: [wait: control.trip_time]", encoding="utf-8")
    grid = Grid(scenario, read_axes(["control.trip_time=3,1,2"]), 1, {}, {})
    outcomes = [measure(grid.scenario(number)) for number in range(3)]
    assert [(each.failure, each.duration_s) for each in outcomes] == [("skipped: too long", 0), ("", 1), ("", 2)]
    scenario.write_text("steps: [wait: 5]", encoding="utf-8")
    with pytest.raises(InputError, match="changed while the sweep ran"):
        grid.scenario(1)


def test_a_program_can_be_swept_but_not_over_what_it_would_have_to_know(out, monkeypatch):
    monkeypatch.undo()
    scenario, program = out.with_name("jams.yaml"), Path(__file__).parents[1] / "iec" / "shredder.st"
    scenario.write_text(JAMS % "", encoding="utf-8")
    (row,) = rows(swept(scenario, out, "--plc", program, "--jobs", 1))
    assert (row["reversals"], row["cause"]) == ("1", "")
    assert "another program" in softplc("sweep", scenario, "--out", out).err
    assert (
        "have to know"
        in softplc("sweep", scenario, "--out", out, "--plc", program, "--vary", "control.trip_time=1").err
    )
