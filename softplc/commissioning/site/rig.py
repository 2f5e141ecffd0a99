"""What a step works with: the wires, the person, and the only two ways to switch anything on."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from statistics import median
from typing import Final

from softplc.altivar import DriveStatus, words
from softplc.commissioning.site.parties import Device, Failed, Person, Quit, Site, Skip
from softplc.commissioning.site.record import Batch
from softplc.control import Controller
from softplc.control.senses import LINK_LOST_MS
from softplc.errors import InputError
from softplc.files.kinds import Kind, T
from softplc.machine import Machine
from softplc.machine.signals import ALL_OFF, Contacts, Inputs, Outputs
from softplc.machine.times import LONG_AGO_MS
from softplc.runtime.pollers import Orders

_LINKS_PATIENCE_MS: Final = 20_000  # a slow line takes seconds to bring all the drive's watched parameters
_LIVE_PERIOD_MS: Final = 100
_SAMPLING_MS: Final = 300
_NOTHING: Final = Inputs(Contacts(), 0, 0)

Condition = Callable[[], bool]


class Rig:
    """Until motion is first permitted, the drive is kept locked and a step may `energise` outputs.

    From then on our controller alone gives orders, and it sees stop pressed whenever no step permits motion.
    """

    def __init__(self, machine: Machine, site: Site, person: Person) -> None:
        self.machine, self.site, self.person = machine, site, person
        self.now_ms = 0
        self.inputs = _NOTHING
        self.status = DriveStatus(0, 0, 0, 0, "none", None, 0)
        self.devices: list[Device] = []
        # What the present step has found, beside its note.
        self.measured: dict[str, float] = {}
        self.remarks: list[str] = []
        self.batch: Batch | None = None
        self.live: Callable[[], str] = str
        self._controller: Controller | None = None
        self._permits: Callable[[Contacts], bool] | None = None
        self._outputs = ALL_OFF
        self._heard_ms = {"I/O": LONG_AGO_MS, "drive": LONG_AGO_MS}
        self._needs_links = False
        self._live_due_ms = 0

    @property
    def contacts(self) -> Contacts:
        return self.inputs.contacts

    @contextmanager
    def for_a_step(self, on_wires: bool) -> Iterator[None]:
        """However the step ends, what it switched on goes off."""
        self.measured, self.remarks, self.batch = {}, [], None
        try:
            if on_wires:
                self._await_links()
            yield
        finally:
            self._outputs, self._permits, self._needs_links, self.live = ALL_OFF, None, False, str

    def energise(self, **outputs: bool) -> None:
        """These and no others."""
        self._outputs = Outputs(**outputs)

    def permit_motion(self, permits: Callable[[Contacts], bool]) -> Controller:
        """While `permits` holds, a fresh press may start the machine. Line mode never may: it starts by itself."""
        self._permits = lambda contacts: permits(contacts) and not contacts.line_mode
        self._controller = self._controller or Controller(self.machine, io_gap_ms=self.site.io_gap_ms)
        return self._controller

    def scan(self) -> None:
        before_ms = self.now_ms
        self.now_ms, inputs, status = self.site.scan(self._orders())
        if inputs:
            self.inputs, self._heard_ms["I/O"] = inputs, self.now_ms
        if status:
            self.status, self._heard_ms["drive"] = status, self.now_ms
        if self._controller:
            self._controller.scan(self.now_ms, inputs and self._for_the_controller(inputs), status)
        if self._needs_links:
            self._require_links(self.now_ms - before_ms)
        if self.now_ms >= self._live_due_ms:
            self._live_due_ms = self.now_ms + _LIVE_PERIOD_MS
            self.person.show_live(self.live())

    def _orders(self) -> Orders:
        if self._controller:
            return Orders(self._controller.outputs, self._controller.command)
        if self._outputs != ALL_OFF and (doubt := self._doubt_about_the_lock()):
            raise Failed(f"The drive is not surely locked: {doubt}. No output is switched on until it is.")
        return Orders(self._outputs)

    def _doubt_about_the_lock(self) -> str:
        status = self.status
        if status.frequency_dhz or words.state_of(status.status_word) is words.DriveState.OPERATION_ENABLED:
            return "somebody else has enabled it"
        return "its parameters have not been read" if status.problems is None else "; ".join(status.problems)

    def _for_the_controller(self, inputs: Inputs) -> Inputs:
        if self._permits and self._permits(inputs.contacts):
            return inputs
        return inputs._replace(contacts=inputs.contacts._replace(stop_released=False))

    def _silent(self) -> list[str]:
        return [name for name, heard_ms in self._heard_ms.items() if self.now_ms - heard_ms >= LINK_LOST_MS]

    def _require_links(self, scan_ms: int = 0) -> None:
        for name in self._silent():
            if scan_ms >= LINK_LOST_MS // 2:
                raise Failed(f"This computer stalled for {scan_ms / 1000:.1f} s. Close its other programs.")
            raise Failed(f"The {name} link is silent. Check its cable and the power.")

    def _await_links(self) -> None:
        self.within(_LINKS_PATIENCE_MS, lambda: not self._silent() and self.status.problems is not None)
        self._needs_links = True
        self._require_links()

    def _scan_and_listen(self) -> str | None:
        self.scan()
        line = self.person.typed()
        if line is not None and (ending := {"q": Quit, "s": Skip}.get(line.strip().casefold())):
            raise ending
        return line

    def within(self, duration_ms: int, condition: Condition) -> bool:
        end_ms = self.now_ms + duration_ms
        while not (met := condition()) and self.now_ms < end_ms:
            self._scan_and_listen()
        return met

    def pause(self, duration_ms: int) -> None:
        self.within(duration_ms, lambda: False)

    def samples(self, duration_ms: int, read: Callable[[], float]) -> list[float]:
        """One for each scan."""
        end_ms, found = self.now_ms + duration_ms, []
        while self.now_ms < end_ms:
            self._scan_and_listen()
            found.append(read())
        return found

    def steady(self, read: Callable[[], float]) -> float:
        """An analog input, once even a slow line has brought what the person has just done."""
        self.pause(LINK_LOST_MS)
        return median(self.samples(_SAMPLING_MS, read))

    def until(self, request: str, condition: Condition) -> bool:
        """False if the person says that it is done, and the wires still do not show it."""
        self.person.prompt(request, "Enter if you have, and nothing happens")
        while not condition():
            if self._scan_and_listen() is not None:
                return self.within(LINK_LOST_MS, condition)
        return True

    def guide(self, next_move: Callable[[], str | None]) -> None:
        """Ask for one thing after another, until nothing is left to ask."""
        asked = None
        while move := next_move():
            if move != asked:
                self.person.prompt(asked := move, "")
            self._scan_and_listen()

    def line(self, request: str, hint: str = "then Enter") -> str:
        self.person.prompt(request, hint)
        while (line := self._scan_and_listen()) is None:
            pass
        return line.strip()

    def ask(self, question: str, kind: Kind[T], default: str = "") -> T:
        hint = f"Enter for {default}" if default else kind.describe()
        while True:
            try:
                return kind.read(self.line(question, hint) or default)
            except InputError as error:
                hint = error.message

    def agrees(self, question: str) -> bool:
        """There is no default: a stray Enter must pass nothing."""
        while (word := self.line(question, "y or n").casefold()) not in ("y", "yes", "n", "no"):
            pass
        return word.startswith("y")
