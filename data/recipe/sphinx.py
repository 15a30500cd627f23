"""Read pocketsphinx's binary trigram model, on which the package's own ARPA writer crashes.

The file is little-endian: a header, three tables of 65,536 floats, the unigrams, the bit-packed
bigrams and trigrams, and the words. The trie is reversed: a unigram is the predicted word, its
children are the word before it, and theirs the word before that. Logs are base 1.0001.
"""

import math
from dataclasses import dataclass

import numpy as np

from data.recipe.sources import speech_model_file

_TO_COST = -math.log(1.0001)


@dataclass
class Grams:
    """Parallel arrays. `words` has one row for each place in the n-gram; costs are in nats."""

    words: np.ndarray
    costs: np.ndarray
    backoffs: np.ndarray


@dataclass
class SpeechModel:
    vocabulary: list[str]
    unigrams: Grams
    bigrams: Grams
    trigrams: Grams


def read_speech_model() -> SpeechModel:
    content = speech_model_file("en-us.lm.bin").read_bytes()
    counts = [int(count) for count in np.frombuffer(content, "<u4", 3, 20)]
    tables = np.frombuffer(content, "<f4", 3 * 65536, 36).reshape(3, -1).astype(float) * _TO_COST
    unigrams_at = 36 + 3 * 65536 * 4
    unigrams = np.frombuffer(content, "<f4,<f4,<u4", counts[0] + 1, unigrams_at)
    bigrams_at = unigrams_at + unigrams.nbytes
    trigrams_at = bigrams_at + ((counts[1] + 1) * 70 + 7) // 8 + 8
    words_at = trigrams_at + ((counts[2] + 1) * 33 + 7) // 8 + 8 + 4

    used = int(unigrams["f2"][-1])
    before, backoff, cost, child = _unpack(content, bigrams_at, used + 1, (17, 16, 16, 21))
    pairs = np.array([before[:-1], _parents(unigrams["f2"])])
    first, trigram_cost = _unpack(content, trigrams_at, int(child[-1]), (17, 16))
    unigram_costs, unigram_backoffs = (
        unigrams[field][:-1].astype(float) * _TO_COST for field in ("f0", "f1")
    )
    return SpeechModel(
        content[words_at:].decode().split("\0")[: counts[0]],
        Grams(np.arange(counts[0])[None], unigram_costs, unigram_backoffs),
        Grams(pairs, tables[0][cost[:-1]], tables[1][backoff[:-1]]),
        Grams(np.vstack([first, pairs[:, _parents(child)]]), tables[2][trigram_cost], np.zeros(len(first))),
    )


def _parents(first_children: np.ndarray) -> np.ndarray:
    return np.repeat(np.arange(len(first_children) - 1), np.diff(first_children.astype(np.int64)))


def _unpack(content: bytes, offset: int, count: int, widths: tuple[int, ...]) -> list[np.ndarray]:
    octets = np.frombuffer(content, np.uint8, offset=offset)
    bits = np.arange(count, dtype=np.int64) * sum(widths)
    fields = []
    for width in widths:
        window = sum(octets[(bits >> 3) + n].astype(np.int64) << 8 * n for n in range(4))
        fields.append(window >> (bits & 7) & (1 << width) - 1)
        bits = bits + width
    return fields
