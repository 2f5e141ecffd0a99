"""Rewrite the parts of docs/ that are made from the code's tables. With --check, only say which are stale.

Such a part stands between `<!-- made from the code: NAME -->` and `<!-- end -->`.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from typer.testing import CliRunner

from softplc.altivar import faults
from softplc.altivar.needs import WATCHED
from softplc.altivar.registers import DEFAULT_TABLE, Register, table_for
from softplc.cli.app import app
from softplc.control import CHART, State
from softplc.machine import load_machine
from softplc.machine.catalogue import GEARBOXES, MOTORS, POLYMERS, Gearbox, Motor, columns
from softplc.machine.drives import SIZES
from softplc.machine.keys import SECTIONS, SETTINGS
from softplc.plant import FAULTS
from softplc.plant.mistakes import MISTAKES
from softplc.proof.claims import CLAIMS
from softplc.simulation import TAGS

DOCS = Path(__file__).resolve().parent.parent / "docs"
PART = re.compile(r"(<!-- made from the code: ([\w.-]+) -->\n).*?(<!-- end -->)", re.DOTALL)
MACHINE = load_machine()


def table(headings: str, rows: Iterable[Iterable[object]]) -> str:
    lines = [headings.split(", "), ["---"] * len(headings.split(", ")), *rows]
    return "".join(f"| {' | '.join(map(str, cells))} |\n" for cells in lines)


def chart() -> str:
    """The steps that leave nearly every state would hide the rest, so they are only in the table."""
    steps = [step for step in CHART if len(step.sources) < len(State) - 3]
    arrows = (f"    {source} --> {step.target}: {step.when}\n" for step in steps for source in step.sources)
    return f"```mermaid\nstateDiagram-v2\n    [*] --> off\n{''.join(arrows)}```\n"


def registers(rows: Iterable[Register]) -> str:
    def limits(each: Register) -> tuple[str, str]:
        open_ended = each.access == "RO" or len(each.allowed) > 0xFFFF
        return ("", "") if open_ended else (each.describe_range(), each.display(each.default))

    cells = ((r.address, r.code + " †" * r.inert, r.access, r.unit, *limits(r), r.meaning) for r in sorted(rows))
    return table("Address, Code, Access, One count, Range, Factory, Meaning", cells)


def sources(states: tuple[State, ...]) -> str:
    others = [state for state in State if state not in states]
    return f"any but {', '.join(others)}" if len(others) < len(states) - 1 else ", ".join(states)


def settings(section: str) -> str:
    rows = (
        (
            f"`{key}`",
            "" if each.default is None else each.kind.show(each.kind.read(each.default)),
            each.kind.describe(),
            each.origin,
            each.meaning,
        )
        for key, each in SETTINGS.items()
        if key.startswith(f"{section}.")
    )
    return table("Key, Default, Range, Origin, Meaning", rows)


def allowed(name: str) -> str:
    return {"conveyor_material": "a polymer", "drive_fault": "none, or a fault's name", "reversals": "a count"}.get(
        name, TAGS[name].kind.describe()
    )


def parts() -> Iterator[tuple[str, str]]:
    yield "chart", chart()
    yield "steps", table("From, To, When", ((sources(step.sources), step.target, f"`{step.when}`") for step in CHART))
    yield (
        "tags",
        table(
            "Tag, Group, Values, Meaning",
            ((f"`{name}`", tag.group, allowed(name), tag.meaning) for name, tag in TAGS.items()),
        ),
    )
    yield "faults", table("Fault, Effect until cleared", ((f"`{name}`", effect) for name, effect in FAULTS.items()))
    yield "mistakes", table("Mistake, Effect until mended", ((f"`{name}`", text) for name, text in MISTAKES.items()))
    yield from ((f"settings.{section}", settings(section)) for section in SECTIONS)
    polymers = (
        (
            f"`{each.id}`",
            each.name,
            each.density_g_cm3,
            f"{each.strength_mpa:g}",
            f"{MACHINE.hopper_capacity_kg(each.density_g_cm3):.2f}",
        )
        for each in POLYMERS.values()
    )
    yield "polymers", table("Id, Name, Density (g/cm³), Strength (MPa), A full hopper (kg)", polymers)
    motors = (
        (f"`{each.id}`", f"{each.power_kw:g}", f"{each.rated_rpm:g}", f"{each.rated_torque_nm:g}", each.rated_current_a)
        for each in MOTORS.values()
    )
    yield "motors", table("Id, kW, rpm, N·m, A", motors)
    gear_units = (
        (f"`{each.id}`", each.maker, f"{each.ratio:g}", f"{each.rated_torque_nm:g}", f"{each.peak_torque_nm:g}")
        for each in GEARBOXES.values()
    )
    yield "gearboxes", table("Id, Maker, Ratio, Rated N·m, Peak N·m", gear_units)
    yield (
        "columns",
        "".join(
            f"- `{part}`: {', '.join(f'`{name}`' for name in columns(row))}\n"
            for part, row in (("motor", Motor), ("gearbox", Gearbox))
        ),
    )
    yield "registers", registers(DEFAULT_TABLE.by_code.values())
    own = (each for at, each in table_for("ATV320").by_address.items() if each != DEFAULT_TABLE.by_address.get(at))
    yield "atv320-registers", registers(own)
    watched = ((", ".join(w.codes.split()), w.must_be, w.trouble, f"`{w.rule}`") for w in WATCHED)
    yield "drive-watched", table("Parameter, Must be, Otherwise, Rule", watched)
    sizes = (
        (
            s.id,
            s.atv320_id,
            s.supply,
            f"{s.power_kw:g}",
            f"{s.rated_current_a:g}",
            f"{s.most_current_a:g}",
            s.source_of_current,
        )
        for s in dict.fromkeys(SIZES.values())
    )
    yield "drive-sizes", table("Size, On an ATV320, Supply, kW, Rated A, A for 60 s, Source of the current", sizes)
    drive_faults = (
        (each.number, each.name, each.meaning, each.cleared_by) for each in faults.FAULTS.values() if each.number
    )
    yield "drive-faults", table("LFt, Name, Meaning, Cleared by", drive_faults)
    yield (
        "terminals",
        CliRunner().invoke(app, ["terminals", "--set", "safety.guard_locks=on"], catch_exceptions=False).stdout,
    )
    yield "claims", table("Rule, Claim", ((f"`{claim.rule}`", claim.sentence) for claim in CLAIMS))


def wanted_texts() -> Iterator[tuple[Path, str]]:
    made = dict(parts())
    for page in DOCS.glob("*.md"):
        yield page, PART.sub(lambda found: found[1] + made[found[2]] + found[3], page.read_text(encoding="utf-8"))
    for schema in (DOCS / "schema").glob("*.json"):
        yield schema, CliRunner().invoke(app, ["schema", schema.stem], catch_exceptions=False).stdout


if __name__ == "__main__":
    stale = {path: text for path, text in wanted_texts() if text != path.read_text(encoding="utf-8")}
    if stale and "--check" in sys.argv:
        sys.exit(f"out of date, run `make docs`: {', '.join(path.name for path in stale)}")
    for path, text in stale.items():
        path.write_text(text, encoding="utf-8", newline="\n")
