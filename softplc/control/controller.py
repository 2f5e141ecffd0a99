"""The scan: read the inputs, run the logic, write the outputs."""

from mypy_extensions import mypyc_attr

from softplc.altivar import DriveCommand, DriveStatus
from softplc.control import advice, logic
from softplc.control.clock import Clock
from softplc.control.memory import STOP_GRACE_MS, Direction, Memory
from softplc.control.names import Cause, State
from softplc.control.retained import Retained
from softplc.control.reversals import ReversalCount
from softplc.control.senses import IO_GAP_MS, NO_REQUEST, AnalogInputs, LinkWatch, Remote, read_drive, thresholds_of
from softplc.errors import InputError
from softplc.machine.settings import Machine
from softplc.machine.settings.drive import DRIVE_MAX_HZ
from softplc.machine.signals import ALL_OFF, Inputs, Outputs
from softplc.machine.times import NEVER_MS


@mypyc_attr(serializable=True)
class Controller:
    """`boot_cause` latches unless a latch was retained. `io_gap_ms` is the longest pause of a healthy I/O link."""

    def __init__(
        self,
        machine: Machine,
        retained: Retained | None = None,
        boot_cause: Cause | None = None,
        io_gap_ms: int = IO_GAP_MS,
    ) -> None:
        retained = retained or Retained()
        latch = Cause(boot_cause) if boot_cause and retained.latch == Cause.NONE else Cause(retained.latch)
        needs_panel_reset = retained.panel_reset or latch in (Cause.ESTOP, Cause.GUARD_OPEN, Cause.RETAINED_DATA)
        self.machine = machine
        self.clock = Clock()
        self.memory = Memory(machine, self.clock, latch, needs_panel_reset)
        self.link_watch = LinkWatch(io_gap_ms)
        self.analog = AnalogInputs()
        self.inputs: Inputs | None = None
        self.status: DriveStatus | None = None
        self.outputs = ALL_OFF
        self.command = DriveCommand()
        self.starts = retained.starts
        self.reversals = retained.reversals
        self.passes = 0
        self._links, self._wires = self.memory.links, self.memory.wires  # compiled code is slow to reach the memory
        self._thresholds = thresholds_of(machine)
        self._run_ms = retained.run_ms
        self._running_since_ms: int | None = None
        self._toward_limit = ReversalCount(machine.control)

    def scan(self, now_ms: int, inputs: Inputs | None, status: DriveStatus | None) -> None:
        """None means that the device has given no new good reply since the last scan.

        The logic is a function of its inputs, its memory and its timers, so a pass is skipped while none
        of them has changed: it would change nothing.
        """
        memory = self.memory
        self.clock.now_ms = now_ms
        due = now_ms >= self.clock.wake_ms
        links = self.link_watch.read(now_ms, inputs is not None, status is not None)
        if links is not self._links:
            due = due or links != self._links
            memory.links = self._links = links
        if inputs is not None:
            self.inputs = inputs
            if inputs.contacts is not self._wires:
                due = due or inputs.contacts != self._wires
                memory.wires = self._wires = inputs.contacts
            if self.analog.read(now_ms, inputs):
                memory.sensors = self.analog.sensors
                due = True
        if status is not None:
            self.status, before = status, memory.drive
            signs = read_drive(status, before, self.command.number, self._thresholds)
            if signs is not before:
                memory.drive, due = signs, True
        if due:
            self._run_logic()

    def _run_logic(self) -> None:
        memory, clock = self.memory, self.clock
        clock.wake_ms = NEVER_MS
        if self.status is not None and self.status.answers != self.command.number:
            memory.drive = memory.drive._replace(replied=False)
        before = list(vars(memory).values())
        memory.reversals_spent = self._toward_limit.spent(clock.now_ms)
        for rung in logic.RUNGS:
            rung(memory)
        memory.remote = NO_REQUEST
        self._count()
        self._write_outputs()
        self.write_command()
        self.passes += 1
        if before != list(vars(memory).values()):
            clock.wake_ms = clock.now_ms

    def _count(self) -> None:
        memory, now_ms = self.memory, self.clock.now_ms
        self._toward_limit.follow(memory, now_ms)
        if memory.state is State.REVERSING and memory.previous is not State.REVERSING:
            self.reversals += 1
        if memory.state is State.RUNNING and memory.previous is State.STARTING:
            self.starts += 1
        self._run_ms = self.run_ms
        self._running_since_ms = None if memory.direction is Direction.NONE else now_ms

    def _write_outputs(self) -> None:
        outputs = Outputs(*(getattr(self.memory, name) for name in Outputs._fields))
        if outputs != self.outputs:
            self.outputs = outputs

    def write_command(self) -> None:
        """The last step of a pass. The proof calls it by itself, to see the reference in each state."""
        memory, before = self.memory, self.command
        reference_dhz = round(min(self.machine.frequency_hz(self._set_rpm()), DRIVE_MAX_HZ) * 10)
        if memory.control_word != before.control_word:
            self.command = DriveCommand(memory.control_word, reference_dhz, before.number + 1)
            memory.stop_timer.preset_ms = self._ramp_down_ms() + STOP_GRACE_MS
        elif reference_dhz != before.reference_dhz:
            self.command = before._replace(reference_dhz=reference_dhz)

    def _set_rpm(self) -> float:
        settings = self.machine.control
        return {
            State.RUNNING: settings.selector_rpm[self.analog.position - 1],
            State.REVERSING: settings.reverse_rpm,
            State.JOGGING: settings.jog_rpm,
        }.get(self.memory.state, 0.0)

    def _ramp_down_ms(self) -> int:
        frequency_hz = abs(self.status.frequency_dhz) / 10 if self.status else 0.0
        return round(self.machine.drive.deceleration_ms * frequency_hz / self.machine.motor.rated_hz)

    def request(self, button: str) -> None:
        """Press stop, acknowledge or reset from the network, for the next scan. Raises InputError if refused."""
        memory = self.memory
        if button not in Remote._fields:
            raise InputError(f"the PLC takes only {', '.join(Remote._fields)} from the network")
        if button == "reset_button" and memory.maintenance_key:
            raise InputError("no remote reset in maintenance; reset at the panel")
        if button == "reset_button" and memory.needs_panel_reset:
            raise InputError("no remote reset after estop, guard_open or retained_data; reset at the panel")
        memory.remote = memory.remote._replace(**{button: True})
        self.clock.wake_at(self.clock.now_ms)

    @property
    def state(self) -> State:
        return self.memory.state

    @property
    def cause(self) -> Cause:
        return self.memory.cause

    @property
    def blockers(self) -> tuple[str, ...]:
        return advice.blockers(self.memory)

    @property
    def troubles(self) -> tuple[str, ...]:
        return advice.troubles(self.memory)

    @property
    def overcurrent_ms(self) -> int:
        """How far the count toward a jam trip, or toward the alarm in a reversal, has come."""
        memory = self.memory
        carried_ms = memory.carried_trip_timer.elapsed_ms if memory.jam_suspected else 0
        return max(memory.trip_timer.elapsed_ms, carried_ms, memory.reverse_trip_timer.elapsed_ms)

    @property
    def recent_reversals(self) -> int:
        """Those that count toward the limit."""
        return self._toward_limit.recent(self.clock.now_ms)

    @property
    def run_down_left_ms(self) -> int:
        timer = self.memory.run_down_timer
        return timer.preset_ms - timer.elapsed_ms if "run_down" in self.blockers else 0

    @property
    def run_ms(self) -> int:
        since_ms = self._running_since_ms
        return self._run_ms + (0 if since_ms is None else self.clock.now_ms - since_ms)

    @property
    def retained(self) -> Retained:
        memory = self.memory
        latch = memory.cause if memory.latched else Cause.NONE
        return Retained(latch, memory.needs_panel_reset, self.run_ms, self.starts, self.reversals)
