"""An alignment in a form to read: its four rows, its operations in words, and its table.

>>> from spellapp import align
>>> print("\\n".join(rows(align("teh", "then"))))
T * E H
| | | |
T H E N
  i   s
"""

import unicodedata
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from spellapp.spelling.align.edit_distance import DELETE, INSERT, MATCH, SUBSTITUTE, TRANSPOSE, Alignment
from spellapp.text.display import printable

GAP = "*"
ARROWS = {MATCH: "↖", SUBSTITUTE: "↖", INSERT: "←", DELETE: "↑", TRANSPOSE: "⇄"}
LEGEND = "↖ match or substitute   ← insert   ↑ delete   ⇄ swap"

_WORDINGS = {
    MATCH: "keep {0}",
    INSERT: "insert {1}",
    DELETE: "delete {0}",
    SUBSTITUTE: "substitute {0} → {1}",
    TRANSPOSE: "swap {0} → {1}",
}


class Column(NamedTuple):
    """Its four cells have one width."""

    source: str
    bar: str
    target: str
    label: str
    operation: str


class Cell(NamedTuple):
    text: str
    operation: str = ""  # the one that leads here, on the path that was taken


def columns(alignment: Alignment, may_capitalise: bool = True) -> Iterator[Column]:
    # Capitals are easier to tell from the d, s and i under them, but must not hide a difference in case.
    in_capitals = may_capitalise and (alignment.source + alignment.target).islower()
    for step in alignment.steps():
        cells = [
            " ".join(shown(c.upper() if in_capitals and len(c.upper()) == 1 else c) for c in letters) or GAP
            for letters in (step.source, step.target)
        ]
        width = max(map(_width, cells))
        source, target = (cell + " " * (width - _width(cell)) for cell in cells)
        bar = " ".join("|" * max(len(step.source), 1)).ljust(width)
        yield Column(source, bar, target, step.operation.replace(MATCH, " ").ljust(width), step.operation)


def rows(alignment: Alignment) -> list[str]:
    every = list(columns(alignment))
    return [" ".join(column[row] for column in every).rstrip() for row in range(4)]


def in_words(alignment: Alignment) -> Iterator[tuple[str, str]]:
    """Each edit with its description. Insertions in a row are told as one, and so are deletions."""
    for operation, group in groupby(alignment.steps(), key=lambda step: step.operation):
        steps = [("".join(map(shown, step.source)), "".join(map(shown, step.target))) for step in group]
        if operation in (INSERT, DELETE):
            yield operation, _WORDINGS[operation].format(*map("".join, zip(*steps, strict=True)))
        elif operation != MATCH:
            yield from ((operation, _WORDINGS[operation].format(*step)) for step in steps)


def cell_in_words(alignment: Alignment, cell: tuple[int, int]) -> str:
    """Say what a cell's number means and, if it is on the path, which step leads to it."""
    i, j = cell
    so_far = printable(f"Turning “{alignment.source[:i]}” into “{alignment.target[:j]}”")
    meaning = f"{so_far} costs {alignment.table[i][j]:g}."
    for number, step in enumerate(alignment.steps(), 1):
        if step.cell == cell:
            done = printable(_WORDINGS[step.operation].format(step.source, step.target))
            return f"Step {number} of {len(alignment.operations)}: {done}. {meaning}"
    return f"Off the path. {meaning}"


def table_cells(alignment: Alignment) -> list[list[Cell]]:
    """The table with its headings, backpointers and, in brackets, the path."""
    path = {(0, 0): MATCH} | {step.cell: step.operation for step in alignment.steps()}
    grid = [[Cell(""), *(Cell(f"{shown(letter)} ") for letter in "#" + alignment.target)]]
    for i, letter in enumerate("#" + alignment.source):
        grid.append([Cell(shown(letter))])
        for j, distance in enumerate(alignment.table[i]):
            text = "".join(ARROWS[way] for way in alignment.backpointers[i][j]) + f"{distance:g}"
            grid[-1].append(Cell(f"[{text}]", path[i, j]) if (i, j) in path else Cell(f"{text} "))
    widths = [max(_width(cell.text) for cell in column) for column in zip(*grid, strict=True)]
    return [list(map(_padded, row, widths)) for row in grid]


def _padded(cell: Cell, width: int) -> Cell:
    return cell._replace(text=" " * (width - _width(cell.text)) + cell.text)


def shown(letter: str) -> str:
    """A letter as something that takes up room."""
    if unicodedata.combining(letter):
        return f"◌{letter}"
    return "␣" if letter == " " else printable(letter)


def _width(text: str) -> int:
    spacing = [character for character in text if not unicodedata.combining(character)]
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in spacing)
