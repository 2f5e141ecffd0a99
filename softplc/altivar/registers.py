"""The register table of one model and size, from data/registers.csv. Addresses go on the wire as they stand."""

import csv
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Final, NamedTuple

from softplc.altivar.choices import CHOICES
from softplc.altivar.models import MODELS, Model
from softplc.errors import InputError, unknown
from softplc.files.kinds import Quantity
from softplc.machine.bus import signed
from softplc.machine.drives import DESIGN_SIZE, SIZES, DriveSize
from softplc.machine.settings import Machine

_SIGNED: Final = ("LFr", "LFRD", "RFRD", "FRHD", "FrH", "rFr", "Otr", "OPr", "AI2C", "LFR1", "LFD1")
_ROWS: Final = tuple(
    csv.DictReader((files("softplc.altivar") / "data" / "registers.csv").read_text(encoding="utf-8").splitlines())
)


class Register(NamedTuple):
    """WS is writable only while stopped. An inert register is stored, but changes nothing in the emulator."""

    address: int
    code: str
    access: str  # RO, RW or WS
    unit: str
    meaning: str
    allowed: Sequence[int]
    default: int
    inert: bool
    names: Mapping[int, str]  # of its values, if it picks one
    step: float  # what one count is worth

    @property
    def keypad_unit(self) -> str:
        return self.unit.partition(" ")[2] if self.unit.startswith("0.") else self.unit

    def show(self, word: int) -> str:
        """A quantity in its unit, and anything else as the number on the bus."""
        if self.unit == "bits":
            return f"0x{word:04X}"
        counts = signed(word) if self.code in _SIGNED else word
        return f"{counts * self.step:.10g} {self.keypad_unit}".strip()

    def display(self, word: int) -> str:
        """As the keypad shows it. A choice comes with its number on the bus."""
        return f"{self.names[word]} ({word})" if word in self.names else self.show(word)

    def word_for(self, value: object) -> int:
        """The raw word for a value as the keypad shows it. A choice may also be given by its number."""
        text = str(value).strip().casefold()
        by_text = {name.casefold(): word for word, name in self.names.items()} | {str(n): n for n in self.names}
        if text in by_text:
            return by_text[text]
        if self.names and text[:1].isalpha():
            raise unknown(f"value of {self.code}", value, self.names.values())
        word = round(Quantity(self.keypad_unit, 0, 0xFFFF).read(value) / self.step)
        if word not in self.allowed:
            raise InputError(f"{self.show(word)} is out of range ({self.describe_range()})")
        return word

    def describe_range(self) -> str:
        if isinstance(self.allowed, range):
            return f"{self.allowed[0] * self.step:.10g} to {self.show(self.allowed[-1])}"
        runs = ([*run] for _, run in groupby(map(self.display, self.allowed), key=lambda text: text[:2]))
        return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 4 else ", ".join(run) for run in runs)


class Table:
    """`parameters` are the registers that make up its configuration, and that a save keeps."""

    def __init__(self, model: Model, size: DriveSize) -> None:
        self.model, self.size = model, size
        rows = [row for row in _ROWS if model.name.endswith(row["only"])]
        own = {
            "NCV": model.ratings_kw.index(size.power_kw),
            "VCAL": model.supplies[size.id[-2:]],
            "IPL": int(size.supply.phases == 3),
        }
        self.by_code = {row["code"]: _register(row, size, own.get(row["code"])) for row in rows}
        self.by_address = {register.address: register for register in self.by_code.values()}
        self.parameters = {row["code"]: self.by_code[row["code"]] for row in rows if row["access"] in ("RW", "WS")}
        self.factory = {code: register.default for code, register in self.parameters.items()}

    def __reduce__(self) -> tuple[Callable[[str, str], "Table"], tuple[str, str]]:
        """A snapshot holds its name, and no copy."""
        return table_for, (self.model.name, self.size.id)


def _register(row: Mapping[str, str], size: DriveSize, default: int | None) -> Register:
    names = CHOICES.get(row["values"], {})
    if names:
        allowed: Sequence[int] = tuple(sorted(names))
    else:
        low, high = (_counts(text, size, size.supply.highest_v) for text in (row["values"] or "0..65535").split(".."))
        allowed = range(low, high + 1)
    if default is None:
        default = _counts(row["factory"] or "0", size, size.supply.usual_v)
    address, access, unit = int(row["address"]), row["access"].replace("order", "RW"), row["unit"]
    step = float(unit.split()[0]) if unit.startswith("0.") else 1
    return Register(
        address, row["code"], access, unit, row["meaning"], allowed, default, bool(row["inert"]), names, step
    )


def _counts(text: str, size: DriveSize, mains_v: int) -> int:
    """A percentage is of the drive's rated current."""
    if text.endswith("%"):
        return size.current_da(int(text[:-1]))
    return mains_v if text == "mains" else int(text)


@cache
def table_for(model_name: str, size_id: str = DESIGN_SIZE.id) -> Table:
    return Table(MODELS[model_name], SIZES[size_id])


def table_of(machine: Machine) -> Table:
    return table_for(machine.drive.model, machine.drive.size.id)


# The default drive's. A code that both models have is at the same address in both.
DEFAULT_TABLE: Final = table_for("ATV312")
BY_CODE: Final = DEFAULT_TABLE.by_code
