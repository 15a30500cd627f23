"""Count the words, pairs and triples of a corpus, and build a dictionary of them that lacks its typos."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from spellapp.text.case import fold, is_capitalized, normalize
from spellapp.text.tokens import MAX_WORD_LENGTH, SENTENCE_START, sentences
from spellapp.vocabulary.vocabulary import Vocabulary

MAX_ITEMS = 2_500_000  # of each kind; past that the rarest are forgotten, which bounds memory
MAX_NGRAMS = 500_000
_RARE = 3  # uses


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
            triples = zip(keys, keys[1:], keys[2:], strict=False)
            self.ngrams.update(f"{a} {b} {c}" for a, b, c in triples if a and b and c)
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
            form = normalize(word) if inside or not is_capitalized(word) else key
            claim = (inside > 0, form == key, count), form
            usual[key] = max(usual.get(key, claim), claim)
        return Counter({usual[key][1]: count for key, count in self.keys().items()})

    def collocations(self) -> list[tuple[str, int, float]]:
        """Pairs with their counts, by how surely their words attract each other (Dunning's G², 1993)."""
        keys, scored = self.keys(), []
        for pair, together in self.ngrams.items():
            first, _, second = pair.partition(" ")
            if first in keys and second in keys and together * self.tokens > keys[first] * keys[second]:
                strength = _log_likelihood(together, keys[first], keys[second], self.tokens)
                scored.append((pair, together, strength))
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


@dataclass
class Built:
    words: Counter[str]
    ngrams: Counter[str]
    typos: dict[str, str]  # left out, each with the word that it seems to stand for


def build(
    counter: CorpusCounter,
    min_count: int,
    vocabulary: Vocabulary,
    fix_for_typo: Callable[[str], str | None] | None,
) -> Built:
    """Keep what occurs at least `min_count` times. Leave out each word that has a `fix_for_typo`."""
    words, typos = Counter[str](), {}
    for word, count in counter.words().items():
        if count < min_count:
            continue
        entry = vocabulary.entry(fold(word))
        if entry.forms and not entry.accepts(word) and (word.islower() or count <= _RARE):
            word = entry.forms[0]  # a capital that was left off, or a slip of the Shift key
        if fix_for_typo and not entry.forms and (fix := fix_for_typo(word)):
            typos[word] = fix
        else:
            words[word] = count
    kept = {SENTENCE_START, *map(fold, words)}
    counts = sorted(counter.ngrams.values(), reverse=True)
    floor = max(min_count, counts[MAX_NGRAMS] + 1 if len(counts) > MAX_NGRAMS else 0)
    ngrams = {
        ngram: n for ngram, n in counter.ngrams.items() if n >= floor and kept.issuperset(ngram.split())
    }
    return Built(words, Counter(ngrams), typos)
