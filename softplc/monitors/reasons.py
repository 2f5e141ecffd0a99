"""Why a PLC may stop or latch. Any doubt counts as a reason, so that nobody demands motion of a PLC that has one."""

from typing import Final

from mypy_extensions import mypyc_attr

from softplc.altivar.needs import defeated_rules
from softplc.monitors.facts import Fact, Gauge
from softplc.monitors.sight import EARLY_MS, START_MS, USUAL_REACTION_MS, Sight
from softplc.plant import Plant

SUPERVISION_MS: Final = 500
STOP_GRACE_MS: Final = 2000
_REREAD_REACTIONS: Final = 120  # how long a PLC may take to come round to a drive parameter
_DETENT_GAP_MS: Final = 300
_WARM_PCT: Final = 95.0
_HOT_PCT: Final = 105.0
_COOLING_MS: Final = 15_000
_LOCK_FAULTS: Final = frozenset({"hopper_lock_broken", "gear_lock_broken", "guard_locks_stuck"})


@mypyc_attr(serializable=True)
class Reasons:
    """`trouble` may latch, and so may a drive fault. `upset` may bar a reset too. `any` may stop a run."""

    def __init__(self, sight: Sight) -> None:
        self._sight = sight
        clock = sight.clock
        self.contactor_wrong, self.not_enabled, self.ramping = Fact(clock), Fact(clock), Fact(clock)
        self.trouble, self.upset, self.any = Fact(clock), Fact(clock), Fact(clock)
        self.keyed_in, self.sluggish, self.motor_lost = Fact(clock), Fact(clock), Fact(clock)
        self._warm = Fact(clock)
        self.motor_warm = self.motor_hot = self._had_closed = False
        self.motor_heat_pct = Gauge()
        self.ramp_ms = 0
        self.reread_ms = _REREAD_REACTIONS * max(sight.lag_ms, USUAL_REACTION_MS)
        self._parameters: dict[str, int] = {}
        # A PLC may rightly raise the alarm for a drive that was set wrongly from the start, until it has run it.
        self._may_refuse_drive = not sight.machine.drive.by_terminals and any(defeated_rules(sight.machine, {}))

    def update(self, plant: Plant) -> None:
        sight = self._sight
        self._watch_equipment(plant)
        self.sluggish.set(self._is_sluggish())
        self.trouble.set(self._in_trouble(plant))
        asked = sight.key_off.on or sight.stop.on or sight.remote_stop.within(0) or sight.guard_open.on
        broken = sight.level_broken.on or sight.between_detents.longer_than(_DETENT_GAP_MS - sight.reaction_ms)
        self.upset.set(self.trouble.on or asked or sight.sensor_broken.on)
        self.any.set(self.trouble.on or asked or broken or sight.faulted.on or sight.maintenance.on)

    @property
    def must_warn(self) -> bool:
        """The motor is hot, by a threshold that nobody has changed."""
        return self.motor_hot and not self.keyed_in.on

    def _watch_equipment(self, plant: Plant) -> None:
        sight = self._sight
        self._parameters = self._parameters or dict(plant.drive.values)
        self.keyed_in.set(plant.drive.values != self._parameters)
        self._may_refuse_drive = self._may_refuse_drive and not sight.running.on
        self.contactor_wrong.set(sight.contactor.on == sight.contacts.contactor_open)
        ordered, is_open = sight.contactor.on or sight.contactor.fell, sight.contacts.contactor_open
        self._had_closed = ordered and (self._had_closed or not is_open)
        unpowered = (plant.drive.output.turning or sight.running.on) and not sight.torque.on
        self.motor_lost.set(ordered and (unpowered or (is_open and self._had_closed)))
        self.not_enabled.set(sight.contactor.on and not sight.enabled)
        self.ramping.set(plant.drive.output.turning and not sight.running.on)
        if self.ramping.rose:
            self.ramp_ms = sight.ramp_ms(sight.frequency_hz.value)
        self.motor_heat_pct.set(plant.drive.heat.motor_pct)
        self._warm.set(self.motor_heat_pct.above(_WARM_PCT))
        self.motor_warm = self._warm.within(_COOLING_MS)
        self.motor_hot = self.motor_heat_pct.above(_HOT_PCT)

    def _in_trouble(self, plant: Plant) -> bool:
        sight = self._sight
        return (
            sight.estop.on
            or sight.impaired.on
            or sight.booting
            or self.motor_hot
            or (sight.machine.safety.guard_locks and self._lock_is_wrong(plant))
            or self.keyed_in.within(self.reread_ms)
            or (self._may_refuse_drive and plant.io.outputs.lamp_red)
            or self.motor_lost.on
            or self.sluggish.on
        )

    def _lock_is_wrong(self, plant: Plant) -> bool:
        sight = self._sight
        shut = sight.contacts.hopper_guard_locked and sight.contacts.gear_guard_locked
        return bool(plant.faults & _LOCK_FAULTS) or (sight.contactor.on and not shut)

    def _is_sluggish(self) -> bool:
        """A PLC times its own orders, which reach the wires up to a reaction later."""
        sight, lead_ms = self._sight, self._sight.lag_ms + EARLY_MS
        return (
            self.contactor_wrong.longer_than(max(SUPERVISION_MS - lead_ms, sight.machine.plant.contactor_open_ms))
            or self.not_enabled.longer_than(START_MS - lead_ms)
            or self.ramping.longer_than(self.ramp_ms + STOP_GRACE_MS - 2 * lead_ms)
        )
