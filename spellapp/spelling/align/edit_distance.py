"""Minimum edit distance (Wagner and Fischer, 1974), with the alignment that achieves it.

>>> alignment = align("intention", "execution", substitution_cost=2)
>>> alignment.distance, alignment.operations
(8, 'dss.is....')
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from spellapp.errors import SpellappError

MAX_LENGTH = 1000  # the table has a cell for every pair of letters

MATCH, SUBSTITUTE, INSERT, DELETE, TRANSPOSE = ".", "s", "i", "d", "t"
# How many letters of the source and of the target each operation uses up.
STEPS = {MATCH: (1, 1), SUBSTITUTE: (1, 1), INSERT: (0, 1), DELETE: (1, 0), TRANSPOSE: (2, 2)}


class Step(NamedTuple):
    operation: str
    source: str  # the letters that it takes from each word
    target: str
    cell: tuple[int, int]  # where in the table it arrives


@dataclass(frozen=True)
class Alignment:
    """`table[i][j]` is the distance from the first `i` letters of `source` to the first `j` of `target`."""

    source: str
    target: str
    distance: float
    operations: str
    table: list[list[float]] = field(repr=False)
    # Every cheapest way into each cell, the preferred first.
    backpointers: list[list[str]] = field(repr=False)

    def steps(self) -> Iterator[Step]:
        i = j = 0
        for operation in self.operations:
            down, across = STEPS[operation]
            i, j = i + down, j + across
            yield Step(operation, self.source[i - down : i], self.target[j - across : j], (i, j))


def align(
    source: str,
    target: str,
    substitution_cost: float = 1,
    *,
    insertion_cost: float = 1,
    deletion_cost: float = 1,
    ignore_case: bool = False,
    transpositions: bool = False,
) -> Alignment:
    """Find the cheapest edits that turn `source` into `target`.

    Ties go to substitution, then insertion, then deletion. With `transpositions`, swapping two
    neighbours is one operation, `t`, at cost 1.
    """
    if max(len(source), len(target)) > MAX_LENGTH:
        raise SpellappError(
            f"align takes at most {MAX_LENGTH:,} characters a side; for longer texts use diff"
        )
    if not all(0 <= cost < math.inf for cost in (substitution_cost, insertion_cost, deletion_cost)):
        raise SpellappError("a cost must be a number, 0 or more")
    a, b = ([letter.casefold() if ignore_case else letter for letter in word] for word in (source, target))

    table: list[list[float]] = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    backpointers = [[""] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in range(len(a) + 1):
        for j in range(len(b) + 1):
            ways: dict[str, float] = {}  # in order of preference
            if i and j and a[i - 1] == b[j - 1]:
                ways[MATCH] = table[i - 1][j - 1]
            elif i and j:
                if transpositions and i > 1 and j > 1 and (a[i - 2], a[i - 1]) == (b[j - 1], b[j - 2]):
                    ways[TRANSPOSE] = table[i - 2][j - 2] + 1
                ways[SUBSTITUTE] = table[i - 1][j - 1] + substitution_cost
            if j:
                ways[INSERT] = table[i][j - 1] + insertion_cost
            if i:
                ways[DELETE] = table[i - 1][j] + deletion_cost
            table[i][j] = cheapest = min(ways.values(), default=0)
            backpointers[i][j] = "".join([way for way, cost in ways.items() if cost == cheapest])

    return Alignment(source, target, table[-1][-1], _backtrace(backpointers), table, backpointers)


def as_a_completion(alignment: Alignment) -> Alignment:
    """Of the cheapest alignments, take the one that ends in the longest run of insertions.

    >>> as_a_completion(align("rec", "reconcile")).operations
    '...iiiiii'
    """
    last_row, end = alignment.backpointers[-1], len(alignment.target)
    while end and INSERT in last_row[end]:
        end -= 1
    start = _backtrace([row[: end + 1] for row in alignment.backpointers])
    return replace(alignment, operations=start + INSERT * (len(alignment.target) - end))


def _backtrace(backpointers: list[list[str]]) -> str:
    operations = []
    i, j = len(backpointers) - 1, len(backpointers[0]) - 1
    while i or j:
        operation = backpointers[i][j][0]
        operations.append(operation)
        down, across = STEPS[operation]
        i, j = i - down, j - across
    return "".join(reversed(operations))
