"""Finding whole Modbus frames in a stream that may split, join, cut or spoil them.

pymodbus encodes frames, knows each function's length and checks CRCs. Its framers throw away everything
after a bad frame, though, so the search for the next good one is done here.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Final, NamedTuple

from pymodbus.framer import FramerBase, FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

IDENTIFY: Final = 43
MEI_REFUSAL: Final = bytes([0x80 | IDENTIFY, 0x0E])  # an Altivar puts the MEI type before the exception code
_LONGEST_FRAME: Final = 260
_MBAP_SIZE: Final = 6
_CRC_SIZE: Final = 2


class Frame(NamedTuple):
    """`pdu` is the function code and its data. RTU has no transaction numbers: they read 0."""

    unit: int
    pdu: bytes
    transaction: int = 0


class Framing(ABC):
    """The frames of one connection."""

    _framer_type: type[FramerBase]

    def __init__(self, *, serving: bool) -> None:
        self.decoder = DecodePDU(is_server=serving)
        self._framer = self._framer_type(self.decoder)
        self._pending = b""

    def encode(self, frame: Frame) -> bytes:
        return self._framer.encode(frame.pdu, frame.unit, frame.transaction)

    def next_transaction(self, last: int) -> int:
        return self._framer.next_transaction_id(last)

    def feed(self, data: bytes) -> Iterator[Frame]:
        """The frames that these bytes complete. Whatever lies before a good frame is dropped."""
        self._pending += data
        while found := self._find():
            frame = self._pending[found.start : found.stop]
            self._pending = self._pending[found.stop :]
            yield self._unwrap(frame)
        self._pending = self._pending[-_LONGEST_FRAME:]

    def forget(self) -> None:
        """Drop the beginning of a frame whose end never came."""
        self._pending = b""

    def _rtu_size(self, data: bytes) -> int | None:
        """Of a frame that begins so, by its function code: 0 if unknown, None if too early to tell."""
        try:
            return self.decoder.calculateRtuFrameSize(data)
        except IndexError:
            return None

    @abstractmethod
    def _find(self) -> range | None: ...

    @abstractmethod
    def _unwrap(self, frame: bytes) -> Frame: ...


class RtuFraming(Framing):
    """USB adapters and gateways blur the gaps between frames, so a frame is told by its length and CRC."""

    _framer_type = FramerRTU

    def _find(self) -> range | None:
        for start in range(len(self._pending)):
            data = self._pending[start : start + _LONGEST_FRAME]
            for size in self._possible_sizes(data, first=start == 0):
                crc = int.from_bytes(data[size - _CRC_SIZE : size])
                if FramerRTU.MIN_SIZE <= size <= len(data) and FramerRTU.check_CRC(data[: size - _CRC_SIZE], crc):
                    return range(start, start + size)
        return None

    def _possible_sizes(self, data: bytes, *, first: bool) -> tuple[int, ...]:
        size = self._rtu_size(data)
        if not size:
            return (len(data),) if size == 0 and first else ()  # an unknown function still earns its refusal
        return (size + 1,) if data.startswith(MEI_REFUSAL, 1) else (size,)

    def _unwrap(self, frame: bytes) -> Frame:
        return Frame(frame[0], frame[1:-_CRC_SIZE])


class TcpFraming(Framing):
    _framer_type = FramerSocket

    def _find(self) -> range | None:
        first = self._whole_at(0)
        if first and self._has_its_functions_length(first) and self._ends_a_frame(first.stop):
            return first
        # A cut frame takes its missing bytes from the next one, which then begins inside it.
        for start in range(1, first.stop if first else len(self._pending)):
            if (later := self._whole_at(start)) and self._has_its_functions_length(later):
                return later
        return first

    def _ends_a_frame(self, position: int) -> bool:
        return position == len(self._pending) or self._length_at(position) > 0

    def _length_at(self, start: int) -> int:
        """What a header there gives, or 0 if there is none. Its protocol number is 0, so both read as one."""
        protocol_and_length = self._pending[start + 2 : start + _MBAP_SIZE]
        length = int.from_bytes(protocol_and_length)
        return length if len(protocol_and_length) == 4 and 2 <= length <= 254 else 0

    def _whole_at(self, start: int) -> range | None:
        length = self._length_at(start)
        stop = start + _MBAP_SIZE + length
        return range(start, stop) if length and stop <= len(self._pending) else None

    def _has_its_functions_length(self, frame: range) -> bool:
        unit_and_pdu = self._pending[frame.start + _MBAP_SIZE : frame.stop]
        return self._rtu_size(unit_and_pdu) == len(unit_and_pdu) + _CRC_SIZE

    def _unwrap(self, frame: bytes) -> Frame:
        _, unit, transaction, pdu = self._framer.decode(frame)
        return Frame(unit, pdu, transaction)


def framing_for(rtu: bool, *, serving: bool) -> Framing:
    return (RtuFraming if rtu else TcpFraming)(serving=serving)
