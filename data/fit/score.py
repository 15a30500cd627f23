"""Fit the score that ranks corrections, and the test of whether a fix is sure."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from data.fit.sets import is_right_fix, marked_texts, overlapping, pairs
from spellapp import Speller
from spellapp.context.model import Context
from spellapp.document.place import Place
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest import sure_fix
from spellapp.spelling.suggest.correction import SHORTLIST
from spellapp.spelling.suggest.score import Parts
from spellapp.text.case import fold_phrase
from spellapp.vocabulary.vocabulary import Vocabulary

INFLUENCE = {"bea4660": 0.5}  # of a set's errors, where it is not 1
WARINESS, RIVAL_WARINESS = 2.7, 2.1  # log odds against any fix without asking, and one that has a rival
UNFITTED = {"document": 0.8, "spaces": -4.0}  # the sets' documents are too short to show these
RIDGE = 0.3


def fit_score(sets: Path) -> dict[str, float]:
    """A conditional logit: make the right correction as likely as possible among its candidates."""
    corrector = Engine(Vocabulary()).corrector
    cases = [(wrong, right, "", "", 1.0) for wrong, right in pairs(sets)]
    for row in marked_texts(sets):
        for error in row.errors:
            text, start, end = row.text, error["start"], error["end"]
            if error["kind"] in ("nonword", "term", "doubled", "apostrophe", "space"):
                cases.append(
                    (text[start:end], error["fix"], text[:start], text[end:], INFLUENCE.get(row.set, 1))
                )
    groups = []
    for wrong, right, before, after, weight in cases:
        place = Place(before, after)
        context = corrector.context_in(place) if before or after else Context()
        ranked = corrector.ranked(wrong, place, context, 2 * SHORTLIST)
        keys = [" ".join(word.key for word in scored.words) for scored in ranked]
        if fold_phrase(right) in keys:
            groups.append(
                (np.array([scored.parts for scored in ranked], float), keys.index(fold_phrase(right)), weight)
            )
    parts = np.vstack([group for group, _, _ in groups])
    sizes = [len(group) for group, _, _ in groups]
    starts, owner = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(groups)), sizes)
    answers, influence = (
        starts + [answer for _, answer, _ in groups],
        np.array([weight for *_, weight in groups]),
    )

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        scores = parts @ w
        scores -= np.maximum.reduceat(scores, starts)[owner]
        totals = np.add.reduceat(np.exp(scores), starts)
        gradient = (influence[owner] * np.exp(scores) / totals[owner]) @ parts - influence @ parts[answers]
        return influence @ (np.log(totals) - scores[answers]), gradient

    return minimized(loss, Parts._fields)


def fit_sure_fix(sets: Path) -> dict[str, float]:
    """P(the first suggestion is what was meant | the string is an error)."""
    speller, examples = Speller.load(), []
    judge = Engine(speller.vocabulary).sure_fixes
    for row in filter(lambda row: row.errors, marked_texts(sets)):
        document = speller.read(row.text, row.syntax)
        for finding in speller.findings(document, wrong_words=False):
            if finding.kind == "misspelling" and overlapping(row.errors, finding.start, finding.end):
                fixes = speller.fixes(finding, place := document.place(finding.start, finding.end))
                if fixes and (evidence := judge.grounds(finding.word, fixes, place)):
                    examples.append(
                        (evidence, is_right_fix(row, finding, fixes[0].text), INFLUENCE.get(row.set, 1))
                    )
    fitted = logistic_regression(sure_fix.Grounds._fields, examples)
    return fitted | {"bias": fitted["bias"] - WARINESS, "has_rival": fitted["has_rival"] - RIVAL_WARINESS}


def logistic_regression(names: tuple[str, ...], examples: list) -> dict[str, float]:
    evidence, labels, influence = (np.array(column, float) for column in zip(*examples, strict=True))

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        odds = evidence @ w
        errors = (1 + np.tanh(odds / 2)) / 2 - labels
        return influence @ (np.logaddexp(0, odds) - labels * odds) + RIDGE * w[1:] @ w[1:], (
            (influence * errors) @ evidence + 2 * RIDGE * np.r_[0, w[1:]]
        )

    return minimized(loss, names)


def minimized(loss: Callable, names: tuple[str, ...]) -> dict[str, float]:
    bounds = [(UNFITTED.get(name), UNFITTED.get(name)) for name in names]
    options = {"ftol": 1e-13, "maxiter": 5000}
    fitted = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", bounds=bounds, options=options)
    return dict(zip(names, fitted.x, strict=True))
