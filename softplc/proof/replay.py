"""Make the simulated machine break a claim, in as few commands as can do it.

The proof's path says which controls and faults matter. A breadth-first search over just those, on the real
closed loop and watched by the same witness, then finds the commands and their times.
"""

import pickle
from collections import deque
from collections.abc import Callable, Hashable, Iterable
from enum import Enum
from typing import Final

from softplc.control.blocks import OnDelay
from softplc.control.clock import Clock
from softplc.control.memory import Memory
from softplc.machine.catalogue import POLYMERS
from softplc.machine.settings import Machine
from softplc.proof.claims import Claim
from softplc.proof.observations import AFTER_SCAN, before_scan
from softplc.proof.witness import Witness
from softplc.scenario import Expect, Wait
from softplc.simulation import TAGS, Clear, Command, Inject, Load, Set, Simulation
from softplc.simulation.conditions import Condition
from softplc.simulation.tags import SETTABLE, tag_names

Action = Command | Wait | Expect
Toggle = Callable[["_Run"], Command]

_MOST_TRIES: Final = 3000
_SETTLING_MS: Final = 2000  # ramps and link timeouts change things without a timer of the logic running
_CONTROLS: Final = {
    "wires.stop_released": "stop_button",
    "wires.estop_released": "estop",
    "wires.hopper_guard_closed": "hopper_guard_open",
    "wires.gear_guard_closed": "gear_guard_open",
}
_FAULTS: Final = {
    "links.io_fresh": "io_link_loss",
    "links.io_lost": "io_link_loss",
    "links.drive_lost": "drive_link_loss",
    "drive.faulted": "drive_overheat",
    "drive.no_motor": "motor_cable_loose",
    "sensors.level_doubtful": "level_sensor_broken",
    "sensors.selector_doubtful": "selector_broken",
}


class _Run:
    """A simulation with its witness, and the script that led here."""

    def __init__(self, machine: Machine) -> None:
        self.simulation = Simulation(machine)
        self.clock = Clock()
        self.witness = Witness(machine, self.clock, latched=False, needs_panel_reset=False)
        self.script: list[Action] = []
        self.watch()
        self.witness.may_be_turning = False  # a run begins past the boot's run-down time

    @property
    def memory(self) -> Memory:
        assert self.simulation.loop.plc
        return self.simulation.loop.plc.controller.memory

    def do(self, command: Command) -> None:
        self.simulation.apply(command)
        self.script.append(command)

    def scan(self) -> None:
        before_scan(self.memory, self.witness)
        self.simulation.loop.scan()
        self.watch()
        waited = self.script.pop() if isinstance(self.script[-1], Wait) else Wait(0)
        assert isinstance(waited, Wait)
        self.script.append(Wait(waited.duration_ms + self.simulation.loop.scan_ms))

    def watch(self) -> None:
        self.clock.now_ms = self.simulation.now_ms
        for observation in AFTER_SCAN:
            observation(self.memory, self.witness)

    def fingerprint(self) -> Hashable:
        """Everything discrete. Two runs that agree in it are taken to have the same future."""
        plant = self.simulation.loop.plant
        variables = (*vars(self.memory).values(), *vars(self.witness).values(), *vars(plant.controls).values())
        timers = tuple(bool(timer.elapsed_ms) for timer in self._timers())
        return (
            plant.faults,
            timers,
            tuple(value for value in variables if isinstance(value, bool | float | Enum | tuple)),
        )

    def timing(self) -> bool:
        return any(0 < timer.elapsed_ms < timer.preset_ms for timer in self._timers())

    def _timers(self) -> Iterable[OnDelay]:
        return (
            block for block in (*vars(self.memory).values(), *vars(self.witness).values()) if isinstance(block, OnDelay)
        )

    def save(self) -> bytes:
        return pickle.dumps((self.simulation.loop, self.clock, self.witness, self.script))

    def restore(self, saved: bytes) -> None:
        self.simulation.loop, self.clock, self.witness, self.script = pickle.loads(saved)


def replay(machine: Machine, claim: Claim, inputs: set[str], checkpoint: Callable[[], None]) -> list[Action] | None:
    """Scenario steps that end in the claim's own expectation, or None if none were found."""
    # A path may lean on the boot, which a scenario has behind it. The power key is the nearest thing.
    return _search(machine, claim, inputs, checkpoint) or _search(
        machine, claim, inputs | {"wires.power_key"}, checkpoint
    )


def _search(machine: Machine, claim: Claim, inputs: set[str], checkpoint: Callable[[], None]) -> list[Action] | None:
    run = _Run(machine)
    if "sensors.hopper_empty" not in inputs:
        run.do(Load("PP", round(machine.hopper_capacity_kg(POLYMERS["PP"].density_g_cm3) / 2, 3)))
    run.do(Set({"power_key": True}))
    toggles = _toggles(machine, inputs)
    queue = deque[tuple[bytes, Toggle | None]]([(run.save(), None)])
    first_seen_in: dict[Hashable, int] = {}
    for attempt in range(_MOST_TRIES):
        if not queue:
            break
        checkpoint()
        saved, toggle = queue.popleft()
        run.restore(saved)
        if toggle:
            run.do(toggle(run))
        changed_ms = run.simulation.now_ms
        while True:
            if (fingerprint := run.fingerprint()) not in first_seen_in:
                first_seen_in[fingerprint] = attempt
                changed_ms, saved = run.simulation.now_ms, run.save()
                queue.extend((saved, each) for each in toggles)
            elif first_seen_in[fingerprint] != attempt:
                break  # an earlier attempt went on from here, with no more commands
            elif run.simulation.now_ms - changed_ms > _SETTLING_MS and not run.timing():
                break
            run.scan()
            if claim.broken(run.memory, run.witness):
                return _with_expectation(run, claim)
    return None


def _toggles(machine: Machine, inputs: set[str]) -> list[Toggle]:
    def control(tag: str, on: bool | float = True) -> Toggle:
        return lambda run: Set({tag: type(on)(0) if TAGS[tag].read(run.simulation.loop) else on})

    def fault(name: str) -> Toggle:
        return lambda run: (Clear if name in run.simulation.loop.plant.faults else Inject)(name)

    tags = {_CONTROLS.get(name, name.removeprefix("wires.")) for name in inputs} & set(tag_names(*SETTABLE))
    toggles = [*map(control, sorted(tags)), *map(fault, sorted({_FAULTS[name] for name in inputs & _FAULTS.keys()}))]
    if "drive.overcurrent" in inputs:
        stall_nm = machine.motor.rated_torque_nm * machine.motor.breakdown_torque_ratio * machine.gearbox.ratio
        toggles.append(control("extra_torque", min(round(stall_nm, 0), 100_000.0)))
    return toggles


def _with_expectation(run: _Run, claim: Claim) -> list[Action] | None:
    """An order reaches the drive a scan after it is given, so the drive's tags are asked for last."""
    wrong = [tag for tag in claim.wrong_tags(run.memory, run.witness) if tag in TAGS]
    at_once = [tag for tag in wrong if not tag.startswith("drive_")]
    if wrong and not at_once:
        run.scan()
    conditions = tuple(Condition(tag, tuple(map(TAGS[tag].kind.read, claim.then[tag]))) for tag in at_once or wrong)
    shows = not all(condition.holds(run.simulation.loop) for condition in conditions)
    return [*run.script, Expect(conditions)] if shows else None
