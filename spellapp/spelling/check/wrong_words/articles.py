"""`a` or `an`: it goes by the next word's first sound, and an abbreviation may be read in two ways."""

import re

from spellapp.vocabulary.sounds import VOWELS, Sounds
from spellapp.vocabulary.vocabulary import Entry

_NAMED_WITH_A_VOWEL = "aefhilmnorsx"  # `ef`, `aitch`
_CAN_START_A_WORD = re.compile(r"[aeiou]|.[aeiouy]|f[lr]|s[chklmnpqtw]|rh")
_SURELY_A_VOWEL = re.compile(r"a|e(?![uw])|i|o(?!n[ec]|ui)|un(?!i|anim)|u[mpgl][^aeiou]")
_AFTER_A_VARIABLE = re.compile(r"and?|or|i[snft]|o[fn]|a[st]|are|into|equals")


def article_before(word: Entry, sounds: Sounds) -> str | None:
    """The article that a word needs; None if either will do, or if we cannot tell."""
    key = word.key.removesuffix("'s")
    if len(key) < 2 or not key.isalpha() or not key.isascii() or _AFTER_A_VARIABLE.fullmatch(key):
        return None
    spelled_out = "an" if key[0] in _NAMED_WITH_A_VOWEL else "a"
    read_as_a_word = _read_as_a_word(word, sounds)
    has_capitals = any(not form[1:].islower() for form in word.forms)
    is_abbreviation = not word.forms or has_capitals or (len(key) == 2 and key not in word.forms)
    has_vowel = re.search("[aeiouy]", key) is not None or key.startswith("sq")  # SQL is also `sequel`
    if word.forms and is_abbreviation and not (has_vowel and _CAN_START_A_WORD.match(key)):
        return spelled_out if key not in word.forms else None
    if is_abbreviation or not has_vowel:
        return spelled_out if spelled_out == read_as_a_word else None
    return read_as_a_word


def _read_as_a_word(word: Entry, sounds: Sounds) -> str | None:
    if word.position < 0 or word.forms[:1] == (word.key.upper(),):
        if _SURELY_A_VOWEL.match(word.key):
            return "an"
        return None if word.key.startswith(("e", "o", "h", "uni")) else "a"
    if word.key.startswith(("histor", "herb", "homage")):  # the `h` is dropped by some
        return None
    return "an" if sounds.of_word[word.position].startswith(tuple(VOWELS)) else "a"
