import pytest

from softplc.altivar import describe
from softplc.altivar.keypad import KEYPAD
from softplc.altivar.registers import BY_CODE, DEFAULT_TABLE
from softplc.errors import InputError
from softplc.machine.bus import NoReply, Refusal
from support.bench_drive import BenchDrive


def refusal(action, *arguments, **words):
    with pytest.raises(Refusal) as caught:
        action(*arguments, **words)
    return caught.value.code


def test_the_manuals_read_of_four_words_gives_the_factory_values():
    assert BenchDrive().drive.read(3102, 4) == [0x0028, 0x0258, 0x01F4, 0x0000]


def test_it_identifies_itself_as_a_5_5_kw_atv312():
    bench = BenchDrive()
    assert [bench[code] for code in ("NCV", "VCAL", "INV", "TSP", "ULn")] == [10, 3, 143, 128, 4000]


@pytest.mark.parametrize("block", [(3201, 7), (3209, 3), (8501, 4), (8601, 16), (9001, 8), (9601, 4), (7201, 4)])
def test_blocks_without_a_hole_can_be_read_whole(block):
    assert len(BenchDrive().drive.read(*block)) == block[1]


def test_every_register_can_be_read_and_every_parameter_starts_in_range():
    bench = BenchDrive()
    values = {register.code: bench[register.code] for register in BY_CODE.values()}
    assert [code for code, register in DEFAULT_TABLE.parameters.items() if values[code] not in register.allowed] == []


@pytest.mark.parametrize(
    ("address", "count", "code"), [(3201, 8, 2), (3250, 3, 2), (0, 1, 2), (65535, 2, 2), (8601, 30, 3), (8601, 0, 3)]
)
def test_a_read_across_a_hole_or_of_too_many_words_is_refused(address, count, code):
    assert refusal(BenchDrive().drive.read, address, count) == code


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ({"ETA": 0}, 2),
        ({"CLI": 216}, 3),
        ({"CLI": 35}, 3),
        ({"ttO": 101}, 3),
        ({"SLL": 2}, 3),
        ({"HSP": 601}, 3),
        ({"LSP": 501}, 3),
        ({"tFr": 499}, 3),
        ({"FrS": 280}, 3),
        ({"Fr1": 164}, 3),
        ({"CHCF": 2}, 3),
        ({"FSt": 174}, 3),
        ({"SPAL": 0}, 3),
        ({"SPDL": 0}, 3),
        ({"tA2": 91}, 3),
        ({"tA4": 91}, 3),
        ({"r1": 9}, 3),
    ],
    ids=str,
)
def test_a_write_that_the_drive_cannot_take_is_refused(words, code):
    assert refusal(BenchDrive().write, **words) == code


@pytest.mark.parametrize("words", [{"r1": 12}, {"r1": 134}, {"r2": 9}, {"r2": 129}, {"Cd1": 10}, {"Cd2": 1}], ids=str)
def test_a_write_that_the_manual_allows_is_taken(words):
    bench = BenchDrive()
    bench.write(**words)
    assert {code: bench[code] for code in words} == words


def test_it_has_the_manuals_234_registers_and_four_high_words():
    assert len(DEFAULT_TABLE.by_address) == 238
    assert [BenchDrive().drive.read(at, 1) for at in (11301, 11302, 11701, 9011, 3107, 9101, 8414, 3601)] == [
        [0], [0], [0], [0], [1], [0], [0], [0]
    ]  # fmt: skip


def test_a_factory_reset_keeps_the_link_and_the_mains_frequency():
    bench = BenchDrive()
    bench.write(Add=7, tbr=28, ttO=5, bFr=1, ACC=11, HSP=300)
    bench.write(CMI=1)
    assert [bench[code] for code in ("Add", "tbr", "ttO", "bFr", "ACC", "HSP")] == [7, 28, 5, 1, 30, 600]


def test_another_kind_of_terminal_control_resets_every_input():
    bench = BenchDrive()
    bench.write(nSt=133, r2=129, tCC=1)
    assert [bench[code] for code in ("nSt", "r2", "rrS", "JOG", "PS2")] == [0, 129, 131, 132, 0]
    bench.write(nSt=133, LAC=2)
    assert [bench[code] for code in ("tCC", "nSt", "rrS", "JOG", "PS2")] == [0, 0, 130, 0, 131]


