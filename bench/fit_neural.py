"""Fit the two judgements of wrong words that use the neural model. It must be installed.

python -m bench.fit_neural SETS

The model is slow, so it reads every passage that has a wrong word, and a sample of the others.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bench.examples import Marked, marked_texts, overlapping
from bench.fit import store
from bench.fit_confidence import WRONG_WORD_SAY, Example, is_the_fix, regression
from bench.priors import PRIORS
from spellapp.context.neural.language_model import model_in
from spellapp.context.neural.store import whole_model
from spellapp.document.masking import prose
from spellapp.document.usage import Usage
from spellapp.spelling.check.confidence import BIAS
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.wrong_words.neural_judge import GLANCE, READING
from spellapp.spelling.check.wrong_words.passages import paragraphs
from spellapp.spelling.engine import Engine
from spellapp.spelling.neural_engine import neural_engine
from spellapp.text.tokens import sentences
from spellapp.vocabulary.vocabulary import Vocabulary

ONE_IN = {"ewt-train": 6, "holbrook": 4, "clean": 2, "current": 16}  # passages without a wrong word
DOCS_PER_CURRENT = 4
THINNER_AT_A_GLANCE = 5  # each of those has thousands of rivals, so fewer are needed
READ_PER_WORD = 0.03  # rivals. It sets the balance between speed and misses
SAY_OF = {"before": "docs", "current": "docs", "ewt-train": "ewt-train alone", "holbrook": "holbrook alone"}


class Sample(NamedTuple):
    row: Marked
    run: list[Sentence]
    stands_for: int  # passages like it


def samples(sets: Path, engine: Engine, thinner: int) -> Iterator[Sample]:
    seen: Counter[str] = Counter()
    for row in marked_texts(sets):
        if row.set == "bea4660":  # its wrong words are not marked
            continue
        wrong_words = [error for error in row.errors if error["kind"] == "realword"]
        mask, one_in = prose(row.text, row.syntax), ONE_IN.get(row.set, 0) * thinner
        usage = Usage(row.text, mask)
        for run in paragraphs(
            engine.checker.sentence(each, row.text, mask, usage) for each in sentences(mask)
        ):
            seen[row.set] += 1
            if overlapping(wrong_words, run[0].tokens[0].start, run[-1].tokens[-1].end):
                yield Sample(row, run, 1)
            elif one_in and seen[row.set] % one_in == 0:
                # The old files are read only where they have an error, so today's stand in for the rest.
                yield Sample(row, run, one_in * (DOCS_PER_CURRENT if row.set == "current" else 1))


def examples_in(sample: Sample, engine: Engine, judgement: str) -> Iterator[Example]:
    row, run, stands_for = sample
    for sentence in run:
        engine.checker.spelling_findings(sentence)
    if judgement == GLANCE:
        trials = [each for _, glances in engine.judge.glances_at(run) for each in glances]
    else:
        trials = list(engine.judge.trials_in(run))
    for (sentence, first, last), trial in trials:
        start, end = sentence.tokens[first].start, sentence.tokens[last - 1].end
        if not overlapping(row.ignore, start, end):
            is_marked = is_the_fix(row, start, end, trial.evidence.word)
            yield Example(
                SAY_OF.get(row.set, row.set), trial.evidence, is_marked, stands_for, row.text[start:end]
            )


def fitted(sets: Path, judgement: str) -> dict[str, float]:
    engine = neural_engine(Vocabulary(), model_in(whole_model()[0]))
    chosen = samples(sets, engine, THINNER_AT_A_GLANCE if judgement == GLANCE else 1)
    found = [(sample, list(examples_in(sample, engine, judgement))) for sample in chosen]
    weights = regression(
        [example for _, examples in found for example in examples], WRONG_WORD_SAY, PRIORS["neural"]
    )
    if judgement == READING:
        return weights
    edited = [(sample, examples) for sample, examples in found if sample.row.set in ("clean", "current")]
    words = sum(len(sentence.tokens) for sample, _ in edited for sentence in sample.run)
    odds = np.sort(
        [
            sum(weights.get(name, 0) * value for name, value in example.evidence.clues.items())
            for _, examples in edited
            for example in examples
        ]
    )
    return weights | {BIAS: -odds[-round(READ_PER_WORD * words)]}


def main() -> None:
    for judgement in GLANCE, READING:
        store(judgement, fitted(Path(sys.argv[1]), judgement))


if __name__ == "__main__":
    main()
