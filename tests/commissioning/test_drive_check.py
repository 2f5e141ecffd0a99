"""`softplc check --drive`, against the emulated drive."""

import io
import json
import socket

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from softplc.altivar import Altivar, words
from softplc.altivar.needs import commissioned_values
from softplc.altivar.parameters import inconsistency
from softplc.altivar.registers import BY_CODE, PARAMETERS
from softplc.commissioning.drive import ApplyError, apply_parameters, check_drive, needed_values
from softplc.links.client import connect
from softplc.links.urls import parse_link
from softplc.machine import load_machine
from softplc.machine.bus import ILLEGAL_ADDRESS, NoReply, Refusal
from support import wires
from support.cli import softplc

MACHINE = load_machine()
LINK_CODES = ("Add", "tbr", "tFO")
SCRAMBLED = sorted({*needed_values(MACHINE), *LINK_CODES} - {"CMI"})


class Port:
    """A drive in memory, for which time passes with each request."""

    def __init__(self, machine=MACHINE, commissioned=False, writes_left=1000, **values):
        self.drive = Altivar(machine, commissioned)
        self.drive.saved |= values
        self.drive.reboot()
        self.writes_left = writes_left
        self.written = []
        self.always_consistent = True

    def read(self, address, count):
        self.drive.step(30)
        return self.drive.read(address, count)

    def write(self, address, values):
        if len(self.written) == self.writes_left:
            raise NoReply("the cable is out")
        self.drive.write(address, values)
        self.written.append(address)
        self.always_consistent &= not inconsistency(self.drive.values)


@pytest.fixture
def url():
    with wires.softplc("drive", "--drive", wires.ANY_PORT) as program:
        yield program.url_of("drive")


def differences(url):
    status, out, _ = softplc("check", "--drive", url, "--json")
    found = {each["code"]: (each["found"], each["needed"]) for each in json.loads(out)["differences"]}
    assert status == (1 if found else 0)
    return found


def test_a_factory_fresh_drive_goes_from_failing_to_passing(url, monkeypatch):
    status, out, _ = softplc("check", "--drive", url)
    assert status == 1
    assert "Altivar 312, rated 14.3 A, firmware V1.2 IE04 (softplc" in out
    before = differences(url)
    assert before["LAC"] == ("L1 (0)", "L3 (2)")
    assert before["ttO"] == ("10 s", "0.5 s")
    assert before["CLI"] == ("21.5 A", "16.8 A")

    for answer in ("n\n", "\n", ""):
        monkeypatch.setattr("sys.stdin", io.StringIO(answer))
        assert softplc("check", "--drive", url, "--apply").status == 1
        assert differences(url) == before

    monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
    status, out, _ = softplc("check", "--drive", url, "--apply", "--json")
    assert (status, json.loads(out)["applied"]) == (0, True)
    with connect(parse_link(url, "--drive"), timeout_s=10) as port:
        port.write(BY_CODE["rP"].address, [1])  # a reboot loses what was not saved
    assert differences(url) == {}


def test_apply_is_refused_while_the_motor_runs(url):
    with connect(parse_link(url, "--drive"), timeout_s=10) as port:
        port.write(BY_CODE["CMI"].address, [words.CMI_NO_SUPERVISION])
        port.write(BY_CODE["CMD"].address, [words.ENABLE_OPERATION, 300])
    before = differences(url)
    status, _, err = softplc("check", "--drive", url, "--apply", "--yes")
    assert status == 1
    assert "the motor is running" in err
    assert differences(url) == before


def test_a_silent_device_is_bad_input():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        status, _, err = softplc("check", "--drive", f"tcp://127.0.0.1:{silent.getsockname()[1]}?timeout=0.05")
    assert status == 2
    assert "no good reply" in err


def test_a_plain_check_never_writes():
    assert check_drive(Port(writes_left=0), MACHINE).differences


def test_the_simulators_commissioned_drive_passes():
    result = check_drive(Port(commissioned=True), MACHINE)
    assert (result.passed, result.findings) == (True, ())


