"""Watch for an exercise's cues, and remember when each came."""

from dataclasses import dataclass, field

from hmi_sim.training.exercise import Cue
from softplc.simulation.loop import Loop


@dataclass
class CueWatch:
    """Times are on the loop's clock."""

    began_ms: int
    came_ms: dict[str, int] = field(default_factory=dict)
    _holding_since_ms: dict[str, int] = field(default_factory=dict)

    def has_come(self, cue: Cue) -> bool:
        return cue.id in self.came_ms

    def watched_from_ms(self, cue: Cue) -> int | None:
        return self.began_ms if cue.after is None else self.came_ms.get(cue.after)

    def may_yet_come(self, cue: Cue) -> bool:
        return cue.id not in self.came_ms and cue.until not in self.came_ms

    def is_watched(self, cue: Cue) -> bool:
        return self.may_yet_come(cue) and self.watched_from_ms(cue) is not None

    def is_due(self, cue: Cue, loop: Loop, act: str | None) -> bool:
        """With an `act`, only cues that wait for an act can be due; without, only the others."""
        if not self.is_watched(cue):
            return False
        if act or cue.did:
            return act in cue.did and cue.holds(loop)
        if not cue.holds(loop):
            self._holding_since_ms.pop(cue.id, None)
            return False
        return loop.now_ms - self._holding_since_ms.setdefault(cue.id, loop.now_ms) >= cue.for_ms
