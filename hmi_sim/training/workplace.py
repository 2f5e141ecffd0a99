"""What is round the machine and no part of its physics: people, their locks and tools, and the conveyor's isolator."""

from dataclasses import dataclass
from typing import Any, Final, Literal

from hmi_sim.refusal import Refused
from hmi_sim.training.work import OBSTACLES, Job
from softplc.machine.settings.safety import TOUCH_SAFE_V
from softplc.plant import Plant
from softplc.simulation import Clear, Set, Simulation

# What the trainee can do. Each is a method of Workplace.
LOCKOUT_ACTS: Final = (
    "tell_others", "isolate_conveyor", "hang_lock", "wait_out", "tools_out", "check_clear", "remove_lock",
    "restore_conveyor", "remove_other_lock",
)  # fmt: skip
# What an exercise can make happen. Each is a method too.
SCENES: Final = {
    "colleague_leans_in": "A colleague leans over the hopper",
    "colleague_locks_out": "A colleague isolates the machine, hangs a lock and works on it",
    "colleague_unlocks": "They finish and take their lock off, but stay beside the machine",
    "colleague_switches_on": "A colleague comes to switch the machine on, and does so unless a lock holds it",
    "conveyor_starts": "The conveyor is started from further up the line, unless it is isolated",
    "piece_wedges": "The obstacle is bent under strain, and springs free if it is pulled by hand",
    "order_done": "Word comes that the order is complete, and the machine is to be stopped",
}
# What an exercise can ask about. Each is an attribute.
FACTS: Final = {
    "own_lock": "The trainee's lock is on the isolator",
    "other_lock": "Somebody else's is",
    "tried": "Start has been tried under the trainee's lock, with all run down and nothing else to block it",
    "tools_in": "The trainee is at work in the chamber",
    "people_clear": "The trainee has seen that everybody is clear",
    "conveyor_isolated": "The conveyor's own isolator is off",
    "conveyor_running": "It was started from further up the line, and runs",
}
_SEEN: Final = ("own_lock", "other_lock", "conveyor_isolated", "conveyor_locked", "conveyor_running", "tools_in")
_AT_REST_RPM: Final = 0.5  # what the screen rounds to zero
_REPAIR_MS: Final = 20_000


def is_turning(plant: Plant) -> bool:
    return abs(plant.cutter_rpm) >= _AT_REST_RPM


def is_driven(plant: Plant) -> bool:
    return plant.contactor_closed and plant.io.outputs.contactor


def has_run_down(plant: Plant) -> bool:
    return not is_turning(plant) and plant.dc_bus_v <= TOUCH_SAFE_V


def has_guard_open(plant: Plant) -> bool:
    return plant.controls.hopper_guard_open or plant.controls.gear_guard_open


def controls_block_start(plant: Plant) -> bool:
    controls = plant.controls
    return not controls.power_key or controls.maintenance_key or controls.estop or has_guard_open(plant)