def test_a_motor_started_while_we_asked_is_noticed():
    port = Port()
    check_drive(port, MACHINE).require_writable()
    port.drive.write(BY_CODE["CMD"].address, [words.ENABLE_OPERATION, 300])
    with pytest.raises(ApplyError, match="running"):
        apply_parameters(port, MACHINE)
    assert not port.written


def any_word(code):
    allowed = PARAMETERS[code].allowed
    return st.integers(allowed[0], allowed[-1]) if isinstance(allowed, range) else st.sampled_from(allowed)


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(
    values=st.fixed_dictionaries({code: any_word(code) for code in SCRAMBLED}),
    top_hz=st.sampled_from([20, 50, 168, 500]),
    extended_word=st.sampled_from([0, words.CMI_NO_SUPERVISION, words.CMI_HIGH_RESOLUTION, words.CMI_SKIP_CHECKS]),
)
def test_apply_works_from_any_configuration(values, top_hz, extended_word):
    machine = load_machine(overrides={"drive.top_frequency": top_hz})
    port = Port(machine, **values)
    port.drive.write(BY_CODE["CMI"].address, [extended_word])
    assert apply_parameters(port, machine).passed
    port.drive.reboot()
    assert check_drive(port, machine).passed
    assert port.drive.values.items() >= (commissioned_values(machine) | {c: values[c] for c in LINK_CODES}).items()


@pytest.mark.parametrize(
    ("values", "top_hz"),
    [({"tFr": 2000, "HSP": 1900, "LSP": 1800}, 50), ({}, 168), ({"FrS": 100, "UnS": 120}, 50), ({"Inr": 0}, 50)],
)
def test_every_write_leaves_a_configuration_that_could_stand(values, top_hz):
    machine = load_machine(overrides={"drive.top_frequency": top_hz, "drive.acceleration_time": 0.1})
    port = Port(machine, **values)
    assert apply_parameters(port, machine).passed
    assert port.always_consistent


def test_ramps_are_shown_in_the_drives_own_increment():
    found = {each.code: each.found for each in check_drive(Port(commissioned=True, Inr=2), MACHINE).differences}
    assert found == {"Inr": "1 (2)", "ACC": "15 s", "dEC": "15 s"}


def test_a_lost_link_leaves_the_drive_locked_and_a_second_apply_finishes():
    port = Port(writes_left=5)
    with pytest.raises(ApplyError, match=r"the cable is out.*left locked"):
        apply_parameters(port, MACHINE)
    for word in (words.SHUT_DOWN, words.ENABLE_OPERATION):
        port.drive.write(BY_CODE["CMD"].address, [word, 300])
    assert port.drive.command == "stop"
    assert port.drive.saved["LAC"] == 0
    port.writes_left = 1000
    assert apply_parameters(port, MACHINE).passed


def test_a_value_that_does_not_stick_fails_the_read_back():
    class Clamping(Port):
        def write(self, address, values):
            super().write(address, [100] if address == BY_CODE["CLI"].address else values)

    assert [each.code for each in apply_parameters(Clamping(), MACHINE).differences] == ["CLI"]


def test_the_link_and_stop_inputs_are_left_alone_with_a_warning():
    port = Port(tbr=28, Add=7, nSt=133)
    result = apply_parameters(port, MACHINE)
    assert [finding.name for finding in result.findings] == ["baud", "stop-input"]
    assert [port.drive.saved[code] for code in ("tbr", "Add", "nSt")] == [28, 7, 133]


def test_values_that_would_defeat_a_rule_are_never_written():
    port = Port()
    with pytest.raises(ApplyError, match="mend the errors"):
        apply_parameters(port, load_machine(overrides={"drive.link_timeout": 5}))
    assert not port.written


def test_another_device_is_never_written_to():
    class Stranger(Port):
        def read(self, address, count):
            raise Refusal(ILLEGAL_ADDRESS)

    port = Stranger()
    assert [finding.name for finding in check_drive(port, MACHINE).findings] == ["identity"]
    with pytest.raises(ApplyError):
        apply_parameters(port, MACHINE)
    assert not port.written
