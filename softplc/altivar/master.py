"""The PLC's side of the drive link. It needs only a RegisterPort, so it serves real and emulated drives alike."""

from typing import Final, NamedTuple

from mypy_extensions import mypyc_attr

from softplc.altivar import words
from softplc.altivar.faults import fault_name
from softplc.altivar.registers import BY_CODE
from softplc.altivar.survey import Survey
from softplc.machine.bus import RegisterPort, signed
from softplc.machine.settings import Machine
from softplc.machine.times import LONG_AGO_MS

_CMD: Final = BY_CODE["CMD"].address
_ETA: Final = BY_CODE["ETA"].address
_LFT: Final = BY_CODE["LFt"].address
_THR: Final = BY_CODE["tHr"].address
_RECONNECT_MS: Final = 500  # after this long a silence it may be another drive, or one that lost its settings
_READS_AT_ONCE: Final = 3
_RECHECK_PAUSE_MS: Final = 200
_THERMAL_PAUSE_MS: Final = 1000
_LATE: Final = 2  # polls in a row that came late, on a line that cannot keep up


class DriveCommand(NamedTuple):
    """`number` changes with the control word, so that a reply can be matched to what it answers."""

    control_word: int = words.DISABLE_VOLTAGE
    reference_dhz: int = 0
    number: int = 0


class DriveStatus(NamedTuple):
    """`problems` tell what in the drive defeats a rule; None until all its watched parameters have been read."""

    status_word: int
    extended_word: int
    frequency_dhz: int
    current_da: int
    fault: str
    problems: tuple[str, ...] | None
    answers: int
    reference_dhz: int = 0  # the size of the reference that it follows, after its own limits
    motor_thermal_pct: int = 0  # read about once a second


@mypyc_attr(serializable=True)
class DriveMaster:
    """Checks the parameters on connecting, then keeps rereading them in turn: a keypad can change them."""

    def __init__(self, machine: Machine) -> None:
        machine.drive.require_modbus()
        self._survey = Survey(machine)
        self._longest_poll_ms = machine.drive.poll_ms + machine.control.scan_ms
        self._heard_ms = LONG_AGO_MS
        self._late_polls = _LATE
        self._first_due_ms = self._second_due_ms = self._thermal_due_ms = 0
        self._first_in_a_row = 0
        self._thermal_pct = 0
        self._clamped = self._hsp_in_doubt = False

    def exchange(self, port: RegisterPort, command: DriveCommand, now_ms: int) -> DriveStatus:
        """Send the command and read the status. Raises NoReply or Refusal."""
        port.write(_CMD, [command.control_word, command.reference_dhz])
        status_word, frequency, reference, current_da, _, extended_word = port.read(_ETA, 6)
        fault = fault_name(port.read(_LFT, 1)[0]) if status_word & words.ETA_FAULT else "none"
        self._note_reply(status_word, now_ms)
        if self._survey.problems == ():
            self._recheck(port, now_ms)
        else:
            self._hurry(port)
        problems = self._survey.problems
        # A drive in fault may not say who commands, and must stay open to a reset.
        if problems == () and fault == "none" and (other := words.other_commander(status_word, extended_word)):
            problems = (f"the drive is under {other} control, which defeats stop-wins",)
        fields = (
            status_word, extended_word, signed(frequency), current_da, fault, problems, command.number,
            abs(signed(reference)), self._thermal_pct,
        )  # fmt: skip
        return tuple.__new__(DriveStatus, fields)  # quicker than DriveStatus(), which runs as Python

    def _note_reply(self, status_word: int, now_ms: int) -> None:
        gap_ms, self._heard_ms = now_ms - self._heard_ms, now_ms
        if gap_ms >= _RECONNECT_MS:
            self._survey.forget()
        self._late_polls = self._late_polls + 1 if gap_ms > self._longest_poll_ms else 0
        clamped = bool(status_word & words.ETA_REFERENCE_CLAMPED)
        self._hsp_in_doubt = self._hsp_in_doubt or (clamped and not self._clamped)
        self._clamped = clamped

    def _hurry(self, port: RegisterPort) -> None:
        """The machine stands while this lasts. On a line that is behind already, the two rounds take turns."""
        survey = self._survey
        if not self._late_polls:
            survey.read_next(port, survey.first, _READS_AT_ONCE)
            survey.read_next(port, survey.second, 2 * _READS_AT_ONCE)
        else:
            survey.read_next(port, survey.first if self._late_polls % 2 else survey.second, _READS_AT_ONCE)

    def _recheck(self, port: RegisterPort, now_ms: int) -> None:
        """One short read at most. The second round uses polls that the first leaves free, or else shares its turns."""
        behind = self._late_polls >= _LATE
        if now_ms >= self._first_due_ms:
            self._first_due_ms = now_ms + _RECHECK_PAUSE_MS
            if self._first_in_a_row < (1 if behind else 2):
                self._first_in_a_row += 1
                self._survey.read_next(port, self._survey.first)
            else:
                self._read_second(port, now_ms)
        elif not behind and (self._hsp_in_doubt or now_ms >= self._second_due_ms):
            self._read_second(port, now_ms)

    def _read_second(self, port: RegisterPort, now_ms: int) -> None:
        self._first_in_a_row, self._second_due_ms = 0, now_ms + _RECHECK_PAUSE_MS
        if self._hsp_in_doubt:
            self._survey.read(port, ("HSP",))
            self._hsp_in_doubt = False
        elif now_ms >= self._thermal_due_ms:
            self._thermal_pct = port.read(_THR, 1)[0]
            self._thermal_due_ms = now_ms + _THERMAL_PAUSE_MS
        else:
            self._survey.read_next(port, self._survey.second)
