"""What the soft-PLC's talks with all its devices have in common: knowing them, losing them, and patience."""

import logging
import math
from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Final, Generic, NamedTuple, TypeVar

from softplc.altivar import DriveCommand
from softplc.control.senses import LINK_LOST_MS
from softplc.links.client import Line, Unit
from softplc.links.messages import UNIDENTIFIED, Identity
from softplc.links.urls import Link
from softplc.machine.bus import REPLY_TIMEOUT_MS, NoReply, Refusal
from softplc.machine.signals import ALL_OFF, Outputs
from softplc.runtime.pacing import ScanClock, clock_s

log: Final = logging.getLogger(__name__)

Reply = TypeVar("Reply")
Answer = TypeVar("Answer")

RETRY_S: Final = 0.05
_IDENTIFY_TRIES: Final = 3


class Orders(NamedTuple):
    """The result of a scan. The default stops everything."""

    outputs: Outputs = ALL_OFF
    command: DriveCommand = DriveCommand()


class Poller(ABC, Generic[Reply]):
    """The devices of one kind on one line. `replies` is for the scan's thread too, and the rest for the line's.

    Whoever shares the line out sets `latest_orders`, and `give_way`, which is called before each request.
    """

    name: str

    def __init__(self, links: Iterable[Link], line: Line, clock: ScanClock) -> None:
        self.line = line
        self.replies: deque[Reply] = deque(maxlen=1)
        self.identities: dict[Link, Identity] = {}
        self.errors = 0
        self.due_s = 0.0
        self.latest_orders: Callable[[], Orders | None] = lambda: None
        self.give_way: Callable[[], None] = lambda: None
        self._units = {link: Unit(line, link, REPLY_TIMEOUT_MS / 1000) for link in links}
        self._clock = clock
        self._tried: object = None
        self._heard_s = -math.inf
        self._connection = 0
        self._strangers = list(self._units)
        self._identify_tries: Counter[Link] = Counter()
        self._trouble: str | None = None

    def has_news(self, orders: Orders) -> bool:
        return self._share_of(orders) != self._tried

    def poll(self, orders: Orders) -> None:
        """One turn on the line. A device that may have been swapped is first asked what it is."""
        self._tried = self._share_of(orders)
        began_s = clock_s()
        try:
            if self._is_lost() or not self._is_connected():
                self._forget()
            if self._strangers:
                self._identify(self._strangers[0])
            else:
                self.replies.append(self._exchange(orders))
                self._note_trouble(None)
                self.due_s = self._next_poll_s(began_s)
            self._heard_s = clock_s()
        except (NoReply, Refusal) as error:
            self._count(error)
            self.due_s = began_s + self._retry_s()

    def stop(self) -> bool:
        """True once the devices have taken the order to stop."""
        try:
            self._send_stop()
        except (NoReply, Refusal) as error:
            self._note_trouble(str(error))
            return False
        return True

    def _patiently(self, request: Callable[[], Answer]) -> Answer:
        """A lone lost reply costs one request and not a whole turn, unless there is something newer to say."""
        try:
            return self._in_turn(request)
        except NoReply as error:
            orders = self.latest_orders()
            if self._trouble or not self._is_connected() or orders is None or self.has_news(orders):
                raise
            self._count(error)
        return self._in_turn(request)

    def _in_turn(self, request: Callable[[], Answer]) -> Answer:
        self.give_way()
        if not self._is_connected():
            raise NoReply(f"{self.line.link.line}: the connection has ended")
        return request()

    def _is_connected(self) -> bool:
        return self.line.is_open and self._connection == self.line.connections

    def _is_lost(self) -> bool:
        return clock_s() - self._heard_s > LINK_LOST_MS / 1000

    def _forget(self) -> None:
        self._strangers = list(self._units)
        if self._is_lost():
            self._identify_tries.clear()

    def _identify(self, link: Link) -> None:
        """Only a device that answers other requests, yet never this one, is taken to lack function 43."""
        self._hail(stopping=bool(self.identities) and self._is_lost())
        self._heard_s, self._connection = clock_s(), self.line.connections
        identity = UNIDENTIFIED
        if self._identify_tries[link] < _IDENTIFY_TRIES:
            self._identify_tries[link] += 1
            with suppress(Refusal):
                identity = self._units[link].identify()
            self._identify_tries[link] = 0
        if identity != self.identities.get(link):
            log.info("%s on %s: %s", self.name, link, str(identity) or "it does not say what it is")
        self._vet(identity)
        self.identities = self.identities | {link: identity}
        self._strangers.remove(link)
        self.due_s = 0.0

    def _count(self, error: Exception) -> None:
        self.errors += 1
        self._note_trouble(str(error))

    def _note_trouble(self, trouble: str | None) -> None:
        if trouble != self._trouble:
            log.warning("%s: %s", self.name, trouble or f"{' and '.join(map(str, self._units))} answers")
        self._trouble = trouble

    def _vet(self, identity: Identity) -> None:
        """Raises InputError if this is a device that must be given no orders."""

    def _retry_s(self) -> float:
        return RETRY_S

    @abstractmethod
    def _share_of(self, orders: Orders) -> object: ...

    @abstractmethod
    def _hail(self, *, stopping: bool) -> None:
        """Make sure that the devices answer. Lost ones may hear us all the same, so they are told to stop."""

    @abstractmethod
    def _send_stop(self) -> None: ...

    @abstractmethod
    def _exchange(self, orders: Orders) -> Reply: ...

    @abstractmethod
    def _next_poll_s(self, began_s: float) -> float: ...
