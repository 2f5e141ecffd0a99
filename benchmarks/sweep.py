"""How a sweep scales with cores and with the number of runs, as a user would run it."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

SCENARIO = """
steps:
  - load: {{material: PET, mass: 15 kg}}
  - set: {{power_key: on, selector: 4}}
  - press: start_button
  - wait: {seconds} s
"""
GRID = ("--vary", "control.trip_current=10,11,12,13", "--vary", "selector=2,4,6,8,10")
POINTS = 20
TIMED_SEEDS = 15
TIMED_S = 600


def sweep(seconds: int, seeds: int, jobs: int) -> tuple[float, float]:
    """Its time from start to end in seconds, and the most memory of any one of its processes in MB."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "shred.yaml").write_text(SCENARIO.format(seconds=seconds), encoding="utf-8")
        options = [*GRID, "--seeds", str(seeds), "--jobs", str(jobs), "--out", "sweep.csv"]
        command = [sys.executable, "-m", "softplc", "sweep", "shred.yaml", *options]
        start_s, peak_bytes = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess, psutil.TimeoutExpired):
                peak_bytes = max(peak_bytes, *(each.memory_info().rss for each in (process, *process.children())))
                process.wait(0.25)
        elapsed_s = time.perf_counter() - start_s
        if not Path(folder, "sweep.html").exists():
            raise RuntimeError("the sweep did not finish")
        return elapsed_s, peak_bytes / 1e6


def measure() -> dict[str, float]:
    one_s, _ = sweep(TIMED_S, TIMED_SEEDS, jobs=1)
    two_s, _ = sweep(TIMED_S, TIMED_SEEDS, jobs=2)
    _, few_mb = sweep(1, seeds=10, jobs=2)
    _, many_mb = sweep(1, seeds=100, jobs=2)
    runs = POINTS * TIMED_SEEDS
    return {
        "sweep of ten-minute runs on one core, runs/s": runs / one_s,
        "sweep of ten-minute runs on two cores, runs/s": runs / two_s,
        "sweep speed-up on two cores, times": one_s / two_s,
        f"largest process in a sweep of {POINTS * 10} runs, MB": few_mb,
        f"largest process in a sweep of {POINTS * 100} runs, MB": many_mb,
    }
