"""`softplc plant` with the stock asyncio clients that a user's own program would have, all at once."""

import asyncio
import json
from urllib.parse import urlsplit

import aiomqtt
from pymodbus.client import AsyncModbusTcpClient

from support.wires import ANY_PORT, PATIENCE_S, softplc

TOPIC = "softplc/shredder/plant"
CONTACTOR = 4


async def careless_plc(io_port, drive_port, done):
    """It runs at 25 Hz whatever the panel says. It ends on an event: a request can swallow a cancellation."""
    async with (
        AsyncModbusTcpClient("127.0.0.1", port=io_port) as io,
        AsyncModbusTcpClient("127.0.0.1", port=drive_port) as drive,
    ):
        while not done.is_set():
            await io.write_coil(CONTACTOR, True)
            status = (await drive.read_holding_registers(3201)).registers[0]
            await drive.write_registers(8501, [0x0006 if status & 0x40 else 0x000F, 250])
            await asyncio.sleep(0.02)


async def tags_show(operator, wanted):
    async for message in operator.messages:
        if wanted(tags := json.loads(message.payload)):
            return tags
    return None


async def test_the_hard_wired_stop_cuts_the_motor_under_a_plc_that_ignores_it(mosquitto):
    patient = "--set", "drive.link_timeout=10s", "--set", "io.watchdog_time=10s"
    with softplc("plant", "--io", ANY_PORT, "--drive", ANY_PORT, "--mqtt", mosquitto.url, *patient) as plant:
        ports = [urlsplit(plant.url_of(device)).port for device in ("I/O module", "drive")]
        async with (
            asyncio.timeout(PATIENCE_S),
            aiomqtt.Client("127.0.0.1", mosquitto.port) as operator,
            asyncio.TaskGroup() as tasks,
        ):
            done = asyncio.Event()
            tasks.create_task(careless_plc(*ports, done))
            await operator.subscribe(f"{TOPIC}/tags")
            await tags_show(operator, lambda tags: round(tags["cutter_rpm"]) == 150)
            await operator.publish(f"{TOPIC}/command", '{"set": {"estop": true}}')
            tags = await tags_show(operator, lambda tags: tags["cutter_rpm"] == 0)
            done.set()
        assert (tags["drive_command"], tags["contactor"], tags["contactor_closed"]) == ("forward", True, False)
        plant.says("estop broken")
