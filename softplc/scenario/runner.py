"""Play a scenario's steps on a simulation."""

from dataclasses import dataclass
from typing import Final, Literal

from softplc.errors import InputError
from softplc.scenario.steps import Expect, Scenario, Step, Wait
from softplc.simulation import Event, Simulation, Violation
from softplc.simulation.conditions import Condition
from softplc.simulation.tags import observable

_EVENTS_SHOWN: Final = 12


@dataclass(frozen=True)
class StepResult:
    """`not_observed` are conditions on the inside of an external PLC. `took_ms` is until an expectation came true.

    `readings` are what the tags that were given a range read when the step ended.
    """

    step: Step
    start_ms: int
    verdict: Literal["done", "passed", "failed", "not observed"]
    took_ms: int | None = None
    not_observed: tuple[Condition, ...] = ()
    readings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Failure:
    """An expectation that was not met, or a broken `rule`, with the events that led up to it since the last one."""

    step: Step
    time_ms: int
    expected: str
    happened: str
    events: tuple[Event, ...]
    rule: str | None = None

    def __str__(self) -> str:
        step = self.step
        lines = [
            f"{step.place}: step {step.number} (line {step.place.line}), at {self.time_ms / 1000:.2f} s",
            f"  expected: {self.expected}",
            f"  happened: {self.happened}",
        ]
        if self.events:
            lines += ["  leading up to it:", *(f"  {event}" for event in self.events)]
        return "\n".join(lines)


@dataclass(frozen=True)
class Result:
    """`skipped` is the reason why it was not played."""

    scenario: Scenario
    steps: tuple[StepResult, ...] = ()
    failures: tuple[Failure, ...] = ()
    duration_ms: int = 0
    skipped: str | None = None

    @property
    def passed(self) -> bool:
        return not (self.failures or self.skipped)


def play(scenario: Scenario, simulation: Simulation) -> Result:
    """A missed expectation ends the run. A broken rule does not, so that its consequences can be seen."""
    return _Player(scenario, simulation).play()


class _Player:
    def __init__(self, scenario: Scenario, simulation: Simulation) -> None:
        self._scenario = scenario
        self._simulation = simulation
        self._visible = {tag.name for tag in observable(simulation.loop)}
        self._results: list[StepResult] = []
        self._failures: list[Failure] = []

    def play(self) -> Result:
        simulation = self._simulation
        start_ms = simulation.now_ms
        simulation.events.listeners.append(self._hear)
        try:
            for step in self._scenario.steps:
                self._results.append(self._take(step))
                if self._results[-1].verdict == "failed":
                    break
        finally:
            simulation.events.listeners.remove(self._hear)
        return Result(self._scenario, tuple(self._results), tuple(self._failures), simulation.now_ms - start_ms)

    def _take(self, step: Step) -> StepResult:
        action, start_ms = step.action, self._simulation.now_ms
        if isinstance(action, Expect):
            return self._expect(step, action)
        if isinstance(action, Wait):
            self._simulation.advance(action.duration_ms)
        else:
            try:
                self._simulation.perform(action)
            except InputError as error:
                raise error.at(step.place) from None
        return StepResult(step, start_ms, "done")

    def _expect(self, step: Step, expect: Expect) -> StepResult:
        simulation, start_ms = self._simulation, self._simulation.now_ms
        seen = [condition for condition in expect.conditions if condition.tag in self._visible]
        unseen = tuple(condition for condition in expect.conditions if condition.tag not in self._visible)
        if not seen:  # later steps count on this one's time having passed
            simulation.advance(expect.within_ms + expect.for_ms)
            return StepResult(step, start_ms, "not observed", None, unseen)
        took_ms, happened = await_conditions(simulation, seen, expect)
        if happened:
            self._fail(str(expect).removeprefix("expect "), happened)
        readings = tuple(condition.actual(simulation.loop) for condition in seen if not condition.options)
        return StepResult(step, start_ms, "failed" if happened else "passed", took_ms, unseen, readings)

    def _hear(self, event: Event) -> None:
        if event.kind == "violation":
            violation = Violation(event.time_ms, event.name, str(event.value))
            self._fail(f"the rule {violation.rule} to hold", str(violation), violation.rule)

    def _fail(self, expected: str, happened: str, rule: str | None = None) -> None:
        simulation, step = self._simulation, self._scenario.steps[len(self._results)]
        shown = {id(event) for failure in self._failures for event in failure.events}
        events = tuple(event for event in tuple(simulation.events.recent)[-_EVENTS_SHOWN:] if id(event) not in shown)
        self._failures.append(Failure(step, simulation.now_ms, expected, happened, events, rule))


def await_conditions(simulation: Simulation, conditions: list[Condition], timing: Expect) -> tuple[int | None, str]:
    """How long they took to come true, and what went wrong, if anything."""
    start_ms, scan_ms = simulation.now_ms, simulation.loop.scan_ms

    def hold() -> bool:
        return all(condition.holds(simulation.loop) for condition in conditions)

    def misses() -> str:
        return ", ".join(
            condition.actual(simulation.loop) for condition in conditions if not condition.holds(simulation.loop)
        )

    if not (hold() or simulation.advance(timing.within_ms - timing.within_ms % scan_ms, until=hold)):
        return None, misses() + (f", after {timing.within_ms / 1000:g} s" if timing.within_ms else "")
    took_ms = simulation.now_ms - start_ms
    if took_ms < timing.not_before_ms:
        return took_ms, f"it came true too early, after {took_ms / 1000:g} s"
    if simulation.advance(timing.for_ms, until=lambda: not hold()):
        return took_ms, f"{misses()}, after holding for {(simulation.now_ms - start_ms - took_ms) / 1000:g} s"
    return took_ms, ""
