"""A project, checked and translated once. It holds no running state."""

from functools import lru_cache
from math import gcd
from types import TracebackType
from typing import Any

from softplc.errors import Place, unknown
from softplc.iec.reading.sources import Source, parse
from softplc.iec.translation.project import FILENAME, Translation
from softplc.iec.variables import Variable, variables_of


class Compiled:
    """`interval_ms` is that at which all its tasks can be served, or None if it names none."""

    def __init__(self, sources: tuple[Source, ...], dialect: str | None) -> None:
        translation = Translation(parse(sources, dialect), dialect, sources[0].name)
        self.sources = sources
        self.dialect = dialect
        self.jobs = translation.jobs
        self.interval_ms = gcd(*(job.interval_ms or 0 for job in self.jobs)) or None
        self.first_memory = translation.world.memory
        self.stretches = translation.stretches
        variables = list(variables_of(translation))
        self.retained_slots = [variable.slot for variable in variables if variable.retained]
        self.variables = {variable.name: variable for variable in variables if not variable.hidden}
        self._by_key = {name.upper(): variable for name, variable in self.variables.items()}
        self._prefixes = [f"{program.name.upper()}." for program in translation.programs]
        lists = [f"{name}." for name in sorted(translation.world.project.global_lists)]
        self._qualifiers = lists + (self._prefixes if len(self._prefixes) == 1 else [])
        self._places = translation.places

    def __reduce__(self) -> tuple[Any, ...]:
        """Functions do not pickle, so another process translates the text again, once."""
        return compile_sources, (self.sources, self.dialect)

    def find(self, name: str) -> Variable:
        """By its dotted name, in any letter case. The ending alone will do, if no other variable has it."""
        key = name.upper().replace(" ", "")
        for spelling in (key, *(key.removeprefix(prefix) for prefix in self._qualifiers)):
            if spelling in self._by_key:
                return self._by_key[spelling]
        endings = [variable for full, variable in self._by_key.items() if full.endswith(f".{key}")]
        if len(endings) != 1:
            raise unknown("variable", name, [each.name for each in endings] or self.variables)
        return endings[0]

    def called(self, name: str) -> list[Variable]:
        """The globals and the programs' own variables of this name."""
        keys = (prefix + name.upper() for prefix in ("", *self._prefixes))
        return [self._by_key[key] for key in keys if key in self._by_key]

    def place_of(self, traceback: TracebackType | None) -> Place:
        """The innermost line that was running."""
        found = Place(self.sources[0].name)
        while traceback:
            if (code := traceback.tb_frame.f_code).co_filename == FILENAME:
                found = self._places[code.co_name][traceback.tb_lineno - 1]._replace(column=None)
            traceback = traceback.tb_next
        return found

    def lines(self) -> list[Place]:
        """Those on which a statement begins."""
        return self.never_ran(0)

    def never_ran(self, coverage: int) -> list[Place]:
        """`coverage` is that of any number of instances, joined with `|`."""
        ran = coverage.to_bytes(len(self.stretches), "little")
        return sorted(
            {line for stretch, entered in zip(self.stretches, ran, strict=True) if not entered for line in stretch}
        )


@lru_cache(maxsize=8)
def compile_sources(sources: tuple[Source, ...], dialect: str | None) -> Compiled:
    return Compiled(sources, dialect)


def compile_text(text: str, dialect: str | None = None, name: str = "program.st") -> Compiled:
    return compile_sources((Source(name, text),), dialect)
