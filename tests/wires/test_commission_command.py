"""`softplc commission` on real sockets: how it ends, and what it refuses."""

import signal
from contextlib import contextmanager

import pytest

from softplc.links.urls import parse_link
from softplc.machine import load_machine
from softplc.machine.signals import ALL_OFF
from softplc.runtime.served import ServedPlant
from softplc.simulation import Inject, Simulation
from support.cli import softplc
from support.keyboard import Keyboard
from support.wires import ANY_PORT, eventually

BREAK_ON_REQUEST = """
from softplc.commissioning.site import outputs
outputs._SEEN.read = lambda answer: 1 / 0
"""
ENDINGS = {
    "Ctrl-C": (lambda keyboard: keyboard.process.send_signal(signal.SIGINT), 3),
    "a closed terminal": (lambda keyboard: keyboard.process.stdin.close(), 3),
    "an exception": (lambda keyboard: keyboard.type("green"), 1),
}


@contextmanager
def commissioning(folder, *faults, first=""):
    """The plant's time stands still, so no watchdog can drop an output for us."""
    simulation = Simulation(load_machine(), external_plc=True)
    for fault in faults:
        simulation.apply(Inject(fault))
    with (
        ServedPlant(simulation, parse_link(ANY_PORT), parse_link(ANY_PORT)) as served,
        Keyboard("commission", "--io", served.io, "--drive", served.drive, cwd=folder, first=first) as keyboard,
    ):
        yield keyboard, simulation.loop.plant


@pytest.mark.parametrize("ending", ENDINGS)
def test_however_it_ends_the_outputs_drop_and_the_report_is_written(tmp_path, ending):
    end, status = ENDINGS[ending]
    with commissioning(tmp_path, first=BREAK_ON_REQUEST) as (keyboard, plant):
        keyboard.skip_to("One output is on")
        eventually(lambda: plant.io.outputs.lamp_green)
        end(keyboard)
        assert (keyboard.wait(), plant.io.outputs) == (status, ALL_OFF)
    assert "It was skipped" in (tmp_path / "commissioning.html").read_text(encoding="utf-8")


def test_a_drive_that_does_not_answer_is_named_and_nothing_is_written(tmp_path):
    with commissioning(tmp_path, "drive_unit_or_baud_wrong") as (keyboard, plant):
        plant.io.unwritten_ms = 1
        keyboard.skip_to("Mend it")
        keyboard.type("q")
        assert (keyboard.wait(), plant.io.unwritten_ms) == (1, 1)
    assert "Most likely its unit or its baud rate is wrong" in keyboard.output


@pytest.mark.parametrize(
    ("io", "described", "remedy"),
    [
        ("ttyA?unit=2", "ethernet", "io.line: shared"),
        ("ttyA?unit=2", "serial", "io.line: shared"),
        ("ttyB", "ethernet", "io.line: serial"),
        ("ttyB?baud=9600", "serial", "io.baud: 9600"),
    ],
)
def test_a_line_that_is_slower_than_the_one_reviewed_is_refused(tmp_path, io, described, remedy):
    links = "--io", f"rtu://{tmp_path}/{io}", "--drive", f"rtu://{tmp_path}/ttyA"
    outcome = softplc("commission", *links, "--set", f"io.line={described}", "--record", tmp_path / "site.json")
    assert outcome.status == 2
    assert f"write {remedy} in the machine file" in outcome.err
