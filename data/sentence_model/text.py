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
    """Return each sentence once. In the corpus, a paragraph is a line and `_` stands for code."""
    files = sorted(corpus.rglob("*.txt"))
    if not files:
        raise SystemExit(f"There is no .txt file in {corpus}")
    found: dict[Sentence, None] = {}
    for path in files:
        paragraphs = _CODE.sub(HIDDEN, path.read_text("utf-8-sig", "replace")).splitlines()
        found |= dict.fromkeys(_sentences_in(prose(paragraph, "text") for paragraph in paragraphs))
        print(f"{len(found):10,} sentences after {path.name}", flush=True)
    for package in PACKAGES:
        paragraphs = (_PLAIN_ENTITY.sub(_character, each) for each in manuals.paragraphs_of(package))
        own = list(dict.fromkeys(_sentences_in(prose(paragraph, "html") for paragraph in paragraphs)))
        found |= dict.fromkeys(random.Random(package).sample(own, min(len(own), _MOST_SENTENCES)))
        print(f"{len(found):10,} sentences after {package}", flush=True)
    return list(found)


def _character(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])


def _sentences_in(masks: Iterable[str]) -> Iterator[Sentence]:
    for mask in masks:
        for tokens in sentences(mask):
            words = sum(token.is_word for token in tokens)
            symbols = symbols_of(tokens, mask)[0]
            if words >= max(_FEWEST_WORDS, len(symbols) / 3) and len(symbols) <= _MOST_SYMBOLS:
                yield tuple(symbols)
