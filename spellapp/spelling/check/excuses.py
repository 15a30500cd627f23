"""Tokens that are not dictionary words as they stand, and still need no finding."""

import re

from spellapp.spelling.check.derivation import PREFIXES
from spellapp.text.case import APOSTROPHES, fold_phrase, is_mixed_case, normalize, strip_accents
from spellapp.text.tokens import Token
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_SHIFT_SLIP = re.compile(r"[A-Z]{2}(?!s$)[a-z']+|[a-z][A-Z']{2,}")  # THe, tHE
_PLURAL_ACRONYM = re.compile(r"[A-Z]{2,}s")
_CLITIC = re.compile(r"(.+)'(?:ll|d|ve)")
_ROMAN_NUMERAL = re.compile(r"M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})")
_LAST_LATIN = "\u024f"


def is_excused(token: Token, entry: Entry, text: str, vocabulary: Vocabulary) -> bool:
    word = normalize(token.text)
    if entry.is_ruled_out:
        return False
    if len(word) == 1:
        return True
    has_own_capitals = (
        entry.is_custom and entry.key not in entry.forms and not _PLURAL_ACRONYM.fullmatch(word)
    )
    if is_mixed_case(word) and not (entry.forms and (has_own_capitals or _SHIFT_SLIP.fullmatch(word))):
        return True  # an identifier or a brand
    if not vocabulary.english:
        return False
    before, after = text[max(token.start - 1, 0) : token.start], text[token.end : token.end + 1]
    is_other_script = max(strip_accents(word)) > _LAST_LATIN
    only_adds_accents = not word.isascii() and vocabulary.accepts(strip_accents(word))  # naïve
    is_prefix = after == "-" and entry.key in PREFIXES
    lost_its_start = _is_apostrophe(before) and bool(vocabulary.entry(f"'{entry.key}").forms)  # 'tis
    lost_its_g = _is_apostrophe(after) and word.endswith("in") and vocabulary.accepts(f"{word}g")  # goin'
    return (
        is_other_script
        or only_adds_accents
        or is_prefix
        or lost_its_start
        or lost_its_g
        or _ROMAN_NUMERAL.fullmatch(word) is not None
        or _is_name_with_clitic(word, vocabulary)
    )


def _is_apostrophe(character: str) -> bool:
    return character != "" and character in APOSTROPHES


def _is_name_with_clitic(word: str, vocabulary: Vocabulary) -> bool:
    """As in `Sam'll`."""
    clitic = _CLITIC.fullmatch(word)
    return clitic is not None and word[0].isupper() and len(clitic[1]) > 2 and vocabulary.accepts(clitic[1])


def phrase_at(token: Token, entry: Entry, text: str, vocabulary: Vocabulary) -> tuple[int, Entry] | None:
    """The longest listed phrase that starts at a token, and where in the text it ends."""
    ahead = text[token.start : token.start + 2 * max(map(len, entry.phrases))]
    folded = fold_phrase(ahead)
    matching = [phrase for phrase in entry.phrases if folded.startswith(phrase)]
    for phrase in sorted(matching, key=len, reverse=True):
        pattern = r"\s+".join(re.escape(part).replace("'", f"[{APOSTROPHES}]") for part in phrase.split())
        if match := re.match(rf"{pattern}(?:(?![^\W_])|(?<!\w))", ahead, re.IGNORECASE):
            return token.start + match.end(), vocabulary.entry(phrase)
    return None
