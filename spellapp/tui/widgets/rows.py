"""Rows of styled text: measure them, cut them, wrap them, and lay them out."""

from collections.abc import Iterable
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from spellapp.text.display import printable

TAB_WIDTH = 4

Row = list[tuple[str, Style]]


class Placed(NamedTuple):
    number: int
    column: int
    row: Row


def width_of(row: Row) -> int:
    return sum(cell_len(printable(text)) for text, _ in row)


def fitted(row: Row, width: int) -> Row:
    """Cut a row that is too long, and show that it was cut."""
    if width_of(row) <= width:
        return row
    strip = Strip([Segment(printable(text), style) for text, style in row]).crop(0, max(width - 1, 0))
    return [*((segment.text, segment.style or Style()) for segment in strip), ("…", row[-1][1])]


def tail(name: str, length: int) -> str:
    """Cut the start off a name that is too long, and show that it was cut."""
    return name if len(name) <= length else "…" + name[1 - length :]


def flowed(items: Iterable[Row], width: int, gap: int = 2) -> list[list[Placed]]:
    """Lay items out like words in a paragraph."""
    lines: list[list[Placed]] = [[]]
    column = 0
    for number, item in enumerate(items):
        if lines[-1] and column + width_of(item) > width:
            lines.append([])
            column = 0
        lines[-1].append(Placed(number, column, item))
        column += width_of(item) + gap
    return lines


def joined(line: list[Placed]) -> Row:
    row: Row = []
    for _, column, item in line:
        row += [(" " * (column - width_of(row)), Style()), *item]
    return row


def item_at(lines: list[list[Placed]], x: int, y: int) -> int | None:
    line = lines[y] if 0 <= y < len(lines) else []
    return next((number for number, column, item in line if column <= x < column + width_of(item)), None)


def displayed(text: str) -> str:
    """Text as it is drawn. A tab is a fixed run of spaces."""
    return printable(text, keep="\t").replace("\t", " " * TAB_WIDTH)


def wrap_offsets(line: str, width: int) -> list[int]:
    """Where a line breaks: after a space if there is one, and else at the edge."""
    is_plain = line.isascii() and "\t" not in line
    if width <= 0 or (len(line) <= width and (is_plain or cell_len(displayed(line)) <= width)):
        return []
    offsets: list[int] = []
    start = 0
    while True:
        end = min(start + width, len(line))
        while not is_plain and end > start + 1:
            excess = cell_len(displayed(line[start:end])) - width
            if excess <= 0:
                break
            end = max(end - max(excess // TAB_WIDTH, 1), start + 1)
        if end == len(line):
            return offsets
        start = line.rfind(" ", start, end + 1) + 1 or end
        if start == len(line):
            return offsets
        offsets.append(start)
