"""A spelling that a dialect keeps for another sense: in Britain, `a gas meter` but `twenty metres`.

The sentence model reads both spellings as one word. So it is asked how well other words of each sense would
fit in that place: `feet` and `miles`, or `gauges` and `sensors`.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from spellapp.context.sentence.model import sentence_model
from spellapp.context.sentence.symbols import symbols_of
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import POSSIBLE, Evidence
from spellapp.spelling.models import SENSE
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.case import restyle
from spellapp.text.inflection import with_ending
from spellapp.vocabulary.vocabulary import Vocabulary

_MOST_LEAD = 4.5  # nats. So it is never sure enough to be changed unasked


class Sense(NamedTuple):
    spelling: str
    meaning: str
    alike: str  # other words that could stand in its place


_LICENCE = Sense("licence", "the noun", "certificate passport permission agreement card")
_LICENSE = Sense("license", "the verb", "authorize approve allow sell regulate")
_PRACTICE = Sense(
    "practice", "the noun", "habit tradition method session firm rehearsal policy technique standard"
)
_PRACTISE = Sense("practise", "the verb", "learn teach perform improve speak sing")
_METRE = Sense("metre", "the length", "mile inch yard kilometer")
_METER = Sense("meter", "the instrument", "gauge sensor device machine pump bill")
_TYRE = Sense("tyre", "the part of a wheel", "wheel engine battery surface")
_TIRE = Sense("tire", "the verb", "bore annoy complain grow forget")
# What is typed, and what may have been meant
_CONFUSED = (
    *((_LICENSE, _LICENCE), (_LICENCE, _LICENSE), (_PRACTISE, _PRACTICE), (_PRACTICE, _PRACTISE)),
    *((_METER, _METRE), (_TIRE, _TYRE)),
)
_AS_IN_AMERICA = {"en-CA": {"tire", "tires"}}


def other_senses(vocabulary: Vocabulary, stretch: Stretch) -> Iterator[Finding]:
    if vocabulary.language in ("en", "en-US"):
        return
    confused = _confused().keys() - _AS_IN_AMERICA.get(vocabulary.language, set())
    for sentence in stretch.sentences:
        for index, entry in enumerate(sentence.entries):
            word = sentence.typed(index)
            is_open = index not in sentence.settled and (word.islower() or index == 0)
            if entry.key in confused and is_open and not vocabulary.has_custom(entry.key):
                typed, meant = _confused()[entry.key]
                lead = min(_lead(sentence, index, typed, meant), _MOST_LEAD)
                lesson = f"in this dialect, {meant.meaning} is {{word}}"
                evidence = Evidence(SENSE, {"other_sense": lead}, meant.spelling, lesson=lesson)
                if evidence.confidence >= POSSIBLE:
                    fix = Suggestion(restyle(meant.spelling, word), (("this dialect's spelling", 0.0),))
                    yield sentence.settle(index, index + 1, "wrong-word", evidence, fix)


def _lead(sentence: Sentence, index: int, typed: Sense, meant: Sense) -> float:
    """Return how much better the words of the other sense fit, however common each of them is."""
    model, (symbols, positions) = sentence_model(), symbols_of(sentence.tokens, sentence.mask)
    place = model.read([symbols]).between([positions[index] - 1], [positions[index] + 1])

    def fit(sense: Sense) -> float:
        fits = model.network.fits_of_all(place, model.look_up(sense.alike.split())[0])[0]
        return float(np.logaddexp.reduce(fits) - np.log(len(fits)))

    return fit(meant) - fit(typed)


@cache
def _confused() -> dict[str, tuple[Sense, Sense]]:
    """Each pair by its typed word, with and without an `s`."""

    def with_s(sense: Sense) -> Sense:
        alike = " ".join(with_ending(word, "s") for word in sense.alike.split())
        return Sense(f"{sense.spelling}s", sense.meaning, alike)

    pairs = (*_CONFUSED, *((with_s(typed), with_s(meant)) for typed, meant in _CONFUSED))
    return {typed.spelling: (typed, meant) for typed, meant in pairs}
