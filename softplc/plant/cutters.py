"""The cutters: the torque that scrap and jams put on them, and the flow from hopper to output."""

import math
from random import Random
from typing import Final

from mypy_extensions import mypyc_attr

from softplc.machine.catalogue import POLYMERS
from softplc.machine.settings.plant import PlantSettings
from softplc.plant.scrap import Scrap

_REFERENCE_MPA: Final[float] = POLYMERS["PP"].strength_mpa
_JOULES_PER_WH: Final = 3600
_JAMS: Final = frozenset({"soft_jam", "tramp_metal"})


@mypyc_attr(serializable=True)
class Cutters:
    """Torques are at the cutter shaft. Cutting resists forward rotation only."""

    def __init__(self, settings: PlantSettings, random: Random) -> None:
        self._settings = settings
        self._random = random
        # What every step needs is kept at hand: compiled code is slow to reach into the settings.
        self._teeth, self._ripple = settings.teeth, settings.ripple
        self._engagement, self._bite_spread = settings.engagement, settings.bite_spread
        self._chamber_litres, self._energy_exponent = settings.chamber_litres, settings.energy_exponent
        self._tooth_rad = math.tau / settings.teeth
        self._litres_per_rad = settings.intake_litres / math.tau
        self._next_bite_rad = 0.0
        self._bite = settings.engagement
        self._blinding = 1.0
        self._faults: frozenset[str] = frozenset()
        self._nm_per_mpa_litre = 0.0
        self._kg_per_joule = 0.0

        self.hopper = Scrap()
        self.chamber = Scrap()
        self.output_kg = 0.0
        self.angle_rad = 0.0
        self.cutting_nm = 0.0
        self.backed_off_rad = 0.0  # how far they stand from whatever jams them
        self.blocked_forward = False
        self.set_faults(frozenset())

    def set_faults(self, faults: frozenset[str]) -> None:
        settings = self._settings
        if (faults - self._faults) & _JAMS:
            self.backed_off_rad = 0.0
        if "screen_blinded" not in faults:
            self._blinding = 1.0
        self._faults, self._bridged = faults, "hopper_bridge" in faults
        edge_mm2 = settings.edge_area_mm2
        if "dull_blades" in faults:
            edge_mm2 = max(edge_mm2, settings.dull_edge_area_mm2)
        passing = settings.blinded_output if "screen_blinded" in faults else 1.0
        self._nm_per_mpa_litre = edge_mm2 * settings.blades * settings.blade_radius_m / settings.chamber_litres
        # A blunt edge takes more torque for the same cut, so the extra work yields nothing.
        self._kg_per_joule = passing / (settings.specific_energy_wh_kg * _JOULES_PER_WH * edge_mm2)
        self._feel_faults(0.0)
        self._feel_scrap()

    def turn(self, angle_rad: float) -> None:
        self.angle_rad += angle_rad
        if angle_rad > 0:
            self._cut(angle_rad)
        if self._faults:
            self._feel_faults(angle_rad)
        self._feel_scrap()

    def _cut(self, angle_rad: float) -> None:
        hopper, chamber = self.hopper, self.chamber
        if self.cutting_nm:
            toughness = math.pow(chamber.strength_mpa / _REFERENCE_MPA, self._energy_exponent)  # ** compiles slowly
            cut_kg = self.cutting_nm * angle_rad * self._kg_per_joule / (toughness * self._blinding)
            cut_litres = cut_kg / chamber.kg_per_litre
            if cut_litres > chamber.litres:
                cut_litres = chamber.litres
            chamber.litres -= cut_litres
            self.output_kg += cut_litres * chamber.kg_per_litre
        if hopper.litres and not self._bridged:
            litres = self._chamber_litres - chamber.litres
            if litres > angle_rad * self._litres_per_rad or litres > hopper.litres:
                litres = min(angle_rad * self._litres_per_rad, hopper.litres)
            hopper.litres -= litres
            chamber.add(litres, hopper.kg_per_litre, hopper.strength_mpa)
        self._next_bite_rad -= angle_rad
        if self._next_bite_rad <= 0:
            self._next_bite_rad %= self._tooth_rad
            self._bite = self._engagement * (1 + self._bite_spread * (2 * self._random.random() - 1))

    def _feel_scrap(self) -> None:
        chamber = self.chamber
        engagement = self._bite * (1 + self._ripple * math.sin(self._teeth * self.angle_rad))
        all_blades_nm = self._nm_per_mpa_litre * chamber.strength_mpa * chamber.litres
        self.cutting_nm = all_blades_nm * (engagement if engagement < 1 else 1.0) * self._blinding

    def _feel_faults(self, angle_rad: float) -> None:
        settings = self._settings
        jammed = bool(self._faults & _JAMS)
        self.backed_off_rad = min(max(self.backed_off_rad - angle_rad, 0.0), math.tau) if jammed else 0.0
        self.blocked_forward = "hard_jam" in self._faults or (jammed and not self.backed_off_rad)
        if "screen_blinded" in self._faults and angle_rad > 0 and self.chamber.litres:
            rise = (settings.blinded_load - 1) * angle_rad / (math.tau * settings.blinding_revolutions)
            self._blinding = min(self._blinding + rise, settings.blinded_load)
