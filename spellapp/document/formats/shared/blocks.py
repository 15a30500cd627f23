"""For the formats that are read line by line."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Line(NamedTuple):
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


def lines_of(text: str) -> list[Line]:
    lines, start = [], 0
    for line in text.split("\n"):
        lines.append(Line(start, start + len(line), line))
        start += len(line) + 1
    return lines


def first_row(lines: Sequence[Line], start: int, test: Callable[[Line], object]) -> int:
    """The first row from `start` on that passes a test, or the number of rows."""
    return next((row for row in range(start, len(lines)) if test(lines[row])), len(lines))


def paragraph_end(lines: Sequence[Line], start: int) -> int:
    return first_row(lines, start, lambda line: line.is_blank)


def indented_end(lines: Sequence[Line], start: int, indent: int) -> int:
    """The row after the last of those from `start` on that are indented further than `indent`."""
    end = first_row(lines, start, lambda line: not line.is_blank and line.indent <= indent)
    while end > start and lines[end - 1].is_blank:
        end -= 1
    return end


class Closers:
    """Finds the line that closes a block, at no more cost if there is none."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._rows: dict[str, list[int]] = {}
        for row, line in enumerate(lines):
            self._rows.setdefault(line.text.strip().lower(), []).append(row)

    def after(self, row: int, closer: str) -> int | None:
        rows = self._rows.get(closer.lower(), [])
        index = bisect_right(rows, row)
        return rows[index] if index < len(rows) else None
