"""Listening on an address, until the process is told to end."""

import asyncio
import os
import re
import socket
import ssl
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Final

import uvicorn

from hmi_sim.stations import limits
from hmi_sim.stations.classroom import Classroom
from hmi_sim.web.app import create_app
from hmi_sim.web.gate import Gate
from hmi_sim.web.requests import Site
from softplc.errors import InputError, Place
from softplc.links.streams import reason
from softplc.links.urls import is_loopback
from softplc.runtime.process import spare_the_collector, until_signalled

TOKEN_VARIABLE: Final = "SOFTPLC_TOKEN"

_EVERY_ADDRESS: Final = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_PING_S: Final = 5


def given_token() -> str | None:
    token = os.environ.get(TOKEN_VARIABLE) or None
    if token and not re.fullmatch(r"[A-Za-z0-9_.~-]{16,200}", token):
        raise InputError("needs 16 to 200 letters, digits, dots, dashes or underscores", Place(TOKEN_VARIABLE))
    return token


@dataclass(frozen=True)
class Address:
    """`names` are further host names by which browsers reach us, perhaps through a proxy."""

    host: str
    port: int
    names: Sequence[str] = ()
    tls: ssl.SSLContext | None = None

    @property
    def is_private(self) -> bool:
        return is_loopback(self.host) and not self.names

    def listen(self) -> socket.socket:
        if not self.host:  # to a socket that would mean every address
            raise InputError("the address is missing", Place("--host"))
        try:
            family = socket.AF_INET6 if ":" in self.host else socket.AF_INET
            listener = socket.create_server((self.host, self.port), family=family)
        except (OSError, UnicodeError, TypeError) as error:
            why = reason(error) if isinstance(error, OSError) else "no such host"
            raise InputError(f"cannot listen on {self.host}:{self.port}: {why}; try --host or --port") from None
        # Connections inherit it. Without it, a small frame waits up to 40 ms for the last one's acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener

    @property
    def own_name(self) -> str:
        """How this computer reaches us."""
        return _EVERY_ADDRESS.get(self.host, self.host)

    @property
    def public_name(self) -> str | None:
        """How other computers do, if they can."""
        if is_loopback(self.host):
            return None
        return self.names[0] if self.names else socket.gethostname() if self.host in _EVERY_ADDRESS else self.host

    def origin(self, name: str, port: int) -> str:
        scheme = "https" if self.tls else "http"
        return f"{scheme}://[{name}]:{port}" if ":" in name else f"{scheme}://{name}:{port}"


def _invitation(site: Site, own_origin: str) -> Iterator[str]:
    """A token that the user gave is kept out of the log."""
    roster = site.classroom.roster
    token = f"${TOKEN_VARIABLE}" if given_token() else roster.instructor_token
    yield f"Panel: {own_origin}/#token={token}" if site.needs_token else f"Panel: {own_origin}"
    if site.origin and site.classroom.takes_trainees:
        yield f"Trainees join at: {site.origin}/#token={roster.class_token}"
    if site.origin:
        yield "Other computers may use any of this computer's IP addresses in these links."
    yield "Press Ctrl-C to stop."


def serve(classroom: Classroom, address: Address, listener: socket.socket, say: Callable[[str], None]) -> None:
    port, public_name = listener.getsockname()[1], address.public_name
    needs_token = not address.is_private or given_token() is not None
    site = Site(classroom, needs_token, public_name and address.origin(public_name, port))
    config = uvicorn.Config(
        Gate(create_app(site), address.host, address.names),
        lifespan="off",
        log_level="error",
        ws_max_size=limits.MESSAGE_BYTES,
        ws_per_message_deflate=False,
        ws_ping_interval=_PING_S,
        ws_ping_timeout=_PING_S,
        timeout_graceful_shutdown=2,
    )
    config.load()
    config.ssl = address.tls
    spare_the_collector()
    # uvicorn raises the signal again once it has shut down; caught here, the records still get closed.
    with until_signalled() as ending:
        say("\n".join(_invitation(site, address.origin(address.own_name, port))))
        asyncio.run(_run(uvicorn.Server(config), listener, classroom, ending.is_set))


async def _run(
    server: uvicorn.Server, listener: socket.socket, classroom: Classroom, ended: Callable[[], bool]
) -> None:
    """If the clock fails, the server ends too: it must not go on showing a machine that stands still."""
    clock = asyncio.create_task(classroom.keep_time())
    serving = asyncio.create_task(server.serve([listener]))
    while not (ended() or clock.done() or serving.done()):
        await asyncio.wait((clock, serving), timeout=0.2, return_when=asyncio.FIRST_COMPLETED)
    server.should_exit = True
    await serving
    clock.cancel()
    with suppress(asyncio.CancelledError):
        await clock