def test_a_write_of_28_words_is_too_long():
    assert refusal(BenchDrive().drive.write, 8601, [0] * 28) == 3


def test_a_refused_block_changes_nothing():
    bench = BenchDrive()
    assert refusal(bench.drive.write, 9001, [20, 0]) == 3
    assert bench["ACC"] == 30


def test_limits_written_together_are_judged_together():
    bench = BenchDrive()
    bench.drive.write(3103, [900, 800, 700])
    assert bench.drive.read(3103, 3) == [900, 800, 700]


def test_configuration_is_barred_while_it_runs_but_adjustment_is_not():
    bench = BenchDrive()
    bench.run()
    assert refusal(bench.write, ttO=5) == 3
    assert refusal(bench.write, CMI=1) == 3
    bench.write(ACC=15)
    assert (bench["ACC"], bench.state) == (15, "operation_enabled")


def test_level_3_resets_the_channels_and_only_a_factory_reset_leaves_it():
    bench = BenchDrive()
    bench.write(Fr1=2, tCC=1, LAC=2)
    assert (bench["Fr1"], bench["tCC"]) == (1, 0)
    assert refusal(bench.write, LAC=0) == 3
    bench.write(CMI=1)
    assert (bench["LAC"], bench["CMI"]) == (0, 0)


def test_60_hz_mains_moves_the_frequencies():
    bench = BenchDrive()
    bench.write(bFr=1)
    assert [bench[code] for code in ("HSP", "FrS", "tFr")] == [600, 600, 720]


def test_limits_and_ramps_can_be_given_in_rpm():
    bench = BenchDrive()
    bench.write(SMAL=1200, SPAL=750, dEC=60)
    assert (bench["HSP"], bench["ACC"]) == (400, 60)
    assert bench["SPDL"] / bench["SPDT"] == 1500 / 6


def test_changes_are_lost_with_the_mains_until_saved():
    bench = BenchDrive()
    bench.write(ACC=11, CMI=2)
    assert bench["ETI"] & 1
    assert refusal(bench.write, dEC=12) == 4
    bench.wait(0.1)
    bench.write(dEC=12)
    bench.power_cycle()
    assert (bench["ACC"], bench["dEC"], bench["CMI"]) == (11, 30, 0)


def test_without_mains_it_is_silent():
    bench = BenchDrive()
    bench.drive.set_mains(False)
    with pytest.raises(NoReply):
        bench["ETA"]


def test_the_fault_relay_is_energised_while_healthy():
    bench = BenchDrive()
    assert bench["IOLR"] == 0x0100
    bench.write(CMI=1 << 3, IOLR=0x0300)
    assert bench["IOLR"] == 0x0200


@pytest.mark.parametrize(
    ("code", "word", "text"),
    [
        ("CMD", 0x000F, "CMD <- 0x000F enable operation"),
        ("CMD", 0x180F, "CMD <- 0x180F enable operation, reverse, stop"),
        ("ETA", 0x8627, "ETA <- 0x8627 operation enabled, at reference, reverse"),
        ("LFr", 0xFF06, "LFr <- -25 Hz"),
        ("LFt", 5, "LFt <- 5 SLF"),
    ],
)
def test_words_are_put_into_words(code, word, text):
    assert describe(BY_CODE[code].address, word) == text


@pytest.mark.parametrize(
    ("code", "typed", "word"),
    [("LAC", "L3", 2), ("LAC", 2, 2), ("Fr1", "mdb", 164), ("tCC", "3C", 1), ("tbr", 19.2, 32), ("bFr", 60, 1),
     ("Inr", 0.1, 1), ("Inr", 1, 1), ("CHCF", "IO", 3), ("CLI", "40 A", 400)],
)  # fmt: skip
def test_a_value_is_typed_as_the_keypad_shows_it_or_by_its_number(code, typed, word):
    assert KEYPAD[code].word_for(typed) == word


def test_what_a_saved_run_holds_of_the_keypad_reads_back_the_same():
    for register in KEYPAD.values():
        for word in register.names or (register.allowed[0], register.default, register.allowed[-1]):
            assert register.word_for(register.show(word)) == word


def test_a_wrong_name_and_the_other_models_parameter_are_refused():
    with pytest.raises(InputError, match="L4"):
        KEYPAD["LAC"].word_for("L4")
    with pytest.raises(Refusal, match="an ATV312 has no parameter rIn"):
        BenchDrive().key_in(rIn="YES")
