"""Turn the speech model's reversed trie into forward tables over our own word ids."""

from itertools import permutations

import numpy as np

from data.recipe.rows import rows_sections, to_bytes
from data.recipe.sources import curated_lines
from data.recipe.sphinx import Grams, SpeechModel
from data.recipe.words import Word, american_spellings
from spellapp.vocabulary.ngram_table import BACKOFF_ZERO
from spellapp.vocabulary.tables import pack, pack_integers

UNCOMMON = 10.5  # costs, in nats
OUTNUMBERED = 2.5


def ngram_tables(words: dict[str, Word], speech: SpeechModel) -> tuple[bytes, bytes]:
    ids = {key: position for position, key in enumerate([*words, "<s>", "</s>"])}
    size = len(ids)
    # The speech model writes "mr." and "u.s." with their full stops.
    spoken = set(speech.vocabulary)
    keys = [key[:-1] if key.endswith(".") and key[:-1] not in spoken else key for key in speech.vocabulary]
    our_ids = np.array([ids.get(key, -1) for key in keys])
    unigrams, bigrams, trigrams = (
        _renumber(g, our_ids) for g in (speech.unigrams, speech.bigrams, speech.trigrams)
    )

    slips = _rare_slips(ids, unigrams)
    bigrams, trigrams = _without_slips(bigrams, slips), _without_slips(trigrams, slips)

    # A word that was never spoken is at most as common as the rarest that were.
    costs = np.array([max(-word.log_frequency, 15.0) for word in words.values()] + [0, 0])
    backoffs = np.zeros(size)
    costs[unigrams.words[0]], backoffs[unigrams.words[0]] = unigrams.costs, unigrams.backoffs
    american = american_spellings(words)
    bigram_table = pack(
        {
            "unigrams": to_bytes(costs).tobytes(),
            "backoffs": to_bytes(backoffs, BACKOFF_ZERO).tobytes(),
            "model_ids": pack_integers(ids[american.get(key, key)] for key in words),
            **rows_sections("bigrams", size, *bigrams.words, to_bytes(bigrams.costs)),
        }
    )

    histories, history_of = np.unique(trigrams.words[0] * size + trigrams.words[1], return_inverse=True)
    backoff_of = dict(
        zip((bigrams.words[0] * size + bigrams.words[1]).tolist(), bigrams.backoffs, strict=True)
    )
    history_backoffs = to_bytes(np.array([backoff_of.get(h, 0.0) for h in histories.tolist()]), BACKOFF_ZERO)
    trigram_table = pack(
        rows_sections("histories", size, histories // size, histories % size, history_backoffs)
        | rows_sections("trigrams", len(histories), history_of, trigrams.words[2], to_bytes(trigrams.costs))
    )
    return bigram_table, trigram_table


def _rare_slips(ids: dict[str, int], unigrams: Grams) -> list[tuple[int, int]]:
    """Pairs of an uncommon word and the far commoner one that it is known to be typed for."""
    cost = dict(zip(unigrams.words[0].tolist(), unigrams.costs, strict=True))
    pairs = [(ids[a], ids[b]) for line in curated_lines("confusables.txt") for a, b in permutations(line, 2)]
    return [(a, b) for a, b in pairs if cost.get(a, 0) > max(UNCOMMON, cost.get(b, 99) + OUTNUMBERED)]


def _without_slips(grams: Grams, slips: list[tuple[int, int]]) -> Grams:
    """The model learned some typos. `project manger` is one, being so much rarer than `project manager`."""
    kept = np.ones(len(grams.costs), bool)
    for typed, intended in slips:
        rivals = {
            tuple(grams.words[:-1, n]): grams.costs[n] for n in np.flatnonzero(grams.words[-1] == intended)
        }
        for n in np.flatnonzero(grams.words[-1] == typed):
            kept[n] &= grams.costs[n] < rivals.get(tuple(grams.words[:-1, n]), 99) + OUTNUMBERED
    return Grams(grams.words[:, kept], grams.costs[kept], grams.backoffs[kept])


def _renumber(grams: Grams, our_ids: np.ndarray) -> Grams:
    """Keep the n-grams whose words are all ours."""
    words = our_ids[grams.words]
    kept = (words >= 0).all(axis=0)
    return Grams(words[:, kept], grams.costs[kept], grams.backoffs[kept])
