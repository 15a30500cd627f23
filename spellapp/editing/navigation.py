"""Find the findings before and after the cursor."""

import re
from collections.abc import Iterator
from itertools import chain

from spellapp.editing.live_check import Line
from spellapp.errors import SpellappError
from spellapp.spelling.results import Finding

Location = tuple[int, int]  # a row and a column
Placed = tuple[int, Finding]  # with its row


def after(lines: list[Line], cursor: Location) -> Iterator[Placed]:
    """Findings that end past the cursor, nearest first."""
    placed = ((row, finding) for row in range(cursor[0], len(lines)) for finding in lines[row].findings)
    return ((row, finding) for row, finding in placed if (row, finding.end) > cursor)


def before(lines: list[Line], cursor: Location) -> Iterator[Placed]:
    """Findings that start before the cursor, nearest first."""
    placed = ((row, finding) for row in range(cursor[0], -1, -1) for finding in reversed(lines[row].findings))
    return ((row, finding) for row, finding in placed if (row, finding.start) < cursor)


def next_finding(lines: list[Line], cursor: Location, step: int) -> Placed | None:
    """The next or previous finding, going round at the ends. Probable names are a last resort."""
    if step > 0:
        found = list(chain(after(lines, cursor), after(lines, (0, 0))))
    else:
        passed = (
            (row, f) for row, f in before(lines, cursor) if (row, min(f.end, len(lines[row].text))) < cursor
        )
        found = list(chain(passed, before(lines, (len(lines) - 1, len(lines[-1].text)))))
    errors = [(row, finding) for row, finding in found if finding.kind != "unknown"]
    return next(iter(errors or found), None)


def last_error(lines: list[Line], cursor: Location, is_typing: bool) -> Placed | None:
    """The nearest error before the cursor. A word that is still being typed is the last resort."""
    errors = ((row, finding) for row, finding in before(lines, cursor) if finding.kind != "unknown")
    nearest = next(errors, None)
    if nearest and is_typing:
        row, finding = nearest
        if (row, finding.end) >= cursor:
            return next(errors, nearest)
    return nearest


def location_named(text: str) -> Location:
    """Of `LINE` or `LINE:COLUMN`, which count from 1."""
    place = re.fullmatch(r"(\d{1,9})(?::(\d{1,9}))?:?", text.replace(",", "").strip())
    if not place:
        raise SpellappError(f"{text[:40]!r} is not a line number, nor line:column")
    return max(int(place[1]) - 1, 0), max(int(place[2] or 1) - 1, 0)
