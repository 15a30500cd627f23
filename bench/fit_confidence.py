"""Fit the weights of the clues, so that a confidence is the chance that a finding is a real error.

Not every error in a set is marked. So the chance of a mark is taken to be the confidence times the share of
that set's errors that are marked (Elkan and Noto's model for positive and unlabelled examples).
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, groupby
from multiprocessing import Pool
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit

from bench.examples import Marked, marked_texts, overlapping, pairs
from bench.priors import FIXED, PRIORS
from bench.score import WORD, fold
from spellapp.document.masking import prose
from spellapp.document.usage import Usage
from spellapp.spelling.check.confidence import BIAS, Evidence
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.engine import Engine
from spellapp.text.tokens import sentences
from spellapp.vocabulary.vocabulary import Vocabulary


class Say(NamedTuple):
    """A set's say in the fit, for a marked error and for anything else; and its share of errors marked."""

    marked: float
    unmarked: float
    share_marked: float


# Each text is seen whole, and a sentence at a time ("alone"), since people check both.
NONWORD_SAY = {
    "docs": Say(1, 1, 0.38),
    "docs alone": Say(0.3, 0.15, 0.38),
    "clean": Say(1, 1, 0.38),
    "clean alone": Say(0.3, 0.3, 0.38),
    "ewt-train": Say(1, 1, 0.73),
    "ewt-train alone": Say(2, 0.5, 0.73),
    "holbrook": Say(0.5, 0.5, 0.95),
    "holbrook alone": Say(0.7, 0.3, 0.95),
    "bea4660 alone": Say(0.15, 0, 1),  # one error a sentence is marked, and it has lost its capitals
    "pairs": Say(0.5, 0, 1),
    "pairs in capitals": Say(0.1, 0, 1),
}
WRONG_WORD_SAY = {
    "docs": Say(1, 1, 0.26),
    "docs alone": Say(0.3, 0.3, 0.26),
    "clean": Say(1, 1, 0.26),
    "clean alone": Say(0.3, 0.5, 0.26),
    "ewt-train": Say(1, 1, 0.7),
    "ewt-train alone": Say(2.2, 1, 0.7),
    "holbrook": Say(0.5, 0.5, 0.9),
    "holbrook alone": Say(1, 0.7, 0.9),
}
ROWS_PER_TEXT = 15  # of the sets that are lists of sentences in their order
ONE_IN = 10  # unmarked wrong-word cases, of which there are very many
NAMED_PRIOR = 0.5
RIDGE = 1.0


class Example(NamedTuple):
    set: str
    evidence: Evidence
    is_marked: bool
    stands_for: float  # examples like it
    word: str


class Recording(Sentence):
    def settle(self, start, end, kind, evidence):
        finding = super().settle(start, end, kind, evidence)
        self.recorded.append((finding, evidence))
        return finding


def texts(sets: Path) -> Iterator[Marked]:
    for name, rows in groupby(marked_texts(sets), lambda row: row.set):
        rows = list(rows)
        if name in ("before", "current", "clean"):
            yield from (row._replace(set="clean" if name == "clean" else "docs") for row in rows)
        elif name == "bea4660":
            yield from (row._replace(set="bea4660 alone") for row in rows)
        else:
            yield from (joined(rows[at : at + ROWS_PER_TEXT]) for at in range(0, len(rows), ROWS_PER_TEXT))


def joined(rows: list[Marked]) -> Marked:
    whole = Marked(rows[0].set, "", [], [])
    for row in rows:
        for own, others in (whole.errors, row.errors), (whole.ignore, row.ignore):
            own += [mark | {key: mark[key] + len(whole.text) for key in ("start", "end")} for mark in others]
        whole = whole._replace(text=f"{whole.text}{row.text}\n\n")
    return whole


def pairs_as_texts(sets: Path) -> Iterator[Marked]:
    """The sets hold few typos with capitals, so the pairs serve in each letter case."""
    for n, (wrong, right) in enumerate(pairs(sets)):
        frames = [
            (
                "pairs",
                ("", "They put ", "It has the ", "See ")[n % 4],
                wrong,
                ("", " on it.", " here.")[n % 3],
            )
        ]
        if OSA.distance(wrong, right) <= 1 + len(wrong) // 7:
            word = (wrong.capitalize(), wrong.upper(), wrong.capitalize())[n % 3]
            frames.append(("pairs in capitals", "And " * (n % 3 == 2), word, ""))
        for name, before, word, after in frames if WORD.fullmatch(wrong) else ():
            yield Marked(name, before + word + after, [{"start": len(before), "end": len(before + word)}])


def sentences_of(row: Marked, engine: Engine, is_wanted: Callable) -> Iterator[tuple[str, Recording]]:
    """`is_wanted` says which are also worth seeing alone, given the number of each and the sentence."""
    mask, checker = prose(row.text, row.syntax), engine.checker

    def checked(tokens: list, usage: Usage) -> Recording:
        usage.profile = usage.profile or checker.profile(usage)
        sentence = Recording(tokens, row.text, mask, engine.neighbours, usage, usage.profile)
        sentence.recorded = []
        checker.spelling_findings(sentence)
        return sentence

    usage = Usage(row.text, mask)
    for number, tokens in enumerate(sentences(mask)):
        yield row.set, (sentence := checked(tokens, usage))
        if not row.set.startswith(("pairs", "bea4660")) and is_wanted(number, sentence):
            span = slice(tokens[0].start, tokens[-1].end)
            yield f"{row.set} alone", checked(tokens, Usage(row.text[span], mask[span]))


