"""Lines and columns, and the blocks that lines form by their indents and their closing marks.

Only LF, CRLF and CR end a line; `str.splitlines` knows eight more.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

LINE_END = re.compile(r"\r\n|\r|\n")


_RULE = re.compile(r"\s*([^\w\s])\1{2,}\s*")
_COLUMN_RULE = re.compile(r"\s*(?:[=-]{2,} +)+[=-]{2,}\s*")
_IN_COLUMNS = re.compile(r"[|│║]|[^\s.!?*-](?: {3,}|\t)\S")


class Lines:
    """Converts between offsets in a text and its rows and columns, all counted from 0."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def __len__(self) -> int:
        return len(self.starts)

    def locate(self, offset: int) -> tuple[int, int]:
        row = bisect_right(self.starts, offset) - 1
        return row, offset - self.starts[row]

    def start(self, row: int) -> int:
        """Where a row starts. A row past the last starts at the end of the text."""
        return self.starts[row] if row < len(self.starts) else len(self._text)

    def end(self, row: int) -> int:
        """Where a row's text ends, short of its line end."""
        end = self.start(row + 1)
        while end > self.start(row) and self._text[end - 1] in "\r\n":
            end -= 1
        return end


class Stretches:
    """The parts into which a pattern cuts a text, such as its paragraphs."""

    def __init__(self, text: str, separator: re.Pattern[str]) -> None:
        cuts = [match.span() for match in separator.finditer(text)]
        self._starts = [0, *(end for _, end in cuts)]
        self._ends = [*(start for start, _ in cuts), len(text)]

    def around(self, offset: int) -> tuple[int, int]:
        index = bisect_right(self._starts, offset) - 1
        return self._starts[index], self._ends[index]


class SourceLine(NamedTuple):
    start: int
    end: int  # short of its line end
    text: str

    @property
    def indent(self) -> int:
        expanded = self.text.expandtabs()
        return len(expanded) - len(expanded.lstrip())

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()


def lines_of(text: str) -> list[SourceLine]:
    lines, start = [], 0
    for line in text.split("\n"):
        lines.append(SourceLine(start, start + len(line), line))
        start += len(line) + 1
    return lines


def first_row(lines: Sequence[SourceLine], start: int, test: Callable[[SourceLine], object]) -> int:
    """The first row from `start` on that passes a test, or the number of rows."""
    return next((row for row in range(start, len(lines)) if test(lines[row])), len(lines))


def paragraph_end(lines: Sequence[SourceLine], start: int) -> int:
    return first_row(lines, start, lambda line: line.is_blank)


def indented_end(lines: Sequence[SourceLine], start: int, indent: int) -> int:
    """The row after the last of those from `start` on that are indented further than `indent`."""
    end = first_row(lines, start, lambda line: not line.is_blank and line.indent <= indent)
    while end > start and lines[end - 1].is_blank:
        end -= 1
    return end


class Closers:
    """Finds the line that closes a block, without searching the rest of the text when there is none."""

    def __init__(self, lines: Sequence[SourceLine]) -> None:
        self._rows: dict[str, list[int]] = {}
        for row, line in enumerate(lines):
            self._rows.setdefault(line.text.strip().lower(), []).append(row)

    def after(self, row: int, closer: str) -> int | None:
        rows = self._rows.get(closer.lower(), [])
        index = bisect_right(rows, row)
        return rows[index] if index < len(rows) else None


def free_of_width(lines: list[SourceLine]) -> Iterator[int]:
    """Yield the rows that may change their length, which an underlined title or a table's row may not."""
    is_in_table = False
    for row, line in enumerate(lines):
        below = lines[row + 1].text if row + 1 < len(lines) else ""
        is_underlined = _RULE.fullmatch(below) or _COLUMN_RULE.fullmatch(below)
        if _COLUMN_RULE.fullmatch(line.text):
            is_in_table = bool(below.strip())  # its last rule has a blank line under it
        elif not (line.is_blank or is_in_table or is_underlined or _IN_COLUMNS.search(line.text)):
            yield row
