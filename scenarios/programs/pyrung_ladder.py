"""A pyrung ladder runs the shredder. It starts, stops and keeps the interlocks, and does nothing else."""

from pyrung import PLC, And, Bool, Or, Program, Word, copy, latch, out, reset, rise, rung

from softplc import Shredder

INTERLOCKS = ("power_key", "estop_released", "stop_released", "hopper_guard_closed", "gear_guard_closed")
SHUT_DOWN, RUN_FORWARD = 0x0006, 0x000F
REFERENCE_DHZ = 150  # 15 Hz turns the cutters at 90 rpm

interlocks = [Bool(name) for name in INTERLOCKS]
start_button, contactor_open, running = Bool("start_button"), Bool("contactor_open"), Bool("running")
contactor, lamp_green, drive_cmd = Bool("contactor"), Bool("lamp_green"), Word("drive_cmd")

with Program(strict=False) as ladder:
    with rung(rise(start_button)):
        latch(running)
    with rung(Or(*(~interlock for interlock in interlocks))):
        reset(running)
    with rung(running):
        out(contactor)
        out(lamp_green)
    with rung():
        copy(SHUT_DOWN, drive_cmd)
    with rung(And(running, ~contactor_open)):
        copy(RUN_FORWARD, drive_cmd)


class Ladder:
    def __init__(self):
        self.plc = PLC(ladder, dt=0.01)

    def scan(self, time_ms, inputs):
        self.plc.patch({name: inputs[name] for name in (*INTERLOCKS, "start_button", "contactor_open")})
        tags = self.plc.step().tags
        return {name: tags[name] for name in ("contactor", "lamp_green", "drive_cmd")} | {"drive_lfr": REFERENCE_DHZ}


if __name__ == "__main__":
    shredder = Shredder(plc=Ladder, settings={"monitors.waive": ["tower", "reset"]})
    shredder.load("PP", 5)
    shredder.set(power_key=True)
    shredder.press("start_button")
    shredder.wait_until(cutter_rpm={"min": 88}, within=2)
    shredder.set(estop=True)
    print(f"The ladder dropped the contactor after {shredder.wait_until(contactor=False):g} s.")
