"""`Shredder(plc=...)` with a controller written in Python, and what any program sees at the seam."""

import runpy
from pathlib import Path

import pytest

from softplc import InputError, SafetyViolation, Shredder
from support.peers import require_module

EXAMPLES = Path(__file__).parents[2] / "scenarios" / "programs"
SHUT_DOWN, RUN_FORWARD = 6, 15


class Starter:
    """A start-stop circuit with no thought for the guards."""

    def __init__(self):
        self.running = self.start_was_down = False
        self.scans = 0
        self.seen = {}

    def scan(self, time_ms, inputs):
        pressed = inputs["start_button"] and not self.start_was_down
        self.running = (self.running or pressed) and inputs["stop_released"] and inputs["estop_released"]
        self.start_was_down, self.scans, self.seen = inputs["start_button"], self.scans + 1, dict(inputs)
        word = RUN_FORWARD if self.running and not inputs["contactor_open"] else SHUT_DOWN
        return {"contactor": self.running, "lamp_green": self.running, "drive_cmd": word, "drive_lfr": 150}


def started(plc=Starter, **settings):
    shredder = Shredder(plc=plc, settings=settings)
    shredder.load("PP", 5)
    shredder.set(power_key=True)
    shredder.press("start_button")
    shredder.wait_until(cutter_rpm={"min": 89}, within=2)
    return shredder


def answering(answer):
    return type("Answering", (), {"scan": lambda *_: answer})


def test_it_runs_the_machine_and_sees_the_wires_as_a_plc_would():
    shredder = started(**{"io.selector.high": 27648, "io.line_mode.invert": True})
    shredder.wait(1)
    seen = shredder.variables["seen"]
    assert (seen["selector"], seen["line_mode"], seen["contactor_open"]) == (2765, True, False)
    assert seen["drive_eta"] & 0x6F == 0x27
    assert seen["drive_lcr"] / 10 == pytest.approx(shredder.tags.motor_current, abs=0.5)
    assert "state" not in shredder.tags


def test_the_monitors_judge_it():
    shredder = started()
    shredder.set(gear_guard_open=True)
    with pytest.raises(SafetyViolation, match="guards broken"):
        shredder.wait(1)


def test_an_input_keeps_its_value_while_its_link_is_down():
    shredder = Shredder(plc=Starter)
    shredder.inject("io_link_loss")
    shredder.set(line_mode=True)
    shredder.wait(0.1)
    assert [shredder.variables["seen"][name] for name in ("line_mode", "io_link_ok", "drive_link_ok")] == [0, 0, 1]
    shredder.clear("io_link_loss")
    shredder.wait(0.02)
    assert [shredder.variables["seen"][name] for name in ("line_mode", "io_link_ok")] == [1, 1]


def test_slow_polling_delays_the_answer_by_one_to_two_polls():
    delays_s = []
    for phase_s in (0, 0.03, 0.06, 0.09):
        shredder = started(**{"plc.poll_time": "100 ms", "monitors.reaction_time": 0.25})
        shredder.wait(phase_s)
        shredder.set(estop=True)
        delays_s.append(shredder.wait_until(contactor=False))
    assert 0.1 < min(delays_s) < 0.14 < 0.17 < max(delays_s) <= 0.2


@pytest.mark.parametrize("fault", ["plc_halt", "mains_loss"])
def test_it_is_made_anew_after_a_halt_unless_it_restarts_itself(fault):
    class Retaining(Starter):
        def restart(self):
            self.running = False

    scans = []
    for plc in (Starter, Retaining):
        shredder = Shredder(plc=plc)
        before = shredder.variables["scans"]
        shredder.inject(fault)
        shredder.wait(1)
        shredder.clear(fault)
        shredder.wait(0.1)
        scans.append(shredder.variables["scans"])
    assert scans == [10, before + 10]


def test_it_may_ask_for_any_register_of_the_drive():
    shredder = Shredder(plc=type("Curious", (Starter,), {"also_reads": ["drive_cli"]}))
    shredder.keypad(CLI=12)
    shredder.wait(0.1)
    assert shredder.variables["seen"]["drive_cli"] == 120


def test_a_snapshot_holds_its_variables():
    shredder = started()
    before = shredder.snapshot()
    shredder.set(stop_button=True)
    shredder.wait(0.05)
    assert not shredder.variables["running"]
    shredder.restore(before)
    assert shredder.variables["running"]


@pytest.mark.parametrize(
    ("plc", "message"),
    [
        (object, "must make an object with a scan method"),
        (answering(None), "scan must return a mapping of outputs, not None"),
        (answering({"contacter": True}), "unknown output 'contacter'; did you mean 'contactor'"),
        (answering({"drive_lfr": 15.0}), "drive_lfr must be a bool or a whole number of 16 bits, not 15.0"),
        (type("Curious", (Starter,), {"also_reads": ["drive_clii"]}), "did you mean 'drive_cli'"),
    ],
)
def test_a_slip_in_it_is_named(plc, message):
    with pytest.raises(InputError, match=message):
        Shredder(plc=plc)


def test_one_that_does_not_pickle_has_no_snapshot():
    with pytest.raises(InputError, match="a snapshot needs a controller that pickles"):
        Shredder(plc=answering({})).snapshot()


def test_the_pyrung_ladder_of_the_manual(capsys):
    require_module("pyrung", "`make test` installs it")
    runpy.run_path(str(EXAMPLES / "pyrung_ladder.py"), run_name="__main__")
    assert capsys.readouterr().out == "The ladder dropped the contactor after 0.01 s.\n"
