"""The commands of docs/commissioning.md, in their order, with our simulated devices in place of the real ones."""

import csv
import re
import shlex
import signal
from contextlib import ExitStack
from pathlib import Path

from hmi_sim.training.work import JOBS
from softplc.commissioning.site.record import read_record
from support import wires
from support.cli import softplc
from support.keyboard import HttpPanel, Keyboard
from support.technician import Hands
from support.wires import ANY_PORT

GUIDE = Path(__file__).parents[2] / "docs" / "commissioning.md"
# The reader's own changes to the machine file. These make a machine that is quick to start and stop.
OWN_SETTINGS = """
project.name: Line 1
plant.friction_torque: 60 Nm
control.rundown_time: 1.5 s
drive.acceleration_time: 0.6 s
drive.deceleration_time: 0.6 s
"""
SEED_HIDES = ["drive_at_factory_settings", "motor_phases_swapped", "lamps_crossed"]


class Reader:
    """Takes the guide's commands one by one. The links that the guide makes up are never used."""

    def __init__(self):
        blocks = re.findall(r"```sh\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)
        self.left = [shlex.split(line) for block in blocks for line in block.splitlines()]
        self.links = {}

    def next(self, beginning):
        words = self.left.pop(0)
        assert " ".join(words).startswith(beginning)
        return [self.links[word] if "://" in word else word for word in words[1:]]

    def run(self, beginning, *more):
        outcome = softplc(*self.next(beginning), *more)
        assert outcome.status == 0, outcome
        return outcome.out


def test_the_guide_leads_from_install_to_a_signed_record(tmp_path, monkeypatch):
    reader = Reader()
    monkeypatch.chdir(tmp_path)
    reader.run("softplc init")
    monkeypatch.chdir(*reader.next("cd"))
    with Path("machine.yaml").open("a", encoding="utf-8") as file:
        file.write(OWN_SETTINGS)
    at_the_desk(reader)
    rehearse(reader)
    on_site(reader)
    assert reader.left == []


def page(name):
    return Path(name).read_text(encoding="utf-8")


def at_the_desk(reader):
    assert "0 errors" in reader.run("softplc check")
    reader.run("softplc test", "first-scenario.yaml")  # the whole suite has tests of its own
    reader.run("softplc prove", "--rule", "estop")  # the whole proof has a test of its own
    assert 'badge good">proved' in page("proof.html")
    assert "estop_released" in reader.run("softplc terminals")


class PanelWithRepairs(HttpPanel):
    """It mends with the panel's own repairs, as the guide's reader does."""

    def act(self, step):
        repairs = (job.name for job in JOBS.values() if step.get("clear") in job.clears)
        return super().act({"work": next(repairs)} if "clear" in step else step)


def rehearse(reader):
    free = "--port", 0, "--io", ANY_PORT, "--drive", ANY_PORT
    with wires.softplc(*reader.next("softplc up"), "--seed", 1, *free) as up:
        hands = Hands(PanelWithRepairs(up.says(r"Panel: (http://[\d.:]+)")[1]), shred_ms=1200, patience_ms=10_000)
        links = "--io", up.url_of("I/O module"), "--drive", up.url_of("drive")
        with Keyboard(*reader.next("softplc commission"), *links, cwd=".") as keyboard:
            assert keyboard.play(hands) == 0
        assert not any(name in up.output for name in SEED_HIDES)
        up.end(signal.SIGINT)
    assert re.findall(r"mended +(\w+)", up.output) == SEED_HIDES
    record = read_record(Path("rehearsal.json"))
    assert sorted(name for each in record.discoveries for name in each.mistakes) == sorted(SEED_HIDES)
    assert record.signature.name in page("rehearsal.html")


def on_site(reader):
    """The whole procedure has just been played, so here it is only begun."""
    with ExitStack() as stack:
        machine = "--machine", "machine.yaml"
        plant = stack.enter_context(wires.softplc("plant", *machine, "--io", ANY_PORT, "--drive", ANY_PORT))
        drive = stack.enter_context(wires.softplc("drive", *machine, "--drive", ANY_PORT))
        reader.links = {"tcp://192.0.2.10:502": plant.url_of("I/O module"), "rtu://COM3": drive.url_of("drive")}
        reader.run("softplc check", "--yes")
        assert "LAC: 0" in page("drive-backup.yaml")
        reader.run("softplc check")
        assert "<b>passed</b>" in page("drive.html")
        with Keyboard(*reader.next("softplc commission"), cwd=".") as keyboard:
            keyboard.skip_to("Press the emergency stop")
            keyboard.type("q")
            assert keyboard.wait() == 3
        assert "<b>incomplete</b>" in page("site.html")
        with wires.softplc(*reader.next("softplc plc")) as plc:
            plc.says("start blocked by power_key")
            assert plc.end(signal.SIGINT) == 0
        last = list(csv.DictReader(page("traces/trace-000001.csv").splitlines()))[-1]
        assert (last["state"], last["estop_released"], last["power_key"], last["drive_hz"]) == ("off", "1", "0", "0.0")
