"""Count the words of a corpus, and the pairs and triples within its sentences."""

import math
from collections import Counter
from itertools import pairwise

from spellapp.text.case import fold, normalize
from spellapp.text.tokens import MAX_WORD_LENGTH, SENTENCE_START, sentences

MAX_ITEMS = 2_500_000  # of each kind; past that the rarest are forgotten, which bounds memory


class CorpusCounter:
    def __init__(self, longest: int = 3) -> None:
        self.tokens = 0
        self.sentences = 0
        self.ngrams: Counter[str] = Counter()  # of keys; `<s>` alone counts the sentences
        self._longest = longest
        self._written: Counter[str] = Counter()
        self._openers: Counter[str] = Counter()  # their capitals say nothing of the word

    def add(self, mask: str) -> None:
        """Count a stretch of masked text that ends between sentences."""
        written, openers, keys = [], [], []
        for sentence in sentences(mask):
            texts = [
                text if text[0].isalpha() and len(text) <= MAX_WORD_LENGTH else "" for *_, text in sentence
            ]
            if any(texts):
                openers.append(texts[0])
                written += texts
                keys += [SENTENCE_START, *map(fold, texts), ""]  # "" is a gap, which no n-gram spans
        self.sentences += len(openers)
        self.tokens += len(written) - written.count("")
        self._written.update(filter(None, written))
        self._openers.update(openers)
        if self._longest > 1:
            self.ngrams[SENTENCE_START] += len(openers)
            self.ngrams.update(f"{a} {b}" for a, b in pairwise(keys) if a and b)
        if self._longest > 2:
            self.ngrams.update(
                f"{a} {b} {c}" for a, b, c in zip(keys, keys[1:], keys[2:], strict=False) if a and b and c
            )
        for counts in self._written, self._openers, self.ngrams:
            _forget_rarest(counts)

    def keys(self) -> Counter[str]:
        keys: Counter[str] = Counter()
        for word, count in self._written.items():
            keys[fold(word)] += count
        return keys

    def words(self) -> Counter[str]:
        """Each word with its count, in the letter case that it has in mid-sentence."""
        usual: dict[str, tuple[tuple[bool, bool, int], str]] = {}
        for word, count in self._written.items():
            key, inside = fold(word), count - self._openers[word]
            form = normalize(word) if inside or not word.istitle() else key
            claim = (inside > 0, form == key, count), form
            usual[key] = max(usual.get(key, claim), claim)
        return Counter({usual[key][1]: count for key, count in self.keys().items()})

    def collocations(self) -> list[tuple[str, int, float]]:
        """Pairs with their counts, by how surely their words attract each other (Dunning's G², 1993)."""
        keys, scored = self.keys(), []
        for pair, together in self.ngrams.items():
            first, _, second = pair.partition(" ")
            if first in keys and second in keys and together * self.tokens > keys[first] * keys[second]:
                scored.append(
                    (pair, together, _log_likelihood(together, keys[first], keys[second], self.tokens))
                )
        return sorted(scored, key=lambda item: (-item[2], item[0]))


def _log_likelihood(together: int, first: int, second: int, total: int) -> float:
    def entropy(*counts: int) -> float:
        return -sum(count * math.log(count / total) for count in counts if count > 0)

    joint = entropy(together, first - together, second - together, total - first - second + together)
    return 2 * (entropy(first, total - first) + entropy(second, total - second) - joint)


def _forget_rarest(counts: Counter[str]) -> None:
    if len(counts) > MAX_ITEMS:
        floor = sorted(counts.values(), reverse=True)[MAX_ITEMS // 2]
        kept = {item: count for item, count in counts.items() if count > floor}
        counts.clear()
        counts.update(kept)
