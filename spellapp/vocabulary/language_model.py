"""P(word | its neighbours): the English trigrams, mixed with the counts of the user's own writing."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from spellapp.text.case import fold
from spellapp.vocabulary.ngrams import NO_ID
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

SENTENCE_START = "<s>"
GAP = Entry("", log_frequency=0.0)  # stands where we know nothing: it says nothing of its neighbours
# How many sightings of a history it takes for the user's counts to weigh as much as the English model.
PRIOR_SIGHTINGS = 25
_CACHED_TOKENS = 20_000


class Context(NamedTuple):
    """The two words before a place, and the two after."""

    first: Entry = GAP
    second: Entry = GAP
    next: Entry = GAP
    after_next: Entry = GAP

    @property
    def opens_sentence(self) -> bool:
        return self.second.key == SENTENCE_START


class LanguageModel:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._ngrams = ngrams = vocabulary.english.ngrams if vocabulary.english else None
        self._corpora = [dictionary for dictionary in vocabulary.dictionaries if dictionary.has_ngrams]
        self.start = Entry(SENTENCE_START, model_id=ngrams.sentence_start if ngrams else NO_ID)
        self.end = Entry("</s>", log_frequency=-2.8, model_id=ngrams.sentence_end if ngrams else NO_ID)
        # The trigrams come from speech, where a number is a word.
        self.number = Entry("0", log_frequency=-7.0, model_id=vocabulary.entry("twenty").model_id)
        self.entry = lru_cache(_CACHED_TOKENS)(self._entry)

    def _entry(self, token: str) -> Entry:
        """What a token counts as when it is someone's neighbour."""
        if token[0].isalpha():
            return self._vocabulary.entry(fold(token))
        return self.number if token[0].isdigit() else GAP

    def log_probability(self, first: Entry, second: Entry, word: Entry) -> float:
        result = word.log_frequency
        if self._ngrams:
            result = self._ngrams.log_probability(first.model_id, second.model_id, word.model_id, result)
        if self._vocabulary.total and word.forms:
            return math.log(self._mixed_with_counts(first, second, word, math.exp(result)))
        return result

    def fit(self, words: Sequence[Entry], context: Context) -> tuple[float, float]:
        """How much likelier than by frequency alone the words are here, and then the two after them."""
        first, second = context.first, context.second
        left = right = 0.0
        for word in words:
            if second is not GAP:
                left += self.log_probability(first, second, word) - word.log_frequency
            first, second = second, word
        for word in context.next, context.after_next:
            if word is GAP:
                break
            right += self.log_probability(first, second, word) - word.log_frequency
            first, second = second, word
        return left, right

    def is_attested(self, one: Entry, other: Entry) -> bool:
        """Whether the English model has seen one word straight after another."""
        if not self._ngrams or NO_ID in (one.model_id, other.model_id):
            return False
        return self._ngrams.bigrams.get(one.model_id, other.model_id) is not None

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        """Keys with a prefix, among which are the `count` likeliest to come next."""
        keys = {each.keys[at] for each in self._vocabulary.lexicons for at in each.commonest(prefix, count)}
        if english := self._vocabulary.english:
            among = english.lexicon.index.starting_with(prefix)
            ids = english.ngrams.likeliest_after(
                context.first.model_id, context.second.model_id, among, count
            )
            keys.update(english.lexicon.keys[word_id] for word_id in ids)
        for corpus in self._corpora:
            for history in context.second.key, f"{context.first.key} {context.second.key}":
                keys.update(corpus.likeliest_after(history, prefix, count))
        return keys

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
