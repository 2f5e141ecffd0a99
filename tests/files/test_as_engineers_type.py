"""Units, times and names of polymers, as they stand on plates and in manuals."""

import warnings

import pytest
from pytest import approx

from softplc.errors import InputError
from softplc.files.doubts import InputWarning
from softplc.machine import load_machine
from softplc.machine.keys import kind_of
from support.cli import softplc_process


@pytest.mark.parametrize(
    ("key", "spellings", "value"),
    [
        ("plant.blade_radius", ["75 mm", "7,5 cm", "0.075", "75MM"], 0.075),
        ("motor.rated_rpm", ["1455 min-1", "1455 min⁻¹", "1455 min^-1", "1455/min", "1455 1/min", "1455 r.p.m."], 1455),
        ("review.ambient_temperature", ["30ºC", "30 °C", "30℃", "30 C", "30 degC", "30º C"], 30),
        ("control.trip_time", ["T#3s", "t#3000ms", "TIME#2s_1000ms", "S5T#3S", "3 sec", "T#0.05m"], 3000),
        ("control.empty_time", ["T#1m30s", "1 min 30 s", "1.5 minutes"], 90_000),
        ("gearbox.rated_torque_nm", ["1550 Nm", "1550 N m", "1550 N*m", "155 daNm", "1,55 kNm"], 1550),
        ("motor.power_kw", ["5500 W", "5,5 kW"], 5.5),
        ("motor.power_kw", ["7.5 hp"], approx(5.593, abs=0.001)),
        ("motor.inertia_kgm2", ["460 kgcm²", "0.046 kg m2"], 0.046),
        ("gearbox.ratio", ["70:1"], 70),
        ("gearbox.efficiency", ["94 %", "0.94"], 0.94),
        ("plant.hopper_volume", ["60 l", "60 litres", "0.06 m³"], 60),
        ("materials.X.density_g_cm3", ["1270 kg/m3", "1.27 g/cm³"], 1.27),
        ("materials.X.strength_mpa", ["50 N/mm²"], 50),
        ("control.max_reversals", ["0x1F", "16#1f", "031"], 31),
    ],
)
def test_each_spelling_gives_the_same_value(key, spellings, value):
    assert [kind_of(key).read(text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("setting", "complaint"),
    [
        ("control.trip_time=2 m", "wrong unit 'm'; use ms, s, min, h"),
        ("control.trip_time=T#", "expected a number"),
        ("control.trip_time=T#3", "expected a number"),
        ("control.trip_time=T#1s1m", "expected a number"),
        ("control.trip_time=T#1h", "out of range"),
        ("control.trip_time=3.5.", "wrong unit"),
        ("plant.blade_radius=75", "out of range"),
        ("review.ambient_temperature=86 °F", "wrong unit"),
        ("motor.rated_voltage_v=230/400 V", "give one figure"),
        ("motor.rated_rpm=1.455 rpm", "if you mean 1455 rpm"),
    ],
)
def test_what_is_no_such_value_is_refused(setting, complaint):
    with pytest.raises(InputError, match=complaint):
        load_machine(overrides=[setting])


def doubts(path, text):
    path.write_text(text, encoding="utf-8")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        machine = load_machine(path)
        assert load_machine(overrides=[f"{key}={value}" for key, value in machine.changes]) == machine
    return [str(each.message).removeprefix(str(path)) for each in caught]


def test_a_point_that_may_part_thousands_warns_once_with_its_line(tmp_path):
    assert doubts(tmp_path / "m.yaml", "gearbox:\n  peak_torque_nm: 1.555 Nm") == [
        ":2: gearbox.peak_torque_nm: '1.555 Nm' is read as 1.555 Nm; if you mean 1555 Nm, write that"
    ]


@pytest.mark.parametrize(
    "text",
    [
        "control.trip_time: 1.500 s",
        "plant.blade_radius: 0.075",
        "gearbox.peak_torque_nm: 1.55 Nm",
        "gearbox.ratio: 5.125",
    ],
)
def test_a_point_with_one_plausible_reading_does_not(tmp_path, text):
    assert doubts(tmp_path / "m.yaml", text) == []


def test_a_command_prints_the_warning_on_one_line(tmp_path):
    (tmp_path / "m.yaml").write_text("review.design_torque: 1.550 Nm", encoding="utf-8")
    (tmp_path / "s.yaml").write_text("steps: [{wait: 1.500 ms}, {expect: {siren: off}}]", encoding="utf-8")
    lines = softplc_process("test", "s.yaml", "--machine", "m.yaml", cwd=tmp_path).err.splitlines()
    assert [line.partition(" is read")[0] for line in lines] == [
        "warning: m.yaml:1: review.design_torque: '1.550 Nm'",
        "warning: s.yaml:1: wait: '1.500 ms'",
    ]


@pytest.mark.parametrize(
    ("name", "polymer"),
    [("polypropylene", "PP"), ("Nylon", "PA66"), ("PA 6.6", "PA66"), ("PE-HD", "HDPE"), ("PEAD", "HDPE"),
     ("high density polyethylene", "HDPE"), ("teflon", "PTFE"), ("rigid PVC", "PVC-U"), ("pla", "PLA")],
)  # fmt: skip
def test_a_polymer_goes_by_its_everyday_names(name, polymer):
    assert load_machine(overrides={"review.material": name}).review.material == polymer


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("PVC", "may be PVC-U or PVC-P"),
        ("polyethylene", "may be LDPE or HDPE"),
        ("polypropilene", r"did you mean .* \(PP\)"),
        *(
            (name, "add it under 'materials'")
            for name in ("PETG", "PMMA", "PA6", "PPS", "polyurethane", "polybutylene")
        ),
    ],
)
def test_a_name_that_is_not_one_polymer_never_suggests_another(name, answer):
    with pytest.raises(InputError, match=answer):
        load_machine(overrides={"review.material": name})


def test_a_scenario_is_not_taken_for_a_machine_file_of_a_later_release(tmp_path):
    path = tmp_path / "jam.yaml"
    path.write_text("format: 2\nsteps: [wait: 1]", encoding="utf-8")
    with pytest.raises(InputError, match=r"jam\.yaml:2: this is a scenario"):
        load_machine(path)
