"""Show users' text in a form that cannot drive the terminal."""

import re

from spellapp.text.case import APOSTROPHES

_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str, keep: str = "") -> str:
    """Replace each control character by one visible character, so that offsets still hold.

    >>> printable("a\\x1b[31m")
    'a␛[31m'
    """
    return _UNSAFE.sub(lambda match: match[0] if match[0] in keep else _picture(match[0]), text)


def _picture(character: str) -> str:
    if character < " ":
        return chr(0x2400 + ord(character))
    return "␡" if character == "\x7f" else "�"


def one_line(text: str) -> str:
    """Printable text with each run of white space as a single space."""
    return printable(re.sub(r"\s+", " ", text))


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def phrase_pattern(phrase: str) -> re.Pattern[str]:
    """Match a phrase as whole words, in any letter case and across line breaks."""
    words = (re.sub(f"[{APOSTROPHES}]", f"[{APOSTROPHES}]", re.escape(word)) for word in phrase.split())
    return re.compile(r"(?<![^\W_])" + r"\s+".join(words) + r"(?![^\W_])", re.IGNORECASE)
