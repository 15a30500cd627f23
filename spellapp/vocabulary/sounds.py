"""Pronunciation: how each English word sounds, and how any string of letters would.

A sound is a string with one character a phoneme. `knowledge` is listed as `nalxj`, and the rules
read `nollij` as `nalIj`: far apart as spellings, one edit apart as sounds.
"""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache

from spellapp.vocabulary.index import Buckets, Index
from spellapp.vocabulary.tables import Table

# How many letters to the left and right a rule may see, narrowest first.
WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3))
PADDING = "###"

VOWELS = "a@xcWYERAIiOQUu"
_BLUR = str.maketrans(VOWELS + "zZDGj", "*" * len(VOWELS) + "sSTnC")
_WORDS_PER_SOUND = 10
_LENGTHS_FOR_A_FURTHER_EDIT = 5, 8
_SILENT_R = re.compile(f"(?<=[ac])r(?![{VOWELS}])")
_REPEATS = re.compile(r"(.)(?=\1)")


@lru_cache(20_000)
def blur(sound: str) -> str:
    """Drop the distinctions that spellers most often miss, above all between vowels."""
    return _REPEATS.sub("", sound.translate(_BLUR))


def without_r(sound: str) -> str:
    """Drop an `r` as most of England and Australia do, so that `bort` sounds like `bought`."""
    return _SILENT_R.sub("", sound)


def read_aloud(word: str, rules: Mapping[str, str]) -> str:
    """Pronounce each letter by the widest rule that fits. A window's length says where its letter is."""
    padded = PADDING + word + PADDING
    phonemes = []
    for at in range(len(PADDING), len(PADDING) + len(word)):
        for left, right in reversed(WINDOWS):
            if (phoneme := rules.get(padded[at - left : at + right + 1])) is not None:
                phonemes.append(phoneme)
                break
    return _REPEATS.sub("", "".join(phonemes))


class Sounds:
    def __init__(self, table: Table, is_common: bytes) -> None:
        self._is_common = is_common  # by word id
        self.of_word = table.strings("sounds")  # by word id
        self._rules = dict(zip(table.strings("windows"), table.strings("phonemes"), strict=True))
        self._blurred = Index(table.strings("blurred"))
        self._starts = table.integers("starts")
        self._words = table.integers("words")
        self._buckets = Buckets(self._blurred, self._have_a_common_word)

    def guess(self, key: str) -> str:
        return read_aloud(key, self._rules)

    def words_like(self, sound: str) -> list[int]:
        """The ids of words that sound just so, and of common ones an edit or so away, blurred."""
        blurred = blur(sound)
        distance = 1 + bisect_right(_LENGTHS_FOR_A_FURTHER_EDIT, len(blurred))
        groups = self._buckets.near(blurred, distance, blurred[0]) if blurred else []
        like = (word for group in groups for word in self._group(group)[:_WORDS_PER_SOUND])
        return [*filter(self._is_common.__getitem__, like), *self.words_alike(sound)[:_WORDS_PER_SOUND]]

    def words_alike(self, sound: str) -> Sequence[int]:
        """The ids of words with the very same blurred sound."""
        group = self._blurred.find(blur(sound))
        return self._group(group) if group >= 0 else []

    def _have_a_common_word(self, groups: range) -> list[int]:
        return [self._is_common[self._words[start]] for start in self._starts[groups.start : groups.stop]]

    def _group(self, group: int) -> Sequence[int]:
        """The words that share a blurred sound, commonest first."""
        return self._words[self._starts[group] : self._starts[group + 1]]
