"""The document as a source: a word that it has used is likelier to come again.

Nothing is indexed. `str.rfind` searches a bounded stretch on demand, in well under a millisecond,
so there is no state to go stale while someone types.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel, FurtherSource
from spellapp.text.case import capitalize, fold, normalize
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

REACH = 200_000  # characters on each side, beyond which the text makes no difference
PER_USE = 7e-4  # what each use in the document adds to a word's probability
PER_PAIR = 0.08  # and each use after the same word as here
WRITTEN_SHARE = 0.02  # of plain written frequency, for the words that the trigrams hardly know
OWN_WORD_FREQUENCY = -12.0  # the log frequency of a word known only from the document
_MOST_UNLISTED = 3  # each takes a search to tell from a typo
_MOST_HITS = 40
_CODE_BESIDE = re.compile(r"[\w/@\\=]|\.\w")


class Document(NamedTuple):
    """The text on both sides of a place."""

    before: str
    after: str = ""
    terms: tuple[tuple[str, int], ...] = ()  # words from farther off or from its code, with their counts

    def words_starting(self, prefix: str, reach: int = REACH) -> Counter[str]:
        """The nearest words with a prefix, as written, with their counts."""
        words = (_prose_word_at(text, start) for text, start in self._hits(prefix, reach))
        return Counter(filter(None, words))

    def words_following(self, word: str, prefix: str) -> Counter[str]:
        """The words with a prefix that came straight after a word, as written, with their counts."""
        hits = self._hits(f"{word} ", REACH // 10) if word[:1].isalpha() else ()
        words = (_prose_word_at(text, start + len(word) + 1) for text, start in hits)
        return Counter(each for each in words if each and fold(each).startswith(prefix))

    def _hits(self, needle: str, reach: int) -> Iterator[tuple[str, int]]:
        """Where a word starts with the needle, with a capital or without."""
        lead = " " if len(needle) == 1 else ""  # a single letter occurs everywhere
        for spelling in filter(None, dict.fromkeys((needle, needle.lower(), capitalize(needle.lower())))):
            for text, at in islice(self._nearest_first(lead + spelling, reach), _MOST_HITS):
                if lead or not text[at - 1 : at].isalnum():
                    yield text, at + len(lead)

    def _nearest_first(self, needle: str, reach: int) -> Iterator[tuple[str, int]]:
        before, after = self.before, self.after
        behind, ahead, horizon = len(before), 0, max(len(before) - reach, 0)
        while behind >= 0 or ahead >= 0:
            if behind >= 0 and (behind := before.rfind(needle, horizon, behind)) >= 0:
                yield before, behind
            if ahead >= 0 and (ahead := after.find(needle, ahead + 1, reach)) >= 0:
                yield after, ahead


class OwnWords(NamedTuple):
    """Words of the document that are no misspellings, and their counts; both by key."""

    entries: dict[str, Entry]
    uses: Counter[str]

    @classmethod
    def among(
        cls, words: Counter[str], vocabulary: Vocabulary, is_typo: Callable[[str, int], bool]
    ) -> "OwnWords":
        """`is_typo` is given an unlisted word and its count."""
        own = cls({}, Counter())
        unlisted = 0
        for word, count in words.most_common():
            entry = vocabulary.entry(fold(word))
            if not entry.forms and entry.key not in own.entries:
                unlisted += 1
                is_worth_judging = unlisted <= _MOST_UNLISTED and len(word) > 2
                if not is_worth_judging or is_typo(word, count):
                    continue
                form = entry.key if entry.key in words else normalize(word)
                entry = Entry(entry.key, (form,), OWN_WORD_FREQUENCY, is_custom=True)
            own.entries.setdefault(entry.key, entry)
            own.uses[entry.key] += count
        return own


class DocumentModel(FurtherSource):
    """Another model, with the words that the document would put at one place mixed in."""

    def __init__(self, base: ContextModel, own: OwnWords, following: Counter[str]) -> None:
        super().__init__(base)
        self._own = own
        self._pairs = Counter({fold(word): count for word, count in following.items()})

    def log_probability(self, word: Entry, context: Context) -> float:
        spoken = math.exp(self.base.log_probability(word, context))
        general = (1 - WRITTEN_SHARE) * spoken + WRITTEN_SHARE * math.exp(word.log_frequency)
        return math.log(general + PER_USE * self._own.uses[word.key] + PER_PAIR * self._pairs[word.key])

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        return self.base.likeliest(context, prefix, count).union(self._own.entries)


def _prose_word_at(text: str, start: int) -> str:
    """The word at an offset, unless it is part of an address or an identifier."""
    match = WORD.match(text, start, start + MAX_WORD_LENGTH + 1)
    if not match or len(match[0]) > MAX_WORD_LENGTH or _CODE_BESIDE.match(text, match.end()):
        return ""
    return "" if text[start - 1 : start] in ("/", "@", "\\", "_", ".") else match[0]
