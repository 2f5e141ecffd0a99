"""`softplc test`."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Final

import typer

from softplc.cli.options import INTERRUPTED, MachineFile, Overrides, print_machine_errors
from softplc.cli.sweep import Jobs, Scheduler
from softplc.cli.under_test import INTERNAL, Agreed, PlcName, is_external, is_url, plant_maker, program_named
from softplc.cli.wiring import DEFAULT_DRIVE, DEFAULT_IO, DriveUrl, IoUrl
from softplc.errors import InputError, Place

if TYPE_CHECKING:
    from softplc.runtime.served import PlantMaker
    from softplc.scenario.pool import Pool
    from softplc.scenario.report.terminal import Terminal
    from softplc.scenario.suite import Suite

FAILED: Final = 1
NO_VERDICT: Final = 3

Paths = Annotated[
    list[Path] | None, typer.Argument(metavar="PATH", help="Scenario files or folders. Without any, the bundled ones.")
]
Rules = Annotated[
    list[str] | None, typer.Option("--rule", metavar="RULE", help="Only scenarios that cover this rule. Repeatable.")
]
Names = Annotated[
    list[str] | None,
    typer.Option("--name", "-k", metavar="TEXT", help="Only scenarios with this in their name or file's. Repeatable."),
]
LastFailed = Annotated[bool, typer.Option("--last-failed", help="Only scenarios that failed when last played.")]
Shifts = Annotated[
    int | None,
    typer.Option(
        "--random", metavar="N", min=1, max=100_000, help="Play N random shifts instead of files, from --seed on."
    ),
]
Strict = Annotated[bool, typer.Option("--strict", help="On the bench, fail on what would only be a warning.")]
TraceTags = Annotated[str | None, typer.Option(metavar="A,B,C", help="Trace only these tags or variables.")]
TraceEvery = Annotated[str | None, typer.Option(metavar="TIME", help="Trace a row this often, as in 100ms.")]
Verbose = Annotated[
    int,
    typer.Option(
        "--verbose",
        "-v",
        count=True,
        show_default=False,
        help="List every run. On the bench, log the writes that change something, and refusals; -vv every word.",
    ),
]


def test(
    context: typer.Context,
    paths: Paths = None,
    rules: Rules = None,
    names: Names = None,
    last_failed: LastFailed = False,
    shifts: Shifts = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    report: Annotated[Path | None, typer.Option(metavar="FILE.html", help="Write the acceptance report.")] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML.")] = None,
    trace: Annotated[Path | None, typer.Option(metavar="DIR", help="Write every scan of each run as CSV.")] = None,
    trace_tags: TraceTags = None,
    trace_every: TraceEvery = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Use this seed in every scenario.")] = None,
    machine_file: MachineFile = None,
    overrides: Overrides = None,
    plc: PlcName = INTERNAL,
    io: IoUrl = DEFAULT_IO,
    drive: DriveUrl = DEFAULT_DRIVE,
    agreed: Agreed = False,
    strict: Strict = False,
    verbose: Verbose = 0,
) -> None:
    """Play scenarios against a PLC and the simulated machine.

    Exit status: 0 passed; 1 failed; 2 bad input, or no PLC came; 3 nothing was tested, or a run was inconclusive.
    """
    from softplc.files.outputs import prepare_outputs
    from softplc.scenario.choosing import choose, files_that_failed, remember_failures
    from softplc.scenario.files import MACHINE_FILE
    from softplc.scenario.pool import read_pool
    from softplc.scenario.report.terminal import Terminal
    from softplc.scenario.suite import name_traces, read_suite
    from softplc.simulation.trace import read_sampling

    external = is_external(context, plc)
    if shifts and (paths or rules or names or last_failed):
        raise InputError("it plays no files, so it cannot be given any or choose among them", Place("--random"))
    pool = read_pool(jobs, scheduler, typer.echo)
    if (jobs or scheduler is not None) and (external or not shifts):
        raise InputError("--jobs and --scheduler go with --random, in virtual time")
    if trace and scheduler is not None:
        raise InputError("the traces would be left on the workers' computers", Place("--scheduler"))
    paths = paths or (files_that_failed() if last_failed else [])
    suite = read_suite(None if shifts else paths, machine_file, overrides or (), seed)
    inputs = [machine_file, *{scenario.path for scenario in suite.scenarios}]
    suite.scenarios = choose(list(suite.scenarios), rules or (), names or (), last_failed)
    suite.caveats += _caveats(suite, rules or [], names or [], last_failed)
    if program := program_named(plc, suite.machine):
        suite.use_program(program)
        inputs += (Path(source.name) for source in program.sources)
    if shifts:
        suite = _random_shifts(suite, shifts, seed or 0, pool, plc if external else None)
    suite.strict = strict or not external
    suite.charted = report is not None
    suite.traces = name_traces(suite.scenarios, trace) if trace else ()
    suite.sampling = read_sampling(trace, trace_tags, trace_every)
    prepare_outputs([report, junit, *suite.traces], inputs)

    print_machine_errors(suite.machine)
    terminal = Terminal()
    make_plant = plant_maker(plc, io, drive, agreed, terminal.say) if external else None
    if machine_file is None and Path(MACHINE_FILE).is_file():
        typer.echo(f"warning: {MACHINE_FILE} is not used unless you add --machine {MACHINE_FILE}", err=True)
    finished = _play(suite, make_plant, verbose, terminal)
    remember_failures(suite.runs)
    _write_reports(suite, report, junit)
    terminal.summarise(suite)
    for written in filter(None, (report, junit, trace)):
        terminal.say(f"Wrote {written}")
    raise typer.Exit(_exit_status(suite) if finished else INTERRUPTED)


def _caveats(suite: "Suite", rules: list[str], names: list[str], last_failed: bool) -> Iterator[str]:
    from softplc.commissioning.review import machine_errors

    options = [*(f"--rule {rule}" for rule in rules), *(f"--name '{name}'" for name in names)]
    if choice := " ".join(options + ["--last-failed"] * last_failed):
        yield f"This is only a part of the test: its scenarios were chosen with {choice}."
    for finding in machine_errors(suite.machine):
        yield f"The machine's settings have an error, {finding.name}: {finding.message}"


def _random_shifts(suite: "Suite", count: int, first_seed: int, pool: "Pool", external_plc: str | None) -> "Suite":
    from softplc.bench.attached import reason_to_skip_attached
    from softplc.bench.bench import reason_to_skip
    from softplc.scenario.shifts import random_shifts

    unfit = None if external_plc is None else reason_to_skip_attached if is_url(external_plc) else reason_to_skip
    return random_shifts(suite, count, first_seed, unfit, pool)


def _play(suite: "Suite", make_plant: "PlantMaker | None", verbose: int, terminal: "Terminal") -> bool:
    """False after Ctrl-C. What was played until then is still reported."""
    from softplc.scenario.verdicts import INTERRUPTION

    try:
        with _on_the_bench(suite, make_plant, verbose, terminal) if make_plant else nullcontext():
            terminal.introduce(suite, verbose > 0)
            terminal.follow(suite, every_run=bool(verbose or make_plant))
    except KeyboardInterrupt:
        suite.skip_the_rest(INTERRUPTION)
        suite.caveats.append("The test was interrupted, so it is not complete.")
        return False
    return True


@contextmanager
def _on_the_bench(suite: "Suite", make_plant: "PlantMaker", traffic: int, terminal: "Terminal") -> Iterator[None]:
    from softplc.bench.attached import bench_on
    from softplc.runtime.process import console_log, spare_the_collector
    from softplc.simulation import Simulation

    spare_the_collector()  # or it would search every scenario's steps in the middle of a run
    with _ended_as_by_ctrl_c(), console_log(traffic), make_plant(Simulation(suite.machine, external_plc=True)) as paced:
        terminal.say(str(paced))
        suite.stage = bench = bench_on(paced, suite.scenarios, terminal.say)
        try:
            bench.get_ready()
            yield
        finally:
            suite.wire = bench.wire()


@contextmanager
def _ended_as_by_ctrl_c() -> Iterator[None]:
    """So that a job that is cancelled still leaves a PLC's inputs safe."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _write_reports(suite: "Suite", report: Path | None, junit: Path | None) -> None:
    from softplc.scenario.report.acceptance import acceptance_html
    from softplc.scenario.report.junit import junit_xml

    if report:
        report.write_text(acceptance_html(suite), encoding="utf-8")
    if junit:
        junit.write_bytes(junit_xml(suite))


def _exit_status(suite: "Suite") -> int:
    """Raises the InputError of a step that could not be carried out."""
    from softplc.scenario.coverage import Standing

    for run in suite.runs:
        if run.error:
            raise run.error
    statuses = {Standing.FAILED: FAILED, Standing.INCONCLUSIVE: NO_VERDICT, Standing.NOT_TESTED: NO_VERDICT}
    return statuses.get(suite.coverage().standing, 0)
