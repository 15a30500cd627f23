"""Try every small edit in some sentences, and keep those that the sentence model likes.

One reading serves all edits. An edit's *gain* is ln P(the sentence with it) - ln P(the sentence as typed):

    another word    score(it) - score(typed), in the typed word's place
    a missing word  score(it) - score(nothing), in the gap
    an extra word   score(nothing) - score(typed)
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from spellapp.context.sentence.model import SentenceStates, sentence_model
from spellapp.context.sentence.network import Indexes
from spellapp.context.sentence.symbols import HYPHEN, NOTHING
from spellapp.spelling.check.wrong_words.usage import Listed, listed_in
from spellapp.text.case import fold
from spellapp.vocabulary.english import Slip, english

Symbols = tuple[str, ...]

ARTICLES = "the", "a", "an"
PREPOSITIONS = "of", "in", "to", "for", "on", "with", "at", "by", "from", "about"
SMALL_WORDS = *ARTICLES, "to", "of", "in", "on", "for", "with", "as", "that", "be", "is", "are", "have", "it"
# The least gain that is worth weighing. The commoner a slip, the less it takes.
_SLIPS_BY_LEAST_GAIN = {
    -8: [Slip.SPLIT],  # a pattern may call for it
    -3: [Slip.ARTICLE, Slip.POSSESSIVE],  # and so may the next word
    -1.5: [Slip.HOMOPHONE, Slip.LOST_HYPHEN, Slip.WRONG_APOSTROPHE],
    -0.5: [Slip.NOTORIOUS, Slip.JOIN],
    0.5: [Slip.LOST_ARTICLE, Slip.LOST_S],
    1.5: [Slip.ONE_KEY, Slip.LOST_WORD, Slip.ALIKE, Slip.AGREEMENT, Slip.STRAY_S],
    2: [Slip.PARTICIPLE, Slip.CLITIC, Slip.LOST_ED],
    3: [Slip.STRAY_ED, Slip.ING, Slip.PREPOSITION, Slip.STRAY_ARTICLE],
    4.5: [Slip.S_OR_ED, Slip.LY, Slip.STRAY_WORD],
}
_LEAST_GAINS = {slip: gain for gain, slips in _SLIPS_BY_LEAST_GAIN.items() for slip in slips}
_FILLERS = dict.fromkeys(SMALL_WORDS, Slip.LOST_WORD) | dict.fromkeys(ARTICLES, Slip.LOST_ARTICLE)
_FILLERS[HYPHEN] = Slip.LOST_HYPHEN
_RAREST_JOIN = -15.0  # log frequency
_CACHED_WORDS = 30_000


class Edit(NamedTuple):
    """Other words in place of a sentence's `symbols[start:end]`. Either side may be empty."""

    start: int
    end: int
    words: Symbols
    slip: Slip
    gain: float
    cost: int = 0  # how much rarer this slip is than others of its sort
    listed: Listed | None = None  # if usage.txt has it

    @property
    def margin(self) -> float:
        """How far its gain is over the least that is worth weighing."""
        return math.inf if self.listed else self.gain - _LEAST_GAINS[self.slip]

    @property
    def result(self) -> object:
        """It is equal for two edits that do the same, whoever proposed them."""
        return self.start, self.end, tuple(map(fold, self.words))


class Rival(NamedTuple):
    key: str  # or `NOTHING`, for a word that may be extra
    slip: Slip
    cost: int
    least_gain: float


def edits_in(sentences: Sequence[Symbols], leeway: float = 0) -> list[list[Edit]]:
    """Return each sentence's edits. With `leeway`, an edit needs that much less gain."""
    splits = list(_splits(sentences))
    apart = [(*sentences[number][:at], *two, *sentences[number][at + 1 :]) for number, at, two in splits]
    reading = sentence_model().read([*sentences, *apart])
    found: list[list[Edit]] = [[] for _ in reading.starts]
    tried = chain(_in_place(reading, leeway), _in_gaps(reading, leeway), _joins(reading))
    for edit in chain(tried, _listed(reading, sentences)):
        number = reading.sentence_at(edit.start)
        first = int(reading.starts[number])
        found[number].append(edit._replace(start=edit.start - first, end=edit.end - first))
    # To split a word gains what joining its halves again would lose.
    for (number, at, two), edits in zip(splits, found[len(sentences) :], strict=True):
        for join in (edit for edit in edits if edit.slip == Slip.JOIN and edit.start == at):
            found[number].append(Edit(at, at + 1, two, Slip.SPLIT, -join.gain))
    return [[edit for edit in edits if edit.margin + leeway > 0] for edits in found[: len(sentences)]]


@lru_cache(_CACHED_WORDS)
def _confusions_of(symbol: str) -> tuple[list[Rival], Symbols]:
    """Return a word's rivals, and its halves if it is also written as two words."""
    key = fold(symbol)
    position = english().lexicon.index.find(key) if symbol[0].isalpha() else -1
    listed = english().confusions(position) if position >= 0 else []
    variants = english().sets.variants  # `gray` is no wrong word for `grey`
    if key in variants:
        listed = [rival for rival in listed if variants.get(rival[0]) != variants[key]]
    if key in PREPOSITIONS:
        taken = {key, *(other for other, _, _ in listed)}
        listed += [(other, Slip.PREPOSITION, 0) for other in PREPOSITIONS if other not in taken]
    if key in SMALL_WORDS:
        listed.append((NOTHING, Slip.STRAY_ARTICLE if key in ARTICLES else Slip.STRAY_WORD, 0))
    whole = (rival for rival in listed if rival[1] != Slip.SPLIT)
    rivals = [Rival(other, slip, cost, _LEAST_GAINS[slip] + cost) for other, slip, cost in whole]
    first = next((other for other, slip, _ in listed if slip == Slip.SPLIT), "")
    return rivals, (symbol[: len(first)], symbol[len(first) :]) if first else ()


