"""Seeded fuzzing of everything that reads users' input. Nothing but InputError may come out, and whatever a reader
accepts must run.

At length, from the project's root: `python tests/support/fuzz.py SECONDS [FIRST_SEED]`. URLs are only parsed.
"""

import json
import math
import sys
import tempfile
import time
import traceback
from contextlib import contextmanager, suppress
from functools import cache
from itertools import count
from pathlib import Path
from random import Random

from hmi_sim.training import Run, read_exercise
from softplc.altivar.registers import DEFAULT_TABLE
from softplc.commissioning.review import machine_errors
from softplc.errors import InputError
from softplc.files.kinds import Choice, Duration, Flag, Quantity, Series, Whole
from softplc.links.urls import parse_broker, parse_link
from softplc.machine import load_machine
from softplc.machine.catalogue import GEARBOXES, MOTORS, POLYMERS
from softplc.machine.keys import SETTINGS
from softplc.plant.faults import FAULTS
from softplc.scenario import Expect, Wait, read_scenario
from softplc.scenario.writer import scenario_text
from softplc.simulation import TAGS, Simulation, parse_command
from softplc.simulation.tags import SETTABLE, Group, tag_names

SAMPLES = Path(__file__).parent.parent / "formats"
SCRAPS = [
    *":,-#&*!|>'\"%@`{}[]?\\/=.;+~\t\n\r\0 ", ": ", "- ", "\n  ", "---\n", "...\n", "&a ", "*a", "<<: ", "!!str ",
    "%YAML 1.1\n", "\\x", "\\U0011ffff", "\\ud800", "“", "”", "\xa0", "\x85", "\u2028", "\ufeff", "é", "İ", "ß",
    "😀", "null", "nan", "inf", "-0", "1e999", "1e-999", "2,5", "1,000", "0x10", "9" * 400, "[]", "{}", "ms", "h",
    "? ", "²", "٣", "%00", "%ff", "[::1]", "://", "&unit=", "?baud=", ":65536",
]  # fmt: skip
ODD_VALUES = [None, True, 0, -1, 1.5, 1e308, 5e-324, 10**5000, math.nan, math.inf, "", " ", "\ud800", [], {}, [[]]]
URLS = [
    "tcp://127.0.0.1:5020?unit=2&timeout=0.2",
    "rtu+tcp://[::1]:502",
    "rtu:///dev/ttyUSB0?baud=19200&parity=E&stopbits=2",
    "rtu://COM3?unit=7",
    "mqtt://name:word@localhost:1883?station=one",
    "mqtts://localhost?ca=ca.pem",
]


def spoil(text, random):
    for _ in range(random.choice((1, 1, 1, 2, 4))):
        at = random.randrange(len(text) + 1)
        lines = text.splitlines(keepends=True) or [""]
        one, other = random.randrange(len(lines)), random.randrange(len(lines))
        words = text.split(" ")
        text = random.choice((
            text[:at] + random.choice(SCRAPS) + text[at:],
            text[:at] + random.choice(SCRAPS) + text[at + random.randrange(8) :],
            text[:at] + text[at + random.randrange(1, 8) :],
            "".join([*lines[:one], lines[other], *lines[one:]]),
            "".join(lines[:one] + lines[one + 1 :]),
            "".join([*lines[:one], lines[one].partition(":")[0], ": ", random.choice(SCRAPS), "\n", *lines[one + 1 :]]),
            text.replace(random.choice(words), random.choice(words), 1),
        ))  # fmt: skip
    return text


def spoilt_file(name, random, folder):
    text = spoil((SAMPLES / name).read_text(encoding="utf-8"), random)
    data = bytearray(text.encode(random.choice(["utf-8"] * 6 + ["utf-8-sig", "utf-16", "utf-32", "cp1252"]), "replace"))
    if data and random.random() < 0.1:
        data[random.randrange(len(data))] = random.randrange(256)
    path = folder / name
    path.write_bytes(data[: random.randrange(len(data) + 1)] if random.random() < 0.05 else data)
    return path


def value_for(kind, random):
    """Mostly a right one, and often at the end of its range."""
    match kind:
        case Flag():
            return random.random() < 0.5
        case Choice():
            return random.choice(kind.names)
        case Whole():
            return round(value_for(kind.quantity, random))
        case Duration():
            return value_for(kind.quantity, random)
        case Quantity():
            low, high = max(kind.low, -1e6), min(kind.high, 1e8)
            return random.choice((low, high, low + (high - low) * random.random() ** 4, max(low, 1e-320)))
        case Series():
            return [random.choice((65, 3000, random.uniform(65, 400))) for _ in range(kind.count)]
    return random.choice([*MOTORS, *GEARBOXES, *SCRAPS])


def any_step(random):
    tag, code = random.choice(tag_names(*SETTABLE)), random.choice(list(DEFAULT_TABLE.parameters))
    parameter = DEFAULT_TABLE.parameters[code]
    word = random.choice((parameter.allowed[0], parameter.allowed[-1], random.randrange(1000)))
    return random.choice((
        {"set": {tag: value_for(TAGS[tag].kind, random)}},
        {"press": random.choice(tag_names(Group.BUTTON))},
        {"load": {"material": random.choice(list(POLYMERS)), "mass": random.choice((0, 1e-320, 1e-9, 1, 16.38))}},
        {random.choice(("inject", "clear")): random.choice(list(FAULTS))},
        {"keypad": {code: word * parameter.step}},
    ))  # fmt: skip


