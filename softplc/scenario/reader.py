"""Read a scenario file, and refuse whatever can be known to be wrong before it runs."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Final

from softplc.errors import InputError, Place
from softplc.files.document import Node
from softplc.files.kinds import TEXT, Choice, Duration, Whole
from softplc.files.limits import MAX_DAYS, MAX_DURATION_MS, MAX_STEPS, MAX_VALUES
from softplc.files.yamlfile import read_yaml
from softplc.machine.build import Changes, build_machine, changes_in
from softplc.machine.keys import SETTINGS, kind_of
from softplc.machine.rules import RULES
from softplc.machine.settings import Machine
from softplc.plant.scrap import require_room
from softplc.scenario.cases import Case, read_cases
from softplc.scenario.files import SCENARIO_FORMAT
from softplc.scenario.sharing import Fields, gathered, is_shared, read_names, read_used
from softplc.scenario.steps import Expect, Scenario, Step, Wait
from softplc.scenario.unfolding import BLOCKS, Senseless, Unfolding, Written
from softplc.simulation.commands import COMMAND_READERS, PRESS_HOLD_MS, PRESS_LEAD_MS, Command, Inject, Load, Press, Set
from softplc.simulation.conditions import read_conditions
from softplc.simulation.scope import PLAIN, Scope

SEED: Final = Whole(0, 2**53 - 1)
TIME: Final = Duration(0, MAX_DURATION_MS / 1000)
RULE: Final = Choice("rule", RULES)
KEYS: Final = {
    "format": "The version of the file format",
    "name": "What reports call it. Unless given, the file's name",
    "covers": "The rules that it tests",
    "seed": "The seed of the bites and the sensor's noise",
    "machine": "Settings, as in a machine file",
    "needs": "Settings that it cannot do without. If the machine cannot take them, or --set differs, it is skipped",
    "use": "A file beside this one, whose `let` and `routines` it takes in",
    "let": "Named figures, for use in expressions",
    "routines": "Named lists of steps, for `do`",
    "skip": "Machines on which it makes no sense, each with the reason",
    "cases": "Tables of named entries. Each combination, of one entry from each table, is a scenario",
    "steps": "What is done and expected, in order",
}
TIMINGS: Final = {
    "within": "The longest it may take to come true",
    "not_before": "The shortest it may take to come true",
    "for": "How long it must then hold",
}
_VERBS: Final = (*COMMAND_READERS, "wait", "expect")
_STEP_KEYS: Final = (*_VERBS, *TIMINGS, *BLOCKS)
_MAY_START: Final = {"start_button", "jog_forward"}


def read_scenarios(
    path: Path, machine_file: Changes | None = None, overrides: Changes | None = None, seed: int | None = None
) -> list[Scenario]:
    """One for each case, or none from a drive's backup or a file that only holds what others `use`.

    The scenario's own `machine` beats the machine file; `overrides` and `seed` beat the scenario.
    """
    file, scenarios, steps = _File(path, machine_file or {}, overrides or {}, seed), [], 0
    for case in file.cases:
        scenarios.append(file.scenario(case))
        if (steps := steps + len(scenarios[-1].steps)) > MAX_VALUES:
            raise InputError(f"its cases have more steps in all than the limit, {MAX_VALUES}", Place(str(path)))
    return scenarios


def read_scenario(
    path: Path,
    machine_file: Changes | None = None,
    overrides: Changes | None = None,
    seed: int | None = None,
    case: str | None = None,
) -> Scenario:
    """The file's one scenario, or the `case` of that name."""
    file = _File(path, machine_file or {}, overrides or {}, seed)
    cases = {_case_name(entries): entries for entries in file.cases}
    if case:
        return file.scenario(cases[Node(case, Place(str(path))).read(Choice("case", cases))])
    if len(cases) != 1:
        raise InputError(f"this needs a file with one scenario, and it holds {len(cases)}", Place(str(path)))
    return file.scenario(file.cases[0])


