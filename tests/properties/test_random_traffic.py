import math
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from softplc.altivar.registers import BY_CODE, DEFAULT_TABLE
from softplc.machine.bus import Refusal
from support.bench_drive import BenchDrive

LEGAL_STATES = {0x40, 0x60, 0x21, 0x23, 0x27, 0x07, 0x0F, 0x2F, 0x08, 0x28}
words = st.integers(0, 0xFFFF)
addresses = st.sampled_from(list(DEFAULT_TABLE.by_address)) | words


def plausible(register):
    allowed = register.allowed
    return st.tuples(
        st.just(register.address), st.tuples(st.sampled_from([allowed[0], allowed[-1]]) | st.sampled_from(allowed))
    )


writes = st.one_of(
    st.tuples(addresses, st.lists(words, max_size=4)),
    st.sampled_from([register for register in BY_CODE.values() if register.access != "RO"]).flatmap(plausible),
    st.tuples(
        st.just(8501), st.tuples(st.sampled_from([0, 2, 6, 6, 7, 15, 15, 0x80, 0x80F, 0x100F, 0x200F, 0x400F]), words)
    ),
)
traffic = st.lists(st.tuples(writes, st.sampled_from([0, 0, 0.01, 0.2, 0.6]), st.booleans()), min_size=20, max_size=80)


@given(st.booleans(), traffic)
def test_any_register_traffic_leaves_the_drive_in_a_legal_state(commissioned, traffic):
    bench = BenchDrive(commissioned)
    for (address, values), seconds, polling in traffic:
        with suppress(Refusal):
            bench.drive.write(address, list(values))
        bench.wait(seconds, polling)
        status, output = bench["ETA"], bench.drive.output
        assert status & 0x6F in LEGAL_STATES
        assert not status & 0x10
        assert not output.turning or bench.state in ("operation_enabled", "quick_stop_active", "fault_reaction")
        assert bool(status & 0x08) == bool(bench["ERRD"])
        assert math.isfinite(bench.rig.drivetrain.speed_rad_s)
        assert bench["LCr"] <= 215
        if not bench["CMI"] & 0x8000 and bench.state != "fault":
            assert bench["LSP"] <= bench["HSP"] <= bench["tFr"]
    values = {code: bench[code] for code in BY_CODE}
    assert all(0 <= word <= 0xFFFF for word in values.values())
    assert [code for code, register in DEFAULT_TABLE.parameters.items() if values[code] not in register.allowed] == []
