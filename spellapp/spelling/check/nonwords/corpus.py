"""Is a non-word a typo, with a whole corpus as the evidence? `dict learn` and `dict build` both ask."""

import math

from spellapp.document.profile import TextProfile
from spellapp.document.usage import Usage
from spellapp.spelling.check.nonwords.judge import LISTED, NonwordJudge
from spellapp.spelling.clues import IN_A_CORPUS, LETTER_CASE, WELL_KNOWN
from spellapp.spelling.confidence import LIKELY, POSSIBLE, Evidence
from spellapp.spelling.results import Verdict
from spellapp.text.case import fold, restyle
from spellapp.text.inflection import compounds
from spellapp.vocabulary.vocabulary import Vocabulary

_ORDINARY = TextProfile(words=100, slips=0, terms=1)
_MOST_COUNTED = 50
_EVERYDAY = -12.0  # log frequency


def verdict_in_corpus(
    word: str, usage: Usage, profile: TextProfile, files: int, judge: NonwordJudge, vocabulary: Vocabulary
) -> Verdict:
    """`usage` and `profile` are of the whole corpus. `files` is how many use the word."""
    key = fold(word)
    # That a text has many slips, or few terms, says little of a string that comes back.
    evidence = judge.in_text(word, usage, _ORDINARY if usage.total(key) > 1 else profile)
    term = usage.term_near(key, vocabulary.is_word)
    fix = evidence.word if fold(evidence.word) == key else restyle(term or evidence.word, word)
    is_well_known, is_miscased = evidence.judgement is WELL_KNOWN, evidence.judgement is LETTER_CASE
    is_plain_slip = bool(term or is_well_known or evidence.clues.get("one_slip"))
    clues = {
        "in_one_text": evidence.log_odds,
        "fix_is_commoner": is_plain_slip * _log_count(usage.total(fold(fix)) / max(usage.total(key), 1)),
        "slip_from_a_term": term is not None,
        "only_case": is_miscased,
        "uses_in_code": _log_count(usage.counts.code[key]),
        "files": (not is_well_known and not is_miscased) * _log_count(files - 1),
    }
    confidence = Evidence(IN_A_CORPUS, clues).confidence
    is_listed = any(map(evidence.clues.get, LISTED))
    is_close = confidence >= POSSIBLE or evidence.clues.get("good_score")
    if confidence >= LIKELY or is_well_known or (is_close and is_plain_slip and not is_listed):
        return Verdict(confidence >= LIKELY, fix)
    return Verdict(False, _with_a_hump(word, vocabulary) if evidence.clues.get("software_term") else "")


def _log_count(count: float) -> float:
    return math.log1p(min(count, _MOST_COUNTED))


def _with_a_hump(word: str, vocabulary: Vocabulary) -> str:
    """A program that is named for two words often has two capitals, as `PowerShell` has."""
    halves = compounds(
        fold(word), lambda key: len(key) > 3 and vocabulary.entry(key).log_frequency > _EVERYDAY
    )
    return next(("".join(map(str.capitalize, each)) for each in halves), "") if word.istitle() else ""