class _File:
    def __init__(self, path: Path, machine_file: Changes, overrides: Changes, seed: int | None) -> None:
        root = read_yaml(path)
        self.cases: list[Case] = []
        if _is_drive_backup(root):
            return
        root.check_format(SCENARIO_FORMAT)
        only_shares = is_shared(root.fields(KEYS))
        self._path, self._machine_file, self._overrides = path, machine_file, overrides
        self._fields = fields = root.fields(KEYS, required=() if only_shares else ("steps",))
        self._used = read_used(path, fields["use"]) if "use" in fields else {}
        own_seed = fields["seed"].read(SEED) if "seed" in fields else 0
        self._seed = own_seed if seed is None else seed
        if not only_shares:
            self.cases = read_cases(fields.get("cases"))

    def scenario(self, case: Case) -> Scenario:
        try:
            return self._scenario(case, [self._used, self._fields, *(entry.fields for entry in case)])
        except InputError as error:
            where = f" (in the case {_case_name(case)!r})" if case else ""
            raise InputError(error.message + where, error.place) from None

    def _scenario(self, case: Case, parts: list[Fields]) -> Scenario:
        names = read_names(parts)
        wanted, needed = (self._changes(key, parts, names) for key in ("machine", "needs"))
        machine = build_machine(self._machine_file, *wanted, self._overrides)
        try:
            machine = self._meeting(needed, wanted) if needed else machine
            steps, skip = self._steps(case, parts, Scope(machine, names)), None
        except Senseless as reason:
            steps, skip = (), str(reason)
        check_loads(steps, machine)
        name = self._fields["name"].read(TEXT) if "name" in self._fields else self._path.stem
        return Scenario(
            path=self._path,
            name=f"{name}: {_case_name(case)}" if case else name,
            covers=tuple(dict.fromkeys(item.read(RULE) for part in parts for item in listed(part.get("covers")))),
            seed=self._seed,
            machine=machine,
            own_settings=tuple(dict.fromkeys(key for changes in (*wanted, *needed) for key in changes)),
            steps=steps,
            case=_case_name(case),
            skip=skip,
        )

    def _changes(self, key: str, parts: list[Fields], names: Fields) -> list[Changes]:
        """Their expressions are worked out on the machine that the scenario is given."""
        sections = [part[key] for part in parts if key in part]
        if not sections:
            return []
        try:
            given = Scope(build_machine(self._machine_file, self._overrides, allow_conflicts=True), names)
        except InputError:  # only the scenario's own settings complete it
            given = PLAIN
        return [read_settings(section, given) for section in sections]

    def _meeting(self, needed: list[Changes], wanted: list[Changes]) -> Machine:
        """Raises Senseless."""
        for key, node in (item for changes in needed for item in changes.items()):
            if key in self._overrides and self._overrides[key].read(kind_of(key)) != node.read(kind_of(key)):
                raise Senseless(f"it needs {key} to be {node.plain()}")
        try:
            return build_machine(self._machine_file, *wanted, *needed, self._overrides)
        except InputError as conflict:
            raise Senseless(f"this machine cannot take the settings that it needs: {conflict.message}") from None

    def _steps(self, case: Case, parts: list[Fields], scope: Scope) -> tuple[Step, ...]:
        tables = {entry.table.casefold(): entry.fields.get("steps", Node(None)) for entry in case}
        unfolding = Unfolding(scope, gathered(parts, "routines") | tables)
        for skip in (part["skip"] for part in parts if "skip" in part):
            unfolding.check(skip)
        steps = _numbered(unfolding.steps(self._fields["steps"]), scope)
        for table, node in tables.items():
            if node.value and table not in unfolding.done:
                raise node.error(f"they are never played; add 'do: {table}' to the file's steps")
        return steps


def _is_drive_backup(root: Node) -> bool:
    """Commissioning leaves these in a project's folder, under any name."""
    keys = {key.casefold() for key in root.entries()} if root.is_mapping else set()
    return {"model", "parameters"} <= keys and "steps" not in keys


