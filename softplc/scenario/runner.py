"""Play a scenario's steps on a simulation."""

from dataclasses import replace
from typing import Final, NamedTuple

from softplc.errors import InputError, Place
from softplc.scenario.allowance import Allowance
from softplc.scenario.results import Failure, Result, StepResult
from softplc.scenario.skips import is_of_the_bus, unjudged_outputs
from softplc.scenario.steps import Expect, Scenario, Step, Wait
from softplc.scenario.watch import Watch
from softplc.simulation import Command, Event, Press, Simulation, Violation
from softplc.simulation.conditions import Condition
from softplc.simulation.loop import Loop
from softplc.simulation.tags import observable

_EVENTS_SHOWN: Final = 12


class Terms(NamedTuple):
    """How a run is judged."""

    strict: bool = True  # or else a monitor's newer checks only warn, unless the scenario covers their rule
    overtime_ms: int = 0  # how long to go on watching for what did not come in time
    poll_ms: int = 0  # of an external PLC, as measured
    run_on_ms: int = 0  # the run ends no sooner after its last command, so that the monitors can judge the answer


def play(scenario: Scenario, simulation: Simulation, terms: Terms | None = None) -> Result:
    """A missed expectation ends the run. A broken rule does not, so that its consequences can be seen."""
    return _Player(scenario, simulation, terms or Terms()).play()


class _Player:
    def __init__(self, scenario: Scenario, simulation: Simulation, terms: Terms) -> None:
        self._scenario = scenario
        self._simulation = simulation
        self._terms = terms
        self._allowance = Allowance(simulation, terms.poll_ms or _poll_ms(simulation.loop))
        self._visible = {tag.name for tag in observable(simulation.loop)} - unjudged_outputs(simulation.machine)
        self._step = Step(0, Place(str(scenario.path), 1), Wait(0))  # a program may go wrong as it boots
        self._results: list[StepResult] = []
        self._failures: list[Failure] = []
        self._warnings: list[Violation] = []
        self._violations_heard = 0
        self._answer_due_ms = 0
        self._halted = False

    def play(self) -> Result:
        simulation, start_ms = self._simulation, self._simulation.now_ms
        simulation.events.listeners.append(self._hear)
        try:
            self._look_for_trouble()
            self._take_steps()
        finally:
            simulation.events.listeners.remove(self._hear)
        monitors = simulation.loop.monitors
        return Result(
            self._scenario,
            tuple(self._results),
            tuple(self._failures),
            simulation.now_ms - start_ms,
            tuple(self._warnings),
            frozenset(monitors.judged),
            dict(monitors.reactions),
        )

    def _take_steps(self) -> None:
        for step in self._scenario.steps:
            if self._halted:
                return
            self._step = step
            self._results.append(self._take(step))
            if self._results[-1].verdict == "failed":
                return
        self._let_input_be_seen()
        if (left_ms := self._answer_due_ms - self._simulation.now_ms) > 0:
            self._simulation.advance(left_ms)

    def _take(self, step: Step) -> StepResult:
        action = step.action
        if isinstance(action, Expect):
            return self._expect(step, action)
        if not isinstance(action, Wait | Press):  # a press begins with a pause of its own
            self._let_input_be_seen()
        start_ms = self._simulation.now_ms
        if isinstance(action, Wait):
            self._simulation.advance(action.duration_ms)
        else:
            self._perform(action)
        return StepResult(step, start_ms, "done")

    def _let_input_be_seen(self) -> None:
        if pause_ms := self._allowance.pause_ms():
            self._simulation.advance(pause_ms)

    def _perform(self, command: Command) -> None:
        try:
            self._simulation.perform(command)
        except InputError as error:
            raise error.at(self._step.place) from None
        self._allowance.note_command(command)
        self._answer_due_ms = self._simulation.now_ms + self._terms.run_on_ms

    def _expect(self, step: Step, expect: Expect) -> StepResult:
        simulation, start_ms = self._simulation, self._simulation.now_ms
        seen = [condition for condition in expect.conditions if self._sees(condition)]
        unseen = tuple(condition for condition in expect.conditions if not self._sees(condition))
        if not seen:  # later steps count on this one's time having passed
            simulation.advance(expect.within_ms + expect.for_ms + (self._allowance.late_ms if expect.within_ms else 0))
            return StepResult(step, start_ms, "not observed", None, unseen)
        watch = Watch(simulation, seen, self._allowance)
        if happened := watch.judge(expect):
            self._miss(expect, happened, watch)
        return StepResult(step, start_ms, "failed" if happened else "passed", watch.took_ms, unseen, watch.readings)

    def _sees(self, condition: Condition) -> bool:
        is_moot = self._simulation.machine.drive.by_terminals and is_of_the_bus(condition)
        return condition.tag in self._visible and not is_moot

    def _miss(self, expect: Expect, happened: str, watch: Watch) -> None:
        late_ms, place = self._allowance.late_ms, len(self._failures)
        allowed = f" (and {late_ms / 1000:g} s more for a slow PLC)" if late_ms and watch.took_ms is None else ""
        self._fail(str(expect).removeprefix("expect ") + allowed, happened)
        if watch.took_ms is None and self._terms.overtime_ms:
            sequel = watch.go_on(self._terms.overtime_ms)
            self._failures[place] = replace(self._failures[place], happened=f"{happened}; {sequel}")

    def _hear(self, event: Event) -> None:
        if event.kind in ("violation", "fault"):
            self._look_for_trouble()

    def _look_for_trouble(self) -> None:
        program, violations = self._simulation.loop.program, self._simulation.violations
        if program and program.fault and not self._halted:
            self._halted = True
            self._fail("the program to keep running", program.fault)
        for violation in violations[self._violations_heard :]:
            if violation.new and not (self._terms.strict or violation.rule in self._scenario.covers):
                self._warnings.append(violation)
            else:
                self._fail(f"the rule {violation.rule} to hold", str(violation), violation.rule)
        self._violations_heard = len(violations)

    def _fail(self, expected: str, happened: str, rule: str | None = None) -> None:
        simulation, program = self._simulation, self._simulation.loop.program
        shown = {id(event) for failure in self._failures for event in failure.events}
        events = tuple(event for event in tuple(simulation.events.recent)[-_EVENTS_SHOWN:] if id(event) not in shown)
        inside = (program.program.state(), dict(program.program.variables())) if program else (None, {})
        self._failures.append(Failure(self._step, simulation.now_ms, expected, happened, events, rule, *inside))


def _poll_ms(loop: Loop) -> int:
    """A program whose task is slower than the machine's step misses as much as one that polls."""
    task_ms = loop.program.program.interval_ms if loop.program else 0
    return (loop.under_test.poll_ms if loop.under_test else 0) + (task_ms if task_ms > loop.scan_ms else 0)
