"""What a text asks not to be checked, by `[sic]` or by a directive."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress

from spellapp.document.directives import directives
from spellapp.document.patterns import Pattern
from spellapp.errors import SpellappError
from spellapp.text.case import fold
from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, IGNORED, MaskSpan, Note, Span
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

_SIC = re.compile(r"[\[(][*_]?sic[.!]?[*_]?[\])]", re.IGNORECASE)
_NEXT_LINE = re.compile(r"\s*[^\r\n]*")
_MOST_SEARCHES = 50  # of the whole text, for patterns and for stretches that silence only some words


def directives_in(text: str) -> list[str]:
    return [text[each.start : each.end] for each in directives(text) if not each.is_quoted]


def silenced(text: str, mask: str, listings: list[Span]) -> Iterator[MaskSpan]:
    """`mask` has the markup masked, and `listings` are its stretches of code."""
    yield from _before_sic(text)
    given = list(directives(text))
    lines = Lines(text if given else "")
    switched_off: dict[tuple[str, ...], Span] = {}  # by the words that it holds for
    stretches: dict[Span, list[tuple[str, ...]]] = {}
    patterns: set[str] = set()
    for start, end, action, words, argument_start, is_quoted in given:
        listing_end = _end_of_listing(listings, start)
        yield start, argument_start, HIDDEN
        if is_quoted or (listing_end and mask[start] == HIDDEN):
            continue
        yield argument_start, end, IGNORED if action == "words" else HIDDEN
        row, reach = lines.locate(start)[0], listing_end or len(text)
        if words in switched_off and switched_off[words][1] <= start:  # it ended with its listing
            stretches.setdefault(switched_off.pop(words), []).append(words)
        if action == "line":
            stretches.setdefault((lines.start(row), lines.end(row)), []).append(words)
        elif action == "next-line" and (following := _NEXT_LINE.match(text, lines.end(row))):
            stretches.setdefault((lines.start(row), min(following.end(), reach)), []).append(words)
        elif action == "off" and (len(switched_off) < _MOST_SEARCHES or not words):
            switched_off.setdefault(words, (start, reach))
        elif action == "on" and words in switched_off:
            stretches.setdefault((switched_off.pop(words)[0], end), []).append(words)
        elif action == "pattern" and len(patterns) < _MOST_SEARCHES:
            patterns.add(words[0])
    for words, span in switched_off.items():
        stretches.setdefault(span, []).append(words)
    for span, lists in stretches.items():
        yield from _within(text, span, lists)
    for pattern in patterns:
        yield from _matches(pattern, text)


def _within(text: str, span: Span, lists: list[tuple[str, ...]]) -> Iterator[MaskSpan]:
    """An empty list stands for every word."""
    if not all(lists):
        yield *span, HIDDEN
        return
    keys = {fold(word) for words in lists for word in words}
    yield from ((*word.span(), HIDDEN) for word in WORD.finditer(text, *span) if fold(word[0]) in keys)
    yield *span, Note.WHOLE


def _matches(pattern: str, text: str) -> Iterator[MaskSpan]:
    """Of cspell's `/pattern/flags`, or of a bare one, which takes any letter case."""
    literal = re.fullmatch("/(.+)/([a-z]*)", pattern)
    expression, flags = literal.groups() if literal else (pattern, "i")
    with suppress(SpellappError):  # it is another tool's, and may be beyond RE2
        for start, end, _ in Pattern("(?i)" * ("i" in flags) + expression).matches(text):
            yield start, end, HIDDEN
        yield 0, len(text), Note.WHOLE


def _end_of_listing(listings: list[Span], offset: int) -> int | None:
    index = bisect_right(listings, offset, key=lambda span: span[0]) - 1
    return listings[index][1] if index >= 0 and offset < listings[index][1] else None


def _before_sic(text: str) -> Iterator[MaskSpan]:
    for sic in _SIC.finditer(text):
        words = list(WORD.finditer(text, max(0, sic.start() - MAX_WORD_LENGTH), sic.start()))
        if words:
            yield words[-1].start(), sic.end(), HIDDEN
