"""The steps in which the cutters turn. Their tolerances are assumed."""

from statistics import fmean
from typing import Final

from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.record import WINDOW_MS
from softplc.commissioning.site.rig import Rig
from softplc.commissioning.site.running import Running
from softplc.control import State
from softplc.files.kinds import Quantity
from softplc.machine import Machine
from softplc.machine.defaults import safe_wait_s
from softplc.machine.signals import SELECTOR_POSITIONS
from softplc.plant.motor import fit_circuit

_SPEED_TOLERANCE: Final = 0.05
_IDLE_SHARES: Final = (0.6, 1.5)  # of the magnetising current that the nameplate implies
_RPM: Final = Quantity("rpm", 0, 10_000)


def positions(machine: Machine) -> tuple[int, int, int]:
    """The lowest, the working and the highest."""
    return (1, 1, 1) if "selector" in machine.io.unused else (1, SELECTOR_POSITIONS // 2, SELECTOR_POSITIONS)


def fastest_position(machine: Machine) -> int:
    return max(range(1, positions(machine)[2] + 1), key=lambda position: machine.control.selector_rpm[position - 1])


def check_direction(rig: Rig) -> str:
    if rig.machine.io.unused.isdisjoint({"jog_forward", "maintenance_key"}):
        _jog(rig)
    else:
        Running(rig).reach(1)
    if not rig.agrees("Did the shafts turn toward each other on top, so as to draw material in?"):
        raise Failed(
            "The cutters turn backwards when the drive runs forward. Most likely two of the motor's phases are "
            "swapped. Isolate the machine, wait for the drive to discharge, and swap two at the motor.",
            "motor_phases_swapped",
        )
    return "Forward draws material in."


def _jog(rig: Rig) -> None:
    running = Running(rig, jog=True)

    def next_move() -> str | None:
        if running.state is State.JOGGING and rig.contacts.jog_forward and rig.status.frequency_dhz > 0:
            return None
        return running.obstacle() or "Stand clear, hold jog forward, and watch the shafts."

    rig.guide(next_move)
    rig.guide(lambda: running.obstacle() or "Let go once you have seen it." if rig.contacts.jog_forward else None)


def check_speeds(rig: Rig) -> str:
    machine, running, found = rig.machine, Running(rig), []
    for position in dict.fromkeys(positions(machine)):
        running.reach(position)
        rpm = rig.ask("How fast do the cutters turn? If they stop first, press start again.", _RPM)
        rig.measured[f"position_{position}_rpm"] = rpm
        set_rpm = machine.control.selector_rpm[position - 1]
        if abs(rpm - set_rpm) > _SPEED_TOLERANCE * set_rpm:
            ratio = f" A gear ratio of {machine.gearbox.ratio * set_rpm / rpm:.3g} would explain it." if rpm else ""
            raise Failed(
                f"At position {position} the cutters turn at {rpm:g} rpm, and should at {set_rpm:.4g}. Most likely "
                f"the gear unit or the motor's poles are not those of the machine file.{ratio}"
            )
        found.append(f"{rpm:g} rpm at position {position}")
    return f"{', '.join(found)}."


def time_run_down(rig: Rig) -> str:
    machine, running = rig.machine, Running(rig)
    while not rig.agrees(f"That was {(run_down_s := _run_down_s(rig, running)):.1f} s. Did you time it well?"):
        pass
    rig.measured["run_down_s"] = run_down_s
    found = f"The empty cutters coast for {run_down_s:.1f} s"
    if run_down_s > (wait_s := machine.control.rundown_ms / 1000):
        raise Failed(
            f"{found}, but the controller allows a start after {wait_s:g} s. Set control.rundown_time to "
            f"{safe_wait_s(run_down_s)} s or more, and resume."
        )
    if run_down_s >= (reach_s := machine.review.reach_ms / 1000) and not machine.safety.guard_locks:
        rig.remarks.append(f"{found}, and a hand reaches them in {reach_s:g} s. The guards need locks.")
    return f"{found} from position {fastest_position(machine)}."


def _run_down_s(rig: Rig, running: Running) -> float:
    """It counts only from full speed, and an empty machine soon stops by itself."""
    position, at_speed = fastest_position(rig.machine), False

    def next_move() -> str | None:
        nonlocal at_speed
        running.require_no_trip()
        if at_speed and not rig.contacts.estop_released:
            return None
        at_speed = (move := running.move_toward(position)) is None
        return move or "Now press the emergency stop, and watch the cutters run down."

    rig.guide(next_move)
    pressed_ms = rig.now_ms
    rig.line("Press Enter at the moment when the cutters stand.", "")
    return (rig.now_ms - pressed_ms) / 1000


def measure_idle(rig: Rig) -> str:
    running, position = Running(rig), positions(rig.machine)[1]
    while True:
        running.reach(position)
        rig.pause(WINDOW_MS)  # the slip compensation settles
        idle_a = fmean(rig.samples(WINDOW_MS, lambda: running.current_a))
        if running.at_speed(position):
            break
    rig.measured["idle_a"] = round(idle_a, 2)
    expected_a = _magnetising_a(rig.machine, position)
    found = f"The empty machine draws {idle_a:.1f} A at position {position}"
    if idle_a < _IDLE_SHARES[0] * expected_a:
        likely = "Most likely the motor is in star where it should be in delta, or is smaller than described."
        raise Failed(f"{found}, where its nameplate implies {expected_a:.1f} A. {likely}")
    if idle_a > _IDLE_SHARES[1] * expected_a:
        likely = "Most likely something rubs, or the motor is in delta where it should be in star."
        raise Failed(f"{found}, where its nameplate implies {expected_a:.1f} A. {likely}")
    return f"{found}."


def _magnetising_a(machine: Machine, position: int) -> float:
    frequency_hz = machine.frequency_hz(machine.control.selector_rpm[position - 1])
    return fit_circuit(machine.motor).magnetising_a * min(1, machine.motor.rated_hz / frequency_hz)
