"""Given that a string is a misspelling, is one word alone what was meant, so surely that nobody need look?"""

import math
import re
from typing import NamedTuple

from spellapp.context.model import Context
from spellapp.document.place import Place
from spellapp.spelling.confidence import fitted_weights
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest.correction import SHORTLIST, Corrector
from spellapp.spelling.suggest.score import Scored, weighted_sum
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import fold
from spellapp.text.inflection import PREFIXES
from spellapp.text.tokens import WORD
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Vocabulary

JUDGEMENT = "sure fix"
_PLAIN_WORD = re.compile(r"[A-Za-z][a-z]{2,}(?:['’][a-z]{1,2})?")
_SENTENCE_START = re.compile(r"""(?:\A|[.!?]["”)]?\s|\n\s*\n|\u2029)[\s"“(*_#>\x01-]*\Z""")
_BRITISH_LL = re.compile(r"(?<=\w{3}e)ll(?=ation|ed|ing|er)")
_SHORT, _LONG = 5, 8  # letters
_NEARBY = 60  # characters
_CLOSE, _MOST_LEAD = 3.0, 8.0  # points
_EVERYDAY = -12.5  # log frequency
_PLAUSIBLE = 2.75  # nats rarer than the fix, for a rival. Then only a well-known typo may be fixed


class Grounds(NamedTuple):
    bias: float
    lead: float  # the root of it, over the next best in its place
    score: float  # with no context
    has_rival: float
    is_two_words: float
    length: float
    known_typo: float


class SureFixes:
    def __init__(self, vocabulary: Vocabulary, corrector: Corrector) -> None:
        self._vocabulary = vocabulary
        self._corrector = corrector

    def is_sure(self, word: str, fixes: list[Suggestion], around: Place) -> bool:
        """Whether the first of a misspelling's `fixes` is surely what was meant."""
        if not fixes or _may_be_a_name(word, around):
            return False
        if given := self._vocabulary.replacements(fold(word)):
            return len(given) == 1
        grounds = self.grounds(word, fixes, around)
        return grounds is not None and weighted_sum(grounds, Grounds(**fitted_weights(JUDGEMENT))) > 0

    def grounds(self, word: str, fixes: list[Suggestion], around: Place) -> Grounds | None:
        """None for a case that no evidence could make sure."""
        entry = self._vocabulary.entry(fold(word))
        is_candidate = (
            self._vocabulary.english and _PLAIN_WORD.fullmatch(word) and not _may_be_a_name(word, around)
        )
        if not is_candidate or entry.forms or entry.flags or self._may_be_foreign(word, around):
            return None
        alone = self._corrector.ranked(word, Place(), Context(), SHORTLIST)
        best = next((each for each in alone if fold(written(each.words, word)) == fold(fixes[0].text)), None)
        if best is None or not best.words[0].forms[0].islower():  # a name is not ours to guess
            return None
        rivals, is_known = _rivals(best, alone), is_known_typo(entry.key)
        if _may_be_meant(entry.key, fold(fixes[0].text), is_known) or self._may_be_half_a_word(
            fixes[0].text, around
        ):
            return None
        may_be_a_name = not word.islower()
        is_ambiguous = any(each.parts.frequency > best.parts.frequency - _PLAUSIBLE for each in rivals)
        if (is_ambiguous or may_be_a_name or _is_far(entry.key, best)) and not is_known:
            return None
        return Grounds(
            bias=1,
            lead=math.sqrt(max(min(_lead(word, fixes, is_known), _MOST_LEAD), 0)),
            score=best.total,
            has_rival=any(each.total > best.total - _CLOSE for each in rivals),
            is_two_words=len(best.words) > 1,
            length=math.log(len(word)),
            known_typo=is_known,
        )

    def _may_be_foreign(self, word: str, around: Place) -> bool:
        """The word or a neighbour, other than an acronym, is a word only in another language."""
        neighbours = WORD.findall(around.before[-_NEARBY:])[-1:] + WORD.findall(around.after[:_NEARBY])[:1]
        return any(
            Seen.OTHER_LANGUAGE in english().sightings.sighting(key).seen
            and not self._vocabulary.is_word(key)
            for key in (fold(each) for each in (word, *neighbours) if not each.isupper())
        )

    def _may_be_half_a_word(self, fix: str, around: Place) -> bool:
        """As in `to nigth` and `realtion ship`."""
        before, after = around.before[-_NEARBY:].split()[-1:], around.after[:_NEARBY].split()[:1]
        joined = [
            *(each + fix for each in before),
            *(fix + each.rstrip(".,;:!?") for each in after if len(each) > 1),
        ]
        return any(self._vocabulary.is_word(fold(each)) for each in joined if len(each) > len(fix) + 1)


def _lead(word: str, fixes: list[Suggestion], is_known: bool) -> float:
    """Of the first fix. A well-known typo has the ending that was meant: `comparision` is no plural."""
    best, *others = fixes
    if is_known:
        others = [each for each in others if each.text != f"{best.text}s" or word.endswith("s")]
    return best.score - others[0].score if others else math.inf


def _may_be_meant(key: str, fix: str, is_known: bool) -> bool:
    """A rare word or variant, or a string with a part that the fix would drop: `reenabled`, `happen'd`."""
    drops_its_start = key.removesuffix(fix) in PREFIXES or (key[0] == key[1] and len(key) > _SHORT)
    drops_its_end = ("'" in key and "'" not in fix) or (key[-1] == "s" != fix[-1] and not is_known)
    is_american = _BRITISH_LL.sub("l", fix) == key
    is_rare_word = Seen.LARGE_LIST in english().sightings.sighting(key).seen
    return drops_its_start or drops_its_end or is_american or is_rare_word


def _is_far(key: str, fix: Scored) -> bool:
    """Terms lie close together, so one of the user's own is no sure fix either: `libxcrypt`, `libgcrypt`."""
    return bool(
        fix.parts.first_letter or (fix.parts.distance > 1 and len(key) < _LONG) or fix.words[0].is_custom
    )


def _rivals(best: Scored, candidates: list[Scored]) -> list[Scored]:
    """The other everyday words that are one edit away, and no form of the best."""
    stem = best.words[0].key[: max(len(best.words[0].key) - 2, 4)]
    return [
        each
        for each in candidates
        if each is not best and len(each.words) == 1 and each.parts.distance <= 1
        if each.parts.frequency > _EVERYDAY and each.words[0].key[: max(len(stem), 4)] != stem
    ]


def _may_be_a_name(word: str, around: Place) -> bool:
    """It has a capital that its place does not call for, or stands before a name."""
    after = around.after[:_NEARBY]
    is_before_a_name = after[:1] == " " and after[1:2].isupper() and not re.match(r" I\b", after)
    return not word.islower() and (is_before_a_name or not _SENTENCE_START.search(around.before[-_NEARBY:]))
