"""The acceptance report: one HTML file to read, print and sign."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Final

from softplc.machine.rules import RULES
from softplc.machine.settings.plc import POINTS_KEY
from softplc.monitors import REACTIONS
from softplc.pages.markup import Html, facts, page, section, table, tag, tiles
from softplc.scenario.coverage import Coverage, RuleRecord, Standing, tally
from softplc.scenario.report.program_sheet import program_sheet
from softplc.scenario.report.run_sheet import run_sheet, settings_text, verdict_badge
from softplc.scenario.report.timing import legend
from softplc.scenario.report.words import seconds, tone_of
from softplc.scenario.suite import FEW, Suite, VirtualTime
from softplc.scenario.verdicts import Run, Verdict

_ALWAYS_COUNTED: Final = (Verdict.PASSED, Verdict.FAILED)
_TOLD_ABOVE: Final = ("project.name", "project.serial_number", "plc.identity", "plc.program_version")
_SCOPE: Final = (
    "The machine and its drive were simulated. This report says how the controller behaved against that model; "
    "it is no test of real hardware, and no safety rating."
)
_ON_RULES: Final = (
    "A rule has passed if every scenario that covers it passed, and its situation arose in at least one of them. "
    "Its monitor watches the wires in every run, and counts those in which it had something to judge."
)

_Numbered = tuple[int, Run]


def acceptance_html(suite: Suite) -> str:
    coverage, runs = suite.coverage(), list(enumerate(suite.runs, start=1))
    charted = dict(_most_telling([(number, run) for number, run in runs if run.recording]))
    return page(
        "Shredder acceptance test",
        _headline(coverage),
        _cautions(suite, coverage),
        section("What was tested", facts(_conditions(suite)), tag("p", _SCOPE, class_="note")),
        section("Rules", _rules(coverage)),
        _exceptions(runs, charted),
        _reactions(coverage),
        _skips(runs),
        _sign_off(),
        tag("div", section("Rules by scenario", _matrix(runs, coverage, charted)), class_="new-page"),
        program_sheet(suite),
        _sheets(suite, charted),
        subtitle=suite.machine.project.title,
    )


def _most_telling(runs: list[_Numbered]) -> list[_Numbered]:
    """Failures first, and one from each file before a second from any."""
    turns = [(turn, each) for _, same in groupby(runs, _file) for turn, each in enumerate(same)]
    turns.sort(key=lambda pair: (not pair[1][1].verdict.is_bad, pair[0]))
    return sorted((each for _, each in turns[:FEW]), key=lambda each: each[0])


def _file(numbered: _Numbered) -> object:
    return numbered[1].scenario.path


def _name(number: int, run: Run, charted: dict[int, Run]) -> object:
    return tag("a", run.scenario.name, href=f"#run-{number}") if number in charted else run.scenario.name


def _headline(coverage: Coverage) -> Html:
    counts, all_tested = coverage.counts, len(coverage.tested) == len(coverage.rules)
    shown = [each for each in Verdict if counts[each] or each in _ALWAYS_COUNTED]
    return tiles(
        (coverage.standing.capitalize(), "the whole test", tone_of(coverage.standing)),
        (f"{len(coverage.tested)} of {len(coverage.rules)}", "rules tested", "quiet" if all_tested else "warn"),
        *((counts[each], each.value, tone_of(each) if counts[each] else "quiet") for each in shown),
    )


def _cautions(suite: Suite, coverage: Coverage) -> Iterator[Html]:
    if refusals := suite.wire.refusals:
        yield tag("div", (tag("div", f"On the wire, {refusal}.") for refusal in refusals), class_="callout bad")
    if warned := ", ".join(coverage.with_standing(Standing.WARNED)):
        caution = f"The monitors saw these rules broken, which only warned without --strict: {warned}."
        yield tag("p", caution, class_="callout warn")
    yield from (tag("p", caution, class_="callout warn") for caution in (*suite.caveats, *suite.wire.cautions))
    if suite.wire.advice:
        yield tag("p", f"The PLC read {suite.wire.polling}. {suite.wire.advice}", class_="callout warn")


def _conditions(suite: Suite) -> Iterator[tuple[str, object]]:
    machine = suite.machine
    motor, gearbox, control, unnamed = machine.motor, machine.gearbox, machine.control, tag("i", "not given")
    yield "Project", machine.project.name or unnamed
    yield "Serial number", machine.project.serial_number or unnamed
    yield "Controller", suite.stage.controller
    yield "PLC", machine.plc.identity or unnamed
    yield "Program version", machine.plc.program_version or unnamed
    if suite.wire.polling:
        yield "Polling", suite.wire.polling
    yield "Reaction allowed", f"{machine.monitors.reaction_ms / 1000:g} s"
    yield "Waived rules", ", ".join(machine.monitors.waived) or "none"
    yield "Machine file", suite.machine_file or "none: the default machine"
    yield from (("SHA-256", [tag("code", digest), f" {name}"]) for name, digest in suite.digests.items())
    yield "Motor", f"{motor.id}, {motor.power_kw:g} kW, {motor.rated_current_a:g} A, {motor.rated_rpm:g} rpm"
    yield "Gearbox", f"{gearbox.id}, ratio {gearbox.ratio:g}"
    yield "Jam trip", f"above {control.trip_current_a:g} A for {control.trip_ms / 1000:g} s"
    told = (*_TOLD_ABOVE, POINTS_KEY) if suite.wire.bindings else _TOLD_ABOVE
    yield "Changed settings", settings_text(each for each in machine.changes if not each[0].startswith(told)) or "none"
    if bindings := "\n".join(suite.wire.bindings):
        yield "Points", tag("details", tag("summary", "Where the PLC has each"), tag("pre", bindings))
    yield from _extent(suite.runs)


def _extent(runs: Sequence[Run]) -> Iterator[tuple[str, object]]:
    steps = [step for run in runs for step in run.result.steps]
    yield "Seeds", ", ".join(map(str, sorted({run.scenario.seed for run in runs})))
    met = sum(step.verdict == "passed" for step in steps)
    yield "Expectations met", f"{met}, in {sum(run.result.duration_ms for run in runs) / 1000:.1f} s of machine time"
    if unseen := ", ".join(dict.fromkeys(name for run in runs for name in run.not_observed)):
        yield "Not observed", f"{unseen}. What is inside the PLC, or waived, was not judged"


def _rules(coverage: Coverage) -> Iterator[Html]:
    rows = (
        (tag("code", rule), RULES[rule], _passes(record), _monitor(record), verdict_badge(record.standing))
        for rule, record in coverage.rules.items()
    )
    yield tag("div", table(("Rule", "Meaning", "Passed", "Monitor", "Result"), rows, [2]), class_="rules")
    yield tag("p", _ON_RULES, class_="note")


def _passes(record: RuleRecord) -> str:
    passed = record.covering - record.unfinished
    return f"{passed} of {record.covering}" if record.covering and not record.waived else ""


def _monitor(record: RuleRecord) -> object:
    if broken := record.broken + record.warned:
        return tag("b", f"broken in {broken}", class_="toned " + tone_of(record.standing))
    return f"held in {record.judged}" if record.judged else ""


def _reactions(coverage: Coverage) -> Html | None:
    rows = [
        (REACTIONS[name], each.count, *map(seconds, (each.shortest_ms, each.mean_ms, each.longest_ms)))
        for name, each in coverage.reactions.items()
    ]
    headings = "From the wires", "Times", "Shortest, s", "Mean, s", "Longest, s"
    return tag("div", section("Measured times", table(headings, rows, range(1, 5))), class_="whole") if rows else None


def _sign_off() -> Html:
    rows = [(role, "", "", "") for role in ("Tested by", "Witnessed by", "Accepted by")]
    remarks = tag("p", "Remarks", class_="remarks")
    return tag("div", section("Sign-off", table(("", "Name", "Date", "Signature"), rows), remarks), class_="sign-off")


def _exceptions(runs: list[_Numbered], charted: dict[int, Run]) -> Html | None:
    rows = [
        (number, _name(number, run, charted), verdict_badge(run.verdict), run.reason or run.account)
        for number, run in sorted(runs, key=lambda pair: not pair[1].verdict.is_bad)
        if not run.skipped and (run.verdict is not Verdict.PASSED or run.account)
    ]
    listing = tag("div", table(("No.", "Scenario", "Result", "Why"), rows, [0]), class_="exceptions")
    return section("What needs attention", listing) if rows else None


def _skips(runs: list[_Numbered]) -> Html | None:
    numbers: dict[str, list[int]] = {}
    for number, run in runs:
        if run.skipped:
            numbers.setdefault(run.skipped, []).append(number)
    rows = [(reason, ", ".join(_ranges(skipped))) for reason, skipped in numbers.items()]
    return section("What was skipped", tag("div", table(("Why", "Scenarios"), rows), class_="skips")) if rows else None


def _ranges(numbers: list[int]) -> Iterator[str]:
    for _, stretch in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in stretch)
        yield f"{first}–{rest[-1]}" if rest else str(first)


def _matrix(runs: list[_Numbered], coverage: Coverage, charted: dict[int, Run]) -> Html:
    """The cases of one file share a row."""
    headings = ["No.", "Scenario", "Result", *(tag("span", rule, class_="upright") for rule in coverage.rules)]
    files = [list(same) for _, same in groupby(runs, _file)]
    rows = (
        [*_about(file, charted), *(_mark([run for _, run in file], rule) for rule in coverage.rules)] for file in files
    )
    key = tag("p", "✓ tested and passed, ✗ failed, ! a warning, – covered but not tested", class_="note")
    return tag("div", key, table(headings, rows, [0]), class_="matrix")


def _about(file: list[_Numbered], charted: dict[int, Run]) -> tuple[object, object, object]:
    number, first = file[0]
    if len(file) == 1:
        return number, _name(number, first, charted), verdict_badge(first.verdict)
    counts = tally(run for _, run in file)
    title = first.scenario.name.removesuffix(f": {first.scenario.case}")
    cases = (tag("li", f"{run.scenario.case}: {run.verdict}") for _, run in file)
    listing = tag("details", tag("summary", title), tag("ol", cases, start=number))
    return f"{number}–{file[-1][0]}", listing, [tag("div", verdict_badge(each, counts[each])) for each in counts]


def _mark(runs: list[Run], rule: str) -> Html | None:
    if any(rule in run.blamed for run in runs):
        return tag("b", "✗", class_="bad")
    if any(warning.rule == rule for run in runs for warning in run.result.warnings):
        return tag("b", "!", class_="warn")
    if any(rule in run.credited for run in runs):
        return tag("b", "✓", class_="good")
    return tag("b", "–", class_="warn") if any(rule in run.scenario.covers for run in runs) else None


def _sheets(suite: Suite, charted: dict[int, Run]) -> Html | None:
    choice = (
        f"Of a test this large, up to {FEW} runs that need attention are shown. To see another, pick it with --name."
    )
    sheets = (run_sheet(number, run) for number, run in charted.items())
    body = section(
        "Runs",
        not suite.is_small and tag("p", choice, class_="note"),
        legend(states=suite.stage == VirtualTime()),
        sheets,
    )
    return tag("div", body, class_="new-page") if charted else None
