"""Replays are worked out one at a time in a process of their own, so that no machine waits for them."""

import asyncio
import json
import sys
from asyncio.subprocess import PIPE
from typing import Final

from hmi_sim.refusal import Refused
from hmi_sim.stations.reading import Json

_KEPT: Final = 8


class Replays:
    def __init__(self) -> None:
        self._kept: dict[int, bytes] = {}
        self._turn = asyncio.Lock()

    async def of(self, attempt: Json) -> bytes:
        """As JSON."""
        if kept := self._kept.get(attempt["id"]):
            return kept
        async with self._turn:
            self._kept[attempt["id"]] = replay = self._kept.get(attempt["id"]) or await _work_out(attempt)
            if len(self._kept) > _KEPT:
                del self._kept[next(iter(self._kept))]
        return replay


async def _work_out(attempt: Json) -> bytes:
    command = sys.executable, "-P", "-m", "hmi_sim.stations.replay"
    process = await asyncio.create_subprocess_exec(*command, stdin=PIPE, stdout=PIPE, stderr=PIPE)
    try:
        replay, trouble = await process.communicate(json.dumps(attempt).encode())
    except asyncio.CancelledError:
        process.kill()
        raise
    if process.returncode:
        reason = trouble.decode(errors="replace").strip().rpartition("\n")[-1]
        raise Refused(f"this attempt cannot be replayed: {reason}", code="no_replay")
    return replay
