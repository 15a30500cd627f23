"""Keyword in context: each occurrence of a phrase, with the text on either side."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellapp.text.case import APOSTROPHES
from spellapp.text.display import one_line


class Occurrence(NamedTuple):
    start: int
    left: str
    keyword: str
    right: str


def phrase_pattern(phrase: str) -> re.Pattern[str]:
    """Match a phrase as whole words, in any letter case and across line breaks."""
    words = (re.sub(f"[{APOSTROPHES}]", f"[{APOSTROPHES}]", re.escape(word)) for word in phrase.split())
    return re.compile(r"(?<![^\W_])" + r"\s+".join(words) + r"(?![^\W_])", re.IGNORECASE)


def occurrences(pattern: re.Pattern[str], text: str, width: int) -> Iterator[Occurrence]:
    """Each match, with at most `width` printable characters on each side."""
    for match in pattern.finditer(text):
        start, end = match.span()
        if end > start:
            left = one_line(text[max(0, start - 2 * width) : start])[-width:]
            yield Occurrence(start, left, one_line(match[0]), one_line(text[end : end + 2 * width])[:width])
