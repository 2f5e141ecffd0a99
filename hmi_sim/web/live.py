"""A browser's WebSocket to one station. A slow one skips frames; nothing queues up for it."""

import asyncio
import json
import math
import time
from contextlib import suppress
from typing import Final

from fastapi import APIRouter, WebSocket, WebSocketDisconnect

from hmi_sim.refusal import Refused, reason_for
from hmi_sim.stations import limits
from hmi_sim.stations.limits import Allowance
from hmi_sim.stations.reading import Json
from hmi_sim.stations.roster import Caller
from hmi_sim.stations.station import Station
from hmi_sim.web.operating import carry_out
from hmi_sim.web.requests import Site, TheSite, parse_json
from softplc.errors import InputError
from softplc.simulation.commands import BUTTON

router: Final = APIRouter()

NOT_ADMITTED: Final = 4403
TRY_LATER: Final = 1013
_PROTOCOL: Final = "softplc"
_TOKEN_PREFIX: Final = "token."
_LATEST_PRESS_MS: Final = 2000


def _clock_ms() -> int:
    return round(time.monotonic() * 1000)


class Viewer:
    def __init__(self, socket: WebSocket, site: Site, station: Station, caller: Caller) -> None:
        self._site = site
        self._socket = socket
        self._station = station
        self._caller = caller
        self._news = asyncio.Event()
        self._sent: Json = {}
        self._wants_wires = False
        self._trend_edition: int | None = None
        self._trend_until_s = -math.inf

    async def attend(self) -> None:
        station = self._station
        station.viewers.add(self._news.set)
        self._news.set()
        telling = asyncio.create_task(self._tell())
        try:
            await self._listen()
        finally:
            telling.cancel()
            station.viewers.remove(self._news.set)
            station.leases.abandon(self)

    async def _tell(self) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # the listener hears of that too
            while await self._news.wait() and not self._station.closed:
                self._news.clear()
                await self._send(self._changes())
            await self._socket.close(NOT_ADMITTED)

    async def _listen(self) -> None:
        allowance = Allowance()
        while (event := await self._socket.receive())["type"] == "websocket.receive":
            allowance.spend()  # a flood ends the connection, and with it whatever was held
            try:
                self._obey(parse_json(event.get("text") or ""))
            except InputError as error:
                await self._send({"refused": reason_for(error)})

    async def _send(self, message: Json) -> None:
        await self._socket.send_text(json.dumps(message, separators=(",", ":")))

    def _obey(self, message: Json) -> None:
        station = self._station
        self._site.classroom.attend(station)
        match message:
            case {"hold": button, "seen": int(seen_ms)}:
                # A press that sat in a stalled link must not start the machine when nobody expects it.
                if _clock_ms() - seen_ms > _LATEST_PRESS_MS and button != "stop_button":
                    raise Refused("that press came too late", code="late")
                station.hold(BUTTON.read(button), self, self._caller.operates(station.id))
            case {"renew": button}:
                station.renew(BUTTON.read(button), self)
            case {"release": button}:
                station.leases.release(BUTTON.read(button), self)
            case {"wires": bool(wanted)}:
                self._wants_wires = wanted
            case _:
                carry_out(station, self._caller, message)

    def _changes(self) -> Json:
        frame = self._station.frame() | ({"wires": self._wires()} if self._wants_wires else {})
        changes = {key: value for key, value in frame.items() if key not in self._sent or self._sent[key] != value}
        self._sent = frame
        return {"clock": _clock_ms(), **changes, **self._trend_news()}

    def _wires(self) -> Json | None:
        """An operator has no such view, and it would give an assessment's fault away."""
        return None if self._site.is_assessed(self._caller) else self._station.wires()

    def _trend_news(self) -> Json:
        trend = self._station.trend
        afresh = trend.edition != self._trend_edition
        rows = trend.after(-math.inf if afresh else self._trend_until_s)
        if not rows:
            return {}
        self._trend_edition, self._trend_until_s = trend.edition, rows[-1][0]
        return {"trend": {"afresh": afresh, "rows": rows}}


@router.websocket("/stations/{station_id}/live")
async def live(socket: WebSocket, site: TheSite, station_id: str) -> None:
    """A browser can set no header here, so the token comes as a subprotocol, which no log records."""
    offered = socket.scope["subprotocols"]
    token = next((each.removeprefix(_TOKEN_PREFIX) for each in offered if each.startswith(_TOKEN_PREFIX)), None)
    with suppress(WebSocketDisconnect, RuntimeError):
        await socket.accept(_PROTOCOL if _PROTOCOL in offered else None)
        try:
            caller = await site.admit(token)
            station = site.station_for(caller, station_id)
            if len(station.viewers) >= limits.VIEWERS_PER_STATION:
                raise Refused(f"a station takes {limits.VIEWERS_PER_STATION} viewers", 429)
            await Viewer(socket, site, station, caller).attend()
        except Refused as refusal:
            await socket.close(TRY_LATER if refusal.status == 429 else NOT_ADMITTED, refusal.message)
