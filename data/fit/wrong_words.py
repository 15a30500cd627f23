"""The examples of edits: each that is proposed in the sets, and whether it is a marked fix."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from data.fit.own_examples import own_sentences
from data.fit.regression import Example, Influence
from data.fit.sets import HALVES, Marked, is_right_fix, marked_texts, overlapping, whole_texts, writers
from spellapp import Finding
from spellapp.files import places
from spellapp.spelling.check.sentence import Proofread, Stretch
from spellapp.spelling.check.wrong_words.draft import Draft
from spellapp.spelling.check.wrong_words.judge import Case
from spellapp.spelling.core import SpellerCore, new_proofreader
from spellapp.spelling.engine import Engine
from spellapp.spelling.models import KINDS, PROOFREAD

# For each set, the share of each kind of error that it marks. It says nothing of a kind that it never marks.
_WORDS, _ALL = ("word", "space"), set(KINDS.values())
MARKED = {
    "docs": dict.fromkeys(_ALL, 0.05) | {"word": 0.3, "space": 0.15, "ending": 0.15},
    "writers": dict.fromkeys(_ALL, 0.9),
    "fce-dev": dict.fromkeys(_ALL, 0.9),
    "cweb-dev": dict.fromkeys(_ALL, 1),
    "ewt-train": dict.fromkeys(_WORDS, 0.7),
    "holbrook": {**dict.fromkeys(_WORDS, 0.75), "ending": 0.4},
    "own": dict.fromkeys(_ALL, 1),
}
INFLUENCE = {
    "docs": 3,
    "writers": 4.5,
    "fce-dev": 2.4,
    "cweb-dev": 3,
    "ewt-train": 0.7,
    "holbrook": 0.35,
    "own": 2,
}
# A false alarm counts this much more than a catch, and more still for hyphens, on which writers differ.
_WARINESS, _WARINESS_OF_HYPHENS = 1.2, 1.5
# The proofreader finds so much in a text full of errors that it has to be held back there.
_WARINESS_OF_THE_PROOFREADER = {"docs": 0.6, "writers": 0.9, "cweb-dev": 1.5, "own": 1.5}
_WARINESS_OF_THE_PROOFREADER |= {"fce-dev": 3.5, "holbrook": 3.5}
_NEXT_TO = 12  # characters. An edit this near to a marked error would not survive that error's fix
# The proofreader is slow. Of the documentation, it reads each sentence with a wrong word, and one in so many
# of the rest. It measures the rate of errors in one file of so many, which stands for the next files too.
_ONE_IN = 80


def examples(sets: Path, halves: Iterable[str] = HALVES) -> Iterator[Example]:
    return examples_in(texts(sets, halves))


def proofread_examples(sets: Path, halves: Iterable[str] = HALVES) -> Iterator[Example]:
    rows = (row for row in texts(sets, halves) if row.set != "ewt-train")
    return examples_in(rows, new_proofreader(places.readings_file()).read)


def texts(sets: Path, halves: Iterable[str]) -> Iterator[Marked]:
    """Yield the tuning half of each set, but these `halves` of the writers' texts, which are few.

    The essays and the blogs are seen whole, and also a row at a time, since people check both.
    """
    whole = (row for row in whole_texts(sets) if row.set in MARKED and row.set != "writers")
    alone = (row for row in marked_texts(sets) if row.set in ("ewt-train", "holbrook", "fce-dev"))
    return chain(whole, *(writers(sets, half) for half in halves), alone, own_sentences())


def examples_in(rows: Iterable[Marked], proofread: Proofread | None = None) -> Iterator[Example]:
    speller = SpellerCore.load()
    engine, last_set = Engine(speller.vocabulary), ""
    for row in rows:
        document = speller.read(row.text, row.syntax)
        is_sampled = proofread and row.set == "docs"
        if not is_sampled or last_set != "docs" or zlib.crc32(row.text.encode()) % _ONE_IN == 0:
            rate = engine.error_rate.of(document, proofread)
        document.error_rate, last_set = rate, row.set
        for start, end in document.stretches(speller.stretch_size):
            sentences = engine.checker.sentences(document, start, end, wrong_words=True)
            drawn = {
                sentence: _stands_for(row, sentence.tokens) if is_sampled else 1 for sentence in sentences
            }
            sentences = list(filter(drawn.get, sentences))
            engine.checker.findings(Stretch(document, start, end, sentences, False), wrong_words=False)
            drafts = list(map(Draft.of, sentences))
            if proofread:
                found = engine.judge.proofread_cases(drafts, proofread)
            else:
                found = ((draft.sentence, cases) for draft, cases in engine.judge.cases_in(drafts))
            for sentence, cases in found:
                own = (case for case in cases if not proofread or case.evidence.model is PROOFREAD)
                yield from filter(None, (_example(row, case, drawn[sentence]) for case in own))


def _stands_for(row: Marked, tokens: list) -> int:
    """Return how many sentences this one is read for, or 0 if it is not read."""
    errors = overlapping(row.errors, tokens[0].start, tokens[-1].end)
    if any(error["kind"] == "realword" for error in errors):
        return 1
    return _ONE_IN * (zlib.crc32(" ".join(token.text for token in tokens).encode()) % _ONE_IN == 0)


def _example(row: Marked, case: Case, stands_for: int) -> Example | None:
    (start, end), kind = case.change.span, KINDS[case.change.edit.slip]
    # The web text and the learners' essays list their commas among the changes that are not scored.
    marks = (
        row._replace(errors=row.errors + [mark for mark in row.ignore if "fix" in mark])
        if kind == "comma"
        else row
    )
    is_marked = is_right_fix(marks, Finding(start, end, "", "wrong-word"), case.change.fix)
    is_on_one = overlapping(row.errors, start, end)
    is_beside = overlapping(row.errors, start - _NEXT_TO, end + _NEXT_TO) and not is_on_one
    if kind not in MARKED[row.set] or (not is_marked and (is_beside or overlapping(row.ignore, start, end))):
        return None
    wariness = _WARINESS_OF_THE_PROOFREADER[row.set] if case.evidence.model is PROOFREAD else _WARINESS
    wariness *= _WARINESS_OF_HYPHENS if kind == "hyphen" else 1
    influence = Influence(INFLUENCE[row.set], INFLUENCE[row.set] * wariness, MARKED[row.set][kind])
    return Example.of(case.evidence, is_marked, influence, stands_for)
