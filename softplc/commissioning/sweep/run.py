"""One run of a sweep. It happens in another process, perhaps on another computer."""

from typing import NamedTuple

from softplc.errors import InputError
from softplc.scenario import Scenario, play
from softplc.simulation import Simulation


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

    def cells(self) -> list[str]:
        return [_cell(value) for value in self]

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


def measure(scenario: Scenario) -> Outcome:
    simulation = Simulation(scenario.machine, scenario.seed)
    plant, peak_heat_pct = simulation.loop.plant, 0.0

    def watch_heat() -> None:
        nonlocal peak_heat_pct
        if plant.drive.heat.motor_pct > peak_heat_pct:
            peak_heat_pct = plant.drive.heat.motor_pct

    simulation.observers.append(watch_heat)
    failure = _first_failure(scenario, simulation)
    tags, duration_s = simulation.tags, simulation.now_ms / 1000
    return Outcome(
        passed=not failure,
        reversals=tags.reversals,
        cause=tags.cause,
        state=tags.state,
        throughput_kg_h=tags.output_kg * 3600 / duration_s if duration_s else 0.0,
        energy_wh_kg=tags.energy_kwh * 1000 / tags.output_kg if tags.output_kg else None,
        peak_motor_torque_nm=plant.peak_motor_torque_nm,
        peak_heat_pct=peak_heat_pct,
        output_kg=tags.output_kg,
        duration_s=duration_s,
        failure=failure,
    )


def _first_failure(scenario: Scenario, simulation: Simulation) -> str:
    try:
        failures = play(scenario, simulation).failures
    except InputError as error:  # such as a load that no longer fits, because these settings shred too slowly
        number = next((step.number for step in scenario.steps if step.place == error.place), "?")
        return f"step {number}: {error.message}"
    return f"step {failures[0].step.number}: {failures[0].happened}" if failures else ""
