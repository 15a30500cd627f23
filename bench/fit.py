"""Fit the weights in spellapp/english/weights.json, on the tuning half of the sets (see split.py).

python -m bench.fit SETS
"""

import argparse
import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from bench import fit_confidence
from bench.examples import is_right_fix, marked_texts, overlapping, pairs
from bench.score import fold
from spellapp import Speller
from spellapp.context.model import Context
from spellapp.context.place import Document
from spellapp.project.checked_text import CheckedText
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest import sure_fix
from spellapp.spelling.suggest.correction import SHORTLIST
from spellapp.spelling.suggest.score import Parts
from spellapp.spelling.weights import WEIGHTS_FILE, weights
from spellapp.vocabulary.vocabulary import Vocabulary

SAY = {"bea4660": 0.5}  # of a set's errors, where it is not 1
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
            if error["kind"] != "realword":
                cases.append((text[start:end], error["fix"], text[:start], text[end:], SAY.get(row.set, 1)))
    groups = []
    for wrong, right, before, after, weight in cases:
        document = Document(before, after)
        context = corrector.context_in(document) if before or after else Context()
        ranked = corrector.ranked(wrong, document, context, 2 * SHORTLIST)
        keys = [" ".join(word.key for word in scored.words) for scored in ranked]
        if fold(right) in keys:
            groups.append(
                (np.array([scored.parts for scored in ranked], float), keys.index(fold(right)), weight)
            )
    parts = np.vstack([group for group, _, _ in groups])
    sizes = [len(group) for group, _, _ in groups]
    starts, owner = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(groups)), sizes)
    answers, say = starts + [answer for _, answer, _ in groups], np.array([weight for *_, weight in groups])

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        scores = parts @ w
        scores -= np.maximum.reduceat(scores, starts)[owner]
        totals = np.add.reduceat(np.exp(scores), starts)
        gradient = (say[owner] * np.exp(scores) / totals[owner]) @ parts - say @ parts[answers]
        return say @ (np.log(totals) - scores[answers]), gradient

    return minimized(loss, Parts._fields)


def fit_sure_fix(sets: Path) -> dict[str, float]:
    """P(the first suggestion is what was meant | the string is an error)."""
    speller, examples = Speller.load(), []
    judge = Engine(speller.vocabulary).sure_fixes
    for row in filter(lambda row: row.errors, marked_texts(sets)):
        checked = CheckedText(row.text, row.syntax, speller, wrong_words=False)
        for finding in checked.findings():
            if finding.kind == "misspelling" and overlapping(row.errors, finding.start, finding.end):
                fixes, around = checked.suggestions(finding), Document(*checked.around(finding))
                if fixes and (evidence := judge.evidence(finding.word, fixes, around)):
                    examples.append(
                        (evidence, is_right_fix(row, finding, fixes[0].text), SAY.get(row.set, 1))
                    )
    fitted = logistic_regression(sure_fix.Evidence._fields, examples)
    return fitted | {"bias": fitted["bias"] - WARINESS, "has_rival": fitted["has_rival"] - RIVAL_WARINESS}


def logistic_regression(names: tuple[str, ...], examples: list) -> dict[str, float]:
    evidence, labels, say = (np.array(column, float) for column in zip(*examples, strict=True))

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        odds = evidence @ w
        errors = (1 + np.tanh(odds / 2)) / 2 - labels
        return say @ (np.logaddexp(0, odds) - labels * odds) + RIDGE * w[1:] @ w[1:], (
            (say * errors) @ evidence + 2 * RIDGE * np.r_[0, w[1:]]
        )

    return minimized(loss, names)


def minimized(loss: Callable, names: tuple[str, ...]) -> dict[str, float]:
    bounds = [(UNFITTED.get(name), UNFITTED.get(name)) for name in names]
    options = {"ftol": 1e-13, "maxiter": 5000}
    fitted = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", bounds=bounds, options=options)
    return dict(zip(names, fitted.x, strict=True))


FITTERS = {
    "score": lambda sets: {"score": fit_score(sets)},
    "non-words": fit_confidence.nonwords,
    "wrong-words": fit_confidence.wrong_words,
    "sure-fix": lambda sets: {sure_fix.JUDGEMENT: fit_sure_fix(sets)},
}


def store(judgement: str, fitted: dict[str, float]) -> None:
    stored = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    stored[judgement] = {name: round(float(weight), 2) for name, weight in fitted.items()}
    WEIGHTS_FILE.write_text(json.dumps(stored, indent=2) + "\n", "utf-8")
    weights.cache_clear()
    print("Fitted:", judgement)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=Path)
    parser.add_argument("--only", nargs="+", choices=FITTERS, default=FITTERS)
    arguments = parser.parse_args()
    for part in arguments.only:  # each builds on the one before
        for judgement, fitted in FITTERS[part](arguments.sets).items():
            store(judgement, fitted)


if __name__ == "__main__":
    main()
