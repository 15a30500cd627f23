"""Source code and data: comments and docstrings are prose, and strings may be. Pygments finds them."""

import re
from collections.abc import Iterator

from spellapp.document.excerpt import Excerpt, Piece, shifted
from spellapp.document.formats.shared import comments
from spellapp.document.formats.shared.attributes import hide_fields
from spellapp.document.formats.shared.code_parts import DOCSTRING, Part, kind_of_string, parts_of
from spellapp.document.formats.shared.running import spans_of, without
from spellapp.document.formats.shared.sure_comments import is_proven, sure_comments
from spellapp.text.masks import BREAK, HIDDEN, NAMED, MaskSpan, Note, Span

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


def mask_spans(text: str, language: str) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.SOURCE
    parts = parts_of(text, language)
    for start, end, kind in parts:
        if kind == "string":
            yield start, end, kind_of_string(text, start, end, language)
    yield from _all_but_comments(text, parts)


def _all_but_comments(text: str, parts: list[Part]) -> Iterator[MaskSpan]:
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
    if is_proven(language):
        yield from without(sentences_in_comments(text, language), spans_of(_SWITCHED_OFF, text))


def sentences_in_comments(text: str, language: str) -> Iterator[Span]:
    """Only those that are written for people."""
    for start, end in sure_comments(text, language):
        body = Excerpt(_comment_lines(text[start:end]))
        spans = ((*span, BREAK) for span in comments.running_prose(body.text))
        yield from ((start + first, start + last) for first, last, _ in body.carried_back(spans))


def listing(text: str, start: int, end: int, language: str) -> Iterator[MaskSpan]:
    """A block of code within a document."""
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
    """Without the marks that make it a comment."""
    quotes = DOCSTRING.match(text)
    closer = _CLOSING_MARK.search(text.rstrip(), max(len(text.rstrip()) - 3, 0))
    end = closer.start() if closer and (quotes or closer[0][0] not in "\"'") else len(text)
    pieces = []
    for line in re.finditer(r".+\n?|\n", text[:end]):
        mark = quotes or _COMMENT_MARK.match(text, line.start(), line.end())
        start = min(max(mark.end() if mark else 0, line.start()), line.end())
        pieces.append(Piece(start, line.end(), text[start : line.end()]))
    return pieces
