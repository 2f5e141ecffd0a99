"""The order of a lock-out, and how far one has come. docs/lockout.md explains each step."""

from hmi_sim.training.workplace import Workplace, controls_block_start, has_guard_open, has_run_down, is_driven
from softplc.plant import Plant


def making_safe(place: Workplace, plant: Plant) -> dict[str, bool]:
    """Each step before the work, and whether it is done."""
    return {
        "tell_others": place.told,
        "stop": not is_driven(plant),
        "isolate": place.isolated,
        "isolate_conveyor": place.conveyor_isolated,
        "hang_lock": place.own_lock and place.conveyor_locked,
        "wait_out": has_run_down(plant),
        "unblock": place.tried or not controls_block_start(plant),
        "try_reset": place.tried or not place.needs_reset,
        "try_start": place.tried,
    }


def handing_back(place: Workplace, plant: Plant) -> dict[str, bool]:
    """Each step after it."""
    return {
        "tools_out": not place.tools_in,
        "guards_on": not has_guard_open(plant),
        "check_clear": place.people_clear or not (place.own_lock or place.colleague),
        "remove_lock": not place.own_lock,
        "restore_conveyor": not place.conveyor_isolated,
        "switch_on": not place.isolated,
    }


def next_step(place: Workplace, plant: Plant) -> str:
    if place.other_lock and not place.own_lock:
        return "leave_their_lock"
    if place.worked and place.isolated:
        return left_out(handing_back(place, plant))[0]
    return [*left_out(making_safe(place, plant)), "work"][0]


def left_out(steps: dict[str, bool]) -> list[str]:
    return [name for name, done in steps.items() if not done]
