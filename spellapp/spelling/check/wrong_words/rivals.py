"""The words that a real word may have been typed in place of."""

import re
from functools import cache, cached_property, lru_cache
from itertools import compress
from typing import NamedTuple

from spellapp.context.model import NUMBER, Context, ContextModel
from spellapp.spelling.check.wrong_words import patterns
from spellapp.spelling.check.wrong_words.articles import article_before
from spellapp.spelling.suggest.score import Candidate
from spellapp.vocabulary.english import APOSTROPHE, NOTORIOUS, English
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_OWNERS = {"its", "your", "their", "whose", "our", "his"}
JOIN, SPLIT, POSSESSIVE = 8, 16, 64  # kinds of rival, beside those that the model lists
ENDING, COMMON_WORD, CLITIC = 128, 256, 512  # and those that only the neural model is given
_TWO_WORDS_TOO = re.compile(r"(any|some|may|over)(day|time|be)")
_ALSO_WRITTEN_APART = 1.5  # nats
TOPICAL = -7.5  # the log frequency below which a word's repeats say that it is meant
_RAREST_JOIN = _RAREST_OWNER = -14.5
_CONTRACTED = re.compile(r"(?:it|he|she|let|who|what|that|t?here|where|how|when|why)'s")
_NUMERALS = {"one", "two", "three", "four", "five", "six", "eight", "nine", "ten"}
# In nats, for the first round on bigrams: what each kind of rival starts behind by, and when it is out.
_HOMOPHONE_HANDICAP, _SLIP_HANDICAP = 1.5, 3.0
_HOPELESS = -4.5
IN_A_PATTERN = {"a", "an", *patterns.BY_WORD}
_CACHED, _CACHED_PAIRS = 30_000, 15_000


class Rival(NamedTuple):
    words: Candidate
    kind: int  # how the two come to be confused
    pattern: str = ""  # the name of the closed pattern that calls for it

    @property
    def text(self) -> str:
        return " ".join(word.forms[0] for word in self.words)


Leads = tuple[tuple[float, Rival], ...]  # each rival with how far ahead it is, in nats


