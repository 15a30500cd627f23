"""Masks: copies of a text, of the same length, in which whatever is not prose is masked.

An offset in a mask is an offset in the text, so the checker needs to know nothing about markup.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

HIDDEN = "\x00"  # stands where a word might: code, an address, a formula
SKIPPED = "\x01"  # a sentence runs on through it: <b>, \emph
DOUBT = "\x02"  # the word beside it may be a key or code, so only a plain typo counts: \term{...}, Note:...
IDENTIFIER = "\x03"  # hidden, but for the words within it, in which only a sure typo counts
IGNORED = "\x1e"  # a word that a directive allows anywhere in the text
NAMED = "\x1f"  # a name in code, which excuses the same non-word in prose
BREAK = "\u2029"  # ends a sentence: </p>, a table's cell border
SILENT = "\u00ad"  # takes up room inside a word: the rest of &eacute;
STRING_SPACE = "\u2008"  # a space in a program's string

Span = tuple[int, int]


class Note(Enum):
    """What a format may say of a stretch, besides how to mask it."""

    WHOLE = auto()  # no mask can start afresh inside it
    LISTING = auto()  # code: a directive counts only in its comments, and only to its end
    SOURCE = auto()  # a program or data itself, and not a listing in a document
    STRING = auto()  # a literal or a value there, which may be text for people
    RAW_STRING = auto()  # one in which a backslash is no escape
    FOLDED_STRING = auto()  # one in which a backslash at a line's end also drops the next line's indent
    UNREAD = auto()  # prose in a form that cannot be checked


class Language(NamedTuple):
    """A note that a stretch is marked as being in one."""

    name: str  # as the text has it
    is_default: bool = False  # the file's own, so that the command line may overrule it


MaskSpan = tuple[int, int, str | Note | Language]  # start, end, and the character to fill it with


def apply_spans(text: str, mask_spans: Iterable[MaskSpan]) -> str:
    """Apply spans in any order. Where two overlap, the one that starts first wins."""
    pieces: list[str] = []
    done = 0
    for start, end, filler in sorted(mask_spans, key=lambda span: (span[0], -span[1])):
        start = max(start, done)
        if end > start and isinstance(filler, str):
            pieces += text[done:start], filler * (end - start)
            done = end
    pieces.append(text[done:])
    return "".join(pieces)


def all_but(start: int, end: int, kept: Iterable[Span], filler: str = HIDDEN) -> Iterator[MaskSpan]:
    """Mask a stretch around some spans in it, given in order. Each span is a sentence apart."""
    for first, last in kept:
        if start < first:
            yield start, first - 1, filler
            yield first - 1, first, BREAK
        start = last
        if last < end:
            yield last, last + 1, BREAK
            start += 1
    yield start, end, filler


def spelled_as(character: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Put the letter or apostrophe that an escape stands for in its place, so that its word stays one."""
    if character.isalpha():
        yield start, start + 1, character
        yield start + 1, end, SILENT
    else:
        yield start, end - 1, SILENT
        yield end - 1, end, character or SILENT
