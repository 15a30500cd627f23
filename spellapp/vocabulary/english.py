"""The bundled English model. Each part is opened when first used; `data/README.md` describes them."""

import math
from collections import defaultdict
from enum import IntEnum
from functools import cache, cached_property
from pathlib import Path

from spellapp.vocabulary.lexicon import Lexicon
from spellapp.vocabulary.meanings import Meanings
from spellapp.vocabulary.sightings import OtherLanguages, Seen, Sightings
from spellapp.vocabulary.sounds import Sounds
from spellapp.vocabulary.tables import STEPS_PER_NAT, Rows, Table

NO_ID = -1
BACKOFF_ZERO = 64  # the byte for a back-off cost of 0, since such a cost can be negative
MODEL_FOLDER = Path(__file__).parent.parent / "english"


class Slip(IntEnum):
    """How a right word comes to be typed in the wrong place. These numbers are stored."""

    NOTORIOUS = 0  # then, than
    HOMOPHONE = 1
    WRONG_APOSTROPHE = 2  # well, we'll
    POSSESSIVE = 3  # boys, boy's
    CLITIC = 4  # you, you'll
    ONE_KEY = 5
    ALIKE = 6  # two slips apart, and alike in sound or both small: cod, could; they, there
    ARTICLE = 7  # a, an
    SPLIT = 8  # setup, set up. The table has the first of the two words
    LOST_S = 9
    STRAY_S = 10
    LOST_ED = 11
    STRAY_ED = 12
    S_OR_ED = 13
    ING = 14
    LY = 15
    AGREEMENT = 16  # is, are
    PARTICIPLE = 17  # went, gone
    # These depend on no one word, so the table has none of them.
    JOIN = 18
    LOST_ARTICLE = 19
    LOST_WORD = 20
    STRAY_WORD = 21
    LOST_HYPHEN = 22
    PREPOSITION = 23  # in, at
    DETERMINER = 24  # a, the; much, many
    PRONOUN = 25  # which, who
    DERIVATION = 26  # different, difference
    STRAY_ARTICLE = 27
    STRAY_HYPHEN = 28
    LOST_COMMA = 29
    STRAY_COMMA = 30
    RUN_ON = 31  # a comma between two sentences
    LOST_CAPITAL = 32
    STRAY_CAPITAL = 33


_SLIPS = list(Slip)
SLIP_CODES = 32  # the rest of a confusion's byte holds its cost, in nats beyond the usual


class NgramTable:
    """The trigram model, with back-off. A word is its position in the English lexicon."""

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

    def likeliest_after(self, first: int, second: int, among: range, count: int) -> list[int]:
        """The best `count` words by trigrams and the best by bigrams, out of a range of ids."""
        if second == NO_ID:
            return []
        words = self.bigrams.cheapest(second, among, count)
        if first != NO_ID and (history := self._histories.find(first, second)) >= 0:
            words += self._trigrams.cheapest(history, among, count)
        return words


class WordSets:
    """Small sets of English words, made from `data/lists/` and WordNet."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self.sensitive = frozenset(table.strings("sensitive"))  # sexual, violent or demeaning
        self.derogatory = frozenset(table.strings("derogatory"))  # if said of a group
        self.groups = frozenset(table.strings("groups"))
        self.pasts = dict(entry.split(":") for entry in table.strings("pasts"))  # eat: ate/eaten
        self.irregular = dict(entry.split(":") for entry in table.strings("irregular"))  # sheeps: sheep
        self.variants = dict(entry.split(":") for entry in table.strings("variants"))  # gray: grey
        self.distinct = frozenset(table.strings("distinct"))  # these only look like another word's variant
        self.hyphenated = frozenset(table.strings("hyphenated"))  # with a part that is no word: do-gooder

    @cached_property
    def phrases(self) -> frozenset[str]:
        """Two words of a set phrase, of which one at least is no word alone: `mens rea`, `loco parentis`."""
        return frozenset(self._table.strings("phrases"))


def open_part(name: str) -> Table:
    return Table.open(MODEL_FOLDER / f"{name}.bin")


class English:
    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(open_part("words"))

    @cached_property
    def ngrams(self) -> NgramTable:
        return NgramTable(open_part("bigrams"), open_part("trigrams"))

    @cached_property
    def sounds(self) -> Sounds:
        return Sounds(open_part("sounds"), self.lexicon.is_common)

    @cached_property
    def sightings(self) -> Sightings:
        return Sightings(open_part("sightings"))

    @cached_property
    def other_languages(self) -> OtherLanguages:
        return OtherLanguages(open_part("languages"))

    @cached_property
    def spellings(self) -> dict[int, list[str]]:
        """For each word that dialects spell differently, its keys, by the id that the n-grams know it by."""
        keys, found = self.lexicon.keys, defaultdict[int, list[str]](list)
        for position, model_id in enumerate(self.ngrams.model_ids):
            if position != model_id:
                found[model_id] += keys[position], keys[model_id]
        return dict(found)

    @cached_property
    def variants(self) -> dict[str, str]:
        """For each spelling of a word that has several, the one that stands for them all."""
        regular = {key: keys[1] for keys in self.spellings.values() for key in keys}
        return regular | self.sets.variants

    @cached_property
    def sets(self) -> WordSets:
        return WordSets(open_part("sets"))

    @cached_property
    def meanings(self) -> Meanings:
        return Meanings(open_part("meanings"))

    def confusions(self, position: int) -> list[tuple[str, Slip, int]]:
        """Return the words that a word is typed in place of: each with how, and how rare that slip is."""
        keys, cells = self.lexicon.keys, self._confusions.row(position)
        return [(keys[other], _SLIPS[value % SLIP_CODES], value // SLIP_CODES) for other, value in cells]

    @cached_property
    def _confusions(self) -> Rows:
        return Rows(open_part("confusions"), "confusions")


@cache
def english() -> English:
    return English()


def is_known_typo(key: str) -> bool:
    return Seen.TYPOS in english().sightings.sighting(key).seen


def zipf_of(log_frequency: float) -> float:
    """Return log10 of the uses per billion words."""
    return log_frequency / math.log(10) + 9
