"""How commands write: colour only on a terminal, messages on standard error, and a progress bar."""

import codecs
import io
import json
import os
import sys
import time
from contextlib import AbstractContextManager

from spellapp.text.display import printable

CLEAN, FOUND, FAILED = 0, 1, 2
_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "cyan": "36"}
_DIFF_STYLES = {"-": "red", "+": "green", "@": "cyan"}
_IN_ASCII = str.maketrans("█░→↖←↑⇄·…²␣“”", '#.>\\<^t.~2_""')
_CLEAR_LINE = "\r\x1b[K"


def prepare_output() -> None:
    """Where the output's encoding lacks a character, write our own signs in ASCII, and escape the rest.

    Windows would write to a file or a pipe in its old code page, and its classic console has escapes off.
    """

    def substitute(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        lacking = error.object[error.start : error.end]
        return lacking.translate(_IN_ASCII).encode("ascii", "backslashreplace").decode(), error.end

    codecs.register_error("spellapp", substitute)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            wants_utf8 = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if wants_utf8 else None, errors="spellapp")
    if sys.platform == "win32":
        from colorama import just_fix_windows_console

        just_fix_windows_console()


def paint(text: str, style: str) -> str:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return text
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m"


def print_json(**fields: object) -> None:
    print(json.dumps(fields))  # ASCII only, so no control character gets through


def print_diff(diff: bytes) -> None:
    """Write a diff byte for byte, so that it can be applied. A terminal gets it escaped and in colour."""
    sys.stdout.flush()
    if not sys.stdout.isatty():
        sys.stdout.buffer.write(diff)
        return
    for line in diff.decode(errors="replace").removesuffix("\n").split("\n"):
        style = "bold" if line.startswith(("--- ", "+++ ")) else _DIFF_STYLES.get(line[:1])
        shown = printable(line.removesuffix("\r"), keep="\t")
        print(paint(shown, style) if style else shown)


def warn(message: str) -> None:
    print(f"spellapp: {printable(message)}", file=sys.stderr)


def has_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())


class Progress(AbstractContextManager["Progress"]):
    """A bar on standard error, if that is a terminal and the work takes more than a moment."""

    def __init__(self, label: str, total: int) -> None:
        self._label = label
        self._total = total
        self._done = 0.0
        self._next_draw = time.monotonic() + 0.3 if sys.stderr.isatty() else float("inf")
        self._is_drawn = False

    def __exit__(self, *_: object) -> None:
        self.clear()

    def advance(self, amount: float) -> None:
        self._done += amount
        if time.monotonic() >= self._next_draw:
            share = min(self._done / max(self._total, 1), 1)
            bar = f"{'█' * round(20 * share):░<20} {share:4.0%}"
            shown = bar if self._total else f"{self._done / 1e6:.1f} MB"
            print(f"{_CLEAR_LINE}{self._label} {shown}", end="", file=sys.stderr, flush=True)
            self._next_draw, self._is_drawn = time.monotonic() + 0.1, True

    def clear(self) -> None:
        """Make room for other output."""
        if self._is_drawn:
            print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)
            self._is_drawn = False
