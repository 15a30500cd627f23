"""A place in a text: what stands before it and after it, and the words that are used near it.

Nothing is indexed. `str.rfind` searches a bounded stretch on demand, in well under a millisecond,
so there is no state to go stale while someone types.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from spellapp.document.usage import Usage
from spellapp.text.case import capitalize, fold, strip_accents
from spellapp.text.masks import HIDDEN
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

REACH = 200_000  # characters on each side, beyond which the text makes no difference to a completion
FIX_REACH = REACH // 4  # the same, for a correction
_PHRASE_REACH = REACH // 4  # and for the words after a completion
_LOOSE_REACH = REACH // 10
_MOST_HITS = 40
_LINE_REACH = 80
_INDENTS = ("    ", "\t")
_ONE_SPACE = re.compile(r" ?\r?\n *| ")
_INLINE_CODE = re.compile(r"`[^`\n]+`")
_CODE_IN_A_LINE = re.compile(r"[={}]|\((?<=\w\()|_(?<=\w_)\w|;\s*$|>>> |\$ ")
_CODE_BESIDE = re.compile(r"[\w/@\\=]|\.\w")


class Place(NamedTuple):
    before: str = ""
    after: str = ""
    usage: Usage | None = None  # of the whole document, if that is known

    @classmethod
    def in_mask(cls, mask: str, start: int, end: int, usage: Usage | None) -> "Place":
        return cls(mask[max(start - FIX_REACH, 0) : start], mask[end : end + FIX_REACH], usage)

    def words_starting(self, prefix: str, reach: int = REACH) -> Counter[str]:
        """The nearest words with a prefix, as written, with their counts."""
        words = (_prose_word_at(text, start) for text, start in self._hits(prefix, reach))
        return Counter(filter(None, words))

    def words_loosely_starting(self, prefix: str) -> Counter[str]:
        """The words that start with a prefix but for their accents or inner capitals: `Dvořák`, `iPhone`."""
        key = fold(prefix)
        found: Counter[str] = Counter()
        for text in self.before[-_LOOSE_REACH:], self.after[:_LOOSE_REACH]:
            found.update({word: count for word, bare, count in _unusual_words(text) if bare.startswith(key)})
        return found

    def words_following(self, word: str, prefix: str) -> Counter[str]:
        """The words with a prefix that came straight after a word, as written, with their counts."""
        hits = self._hits(f"{word} ", REACH // 10) if word[:1].isalpha() else ()
        words = (_prose_word_at(text, start + len(word) + 1) for text, start in hits)
        return Counter(word for word in words if word and fold(word).startswith(prefix))

    def words_after(self, phrase: str) -> Counter[str]:
        """What came after the other uses in prose of the phrase that ends `before`.

        The empty string counts the uses that no word came straight after.
        """
        others = Place(self.before[:-1], self.after)  # so that this use is not found
        is_indented = _line_at(self.before, len(self.before)).startswith(_INDENTS)
        following: Counter[str] = Counter()
        for text, start in others._hits(phrase, _PHRASE_REACH):
            end, line = start + len(phrase), _line_at(text, start)
            is_code = _CODE_IN_A_LINE.search(line) or (line.startswith(_INDENTS) and not is_indented)
            if not is_code and not text[end : end + 1].isalnum():
                following[_next_word(text, end)] += 1
        return following

    def without_listings(self) -> "Place":
        """The nearby text, less what is between fences or backticks. The place itself is taken for prose."""
        before, after = self.before[-_PHRASE_REACH:], self.after[:_PHRASE_REACH]
        for fence in "```", "~~~":
            if fence[0] in before or fence[0] in after:  # one character is much quicker to find
                before = HIDDEN.join(reversed(before.split(fence)[::-2]))
                after = HIDDEN.join(after.split(fence)[::2])
        return Place(_INLINE_CODE.sub(HIDDEN, before), _INLINE_CODE.sub(HIDDEN, after))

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


def _prose_word_at(text: str, start: int) -> str:
    """The word at an offset, unless it is part of an address or an identifier."""
    match = WORD.match(text, start, start + MAX_WORD_LENGTH + 1)
    if not match or len(match[0]) > MAX_WORD_LENGTH or _CODE_BESIDE.match(text, match.end()):
        return ""
    return "" if text[start - 1 : start] in ("/", "@", "\\", "_", ".") else match[0]


def _next_word(text: str, end: int) -> str:
    """The word after an offset, if only a space or a line's end comes between."""
    gap = _ONE_SPACE.match(text, end)
    return _prose_word_at(text, gap.end()) if gap else ""


def _line_at(text: str, offset: int) -> str:
    """The line that an offset is in, or the nearer part of a long one."""
    start = text[max(offset - _LINE_REACH, 0) : offset].rpartition("\n")[2]
    return start + text[offset : offset + _LINE_REACH].partition("\n")[0]


@lru_cache(2)  # each letter of a word has the same text on either side
def _unusual_words(text: str) -> list[tuple[str, str, int]]:
    """Each word with an accent or an inner capital, its key without accents, and its count."""
    words: Counter[tuple[str, str]] = Counter()
    for chunk, count in Counter(text.split()).items():
        if not (chunk.isascii() and chunk.islower()):
            for word_and_key in _unusual_words_in(chunk):
                words[word_and_key] += count
    return [(word, bare, count) for (word, bare), count in words.items()]


@lru_cache(10_000)
def _unusual_words_in(chunk: str) -> list[tuple[str, str]]:
    words = (_prose_word_at(chunk, match.start()) for match in WORD.finditer(chunk))
    pairs = ((word, strip_accents(fold(word))) for word in words)
    return [(word, bare) for word, bare in pairs if word not in (bare, capitalize(bare))]
