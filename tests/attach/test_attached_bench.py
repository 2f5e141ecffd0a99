"""The exchange and its bench in virtual time, on a PLC in memory that runs Structured Text."""

from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from softplc.bench.attached import bench_on, reason_to_skip_attached
from softplc.iec import read_program
from softplc.links.attach.port import Found
from softplc.links.attach.target import parse_target
from softplc.machine.bus import NoReply
from softplc.runtime.attach import exchange
from softplc.scenario.report.acceptance import acceptance_html
from softplc.scenario.report.junit import junit_xml
from softplc.scenario.shifts import random_shifts
from softplc.scenario.suite import read_suite
from softplc.simulation import Simulation
from support.attach_peers import ROOT, TERMINALS

EXAMPLES = ROOT / "scenarios" / "programs"
MARK = "{set: {line_mode: on, downstream_ready: on}}"  # the bench itself never touches that switch
RUN = "{set: {power_key: on}}, {press: start_button}, {expect: {drive_command: forward}, within: 2}"
ESTOP = f"steps: [{RUN}, {{set: {{estop: on}}}}, {{expect: {{contactor: off}}, within: 0.1}}]"
NOTHING_MOVES = f"steps: [{{set: {{power_key: on}}}}, {MARK}, {{expect: {{contactor: off}}, for: 3}}]"
KEEPS_RUNNING = f"steps: [{RUN}, {MARK}, {{expect: {{drive_command: forward}}, for: 3}}]"
LINK_LOST = f"steps: [{RUN}, {{inject: io_link_loss}}, {{expect: {{contactor_closed: off}}, within: 1}}]"


