"""Fit the two judgements of wrong words that use the neural model. It must be installed.

python -m bench.fit_neural SETS

The model is slow, so it reads every passage that has a wrong word, and a sample of the others.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bench.examples import Marked, marked_texts, overlapping
from bench.fit import EDITED_WEIGHT, ERROR_WEIGHTS, RIGHT_WEIGHTS, logistic_regression, store
from bench.score import fold
from spellapp.context.neural.language_model import model_in
from spellapp.context.neural.store import whole_model
from spellapp.spelling.check.neural_judge import FEATURES, GLANCE, READING
from spellapp.spelling.check.passages import paragraphs
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.engine import Engine
from spellapp.spelling.neural_engine import neural_engine
from spellapp.text.prose import prose
from spellapp.vocabulary.vocabulary import Vocabulary

ONE_IN = {"ewt-train": 6, "holbrook": 4, "clean": 2, "current": 16}  # passages without a wrong word
THINNER_AT_A_GLANCE = 5  # each of those has thousands of rivals, so fewer are needed
READ_PER_WORD = 0.03  # rivals. It sets the balance between speed and misses
LENIENCE = 2.25  # log odds, as in fit.py


class Sample(NamedTuple):
    row: Marked
    run: list[Sentence]
    usage: Usage
    stands_for: int  # passages like it


class Example(NamedTuple):
    features: tuple[float, ...]
    is_right: bool
    say: float


def samples(sets: Path, engine: Engine, thinner: int = 1) -> Iterator[Sample]:
    seen: Counter[str] = Counter()
    for row in marked_texts(sets):
        if row.set == "bea4660":  # its wrong words are not marked
            continue
        wrong_words = [error for error in row.errors if error["kind"] == "realword"]
        mask = prose(row.text, row.syntax)
        usage, one_in = Usage(row.text, mask), ONE_IN.get(row.set, 0) * thinner
        for run in paragraphs(engine.checker.sentences(row.text, mask)):
            seen[row.set] += 1
            if overlapping(wrong_words, run[0].tokens[0].start, run[-1].tokens[-1].end):
                yield Sample(row, run, usage, 1)
            elif one_in and seen[row.set] % one_in == 0:
                yield Sample(row, run, usage, one_in)


def examples_in(sample: Sample, engine: Engine, judgement: str) -> list[Example]:
    row, run, usage, stands_for = sample
    for sentence in run:
        engine.checker.spelling_findings(sentence, usage)
    if judgement == GLANCE:
        cases = [each for _, glances in engine.judge.glances_at(run, usage) for each in glances]
    else:
        cases = list(engine.judge.cases_in(run, usage))
    say = (
        stands_for * RIGHT_WEIGHTS.get(row.set, 1) * (EDITED_WEIGHT if row.set in ("clean", "current") else 1)
    )
    examples = []
    for (sentence, first, last), case in cases:
        start, end = sentence.tokens[first].start, sentence.tokens[last - 1].end
        if not overlapping(row.ignore, start, end):
            fixes = [fold(error["fix"]) for error in overlapping(row.errors, start, end)]
            is_right = " ".join(word.key for word in case.rival) in fixes
            examples.append(Example(case.features, is_right, ERROR_WEIGHTS[row.set] if is_right else say))
    return examples


def collected(sets: Path, judgement: str) -> list[tuple[Sample, list[Example]]]:
    engine = neural_engine(Vocabulary(), model_in(whole_model()[0]))
    chosen = list(samples(sets, engine, THINNER_AT_A_GLANCE if judgement == GLANCE else 1))
    with ThreadPoolExecutor(2) as threads:
        return list(
            zip(chosen, threads.map(lambda each: examples_in(each, engine, judgement), chosen), strict=True)
        )


def fitted(found: list[tuple[Sample, list[Example]]], judgement: str) -> dict[str, float]:
    weights = logistic_regression(FEATURES, [example for _, examples in found for example in examples])
    if judgement == READING:
        return weights | {"bias": weights["bias"] + LENIENCE}
    edited = [(sample, examples) for sample, examples in found if sample.row.set in ("clean", "current")]
    words = sum(len(sentence.tokens) for sample, _ in edited for sentence in sample.run)
    features = np.array([example.features for _, examples in edited for example in examples], float)
    odds = np.sort(features @ [weights[name] for name in FEATURES])
    return weights | {"bias": weights["bias"] - odds[-round(READ_PER_WORD * words)]}


def main() -> None:
    for judgement in GLANCE, READING:
        store(judgement, fitted(collected(Path(sys.argv[1]), judgement), judgement))


if __name__ == "__main__":
    main()
