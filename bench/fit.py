"""Fit the weights in spellapp/english/weights.json, on the tuning half of the sets (see split.py).

python -m bench.fit SETS
"""

import argparse
import json
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from bench.score import WORD, fold
from bench.split import half
from spellapp.context.document import Document
from spellapp.context.model import Context
from spellapp.spelling.check import nonwords, wrong_words
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest.correction import SHORTLIST
from spellapp.spelling.suggest.score import Parts
from spellapp.spelling.weights import WEIGHTS_FILE, weights
from spellapp.text.prose import prose
from spellapp.vocabulary.vocabulary import Vocabulary

# The sets differ in size and in how many errors they hold. These even out their say in the fit.
ERROR_WEIGHTS = {"bea4660": 0.1, "holbrook": 0.5, "ewt-train": 1.5}
CLEAN_WEIGHT = 5  # extra, for a wrong-word alarm on edited text
PAIR_WEIGHT = 0.06
# Log odds added to each fitted bias. They set the balance between misses and false alarms.
LENIENCE = {"misspelling": 2.3, "wrong-word": 1.7}
# Set by judgement: a sentence is too short a document for the first, and the sets have few of the others.
UNFITTED = {"document": 0.8, "spaces": -4.0, "article": 3.0, "unheard_contraction": -1.5}
RIDGE = 0.3


def pairs(sets: Path) -> list[list[str]]:
    return [line.split("\t") for path in sorted(sets.glob("pairs/*")) for line in half(path)]


def marked_texts(sets: Path) -> Iterator[dict]:
    """Rows as in context/*.jsonl, each with its syntax and the weight of its errors."""
    for path in sorted(sets.glob("context/*")):
        for line in half(path):
            yield json.loads(line) | {
                "syntax": "text",
                "weight": ERROR_WEIGHTS.get(path.stem, 1),
                "set": path.stem,
            }
    for path in sorted(sets.glob("clean/*")):
        syntax = "markdown" if path.suffix == ".md" else "text"
        yield {
            "text": "\n".join(half(path)),
            "errors": [],
            "ignore": [],
            "syntax": syntax,
            "weight": 1,
            "set": "clean",
        }


def overlapping(marks: list[dict], start: int, end: int) -> list[dict]:
    return [mark for mark in marks if start < mark["end"] and mark["start"] < end]


def fit_score(sets: Path) -> dict[str, float]:
    """A conditional logit: make the right correction as likely as possible among its candidates."""
    corrector = Engine(Vocabulary()).corrector
    cases = [(wrong, right, "", "", 1.0) for wrong, right in pairs(sets)]
    for row in marked_texts(sets):
        for error in row["errors"]:
            text, start, end = row["text"], error["start"], error["end"]
            if error["kind"] != "realword":
                cases.append(
                    (text[start:end], error["fix"], text[:start], text[end:], min(1, 5 * row["weight"]))
                )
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


def fit_misspelling(sets: Path) -> dict[str, float]:
    engine, examples = Engine(Vocabulary()), []
    checker, judge = engine.checker, engine.checker.nonwords
    rows = list(marked_texts(sets))
    # The sets hold few typos with capitals, so the pairs serve in each letter case, alone and in a sentence.
    for n, (wrong, right) in enumerate(pairs(sets)):
        if WORD.fullmatch(wrong) and abs(len(wrong) - len(right)) < 2:
            for word in wrong, (wrong.capitalize(), wrong.upper(), wrong.capitalize())[n % 3]:
                text = word if n % 3 < 2 else f"and {word}"
                error = {"start": len(text) - len(word), "end": len(text), "fix": right}
                rows.append(
                    {
                        "text": text,
                        "errors": [error],
                        "ignore": [],
                        "syntax": "text",
                        "weight": PAIR_WEIGHT,
                        "set": "pairs",
                    }
                )
    for row in rows:
        mask = prose(row["text"], row["syntax"])
        usage = Usage.of(row["text"], mask)
        for sentence in checker.sentences(row["text"], mask):
            for index, setting in checker.suspects(sentence, usage):
                start, end, word = sentence.tokens[index]
                if judge.by_rule(word, setting) is None and not overlapping(row["ignore"], start, end):
                    is_error = bool(errors := overlapping(row["errors"], start, end))
                    # An error that no near word would mend cannot be told from jargon.
                    near = [" ".join(part.key for part in each.words) for each in engine.nearest.to(word)]
                    if is_error and fold(errors[0]["fix"]) not in near:
                        continue
                    if is_error or row["set"] != "bea4660":  # which has lost its capitals
                        examples.append(
                            (judge.evidence(word, setting), is_error, row["weight"] if is_error else 1)
                        )
    return logistic_regression(nonwords.Evidence._fields, examples)


def fit_wrong_word(sets: Path) -> dict[str, float]:
    checker, examples = Engine(Vocabulary()).checker, []
    for row in marked_texts(sets):
        if row["set"] == "bea4660":  # its wrong words are not marked
            continue
        text, mask = row["text"], prose(row["text"], row["syntax"])
        usage = Usage.of(text, mask)
        for sentence in checker.sentences(text, mask):
            checker.spelling_findings(sentence, usage)
            for first, last, rival, evidence in checker.wrong_words.cases_in(sentence, usage):
                start, end = sentence.tokens[first].start, sentence.tokens[last - 1].end
                errors = overlapping(row["errors"], start, end)
                if not overlapping(row["ignore"], start, end):
                    is_right = any(fold(error["fix"]) == rival.key for error in errors)
                    examples.append(
                        (
                            evidence,
                            is_right,
                            row["weight"] if is_right else 1 + CLEAN_WEIGHT * (row["set"] == "clean"),
                        )
                    )
    return logistic_regression(wrong_words.Evidence._fields, examples)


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


FITTERS = {"score": fit_score, "misspelling": fit_misspelling, "wrong-word": fit_wrong_word}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=Path)
    parser.add_argument("--only", nargs="+", choices=FITTERS, default=FITTERS)
    arguments = parser.parse_args()
    for judgement in arguments.only:  # each builds on the one before
        fitted = FITTERS[judgement](arguments.sets)
        if judgement in LENIENCE:
            fitted["bias"] += LENIENCE[judgement]
        stored = json.loads(WEIGHTS_FILE.read_text("utf-8"))
        stored[judgement] = {name: round(float(weight), 2) for name, weight in fitted.items()}
        WEIGHTS_FILE.write_text(json.dumps(stored, indent=2) + "\n", "utf-8")
        weights.cache_clear()
        print(judgement, stored[judgement])


if __name__ == "__main__":
    main()
