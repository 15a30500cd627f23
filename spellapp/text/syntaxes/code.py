"""Source code: only its comments and docstrings are prose. Pygments finds them, with exact offsets."""

import re
from collections.abc import Iterator

from pygments.lexer import Lexer
from pygments.token import Comment, Error, Name, Punctuation, String, is_token_subtype

from spellapp.text.excerpt import Excerpt, Piece, shifted
from spellapp.text.masks import BREAK, HIDDEN, NAMED, MaskSpan, Note, Span
from spellapp.text.syntaxes.shared import comments
from spellapp.text.syntaxes.shared.attributes import hide_fields
from spellapp.text.syntaxes.shared.lexers import lexer_for
from spellapp.text.syntaxes.shared.running import spans_of, without

FAR_REACHING = re.compile(
    r"\"{3}|'{3}|/\*|\*/|<!--|-->|\{-|-\}|\(\*|\*\)|\[=*\[|\]=*\]|^=\w+|<<[-~<]?\W?\w+", re.M
)
_MAY_HAVE_COMMENT = re.compile(r"#|//|/\*|--|\(\*|\{-|\"{3}|'{3}|(?<!\S)[%;!]|^(?:REM|[\"']) ", re.MULTILINE)
_DOCSTRING = re.compile(r"[rRuU]?(?:\"{3}|'{3}|\"(?!\s))")
_COMMENT_MARK = re.compile(
    r"[ \t]*(?:/\*+[!<]?|//+[!<]?|#+[!':|]?|--+(?:\[=*\[)?"
    r"|;+|%+|\(\*+|\{[-#]|<!--|\*+(?!/)|[\"'!]|REM\b|=\w+)?"
)
# Pygments also calls the data after `__END__` a comment, and the code under `#if 0`.
_OPENS_A_COMMENT = re.compile(r"""\s*(?:/[/*]|--|[#;%!"']|\(\*|\{-|<!--|[rRuU]["'])""")
_SWITCHED_OFF = re.compile(r"^[ \t]*#[ \t]*if[ \t]+0\b(?s:.*?)(?:^#[ \t]*e(?:ndif|lse|lif)|\Z)", re.MULTILINE)
_CLOSING_MARK = re.compile(r"(?:\*/|\*\)|[-#]\}|-->|\"{1,3}|'{3})\Z")
_ONE_LINE_DOCSTRING = re.compile(r'^[ \t]*(?:async def|def|class) .*:\n[ \t]*("[^"\n]+")$', re.MULTILINE)
_LONG_BLANK = re.compile(r"\n(?:[^\S\n]*+\n){20,}")
_NOT_COMMENTS = Comment.Preproc, Comment.PreprocFile, Comment.Hashbang
# Go compiles the comment above `import "C"`, and a docstring that an expression goes on from is a value.
_IS_USED = re.compile(r"""\s*import "C"|(?<=["'])[ \t]*[^\s#;]""")
_LEADS_TO_A_VALUE = tuple("([{,=+%\\")


def mask_spans(text: str, language: str) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.LISTING
    done = 0
    for start, end, kind in _joined_parts(text, language):
        if kind == "string":
            yield start, end, Note.WHOLE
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
    """Sentences in the comments that are written for people."""
    return without(_sentences_in_comments(text, language), spans_of(_SWITCHED_OFF, text))


def _sentences_in_comments(text: str, language: str) -> Iterator[Span]:
    for start, end, kind in _joined_parts(text, language):
        if kind == "error":  # the lexer has lost its way, and may now take a string for a comment
            return
        if kind == "comment" and _OPENS_A_COMMENT.match(text, start) and not _IS_USED.match(text, end):
            body = Excerpt(_comment_lines(text[start:end]))
            spans = ((*span, BREAK) for span in comments.running_prose(body.text))
            yield from ((start + first, start + last) for first, last, _ in body.carried_back(spans))


def listing(text: str, start: int, end: int, language: str) -> Iterator[MaskSpan]:
    """A block of code within a document."""
    yield start, end, Note.WHOLE
    has_comment = _MAY_HAVE_COMMENT.search(text, start, end)  # most have none, and lexing is slow
    yield from shifted(mask_spans(text[start:end], language if has_comment else ""), start)


def _joined_parts(text: str, language: str) -> list[tuple[int, int, str]]:
    """With the lines of one comment as one."""
    joined: list[tuple[int, int, str]] = []
    for start, end, kind in _parts(text, lexer) if (lexer := lexer_for(language)) else ():
        if kind == "comment" and joined and joined[-1][2] == kind and _continues(text, joined[-1][:2], start):
            start = joined.pop()[0]
        joined.append((start, end, kind))
    return joined


def _parts(text: str, lexer: Lexer) -> Iterator[tuple[int, int, str]]:
    """Each comment, name, string and error, in order."""
    is_python = "python" in lexer.aliases
    docstrings = dict(each.span(1) for each in _ONE_LINE_DOCSTRING.finditer(text)) if is_python else {}
    previous, done, depth = "", 0, 0
    text = _defused(text)
    for start, token, value in lexer.get_tokens_unprocessed(text + "\n"):
        if start < done or not text.startswith(value.rstrip("\n"), start):  # some lexers lose count
            continue
        done = min(start + len(value), len(text))
        # Pygments takes any string that opens a line for a docstring, an argument too.
        is_docstring = is_token_subtype(token, String.Doc) and not (
            is_python and (depth > 0 or previous.endswith(_LEADS_TO_A_VALUE))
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
        elif token is Error:
            yield start, done, "error"
        elif token is Punctuation:
            depth = max(depth + (value in "([{") - (value in ")]}"), 0)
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
    pieces, done = _comment_lines(text), 0
    for number, (start, end, _) in enumerate(pieces):
        yield done, start, " " if number else BREAK
        done = end
    yield done, len(text), BREAK
    excerpt = Excerpt(pieces)
    yield from excerpt.carried_back(comments.mask_spans(excerpt.text))


def _comment_lines(text: str) -> list[Piece]:
    """Without the marks that make it a comment."""
    quotes = _DOCSTRING.match(text)
    closer = _CLOSING_MARK.search(text.rstrip(), max(len(text.rstrip()) - 3, 0))
    end = closer.start() if closer and (quotes or closer[0][0] not in "\"'") else len(text)
    pieces = []
    for line in re.finditer(r".+\n?|\n", text[:end]):
        mark = quotes or _COMMENT_MARK.match(text, line.start(), line.end())
        start = min(max(mark.end() if mark else 0, line.start()), line.end())
        pieces.append(Piece(start, line.end(), text[start : line.end()]))
    return pieces
