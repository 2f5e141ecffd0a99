"""The `softplc` program, run as its user would run it."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

from softplc.cli.app import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def softplc(*arguments):
    """In this process, which is quick. A traceback would fail the test."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    with patch.object(sys, "argv", ["softplc", *map(str, arguments)]), redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as end:
            status = end.code or 0
    return Outcome(status, out.getvalue(), err.getvalue())


def softplc_process(*arguments, cwd=None, env=None):
    done = subprocess.run(
        [sys.executable, "-m", "softplc", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (env or {}),
        timeout=120,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)
