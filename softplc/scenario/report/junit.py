"""JUnit XML, for build servers."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Final
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from softplc.pages.markup import printable
from softplc.scenario.suite import Suite
from softplc.scenario.verdicts import Run, Verdict

# An inconclusive run is an error, since a build server shows a skipped one as harmless.
_ELEMENTS: Final = {
    Verdict.PASSED: None,
    Verdict.FAILED: "failure",
    Verdict.ERROR: "error",
    Verdict.INCONCLUSIVE: "error",
    Verdict.SKIPPED: "skipped",
    Verdict.NOT_OBSERVED: "skipped",
    Verdict.NOT_TESTED: "skipped",
}


def junit_xml(suite: Suite) -> bytes:
    elements = [_ELEMENTS[run.verdict] for run in suite.runs]
    totals = {
        "tests": len(elements),
        "failures": elements.count("failure"),
        "errors": elements.count("error"),
        "skipped": elements.count("skipped"),
        "time": f"{sum(run.wall_s for run in suite.runs):.3f}",
    }
    root = Element("testsuites", {name: str(total) for name, total in totals.items()})
    cases = _add(root, "testsuite", name="softplc", timestamp=f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}", **totals)
    _add_properties(cases, _suite_properties(suite))
    for run in suite.runs:
        _add_case(cases, run)
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _suite_properties(suite: Suite) -> Iterator[tuple[str, object]]:
    coverage = suite.coverage()
    yield from (("version", version("softplc")), ("controller", suite.stage.controller), *suite.machine.changes)
    yield from ((f"sha256.{name}", digest) for name, digest in suite.digests.items())
    yield "result", coverage.standing
    yield "rules_tested", f"{len(coverage.tested)} of {len(coverage.rules)}"
    yield from ((f"rule.{rule}", record.standing) for rule, record in coverage.rules.items())
    yield from ((f"longest_ms.{name}", timing.longest_ms) for name, timing in coverage.reactions.items())
    if suite.wire.polling:
        yield "polling", suite.wire.polling
    yield from (("caution", caution) for caution in (*suite.caveats, *suite.wire.cautions))
    yield from (("refused", refusal) for refusal in suite.wire.refusals)


def _add_case(cases: Element, run: Run) -> None:
    scenario, path = run.scenario, run.scenario.path
    case = _add(cases, "testcase", name=scenario.name, classname=path.stem, file=path, time=f"{run.wall_s:.3f}")
    lists = {"covers": scenario.covers, "credited": run.credited, "not_observed": run.not_observed}
    listed = [(name, value) for name, values in lists.items() for value in values]
    _add_properties(case, [("verdict", run.verdict), ("seed", scenario.seed), *listed])
    if element := _ELEMENTS[run.verdict]:
        kind = next(iter(run.broken), "expectation") if element == "failure" else run.verdict
        _add(case, element, message=run.reason, type=kind).text = printable(run.account)
    elif run.account:
        _add(case, "system-out").text = printable(run.account)


def _add_properties(parent: Element, pairs: Iterable[tuple[str, object]]) -> None:
    properties = _add(parent, "properties")
    for name, value in pairs:
        _add(properties, "property", name=name, value=value)


def _add(parent: Element, kind: str, /, **attributes: object) -> Element:
    return SubElement(parent, kind, {name: printable(str(value)) for name, value in attributes.items()})
