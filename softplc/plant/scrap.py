"""A heap of loose scrap, taken to be well mixed."""

from mypy_extensions import mypyc_attr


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
