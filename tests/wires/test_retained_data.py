import json
import os
import threading

import pytest

from softplc.control import Cause, Retained
from softplc.errors import InputError
from softplc.files.atomic import draft_of
from softplc.runtime.retained import RetainedStore
from support.wires import eventually

JAMMED = Retained(Cause.JAM, False, 123_456, 7, 3)


def boot(folder):
    """What a PLC would start from."""
    store = RetainedStore(folder)
    store.close(store.retained, clean=True)
    return store.retained


def saved(folder):
    return json.loads((folder / "retained.json").read_bytes())


def test_the_first_boot_is_not_latched(tmp_path):
    assert boot(tmp_path / "new" / "folder") == Retained()


@pytest.mark.parametrize(
    ("latch", "clean", "latch_after"),
    [
        (Cause.NONE, True, Cause.NONE),
        (Cause.JAM, True, Cause.JAM),
        (Cause.NONE, False, Cause.WATCHDOG),
        (Cause.JAM, False, Cause.JAM),
    ],
)
def test_the_latch_and_counters_outlive_a_restart(tmp_path, latch, clean, latch_after):
    RetainedStore(tmp_path).close(JAMMED._replace(latch=latch), clean=clean)
    assert boot(tmp_path) == JAMMED._replace(latch=latch_after)


def test_a_file_cut_at_any_byte_is_kept_aside_and_latches(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)
    RetainedStore(tmp_path).close(Retained(), clean=True)
    file = tmp_path / "retained.json"
    whole = file.read_bytes()
    for cut in range(len(whole)):
        file.write_bytes(whole[:cut])
        assert boot(tmp_path).latch is Cause.RETAINED_DATA
        assert (tmp_path / f"retained.json.unreadable-{cut + 1}").read_bytes() == whole[:cut]


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda text: text.replace('"jam"', '"none"'), "cut, changed or not ours"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "from a newer softplc"),
        (lambda _: '{"name": "another program"}', "not ours"),
        (lambda _: "[1, 2]", "not ours"),
        (lambda _: "[" * 4000, "not ours"),
        (lambda _: "\0" * 100, "not ours"),
    ],
)
def test_a_foreign_file_is_reported_and_latches_until_a_reset_at_the_panel(tmp_path, caplog, spoil, reason):
    RetainedStore(tmp_path).close(JAMMED, clean=True)
    file = tmp_path / "retained.json"
    file.write_text(spoil(file.read_text(encoding="utf-8")), encoding="utf-8")
    assert boot(tmp_path) == boot(tmp_path) == Retained(Cause.RETAINED_DATA, panel_reset=True)
    assert f"{reason}. It is kept as retained.json.unreadable-1" in caplog.text


def test_a_slow_disk_holds_up_no_scan_and_never_shows_half_a_file(tmp_path, monkeypatch):
    store, writing, disk_done = RetainedStore(tmp_path), threading.Event(), threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _: writing.set() or disk_done.wait(20))
    store.offer(JAMMED)
    assert writing.wait(20)
    store.offer(JAMMED._replace(starts=8))
    assert saved(tmp_path)["starts"] == 0
    disk_done.set()
    eventually(lambda: saved(tmp_path)["starts"] == 8)
    store.close(JAMMED, clean=True)


def test_a_failed_save_is_reported_and_tried_again(tmp_path, caplog):
    store = RetainedStore(tmp_path)
    draft_of(tmp_path / "retained.json").mkdir()
    store.offer(JAMMED)
    eventually(lambda: "cannot save" in caplog.text)
    draft_of(tmp_path / "retained.json").rmdir()
    eventually(lambda: saved(tmp_path)["latch"] == "jam")
    store.close(JAMMED, clean=True)


def test_the_last_save_waits_for_a_program_that_holds_the_file(tmp_path, monkeypatch):
    def held_at_first(*paths):
        monkeypatch.undo()
        raise PermissionError(13, "The file is in use by another process", *paths[:1])

    store = RetainedStore(tmp_path)
    monkeypatch.setattr(os, "replace", held_at_first)
    store.close(JAMMED, clean=True)
    assert boot(tmp_path) == JAMMED


def test_a_folder_that_cannot_be_used_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=r"--data: cannot keep data in .*file"):
        RetainedStore(tmp_path / "file")
