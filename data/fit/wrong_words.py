"""The examples of edits: each that the search proposes in the sets, and whether it is a marked fix."""

import random
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from data.fit.regression import Example, Influence
from data.fit.sets import Marked, is_right_fix, marked_texts, overlapping, whole_texts
from spellapp import Finding
from spellapp.spelling.check.sentence import Stretch
from spellapp.spelling.check.wrong_words.draft import Draft
from spellapp.spelling.check.wrong_words.judge import Case
from spellapp.spelling.confidence import SURE
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.engine import Engine
from spellapp.spelling.models import KINDS

# For each set, the share of each kind of error that it marks. It says nothing of a kind that it never marks.
_WORDS = {"word": 1, "space": 1}
MARKED = {
    "docs": {"word": 0.3, "space": 0.15, "ending": 0.15},
    "cweb-dev": dict.fromkeys(KINDS.values(), 1),
    "ewt-train": dict.fromkeys(_WORDS, 0.7),
    "holbrook": {**dict.fromkeys(_WORDS, 0.75), "ending": 0.4},
}
INFLUENCE = {"docs": 1, "cweb-dev": 3, "ewt-train": 0.7, "holbrook": 0.35}
_WARINESS = {"hyphen": 1.5}  # a false alarm counts this much more, since writers differ on hyphens
_NEXT_TO = 12  # characters. An edit this near to a marked error would not survive that error's fix
# The neural model is slow, so it reads only a share of the unmarked cases, and more of the likelier ones.
_READ_IN_DOCS, _READ_ELSEWHERE, _MORE_IF_LIKELY = 0.01, 0.06, 40


def examples(sets: Path, half: str = "tuning") -> Iterator[Example]:
    return (example for *_, example in cases(sets, half) if example.share_marked)


def second_reading_examples(sets: Path) -> Iterator[Example]:
    from spellapp.context.neural.language_model import model_in
    from spellapp.context.neural.store import whole_model
    from spellapp.spelling.check.wrong_words.second_reader import read_again

    neural = model_in(whole_model()[0])
    for row, draft, case, example in cases(sets, "tuning"):
        share = _READ_IN_DOCS if row.set == "docs" else _READ_ELSEWHERE
        share = 1 if example.is_marked else min(share * (1 + _MORE_IF_LIKELY * case.evidence.confidence), 1)
        draw = random.Random(repr((draft.symbols, case.change.fix))).random()  # the same after a retraining
        if example.share_marked and case.evidence.confidence < SURE and draw < share:
            for again in (each for each in read_again(neural, draft, [case]) if each is not case):
                model, features = again.evidence.model.name, again.evidence.features
                yield example._replace(model=model, features=features, weight=example.weight / share)


def cases(sets: Path, half: str) -> Iterator[tuple[Marked, Draft, Case, Example]]:
    """The essays and the blogs are seen whole, and also a sentence at a time, since people check both."""
    speller = SpellerCore.load()
    engine = Engine(speller.vocabulary)
    alone = (row for row in marked_texts(sets, half) if row.set in ("ewt-train", "holbrook"))
    for row in filter(lambda row: row.set in MARKED, chain(whole_texts(sets, half), alone)):
        document = speller.read(row.text, row.syntax)
        for start, end in document.stretches(speller.stretch_size):
            sentences = engine.checker.sentences(document, start, end, wrong_words=True)
            engine.checker.findings(Stretch(document, start, end, sentences, False), wrong_words=False)
            for draft, found in engine.judge.cases_in([Draft.of(each) for each in sentences]):
                for case in found:
                    if example := _example(row, draft, case):
                        yield row, draft, case, example


def _example(row: Marked, draft: Draft, case: Case) -> Example | None:
    tokens, covered = draft.sentence.tokens, case.change.covered
    start, end = tokens[covered.start].start, tokens[covered.stop - 1].end
    is_marked = is_right_fix(row, Finding(start, end, "", "wrong-word"), case.change.fix)
    is_beside = overlapping(row.errors, start - _NEXT_TO, end + _NEXT_TO) and not overlapping(
        row.errors, start, end
    )
    kind = KINDS[case.change.edit.slip]
    share = MARKED[row.set].get(kind, 0)
    if not is_marked and (is_beside or overlapping(row.ignore, start, end)):
        return None
    weight = INFLUENCE[row.set]
    return Example.of(case.evidence, is_marked, Influence(weight, weight * _WARINESS.get(kind, 1), share))
