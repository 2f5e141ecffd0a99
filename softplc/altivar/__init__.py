"""The Altivar 312 and 320: their register tables, an emulated drive, and the master that talks to any drive."""

from softplc.altivar.describe import describe
from softplc.altivar.emulator import Altivar
from softplc.altivar.handover import WrongDrive, park, require_model
from softplc.altivar.master import DriveCommand, DriveMaster, DriveStatus
from softplc.altivar.models import model_of

__all__ = [
    "Altivar",
    "DriveCommand",
    "DriveMaster",
    "DriveStatus",
    "WrongDrive",
    "describe",
    "model_of",
    "park",
    "require_model",
]
