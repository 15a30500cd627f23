"""What the user has ruled, which is never weighed: their word lists, their dialect and their patterns."""

import re
from collections.abc import Iterable, Iterator
from heapq import merge
from operator import attrgetter

from spellapp.document.patterns import Pattern
from spellapp.spelling.check.sentence import Stretch
from spellapp.spelling.confidence import Evidence
from spellapp.spelling.models import OWN_RULE
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.case import APOSTROPHES, fold, fold_phrase
from spellapp.text.lines import LINE_END
from spellapp.text.tokens import Token
from spellapp.vocabulary.lexicon import FORBIDDEN
from spellapp.vocabulary.vocabulary import Entry, Vocabulary


def ruled_out(word: str, vocabulary: Vocabulary) -> Evidence | None:
    """Tell whether a word that no dictionary accepts is one that the user has ruled out."""
    entry = vocabulary.entry(fold(word))
    if entry.flags & FORBIDDEN or word in entry.barred:
        return Evidence(OWN_RULE, {"forbidden": 1})
    if entry.is_ruled_out or entry.is_only_a_name:
        return Evidence(OWN_RULE, {"other_dialect": 1})
    if entry.forms and entry.is_custom:
        return Evidence(OWN_RULE, {"own_spelling": 1}, entry.forms[0])
    return None


def listed_phrases(vocabulary: Vocabulary, stretch: Stretch) -> Iterator[Finding]:
    """A listed phrase settles its words. It is a finding only if it is a forbidden one.

    Two phrases may share a word, but a forbidden one does not count inside another.
    """
    for sentence in stretch.sentences:
        tokens, text = sentence.tokens, sentence.text
        for index, entry in enumerate(sentence.entries):
            is_open = index not in sentence.settled
            if entry.phrases and (found := _phrase_at(tokens[index], entry, text, vocabulary)):
                start, (end, phrase) = tokens[index].start, found
                if is_open or not phrase.is_ruled_out:
                    sentence.settled.update(n for n in range(index, len(tokens)) if tokens[n].start < end)
                if is_open and phrase.is_ruled_out:
                    evidence = Evidence(OWN_RULE, {"forbidden": 1})
                    yield Finding(start, end, text[start:end], "misspelling", evidence=evidence)


def own_patterns(patterns: Iterable[Pattern], stretch: Stretch) -> list[Finding]:
    """Find the matches that start in a stretch. A pattern sees whole lines, and only prose."""
    text, mask, start, end = stretch.document.text, stretch.document.mask, stretch.start, stretch.end
    first = max(text.rfind("\n", 0, start), text.rfind("\r", 0, start)) + 1
    line_end = LINE_END.search(text, min(end, len(text)))
    lines = text[first : line_end.start() if line_end else len(text)]
    evidence = Evidence(OWN_RULE, {"own_rule": 1})
    found = [
        Finding(left, right, word, "rule", (Suggestion(fix, (("given by a rule", 0.0),)),), 1.0, evidence)
        for pattern in patterns
        for left, right, fix in pattern.matches(lines, first)
        if start <= left < end and (word := text[left:right]) == mask[left:right] and word != fix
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
    if earlier.kind != "rule":
        return earlier.kind != "misspelling"
    return later.kind == "misspelling" and later.word in earlier.candidates[0].text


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
