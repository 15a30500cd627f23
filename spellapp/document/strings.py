r"""A program's strings. One that reads as a phrase is text for people, with escapes and placeholders in it.

>>> string_mask(r'"Can\'t open %s\n"').translate({0: "_", 0x2008: " ", 0x2029: "¶", 0xAD: "-"})
"¶Can-'t open __¶¶¶"
>>> string_mask('"SELECT name FROM users"') is None
True
"""

import re
from collections.abc import Iterator

from spellapp.text.escapes import ENTITY, meaning
from spellapp.text.masks import BREAK, HIDDEN, SILENT, STRING_SPACE, MaskSpan, Note, apply_spans, spelled_as
from spellapp.text.tokens import MARKS, can_be_in_a_word

# What may stand in a string's source between two characters that are side by side in its value
CONTINUATION = r"\\(?:\r\n?|\n)"
_FOLD = r"\\[ \t]*[\r\n]\s*"
_WORD_GOES_ON = re.compile(r"['’]?[^\W_]|\\u")

_QUOTES = re.compile(r"""[\w@$]{0,3}#*("{3}|'{3}|["'`])(?s:(.*?))(?:\1#*)?\s*\Z""")
_MARKUP = rf"""(?P<letter>\\u[0-9a-fA-F]{{4}}|{ENTITY.replace("#", "[#]")})
      | (?P<apostrophe>(?<=\w)(?:\\'|'')(?=\w))
      | (?P<line_end>\\[nr]) | (?P<space>\\[t"']) | (?P<shortcut>(?<![^\w\s])&(?=[^\W\d_]))
      | \\(?:x[0-9a-fA-F]{{2}}|\d{{1,3}}|[NpPu]\{{[^{{}}]{{0,60}}\}}|.)(?:\[[\d;]*m)?
      | %(?:\(\w+\)|\d+\$|\[\d+\])?[-+\#0]*[\d*]*(?:\.[\d*]+)?(?:hh|ll|[hlzjL])?[a-zA-Z@]
      | [$\#%]?\{{+[^{{}}\n]{{0,200}}\}}+ | \$\w+ | </?\w[^<>\n]{{0,200}}> | `[^`\n]{{1,100}}`"""
# In a raw string a backslash belongs to a path or a pattern. A plain `\n` is there for a later `printf`.
_PATH = r"(?<!\S)(?=\S*?\\(?![nrt](?![a-z])))\S+"
_PLAIN_WORD = re.compile(rf"""[("']*[^\W\d_]++(?:[-'’{MARKS}]|[^\W\d_])*+(?<!-)[)"'.,:;!?…]*""")
_SYMBOLS = re.compile(r"[=|^{}\[\]<>;*+]|\w\(|(?<!\S)--?\w")
_QUERY = re.compile(r"\s*(?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP)\b")
_SHARE_OF_WORDS = 0.6


def string_mask(literal: str, kind: Note = Note.STRING) -> str | None:
    """Mask a string literal, quotes included, or return None if it does not read as a phrase."""
    if not (" " in literal or "\\t" in literal) or _QUERY.match(literal.lstrip("\"'`")):
        return None
    quoted = _QUOTES.match(literal)
    start, end = quoted.span(2) if quoted else (0, len(literal))
    body = literal[start:end]
    if kind is Note.RAW_STRING:
        body = re.sub(_PATH, lambda path: HIDDEN * len(path[0]), body)
    seam = _FOLD if kind is Note.FOLDED_STRING else CONTINUATION
    mask = BREAK * start + apply_spans(body, markup_in(body, seam))
    lines = re.split(f"([\r\n{BREAK}]+)", mask)
    phrases = [_reads_as_words(line) for line in lines[::2]]
    if not any(phrases):
        return None
    lines[::2] = [
        line if is_phrase else HIDDEN * len(line) for line, is_phrase in zip(lines[::2], phrases, strict=True)
    ]
    return "".join(lines).replace(" ", STRING_SPACE) + BREAK * (len(literal) - end)


def markup_in(text: str, seam: str) -> Iterator[MaskSpan]:
    """Mask escapes, placeholders, tags, and the `&` before a menu's shortcut.

    `seam` is a pattern for what joins two pieces of the string. A word runs on through it.
    """
    for match in re.finditer(f"(?P<seam>{seam}) | {_MARKUP}", text, re.VERBOSE):
        start, end = match.span()
        character = meaning(match[0]) if match["letter"] else "'" * bool(match["apostrophe"])
        if match["seam"]:
            yield from _seam(text, start, end)
        elif (match["letter"] or match["apostrophe"]) and can_be_in_a_word(character):
            yield from spelled_as(character, start, end)
        elif match["shortcut"]:
            yield start, end, SILENT if text[start - 1 : start].isalpha() else " "
        else:
            yield start, end, BREAK if match["line_end"] else " " if match["space"] or character else HIDDEN


def _seam(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    before = text[start - 1 : start]
    if not (before.strip() and _WORD_GOES_ON.match(text, end)):
        yield start, end, " "
    elif before in "'’":  # it must stand right before its letter
        yield from spelled_as(before, start - 1, end)
    else:
        yield start, end, SILENT


def _reads_as_words(line: str) -> bool:
    chunks = [chunk for chunk in line.replace(HIDDEN, " ").split() if len(chunk) > 1 or chunk.isalnum()]
    words = [chunk for chunk in chunks if _PLAIN_WORD.fullmatch(chunk)]
    long_words = sum(len(word) > 2 for word in words)
    has_few_symbols = 3 * len(_SYMBOLS.findall(line)) < len(words)
    return len(words) >= max(2, _SHARE_OF_WORDS * len(chunks)) and long_words > 0 and has_few_symbols
