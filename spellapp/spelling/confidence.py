"""The confidence, an estimate of P(the writer would want this changed | the evidence), and its levels.

It is a logistic regression: the features' weighted sum is its log odds. The weightiest features are also a
finding's reason.
"""

import json
import math
from collections.abc import Iterable, Sequence
from functools import cache
from operator import mul

from spellapp.errors import SpellappError
from spellapp.spelling.features import KINDS_OF_ERROR, WORDINGS
from spellapp.spelling.models import MODELS, LogisticModel
from spellapp.text.case import fold
from spellapp.vocabulary.english import MODEL_FOLDER

WEIGHTS_FILE = MODEL_FOLDER / "weights.json"
SURE, LIKELY, POSSIBLE = 0.8, 0.3, 0.03
LEVELS = {"sure": SURE, "likely": LIKELY, "possible": POSSIBLE}
DEFAULT_LEVEL = "likely"
_WORTH_SAYING, _FAR_FROM_LIKELY = 0.4, -3.0  # log odds
_VETO = -20.0  # more than all other features can make up for
_BACKGROUND = {"many_slips", "error_rate", "other_errors", "used_once", "fix_fits"}  # said after the rest
_LONGEST_REASON = 68  # characters, to fit a line

Features = dict[str, float]  # by id

Pairs = Sequence[str]


@cache
def fitted_weights(name: str) -> dict[str, float]:
    """Return one part of what `make fit` wrote."""
    fitted: dict[str, dict[str, float]] = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    return fitted[name]


@cache
def weights_of(name: str) -> dict[str, float]:
    """Return a model's weight for every feature that any model has. Most of those weigh nothing in it."""
    weights, own = dict.fromkeys(WORDINGS, 0.0), MODELS[name]
    for model in MODELS.values():
        weights |= dict.fromkeys((*model.fitted.split(), *model.vetoes.split(), *model.chosen), 0.0)
    weights |= {key: fitted_weights(name)[key] for key in own.fitted.split()}
    return weights | dict.fromkeys(own.vetoes.split(), _VETO) | dict(own.chosen)


@cache
def _products_in(name: str) -> list[list[str]]:
    return [[key, *key.split("*")] for key in MODELS[name].fitted.split() if "*" in key]


class Evidence:
    """The features of one word, and what they come to. `word` is the correction that they speak of."""

    __slots__ = "confidence", "features", "lesson", "log_odds", "model", "pairs", "word"

    def __init__(
        self, model: LogisticModel, features: Features, word: str = "", pairs: Pairs = (), lesson: str = ""
    ) -> None:
        if products := _products_in(model.name):
            features = features | {key: features.get(a, 0) * features.get(b, 0) for key, a, b in products}
        weights = weights_of(model.name)
        self.model, self.features, self.word = model, features, word
        self.lesson = lesson  # the rule that was broken, if we can name it
        self.pairs = pairs  # of words, whose counts in the document are among the features
        self.log_odds = weights["bias"] + weighted_sum(features.values(), map(weights.__getitem__, features))
        self.confidence = chance_of(self.log_odds)

    def reason(self, fix: str = "") -> str:
        """Give the lesson, or else name the two weightiest features.

        For a close call, name the weightiest on each side. The kind of slip comes first.
        A feature about one correction is left out if another is the `fix` that is offered.
        """
        is_the_fix = not fix or fold(self.word) in (fold(fix), fold(fix).removesuffix("'s"))
        if self.lesson and is_the_fix and self.confidence >= POSSIBLE:
            return self.lesson.replace("{word}", f"`{self.word}`")
        weights, odds = weights_of(self.model.name), self.log_odds
        parts = sorted(
            (weights[key] * value, key)
            for key, value in self.features.items()
            if value and key in WORDINGS and (is_the_fix or "{word}" not in WORDINGS[key])
        )
        kinds = [key for _, key in parts if key in KINDS_OF_ERROR]
        pros = [key for part, key in reversed(parts) if part > _WORTH_SAYING and key not in kinds]
        cons = [key for part, key in parts if part < -_WORTH_SAYING and key not in kinds]
        pros = kinds + sorted(pros, key=_BACKGROUND.__contains__)
        if odds < 0 and not cons and (not pros or pros[0] in _BACKGROUND):
            return "in no dictionary, but no plain slip either"
        if odds < 0 and pros and cons and (kinds or odds > _FAR_FROM_LIKELY):
            named, joint = [pros[0], cons[0]], ", but "
        else:
            named, joint = (cons if odds < 0 and cons else pros)[:2], ", "
        wordings = [WORDINGS[key] for key in named] or ["in no dictionary"]
        whole = joint.join(wordings).replace("{word}", f"`{self.word}`", 1).replace("{word}", "it")
        return whole if len(whole) <= _LONGEST_REASON else wordings[0].replace("{word}", f"`{self.word}`")


def level_named(name: str) -> str:
    if not isinstance(name, str) or name.lower() not in LEVELS:
        raise SpellappError(f"unknown level {name!r}: choose from {', '.join(LEVELS)}")
    return name.lower()


def level_of(confidence: float) -> str | None:
    """The highest level that a confidence reaches."""
    return next((name for name, least in LEVELS.items() if confidence >= least), None)


def weighted_sum(values: Iterable[float], weights: Iterable[float]) -> float:
    return float(sum(map(mul, values, weights)))


def chance_of(log_odds: float) -> float:
    return (1 + math.tanh(log_odds / 2)) / 2
