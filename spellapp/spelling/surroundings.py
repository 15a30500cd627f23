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
from spellapp.vocabulary.lexicon import DIALECTS, EVERY_DIALECT
from spellapp.vocabulary.vocabulary import Vocabulary

REACH = 200_000  # characters on each side, beyond which the text makes no difference
_NEIGHBOURHOOD = 100
_DIALECT_REACH = 3000
_MOST_HITS = 40
_STAND_IN = "x"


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

    def words_starting(self, prefix: str, reach: int = REACH) -> Counter[str]:
        """The nearest words with a prefix, as written, with their counts."""
        words: Counter[str] = Counter()
        for text, start in self._hits(prefix, reach):
            if not text[start - 1 : start].isalnum() and (word := _prose_word_at(text, start)):
                words[word] += 1
        return words

    def words_following(self, word: str) -> Counter[str]:
        """The words that came straight after a word, as written, with their counts."""
        words: Counter[str] = Counter()
        for text, start in self._hits(f"{word} ", REACH // 10):
            if not text[start - 1 : start].isalnum() and (
                following := _prose_word_at(text, start + len(word) + 1)
            ):
                words[following] += 1
        return words

    def dialects(self, vocabulary: Vocabulary) -> int:
        """The dialects that most of the nearby words agree with, as lexicon flags."""
        nearby = self._before[-_DIALECT_REACH:] + " " + self._after[:_DIALECT_REACH]
        flags = [vocabulary.entry(fold(word)).flags for word in set(_DIALECT_CLUE.findall(nearby))]
        votes = {dialect: sum(bool(flag & dialect) for flag in flags) for dialect in DIALECTS.values()}
        american, british = votes[DIALECTS["en-US"]], votes[DIALECTS["en-GB"]]
        if american == british:
            return EVERY_DIALECT
        return DIALECTS["en-US" if american > british else "en-GB"]

    def _hits(self, needle: str, reach: int) -> Iterator[tuple[str, int]]:
        # A single letter occurs everywhere, so look for it only after a space.
        lead = " " if len(needle) == 1 else ""
        for spelling in dict.fromkeys((needle, needle.lower(), capitalize(needle.lower()))):
            for text, start in islice(self._nearest_first(lead + spelling, reach), _MOST_HITS):
                yield text, start + len(lead)

    def _nearest_first(self, needle: str, reach: int) -> Iterator[tuple[str, int]]:
        behind, ahead = len(self._before), 0
        while behind >= 0 or ahead >= 0:
            if (
                behind >= 0
                and (behind := self._before.rfind(needle, max(len(self._before) - reach, 0), behind)) >= 0
            ):
                yield self._before, behind
            if ahead >= 0 and (ahead := self._after.find(needle, ahead + 1, reach)) >= 0:
                yield self._after, ahead


def _to_end_of_clause(tokens: list[Token], text: str) -> tuple[list[Token], bool]:
    for index, token in enumerate(tokens):
        if ends_clause(token, text):
            return tokens[1 : index + 1], True
    return tokens[1:], False


_DIALECT_CLUE = re.compile(r"\b[a-z]{2,20}(?:ou?r|[iy][sz][eai]|re|ter|ll|ence|ense|ey|ay)[a-z]{0,6}\b")
_CODE_BESIDE = re.compile(r"[\w/@\\=]|\.\w")


def _prose_word_at(text: str, start: int) -> str:
    """The word at an offset, unless it is part of an address or an identifier."""
    match = WORD.match(text, start, start + MAX_WORD_LENGTH + 1)
    if not match or len(match[0]) > MAX_WORD_LENGTH or _CODE_BESIDE.match(text, match.end()):
        return ""
    return "" if text[start - 1 : start] in ("/", "@", "\\", "_", ".") else match[0]
