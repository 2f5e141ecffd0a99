"""Programs that the tests run as real peers."""

import os
import shutil

import pytest


def require(program):
    """The program's path. Without it the test skips, except in CI, where it fails."""
    path = shutil.which(program) or shutil.which(program, path="/usr/sbin")
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"{program} is not installed; on Debian: apt-get install {program}")
    return path
