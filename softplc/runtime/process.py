"""What a long-running command needs of its process: a log that never blocks, no long pauses, and an orderly end."""

import gc
import logging
import queue
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import QueueHandler
from typing import Final

_BACKLOG: Final = 1000
_FLUSH_S: Final = 1.0
_ENDINGS: Final = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # each system has three of them


class _DroppingHandler(QueueHandler):
    def enqueue(self, record: logging.LogRecord) -> None:
        with suppress(queue.Full):
            super().enqueue(record)


@contextmanager
def console_log(traffic: int = 0) -> Iterator[None]:
    """Log to stderr from a thread, since a paused terminal or full pipe would hold up whoever writes to it.

    With `traffic` 1, changed writes and refusals are logged too; with 2, every word read or written.
    """
    records: queue.Queue[logging.LogRecord | None] = queue.Queue(_BACKLOG)
    handler = _DroppingHandler(records)
    handler.setFormatter(logging.Formatter("%(asctime)s.%(msecs)03d %(message)s", "%Y-%m-%d %H:%M:%S"))
    writer = threading.Thread(target=_write, args=(records,), name="log", daemon=True)
    logger = logging.getLogger("softplc")
    logger.setLevel(logging.INFO)
    logger.getChild("traffic").setLevel((logging.WARNING, logging.INFO, logging.DEBUG)[min(traffic, 2)])
    logger.addHandler(handler)
    writer.start()
    try:
        yield
    finally:
        logger.removeHandler(handler)
        with suppress(queue.Full):
            records.put(None, timeout=_FLUSH_S)
        writer.join(_FLUSH_S)


def _write(records: "queue.Queue[logging.LogRecord | None]") -> None:
    # Unbuffered, because Python cannot exit while a blocked thread holds the lock of sys.stderr.
    with open(sys.stderr.fileno(), "wb", buffering=0, closefd=False) as console:
        for record in iter(records.get, None):
            with suppress(OSError):
                console.write(f"{record.getMessage()}\n".encode(sys.stderr.encoding, "replace"))


def spare_the_collector() -> None:
    """Call once all is set up. A full collection of all that was imported outlasts a scan, or the wait for a reply."""
    gc.freeze()


@contextmanager
def until_signalled() -> Iterator[threading.Event]:
    """An event that Ctrl-C, a closed terminal or a service manager sets. Poll it; do not wait on it."""
    ending = threading.Event()
    numbers = [getattr(signal, name) for name in _ENDINGS if hasattr(signal, name)]
    wanted = [number for number in numbers if number == signal.SIGINT or signal.getsignal(number) != signal.SIG_IGN]
    previous = {number: signal.signal(number, lambda *_: ending.set()) for number in wanted}
    try:
        yield ending
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
