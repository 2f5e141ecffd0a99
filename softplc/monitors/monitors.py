"""All the monitors. They judge any PLC from its wires, the drive and the cutters, and know nothing of ours."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.rules import RULES
from softplc.machine.settings import Machine
from softplc.machine.times import LONG_AGO_MS
from softplc.monitors.facts import Gauge
from softplc.monitors.hopper import Hopper
from softplc.monitors.interlocks import Interlocks
from softplc.monitors.jams import Jams
from softplc.monitors.judge import Findings
from softplc.monitors.latch import Latch
from softplc.monitors.line import Conveyor, Line
from softplc.monitors.locks import Locks
from softplc.monitors.motion import Directions, Speeds
from softplc.monitors.permits import Permits
from softplc.monitors.presses import Presses
from softplc.monitors.reasons import Reasons
from softplc.monitors.restarts import Restarts, RunDown
from softplc.monitors.resumes import Resumes
from softplc.monitors.sight import Sight
from softplc.monitors.supervision import Supervision
from softplc.monitors.tower import Alarm, Lamps
from softplc.plant import Plant

MONITORED_RULES: Final = tuple(RULES)
_PARTS: Final = {"tower": {"lamp_green", "lamp_amber", "lamp_red", "siren"}, "reset": {"reset_button"}}


@mypyc_attr(serializable=True)
class Monitors:
    """`judged` are the rules whose situation arose and was followed to its end. `reactions` are the measured times."""

    def __init__(self, machine: Machine) -> None:
        findings = Findings(_not_judged(machine))
        self.violations, self.judged, self.reactions = findings.violations, findings.judged, findings.reactions
        self._sight = sight = Sight(machine)
        self._reasons = reasons = Reasons(sight)
        self._interlocks = Interlocks(sight, findings)
        self._permits = permits = Permits(sight, findings)
        self._restarts = Restarts(sight, findings)
        self._run_down = run_down = RunDown(sight, findings, reasons)
        self._locks = Locks(sight, findings, run_down) if machine.safety.guard_locks else None
        self._directions = Directions(sight, findings)
        self._speeds = Speeds(sight, findings, reasons)
        self._hopper = hopper = Hopper(sight, findings)
        self._jams = jams = Jams(sight, findings, reasons, hopper)
        self._line = line = Line(sight, findings, reasons, hopper, jams)
        self._conveyor = Conveyor(sight, findings, reasons, permits, jams, line)
        self._supervision = supervision = Supervision(sight, findings, reasons, permits, jams, line)
        self._latch = latch = Latch(sight, findings, reasons, permits, jams, supervision)
        self._resumes = Resumes(sight, findings, permits, jams, line)
        self._presses = presses = Presses(sight, findings, reasons, permits, latch, run_down)
        self._alarm = Alarm(sight, findings, permits, latch, presses)
        self._lamps = Lamps(sight, findings, reasons, permits, jams, line)
        self._contacts: object = None
        self._outputs: object = None
        self._faults: object = None
        self._revision = self._signs = -1

    def watch(self, now_ms: int, plant: Plant, plc_on_time: bool) -> bool:
        """Call after every scan. True if it found a new violation."""
        sight, io, drive = self._sight, plant.io, plant.drive
        output = drive.output
        signs = (
            (1 if plc_on_time else 0)
            + (2 if output.turning else 0)
            + (4 if output.motor_connected else 0)
            + (8 if plant.drivetrain.speed_rad_s else 0)
            + (16 if io.unwritten_ms > io.watchdog_ms else 0)
        )
        if (
            now_ms < sight.clock.wake_ms
            and signs == self._signs
            and drive.revision == self._revision
            and plant.true_contacts is self._contacts
            and io.outputs is self._outputs
            and plant.faults is self._faults
            and _is_steady(sight.current_a, 0.0 if output.injection_a else output.current_a)
            and _is_steady(sight.frequency_hz, output.frequency_hz)
            and (_is_steady(sight.level_pct, plant.level_pct) or not sight.level_follows)
            and _is_steady(self._reasons.motor_heat_pct, drive.heat.motor_pct)
        ):
            return False
        self._signs, self._revision = signs, drive.revision
        self._contacts, self._outputs, self._faults = plant.true_contacts, io.outputs, plant.faults
        known = len(self.violations)
        sight.look(now_ms, plant, plc_on_time)
        self._judge(plant)
        return len(self.violations) > known

    def note_request(self, now_ms: int, button: str) -> None:
        """A button was pressed from the network, for the PLC's next scan."""
        sight = self._sight
        presses = {"stop_button": sight.remote_stop, "reset_button": sight.remote_reset}
        presses.get(button, sight.remote_acknowledge).mark(now_ms + sight.machine.control.scan_ms)
        sight.clock.wake_ms = LONG_AGO_MS

    def note_restart(self) -> None:
        """The PLC boots. Its halt may have come and gone between two scans."""
        self._sight.restarted = not self._sight.down.on
        self._sight.clock.wake_ms = LONG_AGO_MS

    def _judge(self, plant: Plant) -> None:
        """Each builds on what those before it have worked out."""
        self._reasons.update(plant)
        self._interlocks.judge()
        self._permits.judge()
        self._restarts.judge()
        self._run_down.judge(plant)
        self._directions.judge()
        self._speeds.judge()
        self._hopper.judge()
        self._jams.judge()
        self._line.judge()
        self._conveyor.judge()
        if self._locks is not None:
            self._locks.judge(self._line.waiting)
        self._supervision.judge(plant)
        self._latch.judge(plant)
        self._resumes.judge()
        self._presses.judge()
        self._alarm.judge()
        self._lamps.judge(self._alarm.shows_state)


def _not_judged(machine: Machine) -> tuple[str, ...]:
    unwired = (rule for rule, points in _PARTS.items() if machine.io.unused & points)
    return (*machine.monitors.waived, *unwired)


def _is_steady(gauge: Gauge, value: float) -> bool:
    return gauge.low < value <= gauge.high
