"""An excerpt: a text of its own, put together from pieces of another. Its mask_spans can be carried back.

It lets one format read what stands inside another: Markdown in JSON strings, code in a quoted list.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from spellapp.text.masks import MaskSpan


class Piece(NamedTuple):
    start: int  # in the outer text
    end: int
    text: str  # what it reads as, which may be shorter


class Excerpt:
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
    """Carry back the mask_spans of a plain slice."""
    return ((start + shift, end + shift, filler) for start, end, filler in mask_spans)
