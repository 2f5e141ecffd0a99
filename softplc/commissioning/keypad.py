"""Parameter values as the Altivar's keypad shows them, named as in its communication variables manual."""

from typing import Final

from softplc.altivar.parameters import RAMP_COUNT_S
from softplc.altivar.registers import BY_CODE, COMMAND_BITS, TERMINALS

_NO_YES: Final = {0: "nO", 1: "YES"}
_REACTIONS: Final = _NO_YES | {6: "rMP", 7: "FSt"}
_SOURCES: Final = {0: "nO", 1: "AI1", 2: "AI2", 3: "AI3", 16: "AIV1", 163: "LCC", 164: "Mdb", 167: "nEt"}
_INPUTS: Final = (
    {0: "nO"}
    | {word: f"LI{number}" for number, word in enumerate(TERMINALS, start=1)}
    | {word: f"Cd{bit}" for bit, word in enumerate(COMMAND_BITS, start=11)}
)
_NAMES: Final = {
    "LAC": {0: "L1", 1: "L2", 2: "L3"},
    "Fr1": _SOURCES | {160: "UPdt", 161: "UpdH"},
    "SA2": _SOURCES,
    "CHCF": {1: "SIM", 2: "SEP"},
    "Inr": {word: f"{count_s:g}" for word, count_s in RAMP_COUNT_S.items()},
    "Stt": {0: "rMP", 1: "FSt", 2: "nSt", 3: "dCI"},
    "AdC": _NO_YES | {2: "Ct"},
    "OPL": _NO_YES | {2: "OAC"},
    "UFt": {0: "L", 1: "P", 2: "n", 3: "nLd"},
    "rPt": {0: "LIn", 1: "S", 2: "U", 3: "CUS"},
    "tbr": {24: "4.8", 28: "9.6", 32: "19.2"},
    **dict.fromkeys(("Atr", "brA", "IPL"), _NO_YES),
    **dict.fromkeys(("SLL", "OLL", "OHL"), _REACTIONS),
    **dict.fromkeys(("PS2", "PS4", "nSt", "FSt", "dCI"), _INPUTS),
}


def displayed(code: str, word: int | None, ramp_increment: int | None = 1) -> str:
    """A choice comes with the number that the bus uses for it. `ramp_increment` is the drive's Inr."""
    if word is None:
        return "missing"
    if code in ("ACC", "dEC") and ramp_increment in RAMP_COUNT_S:
        return f"{word * RAMP_COUNT_S[ramp_increment]:.10g} s"
    name = _NAMES.get(code, {}).get(word)
    return f"{name} ({word})" if name else BY_CODE[code].show(word)
