"""Fit the score that ranks corrections, and the test of whether a fix is sure."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from data.fit.sets import is_right_fix, marked_texts, overlapping, pairs
from spellapp.context.model import Context
from spellapp.document.place import Place
from spellapp.spelling import sure_fix
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest.correction import SHORTLIST
from spellapp.spelling.suggest.reranking import SentenceParts, contenders, sentence_parts
from spellapp.spelling.suggest.score import Parts, Scored
from spellapp.text.case import fold_phrase
from spellapp.vocabulary.vocabulary import Vocabulary

INFLUENCE = {"bea4660": 0.5}  # of a set's errors, where it is not 1
# Unmarked findings in these are mostly real errors, so they do not show what a right word looks like.
PARTLY_MARKED = "before", "ewt-train"
RIGHT_WORD_INFLUENCE = 3.0  # the sets are made of errors, and have far fewer odd right words than real texts
UNFITTED = {"document": 0.8}  # the sets' documents are too short to show it
RIDGE = 0.3


def fit_score(sets: Path) -> dict[str, float]:
    """Fit the parts of the score that every correction has."""
    groups = [([each.parts for each in ranked], 0, *rest) for _, _, ranked, *rest in _corrections(sets)]
    return _conditional_logit(groups, Parts._fields)


def fit_score_in_a_sentence(sets: Path) -> dict[str, float]:
    """Fit what the sentence model adds to that score."""
    groups = []
    for wrong, place, ranked, answer, weight in _corrections(sets):
        if place != Place() and answer < len(best := contenders(ranked)):
            groups.append((sentence_parts(best, wrong, place), [each.total for each in best], answer, weight))
    return _conditional_logit(groups, SentenceParts._fields)


def _corrections(sets: Path) -> Iterator[tuple[str, Place, list[Scored], int, float]]:
    """Yield each error with its place, its candidates, the right one's number, and its influence."""
    corrector = Engine(vocabulary := Vocabulary()).corrector
    cases = [(wrong, right, Place(), 1.0) for wrong, right in pairs(sets)]
    for row in marked_texts(sets):
        for error in row.errors:
            text, start, end = row.text, error["start"], error["end"]
            if error["kind"] in ("nonword", "term", "doubled", "apostrophe", "space", "typed"):
                if error["kind"] == "typed" and all(map(vocabulary.accepts, text[start:end].split())):
                    continue  # a wrong word, which has a search of its own
                place = Place.in_mask(text, start, end, None)
                cases.append((text[start:end], error["fix"], place, INFLUENCE.get(row.set, 1)))
    for wrong, right, place, weight in cases:
        context = corrector.context_in(place) if place != Place() else Context()
        ranked = corrector.ranked(wrong, place, context, 2 * SHORTLIST)
        keys = [" ".join(word.key for word in scored.words) for scored in ranked]
        if fold_phrase(right) in keys:
            yield wrong, place, ranked, keys.index(fold_phrase(right)), weight


def _conditional_logit(groups: list[tuple], names: tuple[str, ...]) -> dict[str, float]:
    """Make the right one of each group as likely as possible.

    A group is its candidates' parts, the scores that they start from, the right one's number, and a weight.
    """
    members, bases, numbers, weights = zip(*groups, strict=True)
    parts, sizes, influence = np.vstack(members).astype(float), list(map(len, members)), np.array(weights)
    base = np.concatenate([np.broadcast_to(each, size) for each, size in zip(bases, sizes, strict=True)])
    starts, owner = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(groups)), sizes)
    answers = starts + numbers

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        scores = base + parts @ w
        scores -= np.maximum.reduceat(scores, starts)[owner]
        totals = np.add.reduceat(np.exp(scores), starts)
        gradient = (influence[owner] * np.exp(scores) / totals[owner]) @ parts - influence @ parts[answers]
        return influence @ (np.log(totals) - scores[answers]), gradient

    return minimized(loss, names)


def fit_sure_fix(sets: Path) -> dict[str, dict[str, float]]:
    """Fit P(a non-word is an error), and P(its first fix was meant | it is one)."""
    speller, errors, meant = SpellerCore.load(), [], []
    for row in filter(lambda row: row.set != "current", marked_texts(sets)):
        document, influence = speller.read(row.text, row.syntax), INFLUENCE.get(row.set, 1)
        for finding in speller.findings(document, wrong_words=False, explains_unknown=False):
            span = finding.start, finding.end
            is_marked = bool(overlapping(row.errors, *span))
            is_telling = is_marked or not (row.set in PARTLY_MARKED or overlapping(row.ignore, *span))
            if not (is_telling and finding.kind == "misspelling" and finding.is_nonword):
                continue
            if fixes := speller.fixes(finding, document.place(*span)):
                proposal = sure_fix.Proposal(finding, fixes)
                features = sure_fix.error_features(proposal, speller.vocabulary)
                if sure_fix.may_be_written(proposal):
                    errors.append(
                        (features, is_marked, RIGHT_WORD_INFLUENCE if row.set == "clean" else influence)
                    )
                if is_marked:
                    is_right = is_right_fix(row, finding, fixes[0].text)
                    meant.append((sure_fix.fix_features(proposal, document.profile), is_right, influence))
    return {
        sure_fix.ERROR_MODEL: logistic_regression(sure_fix.ErrorFeatures._fields, errors),
        sure_fix.FIX_MODEL: logistic_regression(sure_fix.FixFeatures._fields, meant),
    }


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
