"""The words that a real word may have been typed in place of."""

import re
from functools import cached_property, lru_cache
from itertools import compress
from typing import NamedTuple

from spellapp.context.model import ContextModel
from spellapp.spelling.check.articles import article_before
from spellapp.spelling.suggest.score import Candidate
from spellapp.vocabulary.english import NOTORIOUS, English
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_OWNERS = {"its", "your", "their", "whose", "our", "his"}
JOIN, SPLIT, ARTICLE, POSSESSIVE = 8, 16, 32, 64  # kinds of rival, beside those that the model lists
ENDING, COMMON_WORD, CLITIC = 128, 256, 512  # and those that only the neural model is given
_TWO_WORDS_TOO = re.compile(
    r"(every|any|some|may|over)(day|time|be)|([a-z]{3,})(up|out|off|down)|(log|sign)(in|on)"
)
_ALSO_WRITTEN_APART = 1.5  # nats
TOPICAL = -7.5  # the log frequency below which a word's repeats say that it is meant
_RAREST_JOIN = _RAREST_OWNER = -14.5
_CONTRACTED = re.compile(r"(?:it|he|she|let|who|what|that|t?here|where|how|when|why)'s")
_CACHED = 30_000


class Rival(NamedTuple):
    words: Candidate
    kind: int  # how the two come to be confused


class Rivals:
    def __init__(self, english: English, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._english = english
        self._vocabulary = vocabulary
        self._model = model
        self.of = lru_cache(_CACHED)(self._find)

    def joined(self, one: Entry, other: Entry) -> list[Rival]:
        """The one word that two may have been meant as."""
        if one.position < 0 or other.position < 0 or one.key + other.key not in self._joinable:
            return []
        if len(other.key) == 1 or (len(one.key) == 1 and one.key != "a"):  # a variable, an initial
            return []
        joined = self._vocabulary.entry(one.key + other.key)
        is_likely = joined.key in joined.forms and joined.log_frequency > _RAREST_JOIN
        apart = one.log_frequency - self._model.pair_cost(one, other)
        is_style = joined.log_frequency < min(TOPICAL, apart + _ALSO_WRITTEN_APART)  # web site
        return [Rival((joined,), JOIN)] if is_likely and not is_style and joined.may_be_offered else []

    def for_an_article(self, article: Entry, following: Entry, rivals: list[Rival]) -> list[Rival]:
        needed = article_before(following, self._english.sounds)
        if needed and needed != article.key:
            return [*rivals, Rival((self._vocabulary.entry(needed),), ARTICLE)]
        # The trigrams know little of what stands before an abbreviation or a strange word.
        return rivals if following.forms[:1] == (following.key,) or following.key == "</s>" else []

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
            one, other = (entry(half) for half in halves.groups() if half)
            kind = SPLIT | NOTORIOUS if word.key == "everyday" else SPLIT
            rivals += [Rival((one, other), kind)] if self._model.has_seen(one, other) else []
        return [rival for rival in rivals if all(each.may_be_offered for each in rival.words)]

    @cached_property
    def _joinable(self) -> set[str]:
        lexicon = self._english.lexicon
        return set(compress(lexicon.keys, lexicon.commoner_than(_RAREST_JOIN)))


def is_possessive(word: Entry) -> bool:
    return word.key in _OWNERS or (word.key.endswith("'s") and not _CONTRACTED.fullmatch(word.key))
