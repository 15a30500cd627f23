"""Make the changes of an old copy of a text in today's text, word by word.

>>> merge("We paid 100 for teh lot.", "We paid 100 for the lot.", "We paid 950 for teh lot.")
Merged(text='We paid 950 for the lot.', conflicts=0)
"""

import re
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

_TOKEN = re.compile(r"\w+|\W")


class Merged(NamedTuple):
    text: str
    conflicts: int  # our changes that are left out, since theirs touch the same words


class Change(NamedTuple):
    start: int  # in the base
    end: int
    new: str


def merge(base: str, ours: str, theirs: str) -> Merged:
    """Both `ours` and `theirs` were made from `base`. All of their changes stay."""
    tokens = _TOKEN.findall(base)
    kept = _changes(tokens, theirs)
    wanted = set(_changes(tokens, ours)).difference(kept)
    fitting = [change for change in wanted if not _touches(change, kept)]
    pieces: list[str] = []
    done = 0
    for start, end, new in sorted(kept + fitting):
        pieces += *tokens[done:start], new
        done = end
    return Merged("".join([*pieces, *tokens[done:]]), len(wanted) - len(fitting))


def changes_between(base: list[str], tokens: list[str]) -> list[Change]:
    steps = Levenshtein.opcodes(base, tokens, score_hint=1)  # the hint makes a few changes quick to find
    changes = (
        Change(step.src_start, step.src_end, "".join(tokens[step.dest_start : step.dest_end]))
        for step in steps
        if step.tag != "equal"
    )
    return _joined(changes, base, "")


def _changes(base: list[str], text: str) -> list[Change]:
    """Changes that only a space parts are one, so that half of a rewritten phrase is never taken."""
    return _joined(changes_between(base, _TOKEN.findall(text)), base, " ")


def _joined(changes: Iterable[Change], base: list[str], gap: str) -> list[Change]:
    joined: list[Change] = []
    for start, end, new in changes:
        if joined and "".join(base[joined[-1].end : start]) == gap:
            last = joined.pop()
            start, new = last.start, last.new + gap + new
        joined.append(Change(start, end, new))
    return joined


def _touches(change: Change, others: list[Change]) -> bool:
    at = bisect_left(others, change.start, key=lambda other: other.end)
    return at < len(others) and others[at].start <= change.end
