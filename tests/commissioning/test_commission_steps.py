"""A scripted technician goes through the procedure in virtual time."""

from collections import deque
from itertools import combinations

import pytest

from softplc.commissioning.site.parties import Scan
from softplc.commissioning.site.standing import open_items, verdict
from softplc.machine import load_machine
from softplc.plant.mistakes import MISTAKES
from softplc.scenario.files import BUNDLED
from support.technician import VirtualSite, rehearse

DEFAULT = load_machine()
MACHINES = {
    "default": DEFAULT,
    "community": load_machine(BUNDLED / "machines" / "community-3kw.machine.yaml"),
    "locks": load_machine(overrides={"safety.guard_locks": "on", "safety.rearm": "reset"}),
    "ATV320": load_machine(overrides={"drive.model": "ATV320"}),
}
HARMLESS = ("lamps_crossed", "level_signal_0_20ma", "motor_phases_swapped")


def named(procedure):
    return sorted(name for each in procedure.record.discoveries for name in each.mistakes)


def failures(procedure):
    return {key: result.note for key, result in procedure.record.results.items() if result.outcome == "failed"}


def at(step, act):
    """Meddle once, at the first scan in which `step` is under way, or is a prompt that stands."""
    done = []

    def meddle(technician):
        if not done and (technician.step == step or technician.asked.startswith(step)):
            done.append(True)
            return act(technician)
        return None

    return meddle


def quit_at(step):
    return at(step, lambda _: "q")


def doing(*commands):
    return lambda technician: [technician.site.act(command) for command in commands] and None


@pytest.mark.parametrize("name", [*MACHINES, "io-waveshare"])
def test_a_sound_machine_passes(name):
    machine = MACHINES.get(name) or load_machine(
        BUNDLED / "machines" / f"{name}.machine.yaml", ["io.watchdog_time=0.9"]
    )
    procedure = rehearse(VirtualSite(machine), shred_ms=3000)
    assert (verdict(procedure.record, procedure.rig.machine), procedure.record.discoveries) == ("passed", [])
    items = " ".join(open_items(procedure.record, procedure.steps))
    assert ("The guards need locks" in items) == (not machine.safety.guard_locks)
    assert not any("Unlocking alone" in result.note for result in procedure.record.results.values())


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *((f"io.{point}.invert", "on") for point in ("stop_released", "hopper_guard_closed", "contactor")),
        ("io.watchdog_time", "none"),
        ("control.jog_rpm", 90),
        ("control.rundown_time", "1 s"),
    ],
)
def test_a_machine_with_an_error_in_its_review_fails_and_is_never_started(key, value):
    procedure = rehearse(VirtualSite(load_machine(overrides={key: value})))
    assert verdict(procedure.record, procedure.rig.machine) == "failed"
    assert key in failures(procedure)["parameters"]
    assert not any(procedure.record.passed(step) for step in ("contactor", "direction"))


@pytest.mark.parametrize("name", MACHINES)
def test_all_the_mistakes_at_once_are_named_and_mended(name):
    site = VirtualSite(MACHINES[name], *MISTAKES)
    procedure = rehearse(site, shred_ms=3000)
    assert named(procedure) == sorted(MISTAKES)
    assert (site.plant.faults, verdict(procedure.record, procedure.rig.machine)) == (set(), "passed")


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_that_is_left_is_named_alone_and_fails_the_machine(mistake):
    site = VirtualSite(DEFAULT, mistake)
    procedure = rehearse(site, mends=False, meddle=quit_at("Speeds"))
    assert set(named(procedure)) == {mistake}
    assert verdict(procedure.record, procedure.rig.machine) == "failed"
    assert (site.farthest_rpm > 0) == (mistake in HARMLESS)


def test_each_pair_of_mistakes_is_named():
    for pair in combinations(MISTAKES, 2):
        site = VirtualSite(DEFAULT, *pair)
        procedure = rehearse(site, patience_ms=300, meddle=lambda it: None if it.site.plant.faults else "q")
        assert (named(procedure), site.plant.faults) == (sorted(pair), set())


