"""Fit a model's weights, so that its confidence is the chance that a finding is a real error.

Not every error in a set is marked. So the chance of a mark is taken to be the confidence times the share of
that set's errors that are marked (Elkan and Noto's model for positive and unlabelled examples).
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from spellapp.spelling.features import AGAINST_A_CHANGE, FOR_A_CHANGE
from spellapp.spelling.models import MODELS, NONWORD, LogisticModel

WORDED_PRIOR = 0.5  # a feature with a wording is drawn towards this much, and a bare measure towards nothing
RIDGE, RIDGE_FOR_NONWORDS = 1.0, 0.5  # those have the most examples


class Influence(NamedTuple):
    """How much a set counts in the fit, for a marked error and for anything else."""

    marked: float
    unmarked: float
    share_marked: float  # of its errors


class Example(NamedTuple):
    model: str
    features: dict[str, float]
    is_marked: bool
    weight: float
    share_marked: float

    @classmethod
    def of(cls, evidence, is_marked: bool, influence: Influence, stands_for: float = 1) -> "Example":
        weight = stands_for * (influence.marked if is_marked else influence.unmarked)
        features = {each: value for each, value in evidence.features.items() if value}
        return cls(evidence.model.name, features, is_marked, weight, influence.share_marked)


class Problem:
    """One model's examples, as arrays."""

    def __init__(self, model: LogisticModel, examples: list[Example]) -> None:
        self.ids, self.ridge = model.fitted.split(), RIDGE_FOR_NONWORDS if model is NONWORD else RIDGE
        examples = [
            example for example in examples if example.features.keys().isdisjoint(model.vetoes.split())
        ]
        values = [{"bias": 1, **each.features} for each in examples]
        self.features = np.array([[own.get(each, 0) for each in self.ids] for own in values], float)
        self.chosen = np.array(
            [sum(w * own.get(each, 0) for each, w in model.chosen.items()) for own in values]
        )
        self.is_marked, self.weight, self.share = (
            np.array(each) for each in list(zip(*examples, strict=True))[2:]
        )

    def loss(self, weights: np.ndarray) -> tuple[float, np.ndarray]:
        """Return minus the log likelihood of the marks, and its gradient."""
        p, share = np.clip(expit(self.features @ weights + self.chosen), 1e-12, 1 - 1e-12), self.share
        likelihood = np.where(self.is_marked, p, 1 - share * p)
        slope = np.where(self.is_marked, p - 1, share * p * (1 - p) / (1 - share * p))
        return -self.weight @ np.log(likelihood), (self.weight * slope) @ self.features

    def solve(self, without: Iterable[str] = (), start: np.ndarray | None = None) -> np.ndarray:
        """A feature that no example has, or that is done `without`, weighs nothing."""
        is_used = self.features.any(axis=0) & ~np.isin(self.ids, list(without))
        signs = np.array([(key in FOR_A_CHANGE) - (key in AGAINST_A_CHANGE) for key in self.ids])
        centre, ridge = WORDED_PRIOR * signs * is_used, self.ridge * (np.array(self.ids) != "bias")

        def penalised(weights: np.ndarray) -> tuple[float, np.ndarray]:
            loss, gradient = self.loss(weights)
            return loss + ridge @ (weights - centre) ** 2, gradient + 2 * ridge * (weights - centre)

        ranges = {0: (None, None), 1: (0, None), -1: (None, 0)}
        bounds = [ranges[sign] if used else (0, 0) for sign, used in zip(signs, is_used, strict=True)]
        start = centre if start is None else start * is_used
        return minimize(
            penalised, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 3000}
        ).x


def problems(examples: Iterable[Example]) -> dict[str, Problem]:
    by_name = defaultdict(list)
    for example in examples:
        by_name[example.model].append(example)
    return {name: Problem(MODELS[name], own) for name, own in by_name.items() if MODELS[name].fitted}


def fitted(examples: Iterable[Example]) -> dict[str, dict[str, float]]:
    return {name: dict(zip(each.ids, each.solve(), strict=True)) for name, each in problems(examples).items()}


def worth_of_features(tuning: Iterable[Example], held_out: Iterable[Example]) -> dict[str, float]:
    """For each fitted feature, how much the loss on the held-out examples rises when the fit lacks it."""
    worth: dict[str, float] = defaultdict(float)
    tests = problems(held_out)
    for name, problem in problems(tuning).items():
        best = problem.solve()
        for feature in problem.ids:
            worth[feature] += tests[name].loss(problem.solve([feature], best))[0] - tests[name].loss(best)[0]
    return worth
