"""The bundled suite, unedited, on other machines. `--every-machine` plays it all; otherwise some get a sample."""

from random import Random

import pytest

from softplc.machine.build import changes_in_overrides
from softplc.machine.catalogue import MOTORS
from softplc.scenario import find_scenarios, read_scenario, read_scenarios
from softplc.scenario.files import BUNDLED
from support.machines import catalogue, random_machine
from support.planted_gaps import ALL_BUGS, catching, failures_of

VARIANTS = {
    "a slow PLC": {"plc.poll_time": "100 ms", "monitors.reaction_time": "0.25 s"},
    "locks and a strict relay": {"safety.guard_locks": "on", "safety.rearm": "reset"},
    "an ATV320": {"drive.model": "ATV320"},
}
MACHINES = catalogue() | VARIANTS
MOST_SKIPPED = 0.03
SAMPLED = [*MOTORS, "NP045S-8", "ES07-MR3I7-23", "community-3kw.machine.yaml", *VARIANTS]
# A slow PLC takes longer than the dwell to start anyway, and a strict relay bars a start once the chain has opened.
HARMLESS = {
    ("a slow PLC", "a jog the other way skips the dwell"),
    ("locks and a strict relay", "an open guard does not block the start"),
    ("locks and a strict relay", "the emergency stop is missed during the restart warning"),
    ("H-R2I-4000-16", "reset leaves the reversal window full"),  # the window empties while it runs down
}
# These modules have no points for locks, so the scenarios that would fit some are skipped.
WITHOUT_LOCKS = ("io-advantech-adam.machine.yaml", "io-schneider-tm3.machine.yaml")
HARMLESS |= {(name, bug.name) for name in WITHOUT_LOCKS for bug in ALL_BUGS if bug.rule == "guard-locks"}
HEAVY = MACHINES["H-R2I-4000-16"]
STEEP = {"drive.acceleration_time": "0.1 s", "control.trip_current": "8.84 A", "drive.current_limit": "12.5 A"}
AWKWARD = [
    ("maintenance-overcurrent", HEAVY),
    ("reset-causes-together", HEAVY),
    ("restart-unseen-stop", HEAVY),
    ("soft-jam", HEAVY),
    ("supervision-phase-loss", HEAVY),
    ("supervision-phase-loss", {"drive.braking_resistor": "on", "drive.braking_torque": 8.6}),
    ("speed-every-position", STEEP),
    ("jam-trip-deep-dip", {"control.trip_current": "6.22 A"}),
]


def pytest_generate_tests(metafunc):
    if "name" in metafunc.fixturenames:
        metafunc.parametrize("name", MACHINES if metafunc.config.getoption("every_machine", False) else SAMPLED)


@pytest.fixture
def everything(request):
    return request.config.getoption("every_machine", False)


def suite_on(settings):
    changes = changes_in_overrides(settings)
    return [scenario for path in find_scenarios([]) for scenario in read_scenarios(path, changes)]


def sample_on(settings, bundled, count):
    """A file is as likely as any other, however many cases it has."""
    random, changes = Random(str(settings)), changes_in_overrides(settings)
    cases = {scenario.path: scenario.case for scenario in random.sample(bundled, len(bundled))}
    return [read_scenario(path, changes, case=cases[path]) for path in random.sample(sorted(cases), count)]


def failed(scenarios):
    return [str(failure) for scenario in scenarios if not scenario.skip for failure in failures_of(scenario)]


def test_it_passes(name, bundled, everything):
    scenarios = suite_on(MACHINES[name]) if everything else sample_on(MACHINES[name], bundled, 3)
    assert failed(scenarios) == []
    assert sum(bool(scenario.skip) for scenario in scenarios) <= max(MOST_SKIPPED * len(scenarios), 1)


@pytest.mark.parametrize(("file", "settings"), AWKWARD)
def test_a_scenario_allows_for_an_awkward_machine(file, settings):
    scenarios = read_scenarios(BUNDLED / f"{file}.yaml", changes_in_overrides(settings))
    assert not all(scenario.skip for scenario in scenarios)
    assert failed(scenarios) == []


def test_it_passes_with_random_settings(bundled, everything):
    for seed in range(40 if everything else 4):
        settings = random_machine(seed)
        assert failed(sample_on(settings, bundled, 60 if everything else 5)) == [], settings


def test_it_still_catches_the_bugs(name, bundled, everything):
    settings, bugs = MACHINES[name], [bug for bug in ALL_BUGS if (name, bug.name) not in HARMLESS]
    if everything:
        suite = suite_on(settings)
        assert [bug.name for bug in bugs if not catching(bug, suite)] == []
    else:
        bug = Random(name).choice(bugs)
        usual = catching(bug, bundled)
        likeliest = read_scenario(usual.path, changes_in_overrides(settings), case=usual.case)
        assert catching(bug, [likeliest]) or catching(bug, suite_on(settings))