def _splits(sentences: Sequence[Symbols]) -> Iterator[tuple[int, int, Symbols]]:
    """Yield each word that may be two: its sentence's number, its position there, and its halves."""
    halves = {each: two for each in set(chain.from_iterable(sentences)) if (two := _confusions_of(each)[1])}
    for number, symbols in enumerate(sentences):
        if not halves.keys().isdisjoint(symbols):
            yield from ((number, at, halves[each]) for at, each in enumerate(symbols) if each in halves)


def _in_place(reading: SentenceStates, leeway: float) -> Iterator[Edit]:
    """Try every rival of every word, all at once."""
    by_symbol = [_confusions_of(symbol)[0] for symbol in reading.distinct]
    rivals, counts = list(chain.from_iterable(by_symbol)), np.fromiter(map(len, by_symbol), np.intp)
    places = np.flatnonzero(counts[reading.text])
    words = reading.text[places]
    owners, tried = _runs((np.cumsum(counts) - counts)[words], counts[words])
    expected = reading.between(places - 1, places + 1)
    scores = reading.scores(expected[owners], [rival.key for rival in rivals], tried)
    gains = scores - reading.scores(expected, reading.distinct, words)[owners]
    for n in np.flatnonzero(gains + leeway > np.array([rival.least_gain for rival in rivals])[tried]):
        place, (key, slip, cost, _) = int(places[owners[n]]), rivals[tried[n]]
        yield Edit(place, place + 1, () if key == NOTHING else (key,), slip, float(gains[n]), cost)


def _runs(firsts: Indexes, counts: Indexes) -> tuple[Indexes, Indexes]:
    """Spell out runs of numbers: which run each belongs to, and the numbers.

    >>> [each.tolist() for each in _runs(np.array([10, 50]), np.array([2, 3]))]
    [[0, 0, 1, 1, 1], [10, 11, 50, 51, 52]]
    """
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (firsts - np.cumsum(counts) + counts)[owners]


def _in_gaps(reading: SentenceStates, leeway: float) -> Iterator[Edit]:
    """Try each small word, and a hyphen, before every word that follows another."""
    is_word = np.array([symbol[0].isalnum() for symbol in reading.distinct])[reading.text]
    places = np.flatnonzero(is_word[:-1] & is_word[1:]) + 1
    expected, fillers = reading.between(places - 1, places), list(_FILLERS.items())
    scores = reading.scores_of_all(expected, [*_FILLERS, NOTHING])
    gains = scores[:, :-1] - scores[:, -1:]
    for gap, column in np.argwhere(gains + leeway > [_LEAST_GAINS[slip] for _, slip in fillers]):
        place, (filler, slip) = int(places[gap]), fillers[column]
        yield Edit(place, place, (filler,), slip, float(gains[gap, column]))


def _listed(reading: SentenceStates, sentences: Sequence[Symbols]) -> Iterator[Edit]:
    for first, symbols in zip(reading.starts.tolist(), sentences, strict=False):
        for listed in listed_in(symbols):
            place, words = first + listed.position, tuple(listed.meant.split())
            expected = reading.between([place - 1] * 2, [place + 1] * 2)
            meant, typed = reading.scores(expected, [(*words, NOTHING)[0], symbols[listed.position]])
            yield Edit(place, place + 1, words, listed.slip, float(meant - typed), listed=listed)


def _joins(reading: SentenceStates) -> Iterator[Edit]:
    """Go from two words to one in two steps: drop either, and replace the other. Average both ways."""
    keys = list(map([fold(symbol) for symbol in reading.distinct].__getitem__, reading.text.tolist()))
    pairs = list(map(str.__add__, keys, keys[1:]))
    words = set(filter(_needs_no_capital, _common_words().intersection(pairs)))
    places = [place for place, pair in enumerate(pairs) if pair in words]
    if not places:
        return
    at = np.array(places)
    firsts, seconds = ([reading.symbols[place + n] for place in places] for n in (0, 1))
    both, joined = reading.between(at - 1, at + 2), [pairs[place] for place in places]
    gains = reading.scores(both, joined)
    for place, dropped, replaced in (at, firsts, seconds), (at + 1, seconds, firsts):
        own = reading.between(place - 1, place + 1)
        dropping = reading.scores(own, [NOTHING] * len(places)) - reading.scores(own, dropped)
        gains += (dropping - reading.scores(both, replaced)) / 2
    for start, word, gain in zip(places, joined, gains.tolist(), strict=True):
        yield Edit(start, start + 2, (word,), Slip.JOIN, gain)


@cache
def _common_words() -> frozenset[str]:
    lexicon = english().lexicon
    return frozenset(compress(lexicon.keys, lexicon.commoner_than(_RAREST_JOIN)))


def _needs_no_capital(key: str) -> bool:
    lexicon = english().lexicon
    return lexicon.forms(lexicon.index.find(key))[0] == key
