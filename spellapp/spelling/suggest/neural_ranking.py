"""Rank the best few corrections again, with the neural model's opinion of each in its sentence."""

from operator import attrgetter

from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.scored_passage import FOLLOWING, Swap, readable
from spellapp.document.place import Place
from spellapp.spelling.suggest.score import Parts, Scored
from spellapp.spelling.suggest.top_list import written

NEURAL_WEIGHT = 0.65
TRIGRAMS_KEEP = 0.25  # of their say, since the two models speak of the same thing
_AMONG = 6
_OUT_OF_REACH = 9.0  # points behind the best
_BEFORE, _AFTER = 200, 16 * FOLLOWING  # characters


def in_place(word: str, place: Place) -> tuple[str, int]:
    """A passage around a word, and where in it the word starts."""
    before = place.before[-_BEFORE:]
    if len(place.before) > _BEFORE:
        before = before.partition(" ")[2]
    before = readable(before).lstrip()
    after = " ".join(readable(place.after[:_AFTER]).split(" ")[: FOLLOWING + 1]).rstrip()
    return before + word + after, len(before)


def rerank(
    neural: LanguageModel, ranked: list[Scored], word: str, place: Place, weights: Parts
) -> list[Scored]:
    contenders = [each for each in ranked[:_AMONG] if each.total > ranked[0].total - _OUT_OF_REACH]
    if len(contenders) < 2:
        return ranked
    passage, start = in_place("X", place)
    swaps = [Swap(start, start + 1, written(each.words, word)) for each in contenders]
    likelihoods = neural.score(passage, start).with_swaps(swaps)
    changes = [
        NEURAL_WEIGHT * sum(likelihood) - (1 - TRIGRAMS_KEEP) * _say_of_trigrams(each.parts, weights)
        for each, likelihood in zip(contenders, likelihoods, strict=True)
    ]
    # None loses, so that they all stay ahead of those that were not read.
    rescored = [
        each._replace(total=each.total + change - min(changes), neural=change - min(changes))
        for each, change in zip(contenders, changes, strict=True)
    ]
    return sorted(rescored, key=attrgetter("total"), reverse=True) + ranked[len(contenders) :]


def _say_of_trigrams(parts: Parts, weights: Parts) -> float:
    return (
        weights.frequency * parts.frequency
        + weights.words_before * parts.words_before
        + weights.words_after * parts.words_after
    )
