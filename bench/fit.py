"""Fit the weights in spellapp/english/weights.json, on the tuning half of the sets (see split.py).

python -m bench.fit SETS
"""

import argparse
import json
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np
from rapidfuzz.distance import OSA
from scipy.optimize import minimize

from bench.examples import Marked, is_right_fix, marked_texts, overlapping, pairs
from bench.score import WORD, fold
from spellapp import Speller
from spellapp.context.document import Document
from spellapp.context.model import Context
from spellapp.project.checked_text import CheckedText
from spellapp.spelling.check import certainty, nonwords, wrong_words
from spellapp.spelling.check.checker import Checker
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest.correction import SHORTLIST
from spellapp.spelling.suggest.score import Parts
from spellapp.spelling.weights import WEIGHTS_FILE, weights
from spellapp.text.prose import prose
from spellapp.vocabulary.vocabulary import Vocabulary

# The sets differ in size and in how many errors they hold. These even out their say in the fit.
ERROR_WEIGHTS = {"bea4660": 0.1, "holbrook": 0.5, "ewt-train": 1.5, "before": 2.0, "pairs": 0.12}
# The say of a right word. Old documents have typos that nobody marked, and bea4660 has lost its capitals.
RIGHT_WEIGHTS = {"before": 0.2, "bea4660": 0, "holbrook": 0.3}
EDITED_WEIGHT = 3  # times that, for a wrong-word alarm on edited text
WARINESS = 2.1  # further log odds, against a fix that has a rival
SURE_WEIGHTS = {"bea4660": 0.3}
# Log odds added to each fitted bias. They set the balance between misses and false alarms.
LENIENCE = {"small letters": 3.0, "capitals": 1.3, "wrong-word": 2.1, certainty.JUDGEMENT: -2.0}
# Set by judgement: the sets have few cases of these, or documents too short to show them.
UNFITTED = {
    "document": 0.8,
    "spaces": -4.0,
    "article": 9.0,
    "unheard_contraction": -1.5,
    "near_term": 5.0,
    "split": 3.0,
    "ending": 1.2,  # they leave most wrong endings unmarked, as a matter of grammar
}
RIDGE = 0.3


def fit_score(sets: Path) -> dict[str, float]:
    """A conditional logit: make the right correction as likely as possible among its candidates."""
    corrector = Engine(Vocabulary()).corrector
    cases = [(wrong, right, "", "", 1.0) for wrong, right in pairs(sets)]
    for row in marked_texts(sets):
        for error in row.errors:
            text, start, end = row.text, error["start"], error["end"]
            if error["kind"] != "realword":
                weight = min(1, 5 * ERROR_WEIGHTS[row.set])
                cases.append((text[start:end], error["fix"], text[:start], text[end:], weight))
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


def sentences_of(row: Marked, checker: Checker) -> Iterator[tuple[Sentence, Usage]]:
    mask = prose(row.text, row.syntax)
    usage = Usage(row.text, mask)
    return ((sentence, usage) for sentence in checker.sentences(row.text, mask))


def pairs_as_texts(sets: Path) -> Iterator[Marked]:
    """The sets hold few typos with capitals, so the pairs serve in each letter case."""
    for n, (wrong, right) in enumerate(pairs(sets)):
        if WORD.fullmatch(wrong):
            for word in wrong, (wrong.capitalize(), wrong.upper(), wrong.capitalize())[n % 3]:
                text = word if n % 3 < 2 else f"And {word}"
                if word == wrong or OSA.distance(wrong, right) <= 1 + len(wrong) // 7:
                    yield Marked("pairs", text, [{"start": len(text) - len(word), "end": len(text)}])


@cache
def nonword_examples(sets: Path) -> dict[str, list]:
    checker, examples = Engine(Vocabulary()).checker, {name: [] for name in nonwords.JUDGEMENTS}
    for row in [*marked_texts(sets), *pairs_as_texts(sets)]:
        seen = Counter()
        for sentence, usage in sentences_of(row, checker):
            for index, setting in checker.suspects(sentence, usage):
                start, end, word = sentence.tokens[index]
                if checker.nonwords.by_rule(word, setting) is None and not overlapping(
                    row.ignore, start, end
                ):
                    is_error = bool(overlapping(row.errors, start, end))
                    seen[word] += 1  # one word's many uses are not as many examples
                    say = (
                        ERROR_WEIGHTS[row.set]
                        if is_error
                        else RIGHT_WEIGHTS.get(row.set, 1) / seen[word] ** 0.5
                    )
                    judgement = nonwords.JUDGEMENTS[1 if word[0].isupper() else 0]
                    examples[judgement].append((checker.nonwords.evidence(word, setting), is_error, say))
    return examples


def fit_nonwords(sets: Path, judgement: str) -> dict[str, float]:
    return logistic_regression(nonwords.Evidence._fields, nonword_examples(sets)[judgement])


def fit_wrong_word(sets: Path) -> dict[str, float]:
    engine, examples = Engine(Vocabulary()), []
    checker = engine.checker
    for row in marked_texts(sets):
        if row.set == "bea4660":  # its wrong words are not marked
            continue
        say = RIGHT_WEIGHTS.get(row.set, 1) * (EDITED_WEIGHT if row.set in ("clean", "current") else 1)
        for sentence, usage in sentences_of(row, checker):
            checker.spelling_findings(sentence, usage)
            for first, last, rival, evidence in engine.judge.cases_in(sentence, usage):
                start, end = sentence.tokens[first].start, sentence.tokens[last - 1].end
                if not overlapping(row.ignore, start, end):
                    fixes = [fold(error["fix"]) for error in overlapping(row.errors, start, end)]
                    is_right = " ".join(word.key for word in rival) in fixes
                    examples.append((evidence, is_right, ERROR_WEIGHTS[row.set] if is_right else say))
    return logistic_regression(wrong_words.Evidence._fields, examples)


def fit_sure_fix(sets: Path) -> dict[str, float]:
    speller, examples = Speller.load(), []
    judge = Engine(speller.vocabulary).sure_fixes
    for row in marked_texts(sets):
        checked = CheckedText(row.text, row.syntax, speller, wrong_words=False)
        for finding in checked.findings():
            if finding.kind != "misspelling" or overlapping(row.ignore, finding.start, finding.end):
                continue
            fixes, around = checked.suggestions(finding), Document(*checked.around(finding))
            if fixes and (evidence := judge.evidence(finding.word, fixes, around, checked.usage)):
                is_marked = bool(overlapping(row.errors, finding.start, finding.end))
                if is_marked or not (
                    row.set in ("before", "bea4660") or evidence.known_typo
                ):  # or just unmarked
                    say = SURE_WEIGHTS.get(row.set, 1)
                    examples.append((evidence, is_right_fix(row, finding, fixes[0].text), say))
    return logistic_regression(certainty.Evidence._fields, examples)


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
    "score": fit_score,
    **{name: partial(fit_nonwords, judgement=name) for name in nonwords.JUDGEMENTS},
    "wrong-word": fit_wrong_word,
    certainty.JUDGEMENT: fit_sure_fix,
}


def store(judgement: str, fitted: dict[str, float]) -> None:
    stored = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    stored[judgement] = {name: round(float(weight), 2) for name, weight in fitted.items()}
    WEIGHTS_FILE.write_text(json.dumps(stored, indent=2) + "\n", "utf-8")
    weights.cache_clear()
    print(judgement, stored[judgement])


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
        if judgement == certainty.JUDGEMENT:
            fitted["has_rival"] -= WARINESS
        store(judgement, fitted)


if __name__ == "__main__":
    main()
