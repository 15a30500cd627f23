"""The one test of a sure fix, which autocorrect, review, `--fix` and the language server all ask.

    P(the string is an error) x P(this fix was meant | it is one)

must reach `SEEN` for a change that the writer sees first, and `UNSEEN` for any other.

The first factor starts from the finding's confidence. It is lower for a string that people really write,
the more so the commoner that is beside the fix: `vide` is far too common to be only a slip for `video`.
The second is the fix's share of the scores of all corrections. No odds overrule a veto.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellapp.document.document import Document
from spellapp.document.profile import TextProfile
from spellapp.spelling.confidence import chance_of, fitted_weights, weighted_sum
from spellapp.spelling.results import CHOSEN_BEFORE, Finding, Suggestion
from spellapp.spelling.suggest.score import OF_THE_SLIP
from spellapp.spelling.vetoes import is_vetoed, is_vetoed_unseen
from spellapp.text.case import fold, fold_phrase
from spellapp.vocabulary.english import english, is_known_typo, zipf_of
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Vocabulary

SEEN, UNSEEN = 0.75, 0.88
ERROR_MODEL, FIX_MODEL = "sure error", "sure fix"
_REMEMBERED = 3.0  # nats: a string that the writer has fixed before has twenty times the odds of an error
_WORD_WAS_MEANT = 0.92  # a wrong word is found with one fix in mind, though another may fit as well
_FEWEST_WORDS, _SHORT = 50, 3  # of a text; letters
_MOST_LOG_ODDS, _WORST_SCORE = 8.0, -14.0


class ErrorFeatures(NamedTuple):
    bias: float
    confidence: float  # in log odds
    score: float  # of the fix: how likely the slip is, and how well the fix fits
    own_frequency: float  # of the string, on the Zipf scale
    fix_frequency: float
    in_a_dictionary: float
    in_a_list_of_rare_words: float
    letters_per_edit: float  # the log of it. A long string is seldom close to a word by chance
    is_short: float  # then its count is mostly that of an acronym


class FixFeatures(NamedTuple):
    bias: float
    share: float  # in log odds
    known_typo: float
    further_edits: float  # past the first
    slips: float  # the log of their share of the text's words. A poor speller's slips lead further astray


class Proposal(NamedTuple):
    """A finding, with its fixes in the order that the writer is shown them."""

    finding: Finding
    fixes: Sequence[Suggestion]
    chosen: str = ""  # the fix that the writer took for the same misspelling before


def is_worth_asking(finding: Finding, chosen: str, least: float) -> bool:
    """Tell whether the first factor can be enough. If not, the fixes need not be sought."""
    return chance_of(_log_odds(finding.confidence) + _REMEMBERED * bool(chosen)) >= least


def sure_fix(
    proposal: Proposal, document: Document, vocabulary: Vocabulary, least: float, is_seen: bool
) -> str:
    """Return the first fix if its chance of being right is at least so high, and otherwise ""."""
    finding, fix = proposal.finding, proposal.fixes[0].text if proposal.fixes else ""
    if not fix or is_vetoed(finding, fix, document, vocabulary, bool(proposal.chosen)):
        return ""
    if chance_of_being_right(proposal, vocabulary, document.profile) < least:
        return ""
    return fix if is_seen or not is_vetoed_unseen(finding, proposal.fixes, document, vocabulary) else ""


def chance_of_being_right(proposal: Proposal, vocabulary: Vocabulary, profile: TextProfile) -> float:
    finding, _, chosen = proposal
    if listed := vocabulary.replacements(fold_phrase(finding.word)):  # the user's own ruling
        return 1 / len(listed)
    if finding.candidates:  # a rule's own fix, such as a capital
        return finding.confidence * (_WORD_WAS_MEANT if finding.kind == "wrong-word" else 1)
    error, meant = _log_odds(finding.confidence), _log_odds(_share_of_first(proposal))
    if vocabulary.english and not vocabulary.entry(fold(finding.word)).is_ruled_out:
        meant = weighted_sum(fix_features(proposal, profile), FixFeatures(**fitted_weights(FIX_MODEL)))
        if may_be_written(proposal):
            weights = ErrorFeatures(**fitted_weights(ERROR_MODEL))
            error = min(error, weighted_sum(error_features(proposal, vocabulary), weights))
    return chance_of(error + _REMEMBERED * bool(chosen)) * chance_of(meant)


def may_be_written(proposal: Proposal) -> bool:
    """Tell whether the string's frequency may be that of a right word, and not of the slip itself.

    All uses of `recieve` are slips: codespell lists it, and no word list does. Counts ignore capitals.
    """
    word = proposal.finding.word
    is_only_a_typo = word.islower() and english().sightings.sighting(fold(word)).seen == Seen.TYPOS
    return not is_only_a_typo and fold(word) != fold(proposal.fixes[0].text)


def error_features(proposal: Proposal, vocabulary: Vocabulary) -> ErrorFeatures:
    finding, fix = proposal.finding, proposal.fixes[0]
    zipf, seen = english().sightings.sighting(fold(finding.word))
    return ErrorFeatures(
        bias=1,
        confidence=_log_odds(finding.confidence),
        score=max(_own_score(fix), _WORST_SCORE),
        own_frequency=zipf,
        fix_frequency=min(zipf_of(vocabulary.entry(word).log_frequency) for word in _words(fix.text)),
        in_a_dictionary=Seen.LARGE_LIST in seen,
        in_a_list_of_rare_words=bool(seen & (Seen.RARE_LIST | Seen.SCIENCE)),
        letters_per_edit=math.log(len(finding.word) / max(_edits(proposal), 1)),
        is_short=len(finding.word) <= _SHORT,
    )


def fix_features(proposal: Proposal, profile: TextProfile) -> FixFeatures:
    key = fold(proposal.finding.word)
    return FixFeatures(
        bias=1,
        share=_log_odds(_share_of_first(proposal)),
        known_typo=is_known_typo(key),
        further_edits=min(max(_edits(proposal) - 1, 0), 2),
        slips=math.log((profile.slips + 1) / (profile.words + _FEWEST_WORDS)),
    )


def _share_of_first(proposal: Proposal) -> float:
    """The scores were fitted as log odds among a word's corrections."""
    word, (first, *others) = proposal.finding.word, proposal.fixes
    if is_known_typo(fold(word)) and not word.endswith("s"):  # `comparision` is no plural
        others = [other for other in others if other.text != f"{first.text}s"]
    return 1 / (1 + sum(math.exp(min(_own_score(other) - _own_score(first), 50)) for other in others))


def _own_score(fix: Suggestion) -> float:
    """A fix that was chosen before is put first by force. Here it only counts as an easy slip to make."""
    if fix.was_chosen_before:
        return sum(value for name, value in fix.reasons if name not in (CHOSEN_BEFORE, *OF_THE_SLIP))
    return fix.score


def _edits(proposal: Proposal) -> int:
    return OSA.distance(fold(proposal.finding.word), fold(proposal.fixes[0].text))


def _words(fix: str) -> list[str]:
    return fold(fix).split() or [""]


def _log_odds(chance: float) -> float:
    least = chance_of(-_MOST_LOG_ODDS)
    chance = min(max(chance, least), 1 - least)
    return math.log(chance / (1 - chance))
