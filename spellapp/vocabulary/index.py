"""A sorted list of strings that can be searched by prefix and by edit distance."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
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
        self._buckets: dict[str, tuple[list[str], dict[str, int]]] = {}

    def near(self, query: str, distance: int, initial: str) -> list[int]:
        """The strings within `distance` edits that start with `initial` and are about as long."""
        strings, positions = self._buckets.get(initial) or self._fill(initial)
        start = bisect_left(strings, len(query) - min(distance, 2), key=len)
        end = bisect_right(strings, len(query) + min(distance, 3), key=len)
        return [positions[string] for string, _, _ in within(query, strings[start:end], distance)]

    def _fill(self, initial: str) -> tuple[list[str], dict[str, int]]:
        """The strings, shortest first, and their positions."""
        span = self._index.starting_with(initial)
        every = zip(self._index.strings[span.start : span.stop], span, strict=True)
        positions = dict(compress(every, self._are_chosen(span)))
        bucket = sorted(positions, key=len), positions
        if span:
            self._buckets[initial] = bucket
        return bucket


def within(query: str, strings: list[str], distance: int) -> list[tuple[str, int, int]]:
    """Each string within some edits, with its distance and its position."""
    return extract(query, strings, scorer=OSA.distance, score_cutoff=distance, limit=None)
