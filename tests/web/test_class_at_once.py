import asyncio
import json

from pytest import approx
from websockets.asyncio.client import connect

from support.wires import PATIENCE_S


async def shred(trainee, position):
    """Start one's own machine over its socket, and give the tags once it is up to speed."""
    address = f"{trainee.origin.replace('http', 'ws')}/api/stations/{trainee.station}/live"
    async with connect(address, subprotocols=["softplc", f"token.{trainee.token}"], proxy=None) as socket:
        await socket.send(json.dumps({"set": {"power_key": True, "selector": position}}))
        await socket.send(json.dumps({"load": {"material": "LDPE", "mass": 4 + position}}))
        await socket.send(json.dumps({"press": "start_button"}))
        async for message in socket:
            tags = json.loads(message).get("tags", {})
            if tags.get("cutter_rpm") == approx(90 + (position - 1) * 210 / 9, abs=1):
                return tags
    return None


async def test_ten_trainees_at_once_each_work_a_machine_of_their_own(server):
    trainees = {position: server.enrol(f"Trainee {position}") for position in range(1, 11)}
    async with asyncio.timeout(PATIENCE_S):
        seen = await asyncio.gather(*(shred(trainee, position) for position, trainee in trainees.items()))
    masses_kg = [tags["hopper_kg"] + tags["chamber_kg"] + tags["output_kg"] for tags in seen]
    assert masses_kg == approx([4 + position for position in trainees], abs=0.05)
    assert server.get("tags")["state"] == "off"
