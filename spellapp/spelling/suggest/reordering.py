"""Two reasons to depart from the score's order: the writer's earlier choice, and the ending as typed."""

from operator import attrgetter

from rapidfuzz.distance import Prefix

from spellapp.spelling.results import CHOSEN_BEFORE
from spellapp.spelling.suggest.score import Candidate, Parts, Scored
from spellapp.text.case import fold
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

LEAD = 3.0  # points, over the best that there would be with no context
_UNLISTED_FREQUENCY = -12.0
_AMONG = 5
_LONGEST_ENDING = 3
_SHORTEST_STEM = 5


def words_of(fix: str, vocabulary: Vocabulary) -> Candidate:
    """A replacement that was typed need be in no dictionary. Three words or more count as one."""
    words = fix.split() if len(fix.split()) <= 2 else [fix]
    entries = ((word, vocabulary.entry(fold(word))) for word in words)
    return tuple(
        entry if entry.may_be_offered else Entry(entry.key, (word,), _UNLISTED_FREQUENCY, is_custom=True)
        for word, entry in entries
    )


def favoured(ranked: list[Scored], choice: Scored, weights: Parts) -> list[Scored]:
    """Put ahead the fix that was chosen before. It says how the writer errs, and nothing of the context."""

    def without_context(each: Scored) -> float:
        parts = each.parts
        by_trigrams = weights.words_before * parts.words_before + weights.words_after * parts.words_after
        return each.total - by_trigrams

    keys = [word.key for word in choice.words]
    others = [fix for fix in ranked if [word.key for word in fix.words] != keys]
    gain = max(map(without_context, [choice, *others])) - without_context(choice) + LEAD
    raised = choice.plus(CHOSEN_BEFORE, gain)
    return sorted([raised, *others], key=attrgetter("total"), reverse=True)


def with_typed_ending_first(typed: str, ranked: list[Scored]) -> list[Scored]:
    """A slip inside a word says nothing against its ending: `implmentations` is a plural."""
    if not ranked or ranked[0].parts.distance < 2 or len(ranked[0].words) > 1:
        return ranked
    best = ranked[0].words[0].key
    for index, other in enumerate(ranked[:_AMONG]):
        key = other.words[0].key
        stem = Prefix.similarity(best, key)
        is_same_word = stem >= max(_SHORTEST_STEM, len(best) - _LONGEST_ENDING, len(key) - _LONGEST_ENDING)
        if is_same_word and other.parts.distance == 1 and len(other.words) == 1 and key[-2:] == typed[-2:]:
            return [other._replace(total=ranked[0].total), *ranked[:index], *ranked[index + 1 :]]
    return ranked
