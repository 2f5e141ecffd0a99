"""The steps, in their order."""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import partial
from typing import Final, NamedTuple

from softplc.commissioning.site import inputs, links, motion, outputs
from softplc.commissioning.site.batch import shred_batch
from softplc.commissioning.site.rig import Rig
from softplc.machine import Machine

PARAMETERS: Final = "parameters"
RUN_DOWN: Final = "run-down"
CHAIN: Final = "The hard-wired chain, without the PLC"


class Does(Enum):
    READ = auto()  # with requests of its own, before the polling begins
    WATCH = auto()
    POWER = auto()  # closes the contactor, so every vital step before it must have passed


class Step(NamedTuple):
    """`run` gives what it found, or raises Failed."""

    key: str
    part: str
    title: str
    run: Callable[[Rig], str]
    does: Does = Does.WATCH
    vital: bool = True

    @property
    def goes_stale(self) -> bool:
        """Anybody may have been at the wires since. The time that cutters coast for does not change overnight."""
        return self.vital and self.key != RUN_DOWN


def steps_for(machine: Machine) -> list[Step]:
    """A step whose key names a point is left out if the machine lacks that point."""
    return [step for step in _steps(machine) if step.key not in machine.io.unused]


def _steps(machine: Machine) -> Iterator[Step]:
    part = "Links and drive"
    yield Step("links", part, "Links", links.check_links, Does.READ)
    yield Step(PARAMETERS, part, "Review and parameters", links.check_parameters, Does.READ)
    yield Step("at-rest", part, "Machine at rest", inputs.prepare, Does.READ)
    part = "Inputs"
    for name, worked in inputs.WORKED.items():
        yield Step(name, part, worked.title, partial(inputs.check_contact, name=name), vital=worked.vital)
    yield Step("selector", part, "Selector", inputs.check_selector, vital=False)
    yield Step("hopper_level", part, "Level sensor", inputs.check_level, vital=False)
    part = "Outputs, with the drive locked"
    for number, name in enumerate(outputs.SIGNALS, start=1):  # a title that named the lamp would prompt the answer
        yield Step(name, part, f"Tower output {number}", partial(outputs.check_signal, name=name), vital=False)
    if machine.safety.guard_locks:
        yield Step("locks", part, "Guard locks", outputs.check_locks)
    yield Step("contactor", part, "Contactor", outputs.check_contactor, Does.POWER)
    for name in inputs.CHAIN_CONTACTS:
        title = f"Chain: {inputs.WORKED[name].title.lower().removesuffix(' switch')}"
        yield Step(f"chain-{name}", CHAIN, title, partial(outputs.check_chain, name=name), Does.POWER)
    part = "In motion"
    yield Step("direction", part, "Direction", motion.check_direction, Does.POWER)
    yield Step("speeds", part, "Speeds", motion.check_speeds, Does.POWER, vital=False)
    yield Step(RUN_DOWN, part, "Run-down time", motion.time_run_down, Does.POWER)
    yield Step("idle", part, "Idle current", motion.measure_idle, Does.POWER, vital=False)
    yield Step("batch", part, "Weighed batch", shred_batch, Does.POWER, vital=False)
