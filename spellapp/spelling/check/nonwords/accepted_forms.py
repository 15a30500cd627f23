"""Tokens that are not dictionary words as they stand, and still need no finding."""

import re

from spellapp.text.case import APOSTROPHES, fold, is_mixed_case, normalize, strip_accents, turkish_lower
from spellapp.text.inflection import PREFIXES
from spellapp.text.tokens import MAX_WORD_LENGTH, Token
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_SHIFT_SLIP = re.compile(r"[A-Z]{2}(?!s$)[a-z']+|[a-z][A-Z']{2,}")  # THe, tHE
_PLURAL_ACRONYM = re.compile(r"[A-Z]{2,}s")
_CLITIC = re.compile(r"(.+)'(?:ll|d|ve)")
_TAKES_A_CLITIC = re.compile(
    r"t?here|that|this|wh(?:at|en|ere|ich|o|y)|how|(?:some|any|every|no)(?:one|body|thing)"
)
# `ins`, `ups` and the rest are words.
_PLURAL_PARTICLES = "abouts alongs arounds aways bys ons throughs togethers tos".split()
_ROMAN_NUMERAL = re.compile(r"M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})")
_JOINED = rf"[\w.·{APOSTROPHES}-]*"  # these two are slow to compile, and English has no need of them
_JOINED_BEFORE = rf"(?<![\w.·{APOSTROPHES}-]){_JOINED}\Z|\Z"
_AFTER_AN_ELISION = "", "eau", "il", "ami", "acqua", "aigua"  # French, Italian and Catalan
_LAST_LATIN = "\u024f"


def is_accepted_form(token: Token, entry: Entry, text: str, vocabulary: Vocabulary) -> bool:
    word = normalize(token.text)
    if entry.is_ruled_out or word in entry.barred:
        return False
    if len(word) == 1 and not vocabulary.is_hunspells:
        return True
    is_own_name = entry.is_custom and entry.key not in entry.forms
    has_own_capitals = is_own_name and not _PLURAL_ACRONYM.fullmatch(word)
    is_brand = is_mixed_case(word) and not (entry.forms and (has_own_capitals or _SHIFT_SLIP.fullmatch(word)))
    if is_brand and not vocabulary.is_hunspells:  # or an identifier
        return True
    if vocabulary.hunspells and _is_a_word_with_its_marks(token, text, vocabulary):
        return True
    if not vocabulary.english:
        return _has_turkish_capitals(word, vocabulary)
    before, after = text[max(token.start - 1, 0) : token.start], text[token.end : token.end + 1]
    return bool(
        max(strip_accents(word)) > _LAST_LATIN
        or (not word.isascii() and vocabulary.accepts(strip_accents(word)))  # naïve
        or (after == "-" and entry.key in PREFIXES)
        or (before == "-" and entry.key in _PLURAL_PARTICLES)  # add-ons
        or (_is_apostrophe(before) and vocabulary.entry(f"'{entry.key}").forms)  # 'tis
        or (_is_apostrophe(before) and vocabulary.accepts(f"h{entry.key}"))  # 'appen
        or (_is_apostrophe(after) and word.endswith("in") and vocabulary.accepts(f"{word}g"))  # goin'
        or _ROMAN_NUMERAL.fullmatch(word)
        or _has_clitic(word, vocabulary)
    )


def _is_a_word_with_its_marks(token: Token, text: str, vocabulary: Vocabulary) -> bool:
    """Hunspell may know it only with what stands beside it: `usw.`, `Arbeits-`, `va-t-il`, `po'`."""
    before = re.compile(_JOINED_BEFORE).search(text, max(token.start - MAX_WORD_LENGTH, 0), token.start)
    after = re.compile(_JOINED).match(text, token.end, token.end + MAX_WORD_LENGTH)
    assert before and after
    whole = normalize(before[0] + token.text + after[0])
    spellings = {whole, whole.strip("'-."), normalize(token.text + after[0][:1])} - {token.text}
    if any(spell(spelling) for spell in vocabulary.hunspells for spelling in spellings):
        return True
    parts = normalize(token.text).split("'")
    if len(parts) == 2 and _is_elided_before_own_word(parts[0], parts[1], vocabulary):
        return True
    is_several = len(parts) > 1 and any("'" not in each.word_characters for each in vocabulary.dictionaries)
    return is_several and vocabulary.is_hunspells and all(len(p) == 1 or vocabulary.accepts(p) for p in parts)


def _is_elided_before_own_word(head: str, rest: str, vocabulary: Vocabulary) -> bool:
    """As in `l'apiweb`. A word that the language has stands in, to tell whether the head may be elided."""
    is_own = vocabulary.entry(fold(rest)).is_custom and vocabulary.accepts(rest)
    if not is_own or strip_accents(fold(rest))[:1] not in "aeiouyhœ":
        return False
    return any(spell(f"{head}'{word}") for spell in vocabulary.hunspells for word in _AFTER_AN_ELISION)


def _has_turkish_capitals(word: str, vocabulary: Vocabulary) -> bool:
    """For a plain list. Hunspell sees to this by itself."""
    key = turkish_lower(word)
    is_turkish = "İ" in word or "ı" in key
    return is_turkish and key != word and not vocabulary.hunspells and vocabulary.is_word(key)


def _is_apostrophe(character: str) -> bool:
    return character != "" and character in APOSTROPHES


def _has_clitic(word: str, vocabulary: Vocabulary) -> bool:
    """As in `Sam'll` and `there'd`."""
    clitic = _CLITIC.fullmatch(word)
    if clitic is None or not vocabulary.accepts(clitic[1]):
        return False
    return bool(_TAKES_A_CLITIC.fullmatch(clitic[1])) or (word[0].isupper() and len(clitic[1]) > 2)
