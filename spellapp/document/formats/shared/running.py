"""What the formats share in saying where their running prose is."""

import re
from collections.abc import Iterable, Iterator

from spellapp.document.formats.shared.blocks import Line
from spellapp.text.masks import Span

_RULE = re.compile(r"\s*([^\w\s])\1{2,}\s*")
_COLUMN_RULE = re.compile(r"\s*(?:[=-]{2,} +)+[=-]{2,}\s*")
_IN_COLUMNS = re.compile(r"[|│║]|[^\s.!?*-](?: {3,}|\t)\S")


def free_of_width(lines: list[Line]) -> Iterator[int]:
    """The rows whose length is nothing to their neighbours: not an underlined title, nor in a table."""
    is_in_table = False
    for row, line in enumerate(lines):
        below = lines[row + 1].text if row + 1 < len(lines) else ""
        is_underlined = _RULE.fullmatch(below) or _COLUMN_RULE.fullmatch(below)
        if _COLUMN_RULE.fullmatch(line.text):
            is_in_table = bool(below.strip())  # its last rule has a blank line under it
        elif not (line.is_blank or is_in_table or is_underlined or _IN_COLUMNS.search(line.text)):
            yield row


def without(spans: Iterable[Span], gaps: Iterable[Span]) -> Iterator[Span]:
    """`spans` come in order, and do not overlap."""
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
