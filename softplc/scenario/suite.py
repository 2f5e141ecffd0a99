"""Play many scenarios, and keep what the reports need of each."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from hashlib import sha256
from itertools import count
from operator import or_
from pathlib import Path
from typing import Final, NamedTuple, Protocol

from softplc.errors import InputError, Place
from softplc.files.document import Node
from softplc.iec import BoundProgram, StructuredText
from softplc.machine import Machine
from softplc.machine.build import Changes, build_machine, changes_in_file, changes_in_overrides
from softplc.scenario.coverage import Coverage
from softplc.scenario.files import find_scenarios, is_machine_file
from softplc.scenario.reader import SEED, read_scenarios
from softplc.scenario.recording import recording
from softplc.scenario.results import Result
from softplc.scenario.skips import unfit_for_another_plc, unfit_for_machine
from softplc.scenario.steps import Scenario
from softplc.scenario.verdicts import Run, Verdict, judge
from softplc.simulation import Simulation
from softplc.simulation.trace import Sampling, tracing

FEW: Final = 25  # reports tell of every run up to this many, and beyond it only of those that need attention

Attempt = Callable[[Simulation, int], Run]  # plays on a settled machine, given the PLC's polling in ms


class Wire(NamedTuple):
    """What was seen of a PLC on its link."""

    polling: str = ""
    advice: str = ""
    refusals: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    bindings: tuple[str, ...] = ()  # where an attached PLC has each point


class Stage(Protocol):
    """Where scenarios meet a PLC: in virtual time, or on the bench."""

    @property
    def controller(self) -> str: ...

    def reason_to_skip(self, scenario: Scenario) -> str | None: ...

    def play(self, scenario: Scenario, attempt: Attempt) -> Run: ...


@dataclass(frozen=True)
class VirtualTime:
    """With our own controller, unless a user's `program` takes its place."""

    program: StructuredText | None = None

    @property
    def controller(self) -> str:
        files = ", ".join(source.name for source in self.program.sources) if self.program else ""
        return f"the program {files}, in virtual time" if files else "softplc's own, in virtual time"

    def reason_to_skip(self, scenario: Scenario) -> str | None:
        return unfit_for_machine(scenario) or (unfit_for_another_plc(scenario) if self.program else None)

    def play(self, scenario: Scenario, attempt: Attempt) -> Run:
        return attempt(Simulation(scenario.machine, scenario.seed, plc=self.program), 0)


