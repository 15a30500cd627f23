"""The English trigrams, mixed with the counts of the user's own writing."""

import math
from collections.abc import Sequence

from spellapp.context.model import GAP, Context, ContextModel
from spellapp.text.tokens import SENTENCE_START
from spellapp.vocabulary.english import NO_ID
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

# How many sightings of a history it takes for the user's counts to weigh as much as the English model.
PRIOR_SIGHTINGS = 25


class NgramModel(ContextModel):
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._ngrams = vocabulary.english.ngrams if vocabulary.english else None
        self._corpora = [dictionary for dictionary in vocabulary.dictionaries if dictionary.has_ngrams]

    def log_probability(self, word: Entry, context: Context) -> float:
        return self._after(context.first, context.second, word)

    def fit(self, words: Sequence[Entry], context: Context) -> tuple[float, float]:
        first, second = context.first, context.second
        left = right = 0.0
        for word in words:
            if second is not GAP:
                left += self._after(first, second, word) - word.log_frequency
            first, second = second, word
        for word in context.next, context.after_next:
            if word is GAP:
                break
            right += self._after(first, second, word) - word.log_frequency
            first, second = second, word
        return left, right

    def has_seen(self, one: Entry, other: Entry) -> bool:
        if not self._ngrams or NO_ID in (one.model_id, other.model_id):
            return False
        return self._ngrams.bigrams.get(one.model_id, other.model_id) is not None

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        keys = {each.keys[at] for each in self._vocabulary.lexicons for at in each.commonest(prefix, count)}
        if english := self._vocabulary.english:
            among = english.lexicon.index.starting_with(prefix)
            first, second = context.first.model_id, context.second.model_id
            ids = english.ngrams.likeliest_after(first, second, among, count)
            keys.update(english.lexicon.keys[word_id] for word_id in ids)
        for dictionary in self._vocabulary.dictionaries:
            keys.update(dictionary.unlisted_starting(prefix, count))
        for corpus in self._corpora:
            for history in context.second.key, f"{context.first.key} {context.second.key}":
                keys.update(corpus.likeliest_after(history, prefix, count))
        return keys

    def _after(self, first: Entry, second: Entry, word: Entry) -> float:
        """ln P(word | first, second)."""
        result, ngrams = word.log_frequency, self._ngrams
        if ngrams:
            result = ngrams.log_probability(first.model_id, second.model_id, word.model_id, result)
            if word.is_raised:  # it is then no rarer than a listed word that the trigrams lack
                as_new = ngrams.log_probability(first.model_id, second.model_id, NO_ID, word.log_frequency)
                result = max(result, as_new)
        if self._vocabulary.total and word.forms:
            return math.log(self._mixed_with_counts(first, second, word, math.exp(result)))
        return result

    def _mixed_with_counts(self, first: Entry, second: Entry, word: Entry, probability: float) -> float:
        if self._ngrams:
            share = self._vocabulary.corpus_share
            probability = (1 - share) * probability + share * word.count / self._vocabulary.total
        if not self._corpora:
            return probability
        for history in second.key, f"{first.key} {second.key}":
            seen = self._count(history) if " " in history or history == SENTENCE_START else second.count
            if not seen:
                break
            together = self._count(f"{history} {word.key}")
            probability = (together + PRIOR_SIGHTINGS * probability) / (max(seen, together) + PRIOR_SIGHTINGS)
        return probability

    def _count(self, ngram: str) -> int:
        return sum(corpus.ngram_count(ngram) for corpus in self._corpora)
