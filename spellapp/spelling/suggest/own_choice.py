"""The fix that a writer chose for a misspelling before. It says how they err, and nothing of the context."""

from operator import attrgetter

from spellapp.spelling.suggest.score import Candidate, Parts, Scored
from spellapp.text.case import fold
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

LEAD = 3.0  # points, over the best that there would be with no context
_UNLISTED_FREQUENCY = -12.0


def words_of(fix: str, vocabulary: Vocabulary) -> Candidate:
    """A replacement that was typed need be in no dictionary. Three words or more count as one."""
    words = fix.split() if len(fix.split()) <= 2 else [fix]
    entries = ((word, vocabulary.entry(fold(word))) for word in words)
    return tuple(
        entry if entry.may_be_offered else Entry(entry.key, (word,), _UNLISTED_FREQUENCY, is_custom=True)
        for word, entry in entries
    )


def favoured(ranked: list[Scored], choice: Scored, weights: Parts) -> list[Scored]:
    def without_context(each: Scored) -> float:
        parts = each.parts
        return (
            each.total - weights.words_before * parts.words_before - weights.words_after * parts.words_after
        )

    keys = [word.key for word in choice.words]
    others = [each for each in ranked if [word.key for word in each.words] != keys]
    gain = max(map(without_context, [choice, *others])) - without_context(choice) + LEAD
    raised = choice._replace(total=choice.total + gain, chosen=gain)
    return sorted([raised, *others], key=attrgetter("total"), reverse=True)
