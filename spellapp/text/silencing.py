"""The ways in which a text can ask not to be checked: `[sic]`, and `spellapp:` or `cspell:` directives."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, NAMED, MaskSpan, Span
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

_DIRECTIVE = re.compile(
    r"(?:spellapp|cspell): ?(?:(?P<action>disable-next-line|disable-line|disable|enable)\b"
    r"|(?:ignore|words)\b(?P<words>(?:(?!-->|\*/|\\n)[^\r\n`<\"])*))",
    re.IGNORECASE,
)
_SIC = re.compile(r"[\[(][*_]?sic[.!]?[*_]?[\])]", re.IGNORECASE)
# What may stand between a quoting mark and the directive is a comment's opener, as in `<!-- ... -->`.
_QUOTING = r"""(?:["“‘'=~+]|<(?:code|kbd|samp|tt)>|\\verb.|\\texttt\{)(?:(?:<!--|&lt;!--|//|/\*|[#%]) ?)?$"""
_NEXT_LINE = re.compile(r"\s*[^\r\n]*")
_LOOK_BACK = 200


def directives_in(text: str) -> list[str]:
    return [directive[0] for directive in _DIRECTIVE.finditer(text) if not _is_quoted(directive)]


def silenced(text: str, mask: str, listings: list[Span]) -> Iterator[MaskSpan]:
    """`mask` has the markup masked, and `listings` are its stretches of code."""
    yield from _before_sic(text)
    directives = list(_DIRECTIVE.finditer(text))
    lines = Lines(text if directives else "")
    disabled: list[Span] = []
    for directive in directives:
        start, end = directive.span()
        listing_end = _end_of_listing(listings, start)
        if _is_quoted(directive) or (listing_end and mask[start] == HIDDEN):
            yield start, directive.end("action") if directive["action"] else directive.start("words"), HIDDEN
            continue
        action, reach = (directive["action"] or "ignore").lower(), listing_end or len(text)
        is_disabled = bool(disabled) and start < disabled[-1][1]
        if action == "ignore":
            yield start, directive.start("words"), HIDDEN
            yield directive.start("words"), end, NAMED
            continue
        yield start, end, HIDDEN
        row = lines.locate(start)[0]
        if action == "disable-line":
            yield lines.start(row), lines.end(row), HIDDEN
        elif action == "disable-next-line" and (following := _NEXT_LINE.match(text, lines.end(row))):
            yield lines.start(row), min(following.end(), reach), HIDDEN
        elif action == "disable" and not is_disabled:
            disabled.append((start, reach))
        elif action == "enable" and is_disabled:
            disabled.append((disabled.pop()[0], end))
    yield from ((start, end, HIDDEN) for start, end in disabled)


def _is_quoted(directive: re.Match[str]) -> bool:
    """A text that speaks of a directive does not give it."""
    behind = directive.string[max(directive.start() - _LOOK_BACK, 0) : directive.start()]
    line = re.split(r"[\r\n]|\\n", behind)[-1]
    if re.fullmatch(r'\s*(?:"source": \[?)?"(?:<!--|#) ?|\s*(?:"{3}|\'{3})', line):
        return False  # a notebook's line, or a docstring, opens with a quote
    is_in_backticks = len(re.findall("`+", line)) % 2 == 1
    return is_in_backticks or re.search(_QUOTING, line) is not None


def _end_of_listing(listings: list[Span], offset: int) -> int | None:
    index = bisect_right(listings, offset, key=lambda span: span[0]) - 1
    return listings[index][1] if index >= 0 and offset < listings[index][1] else None


def _before_sic(text: str) -> Iterator[MaskSpan]:
    for sic in _SIC.finditer(text):
        words = list(WORD.finditer(text, max(0, sic.start() - MAX_WORD_LENGTH), sic.start()))
        if words:
            yield words[-1].start(), sic.end(), HIDDEN
