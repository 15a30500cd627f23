"""A command that is used as a filter must pass its text on, whatever goes wrong."""

import shutil
import sys
from types import TracebackType

from spellapp.files.reading import CHECKING, MEGABYTE, STANDARD_INPUT, naming


class Filter:
    def __init__(self) -> None:
        self.text = b""  # to pass on, before whatever is still unread

    def read(self) -> bytes:
        self.text = sys.stdin.buffer.read(CHECKING.megabytes * MEGABYTE + 1) if sys.stdin else b""
        with naming(STANDARD_INPUT):
            CHECKING.enforce(len(self.text))
        return self.text

    def __enter__(self) -> "Filter":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        sys.stdout.buffer.write(self.text)
        if isinstance(error, Exception):
            pass_on_the_rest()
        sys.stdout.flush()


def pass_on_the_rest() -> None:
    if sys.stdin and not sys.stdin.isatty():
        shutil.copyfileobj(sys.stdin.buffer, sys.stdout.buffer)
