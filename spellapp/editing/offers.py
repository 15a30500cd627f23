"""What to offer at the cursor: corrections for the word that it is on, or completions for the one it ends."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from spellapp.project.checked_text import description, explanation, rules_fix
from spellapp.speller import Speller
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD, partial_word


class Place(NamedTuple):
    """The cursor, and what the editor knows of it."""

    before: str
    after: str
    finding: Finding | None = None  # the one under it, with offsets counted from the cursor
    is_before_word: bool = False  # the typing began at the start of a word, which is no part of it


@dataclass(frozen=True)
class Offer:
    """Suggestions to replace `typed`, which starts `back` characters before the cursor."""

    typed: str = ""
    back: int = 0
    suggestions: tuple[Suggestion, ...] = ()
    title: str = "suggestions"
    is_completion: bool = False
    why: str = ""  # it is a finding


def offer_at(speller: Speller, place: Place) -> Offer:
    before, after, finding, is_before_word = place
    start = partial_word(before)
    if is_before_word and (following := WORD.match(after)) and speller.vocabulary.accepts(following[0]):
        after, finding = f" {after}", None
    if finding is None:
        word = WORD.match(start + after[: MAX_WORD_LENGTH + 1])
        if not word or len(word[0]) <= len(start):
            suggestions = tuple(speller.complete(before, after=after))
            title = "suggestions" if start else "next word"
            return Offer(start, len(start), suggestions, title, is_completion=True)
        if speller.vocabulary.accepts(word[0]):
            return Offer(word[0], len(start), title="spelled right")
        alone = speller.check(word[0], level=speller.level) or [Finding(0, 0, "", "unknown", confidence=0)]
        finding = replace(alone[0], start=-len(start), end=len(word[0]) - len(start), word=word[0])
    fixes = fixes_for(speller, finding, before[: len(before) + finding.start], after[finding.end :])
    title = description(finding.kind, fixes[0].text if fixes else None)
    if finding.kind == "unknown" and fixes:  # it stays, unless the user picks another
        fixes = [Suggestion(finding.word, fixes[0].reasons), *fixes[:-1]]
    return Offer(
        finding.word, -finding.start, tuple(fixes), title, why=explanation(finding.confidence, finding.reason)
    )


def fixes_for(speller: Speller, finding: Finding, before: str, after: str) -> list[Suggestion]:
    return speller.suggest(finding.word, before, after) if finding.fix is None else [rules_fix(finding.fix)]
