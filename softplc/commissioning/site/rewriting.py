"""Put measured figures into a machine file, and leave every other byte of it as it is."""

import codecs
import re
from pathlib import Path
from typing import Final

from softplc.commissioning.site.figures import Offer
from softplc.errors import InputError, Place
from softplc.files.atomic import draft_of
from softplc.machine.build import build_machine, changes_in_file, changes_in_overrides

# Latin-1 gives back any bytes unchanged, and what we write is ASCII.
_WIDE: Final = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_VALUE: Final = r"(?:[^#,}\r\n]|,(?=\d))*?(?=[ \t]*(?:#|,(?!\d)|}|\r|$))"


def write_offers(path: Path, offers: list[Offer]) -> None:
    """The new file takes the old one's place only if it reads as intended. Raises InputError."""
    data, given = path.read_bytes(), changes_in_file(path)
    encoding = _WIDE.get(data[:2], "latin-1")
    lines = data.decode(encoding).split("\n")
    for offer in offers:
        place = given[offer.key].place if offer.key in given else None
        _enter(lines, offer, place.line if place else None)
    wanted = build_machine(given, changes_in_overrides({offer.key: offer.shown(offer.measured) for offer in offers}))
    target = path.resolve()
    draft = draft_of(target)
    try:
        draft.write_bytes("\n".join(lines).encode(encoding))
        if _settings_in(draft) != dict(wanted.changes):
            raise InputError("softplc cannot follow its layout, so enter the figures by hand", Place(str(path)))
        draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _settings_in(path: Path) -> dict[str, str] | None:
    try:
        return dict(build_machine(changes_in_file(path)).changes)
    except InputError:
        return None


def _enter(lines: list[str], offer: Offer, line_number: int | None) -> None:
    """In the line that sets it, or else in the starter file's line that shows it, or else at the end."""
    value, end = offer.shown(offer.measured), "\r" * lines[0].endswith("\r")
    if line_number:
        setting = re.compile(rf"(\b{offer.key.rpartition('.')[2]}\s*:[ \t]*){_VALUE}", re.IGNORECASE)
        lines[line_number - 1] = setting.sub(rf"\g<1>{value}", lines[line_number - 1], count=1)
        return
    shown = re.compile(rf"#({re.escape(offer.key)}:)[^#\r]*")
    for index, line in enumerate(lines):
        if found := shown.match(line):
            lines[index] = f"{found[1]} {value} ".ljust(found.end()) + line[found.end() :]
            return
    lines += [""] * bool(lines[-1])
    lines.insert(-1, f"{offer.key}: {value}  # measured, from {offer.source}{end}")
