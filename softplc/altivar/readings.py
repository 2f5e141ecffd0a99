"""What the emulated drive's monitoring registers show."""

import math
from collections.abc import Callable
from typing import Final

from softplc.altivar import words
from softplc.altivar.drive import Drive
from softplc.altivar.faults import MAINS_LOW
from softplc.altivar.heat import RESET_PCT
from softplc.altivar.parameters import rpm_per_hz
from softplc.altivar.words import FAULTED, DriveState

_SAGGING: Final = 0.6  # assumed: the share of the mains that is left in an undervoltage


def counts_per_hz(drive: Drive, in_rpm: bool) -> float:
    if drive.extended_word & words.CMI_HIGH_RESOLUTION:
        full_scale = drive.table.model.high_resolution_to
        return 32767 / (drive.values[full_scale] / 10 if full_scale else 600)
    return rpm_per_hz(drive.values) if in_rpm else 10.0


def display(drive: Drive) -> str:
    """What the four digits on the front show."""
    if not drive.powered:
        return ""
    if drive.state in FAULTED:
        return drive.table.model.shown_fault(drive.fault.number)
    if drive.output.injection_a:
        return "dCb"
    if drive.output.turning:
        return f"{drive.output.frequency_hz:.1f}"
    return "rdY" if drive.state in (DriveState.OPERATION_ENABLED, DriveState.QUICK_STOP_ACTIVE) else "nSt"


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
        12: bool(drive.channels.loop_reaction(values)),
        14: drive.drive_thermal_pct >= RESET_PCT,
    }
    return sum(1 << bit for bit, on in bits.items() if on)


def _logic_word(drive: Drive) -> int:
    """A relay's assignment is the number of its bit in LRS1. A free one shows what was written."""
    word = drive.received.get("IOLR", 0) & 0x0700 | sum(1 << number - 1 for number in drive.terminals.closed)
    signals = _thresholds_word(drive) ^ 0b10  # the fault relay is energised while healthy
    for bit, code in ((8, "r1"), (9, "r2")):
        if assignment := drive.values[code]:
            word = word & ~(1 << bit) | (signals >> assignment & 1 | drive.channels.signal(assignment)) << bit
    return word


def _torque_pct(drive: Drive) -> float:
    """Positive when driving, negative when braking."""
    direction = math.copysign(100.0, drive.output.frequency_hz)
    return drive.output.torque_nm * direction / drive.rated_torque_nm


def _power_pct(drive: Drive) -> float:
    motor = drive.machine.motor
    return _torque_pct(drive) * abs(drive.output.ramp_hz) / motor.rated_hz * motor.synchronous_rpm / motor.rated_rpm


def _mains_v(drive: Drive) -> float:
    """The mains is taken to be the motor's rated voltage, as far as the drive's supply allows."""
    supply = drive.table.size.supply
    mains_v = min(max(drive.machine.motor.rated_voltage_v, supply.lowest_v), supply.highest_v)
    return _SAGGING * mains_v if drive.fault == MAINS_LOW else mains_v


def _motor_v(drive: Drive) -> float:
    motor = drive.machine.motor
    return motor.rated_voltage_v * min(abs(drive.output.frequency_hz) / motor.rated_hz, 1)


def _reference_dhz(drive: Drive) -> float:
    return 10 * (drive.reference_hz if drive.table.model.signed_reference else abs(drive.reference_hz))


def _scaled_speed(drive: Drive) -> int:
    return round(abs(drive.output.frequency_hz) * drive.values["SdS"] / 10)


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
    "ETI": Drive.extended_status_word,
    "LRS1": _thresholds_word,
    "IOLR": _logic_word,
    "rFr": lambda drive: drive.output.frequency_hz * counts_per_hz(drive, False),
    "RFRD": lambda drive: drive.output.ramp_hz * counts_per_hz(drive, True),
    "FrH": _reference_dhz,
    "FRHD": lambda drive: drive.reference_hz * rpm_per_hz(drive.values),
    "LCr": lambda drive: drive.output.current_a * 10,
    "Otr": lambda drive: _torque_pct(drive) / drive.table.by_code["Otr"].step,
    "OPr": _power_pct,
    "ULn": lambda drive: _mains_v(drive) * 10,
    "UOP": _motor_v,
    "USPL": lambda drive: _scaled_speed(drive) & 0xFFFF,
    "USPH": lambda drive: _scaled_speed(drive) >> 16,
    "AI1C": lambda drive: drive.terminals.analog[1] * 10_000,
    "AI2C": lambda drive: drive.terminals.analog[2] * 10_000,
    "AI3C": lambda drive: drive.terminals.analog[3] * 20_000,
    "tUS": lambda drive: 4 if drive.tuned else 0,
    "PIR1": lambda drive: drive.received.get("PISP", 0),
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
