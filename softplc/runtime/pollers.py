"""What the soft-PLC says to each of its two devices, and what it keeps of their answers."""

import logging
import math
from abc import ABC, abstractmethod
from collections import deque
from contextlib import suppress
from typing import Final, Generic, NamedTuple, TypeVar

from softplc.altivar import DriveCommand, DriveMaster, DriveStatus
from softplc.altivar.registers import BY_CODE
from softplc.control.senses import LINK_LOST_MS
from softplc.links.client import Line, Unit
from softplc.links.messages import Identity
from softplc.links.urls import Link
from softplc.machine import Machine
from softplc.machine.bus import NoReply, Refusal
from softplc.machine.io_map import spans
from softplc.machine.signals import ALL_OFF, Inputs, Outputs
from softplc.runtime.pacing import ScanClock, clock_s

log: Final = logging.getLogger(__name__)

Reply = TypeVar("Reply")

REPLY_TIMEOUT_S: Final = 0.15
UNIDENTIFIED: Final = Identity("", "", "")
_RETRY_S: Final = 0.05
_IDENTIFY_TRIES: Final = 3
_REFRESH_S: Final = 0.035
_REFRESH_SHARE: Final = (
    0.25  # on a slow line refreshing gets only so much of the time, which leaves more for the contacts
)


class Orders(NamedTuple):
    """The result of a scan. The default stops everything."""

    outputs: Outputs = ALL_OFF
    command: DriveCommand = DriveCommand()


class Poller(ABC, Generic[Reply]):
    """`take` is for the scan's thread, and the rest for the line's."""

    name: str

    def __init__(self, machine: Machine, link: Link, line: Line, clock: ScanClock) -> None:
        self.link = link
        self.line = line
        self.identity: Identity | None = None
        self.errors = 0
        self.due_s = 0.0
        self.keep_free_until_s = 0.0
        self._machine = machine
        self._unit = Unit(line, link, REPLY_TIMEOUT_S)
        self._clock = clock
        self._replies: deque[Reply] = deque(maxlen=1)
        self._tried: object = None
        self._heard_s = -math.inf
        self._identified_connection = 0
        self._identify_tries = 0
        self._trouble: str | None = None

    def take(self) -> Reply | None:
        """The newest good reply, once."""
        return self._replies.pop() if self._replies else None

    def has_news(self, orders: Orders) -> bool:
        return self._share_of(orders) != self._tried

    def poll(self, orders: Orders) -> None:
        """One turn on the line. A device that may have been swapped is first asked what it is."""
        self._tried = self._share_of(orders)
        began_s = clock_s()
        try:
            if self._is_known():
                self._replies.append(self._exchange(orders))
                self._note_trouble(None)
                self.due_s = self._next_poll_s(began_s)
            else:
                self._identify()
            self._heard_s = clock_s()
        except (NoReply, Refusal) as error:
            self.errors += 1
            self._note_trouble(str(error))
            self.due_s = began_s + _RETRY_S

    def stop(self) -> bool:
        """True once the device has taken the order to stop."""
        try:
            self._send(Orders())
        except (NoReply, Refusal) as error:
            self._note_trouble(str(error))
            return False
        return True

    def _is_known(self) -> bool:
        if self._is_lost():
            self._identified_connection = self._identify_tries = 0
        return self.line.is_open and self._identified_connection == self.line.connections

    def _is_lost(self) -> bool:
        return clock_s() - self._heard_s > LINK_LOST_MS / 1000

    def _identify(self) -> None:
        """Only a device that answers other requests, yet never this one, is taken to lack function 43."""
        if self.identity is not None and self._is_lost():
            self._send(Orders())  # it may hear us all the same, and a mere read would keep it running
        else:
            self._probe()
        self._heard_s = clock_s()
        identity = UNIDENTIFIED
        if self._identify_tries < _IDENTIFY_TRIES:
            self._identify_tries += 1
            with suppress(Refusal):
                identity = self._unit.identify()
            self._identify_tries = 0
        if identity != self.identity:
            log.info("%s on %s: %s", self.name, self.link, str(identity).strip() or "it does not say what it is")
        self.identity, self._identified_connection, self.due_s = identity, self.line.connections, 0.0

    def _note_trouble(self, trouble: str | None) -> None:
        if trouble != self._trouble:
            log.warning("%s: %s", self.name, trouble or f"{self.link} answers")
        self._trouble = trouble

    @abstractmethod
    def _share_of(self, orders: Orders) -> object: ...

    @abstractmethod
    def _probe(self) -> None: ...

    @abstractmethod
    def _send(self, orders: Orders) -> None: ...

    @abstractmethod
    def _exchange(self, orders: Orders) -> Reply: ...

    @abstractmethod
    def _next_poll_s(self, began_s: float) -> float: ...


