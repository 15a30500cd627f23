"""A sorted list of strings that can be searched by prefix and by edit distance."""

from bisect import bisect_left
from collections.abc import Callable, Iterable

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
        for prefix in prefixes:
            start = bisect_left(strings, prefix)
            if start < len(strings) and strings[start].startswith(prefix):
                pool += strings[start : bisect_left(strings, prefix + _LAST_CHARACTER, start)]
        return [self.find(string) for string, _, _ in within(query, pool, distance)]


class Shelves:
    """An index's strings, or some of them, by first letter and length. A shelf is filled on demand."""

    def __init__(self, index: Index, chosen: Callable[[range], Iterable[int]] = iter) -> None:
        self._index = index
        self._chosen = chosen  # of a range of positions
        self._shelves: dict[str, tuple[list[str], list[int], list[int]]] = {}

    def near(self, query: str, distance: int, initial: str) -> list[int]:
        """The strings within `distance` edits that start with `initial` and are about as long."""
        strings, positions, lengths = self._shelves.get(initial) or self._fill(initial)
        start = bisect_left(lengths, len(query) - min(distance, 2))
        end = bisect_left(lengths, len(query) + min(distance, 3) + 1)
        return [positions[start + match[2]] for match in within(query, strings[start:end], distance)]

    def _fill(self, initial: str) -> tuple[list[str], list[int], list[int]]:
        """The strings, shortest first, with their positions and lengths."""
        every = self._index.strings
        positions = sorted(self._chosen(self._index.starting_with(initial)), key=lambda at: len(every[at]))
        strings = [every[position] for position in positions]
        shelf = strings, positions, list(map(len, strings))
        if strings:
            self._shelves[initial] = shelf
        return shelf


def within(query: str, strings: list[str], distance: int) -> list[tuple[str, int, int]]:
    """Each string within some edits, with its distance and its position."""
    return extract(query, strings, scorer=OSA.distance, score_cutoff=distance, limit=None)
