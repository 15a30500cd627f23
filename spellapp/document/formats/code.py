"""Source code and data: comments and docstrings are prose, and strings may be. Pygments finds them.

Pygments is made for colouring, and now and then takes the inside of a string for a comment. So `--fix`
changes a comment only in a language that has its own rules for literals here, and only while both readings
agree. A language joins them once `python -m bench.lexers` finds that it matches the language's own tool.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats import comments
from spellapp.document.formats.lexers import DOCSTRING, CodePart, kind_of_string, parts_of, usual_name
from spellapp.document.formats.markup import hide_fields
from spellapp.text.masks import BREAK, HIDDEN, NAMED, MaskSpan, Note, Span
from spellapp.text.spans import Excerpt, Piece, shifted, spans_of, without

FAR_REACHING = re.compile(
    r"\"{3}|'{3}|/\*|\*/|<!--|-->|\{-|-\}|\(\*|\*\)|\[=*\[|\]=*\]|^=\w+|<<[-~<]?\W?\w+", re.M
)
_MAY_HAVE_COMMENT = re.compile(r"#|//|/\*|--|\(\*|\{-|\"{3}|'{3}|(?<!\S)[%;!]|^(?:REM|[\"']) ", re.MULTILINE)
_COMMENT_MARK = re.compile(
    r"[ \t]*(?:/\*+[!<]?|//+[!<]?|#+[!':|]?|--+(?:\[=*\[)?"
    r"|;+|%+|\(\*+|\{[-#]|<!--|\*+(?!/)|[\"'!]|REM\b|=\w+)?"
)
_SWITCHED_OFF = re.compile(r"^[ \t]*#[ \t]*if[ \t]+0\b(?s:.*?)(?:^#[ \t]*e(?:ndif|lse|lif)|\Z)", re.MULTILINE)
_CLOSING_MARK = re.compile(r"(?:\*/|\*\)|[-#]\}|-->|\"{1,3}|'{3})\Z")


def _quoted(mark: str, closer: str = "") -> str:
    """Make the pattern of a literal with escapes. An unclosed one runs to the end, and so is scanned once."""
    return rf"{mark}(?:\\.|(?!{mark}).)*+(?:{closer or mark})?"


_HASH, _SLASHES, _BLOCK = r"#[^\n]*", r"//[^\n]*", r"/\*.*?(?:\*/|\Z)"
_STRING, _CHARACTER = _quoted('"'), r"'(?:\\.[^'\n]{0,9}|[^'\n])'"
_C_RAW_STRING = r'\b(?:u8|[uUL])?R"(?P<tag>[^\s()\\]{0,16})\(.*?(?:\)(?P=tag)"|\Z)'
_C = r"//(?:\\\n|[^\n])*+", _BLOCK, _C_RAW_STRING, r"\b\d[\w']*", _STRING, _CHARACTER
_RUST_RAW_STRING = r'\b[bc]?r(?P<tag>#*+)".*?(?:"(?P=tag)|\Z)'
_RUST_BLOCK = r"/\*(?:(?!/\*|\*/).)*+(?:\*/|.*)"  # we give up at a nested one
_COMMENTS_AND_LITERALS = {
    "c": _C,
    "cpp": _C,
    "go": (_SLASHES, _BLOCK, "`[^`]*`?", _STRING, _CHARACTER),
    "java": (_SLASHES, _BLOCK, _quoted('"""'), _STRING, _CHARACTER),
    "python": (_HASH, _quoted('"""'), _quoted("'''"), _STRING, _quoted("'")),
    "rust": (_SLASHES, _RUST_BLOCK, _RUST_RAW_STRING, _STRING, _CHARACTER),
    "toml": (_HASH, _quoted('"""', '"{3,5}'), r"'''.*?(?:'{3,5}|\Z)", _STRING, "'[^']*'?"),
}
_PROVEN = {*_COMMENTS_AND_LITERALS, "yaml"}

