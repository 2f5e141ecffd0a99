import pytest

from softplc.runtime import pacing


@pytest.fixture
def clock(monkeypatch):
    """Its sleeps all overrun by 1 ms."""

    class Clock:
        ms = 0.0

        def sleep(self, duration_s):
            self.ms += duration_s * 1000 + 1

    fake = Clock()
    monkeypatch.setattr(pacing, "clock_s", lambda: fake.ms / 1000)
    monkeypatch.setattr(pacing, "time", fake)
    return fake


def test_scans_do_not_drift(clock):
    scans = pacing.ScanClock(10)
    assert [scans.wait() for _ in range(1000)][-1] == 10_000
    assert clock.ms == pytest.approx(10_001)
    assert (scans.lateness.percentile_ms(99), scans.missed) == (1, 0)


def test_missed_scans_are_skipped_and_counted(clock):
    scans = pacing.ScanClock(10)
    scans.wait()
    clock.ms += 43
    assert [scans.wait(), scans.wait()] == [50, 60]
    assert (scans.missed, scans.lateness.percentile_ms(50), scans.lateness.percentile_ms(99)) == (3, 1, 35)


def woken_at(clock, pacer, steps):
    return [pacer.wait_for(step) or round(clock.ms) for step in steps]


def test_a_simulation_makes_up_lost_time_gently(clock):
    pacer = pacing.Pacer()
    clock.ms += 24
    assert woken_at(clock, pacer, range(10, 80, 10)) == [25, 31, 37, 43, 51, 61, 71]


def test_a_simulation_does_not_make_up_for_a_computer_that_slept(clock):
    pacer = pacing.Pacer()
    clock.ms += 60_000
    assert woken_at(clock, pacer, [10, 20, 30]) == [60_001, 60_012, 60_022]
