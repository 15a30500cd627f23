"""What a Word, OpenDocument or EPUB file says of its text, beyond the letters."""

from bisect import bisect_right
from typing import NamedTuple

SUFFIXES = ".docx", ".odt", ".epub"
NOT_PROOFED, CODE, UNSEEN = "zxx", "code", "unseen"  # each stands in place of a language


class MarkedSpan(NamedTuple):
    start: int
    end: int
    language: str


class Lock(NamedTuple):
    start: int
    end: int
    reason: str  # why the text there cannot be changed, and where it can


class Skipped(NamedTuple):
    """A passage that is not checked."""

    part: str
    reason: str
    text: str


class Layout(NamedTuple):
    """The text has a line for each paragraph."""

    syntax: str
    parts: dict[str, int]  # the first row of each of the archive's members, in order
    language: str  # of the whole document
    spans: list[MarkedSpan]
    raised: list[tuple[int, int]]  # or lowered
    locks: list[Lock]
    skipped: list[Skipped]  # these are not in the text at all

    def lock_at(self, offset: int) -> str:
        at = bisect_right(self.locks, offset, key=lambda lock: lock.start) - 1
        return self.locks[at].reason if at >= 0 and offset < self.locks[at].end else ""

    def paragraph_at(self, row: int) -> tuple[str, int]:
        """Return a row's part, and which of its paragraphs it is, counted from 0."""
        places = ((name, row - first) for name, first in reversed(self.parts.items()) if first <= row)
        return next(places, ("", row))
