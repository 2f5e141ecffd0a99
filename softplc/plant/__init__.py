"""The physical machine: motor, drivetrain, cutters, hopper, panel wiring and faults."""

from softplc.plant.faults import FAULTS
from softplc.plant.plant import IdlingDrive, Plant

__all__ = ["FAULTS", "IdlingDrive", "Plant"]
