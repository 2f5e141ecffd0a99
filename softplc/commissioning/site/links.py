"""The steps that only read: do the devices answer, does the review pass, and is the drive set up?"""

from collections.abc import Iterator
from typing import Final

from softplc.altivar.parameters import NAMEPLATE
from softplc.commissioning.drive import DriveCheck
from softplc.commissioning.findings import Finding
from softplc.commissioning.review import machine_errors
from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.rig import Rig
from softplc.machine.bus import NoReply, Refusal

_MOST_LISTED: Final = 6
_ENTER_THEM: Final = "Enter them with softplc check --drive URL --apply, or on the keypad."
_MEND_THE_FILE: Final = "End with q, and run this again once softplc check finds no error."


def check_links(rig: Rig) -> str:
    *modules, drive = rig.devices = rig.site.devices()
    for device in rig.devices:
        if not device.reached:
            raise Failed(f"The {device.name} cannot be reached: {device.trouble}. Check its address, cable and power.")
    for module in modules:
        if module.trouble:
            advice = "Check its unit, and the addresses under io in the machine file."
            raise Failed(f"The {module.name} gives no good answer: {module.trouble}. {advice}")
    if drive.trouble:
        raise Failed(
            f"The drive does not answer: {drive.trouble}. Most likely its unit or its baud rate is wrong. On its "
            "keypad, Add must be the link's unit, tbr its baud rate and tFO its parity. They take effect only after "
            "a power cycle. If they are right, check the cable.",
            "drive_unit_or_baud_wrong",
        )
    return "Every device answers."


def check_parameters(rig: Rig) -> str:
    if errors := machine_errors(rig.machine):  # no later step would show them
        raise Failed(" ".join([*map(_with_remedy, errors), _MEND_THE_FILE]))
    try:
        check = rig.site.check_drive()
    except (NoReply, Refusal) as trouble:
        raise Failed(f"The drive's parameters could not be read: {trouble}.") from None
    if check.running:
        raise Failed("The motor is running. Stop it, and stop whatever else commands the drive.")
    for finding in check.findings:
        if finding.level == "error":
            raise Failed(_with_remedy(finding))
    if check.differences:
        named = dict(_likely_mistakes(check))
        raise Failed(" ".join([*named.values(), _listed(check), _ENTER_THEM]), *named)
    rig.remarks += [_with_remedy(finding) for finding in check.findings if finding.name != "fault"]
    return f"The review finds no error. {check.description}: every parameter is as the machine needs it."


def _with_remedy(finding: Finding) -> str:
    return f"{finding.message} {finding.remedy}"


def _likely_mistakes(check: DriveCheck) -> Iterator[tuple[str, str]]:
    factory, differing = check.table.factory, {difference.code for difference in check.differences}
    untouched = {code for code in differing if check.found.get(code) == factory.get(code)}
    never_set_up = "Fr1" in untouched and differing - untouched <= set(NAMEPLATE)
    if never_set_up:
        yield "drive_at_factory_settings", "The drive is at its factory settings."
    if (differing - untouched if never_set_up else differing) & set(NAMEPLATE):
        yield "drive_nameplate_wrong", "The nameplate in the drive is not this motor's, as it is connected."


def _listed(check: DriveCheck) -> str:
    first = sorted(check.differences, key=lambda each: each.code not in NAMEPLATE)[:_MOST_LISTED]
    more = len(check.differences) - len(first)
    listed = "; ".join(f"{each.code} is {each.found} and should be {each.needed}" for each in first)
    return f"{listed}{f'; and {more} more differ' if more else ''}."
