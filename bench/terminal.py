"""Time a program through a real pseudo-terminal, as a user would feel it."""

import os
import select
import tempfile
import time
from pathlib import Path

import pexpect

QUIET = 0.06  # seconds without output, after which the screen counts as painted
BARE_EDITOR = """
import sys
from textual.app import App
from textual.widgets import TextArea

class Bare(App):
    def compose(self):
        area = TextArea(open(sys.argv[1], encoding="utf-8").read())
        area.cursor_blink = False
        yield area

Bare().run()
"""


class Timed:
    """`first_frame` is the time until `expected` is on the screen."""

    def __init__(self, command: list[str], expected: str) -> None:
        self._state = tempfile.TemporaryDirectory()  # or the next run would be offered this one's text
        environment = os.environ | {"XDG_STATE_HOME": self._state.name}
        started = time.perf_counter()
        self._child = pexpect.spawn(
            command[0], command[1:], dimensions=(40, 120), timeout=60, env=environment
        )
        self._child.delaybeforesend = self._child.delayafterread = None
        self._child.expect_exact(expected.encode())
        self.first_frame = time.perf_counter() - started

    def __enter__(self) -> "Timed":
        return self

    def __exit__(self, *_: object) -> None:
        self._child.kill(9)
        self._child.close()
        self._state.cleanup()

    def settle(self, quiet: float) -> float:
        """Read until the program falls silent, and return the time of its last output."""
        last = time.perf_counter()
        while select.select([self._child.child_fd], [], [], quiet)[0]:
            self._child.read_nonblocking(1 << 16)
            last = time.perf_counter()
        return last

    def wait_until_idle(self) -> None:
        """Until it has used no CPU for a second."""
        before = None
        while before != (used := self._status("stat").rpartition(")")[2].split()[11:13]):
            before = used
            self.settle(1)

    def peak_megabytes(self) -> float:
        return int(self._status("status").partition("VmHWM:")[2].split()[0]) / 1000

    def _status(self, name: str) -> str:
        return Path(f"/proc/{self._child.pid}/{name}").read_text()

    def key_time(self, character: str) -> float:
        """The time until the last byte of all that a key causes to be painted."""
        pressed = time.perf_counter()
        self._child.send(character)
        select.select([self._child.child_fd], [], [], 5)
        return self.settle(QUIET) - pressed