def spoil_value(value, random):
    if isinstance(value, dict) and value and random.random() < 0.8:
        key = random.choice(list(value))
        return value | {spoil(key, random) if random.random() < 0.2 else key: spoil_value(value[key], random)}
    return spoil(str(value), random) if random.random() < 0.5 else random.choice(ODD_VALUES)


def run_sanely(simulation, duration_ms):
    simulation.advance(duration_ms)
    wrong = {
        name: value for name, value in simulation.tags.items() if isinstance(value, float) and not -1e12 < value < 1e12
    }
    assert not wrong, wrong


def started(machine):
    simulation = Simulation(machine)
    fill = {"material": "PET", "mass": machine.hopper_capacity_kg(POLYMERS["PET"].density_g_cm3) / 2}
    for step in ({"load": fill}, {"set": {"power_key": True, "selector": 7}}, {"press": "start_button"}):
        simulation.apply(parse_command(step))
    run_sanely(simulation, 1500)
    return simulation


@cache
def running():
    simulation = started(load_machine())
    return simulation, simulation.snapshot()


def fuzz_scenario(random, folder):
    scenario = read_scenario(spoilt_file("scenario-1.yaml", random, folder))
    simulation = Simulation(scenario.machine, scenario.seed)
    for step in scenario.steps:
        if not isinstance(step.action, Wait | Expect):
            simulation.apply(step.action)
    run_sanely(simulation, 1000)


def fuzz_machine(random, folder):
    started(load_machine(spoilt_file("machine-1.yaml", random, folder)))


def fuzz_exercise(random, folder):
    run = Run(load_machine(), exercise=read_exercise(spoilt_file("exercise-1.yaml", random, folder)))
    run_sanely(run.simulation, 1000)
    run.attempt.hint()
    json.dumps([run.attempt.progress(), run.attempt.debrief()], allow_nan=False)


def fuzz_settings(random, folder):
    keys = [key for key in SETTINGS if key != "control.rundown_time"]  # that one is only a wait before the run
    keys = random.sample(
        [key for key in keys if random.random() < 0.1 or not key.startswith("io.")], random.randint(1, 6)
    )
    texts = [f"{key}={value_for(SETTINGS[key].kind, random)}" for key in keys]
    texts = [spoil(text, random) if random.random() < 0.1 else text for text in texts]
    machine = load_machine(overrides=["control.rundown_time=0.5", *texts])
    with _must_be_accepted():
        machine_errors(machine)
        assert load_machine(overrides=dict(machine.changes)) == machine
    simulation = started(machine)
    simulation.apply(parse_command({"inject": random.choice(list(FAULTS))}))
    run_sanely(simulation, 500)
    path = folder / "written.yaml"
    path.write_text(scenario_text("settings", machine, 0, [Wait(0)]), encoding="utf-8")
    with _must_be_accepted():
        assert read_scenario(path).machine.changes == machine.changes


def fuzz_commands(random, folder):
    simulation, snapshot = running()
    simulation.restore(snapshot)
    commands = []
    for _ in range(8):
        step = any_step(random)
        with suppress(InputError):
            commands.append(parse_command(spoil_value(step, random) if random.random() < 0.4 else step))
            simulation.apply(commands[-1])
        run_sanely(simulation, 130)
    with _must_be_accepted():
        assert [parse_command(command.as_step()) for command in commands] == commands


def fuzz_urls(random, _):
    for _ in range(20):
        url = spoil(random.choice(URLS), random)
        with suppress(InputError):
            assert str(parse_link(url))
        with suppress(InputError):
            assert str(parse_broker(url))


@contextmanager
def _must_be_accepted():
    try:
        yield
    except InputError as error:
        raise AssertionError(f"{error.message}, in what we wrote ourselves") from None


TARGETS = (fuzz_scenario, fuzz_machine, fuzz_exercise, fuzz_settings, fuzz_commands, fuzz_urls)


def accepts(target, seed, folder):
    """False if the input was refused, which must be in one printable line."""
    try:
        target(Random(seed), folder)
    except InputError as error:
        assert str(error).isprintable() and len(error.message) < 400, ascii(error.message[:500])
        return False
    return True


def at_length(seconds, first_seed=0):
    findings, accepted, end_s = set(), dict.fromkeys(TARGETS, 0), time.process_time() + seconds
    with tempfile.TemporaryDirectory() as folder:
        for seed in count(first_seed):
            for target in TARGETS:
                try:
                    accepted[target] += accepts(target, seed, Path(folder))
                except Exception as error:
                    frame = traceback.extract_tb(error.__traceback__)[-1]
                    if (kind := (target, frame.filename, frame.lineno, str(error)[:24])) not in findings:
                        findings.add(kind)
                        print(f"{target.__name__} seed {seed}: {error!a:.300} at {frame.filename}:{frame.lineno}")
            if time.process_time() > end_s:
                break
    print(f"{seed - first_seed + 1} seeds; accepted:", {target.__name__: number for target, number in accepted.items()})
    return len(findings)


if __name__ == "__main__":
    sys.exit(1 if at_length(*map(int, sys.argv[1:])) else 0)
