"""Is a string that no dictionary has a misspelling, or a name or a term of art?

A few rules settle the clear cases. For the rest, we weigh how good the nearest correction is
against the signs that the string was meant.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellapp.spelling.check.traits import Traits, traits_of
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Scored
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.text.case import fold, is_mixed_case, is_shouted
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_NO_CORRECTION = -18.0  # a score below this is as good as none
_DEAR_EDIT = 5.0
_WELL_KNOWN = -13.0  # log frequency
_NAME_PARTICLES = {"al", "el", "ul", "ibn", "da", "de", "del", "della", "der", "di", "du", "le", "ter", "von"}
_CACHED_WORDS = 10_000


class Setting(NamedTuple):
    """Where a string stands."""

    uses: int = 1  # in the whole document
    opens_sentence: bool = False
    after_name: bool = False
    before_name: bool = False
    after_title: bool = False  # such as Mr or Dr
    among_capitals: bool = False  # its sentence is in capitals, or is a heading in Title Case
    among_small_letters: bool = False  # not even its sentence has a capital
    errors_nearby: int = 0  # other lower-case non-words in its sentence


class Evidence(NamedTuple):
    bias: float
    correction: float  # the score of the nearest one
    small_slip: float  # how cheap its edits are, if it is one edit away
    length: float
    accented: float
    name_like: float  # a capital that its place does not call for
    beside_name: float
    uses: float
    zipf: float
    in_word_list: float
    in_other_language: float
    derived: float
    errors_nearby: float


class NonwordJudge:
    def __init__(self, vocabulary: Vocabulary, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self._nearest = nearest
        self._weights = Evidence(**weights("misspelling"))
        self._traits = lru_cache(_CACHED_WORDS)(self._find_traits)

    def is_misspelling(self, word: str, setting: Setting) -> bool:
        verdict = self.by_rule(word, setting)
        return weighted_sum(self.evidence(word, setting), self._weights) > 0 if verdict is None else verdict

    def is_plain_typo(self, word: str, setting: Setting) -> bool:
        """A verdict that takes more to convince, for a string that may not be meant as a word at all."""
        nearest = self.nearest(word)
        if not nearest or len(nearest.words) > 1 or len(word) < 4 or setting.uses > 1:
            return False
        is_slip = (
            0 < nearest.parts.distance <= (1 if len(word) < 8 else 2)
            and nearest.parts.frequency > _WELL_KNOWN
        )
        return is_slip and self.is_misspelling(word, setting)

    def is_typo(self, word: str, uses: int) -> bool:
        """The verdict on a word of which only its count is known."""
        return self.is_misspelling(word, Setting(uses=uses))

    def meant_by(self, word: str) -> Entry | None:
        return self.intended(word) if self.is_typo(word, 1) else None

    def by_rule(self, word: str, setting: Setting) -> bool | None:
        """Settle the cases that need no weighing."""
        key = fold(word)
        entry = self._vocabulary.entry(key)
        if entry.is_ruled_out or len(word) > MAX_WORD_LENGTH:
            return True
        if entry.forms and (entry.is_custom or is_mixed_case(word)):
            return True
        if not self._vocabulary.english:
            is_name = word[0].isupper() and not setting.opens_sentence and not setting.among_capitals
            nearest = self.nearest(word) if is_name else None
            return not is_name or (nearest is not None and nearest.parts.letters <= 1)
        traits = self._traits(word)
        if traits.is_contraction and (setting.among_capitals or not is_shouted(word)):
            return True
        if (key in _NAME_PARTICLES and setting.before_name) or (word.istitle() and setting.after_title):
            return False
        if entry.forms and (nearest := self.nearest(word)) and nearest.words[0].key == key.removesuffix("'s"):
            return word.islower() and _needs_its_capital(entry) and not setting.among_small_letters
        if not key.isascii() and word.islower() and _is_accented_slip(self.nearest(word)):
            return True
        if traits.is_coinage:
            return False
        return True if word.islower() and setting.uses == 1 and (traits.is_mash or traits.is_stab) else None

    def evidence(self, word: str, setting: Setting) -> Evidence:
        key, traits = fold(_without_possessive(word)), self._traits(word)
        correction = small_slip = 0.0
        if nearest := self.nearest(word):
            correction = max(nearest.total - _NO_CORRECTION, 0)
            if len(key) > 4 and OSA.distance(key, nearest.words[0].key) == 1:
                small_slip = max(_DEAR_EDIT - nearest.parts.edits, 0)
        has_capital = word[0].isupper()
        is_called_for = setting.among_capitals or (setting.opens_sentence and not is_shouted(word))
        return Evidence(
            bias=1,
            correction=correction,
            small_slip=small_slip,
            length=math.log(len(key)),
            accented=not key.isascii(),
            name_like=has_capital and not is_called_for,
            beside_name=has_capital and (setting.after_name or setting.before_name),
            uses=math.log(min(setting.uses, 20)),
            zipf=traits.sighting.zipf,
            in_word_list=traits.sighting.in_word_list,
            in_other_language=traits.sighting.in_other_language,
            derived=traits.is_derived,
            errors_nearby=min(setting.errors_nearby, 2),
        )

    def nearest(self, word: str) -> Scored | None:
        return next(iter(self._nearest.to(_without_possessive(word))), None)

    def intended(self, word: str) -> Entry | None:
        """The one word that a misspelling most likely stands for, whatever its context."""
        nearest = self.nearest(word)
        return nearest.words[0] if nearest and len(nearest.words) == 1 else None

    def _find_traits(self, word: str) -> Traits:
        assert self._vocabulary.english
        stem, outsiders = _without_possessive(word), self._vocabulary.english.outsiders
        return traits_of(fold(stem), self._nearest.to(stem), self._vocabulary, outsiders)


def _is_accented_slip(nearest: Scored | None) -> bool:
    """Accents speak for a foreign word, unless one of ours that has them is an edit away: `cafée`."""
    return nearest is not None and nearest.parts.distance == 1 and not nearest.words[0].key.isascii()


def _needs_its_capital(entry: Entry) -> bool:
    """`london` is wrong. `pdf` and `ubuntu` are a matter of style."""
    return entry.forms[0][1:].islower() and entry.log_frequency > _WELL_KNOWN


def _without_possessive(word: str) -> str:
    return word[:-2] if len(word) > 4 and fold(word[-2:]) == "'s" else word
