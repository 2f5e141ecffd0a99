"""A heap of loose scrap, taken to be well mixed, and whether there is room for more."""

from mypy_extensions import mypyc_attr

from softplc.errors import InputError
from softplc.machine.catalogue import Polymer
from softplc.machine.settings import Machine


def fits(mass_kg: float, room_kg: float) -> bool:
    """Rounding must not refuse a load that fills the hopper exactly."""
    return mass_kg <= room_kg + 1e-9


def require_room(material: str, mass_kg: float, room_kg: float) -> None:
    if not fits(mass_kg, room_kg):
        raise InputError(f"{mass_kg:g} kg of {material} is more than the hopper holds: {room_kg:.2f} kg fit")


@mypyc_attr(serializable=True)
class Feedstock:
    """A polymer as it lies loose in this machine's hopper."""

    def __init__(self, machine: Machine, polymer: Polymer) -> None:
        self.kg_per_litre = polymer.density_g_cm3 * machine.plant.packing
        self.strength_mpa = polymer.strength_mpa
        self._full_hopper_kg = machine.hopper_capacity_kg(polymer.density_g_cm3)

    def room_kg(self, level_pct: float) -> float:
        return max(0.0, self._full_hopper_kg * (1 - level_pct / 100))


@mypyc_attr(serializable=True)
class Scrap:
    def __init__(self) -> None:
        self.litres = 0.0
        self.kg_per_litre = 0.0
        self.strength_mpa = 0.0

    @property
    def kg(self) -> float:
        return self.litres * self.kg_per_litre

    def add(self, litres: float, kg_per_litre: float, strength_mpa: float) -> None:
        self.litres += litres
        if litres > 0 and (kg_per_litre != self.kg_per_litre or strength_mpa != self.strength_mpa):
            old_share = 1 - litres / self.litres
            self.kg_per_litre = kg_per_litre + (self.kg_per_litre - kg_per_litre) * old_share
            self.strength_mpa = strength_mpa + (self.strength_mpa - strength_mpa) * old_share