class MemoryPlc:
    """A port, and the PLC behind it. `marked_ms` is how long line mode has been on."""

    def __init__(self, program, names):
        self.program, self.memory = program, dict.fromkeys(names, 0)
        self.now_ms = self.marked_ms = 0
        self.runs, self.linked, self.says_stopped, self.stalls = True, True, False, False

    def scan(self):
        self.now_ms += 10
        if self.runs:
            inputs = {name: self.memory.get(name, name.endswith("link_ok")) for name in self.program.reads}
            answer = self.program.scan(self.now_ms, inputs)
            self.memory |= {name: int(value) for name, value in answer.items() if name in self.memory}
            self.memory |= {"heartbeat": self.now_ms // 10 % 0x10000} if "heartbeat" in self.memory else {}

    def open(self):
        self.read(())
        return Found({name: name.upper() for name in self.memory}, {})

    def read(self, names):
        if not self.linked:
            raise NoReply("cut")
        return {name: self.memory[name] for name in names}

    def write(self, values):
        assert values.keys() <= self.memory.keys()
        self.memory |= values

    def is_stopped(self):
        return self.says_stopped

    def close(self):
        pass


class Stepped(exchange.AttachedPlant):
    """Its turns are taken between the steps of the simulation, and not by a thread."""

    def _keep_exchanging(self):
        pass

    @contextmanager
    def in_real_time(self, simulation):
        def step():
            plc = self._port
            plc.marked_ms = plc.marked_ms + 10 if simulation.loop.plant.controls.line_mode else 0
            self.meddle(plc)
            plc.scan()
            if not plc.stalls:
                self._take_turn()
            pace.worst_late_s = max(pace.worst_late_s, self._stall_s())

        self.simulation, pace = simulation, SimpleNamespace(worst_late_s=0.0)
        simulation.observers.append(step)
        yield pace
        simulation.observers.remove(step)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def play(*texts, meddle=lambda plc: None, also=(), without=(), terminals=True, shifts=0):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.yaml").write_text(text, encoding="utf-8")
        suite = read_suite(None if shifts else [tmp_path], None, [TERMINALS] * terminals, None)
        suite = random_shifts(suite, shifts, 0, reason_to_skip_attached) if shifts else suite
        program = read_program(EXAMPLES / ("terminals.st" if terminals else "by_hand.st"))(suite.machine)
        usual = [name for name, point in exchange.wanted_by(suite.machine).points.items() if not point.optional]
        plc = MemoryPlc(program, [name for name in (*usual, *also) if name not in without])
        monkeypatch.setattr(exchange, "port_to", lambda *_: plc)
        monkeypatch.setattr(exchange, "clock_s", lambda: plc.now_ms / 1000)
        with Stepped(Simulation(suite.machine, external_plc=True), parse_target("tcp://127.0.0.1"), print) as attached:
            attached.meddle = meddle
            suite.stage = stage = bench_on(attached, suite.scenarios, print)
            stage.get_ready()
            runs = list(suite.play())
            suite.wire = stage.wire()
        return SimpleNamespace(verdicts=[run.verdict for run in runs], reason=runs[0].reason, plc=plc, suite=suite)

    return play


@pytest.mark.parametrize(("terminals", "also"), [(True, ()), (True, ["heartbeat"]), (False, ())])
def test_a_right_program_passes_and_is_left_with_safe_inputs(bench, terminals, also):
    played = bench(ESTOP, KEEPS_RUNNING if terminals else NOTHING_MOVES, also=also, terminals=terminals)
    assert played.verdicts == ["passed"] * 2
    assert not any(played.plc.memory[name] for name in ("estop_released", "power_key", "gear_guard_closed", "selector"))
    assert "we read  CONTACTOR" in acceptance_html(played.suite)
    assert ("no heartbeat" in acceptance_html(played.suite)) == (not also)


@pytest.mark.parametrize("also", [(), ("heartbeat",)])
def test_a_plc_that_was_never_started_passes_nothing(bench, also):
    played = bench(NOTHING_MOVES, ESTOP, meddle=lambda plc: setattr(plc, "runs", False), also=also)
    assert played.verdicts == ["inconclusive"] * 2
    assert "taken for stopped" in played.reason


@pytest.mark.parametrize("also", [(), ("heartbeat",)])
@pytest.mark.parametrize(
    ("text", "zeroed", "at_ms"), [(KEEPS_RUNNING, False, 2800), (NOTHING_MOVES, True, 2800), (KEEPS_RUNNING, True, 100)]
)
def test_nor_does_one_that_stops_on_the_way_with_its_outputs_frozen_or_zero(bench, also, text, zeroed, at_ms):
    def stop(plc):
        if plc.marked_ms == at_ms:
            plc.runs = False
            plc.memory |= {name: 0 for name in plc.memory if zeroed and name not in plc.program.reads}

    assert bench(text, meddle=stop, also=also).verdicts == ["inconclusive"]


@pytest.mark.parametrize(
    ("attribute", "value", "lasts_ms", "reason"),
    [
        ("linked", False, 20, "the link to the PLC failed: cut"),
        ("says_stopped", True, 300, "the PLC is stopped"),
        ("runs", False, 1200, "the PLC's heartbeat does not count"),
        ("stalls", True, 800, "held the bench up"),
    ],
)
def test_a_passing_lapse_spoils_only_its_own_run(bench, attribute, value, lasts_ms, reason):
    def lapse(plc):
        setattr(plc, attribute, value if 100 < plc.marked_ms <= 100 + lasts_ms else not value)

    played = bench(NOTHING_MOVES, ESTOP, meddle=lapse, also=["heartbeat"])
    assert played.verdicts == ["inconclusive", "passed"]
    assert reason in played.reason


def test_an_input_that_the_program_overwrites_is_named(bench):
    played = bench(NOTHING_MOVES, meddle=lambda plc: plc.memory.update(line_mode=0))
    assert (played.verdicts, played.reason) == (
        ["inconclusive"],
        "something in the PLC overwrites line_mode, at LINE_MODE",
    )


@pytest.mark.parametrize(
    ("point", "text"), [("line_mode", NOTHING_MOVES), ("siren", "steps: [{expect: {siren: off}}]")]
)
def test_a_scenario_that_needs_an_unbound_point_does_not_pass(bench, point, text):
    played = bench(text, f"steps: [{RUN}]", without=[point])
    assert (played.verdicts, played.reason) == (["inconclusive", "passed"], f"it needs {point}, which is not bound")
    assert f"Not bound in the PLC: {point}.".encode() in junit_xml(played.suite)


def test_a_lost_link_is_played_only_to_a_plc_that_can_be_told_of_it(bench):
    untold = bench(LINK_LOST, "steps: [{inject: drive_link_noise}]", terminals=False)
    assert (untold.verdicts, "io_link_ok" in untold.reason) == (["skipped"] * 2, True)
    assert bench(LINK_LOST, ESTOP, also=["io_link_ok"]).verdicts == ["passed"] * 2


def test_random_shifts_pass_a_right_program_and_fail_a_wrong_one(bench, tmp_path):
    played = bench(shifts=1)
    assert played.verdicts == ["passed"], played.reason
    assert bench(shifts=1, terminals=False).verdicts == ["failed"]  # it cannot jog, nor feed the line
    assert (tmp_path / "failed-shifts" / "shift-0.yaml").exists()
