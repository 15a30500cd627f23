"""P(word | the sentence before it, the sentence after it), for any word at any place.

>>> model = sentence_model()
>>> reading = model.read([["<edge>", "She", "have", "two", "cats", ".", "<edge>"]])
>>> has, have = reading.scores(reading.between([1, 1], [3, 3]), ["has", "have"])
>>> bool(has > have)
True

A *score* is a log probability, but for a constant of its place. So the difference of two needs no sum over
all words. A place may be the gap between two symbols, and `NOTHING` is what usually belongs there.
"""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from spellapp.context.sentence.network import Floats, Indexes, Network, floats
from spellapp.context.sentence.symbols import EDGE, NUMBER, case_of, class_of
from spellapp.text.case import fold
from spellapp.vocabulary.english import english, open_part
from spellapp.vocabulary.index import Index
from spellapp.vocabulary.tables import Table

_ALL = slice(None)
_COMMONEST_WITHOUT_A_ROW, _UNLISTED = -14.5, -17.0  # log frequencies
_CACHED_SYMBOLS, _CACHED_PREFIXES = 30_000, 500


class Symbol(NamedTuple):
    row: int
    case: int
    log_frequency: float


class SentenceModel:
    def __init__(self, table: Table) -> None:
        self.network = Network(table)
        self._log_frequencies = floats(table, "log_frequencies")
        self._rows = {name: row for row, name in enumerate(table.strings("symbols"))}
        self._rows |= {key: int(row) for key, row in map(str.split, table.strings("variants"))}
        self._rows["1"] = self._rows["one"]  # the only number that takes no plural
        self.symbol = lru_cache(_CACHED_SYMBOLS)(self._look_up)
        self._commonest = lru_cache(_CACHED_PREFIXES)(self._find_commonest)

    def read(self, sentences: Sequence[Sequence[str]]) -> "SentenceStates":
        return SentenceStates(self, sentences)

    def expected_after(self, symbols: Sequence[str]) -> Floats:
        """Return the expectation after the start of a sentence, where nothing is written beyond it yet."""
        rows, cases, _ = self.look_up(symbols)
        return self.network.expectations(self.network.read_forwards(rows, cases), self._from_the_edge)

    def look_up(self, symbols: Sequence[str]) -> tuple[Indexes, Indexes, Floats]:
        """Return the symbols' rows, their letter cases and their log frequencies."""
        found = np.fromiter(chain.from_iterable(map(self.symbol, symbols)), np.float32).reshape(-1, 3)
        return found[:, 0].astype(np.intp), found[:, 1].astype(np.intp), found[:, 2]

    def score(self, expectation: Floats, symbol: str) -> float:
        rows, _, log_frequencies = self.look_up([symbol])
        return float(self.network.fits(expectation, rows)[0] + log_frequencies[0])

    def scores_of_commonest(self, expectation: Floats, prefix: str, count: int) -> tuple[list[str], Floats]:
        """Score the commonest words with a prefix, at one place."""
        keys, rows = self._commonest(prefix, count)
        return keys, self.network.fits_of_all(expectation, rows)[0] + self._log_frequencies[rows]

    @cached_property
    def _from_the_edge(self) -> Floats:
        """What the backward LSTM says when it has read only a sentence's end."""
        rows, cases, _ = self.look_up([EDGE])
        return self.network.read(rows, cases, np.zeros(2, np.intp), np.array([2]))[1][1:]

    @cached_property
    def _words(self) -> Index:
        return Index(sorted(key for key in self._rows if key[0].isalpha()))

    def _find_commonest(self, prefix: str, count: int) -> tuple[list[str], Indexes]:
        among = self._words.starting_with(prefix)
        keys = sorted(self._words.strings[among.start : among.stop], key=self._rows.__getitem__)[:count]
        return keys, np.fromiter(map(self._rows.__getitem__, keys), np.intp)

    def _look_up(self, symbol: str) -> Symbol:
        key = fold(symbol) if symbol[0].isalpha() else symbol if symbol in self._rows else NUMBER
        if (row := self._rows.get(key)) is not None:
            return Symbol(row, case_of(symbol), float(self._log_frequencies[row]))
        lexicon = english().lexicon
        position = lexicon.index.find(key)
        row = self._rows[class_of(symbol, position >= 0 and key in lexicon.forms(position))]
        log_frequency = lexicon.log_frequency(position) if position >= 0 else _UNLISTED
        return Symbol(row, case_of(symbol), min(log_frequency, _COMMONEST_WITHOUT_A_ROW))


class SentenceStates:
    """Some sentences, as the model has read them. A place counts symbols from the start of the first."""

    def __init__(self, model: SentenceModel, sentences: Sequence[Sequence[str]]) -> None:
        self._model, self._network = model, model.network
        self.symbols = list(chain.from_iterable(sentences))
        numbers = {symbol: number for number, symbol in enumerate(dict.fromkeys(self.symbols))}
        self.distinct = list(numbers)
        self.text = np.fromiter(map(numbers.__getitem__, self.symbols), np.intp)
        rows, cases, _ = model.look_up(self.distinct)
        lengths = np.fromiter(map(len, sentences), np.intp)
        self.starts = np.cumsum(lengths) - lengths
        self._up_to, self._on_from = self._network.read(rows, cases, self.text, lengths)

    def sentence_at(self, place: int) -> int:
        return int(self.starts.searchsorted(place, "right")) - 1

    def between(self, left: Indexes | list[int], right: Indexes | list[int]) -> Floats:
        """Return the expectation between each pair of places, whatever stands there now."""
        return self._network.expectations(self._up_to[left], self._on_from[right])

    def scores(self, expectations: Floats, symbols: Sequence[str], which: Indexes | slice = _ALL) -> Floats:
        """Score one symbol for each expectation: that of the same number, or the one that `which` gives."""
        rows, _, log_frequencies = self._model.look_up(symbols)
        return self._network.fits(expectations, rows[which]) + log_frequencies[which]

    def scores_of_all(self, expectations: Floats, symbols: Sequence[str]) -> Floats:
        """Score every one of the symbols for each expectation."""
        rows, _, log_frequencies = self._model.look_up(symbols)
        return self._network.fits_of_all(expectations, rows) + log_frequencies


@cache
def sentence_model() -> SentenceModel:
    return SentenceModel(open_part("sentences"))
