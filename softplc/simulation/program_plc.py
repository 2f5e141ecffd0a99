"""A PLC that runs a user's program in virtual time. An input keeps its value while its link is down."""

from mypy_extensions import mypyc_attr

from softplc.altivar.registers import table_of
from softplc.errors import InputError
from softplc.machine.bus import NoReply, Refusal
from softplc.machine.settings import Machine
from softplc.machine.signals import ALL_OFF, Inputs
from softplc.machine.times import LONG_AGO_MS
from softplc.plant import Plant
from softplc.simulation.plc import Plc
from softplc.simulation.seam import DRIVE_ORDER, REMOTE_POINTS, Image, Program, ProgramFault, drive_addresses, points_of


@mypyc_attr(serializable=True)
class ProgramPlc(Plc):
    """`fault` says why the program halted its PLC. `heard_ms` is when each device last answered."""

    def __init__(self, machine: Machine, seed: int, program: Program) -> None:
        super().__init__(machine, seed)
        self.program = program
        self.fault: str | None = None
        self.heard_ms = {"io": LONG_AGO_MS, "drive": LONG_AGO_MS}
        read = {name: address for name, address in drive_addresses(machine).items() if name in program.reads}
        parameters = {register.address for register in table_of(machine).parameters.values()}
        self._parameters = {name: at for name, at in read.items() if at in parameters}
        self._readings = {name: at for name, at in read.items() if name not in self._parameters}
        self._level = next((point for point in machine.io.analog if point.name == "hopper_level"), None)
        self._boot()

    def _boot(self) -> None:
        points = (point for point in points_of(self._machine).values() if point.name in self.program.reads)
        self._inputs: dict[str, int] = {point.name: False if point.is_bit else 0 for point in points}
        self._inputs_seen = False
        self._answer: dict[str, int] = {}
        self._outputs = ALL_OFF
        self._terminals: Image = {}
        self._order = [0, 0]
        self._sent = self._order
        self._io_read: Inputs | None = None
        self._drive_revision = -1
        self._pulses: list[str] = []
        self._next_drive_poll_ms = self._due_ms = self._scanned_ms = LONG_AGO_MS

    def _restart(self) -> None:
        self.program.restart()
        self.fault = None
        self._boot()

    def request(self, button: str) -> str | None:
        name = REMOTE_POINTS[button]
        if name not in self._inputs:
            raise InputError(f"the program does not read {name}, so it takes no such press from the network")
        self._pulses.append(name)
        self._take(name, True)
        return None

    def scan(self, now_ms: int, plant: Plant) -> bool:
        if self.fault is not None:
            return False
        polls = self._takes_poll(now_ms)
        if polls:
            self._poll_io(now_ms, plant)
            is_due = now_ms >= self._next_drive_poll_ms or self._order != self._sent
            if is_due and not self._machine.drive.by_terminals:
                self._poll_drive(now_ms, plant)
        try:
            self._run_program(now_ms)
        except ProgramFault as fault:
            self.fault = str(fault)
            return True
        if not self.poll_ms and plant.io.reachable:
            self._write_outputs(plant)
        return False

    def _write_outputs(self, plant: Plant) -> None:
        plant.io.set_outputs(self._outputs)
        plant.io.drive_orders = self._terminals

    def _run_program(self, now_ms: int) -> None:
        """A quick task has several turns in one step of the machine, but those missed in a stall are lost."""
        if now_ms - self._scanned_ms > self._machine.control.scan_ms:
            self._due_ms = max(self._due_ms, now_ms)
        self._scanned_ms = now_ms
        while self._due_ms <= now_ms:
            answer = self.program.scan(self._due_ms, self._inputs)
            self._due_ms += self.program.interval_ms
            self._inputs_seen = True
            if answer != self._answer:
                self._take_answer(answer)
            while self._pulses:
                self._take(self._pulses.pop(), False)

    def _take_answer(self, answer: Image) -> None:
        io_map = self._machine.io
        self._answer = dict(answer)
        outputs = io_map.outputs_from({bit.name: answer.get(bit.name, False) for bit in io_map.coils})
        if outputs != self._outputs:
            self._outputs = outputs
        self._terminals = io_map.drive_orders_in(answer)
        self._order = [answer.get("drive_cmd", 0) & 0xFFFF, answer.get("drive_lfr", 0) & 0xFFFF]

    def _take(self, name: str, value: int) -> None:
        if self._inputs.get(name, value) != value:
            if self._inputs_seen:
                self._inputs, self._inputs_seen = dict(self._inputs), False
            self._inputs[name] = value

    def _poll_io(self, now_ms: int, plant: Plant) -> None:
        io = plant.io
        self._take("io_link_ok", io.reachable)
        if not io.reachable:
            return
        self.heard_ms["io"] = now_ms
        self._write_outputs(plant)
        for name, raw in io.drive_answers.items():
            self._take(name, raw)
        if io.inputs is not self._io_read:
            self._take_inputs(io.inputs)

    def _take_inputs(self, inputs: Inputs) -> None:
        """Most often only the level's noise has changed."""
        before, self._io_read = self._io_read, inputs
        if before and inputs.contacts is before.contacts and inputs.selector_mv == before.selector_mv:
            if self._level:
                self._take(self._level.name, self._level.encode(inputs.level_ua))
            return
        for name, raw in self._machine.io.raw_inputs(inputs).items():
            self._take(name, raw)

    def _poll_drive(self, now_ms: int, plant: Plant) -> None:
        self._sent, self._next_drive_poll_ms = self._order, now_ms + self._machine.drive.poll_ms
        answered = self._order_drive(plant) and not self._spoils_reply(plant)
        self._take("drive_link_ok", answered)
        if not answered:
            return
        self.heard_ms["drive"], drive = now_ms, plant.drive
        for name, address in self._readings.items():
            self._take(name, drive.peek(address, 1)[0])
        if drive.revision != self._drive_revision:
            self._drive_revision = drive.revision
            for name, address in self._parameters.items():
                self._take(name, drive.peek(address, 1)[0])

    def _order_drive(self, plant: Plant) -> bool:
        if plant.drive_deaf:
            return False
        try:
            plant.drive.write(DRIVE_ORDER.start, self._order)
        except (NoReply, Refusal):
            return False
        return True
