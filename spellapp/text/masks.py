"""Masks: copies of a text, of the same length, in which whatever is not prose is blotted out.

An offset in a mask is an offset in the text, so the checker needs to know nothing about markup.
"""

from collections.abc import Iterable

HIDDEN = "\x00"  # stands where a word might: code, an address, a formula
SKIPPED = "\x01"  # a sentence runs on through it: <b>, \emph
BREAK = "\u2029"  # ends a sentence: </p>, a table's cell border

Blot = tuple[int, int, str]  # start, end, and one of the three characters


def blot_out(text: str, blots: Iterable[Blot]) -> str:
    """Apply blots in any order. Where two overlap, the one that starts first wins."""
    pieces: list[str] = []
    done = 0
    for start, end, character in sorted(blots, key=lambda blot: (blot[0], -blot[1])):
        if end > done:
            start = max(start, done)
            pieces += text[done:start], character * (end - start)
            done = end
    pieces.append(text[done:])
    return "".join(pieces)
