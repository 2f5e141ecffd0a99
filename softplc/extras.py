"""The libraries that only some features need."""

from importlib import import_module
from importlib.metadata import requires
from types import ModuleType

from softplc.errors import InputError


def import_extra(module: str, extra: str) -> ModuleType:
    """The advice names the library itself, since whoever installed a wheel has no folder to install the extra from."""
    try:
        return import_module(module)
    except ImportError:  # a release that is too old lacks some names, and needs the same cure
        pairs = (requirement.partition(";") for requirement in requires("softplc") or ())
        libraries = " ".join(f'"{library.strip()}"' for library, _, marker in pairs if extra in marker)
        raise InputError(f"this needs the extra '{extra}'; install it with: pip install {libraries}") from None
