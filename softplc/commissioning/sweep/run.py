"""One run of a sweep. It happens in another process, perhaps on another computer."""

from collections import Counter
from typing import NamedTuple

from softplc.control import State
from softplc.errors import InputError
from softplc.scenario import Expect, Scenario, play
from softplc.simulation import Event, Simulation
from softplc.simulation.seam import ProgramMaker


class Outcome(NamedTuple):
    """The CSV's columns after the seed. With no output there is no energy per kg."""

    passed: bool
    reversals: int
    cause: str
    state: str
    throughput_kg_h: float
    energy_wh_kg: float | None
    peak_motor_torque_nm: float
    peak_heat_pct: float
    output_kg: float
    duration_s: float
    failure: str

    @property
    def latched(self) -> bool:
        return self.state == State.EMERGENCY

    def judged_for(self, scenario: Scenario) -> "Outcome":
        """A run that ends in emergency has not passed, unless that is what its scenario expects."""
        if self.passed and self.latched and not _expects_emergency(scenario):
            return self._replace(passed=False, failure="it ended in emergency")
        return self

    def cells(self) -> list[str]:
        return [_cell(value) for value in self]

    def figures(self) -> list[str]:
        """What was measured, without the verdict on it."""
        return self.cells()[1:-1]

    @classmethod
    def from_cells(cls, cells: list[str]) -> "Outcome":
        """Raises ValueError."""
        passed, reversals, cause, state, throughput, energy, torque, heat, output, duration, failure = cells
        return cls(
            bool(("0", "1").index(passed)),
            int(reversals),
            cause,
            state,
            float(throughput),
            float(energy) if energy else None,
            float(torque),
            float(heat),
            float(output),
            float(duration),
            failure,
        )


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}"
    return "" if value is None else str(int(value) if isinstance(value, bool) else value)


def measure(scenario: Scenario, program: ProgramMaker | None = None) -> Outcome:
    simulation = Simulation(scenario.machine, scenario.seed, plc=program)
    plant, commands = simulation.loop.plant, Counter[object]()

    def count_commands(event: Event) -> None:
        if event.name == "drive_command" and not plant.controls.maintenance_key:
            commands[event.value] += 1

    simulation.events.listeners.append(count_commands)
    failure = _first_failure(scenario, simulation)
    tags, duration_s = simulation.tags, simulation.now_ms / 1000
    outcome = Outcome(
        passed=not failure,
        reversals=commands["reverse"] if program else tags.reversals,
        cause="" if program else tags.cause,
        state=(State.EMERGENCY.value if tags.lamp_red else "") if program else tags.state,
        throughput_kg_h=tags.output_kg * 3600 / duration_s if duration_s else 0.0,
        energy_wh_kg=tags.energy_kwh * 1000 / tags.output_kg if tags.output_kg else None,
        peak_motor_torque_nm=plant.peak_motor_torque_nm,
        peak_heat_pct=plant.peak_motor_heat_pct,
        output_kg=tags.output_kg,
        duration_s=duration_s,
        failure=failure,
    )
    return outcome.judged_for(scenario)


def _first_failure(scenario: Scenario, simulation: Simulation) -> str:
    if scenario.skip:
        return f"skipped: {scenario.skip}"
    try:
        failures = play(scenario, simulation).failures
    except InputError as error:  # such as a load that no longer fits, because these settings shred too slowly
        number = next((step.number for step in scenario.steps if step.place == error.place), "?")
        return f"step {number}: {error.message}"
    return f"step {failures[0].step.number}: {failures[0].happened}" if failures else ""


def _expects_emergency(scenario: Scenario) -> bool:
    """Going by the last thing that it says of the state or the red lamp."""
    expected = [each for step in scenario.steps if isinstance(step.action, Expect) for each in step.action.conditions]
    said = [each.options for each in expected if each.tag in ("state", "lamp_red")]
    return bool(said) and said[-1] in ((State.EMERGENCY,), (True,))
