"""What to offer at the cursor: corrections for the word that it is on, or completions for the one it ends."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from spellapp.document.passages import UNCHECKED
from spellapp.document.place import Place
from spellapp.project.reports import explanation
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import CHOSEN_BEFORE, Finding, Suggestion
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD, partial_word

TITLES = {  # each fits a list's frame at 80 columns
    "misspelling": "misspelling",
    "wrong-word": "wrong word?",
    "repeated": "repeated word",
    "unknown": "a name or jargon?",
    "rule": "one of your rules",
}
NOT_CHECKED = "not checked"


class Cursor(NamedTuple):
    """The cursor, and what the editor knows of it."""

    before: str
    after: str
    finding: Finding | None = None  # the one under it, with offsets counted from the cursor
    is_before_word: bool = False  # the typing began at the start of a word, which is no part of it
    language: str = ""  # that the document gives it
    place: Place | None = None  # of the finding


@dataclass(frozen=True)
class Offer:
    """Suggestions to replace `typed`, which starts `back` characters before the cursor."""

    typed: str = ""
    back: int = 0
    suggestions: tuple[Suggestion, ...] = ()
    title: str = "suggestions"
    is_completion: bool = False
    is_nonword: bool = False
    why: str = ""  # it is a finding
    lacks_neural: bool = False  # the neural model is in use, but its answer was not in time


def offer_at(
    speller: SpellerCore, cursor: Cursor, chosen_for: Callable[[str], str] = lambda word: ""
) -> Offer:
    """`chosen_for` gives the fix that the writer took for a misspelling before."""
    before, after, finding, is_before_word, language, place = cursor
    if language == UNCHECKED:
        return Offer(title=NOT_CHECKED)
    start, speller = partial_word(before), speller.for_language(language)
    if is_before_word and (following := WORD.match(after)) and speller.accepts(following[0]):
        after, finding, place = f" {after}", None, None
    if finding is None:
        word = WORD.match(start + after[: MAX_WORD_LENGTH + 1])
        if not word or len(word[0]) <= len(start):
            suggestions = _completions(speller.for_typing(before), before, after, chosen_for(start))
            is_misspelling = len(start) > 1 and not speller.accepts(start)
            title = "suggestions" if start else "next word"
            return Offer(start, len(start), suggestions, title, True, is_misspelling)
        if speller.accepts(word[0]):
            return Offer(word[0], len(start), (Suggestion(word[0]),), "spelled right")
        speller = speller.for_word(before.removesuffix(start), word[0], after[len(word[0]) - len(start) :])
        alone = speller.check(word[0], level=speller.level) or [Finding(0, 0, "", "unknown", confidence=0)]
        finding = replace(alone[0], start=-len(start), end=len(word[0]) - len(start), word=word[0])
    if finding.is_in_another_language:
        why = "in another language, so not checked; F3 can add that language"
        return Offer(finding.word, -finding.start, (Suggestion(finding.word),), NOT_CHECKED, why=why)
    place = place or Place(before[: len(before) + finding.start], after[finding.end :])
    fixes = speller.fixes(finding, place, chosen_for(finding.word))
    why = explanation(finding.confidence, finding.reason_beside(fixes))
    if finding.kind == "unknown" and fixes and not fixes[0].was_chosen_before:
        # The word stays, unless another is picked.
        fixes = [Suggestion(finding.word, fixes[0].reasons), *fixes[:-1]]
    title = TITLES[finding.kind]
    return Offer(finding.word, -finding.start, tuple(fixes), title, is_nonword=finding.is_nonword, why=why)


def further_words(speller: SpellerCore, cursor: Cursor, offer: Offer) -> list[str]:
    """The words that are likely to follow an offer's first suggestion."""
    before = cursor.before.removesuffix(offer.typed) + offer.suggestions[0].text
    return speller.for_language(cursor.language).further_words(before, cursor.after, offer.suggestions)


def with_late_answer(shown: Offer, late: Offer) -> Offer:
    """Take the order of a later offer. The first suggestion stays, since a Tab may be on its way to it."""
    if not shown.suggestions or not late.suggestions or (late.typed, late.back) != (shown.typed, shown.back):
        return shown
    first = shown.suggestions[0]
    others = [suggestion for suggestion in late.suggestions if suggestion != first]
    return replace(shown, suggestions=(first, *others[:9]))


def _completions(speller: SpellerCore, before: str, after: str, chosen: str) -> tuple[Suggestion, ...]:
    """A misspelling that was fixed before has that fix first, if the context allows."""
    suggestions, typed = speller.complete(before, after=after), partial_word(before)
    if chosen and not speller.vocabulary.accepts(typed):
        misspelling = Finding(0, len(typed), typed, "misspelling")
        for best in speller.fixes(misspelling, Place(before.removesuffix(typed), after), chosen, limit=1):
            if best.was_chosen_before:
                score = suggestions[0].score if suggestions else 0.0
                others = [suggestion for suggestion in suggestions if suggestion != best]
                return Suggestion(best.text, ((CHOSEN_BEFORE, score),)), *others[:9]
    return tuple(suggestions)
