"""Is a non-word a typo, with a whole corpus as the evidence? `dict learn` and `dict build` both ask."""

import math

from spellapp.document.profile import TextProfile
from spellapp.document.usage import Usage
from spellapp.spelling.check.nonwords.judge import NonwordJudge
from spellapp.spelling.check.nonwords.string_evidence import is_listed
from spellapp.spelling.confidence import LIKELY, POSSIBLE, Evidence
from spellapp.spelling.models import IN_A_CORPUS, LETTER_CASE, WELL_KNOWN
from spellapp.spelling.results import Verdict
from spellapp.text.case import fold, is_capitalized, restyle
from spellapp.text.inflection import compounds
from spellapp.vocabulary.vocabulary import EVERYDAY, Vocabulary

_ORDINARY = TextProfile(words=100, slips=0, terms=1)
_MOST_COUNTED = 50


def verdict_in_corpus(
    word: str, usage: Usage, profile: TextProfile, files: int, judge: NonwordJudge, vocabulary: Vocabulary
) -> Verdict:
    """`usage` and `profile` are of the whole corpus. `files` is how many use the word."""
    key = fold(word)
    # That a text has many slips, or few terms, says little of a string that comes back.
    evidence = judge.in_text(word, usage, _ORDINARY if usage.total(key) > 1 else profile)
    term = usage.term_near(key, vocabulary.is_word)
    fix = evidence.word if fold(evidence.word) == key else restyle(term or evidence.word, word)
    is_well_known, is_miscased = evidence.model is WELL_KNOWN, evidence.model is LETTER_CASE
    is_plain_slip = bool(term or is_well_known or evidence.features.get("one_slip"))
    features = {
        "in_one_text": evidence.log_odds,
        "fix_is_commoner": is_plain_slip * _log_count(usage.total(fold(fix)) / max(usage.total(key), 1)),
        "slip_from_a_term": term is not None,
        "only_case": is_miscased,
        "uses_in_code": _log_count(usage.counts.code[key]),
        "files": (not is_well_known and not is_miscased) * _log_count(files - 1),
    }
    confidence = Evidence(IN_A_CORPUS, features).confidence
    is_close = confidence >= POSSIBLE or evidence.features.get("good_score")
    is_doubtful = is_close and is_plain_slip and not (vocabulary.english and is_listed(key))
    if confidence >= LIKELY or is_well_known or is_doubtful:
        return Verdict(confidence >= LIKELY, fix)
    return Verdict(False, _as_camel_case(word, vocabulary) if evidence.features.get("software_term") else "")


def _log_count(count: float) -> float:
    return math.log1p(min(count, _MOST_COUNTED))


def _as_camel_case(word: str, vocabulary: Vocabulary) -> str:
    """A program that is named for two words often has two capitals, as `PowerShell` has."""
    halves = compounds(
        fold(word), lambda key: len(key) > 3 and vocabulary.entry(key).log_frequency > EVERYDAY
    )
    return next(("".join(map(str.capitalize, half)) for half in halves), "") if is_capitalized(word) else ""
