"""A sentence as the network reads it: a row of symbols, which are words, marks, numbers and code.

>>> from spellapp.text.tokens import sentences
>>> mask = "Well, it's a 3-day trip."
>>> symbols_of(next(sentences(mask)), mask)[0]
['<edge>', 'Well', ',', "it's", 'a', '3', '-', 'day', 'trip', '.', '<edge>']

A word that the network has no row for is read as its class, such as "a name that ends in s".
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from spellapp.context.model import sentence_around
from spellapp.text.case import is_mixed_case, is_shouted
from spellapp.text.tokens import Token

EDGE, NOTHING, CODE, NUMBER, HYPHEN = "<edge>", "<nothing>", "_", "0", "-"
MARKS = (HYPHEN, *",.;:?!()\"'—/&%$=")
SMALL, CAPITAL, CAPITALS = range(3)
ENDINGS = ("'s", "ss", "s", "ed", "ing", "ly", "er", "est", "ion", "al", "ic", "ble", "ive", "y", "")
SHAPES = ("word", "unknown", "name", "acronym")

_SAME_MARK = str.maketrans("“”„«»‘’–…£€{}<≤≥+×", '"""""\'\'—.$$()=====')
_ENTITY = re.compile(",{4,}")  # how a mask shows one
_DASH = re.compile(r"-{2,}|(?<=\s)-(?=\s)")
_SIGN = re.compile(r"(?<=\s)-\Z")  # as in `-1`. Read as a hyphen, it would call for more of them
_CLOSING = re.compile(r"[\x01*_\])”’\"']*[.?!:…]?")
_MOST_MARKS = 3
_REACH = 200  # characters on each side of a place


def symbols_of(tokens: Sequence[Token], mask: str) -> tuple[list[str], list[int]]:
    """Return a sentence's symbols, and the position of each token among them."""
    symbols, positions, end = [EDGE], [], tokens[0].start
    for start, next_end, text in tokens:
        if (gap := mask[end:start]) != " ":
            symbols += _marks_in(gap)
        positions.append(len(symbols))
        symbols.append(text if text[0].isalnum() else CODE)
        end = next_end
    if closing := _CLOSING.match(mask, end):
        symbols += _marks_in(closing[0])
    return [*symbols, EDGE], positions


def symbols_around(before: str, after: str) -> tuple[list[str], int]:
    """Return the symbols of the sentence that a place is in, and the place's position among them."""
    mask, tokens, at = sentence_around(before[-_REACH:], after[:_REACH])
    symbols, positions = symbols_of(tokens, mask)
    return symbols, positions[at]


@lru_cache(4096)
def _marks_in(gap: str) -> tuple[str, ...]:
    """Keep the punctuation between two tokens, and drop white space and what is left of markup."""
    gap = _DASH.sub("—", _ENTITY.sub('"', _SIGN.sub("", gap))).translate(_SAME_MARK)
    return tuple(dict.fromkeys(mark for mark in gap if mark in MARKS))[:_MOST_MARKS]


def case_of(symbol: str) -> int:
    if not symbol[0].isupper():
        return SMALL
    return CAPITALS if is_shouted(symbol) else CAPITAL


def class_of(word: str, is_common_word: bool) -> str:
    """Name a word's class. A common word is one that the dictionary has in small letters."""
    if is_common_word:
        shape = "word"
    elif is_shouted(word) or is_mixed_case(word):
        shape = "acronym"
    else:
        shape = "name" if word[0].isupper() else "unknown"
    return class_name(shape, word[0].lower() in "aeiou", ending_of(word.lower().replace("’", "'")))


def class_name(shape: str, starts_with_vowel: bool, ending: str) -> str:
    return f"<{shape} {'a' if starts_with_vowel else 'b'}…{ending}>"


def ending_of(key: str) -> str:
    return next(ending for ending in ENDINGS if key.endswith(ending))