def _case_name(case: Case) -> str:
    return ", ".join(entry.name for entry in case)


def listed(section: Node | None) -> list[Node]:
    """The items of a list that may be left out, or left empty with every line of it a comment."""
    return [] if section is None or section.value is None else section.items()


def read_settings(section: Node | None, scope: Scope = PLAIN) -> Changes:
    return {} if section is None or section.value is None else changes_in(_worked_out(section, scope, ""))


def _worked_out(node: Node, scope: Scope, key: str) -> Node:
    if not node.is_mapping:
        return scope.worked_out(replace(node, key=key), SETTINGS[key].kind) if key in SETTINGS else node
    prefix = key and f"{key}."
    entries = node.entries().items()
    return replace(node, value={name: _worked_out(item, scope, prefix + name.casefold()) for name, item in entries})


def read_steps(node: Node, scope: Scope = PLAIN) -> tuple[Step, ...]:
    """For steps outside a scenario file, which cannot be skipped."""
    try:
        return _numbered(Unfolding(scope, {}).steps(node), scope)
    except Senseless as reason:
        raise node.error(str(reason)) from None


def _numbered(written: Iterable[Written], scope: Scope) -> tuple[Step, ...]:
    steps, total_ms = [], 0
    for number, (item, place) in enumerate(written, start=1):
        steps.append(Step(number, place or Place("steps", number), _read_action(item, scope)))
        total_ms += longest_ms(steps[-1].action)
        if total_ms > MAX_DURATION_MS:
            raise item.error(f"by here they may take longer than the limit, {MAX_DAYS} days of simulated time")
        if number > MAX_STEPS:
            raise item.error(f"by here there are more steps than the limit, {MAX_STEPS}")
    return tuple(steps)


def longest_ms(action: Command | Wait | Expect) -> int:
    if isinstance(action, Wait):
        return action.duration_ms
    if isinstance(action, Expect):
        return action.within_ms + action.for_ms
    return PRESS_LEAD_MS + PRESS_HOLD_MS if isinstance(action, Press) else 0


def _read_action(step: Node, scope: Scope) -> Command | Wait | Expect:
    fields = step.fields(_STEP_KEYS)
    verbs = [key for key in fields if key in _VERBS]
    if len(verbs) != 1:
        found = f"this one has {' and '.join(verbs)}; begin each with a dash" if verbs else "this one has none"
        raise InputError(f"a step needs exactly one of {', '.join(_VERBS)}; {found}", step.place)
    verb = verbs[0]
    if verb == "expect":
        return _read_expect(fields, scope)
    for key in fields:
        if key != verb:
            raise fields[key].error(f"goes with expect, not with {verb}")
    return Wait(scope.read(fields[verb], TIME)) if verb == "wait" else COMMAND_READERS[verb](fields[verb], scope)


def _read_expect(fields: dict[str, Node], scope: Scope) -> Expect:
    within_ms, not_before_ms, for_ms = (scope.read(fields[key], TIME) if key in fields else 0 for key in TIMINGS)
    if not_before_ms > within_ms:
        raise fields["not_before"].error("needs a 'within' that is at least as long")
    return Expect(read_conditions(fields["expect"], scope), within_ms, not_before_ms, for_ms)


def check_loads(steps: Iterable[Step], machine: Machine) -> None:
    """Until something may have started the cutters, every load is still in the hopper."""
    filled, may_have_run = 0.0, False
    for step in steps:
        match step.action:
            case Load(material, mass_kg):
                capacity_kg = machine.hopper_capacity_kg(machine.materials[material].density_g_cm3)
                try:
                    require_room(material, mass_kg, capacity_kg * (1 if may_have_run else 1 - filled))
                except InputError as error:
                    raise InputError(f"load: {error.message}", step.place) from None
                filled += mass_kg / capacity_kg
            case Press(button):
                may_have_run |= button in _MAY_START
            case Set(values):
                may_have_run |= bool(_MAY_START & values.keys())
            case Inject("start_button_stuck"):
                may_have_run = True
