"""`softplc commission` as a process, with the scripted technician at its keyboard."""

import json
import queue
import re
import subprocess
import sys
import threading
import time
from urllib.error import HTTPError
from urllib.request import urlopen

from support.technician import Script
from support.wires import PATIENCE_S


class HttpPanel:
    def __init__(self, url):
        self.url = url

    def tags(self):
        with urlopen(f"{self.url}/api/tags", timeout=PATIENCE_S) as reply:
            return json.load(reply)

    def act(self, step):
        """Gives the refusal, if there is one."""
        try:
            urlopen(f"{self.url}/api/commands", json.dumps(step).encode(), PATIENCE_S).close()
        except HTTPError as refusal:
            with refusal:
                return refusal.read()
        return None


class Keyboard:
    """A `with` kills the process."""

    def __init__(self, *arguments, cwd, first=""):
        """`first` is Python to run in the process before the command."""
        code = f"{first}\nfrom softplc.cli.app import main\nmain()"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command = [sys.executable, "-c", code, *map(str, arguments)]
        self.process = subprocess.Popen(command, **pipes, encoding="utf-8", cwd=cwd)
        self.output = ""
        self._lines = queue.SimpleQueue()
        self._reader = threading.Thread(
            target=lambda: [*map(self._lines.put, self.process.stdout), self._lines.put("")]
        )
        self._reader.start()

    def type(self, line):
        print(line, file=self.process.stdin, flush=True)

    def prompts(self):
        """Each prompt with its hint, and None every 10 ms between them, until the output ends."""
        heard_s = time.monotonic()
        while time.monotonic() < heard_s + PATIENCE_S:
            try:
                line = self._lines.get(timeout=0.01)
            except queue.Empty:
                yield None
                continue
            if not line:
                self._lines.put(line)  # so that the next call finds the end too
                return
            self.output, heard_s = self.output + line, time.monotonic()
            if found := re.fullmatch(r"> (.*?)(?: \((.*)\))?\n", line):
                yield found[1], found[2] or ""
        raise AssertionError("it has fallen silent")

    def skip_to(self, wanted):
        for prompt, _ in filter(None, self.prompts()):
            if prompt.startswith(wanted):
                return
            self.type("" if prompt.startswith("Put the machine at rest") else "s")
        raise AssertionError(f"it never asked: {wanted}")

    def play(self, hands):
        script = Script(hands, lambda: 1000 * time.monotonic())
        for prompt in self.prompts():
            if prompt:
                hands.finding = self.output.splitlines()[-2]
                script.hear(*prompt)
            elif (line := script.line()) is not None:
                self.type(line)
        return self.wait()

    def wait(self):
        for _ in self.prompts():
            pass
        return self.process.wait(PATIENCE_S)

    def __enter__(self):
        return self

    def __exit__(self, kind, *_):
        self.process.kill()
        self._reader.join()
        self.process.__exit__(None, None, None)
        if kind:
            print(self.output)
