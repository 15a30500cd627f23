"""Split text into sentences of tokens, each with its exact offsets.

>>> [[token.text for token in sentence] for sentence in sentences("Dr. Lee's here. It is 5 o’clock.")]
[['Dr', "Lee's", 'here'], ['It', 'is', '5', 'o’clock']]

The input may be masked (see `masks`). A masked stretch becomes one token that is no word, so
that its neighbours are not taken for each other's.
"""

import re
import sys
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from spellapp.text.case import APOSTROPHES
from spellapp.text.masks import BREAK, HIDDEN, IDENTIFIER

MAX_WORD_LENGTH = 64
MAX_SENTENCE_TOKENS = 500
SENTENCE_START = "<s>"  # as it is written in an n-gram

# `\w` leaves out combining marks, and takes in scripts that put no space between words.
MARKS = (
    "\u00ad\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05c1\u05c2\u05c7\u0610-\u061a\u064b-\u065f\u0670"
    "\u0900-\u0963\u0981-\u0df3\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u2060"
)
_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff"
_SYMBOLS = "²³¹¼½¾ªº\u2070-\u209f\u2150-\u218f\u2460-\u24ff"
_LETTER = rf"[^\W\d_{_SYMBOLS}{_UNSPACED}]"
# Each use of `_LETTER` takes 2 ms to compile, at every start.
_ANY_WORD = rf"(?:{_LETTER}++[{MARKS}]*+(?:[{APOSTROPHES}](?={_LETTER}))?)+"
WORD = re.compile(rf"(?:[A-Za-z]++(?=[\0-&(-\x7f])|{_ANY_WORD})")  # the first is the same, and quicker

_NEWLINE = r"(?:\r\n|\r(?!\n)|\n)"
_NEW_BLOCK = rf"{_NEWLINE}[ \t]*(?=[\r\n]|[-*+•#]+ |\d{{1,3}}[.)] )|[\f{BREAK}]"
_TOKEN = (  # compiled on first use, which is after the editor's first frame
    rf" ?(?:(?P<token>{WORD.pattern}|\d+(?:[.,:]\d+)*|[{HIDDEN}{IDENTIFIER}]+)"
    rf"|(?P<stop>[.!?…](?![\w.!?,;]))|{_NEW_BLOCK})"
)
SURE_BREAK = re.compile(rf"\n\r?\n|{BREAK}|[.!?](?<=[a-z]{{5}}.)(?<!pprox.)(?=\s)")  # after no abbreviation
TITLES = frozenset("mr mrs ms dr prof st mt sgt capt col gen lt rev sen".split())
_ABBREVIATIONS = TITLES | {"vs", "cf", "fig", "vol", "approx", "al"}
_NO_SURNAME = re.compile(  # so the capital before it is no initial, and ends a sentence
    r"\s+(?:Th(?:e|is|at|ese|ose|ere|eir|ey|en)|Its?|If|In|We|Our|Your|You['’]re|Wh(?:at|en|ere|ich|o|ose|y))\b"
)
_CLAUSE_ENDS = frozenset(",;:.!?")


class Token(NamedTuple):
    start: int
    end: int
    text: str

    @property
    def is_word(self) -> bool:
        return self.text[0].isalpha()

    @property
    def is_hidden(self) -> bool:
        return not self.text[0].isalnum()


_new_token = partial(tuple.__new__, Token)  # `Token(...)` runs Python code, and takes three times as long


def sentences(text: str, start: int = 0, end: int = sys.maxsize) -> Iterator[list[Token]]:
    sentence: list[Token] = []
    for match in re.compile(_TOKEN).finditer(text, start, end):
        if match.lastgroup == "token":
            sentence.append(_new_token((match.start(1), match.end(), match[1])))
            if len(sentence) < MAX_SENTENCE_TOKENS:
                continue
        elif not sentence or (match["stop"] == "." and _is_abbreviation(sentence[-1], text, match.end() - 1)):
            continue
        yield sentence
        sentence = []
    if sentence:
        yield sentence


def sentence_break(text: str, offset: int, latest: int = sys.maxsize) -> int:
    """Find the first place from an offset on where a sentence surely ends, so that work can be shared."""
    if offset == 0:
        return 0
    found = SURE_BREAK.search(text, offset, latest)
    return found.end() if found else min(latest, len(text))


def last_sentence_break(text: str, offset: int, earliest: int = 0) -> int:
    """Find the last place before an offset where a sentence surely ends, or else return `earliest`."""
    return max((found.end() for found in SURE_BREAK.finditer(text, earliest, offset)), default=earliest)


def is_lone_capital(token: Token) -> bool:
    return len(token.text) == 1 and token.text.isupper() and token.text != "I"


def _is_abbreviation(token: Token, text: str, full_stop: int) -> bool:
    is_initial = is_lone_capital(token) and not _NO_SURNAME.match(text, full_stop + 1)
    return token.end == full_stop and (is_initial or token.text.lower() in _ABBREVIATIONS)


def ends_clause(token: Token, text: str) -> bool:
    """Tell whether punctuation follows. The trigrams know none, but treat a comma like a sentence's end."""
    mark = text[token.end : token.end + 1]
    return mark in _CLAUSE_ENDS and not (mark == "." and _is_abbreviation(token, text, token.end))


def can_be_in_a_word(character: str) -> bool:
    """Tell whether a character is a letter, an apostrophe, a combining accent, a soft hyphen or empty."""
    return len(character) < 2 and WORD.fullmatch(f"a{character}a") is not None


def partial_word(before: str) -> str:
    """Return the word that `before` ends in, with any final apostrophe, or else the empty string."""
    tail = before[-MAX_WORD_LENGTH - 1 :]
    for match in WORD.finditer(tail):
        if tail[match.end() :] in ("", *APOSTROPHES):
            return tail[match.start() :]
    return ""


def count_words(text: str) -> int:
    """Count words as word processors do: each run between spaces that has a letter or a digit."""
    return re.subn(r"[^\W_]\S*", "", text)[1]
