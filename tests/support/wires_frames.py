"""Raw Modbus, written without pymodbus so that it can judge it."""

import socket
import struct
import threading
from contextlib import contextmanager, suppress

from support.wires import PATIENCE_S, port_of


def pdu(function, *words):
    return struct.pack(f">B{len(words)}H", function, *words)


def write_words(address, *words):
    return pdu(16, address, len(words)) + struct.pack(f">B{len(words)}H", 2 * len(words), *words)


def words_reply(*words):
    return struct.pack(f">BB{len(words)}H", 3, 2 * len(words), *words)


def tcp_frame(body, unit=1, transaction=1):
    return struct.pack(">HHHB", transaction, 0, len(body) + 1, unit) + body


def rtu_frame(body, unit=1):
    frame, crc = bytes([unit]) + body, 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame + struct.pack("<H", crc)


class Wire:
    """One end of a connection."""

    def __init__(self, connection):
        self.socket = connection
        connection.settimeout(PATIENCE_S)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.send = connection.sendall

    @classmethod
    def to(cls, url):
        return cls(socket.create_connection(("127.0.0.1", port_of(url))))

    def receive(self, size):
        data = b""
        while len(data) < size:
            if not (more := self.socket.recv(size - len(data))):
                raise ConnectionResetError
            data += more
        return data

    def expect(self, data):
        assert self.receive(len(data)).hex(" ") == data.hex(" ")

    def receive_tcp(self):
        """The transaction, unit and PDU."""
        transaction, _, length, unit = struct.unpack(">HHHB", self.receive(7))
        return transaction, unit, self.receive(length - 1)

    def ask(self, body, unit=1):
        self.send(tcp_frame(body, unit, transaction=7))
        transaction, answering_unit, reply = self.receive_tcp()
        assert (transaction, answering_unit) == (7, unit)
        return reply

    def reset(self):
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        self.socket.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()


@contextmanager
def scripted_device(*scripts):
    """Yields its port. Each connection goes, as a Wire, to the next script; the last one repeats."""

    def converse(script, wire):
        with wire, suppress(OSError):
            script(wire)

    def accept():
        waiting = list(scripts)
        with suppress(OSError):
            while True:
                wire = Wire(listener.accept()[0])
                script = waiting.pop(0) if len(waiting) > 1 else waiting[0]
                threading.Thread(target=converse, args=(script, wire), daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        yield listener.getsockname()[1]
        listener.shutdown(socket.SHUT_RDWR)


class Relay:
    """Stands between a master and a Modbus TCP device.

    By its `mode` it "passes" requests on, "swallows" them, "drops replies", "resets" at once, or "hangs up"
    after one reply.
    """

    def __init__(self, device_url, mode="passes"):
        self.mode = mode
        self.connections = 0
        self._deaf_up_to = 0
        self._device_url = device_url
        self._listening = scripted_device(self._relay)

    def go_deaf(self):
        """The connections made so far stay open, and never answer again."""
        self._deaf_up_to = self.connections

    def _relay(self, master):
        number = self.connections = self.connections + 1
        if self.mode == "resets":
            return master.reset()
        with Wire.to(self._device_url) as device:
            while True:
                transaction, unit, request = master.receive_tcp()
                if self.mode != "swallows" and number > self._deaf_up_to:
                    device.send(tcp_frame(request, unit, transaction))
                    transaction, unit, reply = device.receive_tcp()
                    master.send(b"" if self.mode == "drops replies" else tcp_frame(reply, unit, transaction))
                if self.mode == "hangs up":
                    return None

    def __enter__(self):
        self.url = f"tcp://127.0.0.1:{self._listening.__enter__()}"
        return self

    def __exit__(self, *exception):
        self._listening.__exit__(*exception)
