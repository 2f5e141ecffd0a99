"""guard-locks, on a machine that has them. The circuit holds the bolts anyway, so a wrong PLC shows on its outputs."""

from mypy_extensions import mypyc_attr

from softplc.machine.times import LONG_AGO_MS
from softplc.monitors.judge import Findings, Judge
from softplc.monitors.restarts import RunDown
from softplc.monitors.sight import Sight


@mypyc_attr(serializable=True)
class Locks(Judge):
    def __init__(self, sight: Sight, findings: Findings, run_down: RunDown) -> None:
        super().__init__(sight, findings)
        self._run_down = run_down
        self._unlock, self._shut = self.fact(), self.fact()

    def judge(self, waiting: bool) -> None:
        sight, contacts = self.sight, self.sight.contacts
        self._unlock.set(sight.outputs.guard_unlock)
        self._shut.set(contacts.hopper_guard_locked and contacts.gear_guard_locked)
        driven = sight.running.on or not sight.standstill.on
        if self._unlock.on and sight.turning.on and (driven or self._run_down.under_way):
            self.report("guard-locks", "the guards are unlocked while the cutters turn")
        if sight.contactor.rose and not (sight.lately(self._shut) or sight.lately(sight.guard_open)):
            self.report("guard-locks", "the contactor output comes on before both locks report shut")
        open_under_way = (sight.running.on or sight.contactor.on) and not (self._shut.on or sight.guard_open.on)
        self.forbid("guard-locks", "it goes on with a lock open", open_under_way and not sight.blind.on)
        self.forbid("guard-locks", "the guards are unlocked while it waits to restart", waiting and self._unlock.on)
        have_turned = sight.turning.since_ms > LONG_AGO_MS
        refused = sight.red.rose and not self._shut.on and not (sight.guard_open.on or sight.estop.on)
        self.credit("guard-locks", refused or (self._unlock.rose and have_turned))
