"""Folders, encodings and PLCopen XML."""

from pathlib import Path

import pytest

from softplc import InputError
from softplc.iec import Instance, compile_text, read_program
from softplc.machine import load_machine

XML = Path(__file__).with_name("project.xml").read_text(encoding="utf-8")


def compile_path(path):
    return read_program(path).compiled(load_machine())


def scanned(compiled):
    instance = Instance(compiled)
    instance.scan(0)
    return instance


def test_a_folder_is_one_project_and_errors_name_its_files(tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists" / "Io.ST").write_text("VAR_GLOBAL n : INT := 1; END_VAR", encoding="utf-8")
    (tmp_path / "._main.st").write_bytes(b"\0\5\26\7")
    (tmp_path / "main.st").write_text("PROGRAM p Io.n := n + 1; END_PROGRAM", encoding="utf-8")
    assert scanned(compile_path(tmp_path)).values() == {"n": 2}
    (tmp_path / "more.st").write_text("\nVAR_GLOBAL n : BOOL; END_VAR", encoding="utf-8")
    with pytest.raises(InputError, match=r"more.st:2:12: 'n' is declared already, at .*Io.ST:1:12"):
        compile_path(tmp_path)


def test_a_folder_is_not_half_read(tmp_path):
    with pytest.raises(InputError, match=r"no \.st file"):
        compile_path(tmp_path)
    (tmp_path / "main.st").write_text("PROGRAM p END_PROGRAM", encoding="utf-8")
    (tmp_path / "safety.ld").write_text("", encoding="utf-8")
    with pytest.raises(InputError, match=r"safety\.ld: ladder is not supported"):
        compile_path(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_may_come_from_windows(tmp_path, encoding):
    text = "PROGRAM p (* señal *)\r\nVAR s : STRING := 'año'; END_VAR\r\nEND_PROGRAM"
    (tmp_path / "p.st").write_bytes(text.encode(encoding))
    (tmp_path / "p.xml").write_bytes(XML.replace("'ab'", "'año'").replace("utf-8", encoding).encode(encoding))
    assert scanned(compile_path(tmp_path / "p.st")).read("s") == "año"
    assert scanned(compile_path(tmp_path / "p.xml")).read("entry.label") == "año"


def test_plcopen_xml_runs():
    instance = scanned(compile_text(XML))
    assert list(instance.values().values()) == [14, "Busy", False, "ab", 7, 7, -1]
    assert (instance.compiled.interval_ms, instance.compiled.find("on").location) == (20, "%QX100.4")
    assert [place.line for place in instance.compiled.lines()] == [26, 40, 41, 42]
    assert instance.compiled.find("total").retained


@pytest.mark.parametrize(
    ("attribute", "settings", "interval_ms"),
    [
        ("PT0.005S", "", 5),
        ("00:00:00.050", "", 50),
        ("PT0S", '<TaskSettings KindOfTask="Cyclic" Interval="4000" IntervalUnit="us"/>', 4),
        ("PT0S", '<TaskSettings KindOfTask="Cyclic" Interval="t#30ms" IntervalUnit="ms"/>', 30),
        ("PT1S", '<TaskSettings KindOfTask="Freewheeling"/>', None),
    ],
)
def test_a_task_as_codesys_writes_it(attribute, settings, interval_ms):
    text = XML.replace("T#20ms", attribute).replace('"First" typeName="Main"/>', f'"Main" typeName=""/>{settings}')
    assert compile_text(text).interval_ms == interval_ms


def test_beremiz_may_leave_out_a_strings_quotes():
    initial = '<initialValue><simpleValue value="12"/></initialValue>'
    text = XML.replace("<localVars>", f'<localVars><variable name="s"><type><string/></type>{initial}</variable>')
    assert scanned(compile_text(text, "matiec")).read("s") == "12"


def test_a_mixed_list_of_codesys_keeps_its_qualifiers():
    total = '<variable name="total"><type><INT/></type></variable>'
    mixed = f'<addData><MixedAttrsVarList><globalVars retain="true">{total}</globalVars></MixedAttrsVarList></addData>'
    assert compile_text(XML.replace('<globalVars retain="true">', f"<globalVars>{mixed}")).find("total").retained


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("mode := Busy", "mode := Bussy", "42:11: unknown name 'Bussy'; did you mean 'Busy'"),
        ("2 * n", "2 * m", "26:50: unknown name 'm'"),
        ('name="Mode"/>', 'name="Mod2"/>', "31:41: unknown type 'Mod2'"),
        ("ST>", "LD>", r"26:15: ladder \(LD\) is not supported: 'Twice'"),
        ("ST>", "SFC>", r"26:15: a sequential function chart \(SFC\) is not supported"),
        ("</pou>", '<addData><Method name="m"/></addData></pou>', "a method is not supported"),
        ("<BOOL/>", "<pointer/>", "a pointer is not supported: 'Main'"),
        ('name="on"', 'name="a, b"', "'a, b' cannot be a name"),
        (' pouType="function"', "", "<pou> needs the attribute 'pouType'"),
        ("</pous>", "", "not well-formed XML: mismatched tag"),
        ("<project", '<!DOCTYPE p [<!ENTITY e "x">]><project', "2:.*any XML entity, is refused"),
        ("2 * n;]]>", "2 * n;]]>&e;", "undefined entity"),
        ("<types>", "<a>" * 99, "the limits for XML"),
        ("project", "TcPlcObject", "this is not PLCopen XML"),
    ],
)
def test_bad_xml_is_refused_at_its_place(old, new, error):
    with pytest.raises(InputError, match=error):
        compile_text(XML.replace(old, new))
