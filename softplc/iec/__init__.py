"""Structured Text (IEC 61131-3): read, checked, translated to Python once, and bound to the machine."""

from softplc.iec.compiled import Compiled, compile_text
from softplc.iec.instance import Instance
from softplc.iec.program import BoundProgram, StructuredText, read_program

__all__ = ["BoundProgram", "Compiled", "Instance", "StructuredText", "compile_text", "read_program"]
