"""What each part of a line is, for the editor to colour.

Pygments knows the markup within a line. The mask knows what depends on other lines, such as a code block.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal

from spellapp.text.masks import BREAK, HIDDEN, IDENTIFIER, IGNORED, NAMED, SKIPPED

if TYPE_CHECKING:
    from pygments.lexer import Lexer

Role = Literal["heading", "strong", "emphasis", "link", "code", "mathematics", "comment", "mark"]
Marked = tuple[int, int, Role]

MESSAGES = "git-commit", "email"  # in which all that is not the writer's own text is dim
_LEXERS = {"markdown": "markdown", "mdx": "markdown", "asciidoc": "markdown", "latex": "tex"}
_LEXERS |= {name: name for name in ("rst", "org", "typst", "html")}
_ROLES: dict[str, Role] = {  # by the start of a token's type
    "Generic.Heading": "heading",
    "Generic.Subheading": "heading",
    "Generic.Strong": "strong",
    "Generic.Emph": "emphasis",
    "Comment": "comment",
    "Literal.String": "code",
    "Keyword": "mark",
    "Name.Tag": "link",
    "Name.Attribute": "mark",
}
# To Pygments these are commands and tags like any other.
_BY_NAME: dict[str, dict[Role, str]] = {
    "latex": {
        "heading": r"\\(?:part|chapter|title|(?:sub)*(?:section|paragraph))\*?\{([^{}]*)",
        "strong": r"\\textbf\{([^{}]*)",
        "emphasis": r"\\(?:emph|textit)\{([^{}]*)",
        "link": r"\\(?:url|href\{[^{}]*\})\{([^{}]*)",
    },
    "html": {
        "heading": r"<(?:h[1-6]|title)\b[^<>]*>([^<]*)",
        "strong": r"<(?:b|strong)>([^<]*)",
        "emphasis": r"<(?:i|em)>([^<]*)",
        "link": r"<a [^<>]*>([^<]*)",
    },
    "asciidoc": {"heading": r"^(=+ .*)", "comment": r"^(//.*)"},
}
_MAY_HAVE_MARKUP = re.compile(r"[#*_`\[<\\%$=/~]|^\s*(?:[->+]|\d+\.|\.\.)")
_UNDERLINE = re.compile(r"([=~^-])\1{2,}")
_MASKED = re.compile(f"(?P<code>[{HIDDEN}{IDENTIFIER}{IGNORED}{NAMED}]+)|[{SKIPPED}{BREAK}]+")
_ADDRESS = re.compile(r"[<(]?(?:\w+://|www\.)")
_MATHEMATICS = "$", "\\(", "\\[", "stem:", ":math:"
_LONGEST = 2000  # characters of a line that Pygments gets


@cache
def lexer_of(syntax: str) -> "Lexer | None":
    """The first call for a syntax is slow."""
    if syntax not in _LEXERS:
        return None
    from pygments.lexers import get_lexer_by_name

    return get_lexer_by_name(_LEXERS[syntax])


def is_underline(line: str) -> bool:
    return _UNDERLINE.fullmatch(line) is not None


@lru_cache(1000)
def marked_up(syntax: str, text: str, mask: str, is_underlined: bool = False) -> tuple[Marked, ...]:
    """Where two overlap, the later counts. `is_underlined` says that the next line is a row of marks."""
    has_prose = any(map(str.isalpha, mask))
    if syntax in MESSAGES:
        return tuple(_unwritten(text, mask)) if has_prose else ((0, len(text), "comment"),)
    masked = tuple(_by_the_mask(text, mask, has_markup=syntax != "text"))
    if is_underlined and has_prose and syntax in ("markdown", "mdx", "rst"):
        return (0, len(text), "heading"), *masked
    is_in_a_listing = any(role == "code" and (start, end) == (0, len(text)) for start, end, role in masked)
    lexed = () if is_in_a_listing else tuple(_by_pygments(syntax, text))
    return *lexed, *masked, *(lexeme for lexeme in lexed if lexeme[2] == "comment")


def _unwritten(text: str, mask: str) -> Iterator[Marked]:
    """A header's name, or a piece of code."""
    for found in _MASKED.finditer(mask, 0, len(text)):
        if not found["code"] or text.startswith("`", found.start()):
            yield found.start(), found.end(), "code" if found["code"] else "comment"


def _by_the_mask(text: str, mask: str, has_markup: bool) -> Iterator[Marked]:
    """The mask also hides single words that are no prose, such as `3rd`. Those get no colour."""
    for found in _MASKED.finditer(mask, 0, len(text)):
        start, end = found.span()
        written = text[start:end]
        if found["code"] and _ADDRESS.match(written):
            yield start, end, "link"
        elif has_markup and not found["code"]:
            yield start, end, "mark"
        elif has_markup and written.startswith("<!--"):
            yield start, end, "comment"
        elif has_markup and written.startswith(_MATHEMATICS):
            yield start, end, "mathematics"
        elif has_markup and (" " in written or written == text or written[0] in "`<{\\=~"):
            yield start, end, "code"


def _by_pygments(syntax: str, text: str) -> Iterator[Marked]:
    lexer = lexer_of(syntax)
    if lexer is None or len(text) > _LONGEST or not _MAY_HAVE_MARKUP.search(text):
        return
    for start, kind, value in lexer.get_tokens_unprocessed(f"{text}\n"):
        if role := _role_of(str(kind)):
            yield start, min(start + len(value), len(text)), role
    for role, pattern in _BY_NAME.get(syntax, {}).items():
        yield from ((*found.span(1), role) for found in re.finditer(pattern, text))


@cache
def _role_of(kind: str) -> Role | None:
    return next((role for name, role in _ROLES.items() if kind.startswith(f"Token.{name}")), None)
