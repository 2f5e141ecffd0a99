"""What this machine is: settings, catalogues and wires, and the reading of users' files."""

from softplc.machine.build import load_machine
from softplc.machine.settings import Machine

__all__ = ["Machine", "load_machine"]