def nonword_examples(row: Marked) -> list[Example]:
    examples, seen = [], Counter()
    for name, sentence in sentences_of(row, _engine, lambda number, sentence: sentence.recorded):
        for finding, evidence in sentence.recorded:
            if not overlapping(row.ignore, finding.start, finding.end):
                is_marked = bool(overlapping(row.errors, finding.start, finding.end))
                seen[name, finding.word] += 1  # one word's many uses are not as many examples
                stands_for = 1 if is_marked else seen[name, finding.word] ** -0.5
                examples.append(Example(name, evidence, is_marked, stands_for, finding.word))
    return examples


def wrong_word_examples(row: Marked) -> list[Example]:
    """A sentence without a marked error is sampled, but for its closed patterns."""
    examples, number = [], 0

    def has_error(sentence: Sentence) -> bool:
        return bool(overlapping(row.errors, sentence.tokens[0].start, sentence.tokens[-1].end))

    one_in = ONE_IN if row.set == "docs" else 1
    for name, sentence in sentences_of(row, _engine, lambda n, each: n % one_in == 0 or has_error(each)):
        is_sampled = name.endswith("alone") and not has_error(sentence)
        for first, last, evidence in _engine.judge.cases_in(sentence):
            start, end = sentence.tokens[first].start, sentence.tokens[last - 1].end
            is_marked = is_the_fix(row, start, end, evidence.word)
            number += 1
            is_plain = not is_marked and evidence.clues.get("{word} fits better here", 9) < 4
            if not overlapping(row.ignore, start, end) and not (is_plain and number % ONE_IN):
                stands_for = (ONE_IN if is_plain else 1) * (one_in if is_sampled else 1)
                examples.append(Example(name, evidence, is_marked, stands_for, row.text[start:end]))
    return examples


def is_the_fix(row: Marked, start: int, end: int, fix: str) -> bool:
    return any(fold(error["fix"]) == fold(fix) for error in overlapping(row.errors, start, end))


def _start() -> None:
    global _engine
    _engine = Engine(Vocabulary())


def collected(work: Callable[[Marked], list[Example]], rows: Iterator[Marked]) -> list[Example]:
    with Pool(initializer=_start) as pool:
        return [example for examples in pool.imap(work, rows, 20) for example in examples]


def nonwords(sets: Path) -> dict[str, dict[str, float]]:
    return fitted(collected(nonword_examples, chain(texts(sets), pairs_as_texts(sets))), NONWORD_SAY) | FIXED


def wrong_words(sets: Path) -> dict[str, dict[str, float]]:
    rows = (row for row in texts(sets) if row.set in WRONG_WORD_SAY)
    return fitted(collected(wrong_word_examples, rows), WRONG_WORD_SAY)


def fitted(examples: list[Example], says: dict[str, Say]) -> dict[str, dict[str, float]]:
    by_judgement = defaultdict(list)
    for example in examples:
        if example.evidence.judgement not in FIXED:
            by_judgement[example.evidence.judgement].append(example)
    return {judgement: regression(own, says, PRIORS[judgement]) for judgement, own in by_judgement.items()}


def regression(examples: list[Example], says: dict[str, Say], priors: dict[str, float]) -> dict[str, float]:
    """Each weight is drawn towards its prior, which is also the least that it may be."""
    cells = [
        (value, row, name)
        for row, example in enumerate(examples)
        for name, value in {BIAS: 1, **example.evidence.clues}.items()
        if value
    ]
    names = sorted({name for _, _, name in cells} | priors.keys())
    column = {name: n for n, name in enumerate(names)}
    values, rows, columns = zip(*((value, row, column[name]) for value, row, name in cells), strict=True)
    clues = csr_array((np.array(values, float), (rows, columns)), (len(examples), len(names)))
    is_marked = np.array([example.is_marked for example in examples])
    say = np.array([each.stands_for * says[each.set][0 if each.is_marked else 1] for each in examples])
    share = np.array([says[example.set].share_marked for example in examples])
    least = np.array([priors.get(name, -np.inf if name[0] == "(" else 0) for name in names])
    centre = np.maximum(least, [0 if name[0] == "(" else NAMED_PRIOR for name in names])

    def loss(w: np.ndarray) -> tuple[float, np.ndarray]:
        p = np.clip(expit(clues @ w), 1e-12, 1 - 1e-12)
        likelihood = np.where(is_marked, p, 1 - share * p)
        slope = np.where(is_marked, p - 1, share * p * (1 - p) / (1 - share * p))
        away = (w - centre) * (np.array(names) != BIAS)
        return -say @ np.log(likelihood) + RIDGE * away @ away, clues.T @ (say * slope) + 2 * RIDGE * away

    bounds = [
        (each, priors.get(BIAS) if name == BIAS else None) for name, each in zip(names, least, strict=True)
    ]
    start = np.where(np.isfinite(least), least, 0)
    result = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"maxiter": 3000})
    return dict(zip(names, result.x, strict=True))
