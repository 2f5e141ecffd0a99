"""A program at the machine's wires."""

import pickle
from pathlib import Path

import pytest

from softplc import InputError
from softplc.iec import read_program
from softplc.machine import load_machine
from softplc.simulation import Simulation, parse_command
from support.cli import softplc

SHREDDER = Path(__file__).with_name("shredder.st")
ROOT = Path(__file__).parents[2]


@pytest.fixture
def maker(tmp_path):
    def maker(variables, body="", before=""):
        (tmp_path / "p.st").write_text(f"{before} PROGRAM p VAR {variables} END_VAR {body} END_PROGRAM", "utf-8")
        return read_program(tmp_path / "p.st")

    return maker


def bound(program, **settings):
    machine = load_machine(None, {f"plc.points.{point}": where for point, where in settings.items()})
    return {each.point.name: (each.variable.name, each.by) for each in program.bindings(machine).bound}


def test_a_setting_binds_before_a_location_and_that_before_a_name(maker):
    program = maker("""
        k1 AT %QX100.4 : BOOL; contactor : BOOL; SIREN AT %QX0.0 : BOOL; lamp_red AT %QX100.0 : BOOL;
        panel : ARRAY[0..1] OF BOOL; go AT %I0.1 : BOOL; power_key AT %IX100.0 : BOOL;""")
    assert bound(program, power_key="Panel[1]", start_button="%ix0.01") == {
        "power_key": ("panel[1]", "setting"),
        "start_button": ("go", "setting"),
        "lamp_green": ("lamp_red", "location"),
        "contactor": ("k1", "location"),
        "siren": ("SIREN", "name"),
    }


def test_what_is_not_bound_is_listed(maker):
    program = maker("lamp_red AT %QX100.4 : BOOL; estop_releasd : BOOL; spare AT %IX7.0 : BOOL; drive_cmd : WORD;")
    bindings = program.bindings(load_machine())
    lines = list(bindings.lines())
    assert "contactor: lamp_red, by %QX100.4" in lines
    assert "estop_released: not bound; is it 'estop_releasd'?" in lines
    assert "'spare' is at %IX7.0, where the machine has nothing; it keeps its value" in lines
    assert not any("remote_stop" in line for line in lines)
    assert list(bindings.warnings()) == [
        "Nothing in the program is bound to stop_released, which is vital.",
        "Nothing in the program is bound to estop_released, which is vital.",
        "'lamp_red' is at %QX100.4, so it is bound to contactor, not to lamp_red.",
    ]


def test_a_member_of_a_block_is_not_bound_by_its_name(maker):
    block = "FUNCTION_BLOCK B VAR_INPUT start_button : BOOL; END_VAR END_FUNCTION_BLOCK"
    assert list(bound(maker("b : B; contactor : BOOL;", before=block))) == ["contactor"]


@pytest.mark.parametrize(
    ("variables", "settings", "error"),
    [
        ("start_button : BOOL;", {}, "drives none of the machine's outputs"),
        ("contactor : INT;", {}, r"p\.st:1:16: 'contactor' is INT, but the point contactor needs a BOOL"),
        ("drive_lfr : REAL;", {}, "needs an INT, UINT or WORD"),
        (
            "k : BOOL;",
            {"plc.points.contactor": "kk"},
            r"plc\.points\.contactor: unknown variable 'kk'; did you mean 'k'",
        ),
        ("k : BOOL;", {"plc.points.contactor": "%QX0.0"}, "the program has nothing at '%QX0.0'"),
        ("k : BOOL;", {"plc.points.contactor": "%nowhere"}, "the program has nothing at '%nowhere'"),
        ("k : BOOL;", {"plc.points.contactor": "k", "plc.points.siren": "k"}, "bound to another point already"),
        ("contactor : BOOL;", {"plc.state_variable": "mode"}, r"plc\.state_variable: unknown variable 'mode'"),
        ("siren : BOOL; END_VAR VAR_GLOBAL siren : BOOL;", {}, r"siren and p\.siren both claim siren"),
    ],
)
def test_a_wrong_binding_is_refused(maker, variables, settings, error):
    with pytest.raises(InputError, match=error):
        maker(variables)(load_machine(None, settings))


def test_words_keep_their_sign_and_inputs_are_read_afresh(maker):
    variables = "drive_rfr, drive_lfr : INT; drive_eta, drive_cmd : WORD; spare : INT := 3;"
    program = maker(variables, "drive_lfr := drive_rfr / spare; drive_cmd := drive_eta; drive_eta := 0;")(
        load_machine()
    )
    inputs = {"drive_rfr": 0x10000 - 300, "drive_eta": 0x8001}
    assert program.scan(0, inputs) == program.scan(10, inputs) == {"drive_lfr": 0x10000 - 100, "drive_cmd": 0x8001}


def test_a_hand_written_program_runs_the_machine():
    maker = pickle.loads(pickle.dumps(read_program(SHREDDER)))
    simulation = Simulation(load_machine(None, ["plc.state_variable=State"]), 0, plc=maker)

    def play(wait_s, **command):
        simulation.perform(parse_command(command))
        simulation.advance(wait_s * 1000)
        program = simulation.loop.program.program
        return program.state(), program.variables()["starts"], simulation.tags.cutter_rpm > 80

    assert play(1, set={"power_key": True}) == ("READY", 0, False)
    assert play(8, press="start_button") == ("RUNNING", 1, True)
    snapshot = simulation.snapshot()
    assert play(30, inject="mains_loss")[2] is False
    assert play(2, clear="mains_loss")[1:] == (1, False)
    simulation.restore(snapshot)
    assert play(1, set={"selector": 2}) == ("RUNNING", 1, True)


def test_the_manuals_program_passes_bundled_scenarios():
    names = (
        "cycle-start-run-stop",
        "estop-running",
        "jam-reverse-timing",
        "jam-limit-inside-window",
        "dead-plc-running",
    )
    scenarios = [ROOT / "scenarios" / f"{name}.yaml" for name in names]
    program = ROOT / "scenarios" / "programs" / "by_hand.st"
    outcome = softplc("test", *scenarios, "--plc", program, "--set", "monitors.waive=maintenance,line")
    assert (outcome.status, "5 passed" in outcome.out) == (0, True), outcome.out
