"""Evidence about strings that are in no dictionary: where else they occur, and how English they look.

None of this makes a string a word. It helps to tell a name or a term of art from a typo.
"""

import zlib
from typing import NamedTuple

from spellapp.text.case import strip_accents
from spellapp.vocabulary.tables import STEPS_PER_NAT, Rows, Table

ALPHABET = "#abcdefghijklmnopqrstuvwxyz"  # "#" is the edge of a word
HASH_ROWS = 4096


class Sighting(NamedTuple):
    zipf: float  # log10 of uses per billion words of English, or 0
    in_word_list: bool  # one too large or too specialised to check against
    in_other_language: bool


def hashed(key: str) -> tuple[int, int]:
    """A string's row and column. Only hashes are stored: four bytes each, and no typos to ship."""
    column, row = divmod(zlib.crc32(key.encode("utf-8", "replace")), HASH_ROWS)
    return row, column


def letter_trigrams(key: str) -> list[int]:
    codes = [0, 0, *(ALPHABET.index(letter) for letter in strip_accents(key) if "a" <= letter <= "z"), 0]
    size = len(ALPHABET)
    return [(a * size + b) * size + c for a, b, c in zip(codes, codes[1:], codes[2:], strict=False)]


class Outsiders:
    def __init__(self, table: Table) -> None:
        self._sightings = Rows(table, "sightings")
        self._letter_costs = table.view("letters")

    def sighting(self, key: str) -> Sighting:
        packed = self._sightings.get(*hashed(key)) or 0
        return Sighting((packed & 63) / 10, bool(packed & 64), bool(packed & 128))

    def strangeness(self, key: str) -> float:
        """The mean surprise of a letter, in nats: about 2 for English words, over 4 for random keys."""
        trigrams = letter_trigrams(key)
        return sum(self._letter_costs[trigram] for trigram in trigrams) / len(trigrams) / STEPS_PER_NAT