@dataclass
class Workplace:
    """Plain data, so that it can be copied. `news` names what the trainee has just seen or been told."""

    told: bool = False
    isolated: bool = False
    own_lock: bool = False
    other_lock: bool = False
    conveyor_isolated: bool = False
    conveyor_locked: bool = False
    conveyor_running: bool = False
    conveyor_rate: float = 0  # to go back to, after its isolation
    waiting: bool = False
    needs_reset: bool = False  # if it had power
    tried: bool = False
    worked: bool = False
    tools_in: bool = False
    people_clear: bool = False
    wedged: bool = False
    colleague: Literal["near", "leaning", "working", "electrician"] | None = None
    repair: tuple[Job, int] | None = None  # with the earliest time at which it is done
    news: str | None = None

    def sight(self, plant: Plant) -> dict[str, Any]:
        """What anyone standing there would see."""
        wedged = self.wedged and plant.controls.hopper_guard_open
        return {name: getattr(self, name) for name in (*_SEEN, "tried", "colleague", "news")} | {"wedged": wedged}

    def must_wait(self, plant: Plant) -> bool:
        """For the sake of safety, so that no exercise holds this time against the trainee."""
        return self.repair is not None or (self.own_lock and not has_run_down(plant))

    def follow(self, simulation: Simulation) -> None:
        """Keep up with the machine, whoever has worked it."""
        plant = simulation.loop.plant
        if self.isolated and plant.controls.isolator:
            self.told = self.worked = False
        self.isolated = not plant.controls.isolator
        self.own_lock &= plant.controls.padlock
        self.other_lock = plant.controls.padlock and (self.other_lock or not self.own_lock)
        self.conveyor_locked &= self.own_lock
        self.tried &= self.own_lock
        if not self.isolated and plant.controls.power_key:
            self.needs_reset = plant.io.outputs.lamp_red
        self.needs_reset |= plant.controls.estop
        self.wedged = self.wedged and not plant.faults.isdisjoint(OBSTACLES)
        if self.repair and simulation.now_ms >= self.repair[1] and (has_run_down(plant) or not self.other_lock):
            self._end_repair(self.repair[0], simulation)
        self.waiting = self.repair is not None or (self.waiting and self.isolated and not has_run_down(plant))

    def forget_news(self, act: str) -> None:
        """What calls for a stop stays in sight until it has been answered."""
        if self.news not in ("order_done", "colleague_leans_in") or act in ("stop_button", "estop"):
            self.news = None

    def check(self, act: str, plant: Plant) -> None:
        """Raises Refused."""
        if act in ("hang_lock", "wait_out") and not self.isolated:
            raise Refused("turn the isolator off first", code="not_isolated")
        if (act == "remove_lock" and not self.own_lock) or (act == "remove_other_lock" and not self.other_lock):
            raise Refused("there is no such lock on the isolator", code="no_lock")
        if act == "restore_conveyor" and self.conveyor_locked:
            raise Refused("the conveyor's isolator is padlocked", code="padlocked")
        if act == "tools_out" and self.tools_in and not plant.controls.hopper_guard_open:
            raise Refused("the tools are under the hopper; open it first", code="guard_shut")
        if act == "call_maintenance" and (is_driven(plant) or is_turning(plant)):
            raise Refused("maintenance asks you to stop the machine first", code="stop_first")
        if act == "call_maintenance" and self.other_lock:
            raise Refused("somebody is at work on the machine already", code="somebody_at_work")

    def tell_others(self, _: Simulation) -> None:
        self.told, self.news = True, "told"

    def isolate_conveyor(self, simulation: Simulation) -> None:
        if not self.conveyor_isolated:
            self.conveyor_isolated, self.conveyor_running = True, False
            self.conveyor_rate = simulation.loop.plant.controls.conveyor_rate
            simulation.apply(Set({"conveyor_rate": 0.0}))

    def restore_conveyor(self, simulation: Simulation) -> None:
        if self.conveyor_isolated:
            self.conveyor_isolated = False
            simulation.apply(Set({"conveyor_rate": self.conveyor_rate}))

    def hang_lock(self, simulation: Simulation) -> None:
        """One on the machine's isolator, and one on the conveyor's if that is off."""
        self.own_lock, self.conveyor_locked = True, self.conveyor_isolated
        self.people_clear = self.worked = False
        self._show_locks(simulation)

    def wait_out(self, _: Simulation) -> None:
        self.waiting = True

    def try_reset(self, simulation: Simulation) -> None:
        self.needs_reset &= controls_block_start(simulation.loop.plant)

    def try_start(self, simulation: Simulation) -> None:
        """It proves nothing about the isolator if something else would have blocked it."""
        plant = simulation.loop.plant
        self.tried |= self.own_lock and has_run_down(plant) and not (self.needs_reset or controls_block_start(plant))
        self.news = "nothing_moves"

    def work(self, job: Job) -> None:
        self.worked, self.people_clear = True, False
        self.tools_in |= job.reaches_in

    def tools_out(self, _: Simulation) -> None:
        self.tools_in = False

    def check_clear(self, simulation: Simulation) -> None:
        if self.colleague == "near" or (self.colleague == "leaning" and not is_turning(simulation.loop.plant)):
            self.colleague = None
        self.people_clear = self.colleague is None
        self.news = "all_clear" if self.people_clear else "not_clear"

    def remove_lock(self, simulation: Simulation) -> None:
        self.own_lock, self.worked = False, True
        self._show_locks(simulation)

    def remove_other_lock(self, simulation: Simulation) -> None:
        self.other_lock = False
        self._show_locks(simulation)

    def call_maintenance(self, job: Job, simulation: Simulation) -> None:
        """The electrician locks out for themselves, and leaves the isolator off."""
        self.colleague_locks_out(simulation)
        self.colleague, self.news = "electrician", "electrician_works"
        self.repair = job, simulation.now_ms + _REPAIR_MS

    def colleague_leans_in(self, _: Simulation) -> None:
        self.colleague, self.people_clear, self.news = "leaning", False, "colleague_leans_in"

    def colleague_locks_out(self, simulation: Simulation) -> None:
        self.colleague, self.people_clear, self.other_lock = "working", False, True
        simulation.apply(Set({"isolator": False}))
        self._show_locks(simulation)

    def colleague_unlocks(self, simulation: Simulation) -> None:
        self.colleague, self.people_clear, self.news = "near", False, "colleague_unlocks"
        self.worked = True
        self.remove_other_lock(simulation)

    def colleague_switches_on(self, simulation: Simulation) -> None:
        held = simulation.loop.plant.controls.padlock
        self.colleague, self.people_clear = "near", False
        self.news = "lock_holds" if held else "colleague_switches_on"
        if not held:
            simulation.apply(Set({"isolator": True, "power_key": True}))

    def conveyor_starts(self, _: Simulation) -> None:
        self.conveyor_running = not self.conveyor_isolated
        self.news = "conveyor_starts" if self.conveyor_running else "conveyor_holds"

    def piece_wedges(self, _: Simulation) -> None:
        self.wedged = True

    def order_done(self, _: Simulation) -> None:
        self.news = "order_done"

    def _end_repair(self, job: Job, simulation: Simulation) -> None:
        mend(job, simulation)
        self.repair, self.colleague, self.worked, self.news = None, None, True, "electrician_done"
        self.remove_other_lock(simulation)

    def _show_locks(self, simulation: Simulation) -> None:
        """The plant knows only whether the hasp holds any lock at all."""
        simulation.apply(Set({"padlock": self.own_lock or self.other_lock}))


def mend(job: Job, simulation: Simulation) -> None:
    for fault in job.clears:
        if fault in simulation.loop.plant.faults:
            simulation.apply(Clear(fault))
