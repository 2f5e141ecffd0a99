import math

import pytest
from pytest import approx

from softplc import Shredder
from softplc.altivar import DriveCommand, DriveMaster, faults
from softplc.altivar.heat import Heat
from softplc.machine import load_machine
from support.bench_drive import BenchDrive


def reset(bench):
    bench.write(CMD=0x0000)
    bench.write(CMD=0x0080)


def test_silence_trips_it_after_tto_and_not_before():
    bench = BenchDrive(commissioned=True)
    bench.run()
    bench.wait(0.49, polling=False)
    assert bench.state == "operation_enabled"
    bench.wait(0.5, polling=False)
    assert (bench.state, bench["LFt"], bench["ERRD"], bench.hz) == ("fault", 5, 0x7510, 0)


def test_a_master_that_only_reads_is_not_supervised():
    bench = BenchDrive(commissioned=True)
    bench.wait(1)
    bench.wait(5, polling=False)
    assert bench["LFt"] == 0


@pytest.mark.parametrize(
    ("setup", "state"),
    [({"SLL": 0}, "operation_enabled"), ({"CMI": 1 << 14}, "operation_enabled"), ({"SLL": 6}, "fault_reaction")],
)
def test_the_reaction_to_silence_is_a_setting(setup, state):
    bench = BenchDrive(commissioned=True)
    bench.write(**setup)
    bench.run()
    bench.wait(1, polling=False)
    assert bench.state == state
    assert bench.hz > 25


def test_reset_needs_a_rising_edge_after_the_cause_is_gone():
    bench = BenchDrive(commissioned=True)
    bench.write(CMI=1 << 3)
    reset(bench)
    assert (bench.state, bench["ETI"] & 4) == ("fault", 0)
    bench.write(CMI=0, CMD=0x0080)
    assert (bench.state, bench["ETI"] & 4) == ("fault", 4)
    reset(bench)
    assert (bench.state, bench["ERRD"], bench["LFt"]) == ("switch_on_disabled", 0, 8)


def test_an_earth_fault_needs_a_power_cycle():
    bench = BenchDrive(commissioned=True)
    bench.drive.set_cause(faults.EARTH_FAULT, True)
    bench.power_cycle()
    bench.drive.set_cause(faults.EARTH_FAULT, False)
    reset(bench)
    assert (bench.state, bench["DP1"], bench["DP2"]) == ("fault", 55, 32)
    bench.power_cycle()
    assert (bench.state, bench["LFt"]) == ("switch_on_disabled", 55)


def test_the_history_keeps_four_faults_with_the_status_they_interrupted():
    bench = BenchDrive(commissioned=True)
    for cause in (
        faults.DRIVE_HOT,
        faults.MAINS_PHASE_LOST,
        faults.DRIVE_HOT,
        faults.MAINS_PHASE_LOST,
        faults.EXTERNAL,
    ):
        bench.run()
        bench.drive.set_cause(cause, True)
        bench.wait(2)
        bench.drive.set_cause(cause, False)
        reset(bench)
    bench.power_cycle()
    assert bench.drive.read(7201, 4) == [8, 21, 16, 21]
    assert bench["EP1"] == 0x0627


def test_contradictions_made_with_the_checks_off_are_a_fault_until_corrected():
    bench = BenchDrive(commissioned=True)
    bench.write(CMI=1 << 15, LSP=550)
    bench.write(CMI=0)
    assert (bench.state, bench["LFt"]) == ("fault", 4)
    bench.write(LSP=0)
    assert bench.state == "switch_on_disabled"


def test_the_motor_trips_at_118_percent_when_the_i2t_curve_says_so():
    bench = BenchDrive(commissioned=True)
    bench.write(ItH=29)
    bench.run(seconds=0)
    expected_s = -300 * math.log(1 - 1.18 / (5.33 / 2.9) ** 2)  # 5.33 A idling at 50 Hz
    assert bench.seconds_until(lambda: bench.state == "fault") == approx(expected_s, rel=0.03)
    reset(bench)
    assert (bench.state, bench["LFt"], bench["tHr"]) == ("fault", 17, 118)
    assert bench.seconds_until(lambda: bench["ETI"] & 4) == approx(300 * math.log(1.18), rel=0.02)


def test_a_slow_motor_bears_less_current():
    def settled_pct(hz):
        heat = Heat(load_machine().drive)
        for _ in range(5000):
            heat.step(1000, 10.5**2, hz, 10.5)
        return heat.motor_pct

    assert [settled_pct(hz) for hz in (0, 25, 50)] == approx([100 / 0.7**2, 100, 100], rel=0.001)


def test_a_jam_holds_the_current_limit_until_the_motor_overheats():
    shredder = Shredder(settings={"control.trip_time": "10 min", "control.empty_time": "1 h"})
    shredder.inject("hard_jam")
    shredder.set(power_key=True)
    shredder.press("start_button")
    shredder.wait(30)
    assert (shredder.tags.motor_current, shredder.tags.cutter_rpm) == (approx(16.8), 0)
    assert shredder.tags.drive_hz < 3
    shredder.wait_until(state="emergency", within=120)
    assert shredder.tags.drive_fault == "OLF"


def problems(bench, exchanges=20):
    master = DriveMaster(bench.drive.machine)
    return [master.exchange(bench.drive, DriveCommand(), 50 * count).problems for count in range(exchanges)]


def test_the_master_vouches_for_nothing_until_it_has_read_every_vital_parameter():
    found = problems(BenchDrive(commissioned=True))
    assert (found[0], found[-1]) == (None, ())


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ({"CLI": 136}, "CLI"),
        ({"SLL": 0}, "SLL"),
        ({"SLL": 6}, "SLL"),
        ({"CMI": 1 << 14}, "CMI bit 14"),
        ({"CMI": 1 << 9}, "CMI bit 9"),
        ({"ttO": 10}, "ttO"),
        ({"Fr1": 1}, "Fr1"),
        ({"CHCF": 2}, "Cd1"),
        ({"Stt": 2}, "Stt"),
        ({"Atr": 1}, "Atr"),
        ({"PS2": 131}, "PS2"),
        ({"LSP": 200}, "LSP"),
    ],
    ids=str,
)
def test_the_master_names_a_parameter_that_defeats_a_rule(words, named):
    bench = BenchDrive(commissioned=True)
    bench.write(**words)
    (problem,) = problems(bench)[-1]
    assert named in problem
