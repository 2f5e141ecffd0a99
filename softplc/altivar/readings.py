"""What the emulated drive's monitoring registers show."""

import math
from collections.abc import Callable
from typing import Final

from softplc.altivar import words
from softplc.altivar.drive import Drive
from softplc.altivar.heat import RESET_PCT
from softplc.altivar.output import Motion
from softplc.altivar.parameters import rpm_per_hz
from softplc.altivar.words import FAULTED, DriveState
from softplc.machine.catalogue import MAINS_HZ, MAINS_V

HIGH_RESOLUTION_COUNTS_PER_HZ: Final = 32767 / 600


def counts_per_hz(drive: Drive, in_rpm: bool) -> float:
    if drive.extended_word & words.CMI_HIGH_RESOLUTION:
        return HIGH_RESOLUTION_COUNTS_PER_HZ
    return rpm_per_hz(drive.values) if in_rpm else 10.0


def display(drive: Drive) -> str:
    """What the four digits on the front show."""
    if not drive.powered:
        return ""
    if drive.state in FAULTED:
        return drive.fault.name
    if drive.output.injection_a:
        return "dCb"
    if drive.output.turning:
        return f"{drive.output.frequency_hz:.1f}"
    return "rdY" if drive.state in (DriveState.OPERATION_ENABLED, DriveState.QUICK_STOP_ACTIVE) else "nSt"


def extended_status_word(drive: Drive) -> int:
    output = drive.output
    word = 0 if drive.extended_word & words.CMI_SKIP_CHECKS else words.ETI_CHECKS_ON
    if output.turning:
        word |= words.ETI_RUNNING
        if not output.at_reference:
            word |= words.ETI_TRANSIENT | (words.ETI_DECELERATING if output.slowing else words.ETI_ACCELERATING)
            word |= words.ETI_CURRENT_LIMIT if output.at_current_limit else 0
            word |= words.ETI_OVERBRAKING if output.overbraking else 0
            word |= words.ETI_FAST_STOP if output.motion is Motion.FAST_STOP else 0
    elif output.injection_a:
        word |= words.ETI_INJECTING
    elif drive.reset_allowed:
        word |= words.ETI_RESET_ALLOWED
    if drive.heat.motor_pct >= drive.values["ttd"]:
        word |= words.ETI_MOTOR_HOT
    if drive.under_bus_control:
        word |= words.ETI_MODBUS_CONTROL
    if drive.now_ms < drive.saving_until_ms:
        word |= words.ETI_SAVING
    return word | words.ETI_REVERSE_ASKED if drive.reverse_asked else word


def _thresholds_word(drive: Drive) -> int:
    output, values = drive.output, drive.values
    bits = {
        1: drive.state in FAULTED,
        2: output.turning,
        4: output.turning and abs(output.frequency_hz) * 10 >= values["Ftd"],
        5: output.turning and abs(output.ramp_hz) * 10 >= values["HSP"],
        6: output.current_a * 10 >= values["Ctd"],
        7: output.turning and output.at_reference,
        8: drive.heat.motor_pct >= values["ttd"],
        14: drive.drive_thermal_pct >= RESET_PCT,
    }
    return sum(1 << bit for bit, on in bits.items() if on)


def _logic_word(drive: Drive) -> int:
    """A relay's assignment is the number of its bit in LRS1. A free one shows what was written."""
    word = drive.received.get("IOLR", 0) & 0x0700
    signals = _thresholds_word(drive) ^ 0b10  # the fault relay is energised while healthy
    for bit, code in ((8, "r1"), (9, "r2")):
        if assignment := drive.values[code]:
            word = word & ~(1 << bit) | (signals >> assignment & 1) << bit
    return word


def _torque_pct(drive: Drive) -> float:
    """Positive when driving, negative when braking."""
    direction = math.copysign(100, drive.output.frequency_hz)
    return drive.output.torque_nm * direction / drive.machine.motor.rated_torque_nm


def _power_pct(drive: Drive) -> float:
    motor = drive.machine.motor
    return _torque_pct(drive) * abs(drive.output.ramp_hz) / MAINS_HZ * motor.synchronous_rpm / motor.rated_rpm


def _history(index: int) -> dict[str, Callable[[Drive], float]]:
    return {
        f"DP{index + 1}": lambda drive: drive.history.numbers[index],
        f"EP{index + 1}": lambda drive: drive.history.status_words[index],
    }


READINGS: Final[dict[str, Callable[[Drive], float]]] = {
    "CMD": lambda drive: drive.control_word,
    "CMDD": lambda drive: drive.control_word,
    "CMI": lambda drive: drive.extended_word,
    "ETA": Drive.status_word,
    "ETAD": Drive.status_word,
    "ETI": extended_status_word,
    "LRS1": _thresholds_word,
    "IOLR": _logic_word,
    "rFr": lambda drive: drive.output.frequency_hz * counts_per_hz(drive, False),
    "RFRD": lambda drive: drive.output.ramp_hz * counts_per_hz(drive, True),
    "FrH": lambda drive: abs(drive.reference_hz) * 10,
    "FRHD": lambda drive: drive.reference_hz * rpm_per_hz(drive.values),
    "LCr": lambda drive: drive.output.current_a * 10,
    "Otr": _torque_pct,
    "OPr": _power_pct,
    "ULn": lambda drive: MAINS_V * 10,
    "tHd": lambda drive: drive.drive_thermal_pct,
    "TDM": lambda drive: max(drive.heat.drive_peak_pct, drive.drive_thermal_pct),
    "tHr": lambda drive: drive.heat.motor_pct,
    "rtH": lambda drive: min(drive.motor_on_ms // 3_600_000, 0xFFFF),
    "ERRD": lambda drive: drive.fault.cia402_code,
    "LFt": lambda drive: drive.history.numbers[0],
    "LFR1": lambda drive: drive.received.get("LFr", 0),
    "LFD1": lambda drive: drive.received.get("LFRD", 0),
    "CMI1": lambda drive: drive.received.get("CMI", 0),
    "rP": lambda drive: 0,
    **{code: reading for index in range(4) for code, reading in _history(index).items()},
}
