"""The Modbus master: blocking calls and a short timeout."""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Final, NamedTuple

from pymodbus import ModbusException
from pymodbus.client.mixin import ModbusClientMixin
from pymodbus.pdu import ModbusPDU

from softplc.errors import InputError
from softplc.links import messages
from softplc.links.framing import IDENTIFY, MEI_REFUSAL, Frame, framing_for
from softplc.links.messages import EXCEPTIONS, UNIDENTIFIED, WRITES, Identity, describe_request
from softplc.links.streams import SerialStream, SocketStream, Stream, reason
from softplc.links.urls import Link, SerialAddress
from softplc.machine.bus import NoReply, Refusal
from softplc.machine.io_points import Table

_CONNECT_TIMEOUT_S: Final = 1.0
_SILENT_SOCKET_S: Final = 1.0  # after this long a connection is taken for dead, though nobody closed it
_MOST_OWED: Final = 8
_REQUESTS_TIMED: Final = 16
_ECHOED_BYTES: Final = 5  # a write's reply repeats its function, address, and value or count


class _Owed(NamedTuple):
    """A request whose reply may yet turn up. `shape` is all that would tie the two: its beginning and its size."""

    request: Frame
    shape: tuple[int, bytes, int | None]
    repeated: bool = False


class Line(ModbusClientMixin[ModbusPDU]):
    """A socket or serial port, for one thread. It connects whenever it has to."""

    def __init__(self, link: Link) -> None:
        self.link = link
        self.connections = self.requests = 0
        self.timeout_s = 1.0
        self._framing = framing_for(link.is_rtu, serving=False)
        self._stream: Stream | None = None
        self._transaction = 0
        self._answered_s = 0.0
        self._owed: list[_Owed] = []
        self._taken_s: deque[float] = deque(maxlen=_REQUESTS_TIMED)

    @property
    def is_open(self) -> bool:
        return self._stream is not None

    @property
    def request_s(self) -> float:
        """The longest that a request has lately taken to be answered."""
        return max(self._taken_s, default=0.0)

    def connect(self) -> Stream:
        """Raises OSError."""
        if self._stream is None:
            address = self.link.address
            if isinstance(address, SerialAddress):
                self._stream = SerialStream(address)
            else:
                self._stream = SocketStream.connect(address, _CONNECT_TIMEOUT_S)
            self.connections += 1
            self._answered_s = time.perf_counter()
        return self._stream

    def require(self) -> None:
        """Connect now, or raise InputError."""
        try:
            self.connect()
        except OSError as error:
            raise InputError(f"cannot open {self.link.line}: {reason(error)}") from None

    def close(self) -> None:
        if self._stream is not None:
            self._stream.close()
        self._stream = None
        self._framing.forget()

    def execute(self, no_response_expected: bool, request: ModbusPDU) -> ModbusPDU:
        """The reply to a request that pymodbus has built. Raises Refusal or NoReply."""
        address = None if request.function_code == IDENTIFY else request.address
        asked = f"{self.link.line} {describe_request(request.dev_id, request.function_code, address)}"
        try:
            pdu = self._transact(request)
        except OSError as error:
            self.close()
            raise NoReply(f"{asked}: {reason(error)}") from None
        if pdu is None:
            raise NoReply(f"{asked}: no good reply within {self.timeout_s:g} s")
        if pdu[0] != request.function_code:
            meaning = f"{asked}: {EXCEPTIONS.get(pdu[-1], 'refused')}"
            if pdu[-1] in (messages.NO_GATEWAY_PATH, messages.NO_SUCH_UNIT):
                raise NoReply(meaning)
            raise Refusal(pdu[-1], meaning)
        try:
            return self._framing.decoder.decode(pdu)
        except ModbusException:
            raise NoReply(f"{asked}: the reply makes no sense") from None

    def _transact(self, request: ModbusPDU) -> bytes | None:
        stream = self.connect()
        self._transaction = self._framing.next_transaction(self._transaction)
        sent = Frame(request.dev_id, bytes([request.function_code]) + request.x_encode(), self._transaction)
        stream.receive(0)  # whatever came before the request is no answer to it
        self._framing.forget()
        self.requests, began_s = self.requests + 1, time.perf_counter()
        stream.send(self._framing.encode(sent))
        await_reply = self._await_rtu_reply if self.link.is_rtu else self._next_reply
        reply = await_reply(stream, sent, _reply_size(request))
        if reply is not None:
            self._answered_s = time.perf_counter()
            self._taken_s.append(self._answered_s - began_s)
        elif self._is_socket and time.perf_counter() - self._answered_s > _SILENT_SOCKET_S:
            self.close()
        return reply

    def _await_rtu_reply(self, stream: Stream, sent: Frame, size: int | None) -> bytes | None:
        """RTU replies carry no number. Where a late one could pass for ours, we believe the last before a silence.

        A late reply to the very same request is as good as ours, which may then be owed in its place.
        """
        shape = sent.unit, sent.pdu[: _ECHOED_BYTES if sent.pdu[0] in WRITES else 1], size
        alike = [owed.request for owed in self._owed if owed.shape == shape]
        others = [owed for owed in self._owed if owed.request.unit != sent.unit]
        reply = self._next_reply(stream, sent, size)
        if reply is not None and alike == [sent]:
            self._owed = [*others, _Owed(sent, shape, repeated=True)]
            return reply
        if reply is not None and alike:
            reply = self._last_reply(stream, sent, size, reply)
        if reply is None:  # a device that has answered since, and now is silent, had nothing more to send
            standing = [owed for owed in self._owed if not (owed.repeated and owed.shape == shape)]
            self._owed = [*standing, _Owed(sent, shape)][-_MOST_OWED:]
        else:  # a device answers in order, so whatever it owed before will never come
            self._owed = others
        return reply

    def _last_reply(self, stream: Stream, sent: Frame, size: int | None, reply: bytes) -> bytes | None:
        for _ in range(_MOST_OWED):
            if (later := self._next_reply(stream, sent, size)) is None:
                return reply
            reply = later
        return None

    def _next_reply(self, stream: Stream, sent: Frame, size: int | None) -> bytes | None:
        deadline_s = time.perf_counter() + self.timeout_s + self._wire_time_s(len(sent.pdu) + (size or 64))
        while True:
            left_s = deadline_s - time.perf_counter()  # one more look after the deadline: we may be the late one
            frames = self._framing.feed(stream.receive(left_s))
            if replies := [frame.pdu for frame in frames if _answers(frame, sent, size)]:
                return replies[-1]
            if left_s <= 0:
                return None

    def _wire_time_s(self, characters: int) -> float:
        address = self.link.address
        return characters * address.character_s if isinstance(address, SerialAddress) else 0

    @property
    def _is_socket(self) -> bool:
        return not isinstance(self.link.address, SerialAddress)


