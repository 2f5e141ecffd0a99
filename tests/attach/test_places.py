"""What is refused before anything is sent, and what is written where."""

import re
import socket
import sys

import pytest
import typer

from softplc.cli.under_test import plant_maker
from softplc.errors import InputError
from softplc.iec import read_program
from softplc.machine import load_machine
from support.attach_peers import SOFT_JAM, port, require_extra
from support.cli import softplc


@pytest.fixture
def offline(monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("it went for the network")

    monkeypatch.setattr(socket.socket, "__init__", refuse)  # it stays a class, for the modules that are imported late
    for name in ("getaddrinfo", "create_connection"):
        monkeypatch.setattr(socket, name, refuse)


@pytest.mark.parametrize("command", [("test", SOFT_JAM), ("plant",), ("up",)])
@pytest.mark.parametrize("url", ["opc.tcp://plc.invalid", "s7://192.0.2.1", "tcp://127.0.0.1.invalid", "rtu://COM99"])
def test_a_plc_off_this_computer_is_not_touched_unasked(offline, command, url):
    require_extra(url)
    outcome = softplc(*command, "--plc", url)
    assert outcome.status == 2
    assert "Whatever is wired to them will move" in outcome.err
    assert "add --yes" in outcome.err


@pytest.mark.parametrize(
    ("url", "flag", "answer", "asked"),
    [
        ("tcp://192.0.2.1", True, None, 0),
        ("tcp://192.0.2.1", False, True, 1),
        ("tcp://192.0.2.1", False, False, 1),
        ("tcp://localhost", False, None, 0),
        ("tcp://[::1]", False, None, 0),
    ],
)
def test_at_a_terminal_it_asks_once(offline, monkeypatch, url, flag, answer, asked):
    questions = []
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(typer, "confirm", lambda question, **_: questions.append(question) or answer)
    if answer is False:
        with pytest.raises(InputError, match="nothing was sent"):
            plant_maker(url, "", "", flag, print)
    else:
        assert callable(plant_maker(url, "", "", flag, print))
    assert len(questions) == asked


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("opc://me:sesame@localhost", "expected opc.tcp://"),
        ("opc.tcp:/me:sesame@localhost", "is neither internal nor external"),
        ("opc.tcp://me:open/sesame@localhost", "write / as %2F"),
        ("opc.tcp://me:open#sesame@localhost", "write / as %2F"),
        ("s7://me:sesame@localhost", "takes no user or password"),
        ("s7://localhost?slots=2", "did you mean 'slot'"),
        ("opc.tcp://localhost?cert=a.pem", "needs both cert and key"),
    ],
)
def test_a_wrong_url_is_refused_without_its_password(offline, url, words):
    outcome = softplc("test", SOFT_JAM, "--plc", url)
    assert (outcome.status, words in outcome.err, "sesame" in outcome.out + outcome.err) == (2, True, False)


@pytest.mark.parametrize("command", [("test", SOFT_JAM), ("plant",), ("up",)])
@pytest.mark.parametrize(
    ("scheme", "extra", "module", "library"),
    [("opc.tcp", "opcua", "asyncua", "asyncua"), ("s7", "s7", "snap7.client", "python-snap7")],
)
def test_a_missing_extra_is_one_line_that_says_what_to_install(
    offline, monkeypatch, command, scheme, extra, module, library
):
    monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.delitem(sys.modules, f"softplc.links.attach.{extra}", raising=False)
    status, _, err = softplc(*command, "--plc", f"{scheme}://localhost")
    assert status == 2
    assert re.fullmatch(
        f"error: --plc: this needs the extra '{extra}'; .*: pip install \"{library}[<>=,.0-9]+\"\n", err
    )


@pytest.mark.parametrize(
    ("scheme", "places", "words"),
    [
        ("s7", {"siren": "DB1.DBW2"}, "siren needs one bit"),
        ("s7", {"selector": "DB1.DBD4"}, "selector needs a word"),
        ("s7", {"siren": "Q0.8"}, "expected an address"),
        ("s7", {"siren": "DB0.DBX0.0"}, "expected an address"),
        ("s7", {"selector": "MW2", "siren": "%M3.1"}, "selector is in that place already"),
        ("tcp", {"selector": "holding 40001"}, "holding register 0 on the wire: write holding 0"),
        ("tcp", {"selector": "input 3"}, "input register 3 is read-only"),
        ("tcp", {"selector": "coil 3"}, "needs a whole register"),
        ("tcp", {"siren": "holding 3"}, "siren is one bit"),
        ("tcp", {"siren": "holding 3 bit 16"}, "siren is one bit"),
        ("tcp", {"siren": "coil 70000"}, "at most 65535"),
        ("tcp", {"siren": "holding 3.1", "power_key": "holding 3.2"}, "cannot hold both inputs and outputs"),
    ],
)
def test_a_place_that_cannot_be_is_refused(offline, scheme, places, words):
    with pytest.raises(InputError, match=rf"^plc\.points\.\w+: .*{words}"):
        port(f"{scheme}://localhost", **places)


@pytest.mark.parametrize("wiring", ["modbus", "terminals"])
def test_the_codesys_list_binds_every_point_of_the_machine(tmp_path, wiring):
    settings = f"drive.wiring={wiring}", "safety.guard_locks=on", "plc.points.siren=Horn", "io.line_mode=unused"
    listed = softplc("variables", "codesys", *(word for setting in settings for word in ("--set", setting))).out
    path = tmp_path / "program.st"
    path.write_text(f"{listed}PROGRAM PLC_PRG\nheartbeat := heartbeat + 1;\nEND_PROGRAM", encoding="utf-8")
    assert read_program(path).bindings(load_machine(None, settings)).unbound() == {}
    assert ("Horn : BOOL" in listed, "guard_unlock" in listed, "line_mode" in listed) == (True, True, False)


def test_the_s7_places_follow_the_block_for_tia_portal():
    declared = [line.split()[0] for line in softplc("variables", "tia").out.splitlines() if "//" in line]
    places = dict(line.strip().split(": ") for line in softplc("variables", "s7").out.splitlines()[2:])
    assert list(places) == declared
    expected = {"acknowledge_button": "DB1.DBX1.5", "selector": "DB1.DBW2", "lamp_green": "DB1.DBX14.0"}
    assert expected.items() | {("drive_cmd", "DB1.DBW16")} <= places.items()
