"""The drive's configuration: what may stand together, what one change does to the rest, what is saved."""

from typing import Final

from softplc.altivar.registers import COMMAND_BITS, LEVEL_3, PARAMETERS
from softplc.machine.bus import ILLEGAL_VALUE, Refusal

FACTORY: Final = {code: register.default for code, register in PARAMETERS.items()}
RAMP_COUNT_S: Final = {0: 0.01, 1: 0.1, 2: 1.0}  # by Inr
_RAMPS: Final = ("ACC", "dEC", "AC2", "dE2")
# CiA 402 gives the speed limits in rpm, and each ramp as a change of speed in a time.
_LIMITS_IN_RPM: Final = {"LSP": "SMIL", "HSP": "SMAL"}
_RAMPS_IN_RPM: Final = {"ACC": ("SPAL", "SPAT"), "dEC": ("SPDL", "SPDT")}

Values = dict[str, int]


def rpm_per_hz(values: Values) -> float:
    """The drive infers the motor's poles from its nameplate frequency and speed."""
    return 60 / max(1, values["FrS"] * 6 // max(1, values["nSP"]))


def ramp_s(values: Values, code: str) -> float:
    return values[code] * RAMP_COUNT_S[values["Inr"]]


def inconsistency(values: Values) -> str | None:
    if not values["LSP"] <= values["HSP"] <= values["tFr"]:
        return "HSP must lie between LSP and tFr"
    if values["UnS"] * 10 > 14 * values["FrS"]:
        return "UnS over FrS must not exceed 14 V/Hz"
    if any(ramp_s(values, code) < 0.05 for code in _RAMPS):
        return "no ramp may be shorter than 0.05 s"
    return None


def changed(values: Values, written: Values, check_consistency: bool) -> Values:
    """The configuration after a write, which is taken whole or refused whole."""
    changes = {code: word for code, word in written.items() if word != values[code]}
    after = values | _side_effects(changes) | changes
    _reconcile_rpm_words(after, changes)
    reason = _not_available(values, changes) or (inconsistency(after) if check_consistency else None)
    if reason:
        raise Refusal(ILLEGAL_VALUE, reason)
    return after


def _not_available(values: Values, changes: Values) -> str | None:
    level = values["LAC"]
    for code, word in changes.items():
        if code == "LAC" and word < level:
            return "only a factory reset lowers LAC"
        if code in ("Cd1", "Cd2") and values["CHCF"] != 2:
            return f"{code} needs CHCF = 2"
        if level < _level_needed(code, word):
            return f"{code} = {word} needs a higher access level, LAC"
    return None


def _level_needed(code: str, word: int) -> int:
    if code in ("Fr1", "SA2") and word >= 160:
        return LEVEL_3 if word >= 163 else 1
    on_the_bus = code in ("dCI", "FSt", "PS2", "PS4") and word in COMMAND_BITS
    return LEVEL_3 if on_the_bus or code == "CHCF" else 0


def _side_effects(changes: Values) -> Values:
    effects: Values = {}
    if changes.get("LAC") == LEVEL_3:
        effects |= {code: FACTORY[code] for code in ("Fr1", "Cd1", "CHCF", "tCC")}
    if "UFt" in changes:
        effects["UFr"] = FACTORY["UFr"]
    if "bFr" in changes:
        mains_dhz = 600 if changes["bFr"] else 500
        effects |= {"HSP": mains_dhz, "FrS": mains_dhz, "Ftd": mains_dhz, "tFr": mains_dhz * 6 // 5}
    return effects


def _reconcile_rpm_words(values: Values, changes: Values) -> None:
    """Keep both forms of each limit and ramp in step. The form just written wins."""
    rpm_per_count = rpm_per_hz(values) / 10
    for code, speed in _LIMITS_IN_RPM.items():
        if speed in changes:
            values[code] = _in_range(code, values[speed] / rpm_per_count)
        values[speed] = round(values[code] * rpm_per_count)
    base_rpm = values["FrS"] * rpm_per_count
    for code, (speed, time) in _RAMPS_IN_RPM.items():
        if speed in changes or time in changes:
            ramp_time_s = values[time] * base_rpm / max(values[speed], 1e-9)
            values[code] = _in_range(code, ramp_time_s / RAMP_COUNT_S[values["Inr"]])
        elif changes.keys() & {code, "Inr", "FrS", "nSP", "bFr"}:
            values[time] = max(1, round(ramp_s(values, code)))
            values[speed] = min(round(base_rpm * values[time] / ramp_s(values, code)), 0xFFFF)


def _in_range(code: str, counts: float) -> int:
    if round(counts) not in PARAMETERS[code].allowed:
        raise Refusal(ILLEGAL_VALUE, f"that puts {code} out of range")
    return round(counts)
