"""Compare a drive's parameters with what the machine needs, and enter them."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Final, NamedTuple

from softplc.altivar import words
from softplc.altivar.faults import fault_name
from softplc.altivar.needs import commissioned_values, defeated_rules
from softplc.altivar.parameters import FACTORY
from softplc.altivar.registers import BY_CODE
from softplc.commissioning.findings import Finding, count, error, warning, worst_first
from softplc.commissioning.keypad import displayed
from softplc.machine.bus import ILLEGAL_ADDRESS, NoReply, Refusal, RegisterPort
from softplc.machine.settings import Machine

# Commissioning leaves these as the factory set them, and counts on them: the control law, ramps and protections.
_AS_FROM_FACTORY: Final = ("UFt", "SLP", "rPt", "brA", "OLL", "OHL", "IPL")
_STOP_INPUTS: Final = ("nSt", "FSt", "dCI")
_READINGS: Final = ("TSP", "NCV", "VCAL", "INV", "UdP", "ETA", "ETI", "rFr", "LFt", "tbr", *_STOP_INPUTS)
_RAMPS: Final = ("ACC", "dEC")
_SAVE_TIMEOUT_S: Final = 10.0
_SAVE_POLL_S: Final = 0.02

Found = Mapping[str, int | None]  # raw words by keypad code; None where the drive has no such register


class Difference(NamedTuple):
    """Values are as the keypad shows them."""

    code: str
    address: int
    found: str
    needed: str
    meaning: str


class ApplyError(Exception):
    """The parameters were not entered. The message says why, and how the drive was left."""


@dataclass(frozen=True)
class DriveCheck:
    """An error among the findings is something that entering the parameters cannot mend."""

    description: str
    differences: tuple[Difference, ...]
    findings: tuple[Finding, ...]
    running: bool

    @property
    def passed(self) -> bool:
        return not (self.differences or count(self.findings, "error"))

    def require_writable(self) -> None:
        if count(self.findings, "error"):
            raise ApplyError("nothing was written: mend the errors first")
        if self.running:
            raise ApplyError("nothing was written: the motor is running; stop it first")


def needed_values(machine: Machine) -> dict[str, int]:
    """Without the baud rate, whose change would cut the link that we are using."""
    needed = commissioned_values(machine) | {code: FACTORY[code] for code in _AS_FROM_FACTORY} | {"CMI": 0}
    del needed["tbr"]
    return needed


def check_drive(port: RegisterPort, machine: Machine) -> DriveCheck:
    """It only reads. Raises NoReply or Refusal."""
    if (product := _read(port, "TSP")) != BY_CODE["TSP"].default:
        return DriveCheck("not an Altivar 312", (), (_wrong_product(product),), running=False)
    needed = needed_values(machine)
    found = {code: _read(port, code) for code in (*_READINGS, *needed)}
    findings = worst_first([*_machine_errors(machine, needed), *_drive_warnings(machine, found)])
    running = bool(found["rFr"] or (found["ETI"] or 0) & (words.ETI_RUNNING | words.ETI_INJECTING))
    return DriveCheck(_describe(found), tuple(_differences(found, needed)), findings, running)


def apply_parameters(port: RegisterPort, machine: Machine) -> DriveCheck:
    """Write what differs, save it and read it back. Raises ApplyError, or NoReply or Refusal before any write."""
    check_drive(port, machine).require_writable()  # afresh: somebody may have started it while we asked
    needed = needed_values(machine)
    _await_save(port)
    try:
        # The maker's way to load a configuration: this locks the motor out and puts off the consistency check.
        _write(port, "CMI", words.CMI_SKIP_CHECKS)
        for code in _writing_order(needed, hsp_now=_read(port, "HSP") or 0):
            if _read(port, code) != needed[code]:  # read only now, since one parameter can reset another
                _write(port, code, needed[code])
        _write(port, "CMI", words.CMI_SAVE)
        _await_save(port)
        return check_drive(port, machine)
    except (NoReply, Refusal) as trouble:
        raise ApplyError(
            f"{trouble}. The drive may be left locked, with some values changed but not saved: "
            "apply again, or switch it off and on to get the old ones back"
        ) from None


def _writing_order(needed: Mapping[str, int], hsp_now: int) -> list[str]:
    """From any configuration, each write leaves one that could stand. CMI comes last, and unlocks."""
    order = [code for code in needed if code != "CMI"]
    for early, late in [("FrS", "UnS"), ("HSP", "tFr") if needed["tFr"] < hsp_now else ("tFr", "HSP")]:
        order.remove(early)
        order.insert(order.index(late), early)
    return [*order, "CMI"]


def _read(port: RegisterPort, code: str) -> int | None:
    """One word at a time, because a block with a hole in it may be refused."""
    try:
        return port.read(BY_CODE[code].address, 1)[0]
    except Refusal as refusal:
        if refusal.code != ILLEGAL_ADDRESS:
            raise
        return None


def _write(port: RegisterPort, code: str, word: int) -> None:
    try:
        port.write(BY_CODE[code].address, [word])
    except Refusal as refusal:
        raise Refusal(refusal.code, f"{code} = {displayed(code, word)} was refused ({refusal.reason})") from None


def _await_save(port: RegisterPort) -> None:
    deadline_s = time.monotonic() + _SAVE_TIMEOUT_S
    while (_read(port, "ETI") or 0) & words.ETI_SAVING:
        if time.monotonic() > deadline_s:
            raise ApplyError(f"the drive is still saving after {_SAVE_TIMEOUT_S:g} s; keep it powered and check again")
        time.sleep(_SAVE_POLL_S)


def _describe(found: Found) -> str:
    firmware = found["UdP"] or 0
    rated = displayed("INV", found["INV"])
    return f"Altivar 312, rated {rated}, firmware V{firmware >> 12}.{firmware >> 8 & 0xF} IE{firmware & 0xFF:02X}"


def _differences(found: Found, needed: Mapping[str, int]) -> Iterator[Difference]:
    for code, word in needed.items():
        has, needs = displayed(code, found[code], found["Inr"]), displayed(code, word)
        if found[code] != word or (code in _RAMPS and has != needs):
            yield Difference(code, BY_CODE[code].address, has, needs, BY_CODE[code].meaning)


def _wrong_product(product: int | None) -> Finding:
    answer = "is missing" if product is None else f"reads {product}"
    return error(
        "identity",
        [],
        f"This is not an Altivar 312: its product code (TSP, address {BY_CODE['TSP'].address}) {answer}.",
        "Check the link's address and unit.",
    )


def _machine_errors(machine: Machine, needed: Mapping[str, int]) -> Iterator[Finding]:
    for sentence in defeated_rules(machine, FACTORY | dict(needed)):
        message = f"With the values that this machine's settings call for, {sentence}."
        yield error("machine", [], message, "Run softplc check without --drive to see which settings to change.")


def _drive_warnings(machine: Machine, found: Found) -> Iterator[Finding]:
    if any(found[code] != BY_CODE[code].default for code in ("NCV", "VCAL")):
        message = f"This is not the 5.5 kW, 400 V drive that is simulated: NCV is {found['NCV']}, VCAL {found['VCAL']}."
        yield warning("rating", [], message, "Make sure that it suits the motor and the mains.")
    if found["tbr"] != (baud_code := commissioned_values(machine)["tbr"]):
        yield warning(
            "baud",
            ["drive.baud"],
            f"tbr is {displayed('tbr', found['tbr'])}, but drive.baud is {machine.drive.baud}.",
            f"Change drive.baud, or enter {displayed('tbr', baud_code)} on the keypad and switch the drive off and on. "
            "--apply never changes the link.",
        )
    for code in _STOP_INPUTS:
        if found[code]:
            yield warning(
                "stop-input",
                [],
                f"{code} is {displayed(code, found[code])}, so that input can hold the drive stopped.",
                f"If nothing is wired to it, set {code} to nO on the keypad. --apply never takes a stop away.",
            )
    if (found["ETA"] or 0) & words.ETA_FAULT:
        message = f"The drive shows the fault {fault_name(found['LFt'] or 0)}."
        yield warning("fault", [], message, "Clear its cause, then press reset or switch the drive off and on.")
