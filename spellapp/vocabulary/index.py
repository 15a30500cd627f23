"""A sorted list of strings that can be searched by prefix and by edit distance.

A string's id is its position, so those with a prefix are a range of ids and no trie is needed. For edit
distance they lie in buckets by first letter and length, each of which rapidfuzz scans in 0.2 ms. An index of
deletions would cost megabytes, and seconds for each custom list.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import compress

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

_LAST_CHARACTER = "\U0010ffff"


class Index:
    """A string's position in the list is its id, so the strings with one prefix are a range of ids."""

    def __init__(self, strings: list[str]) -> None:
        self.strings = strings

    def find(self, string: str) -> int:
        """The position of a string, or -1."""
        position = bisect_left(self.strings, string)
        return position if position < len(self.strings) and self.strings[position] == string else -1

    def starting_with(self, prefix: str) -> range:
        start = bisect_left(self.strings, prefix)
        return range(start, bisect_left(self.strings, prefix + _LAST_CHARACTER, start))

    def has_prefix(self, prefix: str) -> bool:
        position = bisect_left(self.strings, prefix)
        return position < len(self.strings) and self.strings[position].startswith(prefix)

    def branches(self, prefix: str = "") -> list[str]:
        """The characters that can follow a prefix."""
        positions = self.starting_with(prefix)
        characters, position = [], positions.start
        while position < positions.stop:
            if character := self.strings[position][len(prefix) : len(prefix) + 1]:
                characters.append(character)
                position = self.starting_with(prefix + character).stop
            else:
                position += 1
        return characters

    def near_among(self, query: str, distance: int, prefixes: Iterable[str]) -> list[int]:
        """The strings within `distance` edits that start with one of the prefixes."""
        strings, pool = self.strings, []
        for prefix in prefixes:  # most start no string, so `starting_with` would bisect twice for nothing
            start = bisect_left(strings, prefix)
            if start < len(strings) and strings[start].startswith(prefix):
                pool += strings[start : bisect_left(strings, prefix + _LAST_CHARACTER, start)]
        return [self.find(string) for string, _, _ in within(query, pool, distance)]


class Buckets:
    """Some of an index's strings, by first letter and length. A bucket is filled on demand."""

    def __init__(self, index: Index, are_chosen: Callable[[range], Iterable[int]]) -> None:
        self._index = index
        self._are_chosen = are_chosen  # true or false, for each of some positions
        self._buckets: dict[str, tuple[list[str], Sequence[int]]] = {}

    def near(self, query: str, distance: int, initial: str) -> list[int]:
        """The strings within `distance` edits that start with `initial` and are about as long."""
        strings, positions = self._buckets.get(initial) or self._fill(initial)
        start = bisect_left(strings, len(query) - min(distance, 2), key=len)
        end = bisect_right(strings, len(query) + min(distance, 3), key=len)
        return [positions[start + n] for _, _, n in within(query, strings[start:end], distance)]

    def _fill(self, initial: str) -> tuple[list[str], Sequence[int]]:
        """The strings, shortest first, and their positions."""
        span, strings = self._index.starting_with(initial), self._index.strings
        chosen = compress(span, self._are_chosen(span))
        positions = sorted(chosen, key=lambda position: len(strings[position]))
        bucket = [strings[position] for position in positions], array("I", positions)
        if span:
            self._buckets[initial] = bucket
        return bucket


def within(query: str, strings: list[str], distance: int) -> list[tuple[str, int, int]]:
    """Each string within some edits, with its distance and its position."""
    return extract(query, strings, scorer=OSA.distance, score_cutoff=distance, limit=None)
