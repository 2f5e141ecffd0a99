"""The drive's power stage: the ramp it puts out, and what it measures on the motor."""

from enum import Enum, auto
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar import words
from softplc.altivar.parameters import Values, ramp_s
from softplc.machine.times import NEVER_MS

_SHORTEST_RAMP_S: Final = 0.05


class Motion(Enum):
    RUN = auto()
    RAMP_STOP = auto()
    FAST_STOP = auto()
    FREEWHEEL = auto()
    TIMED_INJECTION = auto()
    HELD_INJECTION = auto()


NORMAL_STOPS: Final = (Motion.RAMP_STOP, Motion.FAST_STOP, Motion.FREEWHEEL, Motion.TIMED_INJECTION)  # by Stt


@mypyc_attr(serializable=True)
class Output:
    """The drive sets the first group; the motor model follows the second and fills in the third."""

    def __init__(self) -> None:
        self.motion = Motion.FREEWHEEL
        self.target_hz = 0.0
        self._rise_hz_ms = 0.0
        self._fall_hz_ms = 0.0
        self._injection_left_ms = 0
        self._standstill_injection = (0.0, 0)

        self.turning = False  # an alternating voltage is on the terminals
        self.ramp_hz = 0.0
        self.injection_a = 0.0
        self.current_limit_a = 0.0
        self.top_hz = 0.0
        self.slip_gain = 1.0

        self.frequency_hz = 0.0
        self.current_a = 0.0
        self.torque_nm = 0.0
        self.at_current_limit = False
        self.overbraking = False
        self.motor_connected = True

    def configure(self, values: Values, motion: Motion, target_hz: float, second_ramp: bool) -> None:
        rise_s, fall_s = (ramp_s(values, code) for code in (("AC2", "dE2") if second_ramp else ("ACC", "dEC")))
        if motion is Motion.FAST_STOP:
            fall_s = fall_s / values["dCF"] if values["dCF"] else _SHORTEST_RAMP_S
        self._rise_hz_ms = values["FrS"] / 10 / (rise_s * 1000)
        self._fall_hz_ms = values["FrS"] / 10 / (fall_s * 1000)
        self._standstill_injection = (values["SdC1"] / 10, (0, values["tdC1"] * 100, NEVER_MS)[values["AdC"]])
        self.top_hz = values["tFr"] / 10
        self.slip_gain = values["SLP"] / 100
        self.target_hz = target_hz if motion is Motion.RUN else 0.0
        if self.target_hz:
            self.turning = True
            self._inject(0.0, 0)
        elif motion is not self.motion:
            self._begin_stop(values, motion)
        elif self._injection_left_ms > NEVER_MS // 2 and motion is not Motion.HELD_INJECTION:
            self._inject(*self._standstill_injection)  # AdC may have changed
        self.motion = motion

    def _begin_stop(self, values: Values, motion: Motion) -> None:
        if motion is Motion.HELD_INJECTION:
            self._cut(values["IdC"] / 10, NEVER_MS)
        elif motion is Motion.TIMED_INJECTION:
            self._cut(values["IdC"] / 10, values["tdC"] * 100 if self.turning else 0)
        elif motion is Motion.FREEWHEEL or self.motion is Motion.HELD_INJECTION:
            self._cut(0.0, 0)

    def step(self, dt_ms: int) -> None:
        if self.turning:
            self._ramp(dt_ms)
        elif self._injection_left_ms:
            self._inject(self.injection_a, self._injection_left_ms - dt_ms)

    def _ramp(self, dt_ms: int) -> None:
        now_hz, target_hz = self.ramp_hz, self.target_hz
        if now_hz * (target_hz - now_hz) < 0:
            goal_hz = target_hz if now_hz * target_hz > 0 else 0.0
            change_hz = self._fall_hz_ms * dt_ms
        else:
            goal_hz = target_hz
            change_hz = self._rise_hz_ms * dt_ms
        if abs(goal_hz - now_hz) > change_hz + 1e-9:
            self.ramp_hz += change_hz if goal_hz > now_hz else -change_hz
        elif target_hz or now_hz:  # a stop holds zero for a step, in case the rotor pulls the ramp back up
            self.ramp_hz = goal_hz
        else:
            self._cut(*self._standstill_injection)

    def _cut(self, injection_a: float, injection_ms: int) -> None:
        self.turning = self.at_current_limit = self.overbraking = False
        self.ramp_hz = self.frequency_hz = self.current_a = self.torque_nm = 0.0
        self._inject(injection_a, injection_ms)

    def _inject(self, current_a: float, duration_ms: int) -> None:
        self._injection_left_ms = max(duration_ms, 0)
        self.injection_a = current_a if duration_ms > 0 else 0.0

    @property
    def at_reference(self) -> bool:
        return self.ramp_hz == self.target_hz and not self.at_current_limit

    @property
    def slowing(self) -> bool:
        return self.ramp_hz * (self.target_hz - self.ramp_hz) < 0

    def status_bits(self) -> int:
        """Its share of ETI."""
        if not self.turning:
            return words.ETI_INJECTING if self.injection_a else 0
        word = words.ETI_RUNNING
        if not self.at_reference:
            word |= words.ETI_TRANSIENT | (words.ETI_DECELERATING if self.slowing else words.ETI_ACCELERATING)
            word |= words.ETI_CURRENT_LIMIT if self.at_current_limit else 0
            word |= words.ETI_OVERBRAKING if self.overbraking else 0
            word |= words.ETI_FAST_STOP if self.motion is Motion.FAST_STOP else 0
        return word
