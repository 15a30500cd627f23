"""What to offer at the cursor: corrections for the word that it is on, or completions for the one it ends."""

from dataclasses import dataclass

from spellapp.project.checked_text import description
from spellapp.speller import Speller
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD, partial_word


@dataclass(frozen=True)
class Offer:
    """Suggestions to replace `typed`, which starts `back` characters before the cursor."""

    typed: str = ""
    back: int = 0
    suggestions: tuple[Suggestion, ...] = ()
    title: str = "suggestions"
    is_completion: bool = False


def offer_at(speller: Speller, before: str, after: str, finding: Finding | None) -> Offer:
    """`finding` is the one under the cursor, if any, with its offsets counted from the cursor."""
    if finding is None:
        start = partial_word(before)
        word = WORD.match(start + after[: MAX_WORD_LENGTH + 1])
        if not word or len(word[0]) <= len(start):
            suggestions = tuple(speller.complete(before, after=after))
            return Offer(
                start, len(start), suggestions, "suggestions" if start else "next word", is_completion=True
            )
        if speller.vocabulary.accepts(word[0]):
            return Offer(word[0], len(start), title="spelled right")
        finding = Finding(-len(start), len(word[0]) - len(start), word[0], "misspelling")
    suggestions = tuple(
        speller.suggest(finding.word, before[: len(before) + finding.start], after[finding.end :])
    )
    title = description(finding.kind, suggestions[0].text if suggestions else None)
    return Offer(finding.word, -finding.start, suggestions, title)
