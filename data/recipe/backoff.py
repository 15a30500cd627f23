"""Trigram models with back-off, over our word ids: estimate one from text, and mix two."""

from dataclasses import dataclass

import numpy as np

DISCOUNT = 0.85
LEAST_SHARE, MOST_SHARE = 0.03, 0.9  # of the second model, after any one history


@dataclass
class Order:
    """The n-grams of one length. A key is the ids as digits in base `size`; keys are sorted."""

    keys: np.ndarray
    probabilities: np.ndarray
    histories: np.ndarray
    backoffs: np.ndarray


@dataclass
class Model:
    unigrams: np.ndarray
    orders: list[Order]  # bigrams, then trigrams

    @property
    def size(self) -> int:
        return len(self.unigrams)

    def probability(self, keys: np.ndarray, length: int) -> np.ndarray:
        """Of the last word of each n-gram, after the others."""
        if length == 1:
            return self.unigrams[keys]
        order = self.orders[length - 2]
        backoffs = _looked_up(order.histories, order.backoffs, keys // self.size, 1.0)
        shorter = self.probability(keys % self.size ** (length - 1), length - 1)
        return _looked_up(order.keys, order.probabilities, keys, backoffs * shorter)

    def joint(self, keys: np.ndarray, length: int) -> np.ndarray:
        """Of each whole n-gram."""
        last = self.probability(keys, length)
        return last if length == 1 else last * self.joint(keys // self.size, length - 1)

    def add(self, keys: np.ndarray, probabilities: np.ndarray) -> None:
        """Add the next order. What its n-grams leave over after a history goes to the shorter ones."""
        length = len(self.orders) + 2
        histories, history_of = np.unique(keys // self.size, return_inverse=True)
        shorter = self.probability(keys % self.size ** (length - 1), length - 1)
        left, left_below = (
            np.maximum(1 - np.bincount(history_of, p), 0.02) for p in (probabilities, shorter)
        )
        self.orders.append(Order(keys, probabilities, histories, left / left_below))


def estimated(ngrams: list[np.ndarray], prior: np.ndarray, fewest: int) -> Model:
    """By absolute discounting, from the key of each occurrence of a word, a pair and a triple."""
    counts = np.bincount(ngrams[0], minlength=len(prior))
    model = Model(0.95 * counts / counts.sum() + 0.05 * prior, [])
    for length, occurrences in enumerate(ngrams[1:], 2):
        keys, counts = np.unique(occurrences, return_counts=True)
        history_of = np.unique(keys // model.size, return_inverse=True)[1]
        totals, kinds = np.bincount(history_of, counts)[history_of], np.bincount(history_of)[history_of]
        shorter = model.probability(keys % model.size ** (length - 1), length - 1)
        probabilities = (counts - DISCOUNT + DISCOUNT * kinds * shorter) / totals
        model.add(keys[counts >= fewest], probabilities[counts >= fewest])
    return model


def mixed(first: Model, second: Model, share: float) -> Model:
    """After each history, a model has a say in proportion to how likely it finds that history."""
    model = Model((1 - share) * first.unigrams + share * second.unigrams, [])
    for length, (ours, theirs) in enumerate(zip(first.orders, second.orders, strict=True), 2):
        keys = np.union1d(ours.keys, theirs.keys)
        one, other = (each.joint(keys // model.size, length - 1) for each in (first, second))
        say = np.clip(share * other / (share * other + (1 - share) * one), LEAST_SHARE, MOST_SHARE)
        model.add(keys, (1 - say) * first.probability(keys, length) + say * second.probability(keys, length))
    return model


def _looked_up(keys: np.ndarray, values: np.ndarray, wanted: np.ndarray, otherwise) -> np.ndarray:
    at = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[at] == wanted, values[at], otherwise)
