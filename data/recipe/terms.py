"""The vocabulary of more sciences and trades, from their manuals. It is evidence that a string is meant."""

import gzip
import re
from collections import Counter
from functools import cache

from data.recipe.sources import debian_package
from data.recipe.wordnet import WORDNET
from spellapp.text.case import is_mixed_case

# Mathematics, statistics, astronomy, biology, medical imaging, type theory, networks and Unix
PACKAGES = (
    "agda-stdlib-doc=1.7.1* erlang-doc=1:25.2.3* freebsd-manpages=12.2* ghc-doc=9.0.2* "
    "libboost1.74-doc=1.74.0* libeigen3-doc=3.4.0* python-astropy-doc=5.2.1* python-cryptography-doc=38.0.4* "
    "python-dask-doc=2022.12.1* python-mpmath-doc=1.2.1* python-nipype-doc=1.8.5* python-skbio-doc=0.5.8* "
    "python-skimage-doc=0.19.3* python-sklearn-doc=1.2.1* python-statsmodels-doc=0.13.5* "
    "python-sympy-doc=1.11.1* racket-doc=8.7*"
)
_MARKUP = re.compile(r"<(script|style)\b.*?</\1>|<[^<>]*>|&\w+;|\\f[A-Z]", re.DOTALL)
_WORD = re.compile(r"(?<![\w/+\\])[A-Za-z]{4,30}(?![\w/+])")  # nearly any shorter string is some variable


@cache
def term_counts() -> list[Counter[str]]:
    """For each manual, how often it has each word, in small letters. A line that it repeats counts once."""
    return [_words_of(package) for package in PACKAGES.split()]


def wordnet_words() -> set[str]:
    indexes = sorted(debian_package(WORDNET).rglob("index.*"))
    lemmas = (line.partition(" ")[0] for path in indexes for line in path.read_text("latin-1").splitlines())
    return {word for lemma in lemmas for word in re.split("[_-]", lemma) if word.isalpha()}


def _words_of(package: str) -> Counter[str]:
    lines: set[str] = set()
    for path in debian_package(package).rglob("*"):
        is_manual_page = path.suffix == ".gz" and "man" in path.parts
        if path.is_file() and (path.suffix == ".html" or is_manual_page):
            content = gzip.decompress(path.read_bytes()) if is_manual_page else path.read_bytes()
            lines.update(_MARKUP.sub(" ", content.decode(errors="replace")).splitlines())
    words = _WORD.findall("\n".join(lines))
    return Counter(word.lower() for word in words if not is_mixed_case(word))
