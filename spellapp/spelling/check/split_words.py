"""A word in pieces: `distri-` at the end of a line and `bution` on the next; `(i)gnore`; `[i]ncludes`."""

import re

from spellapp.spelling.check.sentence import Sentence

_LINE_BREAK = re.compile(r"[-‐]\s*[\r\n][\s>]*")
_BRACKETS = frozenset("()[]")
_MOST_PIECES = 4


def pieces_around(sentence: Sentence, index: int) -> range:
    """The tokens that may make one word with a token, itself included."""
    start, end = index, index + 1
    while start > 0 and end - start < _MOST_PIECES and _joins(sentence, start - 1):
        start -= 1
    while end < len(sentence.tokens) and end - start < _MOST_PIECES and _joins(sentence, end - 1):
        end += 1
    return range(start, end)


def is_hyphenated(sentence: Sentence, pieces: range) -> bool:
    """Whether they are two with only a line's end between, so that one fix can replace both."""
    return len(pieces) == 2 and re.fullmatch(r"-\r?\n\s*", sentence.gap_after(pieces[0])) is not None


def _joins(sentence: Sentence, index: int) -> bool:
    one, other = sentence.tokens[index : index + 2]
    gap = sentence.mask[one.end : other.start]
    return one.is_word and other.is_word and (gap in _BRACKETS or _LINE_BREAK.fullmatch(gap) is not None)