def _reply_size(request: ModbusPDU) -> int | None:
    match request.function_code:
        case messages.READ_COILS | messages.READ_DISCRETE:
            return 2 + (request.count + 7) // 8
        case messages.READ_HOLDING | messages.READ_INPUTS:
            return 2 + 2 * request.count
        case function:
            return _ECHOED_BYTES if function in WRITES else None


def _answers(reply: Frame, sent: Frame, size: int | None) -> bool:
    function = sent.pdu[0]
    if (reply.unit, reply.transaction) != (sent.unit, sent.transaction):
        return False
    if reply.pdu[0] == 0x80 | function:
        return len(reply.pdu) == (3 if reply.pdu.startswith(MEI_REFUSAL) else 2)
    if function in WRITES:
        return reply.pdu == sent.pdu[:_ECHOED_BYTES]
    return reply.pdu[0] == function and (size is None or (len(reply.pdu), reply.pdu[1:2]) == (size, bytes([size - 2])))


class Unit:
    """One device on a line, and a RegisterPort. A request raises Refusal or NoReply."""

    def __init__(self, line: Line, link: Link, default_timeout_s: float) -> None:
        self.link = link
        self._shared_line = line
        self._timeout_s = link.timeout_ms / 1000 if link.timeout_ms else default_timeout_s

    @property
    def _line(self) -> Line:
        self._shared_line.timeout_s = self._timeout_s
        return self._shared_line

    def read(self, address: int, count: int) -> list[int]:
        return self.read_table(Table.HOLDING, range(address, address + count))

    def write(self, address: int, words: Sequence[int]) -> None:
        if len(words) == 1:
            self.write_one(Table.HOLDING, address, words[0])
        else:
            self.write_many(Table.HOLDING, address, words)

    def read_table(self, table: Table, addresses: range) -> list[int]:
        line, count = self._line, len(addresses)
        read = {
            Table.COIL: line.read_coils,
            Table.DISCRETE: line.read_discrete_inputs,
            Table.HOLDING: line.read_holding_registers,
            Table.INPUT: line.read_input_registers,
        }[table]
        reply = read(addresses.start, count=count, device_id=self.link.unit)
        return list(reply.registers if table.has_words else reply.bits[:count])

    def write_one(self, table: Table, address: int, value: int) -> None:
        """With function 05 or 06."""
        if table is Table.COIL:
            self._line.write_coil(address, bool(value), device_id=self.link.unit)
        else:
            self._line.write_register(address, value, device_id=self.link.unit)

    def write_many(self, table: Table, address: int, values: Sequence[int]) -> None:
        """With function 15 or 16."""
        if table is Table.COIL:
            self._line.write_coils(address, [bool(value) for value in values], device_id=self.link.unit)
        else:
            self._line.write_registers(address, values, device_id=self.link.unit)

    def identify(self) -> Identity:
        objects = getattr(self._line.read_device_information(device_id=self.link.unit), "information", {})
        return Identity(*(_printable(objects.get(number)) for number in range(3)))

    def identity(self) -> Identity:
        """As `identify`, but it never raises: some gateways do not pass function 43 on."""
        with suppress(NoReply, Refusal):
            return self.identify()
        return UNIDENTIFIED


def _printable(text: object) -> str:
    """A device's own words go to terminals and logs."""
    return "".join(chr(byte) if 32 <= byte < 127 else "?" for byte in text) if isinstance(text, bytes) else ""


@contextmanager
def connect(link: Link, timeout_s: float = 1.0) -> Iterator[Unit]:
    """One device, for a tool that runs and ends. Raises InputError if the port cannot be had."""
    line = Line(link)
    line.require()
    try:
        yield Unit(line, link, timeout_s)
    finally:
        line.close()
