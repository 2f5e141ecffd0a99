"""The loop on SimPy's clock."""

import pickle
import zlib
from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field

import simpy

from softplc.errors import InputError
from softplc.machine.bus import Refusal
from softplc.machine.settings import Machine
from softplc.monitors import Violation
from softplc.monitors.sight import USUAL_REACTION_MS
from softplc.simulation.burst import burst
from softplc.simulation.commands import (
    PRESS_HOLD_MS,
    PRESS_LEAD_MS,
    Clear,
    Command,
    Inject,
    Keypad,
    LateScan,
    Load,
    Press,
    Remote,
    Set,
)
from softplc.simulation.events import Event, EventLog
from softplc.simulation.loop import settled_loop
from softplc.simulation.seam import ProgramMaker
from softplc.simulation.tags import Tags, TagValue, read_tags


@dataclass(frozen=True, eq=False)
class Pending:
    """A command that waits for its time."""

    due_ms: int
    command: Command


@dataclass(frozen=True)
class Snapshot:
    """The whole machine at one moment, chance included. It lives in memory and is no file format."""

    time_ms: int
    _state: bytes = field(repr=False)


class Simulation:
    """SimPy owns the clock and what is scheduled on it. All machine state is in `loop`."""

    def __init__(
        self, machine: Machine, seed: int = 0, external_plc: bool = False, plc: ProgramMaker | None = None
    ) -> None:
        """Our own controller runs it, unless a program is given as `plc`, or an external PLC will."""
        self.machine = machine
        self.seed = seed
        self.loop = settled_loop(machine, seed, external_plc, plc(machine) if plc else None)
        self.events = EventLog(self.loop)
        self.observers: list[Callable[[], None]] = []  # called after every scan
        self.pending: list[Pending] = []
        self._clock = simpy.Environment()

    @property
    def now_ms(self) -> int:
        return self.loop.now_ms

    @property
    def tags(self) -> Tags:
        return read_tags(self.loop)

    @property
    def violations(self) -> list[Violation]:
        return self.loop.monitors.violations

    def apply(self, command: Command) -> str | None:
        """Takes no time: a press goes on while time passes. Raises InputError if it cannot be done.

        A lock or the PLC may refuse, which is the machine's right and no error. The answer then says why.
        """
        if isinstance(command, Set):
            return self._set(command.values)
        if isinstance(command, Remote) and (reason := self.loop.request(command.button)):
            self._note_refusal(command, reason)
            return reason
        self._carry_out(command)
        self._note_command(command)
        return None

    def _set(self, values: Mapping[str, TagValue]) -> str | None:
        reasons = {name: reason for name, value in values.items() if (reason := self.loop.set(name, value))}
        if taken := {name: value for name, value in values.items() if name not in reasons}:
            self._note_command(Set(taken))
        for name, reason in reasons.items():
            self._note_refusal(Set({name: values[name]}), reason)
        return next(iter(reasons.values()), None)

    def _carry_out(self, command: Command) -> None:
        plant = self.loop.plant
        match command:
            case Press(button):
                for delay_ms, held in zip(self._press_edges_ms, (True, False), strict=True):
                    self.schedule(delay_ms, Set({button: held}))
            case Load(material, mass_kg):
                plant.load(self.machine.materials[material], mass_kg)
            case Inject(fault) | Clear(fault):
                self.loop.set_fault(fault, active=isinstance(command, Inject))
            case Keypad(words):
                try:
                    plant.drive.key_in(words)
                except Refusal as refusal:
                    raise InputError(f"the drive refuses: {refusal.reason}") from None
            case LateScan(late_ms):
                self.loop.delay_scan(late_ms)

    def perform(self, command: Command) -> None:
        """Apply a command and let a press run its course."""
        self.apply(command)
        if isinstance(command, Press):
            self.advance(self._press_edges_ms[1])

    def schedule(self, delay_ms: int, command: Command) -> Pending:
        """Apply a command later. Taking it out of `pending` cancels it."""
        pending = Pending(self._scan_after(delay_ms), command)
        self.pending.append(pending)
        self._set_alarm(pending)
        return pending

    def advance(self, duration_ms: int, until: Callable[[], bool] | None = None) -> bool:
        """Let time pass, in whole scans. True if `until` came true after a scan, which ends it early."""
        return bool(self._clock.run(self._clock.process(self._scans(self._scan_after(duration_ms), until))))

    def snapshot(self) -> Snapshot:
        return Snapshot(self.now_ms, zlib.compress(pickle.dumps((self.loop, self.pending)), level=1))

    def restore(self, snapshot: Snapshot) -> None:
        self.loop, self.pending = pickle.loads(zlib.decompress(snapshot._state))
        self.machine = self.loop.plant.machine
        self.events.start_from(self.loop)
        self._clock = simpy.Environment(self.now_ms)
        for pending in self.pending:
            self._set_alarm(pending)

    @property
    def lateness_ms(self) -> int:
        """How much longer this machine's PLC may take than the one that scenarios are written for."""
        return max(self.machine.monitors.reaction_ms - USUAL_REACTION_MS, 0)

    @property
    def _press_edges_ms(self) -> tuple[int, int]:
        """A slow PLC must see the button up, and then down."""
        return PRESS_LEAD_MS + self.lateness_ms, PRESS_LEAD_MS + PRESS_HOLD_MS + 2 * self.lateness_ms

    def _scan_after(self, delay_ms: int) -> int:
        return self.now_ms + delay_ms + -delay_ms % self.loop.scan_ms

    def _set_alarm(self, pending: Pending) -> None:
        alarm = self._clock.timeout(pending.due_ms - self._clock.now)
        alarm.callbacks.append(lambda _: self._apply_pending(pending))

    def _apply_pending(self, pending: Pending) -> None:
        if pending in self.pending:
            self.pending.remove(pending)
            try:
                self.apply(pending.command)
            except InputError as error:  # whoever scheduled it is no longer there to be told
                self._note_refusal(pending.command, error.message)

    def _note_command(self, command: Command) -> None:
        verb, _, argument = str(command).partition(" ")
        self.events.add(Event(self.now_ms, "command", verb, argument, str(command)))

    def _note_refusal(self, command: Command, reason: str) -> None:
        self.events.add(Event(self.now_ms, "refusal", "", reason, f"refused {command}: {reason}"))

    def _scans(self, end_ms: int, until: Callable[[], bool] | None) -> Generator[simpy.Event, None, bool]:
        """Scans run back to back up to the clock's next event, which spares an event for each."""
        clock, met = self._clock, False
        while self.now_ms < end_ms and not met:
            met = burst(self.loop, int(min(end_ms, clock.peek())), self.events, self.observers, self.pending, until)
            yield clock.timeout(self.now_ms - clock.now)
        return met
