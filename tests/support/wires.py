"""Our own commands as processes, and the real peers that talk to them."""

import os
import re
import secrets
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from functools import partial

from support.peers import require

ANY_PORT = "tcp://127.0.0.1:0"
GREETING = "watcher"
PATIENCE_S = 20


def eventually(condition, timeout_s=PATIENCE_S, explain=lambda: ""):
    """The condition's first true value."""
    deadline_s = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline_s, f"not within {timeout_s} s\n{explain()}"
        time.sleep(0.005)
    return value


def stays(condition, duration_s, explain=lambda: ""):
    deadline_s = time.monotonic() + duration_s
    while time.monotonic() < deadline_s:
        assert condition(), explain()
        time.sleep(0.005)


class Program:
    """A process whose output, both streams together, is gathered as it comes. A `with` kills it."""

    def __init__(self, *command, env=None, cwd=None):
        self.lines = []
        self.process = subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env=os.environ | (env or {}),
            cwd=cwd,
        )
        self._reader = threading.Thread(target=self._gather, daemon=True)
        self._reader.start()

    def _gather(self):
        with self.process.stdout as output:
            for line in output:
                self.lines.append(line)

    @property
    def output(self):
        return "".join(self.lines)

    def says(self, pattern):
        return eventually(lambda: re.search(pattern, self.output), explain=lambda: self.output)

    def url_of(self, device):
        """Where it says that its "drive" or "I/O module" listens."""
        return self.says(rf"{device} listens on (\S+)\n")[1]

    def wait(self, timeout_s=PATIENCE_S):
        status = self.process.wait(timeout_s)
        self._reader.join()
        return status

    def end(self, signal):
        self.process.send_signal(signal)
        return self.wait()

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        self.process.kill()
        self.wait()
        if kind:
            print(self.process.args, "".join(self.lines[-60:]), sep="\n")


def softplc(*arguments, **options):
    return Program(sys.executable, "-m", "softplc", *arguments, **options)


def patched(code):
    """Launches softplc after running some Python in its process."""
    return partial(Program, sys.executable, "-c", f"{code}\nfrom softplc.cli.app import main\nmain()")


def port_of(url):
    return int(re.search(r":(\d+)", str(url))[1])


def free_port():
    """Below those that the system hands out by itself, so that no other test is given it before it is used."""
    while True:
        with suppress(OSError), socket.create_server(("127.0.0.1", port := 10_000 + secrets.randbelow(20_000))):
            return port


def mbpoll(arguments, where, *values):
    """One poll, with wire addresses. `where` is a tcp:// URL or a serial device."""
    tcp = str(where).startswith("tcp")
    target = ["-p", str(port_of(where)), "127.0.0.1"] if tcp else ["-m", "rtu", "-P", "none", str(where)]
    command = [require("mbpoll"), "-0", "-1", "-o", "5", *arguments.split(), *target, *map(str, values)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=PATIENCE_S)


def polled(result):
    assert result.returncode == 0, result.stdout + result.stderr
    return [int(value, 0) for value in re.findall(r"^\[\d+\]:\s+(\w+)", result.stdout, re.MULTILINE)]


@contextmanager
def serial_cable(folder):
    """The two ends of a socat pty pair. A pty has no parity."""
    ends = folder / "ttyA", folder / "ttyB"
    with Program(require("socat"), *(f"pty,raw,echo=0,link={end}" for end in ends)) as socat:
        eventually(lambda: all(end.exists() for end in ends))
        yield ends
        socat.process.terminate()  # so that it removes its links
        socat.wait()


class Mosquitto:
    """A broker that keeps nothing when it stops."""

    def __init__(self, folder, settings="allow_anonymous true"):
        self.port = free_port()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        self.program = None
        self._file = folder / "mosquitto.conf"
        # Started as root, it would become a user who cannot read our folder.
        self._file.write_text(f"user root\nlistener {self.port} 127.0.0.1\n{settings}\n", encoding="utf-8")

    def start(self):
        self.program = Program(require("mosquitto"), "-c", self._file)
        self.program.says("running")

    def stop(self):
        self.program.__exit__(None)

    def publish(self, topic, payload, *options):
        command = [require("mosquitto_pub"), *self._address, "-q", "1", "-t", topic, "-m", payload, *options]
        subprocess.run(command, check=True, timeout=PATIENCE_S)

    @contextmanager
    def watch(self, topic, *options):
        """mosquitto_sub, printing "topic payload" lines. A retained greeting shows when it has subscribed."""
        self.publish(GREETING, "hello", "--retain")
        with Program(require("mosquitto_sub"), *self._address, "-v", "-t", topic, "-t", GREETING, *options) as watcher:
            watcher.says(f"{GREETING} hello")
            yield watcher

    @property
    def _address(self):
        return "-h", "127.0.0.1", "-p", str(self.port)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
