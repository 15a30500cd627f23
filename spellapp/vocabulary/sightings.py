"""Evidence about strings that are in no dictionary: where else they occur, and how English they look.

None of this makes a string a word. It helps to tell a name or a term of art from a typo.

These strings are never suggested, so a hash of four bytes will do for each.
"""

import zlib
from enum import IntFlag, auto
from functools import lru_cache
from typing import NamedTuple

from spellapp.text.case import strip_accents
from spellapp.vocabulary.tables import STEPS_PER_NAT, Rows, Table

ALPHABET = "#abcdefghijklmnopqrstuvwxyz"  # "#" is the edge of a word
HASH_ROWS = 4096
ZIPF_STEPS, ZIPF_STEP = 16, 0.3  # a string's frequency shares its cell's column with its hash
CODES = "ca cs da de es fi fil fr hu id is it lt lv nb nl pl pt ro sh sk sl sv tr vi".split()
MOST_LANGUAGES = 32  # each is known by its place there. Latin comes next
_CACHED_STRINGS = 10_000


class Seen(IntFlag):
    """Where a string has been met."""

    LARGE_LIST = auto()  # a word list too large to check against
    SOFTWARE = auto()
    MANUALS = auto()
    SCIENCE = auto()
    NAMES = auto()
    OTHER_LANGUAGE = auto()
    TYPOS = auto()  # codespell's list. It is evidence against, and says nothing of the fix
    RARE_LIST = auto()  # the largest lists, of rare words and of the names of species and compounds


IN_A_LIST_OF_TERMS = Seen.SOFTWARE | Seen.MANUALS | Seen.SCIENCE


class Sighting(NamedTuple):
    zipf: float  # log10 of uses per billion words of English, or 0
    seen: Seen


def hashed(key: str) -> tuple[int, int]:
    """A string's row and column. Only hashes are stored, at four bytes each."""
    column, row = divmod(zlib.crc32(key.encode("utf-8", "replace")), HASH_ROWS)
    return row, column


def letter_trigrams(key: str) -> list[int]:
    codes = [0, 0, *(ALPHABET.index(letter) for letter in strip_accents(key) if "a" <= letter <= "z"), 0]
    size = len(ALPHABET)
    return [(a * size + b) * size + c for a, b, c in zip(codes, codes[1:], codes[2:], strict=False)]


class Sightings:
    def __init__(self, table: Table) -> None:
        self._sightings = Rows(table, "sightings")
        self._letter_costs = table.view("letters")
        self.sighting = lru_cache(_CACHED_STRINGS)(self._look_up)  # several features ask about each string

    def _look_up(self, key: str) -> Sighting:
        row, column = hashed(key)
        columns = range(column * ZIPF_STEPS, (column + 1) * ZIPF_STEPS)
        for found, seen in self._sightings.row(row, columns):
            return Sighting((found - columns.start) * ZIPF_STEP, Seen(seen))
        return Sighting(0, Seen(0))

    def strangeness(self, key: str) -> float:
        """The mean surprise of a letter, in nats: about 2 for English words, over 4 for random keys."""
        trigrams = letter_trigrams(key)
        return sum(self._letter_costs[trigram] for trigram in trigrams) / len(trigrams) / STEPS_PER_NAT


def place_of(key: str) -> tuple[int, range]:
    """A string's row, and its column for each language."""
    row, column = hashed(key)
    first = column // 2 * MOST_LANGUAGES  # a column has 24 bits
    return row, range(first, first + MOST_LANGUAGES)


class OtherLanguages:
    """The commonest words of other languages, which tell a foreign passage from a badly spelled one."""

    def __init__(self, table: Table) -> None:
        self._words = Rows(table, "words")

    def frequencies(self, key: str) -> dict[int, float]:
        """Return a word's frequency on the Zipf scale, in each language where it is common."""
        row, columns = place_of(key)
        return {column - columns.start: value / 10 for column, value in self._words.row(row, columns)}