@pytest.mark.parametrize(
    ("machine", "fault", "step", "words"),
    [
        ("default", "contactor_welded", "contactor", "welded"),
        ("default", "contactor_stuck_open", "contactor", "does not close"),
        ("default", "start_button_stuck", "start_button", "bridged"),
        ("default", "selector_broken", "selector", "wire is open"),
        ("default", "level_sensor_broken", "hopper_level", "wire is open"),
        ("default", "io_link_loss", "links", "I/O module gives no good answer"),
        ("locks", "gear_lock_broken", "locks", "does not read shut"),
    ],
)
def test_a_broken_part_fails_its_step(machine, fault, step, words):
    procedure = rehearse(VirtualSite(MACHINES[machine], fault), mends=False, meddle=quit_at("Direction"))
    assert words in failures(procedure)[step]


@pytest.mark.parametrize(
    ("truth", "step", "words"),
    [
        ({"gearbox.ratio": 4}, "speeds", "A gear ratio of 4 would explain it"),
        ({"plant.friction_torque": 7}, "run-down", "Set control.rundown_time to 7 s"),
        ({"plant.friction_torque": 150}, "idle", "something rubs"),
        ({"plant.edge_area": 10}, "batch", "jammed"),
    ],
)
def test_a_machine_that_is_not_as_described_fails_in_motion(truth, step, words):
    site = VirtualSite(DEFAULT, truth=load_machine(overrides={"drive.top_frequency": 50} | truth))
    procedure = rehearse(site, meddle=at("Mend it", lambda _: "q"))
    assert words in failures(procedure)[step]


@pytest.mark.parametrize("machine", ["default", "locks"])
def test_a_guard_that_only_the_plc_sees_fails_the_chain(machine, monkeypatch):
    monkeypatch.setattr("softplc.plant.mistakes.at_the_inputs", lambda true, faults: true)
    site = VirtualSite(MACHINES[machine], "gear_guard_bridged")
    assert list(failures(rehearse(site, mends=False))) == ["chain-gear_guard_closed"]
    assert site.farthest_rpm == 0


@pytest.mark.parametrize(("answer", "outcome"), [("y", "passed"), ("n", "failed")])
def test_where_unlocking_drops_the_relay_only_a_meter_passes_the_guard_switches(answer, outcome):
    def drop(technician):
        technician.site.plant.relay.armed &= not technician.site.plant.io.outputs.guard_unlock
        if technician.asked.startswith("Unlocking alone"):
            return answer
        return "q" if technician.step == "Direction" else None

    results = rehearse(VirtualSite(MACHINES["locks"]), meddle=drop).record.results
    assert results["chain-hopper_guard_closed"].outcome == outcome
    assert "with a meter" in results["chain-hopper_guard_closed"].note
    assert results["chain-gear_guard_closed"].outcome == ("passed" if answer == "y" else "blocked")


def test_a_relay_that_resets_itself_fails_the_chain():
    def rearm(technician):
        plant = technician.site.plant
        if not plant.relay.armed:
            plant.relay.armed = True
            plant.set("selector", plant.controls.selector)

    assert "reset itself" in failures(rehearse(VirtualSite(DEFAULT), meddle=rearm))["chain-estop_released"]


def test_the_whole_chain_is_proved_again_once_a_link_of_it_is_mended(monkeypatch):
    monkeypatch.setattr("softplc.plant.mistakes.at_the_inputs", lambda true, faults: true)
    site = VirtualSite(DEFAULT, "gear_guard_bridged")
    rehearsed = rehearse(site, meddle=at("Mend it", doing({"inject": "estop_bridged"})))
    assert named(rehearsed) == ["estop_bridged", "gear_guard_bridged"]


def test_no_press_moves_anything_before_the_safety_steps_have_passed():
    site = VirtualSite(DEFAULT)

    def hammer(technician):
        if technician.step == "Direction":
            return "q"
        if site.plant.contactor_closed and not technician.asked.startswith(("Release", "Close")):
            site.plant.set("start_button", site.simulation.now_ms % 100 < 50)
        elif site.plant.controls.start_button and technician.step.startswith("Chain"):
            site.plant.set("start_button", False)
        assert site.plant.drive.command == "stop"
        return None

    assert rehearse(site, meddle=hammer).record.passed("chain-gear_guard_closed")
    assert site.farthest_rpm == 0


