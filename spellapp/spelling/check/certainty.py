"""Is a correction so sure that it can be made with nobody looking?

Two things must hold: the string is a slip, and one word alone is what it is a slip for.
"""

import math
import re
from typing import NamedTuple

from spellapp.context.document import Document
from spellapp.context.model import Context
from spellapp.spelling.check.nonwords import HABIT, NonwordJudge
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest.correction import SHORTLIST, Corrector
from spellapp.spelling.suggest.score import Scored
from spellapp.spelling.suggest.top_list import written
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.text.case import fold
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Vocabulary

JUDGEMENT = "sure fix"
_PLAIN_WORD = re.compile(r"[A-Za-z][a-z]{2,}(?:['’][a-z]{1,2})?")
_BEFORE_A_WORD = re.compile(r"""(?:^|[\s\u2029])[(\["“*_\x01]*\Z""")
_AFTER_A_WORD = re.compile(r"""[)\]"”*_\x01.,;:!?]*(?:[\s\u2029]|\Z)""")
_SENTENCE_START = re.compile(r"""(?:\A|[.!?]["”)]?\s|\n\s*\n|\u2029)[\s"“(*_#>\x01-]*\Z""")
_QUOTES = ('""', "“”")
_LONG = 8  # letters
_NEARBY = 60  # characters
_CLOSE, _MOST_LEAD = 3.0, 8.0  # points
_EVERYDAY = -12.5  # log frequency
_PLAUSIBLE = 2.75  # nats rarer than the fix, for a rival. Then only a well-known typo may be fixed


class Evidence(NamedTuple):
    bias: float
    # That this is the word
    lead: float  # the root of it, over the next best in its place
    score: float  # with no context
    has_rival: float
    is_two_words: float
    length: float
    # That the string is a slip at all
    known_typo: float
    zipf: float  # these three count only for a string that is no known typo
    in_a_list: float  # of names or terms
    compound: float


class SureFixes:
    def __init__(self, vocabulary: Vocabulary, corrector: Corrector, nonwords: NonwordJudge) -> None:
        self._vocabulary = vocabulary
        self._corrector = corrector
        self._nonwords = nonwords

    def is_sure(self, word: str, fixes: list[Suggestion], around: Document, usage: Usage) -> bool:
        """Of the first of a misspelling's `fixes`."""
        if not (fixes and _stands_free(word, around)):
            return False
        if given := self._vocabulary.replacements(fold(word)):
            return len(given) == 1
        evidence = self.evidence(word, fixes, around, usage)
        return evidence is not None and weighted_sum(evidence, Evidence(**weights(JUDGEMENT))) > 0

    def evidence(self, word: str, fixes: list[Suggestion], around: Document, usage: Usage) -> Evidence | None:
        """None for a case that no evidence could make sure."""
        entry = self._vocabulary.entry(fold(word))
        is_candidate = self._vocabulary.english and _PLAIN_WORD.fullmatch(word) and _stands_free(word, around)
        if not is_candidate or entry.forms or entry.flags or usage.counts.code[entry.key]:
            return None
        alone = self._corrector.ranked(word, Document(""), Context(), SHORTLIST)
        best = next((each for each in alone if fold(written(each.words, word)) == fold(fixes[0].text)), None)
        if best is None or not best.words[0].forms[0].islower():  # a name is not ours to guess
            return None
        if self._may_be_half_a_word(fixes[0].text, around):
            return None
        traits, rivals = self._nonwords.traits(word), _rivals(best, alone)
        is_known = Seen.TYPOS in traits.seen
        may_be_a_name = not word.islower()
        is_ambiguous = any(each.parts.frequency > best.parts.frequency - _PLAUSIBLE for each in rivals)
        if (is_ambiguous or may_be_a_name or _may_be_jargon(entry.key, best, usage)) and not is_known:
            return None
        if self._is_named_like_a_program(entry.key) and (usage.total(entry.key) > 1 or not is_known):
            return None
        return Evidence(
            bias=1,
            lead=math.sqrt(max(min(_lead(word, fixes, is_known), _MOST_LEAD), 0)),
            score=best.total,
            has_rival=any(each.total > best.total - _CLOSE for each in rivals),
            is_two_words=len(best.words) > 1,
            length=math.log(len(word)),
            known_typo=is_known,
            zipf=0 if is_known else traits.zipf,
            in_a_list=bool(traits.seen) and not is_known,
            compound=traits.is_compound and not is_known,
        )

    def _is_named_like_a_program(self, key: str) -> bool:
        """A word with a letter before it, or a daemon's `d` after: `cgroup`, `importd`."""
        stems = key[1:], *re.findall(r"\A(.+)ds?\Z", key)
        return any(len(stem) > 3 and self._vocabulary.is_word(stem) for stem in stems)

    def _may_be_half_a_word(self, fix: str, around: Document) -> bool:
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


def _may_be_jargon(key: str, fix: Scored, usage: Usage) -> bool:
    """Terms lie close together, so one of the user's own is no sure fix either: `libxcrypt`, `libgcrypt`."""
    is_far = fix.parts.first_letter or (fix.parts.distance > 1 and len(key) < _LONG)
    return bool(is_far or usage.total(key) >= HABIT or fix.words[0].is_custom)


def _rivals(best: Scored, candidates: list[Scored]) -> list[Scored]:
    """The other everyday words that are one edit away, and no form of the best."""
    stem = best.words[0].key[: max(len(best.words[0].key) - 2, 4)]
    return [
        each
        for each in candidates
        if each is not best and len(each.words) == 1 and each.parts.distance <= 1
        if each.parts.frequency > _EVERYDAY and each.words[0].key[: max(len(stem), 4)] != stem
    ]


def _stands_free(word: str, around: Document) -> bool:
    """Not joined to anything, not quoted as an example, and with no capital that could be a name's."""
    before, after = around.before[-_NEARBY:], around.after[:_NEARBY]
    if (
        not (_BEFORE_A_WORD.search(before) and _AFTER_A_WORD.match(after))
        or before[-1:] + after[:1] in _QUOTES
    ):
        return False
    is_before_a_name = after[:1] == " " and after[1:2].isupper() and not re.match(r" I\b", after)
    return word.islower() or (_SENTENCE_START.search(before) is not None and not is_before_a_name)
