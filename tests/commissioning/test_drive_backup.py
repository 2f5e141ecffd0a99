"""`softplc check --drive` with `--backup`, `--restore` and `--report`."""

import json
from pathlib import Path

import pytest

from softplc.altivar.registers import BY_CODE
from softplc.commissioning.drive import apply_parameters, check_drive
from softplc.commissioning.drive_backup import read_backup, write_backup
from softplc.errors import InputError
from softplc.links.client import connect
from softplc.links.urls import parse_link
from softplc.machine import load_machine
from support import wires
from support.cli import softplc
from support.drive_port import MACHINE, Port

USED = {"tCC": 1, "rrS": 131, "JOG": 132, "PS2": 0, "PS4": 0, "nSt": 133, "Inr": 0, "ACC": 250, "bFr": 1, "LSP": 550}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def backup_of(port, machine=MACHINE):
    check = check_drive(port, machine)
    write_backup(Path("old.yaml"), check.table, check.reference, check.found)
    return Path("old.yaml")


def test_apply_keeps_a_backup_that_restore_puts_back():
    with wires.softplc("drive", "--drive", wires.ANY_PORT) as program:
        check = ("check", "--drive", url := program.url_of("drive"))
        with connect(parse_link(url, "--drive"), timeout_s=10) as port:
            port.write(BY_CODE["JPF"].address, [123])
        assert softplc(*check, "--backup", "old.yaml").status == 1
        text = Path("old.yaml").read_text(encoding="utf-8")
        assert "  JPF: 123     # 12.3 Hz      Skip frequency\n" in text
        status, _, err = softplc(*check, "--backup", "old.yaml", "--apply", "--yes")
        assert (status, "never overwritten" in err) == (2, True)

        status, out, _ = softplc(*check, "--apply", "--yes", "--json", "--report", "drive.html")
        kept = json.loads(out)["backup"]
        assert (status, read_backup(Path(kept)).words) == (0, read_backup(Path("old.yaml")).words)
        page = Path("drive.html").read_text(encoding="utf-8")
        assert all(part in page for part in ("passed", "12.3 Hz", "Side effects", kept))

        status, out, _ = softplc(*check, "--restore", "old.yaml", "--yes", "--report", "back.html")
        assert "<b>restored</b>" in Path("back.html").read_text(encoding="utf-8")
        assert (status, "the motor may start at once" in out, "as in old.yaml" in out) == (0, True, True)
        assert softplc(*check, "--backup", "new.yaml").status == 1
        assert read_backup(Path("new.yaml")).words == read_backup(Path("old.yaml")).words


@pytest.mark.parametrize("model", ["ATV312", "ATV320"])
def test_a_used_drive_gets_every_parameter_back_and_keeps_them(model):
    machine = load_machine(None, {"drive.model": model})
    port = Port(machine, **USED, HSP=600, tFr=720)
    backup = read_backup(backup_of(port, machine))
    assert apply_parameters(port, machine).passed
    assert apply_parameters(port, machine, backup=backup).passed
    assert port.drive.saved.items() >= backup.words.items()


def test_a_restore_leaves_the_link_alone_and_begins_no_tuning():
    backup = read_backup(backup_of(Port(Add=7, tbr=24, tUn=112, ACC=44)))
    port = Port(commissioned=True, Add=3)
    assert apply_parameters(port, MACHINE, backup=backup).passed
    assert [port.drive.saved[code] for code in ("Add", "tbr", "tUn", "ACC")] == [3, 32, 0, 44]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ATV312HU55N4", "ATV312HU75N4", "taken from an ATV312HU75N4"),
        ("CLI: 215", "CLI: 216", "CLI takes 3.6 to 21.5 A"),
        ("Inr: 1", "Inr: 9", "Inr takes"),
        ("HSP: 500", "HSP: 900", "HSP must lie between"),
    ],
)
def test_a_backup_that_does_not_fit_is_an_error_before_any_write(old, new, message):
    path = backup_of(port := Port(writes_left=0))
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    (finding,) = check_drive(port, MACHINE, backup=read_backup(path)).findings
    assert (finding.level, message in finding.message) == ("error", True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2", "needs a newer softplc"),
        ("CLI: 215", "CLX: 215", "CLX"),
        ("CLI: 215", "CLI: 21.5", "whole number"),
        ("CLI: 215", "CMD: 15", "CMD"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(old, new, message):
    path = backup_of(Port())
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=rf"old\.yaml:\d+.*{message}"):
        read_backup(path)
