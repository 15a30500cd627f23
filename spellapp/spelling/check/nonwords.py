"""Is a string that no dictionary has a misspelling, or a name or a term of art?

It is a misspelling unless something vouches for it: a capital, a larger list, the rules of word
formation, or the document itself. What does vouch is weighed against how good its correction is.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.check.traits import Traits, traits_of
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Scored
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.text.case import fold, is_mixed_case, is_shouted
from spellapp.text.tokens import MAX_WORD_LENGTH, TITLES
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

JUDGEMENTS = "small letters", "capitals"  # a word with a capital has weights of its own
_NO_CORRECTION = -18.0  # a score below this is as good as none
_DEAR_EDIT = 5.0
_EVERYDAY, _WELL_KNOWN, _RARE = -11.0, -13.0, -15.0  # log frequencies
HABIT = 3  # uses, after which the document vouches for a word
_ABBREVIATION, _AFFIX = 3, 6  # letters, at most
_LONG_NAME = 10  # may be two slips from a word
_COMMON_TYPO, _RARE_TYPO = 2.7, 2.0  # on the Zipf scale
_NAME_PARTICLES = {"al", "el", "ul", "ibn", "da", "de", "del", "della", "der", "di", "du", "le", "ter", "von"}
_CACHED_WORDS = 10_000


class Setting(NamedTuple):
    """Where a string stands, and what else the document says of it."""

    uses: int = 1  # in its prose
    in_code: int = 0  # or in a link
    in_heading: bool = False  # and elsewhere too
    relatives: int = 0  # uses with another ending
    is_near_term: bool = False  # it is a slip from a term that the document uses oftener
    context: Context = Context()
    opens_sentence: bool = False
    after_name: bool = False
    before_name: bool = False
    after_title: bool = False  # such as Mr or Dr
    among_capitals: bool = False  # its sentence is in capitals, or is a heading in Title Case
    among_small_letters: bool = False  # not even its sentence has a capital
    is_set_off: bool = False  # alone in quotes, brackets or emphasis
    is_hyphenated: bool = False
    is_beside_code: bool = False  # in the same sentence
    is_list_item: bool = False  # of a word or two, as in a list of contributors
    errors_nearby: int = 0  # other lower-case non-words in its sentence that no list has


class Evidence(NamedTuple):
    bias: float
    # That it is a slip
    correction: float  # the score of the nearest one
    small_slip: float  # how cheap its edits are, if it is one edit away
    sounds_alike: float
    suits_place: float  # how well a correction would
    near_term: float
    length: float
    errors_nearby: float
    # That it is meant: by its look and its place
    accented: float
    name_like: float  # a capital that its place does not call for
    shouted: float
    beside_name: float
    set_off: float
    hyphenated: float
    beside_code: float
    list_item: float
    derived: float
    compound: float
    # by the document
    uses: float
    in_heading: float
    relatives: float
    # by the world
    zipf: float
    common: float  # how far that is above what a misspelling reaches
    in_large_list: float
    in_software: float
    in_manuals: float
    in_science: float
    in_names: float
    in_other_language: float


class NonwordJudge:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._nearest = nearest
        self._weights = [Evidence(**weights(judgement)) for judgement in JUDGEMENTS]
        self.traits = lru_cache(_CACHED_WORDS)(self._find_traits)

    def is_misspelling(self, word: str, setting: Setting) -> bool:
        if (verdict := self.by_rule(word, setting)) is not None:
            return verdict
        small_letters, capitals = self._weights
        return (
            weighted_sum(self.evidence(word, setting), capitals if word[0].isupper() else small_letters) > 0
        )

    def is_plain_typo(self, word: str, setting: Setting) -> bool:
        """A verdict that takes more to convince, for a string that may not be meant as a word at all."""
        nearest = self.nearest(word)
        if not nearest or len(nearest.words) > 1 or len(word) < 4 or setting.uses + setting.in_code > 1:
            return False
        is_slip = 0 < nearest.parts.distance <= (1 if len(word) < 8 else 2)
        return is_slip and nearest.parts.frequency > _WELL_KNOWN and self.is_misspelling(word, setting)

    def is_known_typo(self, word: str) -> bool:
        english = self._vocabulary.english
        return english is not None and Seen.TYPOS in english.sightings.sighting(fold(word)).seen

    def is_typo(self, word: str, uses: int) -> bool:
        """The verdict on a word of which only its count is known."""
        return self.is_misspelling(word, Setting(uses=uses))

    def is_sure_typo(self, word: str, uses: int) -> bool:
        return self.is_known_typo(word) or self.is_plain_typo(word, Setting(uses=uses))

    def is_name(self, word: str, context: Context) -> bool:
        """Whether a word that is being typed would pass as a name or as jargon, if it ended here."""
        after_title = context.second.key in TITLES
        setting = Setting(context=context, opens_sentence=context.opens_sentence, after_title=after_title)
        return len(word) > 2 and not self.is_misspelling(word, setting)

    def meant_by(self, word: str) -> Entry | None:
        return self.intended(word) if self.is_typo(word, 1) else None

    def by_rule(self, word: str, setting: Setting) -> bool | None:
        """Settle the cases that need no weighing."""
        key = fold(word)
        entry = self._vocabulary.entry(key)
        if entry.is_ruled_out or word in entry.barred or len(word) > MAX_WORD_LENGTH:
            return True
        if entry.forms and (entry.is_custom or is_mixed_case(word)):
            return True
        if not self._vocabulary.english:
            return not self._is_foreign_name(word, setting)
        traits = self.traits(word)
        is_acronym = is_shouted(word) and not setting.among_capitals
        if traits.is_contraction and not is_acronym:
            return True
        if (key in _NAME_PARTICLES and setting.before_name) or (word.istitle() and setting.after_title):
            return False
        if Seen.TYPOS in traits.seen or self.is_known_typo(word):
            may_be_name = is_acronym or (word.istitle() and (setting.after_name or setting.before_name))
            return None if may_be_name and len(word) < 6 else True
        if entry.forms and (nearest := self.nearest(word)) and nearest.words[0].key == key.removesuffix("'s"):
            is_style = (
                setting.among_small_letters
                or setting.in_code
                or setting.is_list_item
                or Seen.MANUALS in traits.seen
            )
            return word.islower() and _needs_its_capital(entry) and not is_style
        has_kin = setting.in_code or setting.relatives
        if traits.is_garbled and not has_kin and (word.islower() or is_shouted(word)):
            return True
        is_misformed = traits.is_misformed or _is_accented_slip(key, self.nearest(word))
        if word.islower() and is_misformed and setting.uses < HABIT:
            return True
        # Poor spellers repeat themselves, so repeats settle it only for a name, or far from everyday words.
        is_habit = setting.uses + setting.relatives >= HABIT and (
            word[0].isupper() or traits.slip_of < _EVERYDAY
        )
        is_own_term = is_habit or setting.in_code
        is_coinage = word.islower() and (traits.is_derived or traits.is_compound) and traits.slip_of < _RARE
        is_jargon = (traits.is_term_of_art and setting.errors_nearby < 2) or (
            is_coinage and not setting.errors_nearby
        )
        if (is_own_term or is_jargon) and not setting.is_near_term:
            return False
        if not word.islower():
            return None
        return None if _has_voucher(word, traits, setting) else True

    def evidence(self, word: str, setting: Setting) -> Evidence:
        key, traits = fold(_without_possessive(word)), self.traits(word)
        near = self._nearest.to(_without_possessive(word))
        correction = small_slip = suits_place = 0.0
        if near:
            correction = max(near[0].total - _NO_CORRECTION, 0)
            if len(key) > 4 and near[0].parts.distance == 1:
                small_slip = max(_DEAR_EDIT - near[0].parts.edits, 0)
            fits = (
                sum(self._model.fit(each.words, setting.context)) + each.total - near[0].total
                for each in near
            )
            suits_place = min(max(0, *fits), 8)
        is_called_for = setting.among_capitals or (setting.opens_sentence and not is_shouted(word))
        return Evidence(
            bias=1,
            correction=correction,
            small_slip=small_slip,
            sounds_alike=bool(near) and len(near[0].words) == 1 and near[0].parts.sound <= 2,
            suits_place=suits_place,
            near_term=setting.is_near_term,
            length=math.log(len(key)),
            errors_nearby=min(setting.errors_nearby, 3),
            accented=not key.isascii(),
            name_like=word[0].isupper() and not is_called_for,
            shouted=is_shouted(word) and not is_called_for,
            beside_name=setting.after_name or setting.before_name,
            set_off=setting.is_set_off,
            hyphenated=setting.is_hyphenated,
            beside_code=setting.is_beside_code,
            list_item=setting.is_list_item,
            derived=traits.is_derived,
            compound=traits.is_compound,
            uses=math.log(min(setting.uses, 20)),
            in_heading=setting.in_heading,
            relatives=math.log1p(min(setting.relatives, 5)),
            zipf=traits.zipf,
            common=max(traits.zipf - _COMMON_TYPO, 0),
            in_large_list=Seen.LARGE_LIST in traits.seen,
            in_software=Seen.SOFTWARE in traits.seen,
            in_manuals=Seen.MANUALS in traits.seen,
            in_science=Seen.SCIENCE in traits.seen,
            in_names=Seen.NAMES in traits.seen,
            in_other_language=Seen.OTHER_LANGUAGE in traits.seen,
        )

    def nearest(self, word: str) -> Scored | None:
        return next(iter(self._nearest.to(_without_possessive(word))), None)

    def intended(self, word: str) -> Entry | None:
        """The one word that a misspelling most likely stands for, whatever its context."""
        nearest = self.nearest(word)
        return nearest.words[0] if nearest and len(nearest.words) == 1 else None

    def _is_foreign_name(self, word: str, setting: Setting) -> bool:
        """Outside English. A capital is not enough, since every German noun has one."""
        if len(word) == 1 or (is_mixed_case(word) and self._vocabulary.is_hunspells):  # an initial, a brand
            return True
        if not word[0].isupper() or setting.opens_sentence or setting.among_capitals:
            return False
        may_be_noun = any(each.has_capital_nouns for each in self._vocabulary.dictionaries)
        if may_be_noun and len(word) >= _LONG_NAME and setting.uses == 1:  # too many compounds to search
            return False
        reach = 1 if len(word) < _LONG_NAME else 2
        return all(each.parts.distance > reach for each in self._nearest.to(word) if len(each.words) == 1)

    def _find_traits(self, word: str) -> Traits:
        english, stem = self._vocabulary.english, _without_possessive(word)
        assert english
        return traits_of(fold(stem), self._nearest.to(stem), self._vocabulary, english)


def _has_voucher(word: str, traits: Traits, setting: Setting) -> bool:
    """For a word in small letters. The web is full of slips, so it vouches only for what is none."""
    by_the_world = (
        traits.seen & ~(Seen.NAMES | Seen.OTHER_LANGUAGE) or traits.is_derived or traits.is_compound
    )
    by_the_document = setting.uses >= HABIT or setting.in_heading or setting.relatives
    by_its_place = (
        setting.is_set_off or setting.is_list_item or (setting.is_hyphenated and len(word) <= _AFFIX)
    )
    is_foreign = Seen.OTHER_LANGUAGE in traits.seen or setting.after_name  # Eucalyptus gunnii
    by_its_distance = traits.slip_of < _RARE and (traits.zipf > _RARE_TYPO or is_foreign)
    by_its_look = len(word) <= _ABBREVIATION or not word.isascii()
    return bool(
        by_the_world
        or by_the_document
        or by_its_look
        or by_its_distance
        or (by_its_place and not traits.is_mash)
    )


def _is_accented_slip(key: str, nearest: Scored | None) -> bool:
    """Accents speak for a foreign word, unless one of ours that has them is an edit away: `cafée`."""
    return (
        nearest is not None
        and not (key.isascii() or nearest.words[0].key.isascii())
        and nearest.parts.distance == 1
    )


def _needs_its_capital(entry: Entry) -> bool:
    """`london` is wrong. `pdf` and `ubuntu` are a matter of style."""
    return entry.forms[0][1:].islower() and entry.log_frequency > _WELL_KNOWN


def _without_possessive(word: str) -> str:
    return word[:-2] if len(word) > 4 and fold(word[-2:]) == "'s" else word
