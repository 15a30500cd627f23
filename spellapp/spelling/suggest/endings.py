"""A slip in the middle of a word says nothing against its ending: `implmentations` is a plural."""

from rapidfuzz.distance import Prefix

from spellapp.spelling.suggest.score import Scored

_AMONG = 5
_LONGEST_ENDING = 3
_SHORTEST_STEM = 5


def with_typed_ending_first(typed: str, ranked: list[Scored]) -> list[Scored]:
    """Context may prefer another form of the word, but that is a matter of grammar."""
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
