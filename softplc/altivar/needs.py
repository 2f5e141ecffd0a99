"""What this machine needs of a drive's parameters."""

import math
from collections.abc import Iterator, Mapping
from typing import Final

from softplc.altivar import words
from softplc.altivar.registers import FREEWHEEL, LEVEL_3, MODBUS_COMMAND, MODBUS_REFERENCE, PARAMETERS
from softplc.machine.catalogue import MAINS_HZ, MAINS_V
from softplc.machine.settings import Machine

# The links go on for 0.1 s after a halt, and torque must be gone within 1 s.
LONGEST_LINK_TIMEOUT_DS: Final = 9
_SLIP_ROOM_DHZ: Final = 100
_BAUD_CODES: Final = {4800: 24, 9600: 28, 19200: 32}

# The registers that `defeated_rules` judges.
VITAL: Final = (
    "CLI", "ttO", "SLL", "CMI", "LAC", "Fr1", "CHCF", "Cd1", "Stt", "Atr", "LSP", "SA2", "PS2", "PS4",
)  # fmt: skip


def commissioned_values(machine: Machine) -> dict[str, int]:
    """Raw values by keypad code, in an order that a drive at factory settings accepts."""
    drive, motor = machine.drive, machine.motor
    wanted = {
        "LAC": LEVEL_3,
        "Fr1": MODBUS_REFERENCE,
        "CHCF": 1,
        "SA2": 0,
        "PS4": 0,
        "PS2": 0,
        "UnS": MAINS_V,
        "FrS": MAINS_HZ * 10,
        "nCr": motor.rated_current_a * 10,
        "nSP": motor.rated_rpm,
        "COS": motor.cos_phi * 100,
        "ItH": motor.rated_current_a * 10,
        "CLI": drive.current_limit_a * 10,
        "LSP": 0,
        "tFr": max(drive.top_frequency_hz, MAINS_HZ) * 10 + _SLIP_ROOM_DHZ,
        "HSP": drive.top_frequency_hz * 10,
        "Inr": 1,
        "ACC": drive.acceleration_ms / 100,
        "dEC": drive.deceleration_ms / 100,
        "Stt": 0,
        "AdC": 0,
        "Atr": 0,
        "OPL": 2,
        "SLL": FREEWHEEL,
        "ttO": drive.link_timeout_ms / 100,
        "tbr": _BAUD_CODES[drive.baud],
    }
    return {code: _nearest_allowed(code, value) for code, value in wanted.items()}


def _nearest_allowed(code: str, value: float) -> int:
    allowed = PARAMETERS[code].allowed
    return min(max(round(value), allowed[0]), allowed[-1])


def defeated_rules(machine: Machine, values: Mapping[str, int]) -> Iterator[str]:
    """A sentence for each parameter with which the controller could not keep one of its rules."""
    control = machine.control
    commands_from_bus = values["CHCF"] == 1 or values["Cd1"] == MODBUS_COMMAND
    slowest_hz = machine.frequency_hz(min(control.jog_rpm, control.reverse_rpm, *control.selector_rpm))
    if values["CLI"] / 10 <= control.trip_current_a:
        yield f"CLI ({values['CLI'] / 10:g} A) is not above the trip current, which defeats jam-trip"
    if values["SLL"] != FREEWHEEL or values["CMI"] & words.CMI_NO_SUPERVISION:
        yield "a lost link does not freewheel the motor (SLL, CMI bit 14), which defeats dead-plc"
    if values["ttO"] > LONGEST_LINK_TIMEOUT_DS:
        yield f"ttO ({values['ttO'] / 10:g} s) is over {LONGEST_LINK_TIMEOUT_DS / 10} s, which defeats dead-plc"
    if values["LAC"] != LEVEL_3 or values["Fr1"] != MODBUS_REFERENCE or not commands_from_bus:
        yield "the drive is not under Modbus control (LAC, Fr1, CHCF, Cd1), which defeats stop-wins"
    if values["Stt"] > 1:
        yield "Stt does not ramp, so 0 Hz would not mean standstill, which defeats direction-change"
    if values["Atr"]:
        yield "Atr restarts the drive by itself, which defeats deliberate-start"
    if values["SA2"] or values["PS2"] or values["PS4"] or values["CMI"] & words.CMI_HIGH_RESOLUTION:
        yield "the reference is not ours alone (SA2, PS2, PS4, CMI bit 9), which defeats speed"
    if values["LSP"] > math.ceil(slowest_hz * 10):
        yield f"LSP ({values['LSP'] / 10:g} Hz) is above the lowest set speed, which defeats maintenance"
