"""How a whole document uses its words. The checker needs that even while it checks only a part."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import filterfalse
from typing import NamedTuple

from spellapp.document.identifiers import PART
from spellapp.text.case import fold, is_mixed_case
from spellapp.text.inflection import regular_forms, stems_of
from spellapp.text.masks import HIDDEN, IDENTIFIER, IGNORED, NAMED
from spellapp.text.tokens import WORD
from spellapp.vocabulary.index import within

_NAME = re.compile(r"[\w'’\u0300-\u036f]+")
_IMPORT = re.compile(
    r"^[ \t]*+(?:import|from(?=.* import )|use|using|require|extern crate|#include) .*|require\(.*",
    re.MULTILINE,
)
# A line that starts in small letters may go on from the last. It counts only if it ends as a sentence does.
_UNCAPITALISED = re.compile(r"(?:[.!?] |\n(?=.*[.!?]\r?$)| (?=i ))([a-z]+)", re.MULTILINE)
_PAIR = re.compile(r"(?=([a-z']++[ -][a-z']++))[a-z']++")
MOST_USES, MOST_PAIRS = 20, 4  # past these, more uses of a word or of a pair are no more evidence
_SHORTEST_TERM = 5
_LONG_TERM = 9  # may be two slips away


class Counts(NamedTuple):
    """How often a text has each word, by its key and without any `'s`."""

    prose: Counter[str]
    code: Counter[str]  # in code, links and other markup, and as part of a name such as `makeThunk`
    capitalised: Counter[str]  # of those in its prose
    ignored: Counter[str]  # by a directive
    identifiers: Counter[str]
    imported: Counter[str]  # the words of the names that a program imports
    uncapitalised: Counter[str]  # at the start of a sentence, or as the pronoun `i`

    @classmethod
    def of(cls, text: str, mask: str) -> "Counts":
        written, prose = _words_in(text), _words_in(mask.replace(HIDDEN, " "))
        code = written - prose
        code.update(
            part for word in written if is_mixed_case(word) for part in PART.findall(word) * written[word]
        )
        capitalised = Counter({word: count for word, count in prose.items() if word[0].isupper()})
        ignored = _names_in(text, mask, IGNORED)
        names = _names_in(text, mask, NAMED) + _names_in(text, mask, IDENTIFIER)
        imported = Counter(PART.findall(" ".join(_IMPORT.findall(text)))) if names else Counter[str]()
        small = Counter(_UNCAPITALISED.findall(f"\n{mask}"))
        return cls(*map(_by_key, (prose, code, capitalised, ignored, names, imported, small)))


class Usage:
    def __init__(self, counts: Counts | None = None) -> None:
        self.counts = counts or Counts(*(Counter() for _ in Counts._fields))
        self._buckets: dict[str, set[str]] | None = None

    def replace(self, old: Counts, new: Counts, is_word: Callable[[str], bool]) -> set[str]:
        """Take account of an edit. Return the keys whose new counts may change a verdict."""
        changed = set()
        for counts, taken, given in zip(self.counts, old, new, strict=True):
            for key in taken.keys() | given.keys():
                before = counts[key]
                # A word over two lines may leave as two pieces.
                counts[key] = after = max(before + given[key] - taken[key], 0)
                if before != after and (min(before, after) < MOST_USES or not is_word(key)):
                    changed.add(key)
        if self._buckets is not None:
            self._sort_into(filterfalse(is_word, filter(self._may_be_term, changed)), self._buckets)
        return changed

    def without(self, is_unwanted: Callable[[str], bool]) -> "Usage":
        """Return the usage that the text would have if its prose lacked some keys."""
        kept = {key for key, uses in self.counts.prose.items() if uses and not is_unwanted(key)}
        prose = Counter({key: self.counts.prose[key] for key in kept})
        capitalised = Counter({key: self.counts.capitalised[key] for key in kept})
        return Usage(self.counts._replace(prose=prose, capitalised=capitalised))

    def ignores(self, key: str) -> bool:
        return self.counts.ignored.get(key.removesuffix("'s"), 0) > 0

    def total(self, key: str) -> int:
        return self.counts.prose.get(key, 0) + self.counts.code.get(key, 0)

    def relatives(self, key: str, is_word: Callable[[str], bool]) -> int:
        """The uses of the same term with other endings."""
        forms = regular_forms(key) - {key}
        return sum(count for form in forms if (count := self.total(form)) and not is_word(form))

    def term_near(self, key: str, is_word: Callable[[str], bool]) -> str | None:
        """The term that a key is a slip from: one that is no word, and that the document uses oftener."""
        if len(key) < _SHORTEST_TERM:
            return None
        if self._buckets is None:
            self._buckets = {}
            terms = filter(self._may_be_term, {*self.counts.prose, *self.counts.code})
            self._sort_into(filterfalse(is_word, terms), self._buckets)
        # In one step, since another thread may be filling them.
        pool = set[str]().union(*(self._buckets.get(bucket, ()) for bucket in _buckets_of(key)))
        near = within(key, list(pool), 1 if len(key) < _LONG_TERM else 2)
        slips = [
            (self.total(term), term)
            for term, _, _ in near
            if self.total(term) >= 2 * self.total(key) and is_slip_from(key, term)
        ]
        return max(slips)[1] if slips else None

    def _may_be_term(self, key: str) -> bool:
        return len(key) >= _SHORTEST_TERM and self.total(key) > 1

    def _sort_into(self, keys: Iterable[str], buckets: dict[str, set[str]]) -> None:
        for key in keys:
            for bucket in _buckets_of(key):
                buckets.setdefault(bucket, set()).add(key)


def _buckets_of(key: str) -> tuple[str, str]:
    """One slip cannot change both ends of a word."""
    return f"{key[:2]}-", f"-{key[-2:]}"


def is_slip_from(key: str, term: str) -> bool:
    """Not if the two differ by an ending or a prefix: `memtables`, `xfailed`, `unsized`."""
    shorter, longer = sorted((key, term), key=len)
    is_inflected = shorter in dict(stems_of(longer)) or longer in (f"{shorter}r", f"{shorter}er")
    has_same_stem = key[:-1] == term[:-1] and {key[-1], term[-1]} <= set("sdr")
    return not (is_inflected or has_same_stem or longer.endswith(shorter))


def pairs_in(mask: str) -> Counter[str]:
    """Count each two words that have a space or a hyphen between them. No pair runs over a line's end."""
    return Counter(_PAIR.findall(mask.lower().replace("’", "'")))


def _words_in(text: str) -> Counter[str]:
    """Most of what stands between spaces is a plain word, or has been met before, and needs no search."""
    words: Counter[str] = Counter()
    for chunk, uses in Counter(text.split()).items():
        for word in (chunk,) if chunk.isascii() and chunk.isalpha() else WORD.findall(chunk):
            words[word] = words.get(word, 0) + uses
    return words


def _names_in(text: str, mask: str, filler: str) -> Counter[str]:
    runs = re.finditer(f"{filler}{filler}*", mask) if filler in mask else ()
    return Counter(_NAME.findall(" ".join(text[run.start() : run.end()] for run in runs)))


def _by_key(words: Counter[str]) -> Counter[str]:
    keys: Counter[str] = Counter()
    for word, count in words.items():
        key = fold(word).removesuffix("'s")
        keys[key] = keys.get(key, 0) + count
    return keys