class IoPoller(Poller[Inputs]):
    """Contacts are read for every scan. Coils go out when they change; they and the analog inputs are refreshed."""

    name = "I/O module"

    def __init__(self, machine: Machine, link: Link, line: Line, clock: ScanClock) -> None:
        super().__init__(machine, link, line, clock)
        io_map = machine.io
        self._discrete, self._analog, self._coils = spans(io_map.discrete), spans(io_map.analog), spans(io_map.coils)
        self._refresh_due_s = 0.0
        self._written: Outputs | None = None
        self._registers: dict[int, int] = {}
        self._contacts: dict[int, bool] = {}

    def _share_of(self, orders: Orders) -> object:
        return orders.outputs

    def _probe(self) -> None:
        self._unit.read_discrete(self._discrete[0].start, 1)

    def _send(self, orders: Orders) -> None:
        self._written = None
        coils = self._machine.io.encode_outputs(orders.outputs)
        for span in self._coils:
            self._unit.write_coils(span.start, [coils[address] for address in span])
        self._written = orders.outputs

    def _exchange(self, orders: Orders) -> Inputs:
        now_s = clock_s()
        if now_s >= self._refresh_due_s or orders.outputs != self._written:
            self._send(orders)
        if now_s >= self._refresh_due_s:
            for span in self._analog:
                self._registers.update(zip(span, self._unit.read_inputs(span.start, len(span)), strict=True))
            pause_s = max(_REFRESH_S, (clock_s() - now_s) / _REFRESH_SHARE)
            self._refresh_due_s = now_s + min(pause_s, self._machine.io.watchdog_ms / 3000)
        discrete: dict[int, bool] = {}
        for span in self._discrete:
            discrete.update(zip(span, self._unit.read_discrete(span.start, len(span)), strict=True))
        if discrete != self._contacts:  # the next scan may order a stop, which should not find a poll in its way
            self._contacts = discrete
            self.keep_free_until_s = self._clock.midway_after_s(clock_s() + self._clock.period_s / 2)
        return self._machine.io.decode_inputs(discrete, self._registers)

    def _next_poll_s(self, began_s: float) -> float:
        return self._clock.midway_after_s(began_s)


class DrivePoller(Poller[DriveStatus]):
    name = "drive"

    def __init__(self, machine: Machine, link: Link, line: Line, clock: ScanClock) -> None:
        super().__init__(machine, link, line, clock)
        self._master = DriveMaster(machine)

    def _share_of(self, orders: Orders) -> object:
        return orders.command

    def _probe(self) -> None:
        self._unit.read(BY_CODE["ETA"].address, 1)

    def _send(self, orders: Orders) -> None:
        self._unit.write(BY_CODE["CMD"].address, [orders.command.control_word, orders.command.reference_dhz])

    def _exchange(self, orders: Orders) -> DriveStatus:
        return self._master.exchange(self._unit, orders.command, self._clock.now_ms())

    def _next_poll_s(self, began_s: float) -> float:
        return self._clock.midway_after_s(began_s + self._machine.drive.poll_ms / 1000 - self._clock.period_s)
