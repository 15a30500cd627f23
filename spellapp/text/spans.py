"""Find spans in a text, cut them apart, and carry them from an excerpt back to the whole.

With excerpts, one format can be read inside another, such as Markdown in JSON.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from spellapp.text.masks import MaskSpan, Span


def without(spans: Iterable[Span], gaps: Iterable[Span]) -> Iterator[Span]:
    """Cut the gaps out of some spans, which must come in order and not overlap."""
    ahead = sorted(gaps, reverse=True)
    for start, end in spans:
        while ahead and ahead[-1][0] < end:
            if start < ahead[-1][0]:
                yield start, ahead[-1][0]
            start = max(start, ahead[-1][1])
            if start > end:
                break
            ahead.pop()
        if start < end:
            yield start, end


def spans_of(pattern: re.Pattern[str], text: str) -> Iterator[Span]:
    return (match.span() for match in pattern.finditer(text))


def span_at(spans: list[Span], offset: int) -> Span | None:
    """Find the span that holds an offset, among spans that come in order and do not overlap."""
    index = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return spans[index] if index >= 0 and offset < spans[index][1] else None


class Piece(NamedTuple):
    start: int  # in the outer text
    end: int
    text: str  # what it reads as, which may be shorter


class Excerpt:
    """A text made of pieces of another, so that one format can be read inside another: Markdown in JSON."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self._pieces = [piece for piece in pieces if piece.text]
        self._starts = list(accumulate((len(piece.text) for piece in self._pieces), initial=0))
        self.text = "".join(piece.text for piece in self._pieces)

    def carried_back(self, mask_spans: Iterable[MaskSpan]) -> Iterator[MaskSpan]:
        for start, end, filler in mask_spans:
            end = min(end, len(self.text))
            if start < end:
                yield self._outer_start(start), self._outer_end(end), filler

    def _outer_start(self, offset: int) -> int:
        index = bisect_right(self._starts, offset) - 1
        return self._pieces[index].start + offset - self._starts[index]

    def _outer_end(self, offset: int) -> int:
        index = bisect_left(self._starts, offset) - 1
        if offset == self._starts[index + 1]:
            return self._pieces[index].end
        return self._pieces[index].start + offset - self._starts[index]


def shifted(mask_spans: Iterable[MaskSpan], shift: int) -> Iterator[MaskSpan]:
    """Move the spans that were found in a slice to their places in the whole text."""
    return ((start + shift, end + shift, filler) for start, end, filler in mask_spans)
