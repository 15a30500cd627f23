"""Source code: only its comments and docstrings are prose. Pygments finds them, with exact offsets."""

import re
from collections.abc import Iterator

from pygments.lexer import Lexer
from pygments.token import Comment, Name, String, is_token_subtype

from spellapp.text.excerpt import Excerpt, Piece, shifted
from spellapp.text.masks import BREAK, HIDDEN, NAMED, MaskSpan, Note, Span
from spellapp.text.syntaxes.shared import comments
from spellapp.text.syntaxes.shared.attributes import hide_fields
from spellapp.text.syntaxes.shared.lexers import lexer_for

FAR_REACHING = re.compile(
    r"\"{3}|'{3}|/\*|\*/|<!--|-->|\{-|-\}|\(\*|\*\)|\[=*\[|\]=*\]|^=\w+|<<[-~<]?\W?\w+", re.M
)
_MAY_HAVE_COMMENT = re.compile(r"#|//|/\*|--|\(\*|\{-|\"{3}|'{3}|(?<!\S)[%;!]|^(?:REM|[\"']) ", re.MULTILINE)
_DOCSTRING = re.compile(r"[rRuU]?(?:\"{3}|'{3}|\"(?!\s))")
_COMMENT_MARK = re.compile(
    r"[ \t]*(?:/\*+[!<]?|//+[!<]?|#+[!':|]?|--+(?:\[=*\[)?"
    r"|;+|%+|\(\*+|\{[-#]|<!--|\*+(?!/)|[\"'!]|REM\b|=\w+)?"
)
_CLOSING_MARK = re.compile(r"(?:\*/|\*\)|[-#]\}|-->|\"{1,3}|'{3})\Z")
_ONE_LINE_DOCSTRING = re.compile(r'^[ \t]*(?:async def|def|class) .*:\n[ \t]*("[^"\n]+")$', re.MULTILINE)
_LONG_BLANK = re.compile(r"\n(?:[^\S\n]*+\n){20,}")
_NOT_COMMENTS = Comment.Preproc, Comment.PreprocFile, Comment.Hashbang
_LEADS_TO_A_VALUE = tuple("([{,=+%\\")


def mask_spans(text: str, language: str) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.LISTING
    lexer = lexer_for(language)
    spans: list[Span] = []
    done = 0
    for start, end, kind in _parts(text, lexer) if lexer else ():
        if kind == "string":
            yield start, end, Note.WHOLE
            continue
        if kind == "comment" and spans and _continues(text, spans[-1], start):
            spans[-1] = spans[-1][0], end
        else:
            yield done, start, HIDDEN
            if kind == "comment":
                spans.append((start, end))
            else:
                yield start, end, NAMED
        done = end
    yield done, len(text), HIDDEN
    for start, end in spans:
        yield start, end, Note.WHOLE
        yield from shifted(_comment(text[start:end]), start)


def listing(text: str, start: int, end: int, language: str) -> Iterator[MaskSpan]:
    """A block of code within a document."""
    yield start, end, Note.WHOLE
    has_comment = _MAY_HAVE_COMMENT.search(text, start, end)  # most have none, and lexing is slow
    yield from shifted(mask_spans(text[start:end], language if has_comment else ""), start)


def _parts(text: str, lexer: Lexer) -> Iterator[tuple[int, int, str]]:
    """Each comment, name and string, in order."""
    is_python = "python" in lexer.aliases
    docstrings = dict(each.span(1) for each in _ONE_LINE_DOCSTRING.finditer(text)) if is_python else {}
    previous, done = "", 0
    text = _defused(text)
    for start, token, value in lexer.get_tokens_unprocessed(text + "\n"):
        if start < done or not text.startswith(value.rstrip("\n"), start):  # some lexers lose count
            continue
        done = min(start + len(value), len(text))
        # Pygments takes any string that opens a line for a docstring, an argument too.
        is_docstring = is_token_subtype(token, String.Doc) and not (
            is_python and previous.endswith(_LEADS_TO_A_VALUE)
        )
        if start in docstrings and is_token_subtype(token, String) and value == '"':
            done = docstrings[start]
            yield start, done, "comment"
        elif is_docstring or (is_token_subtype(token, Comment) and token not in _NOT_COMMENTS):
            yield start, done, "comment"
            continue
        elif is_token_subtype(token, String):
            yield start, min(done + 1, len(text)) if value.endswith("\n") else done, "string"
        elif is_token_subtype(token, Name) and value.strip():
            yield start, start + len(value.rstrip()), "name"
        previous = value.strip() or previous


def _defused(text: str) -> str:
    """Blank what some lexers take quadratic time over: openers with no closer, and runs of empty lines."""
    for opener, closer in ("/*", "*/"), ("<!--", "-->"):
        first = text.find(opener, text.rfind(closer) + 1)
        if first >= 0 and text.count(opener, first) > 100:
            text = text[: first + 1] + text[first + 1 :].replace(opener, " " * len(opener))
    return _LONG_BLANK.sub(lambda run: "\n\n".ljust(len(run[0]) - 1) + "\n", text)


def _continues(text: str, comment: Span, start: int) -> bool:
    """Whether a comment goes on at an offset, with at most a line end between."""
    gap = text[comment[1] : start]
    if gap and _DOCSTRING.match(text, comment[0]):
        return False
    return not gap.strip() and text.count("\n", comment[1] - 1, start) < 2


def _comment(text: str) -> Iterator[MaskSpan]:
    if text.startswith("#|"):  # a Quarto cell's options
        yield from hide_fields(text.replace("#|", "  "), 0, len(text))
        return
    quotes = _DOCSTRING.match(text)
    closer = _CLOSING_MARK.search(text.rstrip(), max(len(text.rstrip()) - 3, 0))
    end = closer.start() if closer and (quotes or closer[0][0] not in "\"'") else len(text)
    pieces: list[Piece] = []
    for line in re.finditer(r".+\n?|\n", text[:end]):
        mark = quotes or _COMMENT_MARK.match(text, line.start(), line.end())
        start = min(max(mark.end() if mark else 0, line.start()), line.end())
        yield line.start(), start, " " if pieces else BREAK
        pieces.append(Piece(start, line.end(), text[start : line.end()]))
    yield end, len(text), BREAK
    excerpt = Excerpt(pieces)
    yield from excerpt.carried_back(comments.mask_spans(excerpt.text))
