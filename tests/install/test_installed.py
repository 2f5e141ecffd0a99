"""Installed outside the checkout, as a user would. These tests fetch packages from the index."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from softplc.iec.export import program_text
from softplc.machine import load_machine
from support.cli import softplc
from support.peers import require

CHECKOUT = Path(__file__).resolve().parents[2]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*command, cwd, **environment):
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def traces(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_built_wheel_is_compiled_and_gives_the_same_traces_as_the_source(tmp_path):
    require("gcc")
    run(sys.executable, "-m", "build", "--outdir", tmp_path, CHECKOUT, cwd=tmp_path, MYPYC_OPT_LEVEL="0")
    run(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=tmp_path)
    scripts = tmp_path / "venv" / SCRIPTS
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        "venv",
        "install",
        "--no-compile",
        *tmp_path.glob("*.whl"),
        cwd=tmp_path,
    )

    assert "compiled" in run(scripts / "softplc", "--version", cwd=tmp_path)
    run(scripts / "softplc", "test", "--trace", "installed", "--report", "report.html", cwd=tmp_path)
    status, out, _ = softplc("test", "--trace", tmp_path / "source")
    assert status == 0
    assert f"\n{len(traces(tmp_path / 'installed'))} passed: " in out
    assert traces(tmp_path / "installed") == traces(tmp_path / "source")

    run(scripts / "softplc", "prove", cwd=tmp_path)
    run(scripts / "softplc", "check", cwd=tmp_path)
    run(scripts / "softplc", "export", "--out", "exported", cwd=tmp_path)
    assert (tmp_path / "exported" / "shredder.st").read_text(encoding="utf-8") == program_text(load_machine())
    snapshot = "import hmi_sim.web.server, softplc; s = softplc.Shredder(); s.restore(s.snapshot()); s.wait(1)"
    run(scripts / "python", "-c", snapshot, cwd=tmp_path)


def test_from_a_git_url_and_without_a_compiler_it_runs_as_plain_python(tmp_path):
    require("git")
    if not (CHECKOUT / ".git").exists():
        pytest.skip("this is no git checkout")
    install = ("install", "--no-deps", "--no-cache-dir", "--target", "site", f"git+{CHECKOUT.as_uri()}")
    run(sys.executable, "-m", "pip", *install, cwd=tmp_path, CC="no-such-compiler")

    def installed(*arguments):
        return run(sys.executable, *arguments, cwd=tmp_path, PYTHONPATH=str(tmp_path / "site"))

    assert str(tmp_path) in installed("-c", "from softplc.scenario.files import BUNDLED; print(BUNDLED)")
    assert "plain Python" in installed("-m", "softplc", "--version")
    assert "passed" in installed("-m", "softplc", "test", "--name", "soft-jam")


def test_what_the_dockerfile_copies_is_enough_to_build_from(tmp_path):
    dockerfile = (CHECKOUT / "docker" / "Dockerfile").read_text(encoding="utf-8")
    for name in " ".join(re.findall(r"^COPY (?!--from)(.+) \S+$", dockerfile, re.MULTILINE)).split():
        (shutil.copytree if (CHECKOUT / name).is_dir() else shutil.copy)(CHECKOUT / name, tmp_path / name)
    run(sys.executable, "-m", "build", "--wheel", cwd=tmp_path, SOFTPLC_COMPILE="0")
    assert [wheel.name[-16:] for wheel in (tmp_path / "dist").iterdir()] == ["py3-none-any.whl"]
