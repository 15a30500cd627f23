"""Turn the proofreader's doubts into edits, and weigh each with what the built-in model says of it."""

import math
from collections.abc import Iterable, Iterator

from spellapp.context.neural.proofreader.choices import IN_A_GAP, LEAST_ODDS, Doubt, choices_at
from spellapp.context.sentence.symbols import EDGE
from spellapp.spelling.check.wrong_words.search import Edit, Symbols
from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.models import KINDS, PROOFREAD
from spellapp.text.case import fold
from spellapp.vocabulary.english import Slip

NO_DOUBT = LEAST_ODDS - 1  # the log odds of an edit that it did not think of
_MOST_ODDS = 9.0  # it has blind spots, where it is surer than anything can be
_LEAST_BUILT_IN, _STRONG = -6.0, 2.0  # log odds
_WEIGHED = set(f"{PROOFREAD.fitted} {PROOFREAD.vetoes}".split()) - {slip.name.lower() for slip in Slip}


def doubted_edits(symbols: Symbols, doubts: list[Doubt]) -> Iterator[tuple[Edit, float]]:
    """Yield each edit with its log odds against all else that could stand in its place."""
    for doubt in doubts:
        rivals = (other.log_odds for other in doubts if other[:2] == doubt[:2] and other is not doubt)
        yield _as_an_edit(symbols, doubt), doubt.log_odds - math.log1p(sum(map(math.exp, rivals)))


def weighed(
    evidence: Evidence, slip: Slip, odds: float, is_built_in: bool, others: Iterable[float]
) -> Evidence:
    """`evidence` is the built-in model's, on this edit. `others` are the odds of the other edits nearby."""
    strength = min(max(odds, NO_DOUBT), _MOST_ODDS)
    features: Features = {key: value for key, value in evidence.features.items() if key in _WEIGHED} | {
        slip.name.lower(): 1,
        "odds": strength,
        "good_odds": max(strength, 0),
        f"{KINDS[slip]}_odds": strength,
        "built_in": is_built_in * max(evidence.log_odds - _LEAST_BUILT_IN, 0),
        "other_doubts": min(sum(other > _STRONG for other in others), 3),
    }
    return Evidence(PROOFREAD, features, evidence.word, evidence.pairs, evidence.lesson)


def _as_an_edit(symbols: Symbols, doubt: Doubt) -> Edit:
    at = doubt.position
    text, slip, cost = (IN_A_GAP if doubt.is_in_the_gap else choices_at(symbols[at]))[doubt.number]
    if slip == Slip.JOIN:
        return Edit(at - 1, at + 1, (fold(symbols[at - 1].replace(EDGE, " ") + symbols[at]),), slip, 0)
    return Edit(at, at + (not doubt.is_in_the_gap), tuple(text.split()), slip, 0, cost)
