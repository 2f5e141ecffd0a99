import pytest

from support.wires import Mosquitto
from support.wires_rig import running_rig


@pytest.fixture
def mosquitto(tmp_path):
    with Mosquitto(tmp_path) as broker:
        yield broker


@pytest.fixture
def rig():
    with running_rig() as machine:
        yield machine
