"""Is a non-word a typo, with a whole corpus as the evidence? `dict learn` and `dict build` both ask."""

import math

from spellapp.document.usage import Usage
from spellapp.spelling.check.confidence import Evidence, against
from spellapp.spelling.check.decision import LIKELY, POSSIBLE
from spellapp.spelling.check.nonwords.judge import LISTED, NonwordJudge
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.results import Verdict
from spellapp.text.case import fold, restyle
from spellapp.text.inflection import compounds
from spellapp.vocabulary.vocabulary import Vocabulary

_ORDINARY = TextProfile(words=100, slips=0, terms=1)
_MOST_COUNTED = 50
_EVERYDAY = -12.0  # log frequency


def verdict_in_corpus(
    word: str, usage: Usage, files: int, judge: NonwordJudge, vocabulary: Vocabulary
) -> Verdict:
    """`usage` is of the whole corpus, and has its profile. `files` is how many use the word."""
    key, profile = fold(word), usage.profile or TextProfile()
    # That a text has many slips, or few terms, says little of a string that comes back.
    evidence = judge.in_text(word, usage, _ORDINARY if usage.total(key) > 1 else profile)
    term = usage.term_near(key, vocabulary.is_word)
    fix = evidence.word if fold(evidence.word) == key else restyle(term or evidence.word, word)
    is_well_known, is_miscased = evidence.judgement == "well-known", evidence.judgement == "letter case"
    is_plain_slip = bool(term or is_well_known or evidence.clues.get("one slip from {word}"))
    clues = {
        "(as in one text)": evidence.log_odds,
        "the corpus has {word} more often": is_plain_slip
        * _log_count(usage.total(fold(fix)) / max(usage.total(key), 1)),
        "a slip from a term of the corpus": term is not None,
        "only its letter case is new": is_miscased,
    } | against(
        {
            "often in the corpus's code": _log_count(usage.counts.code[key]),
            "in several files": (not is_well_known and not is_miscased) * _log_count(files - 1),
        }
    )
    confidence = Evidence("corpus", clues).confidence
    is_listed = any(map(evidence.clues.get, LISTED))
    if confidence >= LIKELY or is_well_known or (confidence >= POSSIBLE and is_plain_slip and not is_listed):
        return Verdict(confidence >= LIKELY, fix)
    return Verdict(False, _with_a_hump(word, vocabulary) if evidence.clues.get("a software term") else "")


def _log_count(count: float) -> float:
    return math.log1p(min(count, _MOST_COUNTED))


def _with_a_hump(word: str, vocabulary: Vocabulary) -> str:
    """A program that is named for two words often has two capitals, as `PowerShell` has."""
    halves = compounds(
        fold(word), lambda key: len(key) > 3 and vocabulary.entry(key).log_frequency > _EVERYDAY
    )
    return next(("".join(map(str.capitalize, each)) for each in halves), "") if word.istitle() else ""
