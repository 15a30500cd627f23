"""Find and replace. A query in small letters matches any letter case; one with a capital, only its own."""

import re
from collections.abc import Iterator
from itertools import chain

from spellapp.editing.navigation import Location
from spellapp.text.case import APOSTROPHES, restyle

Match = tuple[Location, Location]


class Search:
    def __init__(self, query: str, whole_words: bool = False) -> None:
        self._ignores_case = query == query.lower()
        pattern = re.sub(f"[{APOSTROPHES}]", f"[{APOSTROPHES}]", re.escape(query)) or "(?!)"
        pattern = rf"(?<!\w){pattern}(?!\w)" if whole_words else pattern
        self._pattern = re.compile(pattern, re.IGNORECASE if self._ignores_case else 0)

    def spans(self, line: str) -> list[tuple[int, int]]:
        return [match.span() for match in self._pattern.finditer(line)]

    def count(self, lines: list[str], up_to: Location | None = None) -> int:
        if up_to:
            row, column = up_to
            lines = [*lines[:row], lines[row][:column]]
        return self._pattern.subn("", "\n".join(lines))[1]

    def nearest(self, lines: list[str], place: Location, step: int) -> Match | None:
        """The first match that starts at or after a place, or the last before it. It goes round."""
        above, below = range(place[0] + 1), range(place[0], len(lines))
        onwards, others = (below, above) if step > 0 else (above, below)
        ahead = (match for match in self._matches(lines, onwards, step) if (match[0] >= place) == (step > 0))
        return next(chain(ahead, self._matches(lines, others, step)), None)

    def is_match(self, text: str) -> bool:
        return self._pattern.fullmatch(text) is not None

    def replacement(self, found: str, text: str) -> str:
        """If neither the query nor the replacement has a capital, a match keeps its own."""
        return restyle(text, found) if self._ignores_case and text == text.lower() else text

    def replaced(self, whole: str, text: str) -> tuple[str, int]:
        return self._pattern.subn(lambda match: self.replacement(match[0], text), whole)

    def _matches(self, lines: list[str], rows: range, step: int) -> Iterator[Match]:
        for row in rows[::step]:
            for start, end in self.spans(lines[row])[::step]:
                yield (row, start), (row, end)
