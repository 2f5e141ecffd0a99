"""Time and peak memory of `softplc test` over a long shift, with and without a trace, and its time to start."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil

SOFTPLC = (sys.executable, "-m", "softplc")
SHIFT = """
steps:
  - load: {{material: PP, mass: 10 kg}}
  - set: {{power_key: on, line_mode: on, conveyor_rate: 200, selector: 4}}
  - press: start_button
  - wait: {hours} h
  - expect: {{state: running, output_kg: {{min: {least_kg}}}}}
"""
ROUNDS = 3
SHIFT_ROUNDS = 5


def run(*arguments: str, folder: str | None = None) -> tuple[float, float]:
    """Seconds from start to end, and the most memory seen, in MB."""
    start_s, peak_bytes = time.perf_counter(), 0
    process = psutil.Popen([*SOFTPLC, *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak_bytes = max(peak_bytes, process.memory_info().rss)
        time.sleep(0.005)
    if process.returncode:
        raise RuntimeError(f"softplc {' '.join(arguments)} failed")
    return time.perf_counter() - start_s, peak_bytes / 1e6


def shift(hours: int, *options: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "shift.yaml").write_text(SHIFT.format(hours=hours, least_kg=45 * hours), encoding="utf-8")
        return run("test", "shift.yaml", *options, folder=folder)


def measure() -> dict[str, float]:
    figures = {
        "softplc --help, s": median(run("--help")[0] for _ in range(9)),
        "softplc test, the bundled scenarios, s": median(run("test")[0] for _ in range(ROUNDS)),
        "softplc prove, s": median(run("prove")[0] for _ in range(ROUNDS)),
    }
    for hours in (1, 10):
        rounds = [(shift(hours), shift(hours, "--trace", "traces")) for _ in range(SHIFT_ROUNDS)]  # taking turns
        for name, runs in zip(("no trace", "traced"), zip(*rounds, strict=True), strict=True):
            figures[f"{hours} h shift, {name}, s"] = median(seconds for seconds, _ in runs)
            figures[f"{hours} h shift, {name}, peak MB"] = max(megabytes for _, megabytes in runs)
    traced_s, bare_s = (
        figures[f"10 h shift, {name}, s"] - figures[f"1 h shift, {name}, s"] for name in ("traced", "no trace")
    )
    return figures | {"a further hour with a trace over one without, times": traced_s / bare_s}
