"""The soft-PLC's trace of a machine."""

import csv

from softplc.machine import load_machine
from softplc.runtime.trace import PlcTrace
from softplc.simulation import Inject, Press, Set, Simulation


def record(folder, most_bytes, run_ms):
    simulation = Simulation(load_machine())
    with PlcTrace(folder, most_bytes) as trace:
        simulation.observers.append(lambda: trace.note(simulation.loop.plc.controller))
        for command in (Set({"power_key": True}), Press("start_button")):
            simulation.perform(command)
        simulation.advance(run_ms)
        simulation.perform(Inject("drive_link_loss"))
        simulation.advance(1000)
    files = sorted(folder.glob("trace-*.csv"))
    return files, [row for path in files for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())]


def test_it_has_every_change_and_leaves_a_silent_device_empty(tmp_path):
    _, rows = record(tmp_path, 10**6, 3000)
    assert list(dict.fromkeys(row["state"] for row in rows)) == ["ready", "starting", "running", "emergency"]
    assert any(row["start_button"] == "1" for row in rows)
    assert any((row["drive_hz"], row["motor_current"]) == ("15.1", "5.6") for row in rows)
    assert (rows[-1]["cause"], rows[-1]["drive_link"], rows[-1]["motor_current"]) == ("drive_link", "0", "")


def test_it_keeps_the_newest_within_its_size_and_touches_nothing_else(tmp_path):
    (tmp_path / "trace-notes.csv.txt").write_text("mine", encoding="utf-8")
    for _ in range(2):
        files, rows = record(tmp_path, 12_000, 9000)
        assert 9000 < sum(path.stat().st_size for path in files) <= 12_000
        assert rows[-1]["cause"] == "drive_link"
    assert int(files[0].stem[-6:]) > 10
    assert (tmp_path / "trace-notes.csv.txt").exists()


def test_a_failing_disk_ends_the_trace_and_nothing_else(tmp_path, caplog):
    simulation, folder = Simulation(load_machine()), tmp_path / "gone"
    trace = PlcTrace(folder, 10**6)
    folder.rmdir()
    with trace:
        trace.note(simulation.loop.plc.controller)
    assert "the trace has ended, and the machine runs on" in caplog.text
