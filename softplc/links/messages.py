"""Modbus requests and identities, in the words that logs use."""

from typing import Final, NamedTuple

from softplc.machine.bus import DEVICE_FAILURE, ILLEGAL_ADDRESS, ILLEGAL_FUNCTION, ILLEGAL_VALUE

READ_COILS: Final = 1
READ_DISCRETE: Final = 2
READ_HOLDING: Final = 3
READ_INPUTS: Final = 4
WRITE_COIL: Final = 5
WRITE_REGISTER: Final = 6
WRITE_COILS: Final = 15
WRITE_REGISTERS: Final = 16
READS: Final = frozenset({READ_COILS, READ_DISCRETE, READ_HOLDING, READ_INPUTS})
WRITES: Final = frozenset({WRITE_COIL, WRITE_REGISTER, WRITE_COILS, WRITE_REGISTERS})

NO_GATEWAY_PATH: Final = 10
NO_SUCH_UNIT: Final = 11
EXCEPTIONS: Final = {
    ILLEGAL_FUNCTION: "unknown function",
    ILLEGAL_ADDRESS: "no such address",
    ILLEGAL_VALUE: "value or count not allowed",
    DEVICE_FAILURE: "the device could not finish",
    NO_GATEWAY_PATH: "the gateway has no path to the unit",
    NO_SUCH_UNIT: "the unit does not answer the gateway",
}

SIMULATOR_VENDOR: Final = "softplc"


class Identity(NamedTuple):
    """What a device says of itself in function 43."""

    vendor: str
    product: str
    version: str

    @property
    def simulated(self) -> bool:
        return self.vendor == SIMULATOR_VENDOR

    def __str__(self) -> str:
        return " ".join(self).strip()


UNIDENTIFIED: Final = Identity("", "", "")


def describe_request(unit: int, function: int, address: int | None = None) -> str:
    return f"unit {unit}, function {function:02}" + ("" if address is None else f", address {address}")


def span_of(pdu: bytes) -> range | None:
    """The addresses that a request to read or write names."""
    if pdu[0] not in READS | WRITES or len(pdu) < 5:
        return None
    address = int.from_bytes(pdu[1:3])
    return range(address, address + (1 if pdu[0] in (WRITE_COIL, WRITE_REGISTER) else int.from_bytes(pdu[3:5])))
