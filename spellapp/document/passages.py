"""The stretches of a text that it gives a language to."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

UNCHECKED = "-"  # the language of a passage that we have no dictionary for


class Passage(NamedTuple):
    start: int
    end: int
    language: str  # one or several, as for `--language`

    def moved(self, shift: int) -> "Passage":
        return Passage(self.start + shift, self.end + shift, self.language)


def flattened(passages: Iterable[Passage]) -> list[Passage]:
    """In order, and with none inside another. The one that starts later wins, and then the later given.

    >>> [tuple(each) for each in flattened([Passage(0, 9, "de"), Passage(2, 4, "fr"), Passage(9, 12, "de")])]
    [(0, 2, 'de'), (2, 4, 'fr'), (4, 12, 'de')]
    """
    waiting = sorted(passages, key=lambda each: each.start)[::-1]
    edges = sorted({edge for passage in waiting for edge in (passage.start, passage.end)})
    begun: list[tuple[int, Passage]] = []
    flat: list[Passage] = []
    for start, end in pairwise(edges):
        while waiting and waiting[-1].start <= start:
            heappush(begun, (len(waiting), waiting.pop()))
        while begun and begun[0][1].end <= start:
            heappop(begun)
        if begun:
            language = begun[0][1].language
            goes_on = flat and flat[-1].end == start and flat[-1].language == language
            flat.append(Passage(flat.pop().start if goes_on else start, end, language))
    return flat


def within(passages: list[Passage], start: int, end: int) -> list[Passage]:
    """The parts of flat passages that lie in a stretch, with offsets from its start."""
    first = bisect_right(passages, start, key=lambda each: each.end)
    last = bisect_left(passages, end, key=lambda each: each.start)
    return [Passage(max(a, start) - start, min(b, end) - start, name) for a, b, name in passages[first:last]]


def language_at(passages: list[Passage], offset: int) -> str:
    """Nothing, where the text does not say."""
    return next((passage.language for passage in within(passages, offset, offset + 1)), "")


def languages_in(passages: Iterable[Passage]) -> set[str]:
    return {name for passage in passages for name in passage.language.split(",")} - {UNCHECKED}


def languages_at(chosen: tuple[str, ...], passages: list[Passage], offset: int) -> tuple[str, ...]:
    language = language_at(passages, offset) if passages else ""
    return tuple(language.split(",")) if language else chosen
