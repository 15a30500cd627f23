"""The examples of non-words: every one in the sets, with its evidence and whether it is marked."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from rapidfuzz.distance import OSA

from data.fit.own_examples import own_sentences, own_texts
from data.fit.regression import Example, Influence
from data.fit.sets import Marked, overlapping, pairs, sentence_alone, whole_texts
from spellapp import Finding
from spellapp.document.document import Document
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.models import FIRST_LETTER, MARKS
from spellapp.text.tokens import WORD, sentences

# Each text is seen whole, and a sentence at a time ("alone"), since people check both.
INFLUENCE = {
    "docs": Influence(1.15, 1.2, 0.38),
    "docs alone": Influence(0.35, 0.156, 0.38),
    "clean": Influence(1, 1.2, 0.38),
    "clean alone": Influence(0.3, 0.36, 0.38),
    "ewt-train": Influence(1.15, 1, 0.73),
    "ewt-train alone": Influence(2.3, 0.8, 0.73),
    "holbrook": Influence(0.6, 0.5, 0.95),
    "holbrook alone": Influence(1, 0.3, 0.95),
    "typists": Influence(0.45, 1, 0.95),  # they have far more slips than anyone's finished text
    "typists alone": Influence(0.6, 2, 0.95),
    "bea4660": Influence(0.17, 0, 1),  # one error a sentence is marked, and it has lost its capitals
    "pairs": Influence(0.6, 0, 1),
    "pairs in capitals": Influence(0.12, 0, 1),
    "writers": Influence(2, 2, 0.9),
    "fce-dev": Influence(0.5, 0.5, 0.95),
    "own": Influence(2, 4, 1),
}
_ON_CAPITALS = {  # the other sets say nothing of a sentence's first letter
    "typists": Influence(1, 1, 0.9),
    "docs": Influence(1, 1, 0.38),
    "clean": Influence(1, 1, 0.38),
    "writers": Influence(1, 1, 0.9),
}


def examples(sets: Path, half: str = "tuning") -> Iterator[Example]:
    for row in chain(
        whole_texts(sets, half),
        pairs_as_texts(sets, half),
        chain(own_texts(), own_sentences()) if half == "tuning" else (),
    ):
        seen: Counter[tuple[str, str]] = Counter()
        for name, finding in _findings_in(row) if row.set in INFLUENCE else ():
            if _speaks_of(row.set, finding) and not overlapping(row.ignore, finding.start, finding.end):
                is_marked = bool(overlapping(row.errors, finding.start, finding.end))
                seen[name, finding.word] += 1  # one word's many uses are not as many examples
                stands_for = 1 if is_marked else seen[name, finding.word] ** -0.5
                is_a_capital = finding.evidence.model is FIRST_LETTER
                influence = _ON_CAPITALS[row.set] if is_a_capital else INFLUENCE[name]
                yield Example.of(finding.evidence, is_marked, influence, stands_for)


def _speaks_of(name: str, finding: Finding) -> bool:
    if finding.evidence.model is FIRST_LETTER:
        return name in _ON_CAPITALS and not finding.evidence.features["no_capitals"]  # whose weight is chosen
    if finding.evidence.model is MARKS:  # the other sets leave these unmarked
        return name in ("writers", "own")
    if name == "typists":  # their sentences have many names, but next to no terms
        return not finding.evidence.features.get("like_a_term")
    return not (name == "holbrook" and finding.evidence.features.get("name_like"))  # pupils misspell names


def _findings_in(row: Marked) -> Iterator[tuple[str, Finding]]:
    speller = _speller(row.listed)
    document = speller.read(row.text, row.syntax)
    found = _findings(speller, document, (0, len(row.text)))
    yield from ((row.set, finding) for finding in found)
    starts = {finding.start for finding in found}
    for tokens in sentences(document.mask) if f"{row.set} alone" in INFLUENCE and found else ():
        if any(token.start in starts for token in tokens):
            alone = _findings(speller, *sentence_alone(tokens, document, speller))
            yield from ((f"{row.set} alone", finding) for finding in alone)


def _findings(speller: SpellerCore, document: Document, span: tuple[int, int]) -> list[Finding]:
    below: list[Finding] = []
    found = speller.findings(document, span, wrong_words=False, below=below.append)
    return [finding for finding in found if finding.kind != "unknown"] + below


@cache
def _speller(listed: str) -> SpellerCore:
    with TemporaryDirectory() as folder:
        (words := Path(folder, "words.txt")).write_text(listed, "utf-8")
        return SpellerCore.load(dictionaries=[words] if listed else [])


def pairs_as_texts(sets: Path, half: str) -> Iterator[Marked]:
    """The sets hold few typos with capitals, so the pairs serve in each letter case."""
    for n, (wrong, right) in enumerate(pairs(sets, half)):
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
