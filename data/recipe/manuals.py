"""Edited technical writing: the manuals of some free software, to set beside a model of speech."""

import re
from collections import Counter
from functools import cache

from data.recipe.sources import DOWNLOADS, debian_package
from spellapp.document.masking import prose
from spellapp.text.case import normalize
from spellapp.text.tokens import ends_clause, sentences

# Pinned to the authors' version. Debian's own revisions come and go, and leave the text alone.
PACKAGES = (
    "apache2-doc=2.4.* cmake-doc=3.25.1* llvm-14-doc=1:14.0.6* nodejs-doc=18.20.4* postgresql-doc-15=15.* "
    "python-django-doc=3:3.2.25* python-pandas-doc=1.5.3* python-scipy-doc=1.10.1* "
    "python-sqlalchemy-doc=1.4.46* python3.11-doc=3.11.2* sphinx-doc=5.3.0* sqlite3-doc=3.40.1*"
)
GAP, NUMBER, COMMA = "_", "0", ","
_PARAGRAPH = re.compile(r"<p\b[^<>]*>(.*?)(?=</?(?:p|pre|div|ul|ol|dl|table|h\d|blockquote)\b)", re.DOTALL)
_TRANSLATION = re.compile(r"/manual/(?!en/)")
_FEWEST_TOKENS = 5


@cache
def manuals() -> list[list[list[str]]]:
    """Each manual's sentences, each once. A token is a word as written, `GAP`, `NUMBER` or `COMMA`."""
    return [_sentences_of(package) for package in PACKAGES.split()]


@cache
def word_counts() -> list[Counter[str]]:
    """For each manual, how often it has each word as written."""
    return [Counter(token for each in manual for token in each if token[0].isalpha()) for manual in manuals()]


def paragraphs_of(package: str) -> list[str]:
    """The HTML of each English paragraph in a manual, each once."""
    pages = (path for path in sorted(debian_package(package).rglob("*.html")) if path.is_file())
    texts = (page.read_text("utf-8", "replace") for page in pages if not _TRANSLATION.search(str(page)))
    return list(dict.fromkeys(paragraph for text in texts for paragraph in _PARAGRAPH.findall(text)))


def _sentences_of(package: str) -> list[list[str]]:
    kept = DOWNLOADS / f"{package.rstrip('*')}.txt"
    if not kept.exists():
        paragraphs = paragraphs_of(package)
        lines = dict.fromkeys(line for paragraph in paragraphs for line in _lines(prose(paragraph, "html")))
        kept.write_text("\n".join(lines), "utf-8")
    return [line.split() for line in kept.read_text("utf-8").split("\n")]


def _lines(mask: str) -> list[str]:
    lines = []
    for sentence in sentences(mask):
        tokens = []
        for token in sentence:
            if token.is_word:
                tokens.append(normalize(token.text))
            else:
                tokens.append(NUMBER if token.text[0].isdigit() else GAP)
            if ends_clause(token, mask):
                tokens.append(COMMA)
        if len(tokens) >= _FEWEST_TOKENS:
            lines.append(" ".join(tokens))
    return lines
