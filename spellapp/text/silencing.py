"""The ways in which a text can ask not to be checked: `[sic]`, and `spellapp:` or `cspell:` directives."""

import re
from collections.abc import Iterator

from spellapp.text.case import fold
from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, Blot
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

_DIRECTIVE = re.compile(
    r"(?:spellapp|cspell): ?(?:(?P<action>disable-next-line|disable-line|disable|enable)\b"
    r"|(?:ignore|words)\b(?P<words>(?:(?!-->|\*/)[^\r\n])*))",
    re.IGNORECASE,
)
_SIC = re.compile(r"[\[(][*_]?sic[.!]?[*_]?[\])]", re.IGNORECASE)


def ignored_words(text: str) -> frozenset[str]:
    """The keys of the words that `ignore` directives list. They hold for the whole text."""
    lists = (directive["words"] or "" for directive in _DIRECTIVE.finditer(text))
    return frozenset(fold(word) for words in lists for word in WORD.findall(words))


def directives_in(text: str) -> list[str]:
    return [directive[0] for directive in _DIRECTIVE.finditer(text)]


def silenced(text: str) -> Iterator[Blot]:
    yield from _before_sic(text)
    directives = list(_DIRECTIVE.finditer(text))
    lines = Lines(text if directives else "")
    disabled_at: int | None = None
    for directive in directives:
        yield directive.start(), directive.end(), HIDDEN
        action = (directive["action"] or "").lower()
        if action.endswith("line"):
            row = lines.locate(directive.start())[0]
            last_row = row + 1 if "next" in action else row
            yield lines.start(row), lines.end(last_row), HIDDEN
        elif action == "disable" and disabled_at is None:
            disabled_at = directive.start()
        elif action == "enable" and disabled_at is not None:
            yield disabled_at, directive.end(), HIDDEN
            disabled_at = None
    if disabled_at is not None:
        yield disabled_at, len(text), HIDDEN


def _before_sic(text: str) -> Iterator[Blot]:
    for sic in _SIC.finditer(text):
        words = list(WORD.finditer(text, max(0, sic.start() - MAX_WORD_LENGTH), sic.start()))
        if words:
            yield words[-1].start(), sic.end(), HIDDEN
