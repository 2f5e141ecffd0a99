import pytest
from pytest import approx

from support.bench_drive import BenchDrive

PATHS = {
    "switch_on_disabled": [],
    "ready_to_switch_on": [0x06],
    "switched_on": [0x06, 0x07],
    "operation_enabled": [0x06, 0x07, 0x0F],
    "quick_stop_active": [0x06, 0x0F, 0x02],
}
DISABLED, READY, ON, ENABLED, QUICK = PATHS
# From each state, where 0x00, 0x02, 0x06, 0x07 and 0x0F lead.
CHART = {
    DISABLED: [DISABLED, DISABLED, READY, DISABLED, DISABLED],
    READY: [DISABLED, DISABLED, READY, ON, ENABLED],
    ON: [DISABLED, DISABLED, READY, ON, ENABLED],
    ENABLED: [DISABLED, QUICK, READY, ON, ENABLED],
    QUICK: [DISABLED, QUICK, QUICK, QUICK, QUICK],
}


@pytest.mark.parametrize("start", CHART)
def test_the_state_chart_at_level_3(start):
    def after(word):
        bench = BenchDrive(commissioned=True)
        for each in (*PATHS[start], word):
            bench.write(CMD=each)
        return bench.state

    assert [after(word) for word in (0x00, 0x02, 0x06, 0x07, 0x0F)] == CHART[start]


def test_the_manuals_status_words():
    bench = BenchDrive()
    seen = [bench["ETA"]]
    for words, seconds in [
        ({"LFr": 500, "CMD": 0x000F}, 1),
        ({}, 3),
        ({"CMD": 0x080F}, 4),
        ({}, 3),
        ({"CMD": 0x100F}, 4),
    ]:
        bench.write(**words)
        bench.wait(seconds)
        seen.append(bench["ETA"])
    assert seen == [0x0627, 0x0227, 0x0627, 0x8227, 0x8627, 0x0627]


@pytest.mark.parametrize("level", [0, 1])
def test_below_level_3_a_lone_enable_starts_it(level):
    bench = BenchDrive()
    bench.write(LAC=level, CMI=2)
    bench.power_cycle()
    bench.write(LFr=250)
    bench.wait(1)
    assert bench.hz == 0
    bench.write(CMD=0x000F)
    bench.wait(2)
    assert (bench.hz, bench["RFRD"]) == (25, 750)


def test_at_level_3_the_bus_is_ignored_until_it_is_the_source():
    bench = BenchDrive()
    bench.write(LAC=2)
    bench.run()
    assert bench.hz == 0
    bench.write(Fr1=164)
    bench.run()
    assert bench.hz == 50


def test_a_configuration_write_locks_it():
    bench = BenchDrive(commissioned=True)
    bench.run(hz=0)
    bench.write(Stt=1)
    bench.write(CMD=0x000F)
    assert bench.state == DISABLED


def test_ramps_are_timed_to_the_motors_frequency_not_to_hsp():
    bench = BenchDrive()
    bench.write(HSP=250, ACC=40, dEC=60)
    bench.run(hz=50, seconds=0)
    assert bench.seconds_until(lambda: bench["ETA"] & 0x0400) == approx(2, abs=0.02)
    assert bench["ETA"] & 0x0800
    bench.write(CMD=0x100F)
    assert bench.seconds_until(lambda: bench.hz == 0) == approx(3, abs=0.02)


@pytest.mark.parametrize(
    ("setup", "word", "seconds", "state"),
    [
        ({}, 0x100F, 3, ENABLED),
        ({"Stt": 1}, 0x100F, 0.75, ENABLED),
        ({"Stt": 2}, 0x100F, 0, ENABLED),
        ({"Stt": 3}, 0x100F, 0, ENABLED),
        ({"dCF": 2}, 0x400F, 1.5, ENABLED),
        ({"CMI": 1 << 4}, 0x100F, 5, ENABLED),
        ({"Inr": 0, "dEC": 200}, 0x100F, 2, ENABLED),
        ({}, 0x0002, 0.75, QUICK),
        ({}, 0x0007, 0, ON),
        ({}, 0x0000, 0, DISABLED),
    ],
    ids=str,
)
def test_each_kind_of_stop(setup, word, seconds, state):
    bench = BenchDrive()
    bench.write(**setup)
    bench.run(seconds=6)
    bench.write(CMD=word)
    assert bench.seconds_until(lambda: bench.hz == 0) == approx(seconds, abs=0.03)
    assert bench.state == state


def test_a_freewheeling_motor_turns_on_while_the_drive_reads_zero():
    bench = BenchDrive()
    bench.run()
    bench.write(CMD=0)
    bench.wait(1)
    assert (bench["RFRD"], bench["LCr"]) == (0, 0)
    assert bench.rig.drivetrain.speed_rad_s > 100


def test_at_level_3_bits_13_and_14_do_nothing_until_assigned():
    bench = BenchDrive(commissioned=True)
    bench.run()
    bench.write(CMD=0x600F)
    bench.wait(1)
    assert bench.hz == 50
    bench.write(CMD=0)
    bench.write(dCI=173)
    bench.run()
    bench.write(CMD=0x200F)
    bench.wait(2)
    assert (bench.hz, bench["LCr"], bench["ETI"] & 0x20) == (0, 100, 0x20)


def test_the_factory_injects_dc_for_half_a_second_after_a_stop():
    bench = BenchDrive()
    bench.run(hz=10)
    bench.write(CMD=0x100F)
    bench.seconds_until(lambda: bench["ETI"] & 0x20)
    assert bench["LCr"] == 100
    assert bench.seconds_until(lambda: bench["LCr"] == 0) == approx(0.5, abs=0.02)


@pytest.mark.parametrize(("reference", "word", "hz"), [(-200, 0x000F, -20), (200, 0x080F, -20), (-200, 0x080F, 20)])
def test_direction_is_the_references_sign_flipped_by_bit_11(reference, word, hz):
    bench = BenchDrive()
    bench.write(LFr=reference, CMD=word)
    bench.wait(2)
    assert (bench.hz, bench["FrH"]) == (hz, 200)


def test_the_last_reference_written_wins_in_whichever_unit():
    bench = BenchDrive()
    bench.run()
    bench.write(LFRD=600)
    assert bench["FrH"] == 200
    bench.write(CMI=1 << 9, LFr=1638)
    assert bench["FrH"] == 300


def test_a_ramp_too_steep_to_brake_is_stretched_or_trips():
    def stop_hard(stretch):
        bench = BenchDrive()
        bench.write(brA=stretch, dEC=1)
        bench.run()
        bench.write(CMD=0x100F)
        return bench.seconds_until(lambda: bench.hz == 0), bench["LFt"]

    assert stop_hard(1) == (approx(0.046 * 157 / (0.32 * 36), abs=0.03), 0)
    assert stop_hard(0) == (approx(0, abs=0.03), 18)


def test_the_current_limit_holds_the_ramp_back():
    bench = BenchDrive()
    bench.write(ACC=1, CLI=80)
    bench.run(seconds=0.1)
    assert (bench["LCr"], bench["ETI"] & 0x0800) == (80, 0x0800)
    assert bench.hz < 25
