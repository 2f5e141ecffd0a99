"""The manual's commands and examples, tried in an empty folder as a reader would."""

import os
import re
import shlex
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
import typer.main
import yaml

from docs.manual import PAGES, blocks_of, pages_with, prose_of
from hmi_sim.training import read_exercise
from softplc.cli.app import app
from softplc.machine import load_machine
from softplc.machine.keys import SECTIONS
from softplc.scenario import files, read_scenarios
from support.cli import softplc

COMMANDS = typer.main.get_command(app).commands
REAL_TIME = {"up", "hmi", "plc", "plant", "drive", "commission"}
PLAYED_ELSEWHERE = {"commissioning.md"}  # by tests/wires/test_commissioning_guide.py
MACHINE_KEYS = {*SECTIONS, "motor", "gearbox", "io", "materials"}


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def commands_in(block):
    """The words of each command, and whether its comment says that it fails."""
    if block.language in ("sh", "console"):
        for line in block.text.replace("\\\n", " ").splitlines():
            if block.language == "sh" or line.startswith("$ "):
                words = shlex.split(line.removeprefix("$ ").removesuffix("&"), comments=True)
                yield words[: words.index(">")] if ">" in words else words, "# fails" in line


def options_of(words):
    """As the program would read them, with nothing run. A wrong option or value raises."""
    return COMMANDS[words[1]].make_context(words[1], words[2:]).params


def is_call(words):
    return words[0] == "softplc" and words[1:] not in (["--version"], ["--help"])


@pytest.mark.parametrize("page", pages_with("sh", "console"))
def test_commands_are_understood_and_need_no_checkout(page):
    for words in filter(is_call, (words for block in blocks_of(page) for words, _ in commands_in(block))):
        load_machine(overrides=options_of(words).get("overrides") or ())
        assert not [word for word in words if word.startswith(("scenarios/", "tests/", "docs/", "softplc/"))]


@pytest.mark.parametrize("page", sorted(set(PAGES) - {"architecture.md", "performance.md"}))
def test_options_named_in_the_text_exist(page):
    known = {name: {flag for each in command.params for flag in each.opts} for name, command in COMMANDS.items()}
    for quoted in re.findall(r"`([^`]+)`", prose_of(page)):
        flags = set(re.findall(r"(?<!\S)--(?!help|version|softplc-)[a-z][a-z-]*", quoted))
        if command := re.match(r"softplc ([a-z]+)", quoted):
            assert flags <= known[command[1]], quoted
        elif quoted.startswith("--"):
            assert flags <= set().union(*known.values()), quoted


def needs_a_peer(words):
    return words[1] in REAL_TIME or any("://" in word or word == "external" for word in words)


def shortened(words):
    """Other tests play long proofs, searches and sweeps. Here a little of each shows that the command works."""
    options = options_of(words)
    if words[1] == "prove" and not options["rule"]:
        return [*words, "--rule", "estop"]
    if words[1] == "test" and options["shifts"]:
        return [*words, "--random", "1"]
    if words[1] == "sweep":
        return [*(word.partition(",")[0] for word in words), "--jobs", "1"]
    return words


def give_the_readers_files(page):
    """A page may take for granted the reader's machine file, first scenario and program."""
    text = "".join(block.text for block in blocks_of(page))
    if "softplc init" not in text:
        softplc("init", ".")
    if " shredder.st" in text:
        softplc("export", "--out", ".")


def play(words, fails):
    """What it printed, or None if it cannot be played here."""
    if words[0] == "cd":
        os.chdir(words[1])
    if words[0] != "softplc" or needs_a_peer(words):
        return None
    status, out, err = softplc(*(shortened(words) if is_call(words) else words)[1:])
    assert status == int(fails), (words, out, err)
    return out + err


def assert_shows(printed, sample):
    """Figures may differ, and three dots stand for what is left out."""
    without_figures = partial(re.sub, r" *\d+(\.\d+)?", "0")
    for part in re.split(r"\n|\.\.\.", sample):
        assert without_figures(part.strip()) in without_figures(printed)


@pytest.fixture
def short_suite(monkeypatch):
    """Reading the whole suite takes seconds, so these files stand for it."""
    kept, in_folder = ("common.yaml", "soft-jam.yaml", "estop-running.yaml"), files._in_folder
    few = [files.BUNDLED / name for name in kept]
    monkeypatch.setattr(files, "_in_folder", lambda folder: few if folder == files.BUNDLED else in_folder(folder))


@pytest.mark.usefixtures("short_suite")
@pytest.mark.parametrize("page", sorted(set(pages_with("sh", "console")) - PLAYED_ELSEWHERE))
def test_commands_that_need_no_peer_work_in_their_order(page):
    """A wait of minutes is cut to seconds."""
    give_the_readers_files(page)
    printed = None
    for block in blocks_of(page):
        if block.file:
            Path(block.file).parent.mkdir(exist_ok=True)
            Path(block.file).write_text(re.sub(r"(wait: \d+) min", r"\1 s", block.text), encoding="utf-8")
        if block.is_output and printed is not None:
            assert_shows(printed, block.text)
        printed = [None, *(play(words, fails) for words, fails in commands_in(block))][-1]


@pytest.mark.parametrize("page", pages_with("yaml"))
def test_whole_files_are_read(page):
    """A few lines out of a scenario or an exercise are passed over."""
    for block in (block for block in blocks_of(page) if block.language == "yaml"):
        path = Path("example.yaml")
        path.write_text(block.text, encoding="utf-8")
        keys = {key.partition(".")[0] for key in yaml.safe_load(block.text) or () if isinstance(key, str)}
        if {"title", "goals"} <= keys:
            assert read_exercise(path)
        elif "steps" in keys:
            assert read_scenarios(path)
        elif keys & MACHINE_KEYS:
            assert load_machine(path).changes


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_examples_pass_under_pytest(page):
    """pytest runs a plain script as it collects it."""
    examples = [block.text for block in blocks_of(page) if block.language == "python"]
    for number, text in enumerate(examples):
        Path(f"test_example_{number}.py").write_text(text, encoding="utf-8")
    only_ours = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = sys.executable, "-m", "pytest", "-p", "softplc.pytest_plugin"
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=only_ours, timeout=120)
    assert done.returncode == 0, done.stdout
