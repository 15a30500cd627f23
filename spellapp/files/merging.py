"""Make the changes of an old copy of a text in today's text, word by word.

>>> merge("We paid 100 for teh lot.", "We paid 100 for the lot.", "We paid 950 for teh lot.")
Merged(text='We paid 950 for the lot.', conflicts=0)
"""

import re
from bisect import bisect_left
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

_TOKEN = re.compile(r"\w+|\W")


class Merged(NamedTuple):
    text: str
    conflicts: int  # our changes that are left out, since theirs touch the same words


class _Change(NamedTuple):
    start: int  # in the tokens of the base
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


def _changes(base: list[str], text: str) -> list[_Change]:
    """Changes that only a space parts are one, so that half of a rewritten phrase is never taken."""
    tokens = _TOKEN.findall(text)
    changes: list[_Change] = []
    for step in Levenshtein.opcodes(base, tokens, score_hint=1):  # the hint makes a few changes quick to find
        if step.tag == "equal":
            continue
        change = _Change(step.src_start, step.src_end, "".join(tokens[step.dest_start : step.dest_end]))
        if changes and (gap := "".join(base[changes[-1].end : change.start])) in ("", " "):
            last = changes.pop()
            change = _Change(last.start, change.end, last.new + gap + change.new)
        changes.append(change)
    return changes


def _touches(change: _Change, others: list[_Change]) -> bool:
    at = bisect_left(others, change.start, key=lambda other: other.end)
    return at < len(others) and others[at].start <= change.end
