"""The confidence, an estimate of P(the writer would want this changed | the evidence), and its levels.

It is a logistic regression: the clues' weighted sum is its log odds. The weightiest clues are also a
finding's reason.
"""

import json
import math
from collections.abc import Sequence
from functools import cache
from operator import mul

from spellapp.errors import SpellappError
from spellapp.spelling.clues import CLUES, JUDGEMENTS, NAMES_IT, Judgement
from spellapp.text.case import fold
from spellapp.vocabulary.english import MODEL_FOLDER

WEIGHTS_FILE = MODEL_FOLDER / "weights.json"
SURE, LIKELY, POSSIBLE = 0.8, 0.3, 0.03
LEVELS = {"sure": SURE, "likely": LIKELY, "possible": POSSIBLE}
DEFAULT_LEVEL = "likely"
_WORTH_SAYING, _FAR_FROM_LIKELY = 0.4, -3.0  # log odds
_BACKGROUND = {"many_slips", "other_errors", "used_once", "fix_fits"}  # these are said after the rest
_LONGEST_REASON = 68  # characters, to fit a line

Clues = dict[str, float]  # by id


@cache
def fitted_weights(name: str) -> dict[str, float]:
    """Return one part of what `make fit` wrote."""
    fitted: dict[str, dict[str, float]] = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    return fitted[name]


@cache
def weights_of(name: str) -> dict[str, float]:
    """Return a judgement's weight for every clue. A clue that the judgement does not name weighs nothing."""
    (judgement,) = (each for each in JUDGEMENTS if each.name == name)
    fitted = {each: fitted_weights(name)[each] for each in judgement.fitted_ids}
    return {**dict.fromkeys(CLUES, 0.0), **fitted, **judgement.chosen}


class Evidence:
    """The clues on one word, and what they come to. `word` is the correction that they speak of."""

    __slots__ = "clues", "confidence", "judgement", "log_odds", "pairs", "word"

    def __init__(self, judgement: Judgement, clues: Clues, word: str = "", pairs: Sequence[str] = ()) -> None:
        weights = weights_of(judgement.name)
        self.judgement, self.clues, self.word = judgement, clues, word
        self.pairs = pairs  # of words, whose counts in the document are among the clues
        self.log_odds: float = weights["bias"] + sum(
            map(mul, map(weights.__getitem__, clues), clues.values())
        )
        self.confidence = (1 + math.tanh(self.log_odds / 2)) / 2

    def reason(self, fix: str = "") -> str:
        """Name the two weightiest clues, or for a close call the weightiest on each side.

        The kind of slip, if a clue names it, comes first.
        A clue about one correction is left out if another is the `fix` that is offered.
        """
        is_the_fix = not fix or fold(self.word) in (fold(fix), fold(fix).removesuffix("'s"))
        weights, odds = weights_of(self.judgement.name), self.log_odds
        parts = sorted(
            (weights[each] * value, each)
            for each, value in self.clues.items()
            if value and CLUES[each].wording and (is_the_fix or "{word}" not in CLUES[each].wording)
        )
        kinds = [each for _, each in parts if CLUES[each].sign == NAMES_IT]
        pros = [each for part, each in reversed(parts) if part > _WORTH_SAYING and each not in kinds]
        cons = [each for part, each in parts if part < -_WORTH_SAYING and each not in kinds]
        pros = kinds + sorted(pros, key=_BACKGROUND.__contains__)
        if odds < 0 and not cons and (not pros or pros[0] in _BACKGROUND):
            return "in no dictionary, but no plain slip either"
        if odds < 0 and pros and cons and (kinds or odds > _FAR_FROM_LIKELY):
            named, joint = [pros[0], cons[0]], ", but "
        else:
            named, joint = (cons if odds < 0 and cons else pros)[:2], ", "
        wordings = [CLUES[each].wording for each in named] or ["in no dictionary"]
        whole = joint.join(wordings).replace("{word}", f"`{self.word}`", 1).replace("{word}", "it")
        return whole if len(whole) <= _LONGEST_REASON else wordings[0].replace("{word}", f"`{self.word}`")


def level_named(name: str) -> str:
    if not isinstance(name, str) or name.lower() not in LEVELS:
        raise SpellappError(f"unknown level {name!r}: choose from {', '.join(LEVELS)}")
    return name.lower()


def level_of(confidence: float) -> str | None:
    """The highest level that a confidence reaches."""
    return next((name for name, least in LEVELS.items() if confidence >= least), None)
