"""What snap7's own server cannot show."""

import pytest

from support.attach_peers import port
from support.wires import free_port

snap7 = pytest.importorskip("snap7", reason="the extra 's7' is not installed")


class Cpu(snap7.Server):
    """snap7's server, made to take single bits and tell its mode, and to note what it was asked to write."""

    mode, asked = 0x08, ()

    def _parse_address_specification(self, specification):
        self.size, self.bit = specification[3], specification[11] & 7
        return super()._parse_address_specification(specification)

    def _write_to_memory_area(self, area, number, start, data):
        self.asked += ((area.name, start, self.bit if self.size == 1 else None, bytes(data)),)
        return True

    def _get_szl_data(self, number, index):
        return bytes([0, 20, 0, 1, 0x51, 0x44, 0xFF, self.mode, *[0] * 16]) if number == 0x0424 else None


def test_s7_writes_single_bits_and_hears_of_a_stop():
    cpu, number = Cpu(log=False), free_port()
    cpu.register_area(snap7.SrvArea.PA, 0, bytearray([0b10]))
    cpu.start_to("127.0.0.1", number)
    s7 = port(f"s7://127.0.0.1:{number}", power_key="%E2.5", selector="mw 10", siren="Q0.1")
    try:
        assert s7.open().places == {"power_key": "I2.5", "selector": "MW10", "siren": "Q0.1"}
        s7.write({"power_key": 1, "selector": 1000})
        assert cpu.asked == (("PE", 2, 5, b"\x01"), ("MK", 10, None, b"\x03\xe8"))
        assert (s7.read(["siren"]), s7.is_stopped()) == ({"siren": 1}, False)
        cpu.mode = 0x84
        assert s7.is_stopped()
    finally:
        s7.close()
        cpu.stop()
