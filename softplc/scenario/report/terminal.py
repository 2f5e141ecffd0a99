"""Progress and a summary on the terminal."""

from collections import Counter
from collections.abc import Sequence
from typing import Final

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from softplc.machine.settings.plc import POINTS_KEY
from softplc.pages.markup import printable
from softplc.scenario.coverage import Coverage, Standing
from softplc.scenario.report.words import in_words, tone_of
from softplc.scenario.suite import Suite
from softplc.scenario.verdicts import Run, Verdict

_COLOURS: Final = {"good": "green", "bad": "red", "warn": "yellow"}
_MOST_TOLD: Final = 5
_FEW_SETTINGS: Final = 8
_LONG_WAIT_S: Final = 60
_RULE_LINES: Final = {
    Standing.NOT_TESTED: "Rules not tested",
    Standing.WAIVED: "Rules waived, and so not tested",
    Standing.INCONCLUSIVE: "Rules left in doubt by a scenario that did not pass",
    Standing.WARNED: "Rules broken with only a warning (--strict fails them)",
    Standing.FAILED: "Rules that failed",
}


class Terminal:
    """Lines are never wrapped, so that a file and line can be clicked or searched for."""

    def __init__(self) -> None:
        self._console = Console(soft_wrap=True)

    def say(self, text: str, style: str = "") -> None:
        self._console.print(Text(printable(text), style))

    def introduce(self, suite: Suite, verbose: bool) -> None:
        settings = [f", {key} = {value}" for key, value in suite.machine.changes if not key.startswith(POINTS_KEY)]
        listed = verbose or len(settings) <= _FEW_SETTINGS
        changes = "".join(settings) if listed else f", with {len(settings)} settings given (-v lists them)"
        machine = suite.machine_file or "the default"
        self.say(f"Controller: {suite.stage.controller}. Machine: {machine}{changes}.", "dim")
        if verbose and suite.program:
            self.say("\n".join(suite.program.bindings(suite.machine).lines()), "dim")

    def follow(self, suite: Suite, every_run: bool) -> None:
        """Play it. Of a large suite only the runs that need attention get a line, unless `every_run`."""
        console, to_play = self._console, sum(not suite.stage.reason_to_skip(each) for each in suite.scenarios)
        columns = BarColumn(), MofNCompleteColumn(), "scenarios", TimeElapsedColumn(), TextColumn("{task.description}")
        bar = Progress(*columns, console=console, transient=True, refresh_per_second=4, disable=not console.is_terminal)
        with bar:
            task = bar.add_task("", total=len(suite.scenarios))
            for run in suite.play():
                left_s = _time_left_s(suite.runs, to_play)
                bar.update(task, advance=1, description=_in_minutes(left_s))
                is_routine = run.verdict in (Verdict.PASSED, Verdict.SKIPPED) and not run.account
                if suite.is_small or every_run or not is_routine:
                    is_logged = left_s > _LONG_WAIT_S and not (console.is_terminal or run.skipped)
                    console.print(_line(run, _in_minutes(left_s) if is_logged else ""))

    def summarise(self, suite: Suite) -> None:
        coverage = suite.coverage()
        self._tell_troubles(suite.runs)
        self.say("")
        if not suite.is_small:
            self._tell_skips(suite.runs)
        if unseen := dict.fromkeys(tag for run in suite.runs for tag in run.not_observed):
            self.say(f"Inside the PLC or waived, so not observed: {', '.join(unseen)}.", "yellow")
        self._tell_of_the_wire(suite)
        if suite.program:
            lines = len(suite.program.compiled(suite.machine).lines())
            self.say(f"Lines of the program that never ran: {len(suite.lines_never_run())} of {lines}.")
        self._name_rules(coverage)
        simulated_s = sum(run.result.duration_ms for run in suite.runs) / 1000
        self.say(
            f"{in_words(coverage.counts)}: {simulated_s:.0f} s of machine time in "
            f"{sum(run.wall_s for run in suite.runs):.1f} s. "
            f"Rules tested: {len(coverage.tested)} of {len(coverage.rules)}.",
            f"bold {_COLOURS[tone_of(coverage.standing)]}",
        )

    def _tell_troubles(self, runs: Sequence[Run]) -> None:
        troubled = sorted(
            (run for run in runs if run.result.failures or run.result.warnings), key=lambda run: not run.verdict.is_bad
        )
        for run in troubled[:_MOST_TOLD]:
            doubt = f" (inconclusive, since {run.doubt})" if run.doubt else ""
            self.say(f"\n{run.scenario.name}{doubt}", "bold red" if run.verdict.is_bad else "bold yellow")
            self.say(run.account)
        if untold := troubled[_MOST_TOLD:]:
            self.say(f"\nAnd {len(untold)} more. --report and --junit tell of them, and --name plays one alone.")

    def _tell_skips(self, runs: Sequence[Run]) -> None:
        reasons = Counter(run.skipped for run in runs if run.skipped).most_common()
        for reason, times in reasons[:_MOST_TOLD]:
            self.say(f"Skipped {times}: {reason}", "dim")
        if others := sum(times for _, times in reasons[_MOST_TOLD:]):
            self.say(f"Skipped {others} for other reasons", "dim")

    def _tell_of_the_wire(self, suite: Suite) -> None:
        for refusal in suite.wire.refusals[:_MOST_TOLD]:
            self.say(f"On the wire, {refusal}.", "red")
        for caution in suite.wire.cautions:
            self.say(caution, "yellow")
        if suite.wire.polling:
            self.say(f"The PLC read {suite.wire.polling}. {suite.wire.advice}".strip())

    def _name_rules(self, coverage: Coverage) -> None:
        for standing, heading in _RULE_LINES.items():
            if rules := coverage.with_standing(standing):
                self.say(f"{heading}: {', '.join(rules)}.", _COLOURS[tone_of(standing)])


def _time_left_s(runs: Sequence[Run], to_play: int) -> float:
    played_s = [run.wall_s for run in runs if not run.skipped]
    return sum(played_s) / len(played_s) * max(to_play - len(played_s), 0) if played_s else 0


def _in_minutes(left_s: float) -> str:
    return f"about {left_s / 60:.0f} min left" if left_s > _LONG_WAIT_S else f"about {left_s:.0f} s left"


def _line(run: Run, time_left: str) -> Text:
    scenario, verdict = run.scenario, run.verdict
    warned = dict.fromkeys(warning.rule for warning in run.result.warnings)
    notes = [
        scenario.path.name,
        run.trace and run.trace.stem != scenario.stem and f"traced to {run.trace.name}",
        verdict not in (Verdict.PASSED, Verdict.FAILED) and run.reason,
        run.broken and f"broke {', '.join(run.broken)}",
        warned and f"warning of {', '.join(warned)}",
        not run.result.failures and next(iter(run.remarks), "").removesuffix("."),
        time_left,
    ]
    return Text.assemble(
        (f"{verdict:8} ", _COLOURS[tone_of(verdict)]),
        printable(scenario.name),
        (printable(f"  ({'; '.join(str(note) for note in notes if note)})"), "dim"),
    )
