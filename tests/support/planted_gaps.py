"""Bugs that show in one situation only, which a suite of single stories is apt to miss."""

import re

from softplc.scenario import play
from softplc.simulation import Simulation
from support.planted import BUGS, Bug, planted

ESTOP = "Cause.ESTOP: lambda m: not m.wires.estop_released"
GUARD = "m.guard_open and m.state not in AT_REST"
STOP = "not m.wires.stop_released or m.remote.stop_button"
FEED = "m.state in (State.RUNNING, State.WAITING)"
IO_LOST = "(m.online and m.links.io_lost)"
DRIVE_LOST = "m.online and m.links.drive_lost"
FEEDBACK = "m.contactor_timer(m.contactor == m.wires.contactor_open) or fell_out"
RAMPED_DOWN = "not (ran_down or ramped_down)"

# fmt: off
GAPS = (
    Bug("the I/O link is not supervised", "supervision", "logic.py",
        IO_LOST, "False"),
    Bug("the I/O link is not supervised while waiting", "supervision", "logic.py",
        IO_LOST, f"({IO_LOST} and m.state is not State.WAITING)"),
    Bug("a change of link does not wake the logic", "supervision", "controller.py",
        "due = due or links != self._links", "pass"),
    Bug("the drive's link is supervised only while it runs", "supervision", "logic.py",
        DRIVE_LOST, f"{DRIVE_LOST} and m.contactor"),
    Bug("a drive fault is missed while waiting", "supervision", "logic.py",
        "m.drive.faulted or m.dropped_out", "(m.drive.faulted and m.state is not State.WAITING) or m.dropped_out"),
    Bug("contactor feedback is ignored while running", "supervision", "logic.py",
        FEEDBACK, f"({FEEDBACK}) and m.state is not State.RUNNING"),
    Bug("contactor feedback is ignored in maintenance", "supervision", "logic.py",
        FEEDBACK, f"({FEEDBACK}) and not m.maintenance_key"),
    Bug("a broken selector does not end the jam cycle", "supervision", "logic.py",
        "elif m.selector_broken:", "elif m.selector_broken and m.state not in JAM_CYCLE:"),
    Bug("a late scan is taken for a lost link", "dead-plc", "logic.py",
        "lambda m: m.links.scan_stalled", "lambda m: False"),

    Bug("the emergency stop is missed between a reversal and the restart", "estop", "logic.py",
        ESTOP, f"{ESTOP} and m.state is not State.REVERSE_STOPPING"),
    Bug("the emergency stop is missed during the restart warning", "estop", "logic.py",
        ESTOP, f"{ESTOP} and not m.restart_coming"),
    Bug("the gear guard is ignored in a jog", "guards", "logic.py",
        GUARD, f"{GUARD} and not (m.jog and m.wires.hopper_guard_closed)"),
    Bug("the hopper's guard is ignored in a forward jog", "guards", "logic.py",
        GUARD, f"{GUARD} and not (m.jog and not m.jog_backwards and m.wires.gear_guard_closed)"),
    Bug("the gear guard is ignored while waiting", "guards", "logic.py",
        GUARD, f"{GUARD} and not (m.state is State.WAITING and m.wires.hopper_guard_closed)"),

    Bug("the conveyor runs in emergency", "line", "logic.py",
        FEED, "m.state in (State.RUNNING, State.WAITING, State.EMERGENCY)"),
    Bug("the conveyor runs through a stop", "line", "logic.py",
        FEED, "m.state in (State.RUNNING, State.WAITING, State.STOPPING)"),

    Bug("there is no run-down after a guard", "run-down", "logic.py",
        RAMPED_DOWN, "not (ran_down or ramped_down or m.guard_open)"),
    Bug("there is no run-down after a drive fault", "run-down", "logic.py",
        RAMPED_DOWN, "not (ran_down or ramped_down or m.drive.faulted)"),
    Bug("the power key cuts the run-down short", "run-down", "logic.py",
        RAMPED_DOWN, "not (ran_down or ramped_down or (m.state is State.OFF and m.cause is Cause.POWER_KEY))"),

    Bug("a stop from the network is refused in a jog", "stop-wins", "logic.py",
        STOP, "not m.wires.stop_released or (m.remote.stop_button and not m.jog)"),
    Bug("a stop from the network does not cancel waiting", "stop-wins", "logic.py",
        STOP, "not m.wires.stop_released or (m.remote.stop_button and m.state is not State.WAITING)"),
    Bug("stop is ignored in a reverse jog", "stop-wins", "logic.py",
        "    if m.stop_pressed:", "    if m.stop_pressed and not m.jog_backwards:"),
    Bug("key off is missed in the jam cycle", "stop-wins", "logic.py",
        "m.key_on = m.wires.power_key", "m.key_on = m.wires.power_key or m.state in JAM_CYCLE"),
    Bug("the maintenance key does not cancel waiting", "maintenance", "logic.py",
        "m.maintenance_key != m.jog", "m.maintenance_key != m.jog and m.state is not State.WAITING"),
    Bug("the network can reset an emergency stop", "reset", "logic.py",
        "(m.needs_panel_reset or m.chain_open)", "False"),
)
# fmt: on
ALL_BUGS = (*BUGS, *GAPS)


def failures_of(scenario):
    return play(scenario, Simulation(scenario.machine, scenario.seed)).failures


def catching(bug, scenarios):
    """A scenario that covers the bug's rule and fails with it, or None. The likeliest are tried first."""
    covering = [scenario for scenario in scenarios if bug.rule in scenario.covers and not scenario.skip]
    covering.sort(key=lambda scenario: (-len(_stems(bug.name) & _stems(scenario.name)), len(scenario.steps)))
    with planted(bug):
        return next(filter(failures_of, covering), None)


def _stems(name):
    return {word[:3] for word in re.findall(r"[a-z/]{3,}", name.casefold())} - {"the", "and", "not"}
