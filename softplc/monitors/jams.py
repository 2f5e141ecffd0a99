"""The jam cycle: jam-trip, jam-reverse, jam-alarm and jam-limit."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.monitors.hopper import Hopper
from softplc.monitors.judge import Findings, Judge, seconds
from softplc.monitors.overcurrent import Overcurrent
from softplc.monitors.reasons import Reasons
from softplc.monitors.reversals import Reversals
from softplc.monitors.sight import USUAL_REACTION_MS, Sight

_TRIP_TOLERANCE_MS: Final = 100
_REVERSAL_TOLERANCE_MS: Final = 100


@mypyc_attr(serializable=True)
class Jams(Judge):
    """`phase` is where the cycle may be. It is `owed` while nothing gives a PLC a reason to leave the cycle.

    `alarm` names the rule that calls for emergency, for one look.
    """

    def __init__(self, sight: Sight, findings: Findings, reasons: Reasons, hopper: Hopper) -> None:
        super().__init__(sight, findings)
        self.overcurrent = Overcurrent(sight)
        self.phase = ""  # or tripped, reversing, returning
        self.owed = False
        self.alarm = ""
        self._reasons, self._hopper = reasons, hopper
        self._resting = self.fact()
        self._tripped_ms = self._began_late_ms = 0
        self._trip_due = self._came_free = self._was_timed = False
        self._maybe_carried_ms = self._surely_carried_ms = 0  # overcurrent that a pause cut short
        self._free = self.fact()
        self._reversals = Reversals(sight)

    def judge(self) -> None:
        sight = self.sight
        self.alarm = ""
        self.overcurrent.update()
        self.owed = self.owed and not self._may_leave()
        self._follow_free_running()
        if not sight.jogging:
            self._follow_command()
        self._judge_overcurrent()
        self._judge_rest()
        if sight.jogging or not (self.owed or sight.contactor.on or sight.running.on):
            self.phase = ""

    def _may_leave(self) -> bool:
        return self.sight.lately(self._reasons.any) or self._hopper.may_pause or self.waived("jam-reverse")

    def _follow_command(self) -> None:
        sight = self.sight
        if sight.forward.fell:
            self._judge_stop()
        if sight.reverse.fell:
            self._end_reversal()
        if sight.reverse.rose:
            self._begin_reversal()
        if sight.forward.rose:
            self._resume()

    def _judge_overcurrent(self) -> None:
        sight, control, certain = self.sight, self.control, self.overcurrent.certain
        late_ms = sight.allowance_ms - sight.reaction_ms
        if sight.jogging:
            if certain.longer_than(control.trip_ms + _TRIP_TOLERANCE_MS + late_ms):
                self.report("maintenance", f"a jog goes on after {seconds(control.trip_ms)} of overcurrent")
        elif sight.forward.on:
            self.credit("jam-trip", self.overcurrent.suspected.fell)
            if certain.longer_than(control.trip_ms + _TRIP_TOLERANCE_MS + late_ms - self._surely_carried_ms):
                self.report("jam-trip", f"it still runs forward after {seconds(control.trip_ms)} of overcurrent")
        elif sight.reverse.on:
            self._came_free = self._came_free or sight.turning.on
            if certain.longer_than(control.reverse_trip_ms + late_ms) and not self._may_leave():
                self.alarm = "jam-alarm"
            elif sight.overdue(sight.reverse, control.reverse_ms):
                self.report("jam-reverse", f"the reversal goes on for over {seconds(control.reverse_ms)}")

    def _judge_stop(self) -> None:
        sight, suspected = self.sight, self.overcurrent.suspected
        self.phase = "tripped" if suspected.on else ""
        self._tripped_ms = sight.clock.now_ms
        self._trip_due = self.overcurrent.may_have_lasted(self.control.trip_ms - self._maybe_carried_ms)
        self._carry_overcurrent()
        if sight.lately(self._reasons.any):
            return
        if not suspected.on and sight.lately(sight.between_detents) and not self._hopper.gives_reason:
            self.report("speed", "it stopped as the selector passed between detents")
        elif not suspected.on:
            self._hopper.judge_stop()
        elif self._hopper.gives_reason:
            return
        elif self._trip_due:
            self.owed = not self._may_leave()
            self.credit("jam-trip")
            if self.overcurrent.began_sharply and not self._maybe_carried_ms:
                self.measure("trip", suspected.age_ms)
        else:
            self.report("jam-trip", f"it stopped after only {seconds(suspected.age_ms)} of overcurrent")

    def _carry_overcurrent(self) -> None:
        """A pause of the line does not break the count toward a trip."""
        suspected, certain = self.overcurrent.suspected, self.overcurrent.certain
        if suspected.on and self._hopper.may_pause:
            self._maybe_carried_ms += suspected.age_ms
        paused = certain.fell and self._hopper.may_pause and not self._trip_due
        self._surely_carried_ms = self._surely_carried_ms + certain.before_ms if paused else 0

    def _begin_reversal(self) -> None:
        sight, control = self.sight, self.control
        if not (self.phase == "tripped" and self._trip_due):
            self.report("jam-trip", f"it reverses without {seconds(control.trip_ms)} of overcurrent")
        if self._reversals.surely_spent:
            self.report("jam-limit", f"it reverses again, although the limit of {control.max_reversals} is reached")
        self.phase, self._came_free = "reversing", False
        self._reversals.add(self._tripped_ms)
        self._maybe_carried_ms = 0
        # A slow link delivers the command late, which shortens the reversal by as much.
        overran_ms = self._resting.age_ms - control.dwell_ms if self._resting.on else 0
        self._began_late_ms = max(0, min(overran_ms, sight.lag_ms - USUAL_REACTION_MS))

    def _end_reversal(self) -> None:
        control, overcurrent, took_ms = self.control, self.overcurrent, self.sight.reverse.before_ms
        self.phase, self._was_timed = "returning", not self._may_leave()
        if not self._was_timed:
            return
        short = took_ms + self._began_late_ms < control.reverse_ms - _REVERSAL_TOLERANCE_MS
        if short and overcurrent.may_have_lasted(control.reverse_trip_ms):
            self.alarm = "jam-alarm"
        elif short and overcurrent.suspected.on:
            self.report("jam-alarm", f"it gave up after only {seconds(overcurrent.suspected.age_ms)} of overcurrent")
        elif short:
            self.report("jam-reverse", f"the reversal lasted only {seconds(took_ms)}")
        elif overcurrent.certain.fell and not self._came_free:
            self.alarm = "jam-alarm"
        else:
            self.measure("reversal", took_ms)
            self.credit("jam-alarm", overcurrent.certain.rose_ms > self.sight.reverse.rose_ms)
        self.owed = self.owed and not short

    def _resume(self) -> None:
        if self.owed and self.phase == "tripped":
            self.report("jam-reverse", "it resumed after a trip without reversing")
        self.credit("jam-reverse", self.phase == "returning" and self._was_timed)
        self.phase, self.owed = "", False

    def _judge_rest(self) -> None:
        sight = self.sight
        self._resting.set(sight.standstill.on and not sight.running.on)
        if self.phase == "returning" and self.overcurrent.suspected.on:
            self.owed = False
        if not self.owed:
            return
        if self.phase == "tripped" and sight.red.on and self._reversals.may_be_spent(self._tripped_ms):
            self.alarm, self.owed = "jam-limit", False
        elif sight.overdue(self._resting, self.control.dwell_ms + sight.allowance_ms):
            self._judge_cycle_left()
            self.owed = False

    def _judge_cycle_left(self) -> None:
        if self.phase == "returning":
            self.report("jam-reverse", "it does not resume after the reversal")
        elif self._reversals.surely_spent:
            self.alarm = "jam-limit"
        elif self._reversals.may_be_spent(self._tripped_ms):
            return
        elif self._reversals.ever_spent:
            self.report("jam-limit", "it gave up although the limit allows another reversal")
        else:
            self.report("jam-reverse", "it does not reverse after the trip")

    def _follow_free_running(self) -> None:
        sight = self.sight
        self._free.set(sight.at_speed and not self.overcurrent.suspected.on)
        cleared = sight.overdue(self._free, self._reversals.surely_cleared_ms)
        self._reversals.update(cleared, self._may_leave())
        if cleared:
            self._maybe_carried_ms = 0
        if sight.turning.on or self._reasons.any.on or sight.line_off.on:
            self._surely_carried_ms = 0
