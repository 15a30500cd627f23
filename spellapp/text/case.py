"""Letter case and apostrophe style: take them off for lookup, put them back for display.

>>> fold("Doesn’t")
"doesn't"
>>> restyle("doesn't", like="Dosn’t")
'Doesn’t'
"""

import re
import unicodedata

APOSTROPHES = "'’ʼ´‘′"  # the last three are what some keyboards give in its place
_OTHER_APOSTROPHE = re.compile(f"[{APOSTROPHES[1:]}]")  # `str.translate` is ten times slower on a long text
_UNSEEN = re.compile("[\u00ad\u200d\u2060]")


def normalize(word: str) -> str:
    """Undo differences that a reader does not see: ligatures, loose accents, soft hyphens."""
    if word.isascii():
        return word
    return unicodedata.normalize("NFKC", _UNSEEN.sub("", _OTHER_APOSTROPHE.sub("'", word)))


def fold(word: str) -> str:
    """The key under which a word is looked up."""
    return word.lower() if word.isascii() else normalize(word).replace("İ", "i").lower()


def fold_phrase(text: str) -> str:
    """Return the key of one word or several, whatever white space is between them."""
    return " ".join(fold(text).split())


def without_possessive(word: str) -> tuple[str, str]:
    """Return a word less any `'s`, and that ending as it is written."""
    return (word[:-2], word[-2:]) if fold(word[-2:]) == "'s" else (word, "")


def strip_accents(word: str) -> str:
    if word.isascii():
        return word
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def capitalize(word: str) -> str:
    """Raise the first letter and, unlike `str.capitalize`, leave the others alone."""
    return word[:1].upper() + word[1:]


def turkish_lower(word: str) -> str:
    """In Turkish, `I` is the capital of `ı`, and `İ` that of `i`."""
    return fold(word.replace("I", "ı"))


def is_shouted(word: str) -> bool:
    """Whether a word is in capitals. A single capital is not enough to tell."""
    return word.isupper() and len(word.rstrip(APOSTROPHES)) > 1


def is_capitalized(word: str) -> bool:
    """Whether only its first letter is a capital. To `str.istitle`, a loose accent would end the word."""
    return normalize(word).istitle()


def is_mixed_case(word: str) -> bool:
    """Whether there is a capital inside a word that also has small letters, as in `iPhone`."""
    return not word.isupper() and word[1:] != word[1:].lower()


def fits_case(word: str, form: str) -> bool:
    """Whether `word` is a fair way to write the dictionary's `form`: capitals may be added, not dropped."""
    return word in (form, capitalize(form), form.upper())


def restyle(form: str, like: str) -> str:
    """Write a dictionary form in the letter case and apostrophe style of what was typed."""
    if is_shouted(like):
        form = form.upper()
    elif like[:1].isupper() and not (form[:1].islower() and is_mixed_case(form.partition(" ")[0])):
        form = capitalize(form)
    return form.replace("'", "’") if "’" in like else form