@dataclass
class Suite:
    """`machine` is without the scenarios' own changes. `digests` are the SHA-256 of files, as they were read.

    `caveats` are what the user knows from the command line, and a reader of the reports must be told.
    """

    scenarios: Sequence[Scenario]
    machine: Machine
    machine_file: Path | None = None
    digests: dict[str, str] = field(default_factory=dict)
    stage: Stage = field(default_factory=VirtualTime)
    strict: bool = True
    charted: bool = False
    traces: Sequence[Path] = ()  # none, or one for each scenario
    sampling: Sampling = field(default_factory=Sampling)
    program: StructuredText | None = None
    runs: list[Run] = field(default_factory=list)
    wire: Wire = field(default_factory=Wire)
    caveats: list[str] = field(default_factory=list)

    def use_program(self, program: StructuredText) -> None:
        self.program, self.stage = program, VirtualTime(program)
        self.caveats += program.bindings(self.machine).warnings()
        for source in program.sources:
            if Path(source.name).is_file():  # a pipe cannot be read again
                self.note_digest(Path(source.name))

    def lines_never_run(self) -> list[Place]:
        """Those of a user's program, over all the runs."""
        joined = reduce(or_, (run.program_coverage for run in self.runs), 0)
        return self.program.compiled(self.machine).never_ran(joined) if self.program else []

    def play(self) -> Iterator[Run]:
        for number, scenario in enumerate(self.scenarios):
            start_s, reason = time.perf_counter(), self.stage.reason_to_skip(scenario)
            attempt = partial(self._attempt, scenario, self.traces[number] if self.traces else None)
            run = Run(Result(scenario), skipped=reason) if reason else self.stage.play(scenario, attempt)
            self.runs.append(replace(run, wall_s=time.perf_counter() - start_s))
            yield self.runs[-1]

    def _attempt(self, scenario: Scenario, trace: Path | None, simulation: Simulation, poll_ms: int) -> Run:
        with ExitStack() as observers:
            record = observers.enter_context(recording(simulation)) if self.charted else None
            if trace:
                observers.enter_context(tracing(simulation, trace, self.sampling))
            run = judge(scenario, simulation, self.strict, poll_ms)
        if (plc := simulation.loop.program) and isinstance(plc.program, BoundProgram):
            run = replace(run, program_coverage=plc.program.instance.coverage)
        is_shown = not run.skipped and (self.is_small or run.verdict is not Verdict.PASSED or run.result.warnings)
        return replace(run, recording=record if is_shown else None, trace=trace)

    def skip_the_rest(self, reason: str) -> None:
        self.runs += [Run(Result(scenario), skipped=reason) for scenario in self.scenarios[len(self.runs) :]]

    @property
    def is_small(self) -> bool:
        return len(self.scenarios) <= FEW

    def coverage(self) -> Coverage:
        return Coverage(self.runs, self.machine)

    def note_digest(self, path: Path) -> None:
        name = path.as_posix() if path.name in self.digests else path.name
        self.digests[name] = sha256(path.read_bytes()).hexdigest()


def read_suite(
    paths: Sequence[Path] | None, machine_file: Path | None, overrides: Iterable[str], seed: int | None
) -> Suite:
    """Every file is read before any is played. Raises InputError at the first that is wrong.

    No paths give the bundled scenarios, and None gives the machine alone.
    """
    if seed is not None:
        Node(seed, Place("--seed")).read(SEED)
    in_file, on_top = changes_in_file(machine_file), changes_in_overrides(overrides)
    files = [] if paths is None else find_scenarios(paths)
    scenarios = [each for path in files for each in _read(path, in_file, on_top, seed)]
    machine = build_machine(in_file, on_top)
    suite = Suite([_beside(machine, scenario) for scenario in scenarios], machine, machine_file)
    if machine_file:
        suite.note_digest(machine_file)
    return suite


def _read(path: Path, in_file: Changes, on_top: Changes, seed: int | None) -> list[Scenario]:
    """A program or a machine file may have been given without its option."""
    try:
        return read_scenarios(path, in_file, on_top, seed)
    except InputError:
        if path.suffix.casefold() in (".st", ".xml"):
            raise InputError("this is no scenario; a program goes after --plc", Place(str(path))) from None
        if is_machine_file(path):
            raise InputError("this is no scenario; a machine file goes after --machine", Place(str(path))) from None
        raise


def _beside(machine: Machine, scenario: Scenario) -> Scenario:
    """A setting is no change of the scenario's own if the whole test has it too, for then the PLC knows it."""
    shared = {key for key, _ in set(machine.changes) & set(scenario.machine.changes)}
    return replace(scenario, own_settings=tuple(key for key in scenario.own_settings if key not in shared))


def name_traces(scenarios: Sequence[Scenario], folder: Path) -> list[Path]:
    """Each is named after its file and case. A name that is taken, in any letter case, gets a number."""
    stems = {scenario.stem.casefold() for scenario in scenarios}
    taken: set[str] = set()
    traces = []
    for scenario in scenarios:
        stem = scenario.stem
        if stem.casefold() in taken:
            numbered = (f"{scenario.stem}-{number}" for number in count(2))
            stem = next(name for name in numbered if name.casefold() not in stems | taken)
        taken.add(stem.casefold())
        traces.append(folder / f"{stem}.csv")
    return traces
