"""The English trigram model, with back-off. Words are ids in the English lexicon."""

from spellapp.vocabulary.tables import STEPS_PER_NAT, Rows, Table

NO_ID = -1
BACKOFF_ZERO = 64  # the byte for a back-off cost of 0, since such a cost can be negative


class NgramTable:
    def __init__(self, bigrams: Table, trigrams: Table) -> None:
        self._unigrams = bigrams.view("unigrams")
        self._backoffs = bigrams.view("backoffs")
        self.bigrams = Rows(bigrams, "bigrams")  # previous word, word: cost
        self._histories = Rows(trigrams, "histories")  # two words: back-off cost
        self._trigrams = Rows(trigrams, "trigrams")  # position of a history, word: cost
        self.model_ids = bigrams.integers("model_ids")  # `colour` is modelled as `color`
        self.sentence_start, self.sentence_end = len(self._unigrams) - 2, len(self._unigrams) - 1

    def log_probability(self, first: int, second: int, word: int, log_frequency: float) -> float:
        """ln P(word | first, second). A word with `NO_ID` backs off to the given frequency."""
        cost = 0
        if second != NO_ID:
            if first != NO_ID and (history := self._histories.find(first, second)) >= 0:
                if word != NO_ID and (seen := self._trigrams.get(history, word)) is not None:
                    return -seen / STEPS_PER_NAT
                cost = self._histories.value_at(history) - BACKOFF_ZERO
            if word != NO_ID and (seen := self.bigrams.get(second, word)) is not None:
                return -(cost + seen) / STEPS_PER_NAT
            cost += self._backoffs[second] - BACKOFF_ZERO
        if word == NO_ID:
            return log_frequency - cost / STEPS_PER_NAT
        return -(cost + self._unigrams[word]) / STEPS_PER_NAT

    def pair_cost(self, previous: int, word: int) -> float:
        """-ln P(word | previous). A word with `NO_ID` costs nothing."""
        if word == NO_ID:
            return 0.0
        if previous == NO_ID:
            return self._unigrams[word] / STEPS_PER_NAT
        if (seen := self.bigrams.get(previous, word)) is not None:
            return seen / STEPS_PER_NAT
        return (self._backoffs[previous] - BACKOFF_ZERO + self._unigrams[word]) / STEPS_PER_NAT

    def likeliest_after(self, first: int, second: int, among: range, count: int) -> list[int]:
        """The best `count` words by trigrams and the best by bigrams, out of a range of ids."""
        if second == NO_ID:
            return []
        words = self.bigrams.cheapest(second, among, count)
        if first != NO_ID and (history := self._histories.find(first, second)) >= 0:
            words += self._trigrams.cheapest(history, among, count)
        return words
