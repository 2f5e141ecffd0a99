import gc
import threading
import time

import pytest

from support.wires import Mosquitto
from support.wires_rig import running_rig

STALL_S = 0.05


class StarvedComputerError(Exception):
    """A PLC is right to trip when its computer stalls. Only a test that failed beside a stall is run again."""


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.flaky(reruns=3, only_rerun="StarvedComputerError"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    done, naps_s = threading.Event(), [0]

    def nap():
        while not done.is_set():
            began_s = time.monotonic()
            time.sleep(0.005)
            naps_s.append(time.monotonic() - began_s)

    threading.Thread(target=nap, daemon=True).start()
    gc.disable()  # the devices run in this process, and a full collection of it would outlast a PLC's patience
    try:
        return (yield)
    except Exception as failure:
        if max(naps_s) > STALL_S:
            raise StarvedComputerError(f"it stalled for {max(naps_s):.2f} s") from failure
        raise
    finally:
        done.set()
        gc.enable()


@pytest.fixture
def mosquitto(tmp_path):
    with Mosquitto(tmp_path) as broker:
        yield broker


@pytest.fixture
def rig():
    with running_rig() as machine:
        yield machine
