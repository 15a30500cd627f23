"""The text to plant slips in: a mixture of a folder's files and Debian's manuals."""

import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from data.sentence_model.text import Sentence, corpus_paragraphs, manual_paragraphs, sentences_in

# By the start of a file's name. The office prose is most like what our users write, but it is scarce.
_SHARES = {"oanc": 0.37, "18f": 0.23, "fiction": 0.12, "tatoeba": 0.07, "manuals": 0.21}
_OTHER_SHARE = 0.2
MANUALS = (
    "python3.11-doc=3.11.2* python-django-doc=3:3.2.25* postgresql-doc-15=15.* python-sklearn-doc=1.2.1* "
    "python-dask-doc=2022.12.1* llvm-14-doc=1:14.0.6*"
)
_MOST_SYMBOLS = 55


def mixture(corpus: Path, symbols: int, manuals: str = MANUALS) -> list[list[Sentence]]:
    """Return shuffled paragraphs with so many symbols in all, or fewer if the text runs out."""
    sources = defaultdict(list)
    for path, paragraphs in corpus_paragraphs(corpus):
        sources[path.stem.partition("-")[0]] += ((paragraph, "text") for paragraph in paragraphs)
    for package in manuals.split():
        sources["manuals"] += ((paragraph, "html") for paragraph in manual_paragraphs(package))
    shares = {name: _SHARES.get(name, _OTHER_SHARE) for name in sources}
    found = []
    for name, paragraphs in sources.items():
        random.Random(name).shuffle(paragraphs)
        found += _first(paragraphs, symbols * shares[name] / sum(shares.values()))
        print(f"{len(found):8,} paragraphs after {name}", flush=True)
    random.Random(0).shuffle(found)
    return found


def _first(paragraphs: list[tuple[str, str]], symbols: float) -> Iterator[list[Sentence]]:
    for paragraph, syntax in paragraphs:
        if sentences := [each for each in sentences_in([paragraph], syntax) if len(each) <= _MOST_SYMBOLS]:
            yield sentences
        if (symbols := symbols - sum(map(len, sentences))) <= 0:
            return
