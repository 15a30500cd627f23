"""The text to train on, as sentences of symbols: Debian's manuals, and a folder of one's own."""

import html
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from data.recipe import manuals, terms
from spellapp.context.sentence.symbols import symbols_of
from spellapp.document.masking import prose
from spellapp.text.masks import HIDDEN
from spellapp.text.tokens import sentences

Sentence = tuple[str, ...]

# The benchmark has SQLAlchemy's manual. The others have little prose in HTML, or a copyleft licence.
_LEFT_OUT = re.compile("sqlalchemy|agda|boost|eigen|freebsd|racket")
PACKAGES = [each for each in f"{manuals.PACKAGES} {terms.PACKAGES}".split() if not _LEFT_OUT.search(each)]
_MOST_SENTENCES = 60_000  # of one manual, so that none sets the tone
_FEWEST_WORDS, _MOST_SYMBOLS = 3, 80
_CODE = re.compile(r"(?<!\w)_(?!\w)")
_PLAIN_ENTITY = re.compile(r"&(?!lt;|gt;|amp;)#?\w+;")


def training_sentences(corpus: Path) -> list[Sentence]:
    """Return each sentence once."""
    found: dict[Sentence, None] = {}
    for path, paragraphs in corpus_paragraphs(corpus):
        found |= dict.fromkeys(sentences_in(paragraphs, "text"))
        print(f"{len(found):10,} sentences after {path.name}", flush=True)
    for package in PACKAGES:
        own = list(dict.fromkeys(sentences_in(manual_paragraphs(package), "html")))
        found |= dict.fromkeys(random.Random(package).sample(own, min(len(own), _MOST_SENTENCES)))
        print(f"{len(found):10,} sentences after {package}", flush=True)
    return list(found)


def corpus_paragraphs(corpus: Path) -> Iterator[tuple[Path, list[str]]]:
    """In the corpus, a paragraph is a line and `_` stands for code."""
    if not (files := sorted(corpus.rglob("*.txt"))):
        raise SystemExit(f"There is no .txt file in {corpus}")
    for path in files:
        yield path, _CODE.sub(HIDDEN, path.read_text("utf-8-sig", "replace")).splitlines()


def manual_paragraphs(package: str) -> list[str]:
    return [_PLAIN_ENTITY.sub(_character, paragraph) for paragraph in manuals.paragraphs_of(package)]


def _character(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])


def sentences_in(paragraphs: Iterable[str], syntax: str) -> Iterator[Sentence]:
    for mask in (prose(paragraph, syntax) for paragraph in paragraphs):
        for tokens in sentences(mask):
            words = sum(token.is_word for token in tokens)
            symbols = symbols_of(tokens, mask)[0]
            if words >= max(_FEWEST_WORDS, len(symbols) / 3) and len(symbols) <= _MOST_SYMBOLS:
                yield tuple(symbols)
