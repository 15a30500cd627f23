"""The user's own word, which is never weighed: their lists, their dialect, and their settings' rules."""

import re
from collections.abc import Iterable, Iterator
from heapq import merge
from operator import attrgetter

from spellapp.document.patterns import Pattern
from spellapp.spelling.check.confidence import Evidence
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.results import Finding
from spellapp.text.case import APOSTROPHES, fold, fold_phrase
from spellapp.text.lines import LINE_END
from spellapp.text.tokens import Token
from spellapp.vocabulary.lexicon import FORBIDDEN
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_FORBIDDEN = Evidence("rule", {"a dictionary forbids it": 1})


def ruled_out(word: str, vocabulary: Vocabulary) -> Evidence | None:
    """For a word that no dictionary accepts as it is written."""
    entry = vocabulary.entry(fold(word))
    if entry.flags & FORBIDDEN or word in entry.barred:
        return _FORBIDDEN
    if entry.is_ruled_out:
        return Evidence("rule", {"another dialect's spelling": 1})
    if entry.forms and entry.is_custom:
        return Evidence("rule", {"your dictionary writes it {word}": 1}, entry.forms[0])
    return None


def listed_phrases(sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Finding]:
    """A listed phrase settles its words. It is a finding only if it is a forbidden one."""
    tokens, text = sentence.tokens, sentence.text
    for index, entry in enumerate(sentence.entries):
        is_open = entry.phrases and index not in sentence.settled
        if is_open and (found := _phrase_at(tokens[index], entry, text, vocabulary)):
            start, (end, phrase) = tokens[index].start, found
            sentence.settled.update(n for n in range(index, len(tokens)) if tokens[n].start < end)
            if phrase.is_ruled_out:
                yield Finding(start, end, text[start:end], "misspelling", None, 1.0, _FORBIDDEN.reason)


def by_rules(rules: Iterable[Pattern], text: str, mask: str, start: int, end: int) -> list[Finding]:
    """Those that start in a stretch. A rule sees whole lines, and only prose."""
    first = max(text.rfind("\n", 0, start), text.rfind("\r", 0, start)) + 1
    line_end = LINE_END.search(text, min(end, len(text)))
    lines = text[first : line_end.start() if line_end else len(text)]
    found = [
        Finding(match.start, match.end, word, "rule", match.fix, 1.0, "a rule in the settings")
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


def _phrase_at(token: Token, entry: Entry, text: str, vocabulary: Vocabulary) -> tuple[int, Entry] | None:
    """The longest listed phrase that starts at a token, and where in the text it ends."""
    ahead = text[token.start : token.start + 2 * max(map(len, entry.phrases))]
    folded = fold_phrase(ahead)
    matching = [phrase for phrase in entry.phrases if folded.startswith(phrase)]
    for phrase in sorted(matching, key=len, reverse=True):
        pattern = r"\s+".join(re.escape(part).replace("'", f"[{APOSTROPHES}]") for part in phrase.split())
        if match := re.match(rf"{pattern}(?:(?![^\W_])|(?<!\w))", ahead, re.IGNORECASE):
            return token.start + match.end(), vocabulary.entry(phrase)
    return None
