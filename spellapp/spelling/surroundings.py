"""The text on both sides of a place: its neighbours, and the words that the document uses.

Nothing is indexed. `str.rfind` searches a bounded stretch on demand, in well under a millisecond,
so there is no state to go stale while someone types.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from spellapp.text.case import capitalize, fold
from spellapp.text.nonprose import hide_nonprose
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD, Token, ends_clause, sentences

REACH = 200_000  # characters on each side, beyond which the text makes no difference
_NEIGHBOURHOOD = 100
_MOST_HITS = 40
_STAND_IN = "x"  # holds the place while we tokenize around it
_CODE_BESIDE = re.compile(r"[\w/@\\=]|\.\w")


class Surroundings:
    def __init__(self, before: str, after: str = "") -> None:
        self._before = before
        self._after = after

    def neighbours(self) -> tuple[list[Token], list[Token], bool]:
        """The tokens before, in this sentence; those after, in this clause; and whether it is closed."""
        before = hide_nonprose(self._before[-_NEIGHBOURHOOD:])
        text = f"{before}{' ' * before[-1:].isalnum()}{_STAND_IN}"
        place = len(text)
        text += " " * self._after[:1].isalnum() + hide_nonprose(self._after[:_NEIGHBOURHOOD])
        for sentence in sentences(text):
            for index, token in enumerate(sentence):
                if token.end >= place:
                    return sentence[:index], *_to_end_of_clause(sentence[index:], text)
        return [], [], False

    def nearby(self, reach: int) -> str:
        return f"{self._before[-reach:]} {self._after[:reach]}"

    def words_starting(self, prefix: str, reach: int = REACH) -> Counter[str]:
        """The nearest words with a prefix, as written, with their counts."""
        return Counter(
            filter(None, (_prose_word_at(text, start) for text, start in self._hits(prefix, reach)))
        )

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
        behind, ahead, horizon = len(self._before), 0, max(len(self._before) - reach, 0)
        while behind >= 0 or ahead >= 0:
            if behind >= 0 and (behind := self._before.rfind(needle, horizon, behind)) >= 0:
                yield self._before, behind
            if ahead >= 0 and (ahead := self._after.find(needle, ahead + 1, reach)) >= 0:
                yield self._after, ahead


def _to_end_of_clause(tokens: list[Token], text: str) -> tuple[list[Token], bool]:
    for index, token in enumerate(tokens):
        if ends_clause(token, text):
            return tokens[1 : index + 1], True
    return tokens[1:], False


def _prose_word_at(text: str, start: int) -> str:
    """The word at an offset, unless it is part of an address or an identifier."""
    match = WORD.match(text, start, start + MAX_WORD_LENGTH + 1)
    if not match or len(match[0]) > MAX_WORD_LENGTH or _CODE_BESIDE.match(text, match.end()):
        return ""
    return "" if text[start - 1 : start] in ("/", "@", "\\", "_", ".") else match[0]
