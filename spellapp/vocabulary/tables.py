"""The binary container for the English model and for compiled dictionaries.

A table is a line that names the format, a line of JSON that lists the sections, then the sections.
It is mapped into memory, so opening one reads two lines, and the system pages in what is used.

N-grams are sorted rows of `word << 8 | cost`: `bisect` finds a word, and `bytes.find` the cheapest few.
"""

import json
import mmap
import sys
import zlib
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

_MAGIC = b"spellapp table 1\n"

STEPS_PER_NAT = 10  # a cost, -ln(probability), is stored in one byte


def to_byte(cost: float) -> int:
    return max(0, min(255, round(cost * STEPS_PER_NAT)))


def pack(sections: Mapping[str, bytes], **facts: object) -> bytes:
    body, places = bytearray(), {}
    for name, content in sections.items():
        places[name] = len(body), len(content)
        body += content + bytes(-len(content) % 4)
    header = json.dumps({"sections": places, "checksum": zlib.crc32(body), "facts": facts}).encode()
    padding = b" " * (-(len(_MAGIC) + len(header) + 1) % 4)
    return _MAGIC + header + padding + b"\n" + body


def pack_strings(strings: Iterable[str]) -> bytes:
    return "\n".join([*strings, ""]).encode("utf-8", "surrogatepass")


def pack_integers(integers: Iterable[int]) -> bytes:
    packed = array("I", integers)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()


class Table:
    def __init__(self, content: bytes | mmap.mmap) -> None:
        if content[: len(_MAGIC)] != _MAGIC:
            raise ValueError("not a spellapp table")
        body = content.find(b"\n", len(_MAGIC)) + 1
        self._header = json.loads(content[len(_MAGIC) : body])
        self._body = memoryview(content)[body:]
        self.facts: dict[str, Any] = self._header["facts"]

    @classmethod
    def open(cls, path: Path) -> "Table":
        with path.open("rb") as file:
            return cls(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))

    def is_intact(self) -> bool:
        return bool(zlib.crc32(self._body) == self._header["checksum"])

    def view(self, name: str) -> memoryview:
        start, size = self._header["sections"][name]
        return self._body[start : start + size]

    def strings(self, name: str) -> list[str]:
        strings = str(self.view(name), "utf-8", "surrogatepass").split("\n")
        strings.pop()
        return strings

    def integers(self, name: str) -> Sequence[int]:
        if sys.byteorder == "little":
            return self.view(name).cast("I")
        swapped = array("I", bytes(self.view(name)))
        swapped.byteswap()
        return swapped


class Rows:
    """A sparse matrix of bytes. Each row is a sorted run of integers, `column << 8 | value`."""

    def __init__(self, table: Table, name: str) -> None:
        self._starts = table.integers(f"{name}.starts")
        self._cells = table.integers(f"{name}.cells")
        self._values = table.view(f"{name}.cells")[::4]

    def find(self, row: int, column: int) -> int:
        """The position of a cell among all cells, or -1."""
        end = self._starts[row + 1]
        position = bisect_left(self._cells, column << 8, self._starts[row], end)
        return position if position < end and self._cells[position] >> 8 == column else -1

    def value_at(self, position: int) -> int:
        return self._values[position]

    def get(self, row: int, column: int) -> int | None:
        end = self._starts[row + 1]
        position = bisect_left(self._cells, column << 8, self._starts[row], end)
        if position < end and (cell := self._cells[position]) >> 8 == column:
            return cell & 255
        return None

    def row(self, row: int, columns: range = range(1 << 24)) -> list[tuple[int, int]]:
        """The columns and values of a row's cells."""
        start, end = self._span(row, columns)
        return [(cell >> 8, cell & 255) for cell in self._cells[start:end]]

    def cheapest(self, row: int, columns: range, count: int) -> list[int]:
        """The `count` columns, out of `columns`, that hold the row's lowest values."""
        start, end = self._span(row, columns)
        positions = islice(lowest_first(bytes(self._values[start:end])), count)
        return [self._cells[start + position] >> 8 for position in positions]

    def _span(self, row: int, columns: range) -> tuple[int, int]:
        start = bisect_left(self._cells, columns.start << 8, self._starts[row], self._starts[row + 1])
        return start, bisect_left(self._cells, columns.stop << 8, start, self._starts[row + 1])


def lowest_first(values: bytes) -> Iterator[int]:
    """Positions in order of value. For the first few of a long run, `bytes.find` beats sorting."""
    if len(values) < 200:
        yield from sorted(range(len(values)), key=values.__getitem__)
        return
    for value in range(256):
        position = -1
        while (position := values.find(value, position + 1)) >= 0:
            yield position
