"""Findings by the user's own rules, each with its fix, among the checker's."""

from collections.abc import Iterable, Iterator
from heapq import merge
from operator import attrgetter

from spellapp.spelling.results import Finding
from spellapp.text.lines import LINE_END
from spellapp.text.patterns import Pattern


def by_rules(rules: Iterable[Pattern], text: str, mask: str, start: int, end: int) -> list[Finding]:
    """Those that start in a stretch. A rule sees whole lines, and only prose."""
    first = max(text.rfind("\n", 0, start), text.rfind("\r", 0, start)) + 1
    line_end = LINE_END.search(text, min(end, len(text)))
    lines = text[first : line_end.start() if line_end else len(text)]
    found = [
        Finding(match.start, match.end, word, "rule", match.fix)
        for rule in rules
        for match in rule.matches(lines, first)
        if start <= match.start < end
        if (word := text[match.start : match.end]) == mask[match.start : match.end] and word != match.fix
    ]
    return sorted(found, key=attrgetter("start"))


def merged(findings: Iterable[Finding], ruled: list[Finding]) -> Iterator[Finding]:
    """No two findings may overlap. A rule wins, unless its fix would keep a misspelling."""
    held: Finding | None = None
    for finding in merge(ruled, findings, key=attrgetter("start")):
        if held is None or held.end <= finding.start:
            yield from [held] if held else ()
            held = finding
        elif _beats(finding, held):
            held = finding
    yield from [held] if held else ()


def _beats(later: Finding, earlier: Finding) -> bool:
    if earlier.fix is None:
        return earlier.kind != "misspelling"
    return later.kind == "misspelling" and later.word in earlier.fix
