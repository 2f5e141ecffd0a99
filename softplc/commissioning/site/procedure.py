"""Lead through the steps, and keep the record."""

from collections.abc import Callable
from typing import Final

from softplc.commissioning.output import counted
from softplc.commissioning.site.parties import Device, Failed, Person, Quit, Site, Skip, Tone
from softplc.commissioning.site.record import Discovery, Outcome, Record, Result, Seen, now
from softplc.commissioning.site.rig import Rig
from softplc.commissioning.site.standing import changed_settings, to_do
from softplc.commissioning.site.steps import CHAIN, Does, Step, steps_for
from softplc.errors import InputError
from softplc.machine import Machine

_TONES: Final[dict[Outcome, Tone]] = {"passed": "good", "failed": "bad", "skipped": "warn", "blocked": "quiet"}


class Procedure:
    """`keep` is given the record after each change, and must not wait.

    An earlier record stays as it is until the devices have shown themselves to be the same.
    """

    def __init__(
        self, machine: Machine, site: Site, person: Person, record: Record, keep: Callable[[Record], None]
    ) -> None:
        self.rig = Rig(machine, site, person)
        self.record = record
        self.steps = steps_for(machine)
        self._keep = keep
        self._to_do = to_do(record, self.steps, machine)
        self._begun = False
        self._part = ""

    def run(self) -> None:
        """Raises Quit, or InputError if the record is of other devices."""
        if not self._to_do:
            self._recognise_finished()
            return
        if self.record.devices:
            self._ask_to_resume()
        else:
            self._begin()
        for step in (step for step in self._to_do if step.does is Does.READ):
            while not self._take(step):
                self.rig.person.tell("Nothing more can be done without this step.", "warn")
        with self.rig.site.polling():
            waiting = [step for step in self._to_do if step.does is not Does.READ]
            while waiting:
                step, known = waiting.pop(0), len(self.record.discoveries)
                if self._take(step) and step.part == CHAIN and len(self.record.discoveries) > known:
                    waiting[:0] = self._void_chain_before(step)

    def _recognise_finished(self) -> None:
        """Its verdict must not pass for another machine's. The record may be signed with the machine switched off."""
        known, devices = self.record.devices, self.rig.site.devices()
        if len(known) != len(devices) or not all(map(_may_be, devices, known)):
            raise _other_devices(known)
        self.rig.person.tell("Every step of this record has passed earlier, and none is tried again now.", "warn")

    def _void_chain_before(self, mended: Step) -> list[Step]:
        """Whoever rewires one link of the chain may bridge another."""
        voided = [step for step in self.steps[: self.steps.index(mended)] if step.part == CHAIN]
        for step in voided:
            del self.record.results[step.key]
        self._keep(self.record)
        return voided

    def _ask_to_resume(self) -> None:
        changed = changed_settings(self.record, self.rig.machine)
        why = f"The settings have changed in {', '.join(changed)}." if changed else "This record was begun earlier."
        again = counted(sum(self.record.passed(step.key) for step in self._to_do), "step")
        unsigned = ", and its signature falls" if self.record.signature else ""
        try:
            self.rig.line(f"{why} To go on, {again} that had passed must be proved again{unsigned}.", "Enter, or q")
        except Skip:
            raise Quit from None

    def _begin(self) -> None:
        record, self._begun = self.record, True
        kept = {step.key for step in self.steps if step not in self._to_do}
        record.results = {key: result for key, result in record.results.items() if key in kept}
        record.settings, record.signature = dict(self.rig.machine.changes), None

    def _take(self, step: Step) -> bool:
        """Until it passes, or the person leaves it open."""
        if step.part != self._part:
            self._part = step.part
            self.rig.person.tell(step.part, "heading")
        if step.does is Does.POWER and (lacking := self._lacking_before(step)):
            self._note(step, Result("blocked", f"Not before this has passed: {lacking.title.lower()}.", now()))
            return False
        while (outcome := self._try(step)) == "failed":
            try:
                self.rig.line("Mend it, and put the machine back at rest.", "Enter to try again, s to leave it open")
            except Skip:
                break
        return outcome == "passed"

    def _lacking_before(self, step: Step) -> Step | None:
        before = self.steps[: self.steps.index(step)]
        return next((each for each in before if each.vital and not self.record.passed(each.key)), None)

    def _try(self, step: Step) -> Outcome:
        rig = self.rig
        rig.person.begin_step(f"Step {self._to_do.index(step) + 1} of {len(self._to_do)}: {step.title}")
        try:
            with rig.for_a_step(on_wires=step.does is not Does.READ):
                note = step.run(rig)
            result = Result("passed", note, now(), rig.measured, tuple(rig.remarks), rig.batch)
            self._recognise_devices()
        except Failed as failure:
            result = Result("failed", failure.text, now(), rig.measured)
            self.record.discoveries.append(Discovery(step.key, failure.text, failure.mistakes, result.at))
        except Skip:
            result = self._left_open(step)
        self._note(step, result)
        return result.outcome

    def _left_open(self, step: Step) -> Result:
        """Skipping a second try does not undo the failure of the first."""
        earlier = self.record.results.get(step.key)
        return earlier if earlier and earlier.outcome == "failed" else Result("skipped", "It was skipped.", now())

    def _recognise_devices(self) -> None:
        seen = [Seen(each.name, each.link, each.identity, each.simulated) for each in self.rig.devices]
        known = self.record.devices
        if known and [device.identity for device in known] != [device.identity for device in seen]:
            raise _other_devices(known)
        self.record.devices = seen
        if not self._begun:
            self._begin()

    def _note(self, step: Step, result: Result) -> None:
        self.rig.person.end_step(step.title, result.outcome, result.note, _TONES[result.outcome])
        if self._begun:
            self.record.results[step.key] = result
            self._keep(self.record)


def _may_be(device: Device, known: Seen) -> bool:
    """The link counts too, since two machines of one make call themselves the same."""
    return device.link == known.link and (bool(device.trouble) or device.identity == known.identity)


def _other_devices(known: list[Seen]) -> InputError:
    listed = "; ".join(f"{device.identity}, on {device.link}" for device in known)
    return InputError(f"the record is of other devices ({listed}); give another --record")