class Rivals:
    def __init__(self, english: English, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._english = english
        self._vocabulary = vocabulary
        self._model = model
        self.of = lru_cache(_CACHED)(self._find)
        self.after = lru_cache(_CACHED_PAIRS)(self._find_after)

    def contenders(self, word: Entry, context: Context) -> list[Rival]:
        """The rivals that bigrams alone do not dismiss. They dismiss nearly all."""
        rivals = self.among(self.after(context.second, word), context.second, word, context.next)
        return self.with_patterns(word, context, rivals) if word.key in IN_A_PATTERN else rivals

    def among(self, leads: Leads, previous: Entry, word: Entry, following: Entry) -> list[Rival]:
        """Those whose lead lasts past the word after."""
        pair_cost = self._model.pair_cost
        typed_cost = pair_cost(word, following)
        rivals = [
            rival
            for lead, rival in leads
            if lead + typed_cost > pair_cost(rival.words[-1], following)
            or (rival.kind == POSSESSIVE and self.ownership(word, rival.words[0], following) > 2)
        ]
        if rivals and NUMBER in (previous.key, following.key):  # speech has `twenty two`, not `1912 to 1914`
            return [rival for rival in rivals if rival.words[0].key not in _NUMERALS]
        return rivals

    def joined(self, one: Entry, other: Entry) -> list[Rival]:
        """The one word that two may have been meant as."""
        if one.position < 0 or other.position < 0 or one.key + other.key not in self.joinable:
            return []
        if len(other.key) == 1 or (len(one.key) == 1 and one.key != "a"):  # a variable, an initial
            return []
        joined = self._vocabulary.entry(one.key + other.key)
        is_likely = joined.key in joined.forms and joined.log_frequency > _RAREST_JOIN
        apart = one.log_frequency - self._model.pair_cost(one, other)
        is_style = joined.log_frequency < min(TOPICAL, apart + _ALSO_WRITTEN_APART)  # web site
        return [Rival((joined,), JOIN)] if is_likely and not is_style and joined.may_be_offered else []

    def with_patterns(self, word: Entry, context: Context, rivals: list[Rival]) -> list[Rival]:
        called_for = {fix: name for name, fix in patterns.matches(word.key, context)}
        if word.key in ("a", "an"):
            following = context.next
            if following.is_custom:  # a listed `http` still sounds like `HTTP`
                following = self._vocabulary.without_lists.entry(following.key)
            if (needed := article_before(following, self._english.sounds)) not in (None, word.key):
                is_plain = following.key in following.forms
                called_for[str(needed)] = "article" if is_plain else "article_of_a_term"
            elif following.forms[:1] != (following.key,) and following.key != "</s>":
                return []  # the trigrams know little of what stands before an abbreviation or a strange word
        kinds = {rival.text: rival.kind for rival in self.of(word)} if called_for else {}
        return [rival for rival in rivals if rival.text not in called_for] + [
            Rival(tuple(map(self._vocabulary.entry, fix.split())), kinds.get(fix, 0), name)
            for fix, name in called_for.items()
            if all(map(self._vocabulary.is_word, fix.split()))
        ]

    def ownership(self, typed: Entry, rival: Entry, following: Entry) -> float:
        """How like a noun the next word is, where only one of the two is a possessive."""
        if is_possessive(typed) == is_possessive(rival) or not following.forms:
            return 0.0
        return self._noun_likeness(following) * (1 if is_possessive(rival) else -1)

    def _noun_likeness(self, word: Entry) -> float:
        """Few possessives have been seen before any one noun, so `their` stands in for them."""
        if word.model_id < 0:
            return 0.0
        owner, plural = self._vocabulary.entry("their"), self._vocabulary.entry("things")
        return max(-4, min(self._model.pair_cost(plural, word) - self._model.pair_cost(owner, word), 4))

    def _find_after(self, previous: Entry, word: Entry) -> Leads:
        """The rivals that are still in the running after the word before."""
        pair_cost = self._model.pair_cost
        typed_cost, leads = pair_cost(previous, word), []
        for rival in self.of(word):
            lead = typed_cost - pair_cost(previous, rival.words[0]) - _handicap(rival.kind)
            if lead > _HOPELESS:
                leads.append((lead, rival))
        return tuple(leads)

    def _find(self, word: Entry) -> list[Rival]:
        if word.position < 0:
            return []
        keys, entry = self._english.lexicon.keys, self._vocabulary.entry
        listed = [(keys[position], kind) for position, kind in self._english.confusions.row(word.position)]
        rivals = [Rival((entry(key),), kind) for key, kind in listed if {key, word.key} != {"a", "an"}]
        if word.key.endswith("s") and word.key in word.forms and len(word.key) > 3:
            owner = entry(f"{word.key[:-1]}'s")
            if is_possessive(owner) and owner.position >= 0 and owner.log_frequency > _RAREST_OWNER:
                rivals = [
                    *(each for each in rivals if each.words[0].key != owner.key),
                    Rival((owner,), POSSESSIVE),
                ]
        if halves := _TWO_WORDS_TOO.fullmatch(word.key):
            one, other = map(entry, halves.groups())
            rivals += [Rival((one, other), SPLIT)] if self._model.has_seen(one, other) else []
        return [rival for rival in rivals if all(each.may_be_offered for each in rival.words)]

    @cached_property
    def joinable(self) -> set[str]:
        return _joinable(self._english)


@cache
def _joinable(english: English) -> set[str]:
    """Every engine shares this set, since it is slow to make."""
    return set(compress(english.lexicon.keys, english.lexicon.commoner_than(_RAREST_JOIN)))


def is_possessive(word: Entry) -> bool:
    return word.key in _OWNERS or (word.key.endswith("'s") and not _CONTRACTED.fullmatch(word.key))


@cache
def _handicap(kind: int) -> float:
    if kind & (NOTORIOUS | APOSTROPHE | SPLIT | POSSESSIVE):
        return 0.0
    return _HOMOPHONE_HANDICAP if kind else _SLIP_HANDICAP