# Pygments also calls the code under `#if 0` a comment.
_OPENS_A_COMMENT = re.compile(r"""\s*[rRuU]?(/[/*]|[#"'])""")
_ESCAPED_END = re.compile(r"\\u+00(?:0[aAdD]|2[aAfF])|\*\\\n")  # of a comment, in Java and in C
_GOES_ON = re.compile(r"""(?<=["'])[ \t]*[^\s#;]""")  # so the docstring is a value
_IMPORTS_C = re.compile(r'^[ \t]*+(?:import[ (]*+)?"C"', re.MULTILINE)  # Go compiles the comments above it


def mask_spans(text: str, language: str) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.SOURCE
    parts = parts_of(text, language)
    for start, end, kind in parts:
        if kind == "string":
            yield start, end, kind_of_string(text, start, end, language)
    yield from _all_but_comments(text, parts)


def _all_but_comments(text: str, parts: list[CodePart]) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.LISTING
    done = 0
    for start, end, kind in parts:
        if kind in ("string", "pattern"):
            yield start, end + text.endswith("\n", start, end), Note.WHOLE
        elif kind != "error":
            yield done, start, HIDDEN
            done = end
            if kind == "name":
                yield start, end, NAMED
            else:
                yield start, end, Note.WHOLE
                yield from shifted(_comment(text[start:end]), start)
    yield done, len(text), HIDDEN


def running_prose(text: str, language: str) -> Iterator[Span]:
    if usual_name(language) in _PROVEN:
        yield from without(sentences_in_comments(text, language), spans_of(_SWITCHED_OFF, text))


def sentences_in_comments(text: str, language: str) -> Iterator[Span]:
    """Find the lines of comments that are written for people, and not for a program."""
    for start, end in _sure_comments(text, language):
        body = Excerpt(_comment_lines(text[start:end]))
        spans = ((*span, BREAK) for span in comments.running_prose(body.text))
        yield from ((start + first, start + last) for first, last, _ in body.carried_back(spans))


def listing(text: str, start: int, end: int, language: str) -> Iterator[MaskSpan]:
    """Mask a block of code within a document, except for its comments."""
    yield start, end, Note.WHOLE
    has_comment = _MAY_HAVE_COMMENT.search(text, start, end)  # most have none, and lexing is slow
    parts = parts_of(text[start:end], language) if has_comment else []
    yield from shifted(_all_but_comments(text[start:end], parts), start)


def _comment(text: str) -> Iterator[MaskSpan]:
    if text.startswith("#|"):  # a Quarto cell's options
        yield from hide_fields(text.replace("#|", "  "), 0, len(text))
        return
    pieces, done = _comment_lines(text), 0
    for number, (start, end, _) in enumerate(pieces):
        yield done, start, " " if number else BREAK
        done = end
    yield done, len(text), BREAK
    excerpt = Excerpt(pieces)
    yield from excerpt.carried_back(comments.mask_spans(excerpt.text))


def _comment_lines(text: str) -> list[Piece]:
    """Split a comment into lines, without the marks that make it a comment."""
    quotes = DOCSTRING.match(text)
    closer = _CLOSING_MARK.search(text.rstrip(), max(len(text.rstrip()) - 3, 0))
    end = closer.start() if closer and (quotes or closer[0][0] not in "\"'") else len(text)
    pieces = []
    for line in re.finditer(r".+\n?|\n", text[:end]):
        mark = quotes or _COMMENT_MARK.match(text, line.start(), line.end())
        start = min(max(mark.end() if mark else 0, line.start()), line.end())
        pieces.append(Piece(start, line.end(), text[start : line.end()]))
    return pieces


def _sure_comments(text: str, language: str) -> Iterator[Span]:
    """Find the comments and docstrings on which Pygments and our own rules for the language agree."""
    rules = _COMMENTS_AND_LITERALS.get(usual_name(language))
    starts = {match.start() for match in re.finditer("|".join(rules), text, re.DOTALL)} if rules else None
    compiled_up_to = max((match.start() for match in _IMPORTS_C.finditer(text)), default=0)
    for start, end, kind in parts_of(text, language):
        if kind == "error":  # the lexer has lost its way
            return
        if kind == "comment" and (opener := _OPENS_A_COMMENT.match(text, start)):
            is_disputed = starts is not None and opener.start(1) not in starts
            if is_disputed or _ESCAPED_END.search(text, start, end):
                return
            if start >= compiled_up_to and not _GOES_ON.match(text, end):
                yield start, end
