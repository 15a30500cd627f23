"""The sentence model as a source for completion. One reading serves every letter of a word."""

import math
from functools import lru_cache

import numpy as np

from spellapp.context.model import Context, ContextModel, FurtherSource
from spellapp.context.sentence.model import sentence_model
from spellapp.context.sentence.network import Floats
from spellapp.context.sentence.symbols import symbols_around
from spellapp.vocabulary.vocabulary import Entry

SHARE = 0.45
_REACH = 120  # characters
_FOR_THE_TOTAL, _WITH_A_PREFIX = 2000, 400  # of the commonest words. Of the rest it has no opinion


class SentenceSource(FurtherSource):
    """Another model, with the sentence model's guess at the next word mixed in."""

    def __init__(self, base: ContextModel, before: str, prefix: str) -> None:
        super().__init__(base)
        expected, total = _expected_after(before[-_REACH:])
        keys, scores = sentence_model().scores_of_commonest(expected, prefix, _WITH_A_PREFIX)
        self._chances = dict(zip(keys, np.exp(scores - total).tolist(), strict=True))

    def log_probability(self, word: Entry, context: Context) -> float:
        general = math.exp(self.base.log_probability(word, context))
        return math.log(SHARE * self._chances.get(word.key, general) + (1 - SHARE) * general)

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        own = sorted(self._chances, key=self._chances.__getitem__, reverse=True)
        return self.base.likeliest(context, prefix, count).union(own[: count // 2])


def chance_after(before: str, key: str) -> float:
    """P(word | the sentence so far), by the sentence model alone."""
    expected, total = _expected_after(before[-_REACH:])
    return math.exp(sentence_model().score(expected, key) - total)


@lru_cache(8)  # for the word that is being typed, and the further words
def _expected_after(before: str) -> tuple[Floats, float]:
    """Return the expectation, and what a score must lose there to be a log probability."""
    model, (symbols, at) = sentence_model(), symbols_around(before, "")
    expected = model.expected_after(symbols[:at])
    return expected, float(np.logaddexp.reduce(model.scores_of_commonest(expected, "", _FOR_THE_TOTAL)[1]))
