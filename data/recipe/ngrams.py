"""The trigram model: the speech model, mixed with one counted from the manuals, over our own word ids."""

from functools import reduce
from itertools import chain

import numpy as np

from data.recipe.backoff import Model, Order, estimated, mixed
from data.recipe.manuals import COMMA, NUMBER, manuals
from data.recipe.rows import rows_sections, to_bytes
from data.recipe.sources import confusable_pairs
from data.recipe.sphinx import Grams, SpeechModel
from data.recipe.words import Word, american_spellings
from spellapp.vocabulary.english import BACKOFF_ZERO
from spellapp.vocabulary.tables import pack, pack_integers

SHARE_OF_MANUALS = 0.15
FEWEST_SIGHTINGS = 2  # of a pair or triple in them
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
    costs[unigrams.words[0]] = unigrams.costs
    costs[ids["<s>"]] = costs[ids["</s>"]]
    spoken = Model(np.exp(-costs), [_order(bigrams, unigrams, size), _order(trigrams, bigrams, size)])
    american = american_spellings(words)
    model_ids = {key: ids[american.get(key, key)] for key in ids}
    written = estimated(_manual_ngrams(model_ids), spoken.unigrams, FEWEST_SIGHTINGS)
    return _tables(mixed(spoken, written, SHARE_OF_MANUALS), [model_ids[key] for key in words])


def _order(grams: Grams, histories: Grams, size: int) -> Order:
    keys, history_keys = (
        reduce(lambda key, word: key * size + word, each.words) for each in (grams, histories)
    )
    by_key, by_history = np.argsort(keys), np.argsort(history_keys)
    return Order(
        keys[by_key],
        np.exp(-grams.costs[by_key]),
        history_keys[by_history],
        np.exp(-histories.backoffs[by_history]),
    )


def _manual_ngrams(ids: dict[str, int]) -> list[np.ndarray]:
    """Counted as the checker asks: a comma ends what stands before it, and what follows reads on past it."""
    size, start, end = len(ids), ids["<s>"], ids["</s>"]
    known = ids | {NUMBER: ids["twenty"], COMMA: end}
    ngrams: list[list[int]] = [[], [], []]
    for sentence in chain.from_iterable(manuals()):
        first, second = -1, start
        ngrams[0].append(start)
        for token in sentence:
            if (word := known.get(token.lower(), -1)) >= 0:
                ngrams[0].append(word)
                if second >= 0:
                    ngrams[1].append(second * size + word)
                if second >= 0 and first >= 0:
                    ngrams[2].append((first * size + second) * size + word)
            if word != end:
                first, second = second, word
    return [np.array(each) for each in ngrams]


def _tables(model: Model, model_ids: list[int]) -> tuple[bytes, bytes]:
    size, (pairs, triples) = model.size, model.orders
    backoffs = np.ones(size)
    backoffs[pairs.histories] = pairs.backoffs
    bigrams = {
        "unigrams": to_bytes(-np.log(model.unigrams)).tobytes(),
        "backoffs": to_bytes(-np.log(backoffs), BACKOFF_ZERO).tobytes(),
        "model_ids": pack_integers(model_ids),
        **rows_sections("bigrams", size, *divmod(pairs.keys, size), to_bytes(-np.log(pairs.probabilities))),
    }
    history_of = np.searchsorted(triples.histories, triples.keys // size)
    history_backoffs = to_bytes(-np.log(triples.backoffs), BACKOFF_ZERO)
    costs = to_bytes(-np.log(triples.probabilities))
    trigrams = rows_sections("histories", size, *divmod(triples.histories, size), history_backoffs)
    trigrams |= rows_sections("trigrams", len(triples.histories), history_of, triples.keys % size, costs)
    return pack(bigrams), pack(trigrams)


def _rare_slips(ids: dict[str, int], unigrams: Grams) -> list[tuple[int, int]]:
    """Pairs of an uncommon word and the far commoner one that it is known to be typed for."""
    cost = dict(zip(unigrams.words[0].tolist(), unigrams.costs, strict=True))
    pairs = [(ids[a], ids[b]) for a, b in confusable_pairs()]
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
