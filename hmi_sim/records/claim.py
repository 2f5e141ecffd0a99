"""One server to a data folder. A second would record the first one's attempts as cut short, and drop its seats."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from softplc.errors import InputError, Place


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """SQLite's lock works on every system, and ends with the process however that ends."""
    with ExitStack() as stack:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            lock = stack.enter_context(closing(sqlite3.connect(folder / "server.lock", timeout=0)))
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except (sqlite3.Error, OSError) as error:
            taken = getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY
            why = "another softplc is using it; end that one first" if taken else getattr(error, "strerror", error)
            raise InputError(f"cannot keep records here: {why}", Place(str(folder))) from None
        yield
