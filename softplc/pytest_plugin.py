"""The `shredder` fixture, and scenario files as tests.

pytest loads this in every project that has softplc installed, so the simulator is imported only when it is used.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from softplc.errors import InputError

if TYPE_CHECKING:
    from softplc.api import Shredder
    from softplc.scenario import Scenario


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("softplc")
    group.addoption("--softplc-scenarios", action="store_true", help="collect YAML files as shredder scenarios")
    group.addoption("--softplc-machine", metavar="FILE", help="machine file for scenarios and the shredder fixture")
    group.addoption("--softplc-plc", metavar="PATH", help="your Structured Text program, in our controller's place")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "shredder(machine, settings, seed, plc): arguments for the shredder fixture")


@pytest.fixture
def shredder(request: pytest.FixtureRequest) -> "Shredder":
    """A settled softplc.Shredder. The closest `shredder` marker gives its arguments."""
    from softplc.api import Shredder

    marker = request.node.get_closest_marker("shredder") or pytest.mark.shredder.mark
    defaults = {key: _path(request.config, key) for key in (("plc",) if marker.args else ("machine", "plc"))}
    return Shredder(*marker.args, **{**defaults, **marker.kwargs})


def _path(config: pytest.Config, option: str) -> Path | None:
    name = config.getoption(f"softplc_{option}")
    return config.invocation_params.dir / name if name else None


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not parent.config.getoption("softplc_scenarios"):
        return None
    from softplc.scenario.files import holds_scenarios, is_scenario_file

    wanted = is_scenario_file(file_path) and holds_scenarios(file_path.parent)
    return ScenarioFile.from_parent(parent, path=file_path) if wanted else None


class ScenarioFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from softplc.scenario.suite import read_suite

        try:
            scenarios = read_suite([self.path], _path(self.config, "machine"), (), None).scenarios
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for scenario in scenarios:
            yield ScenarioItem.from_parent(self, name=scenario.name, scenario=scenario)


class ScenarioItem(pytest.Item):
    def __init__(self, *, scenario: "Scenario", **arguments: Any) -> None:
        super().__init__(**arguments)
        self._scenario = scenario
        self.user_properties += [("covers", rule) for rule in scenario.covers]
        self.extra_keyword_matches.update(scenario.covers)

    def runtest(self) -> None:
        from softplc.iec import read_program
        from softplc.scenario.verdicts import Verdict, judge
        from softplc.simulation import Simulation

        scenario, program = self._scenario, _path(self.config, "plc")
        try:
            simulation = Simulation(scenario.machine, scenario.seed, plc=read_program(program) if program else None)
        except InputError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        run = judge(scenario, simulation)
        if run.verdict.is_bad:
            pytest.fail(run.account or run.reason, pytrace=False)
        if run.verdict is not Verdict.PASSED:
            pytest.skip(run.reason)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