@pytest.mark.parametrize("step", ["Stop", "Contactor", "Chain: hopper"])
def test_a_skipped_safety_step_bars_all_motion(step):
    site = VirtualSite(DEFAULT)
    procedure = rehearse(site, meddle=at(step, lambda _: "s"))
    assert (procedure.record.results["direction"].outcome, site.farthest_rpm) == ("blocked", 0)
    assert verdict(procedure.record, procedure.rig.machine) == "incomplete"


@pytest.mark.parametrize(
    "moves",
    [
        [{"set": {"maintenance_key": True, "jog_forward": True}}],  # held from before: no fresh press
        [{"set": {"maintenance_key": False}}, {"press": "start_button"}],  # the direction is not known yet
    ],
)
def test_only_a_fresh_jog_first_turns_the_cutters(moves):
    site, scans = VirtualSite(DEFAULT), []

    def meddle(technician):
        if technician.step == "Direction":
            technician.hands.set = lambda **_: None
            scans.append(site.simulation.now_ms)
            if len(scans) % 50 == 1:
                doing(*moves)(technician)
        return "q" if len(scans) > 900 else None

    rehearse(site, meddle=meddle)
    assert (len(scans), site.farthest_rpm) == (901, 0)


@pytest.mark.parametrize(
    ("prompt", "command", "words"),
    [
        ("How fast", {"inject": "io_link_loss"}, "I/O link is silent"),
        ("How fast", {"inject": "drive_link_loss"}, "drive link is silent"),
        ("Let it shred", {"inject": "drive_overheat"}, "the drive shows OHF"),
        ("Release the emergency stop. Press no", {"keypad": {"Atr": "YES"}}, "not surely locked"),
    ],
)
def test_trouble_fails_the_step_and_drops_the_contactor(prompt, command, words):
    site, spoil, failed_ms = VirtualSite(DEFAULT), at(prompt, doing(command)), []

    def meddle(technician):
        if technician.asked.startswith("Mend it"):
            failed_ms.append(site.simulation.now_ms)
        if failed_ms or technician.asked.startswith(prompt):
            technician.hands.mend = lambda: iter([10_000])
            technician.hands.answer = lambda *_: iter([10_000])
        if len(failed_ms) > 100:
            assert not (site.plant.contactor_closed or site.plant.drive.output.turning)
            return "q"
        return spoil(technician)

    assert words in rehearse(site, meddle=meddle).record.discoveries[0].text
    assert len(failed_ms) > 100


def test_a_computer_that_stalls_fails_the_step_and_no_cable_is_blamed():
    site = VirtualSite(DEFAULT)
    sound = site.scan

    def stalled(_):
        site.scan = sound
        site.simulation.advance(600)
        return Scan(site.simulation.now_ms)

    stall = at("Turn the selector", lambda _: setattr(site, "scan", stalled))
    procedure = rehearse(site, meddle=lambda it: "q" if it.asked.startswith("Mend it") else stall(it))
    assert "This computer stalled for 0.6 s" in failures(procedure)["selector"]


def test_line_mode_never_lets_the_machine_start_by_itself():
    site, spoil = VirtualSite(DEFAULT), at("Let it shred", doing({"set": {"line_mode": True, "conveyor_rate": 500}}))

    def meddle(technician):
        assert not site.plant.io.outputs.feed_enable
        return spoil(technician)

    assert "cut short" in failures(rehearse(site, meddle=meddle))["batch"]


def test_a_sound_machine_passes_on_a_line_that_brings_the_inputs_later_than_the_drives_status():
    site, on_the_way = VirtualSite(DEFAULT), deque(maxlen=20)
    at_once = site.scan

    def late(orders):
        on_the_way.append(scan := at_once(orders))
        return scan._replace(inputs=on_the_way[0].inputs)

    site.scan = late
    procedure = rehearse(site, shred_ms=3000)
    assert (verdict(procedure.record, DEFAULT), procedure.record.discoveries) == ("passed", [])


def test_a_machine_with_few_points_passes_without_their_steps():
    lacking = ("siren", "selector", "hopper_level", "maintenance_key", "jog_forward", "jog_reverse", "line_mode")
    procedure = rehearse(
        VirtualSite(load_machine(overrides={f"io.{name}": "unused" for name in lacking})), shred_ms=2000
    )
    assert verdict(procedure.record, procedure.rig.machine) == "passed"
    assert procedure.record.results.keys().isdisjoint(lacking)
