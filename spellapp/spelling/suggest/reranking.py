"""Rank the best few corrections again, by a model that reads more of the sentence than the trigrams do."""

from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from spellapp.context.sentence.model import sentence_model
from spellapp.context.sentence.symbols import symbols_around
from spellapp.document.place import Place
from spellapp.spelling.confidence import fitted_weights, weighted_sum
from spellapp.spelling.suggest.score import Parts, Scored
from spellapp.spelling.suggest.top_list import written

if TYPE_CHECKING:  # its libraries are optional
    from spellapp.context.neural.language_model import LanguageModel

IN_A_SENTENCE = "score in a sentence"
NEURAL_WEIGHT = 0.65
OTHERS_KEEP = 0.25  # of their weight beside the neural model, since all speak of the same thing
_AMONG, _AMONG_FOR_NEURAL = 12, 6
_OUT_OF_REACH = 9.0  # points behind the best
_BEFORE, _AFTER = 200, 64  # characters


class SentenceParts(NamedTuple):
    """What is added to a correction's score. The trigrams give up some of their weight in return."""

    fit: float
    model_frequency: float
    frequency: float
    words_before: float
    words_after: float
    two_words: float  # the model has no opinion of these


def contenders(ranked: list[Scored], most: int = _AMONG) -> list[Scored]:
    return [fix for fix in ranked[:most] if fix.total > ranked[0].total - _OUT_OF_REACH]


def sentence_parts(candidates: list[Scored], word: str, place: Place) -> list[SentenceParts]:
    model, (symbols, at) = sentence_model(), symbols_around(place.before, place.after)
    reading, words = model.read([symbols]), [written(candidate.words[:1], word) for candidate in candidates]
    scores = reading.scores_of_all(reading.between([at - 1], [at + 1]), words)[0].tolist()
    fits = [score - model.symbol(each).log_frequency for score, each in zip(scores, words, strict=True)]
    # A fit is known but for a constant, so the best word's is taken to be the trigrams' best.
    offset = max(each.parts.words_before + each.parts.words_after for each in candidates) - max(fits)
    return [
        SentenceParts(fit + offset, score - fit, parts.frequency, parts.words_before, parts.words_after, 0)
        if len(each.words) == 1
        else SentenceParts(0, parts.frequency, parts.frequency, 0, 0, 1)
        for each, score, fit in zip(candidates, scores, fits, strict=True)
        for parts in [each.parts]
    ]


def by_the_sentence(ranked: list[Scored], word: str, place: Place, _: Parts) -> list[Scored]:
    if len(candidates := contenders(ranked)) < 2:
        return ranked
    weights = SentenceParts(**fitted_weights(IN_A_SENTENCE))
    changes = [weighted_sum(parts, weights) for parts in sentence_parts(candidates, word, place)]
    return _changed(ranked, changes, "sentence")


def by_the_neural_model(
    neural: "LanguageModel", ranked: list[Scored], word: str, place: Place, weights: Parts
) -> list[Scored]:
    from spellapp.context.neural.likelihood import FOLLOWING, likelihoods, readable

    if len(candidates := contenders(ranked, _AMONG_FOR_NEURAL)) < 2:
        return ranked
    before = place.before[-_BEFORE:]
    before = readable(before.partition(" ")[2] if len(place.before) > _BEFORE else before).lstrip()
    after = " ".join(readable(place.after[:_AFTER]).split(" ")[: FOLLOWING + 1]).rstrip()
    found = likelihoods(neural, before, [written(candidate.words, word) for candidate in candidates], after)
    changes = [
        NEURAL_WEIGHT * likelihood - (1 - OTHERS_KEEP) * _from_the_others(each, weights)
        for each, likelihood in zip(candidates, found, strict=True)
    ]
    return _changed(ranked, changes, "neural")


def _from_the_others(scored: Scored, weights: Parts) -> float:
    of_context = attrgetter("frequency", "words_before", "words_after")
    return weighted_sum(of_context(scored.parts), of_context(weights)) + dict(scored.added).get("sentence", 0)


def _changed(ranked: list[Scored], changes: list[float], source: str) -> list[Scored]:
    """Add the score changes, shifted so that none is negative, and sort again."""
    raised = [each.plus(source, change - min(changes)) for each, change in zip(ranked, changes, strict=False)]
    return sorted(raised, key=attrgetter("total"), reverse=True) + ranked[len(changes) :]
