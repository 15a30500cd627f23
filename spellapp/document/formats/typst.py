"""Typst: markup, in which `#` starts code, in which `[...]` is markup again.

Its own parser is not exposed to Python, and Pygments' lexer loses the way between the two modes.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import PROSE_NAME, is_phrase
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Language, MaskSpan, Note, Span, all_but
from spellapp.text.spans import without

FAR_REACHING = re.compile(r"```+|/\*|\*/")
_ANYWHERE = r"(?P<comment>(?<!:)//.*|/\*)|(?P<raw>`+)|(?P<math>\$)"
_MARKUP = re.compile(
    rf"{_ANYWHERE}|(?P<bracket>[\[\]])"
    r"|#(?:(?P<statement>(?:let|set|show|import|include|if|for|while|context(?= *[\[{]))\b)"
    r"|(?P<name>context +\w[\w.-]*+|[^\W\d][\w-]*+(?:\.[^\W\d][\w-]*+)*)|(?=[({]))"
    r"|(?P<hidden>https?://[^\s\[\]]+|\\u\{\w*\}|\\.|@[\w:.-]*\w)"
    r"|(?P<label><[\w:.-]+>|~)|(?P<heading>^[ \t]*=+ )",
    re.MULTILINE,
)
_CODE = re.compile(
    rf"""{_ANYWHERE}|(?P<string>"(?:[^"\\\n]|\\.)*+"?)|(?P<bracket>[\[\](){{}}])|(?P<end>[;\n])"""
)
_ELSE = re.compile(r" *(?:else\b|[\[{.])")
_CHAINED = re.compile(r"(?:\.[^\W\d][\w-]*)*[(\[]")
_PROSE_ARGUMENT = re.compile(rf"\b(?:{PROSE_NAME}):\s*\Z")
_TAKES_A_NAME = "raw|regex|image|read|eval|csv|json|yaml|toml|xml|cbor|bibliography|plugin|link|label"
_NAME_ARGUMENT = re.compile(rf"(?:\w:\s*\(?|(?:{_TAKES_A_NAME})\(|import |include )\s*\Z")
_LANGUAGE = re.compile(r'#text\([^()]{0,200}\blang: *"(\w+)')
_LONGEST_INLINE = 2000


class _Open(NamedTuple):
    mode: str  # "markup", "group" or "statement"
    start: int
    language: str = ""
    is_expression: bool = False  # it ends with its block, and not with its line


def mask_spans(text: str) -> Iterator[MaskSpan]:
    stack = [_Open("markup", 0)]
    position, call_start = 0, 0
    while True:
        is_markup = stack[-1].mode == "markup"
        match = (_MARKUP if is_markup else _CODE).search(text, position)
        if match is None:
            break
        start, kind = match.start(), match.lastgroup
        if not is_markup:
            yield position, start, HIDDEN
        position = match.end()
        if kind in ("comment", "raw", "math"):
            position = _literal_end(text, match)
            yield from _literal(text, match, position)
        elif kind == "string":
            yield from all_but(start, position, [(start + 1, position - 1)] if _is_prose(match) else [])
        elif kind == "heading":
            line_end = text.find("\n", position)
            yield from ((start, position, BREAK), (line_end, line_end + 1 if line_end >= 0 else -1, BREAK))
        elif kind in ("hidden", "label"):
            yield start, position, HIDDEN if kind == "hidden" else " "
        elif kind == "statement":
            is_expression = match[kind] in ("if", "for", "while", "context")
            stack.append(_Open("statement", start, is_expression=is_expression))
            yield start, position, HIDDEN
        elif match[0] in "[({" and match[0]:
            marked = text[start - 1 : start + 1] == ")[" and _LANGUAGE.match(text, call_start)
            stack.append(_Open("markup" if match[0] == "[" else "group", start, marked[1] if marked else ""))
            yield start, position, SKIPPED if is_markup else BREAK
        elif kind == "end":
            if stack[-1].mode == "statement":
                yield stack.pop().start, start, Note.WHOLE
        else:
            if kind == "bracket":
                yield from _close(stack, start, position)
                if stack[-1].is_expression and match[0] in "]}" and not _ELSE.match(text, position):
                    yield stack.pop().start, position, Note.WHOLE
            else:
                call_start = start
                yield start, position, HIDDEN
            opener = _CHAINED.match(text, position) if stack[-1].mode == "markup" else None
            if match[0] == "#" or (opener and opener[0].endswith("(")):
                end = opener.end() if opener else position + 1
                stack.append(_Open("group", start))
                yield position, end, HIDDEN
                position = end
    if len(stack) > 1:  # something is unclosed. What follows the last mark is left to be checked
        yield stack[1].start, len(text), Note.WHOLE
        yield from ((frame.start, len(text), Note.UNREAD) for frame in stack[1:2] if frame.mode == "group")


def _close(stack: list[_Open], start: int, end: int) -> Iterator[MaskSpan]:
    while stack[-1].mode == "statement":  # the end of its block ends it too
        stack.pop()
    if len(stack) > 1:
        opened = stack.pop()
        yield opened.start, end, Note.WHOLE
        if opened.language:
            yield opened.start, end, Language(opened.language)
        yield start, end, " " if opened.mode == stack[-1].mode == "markup" else HIDDEN


def _is_prose(string: re.Match[str]) -> bool:
    before = string.string[max(string.start() - 40, 0) : string.start()]
    if len(string[0]) < 3 or _PROSE_ARGUMENT.search(before):
        return len(string[0]) >= 3
    return is_phrase(string[0]) and not _NAME_ARGUMENT.search(before)


def _literal_end(text: str, opener: re.Match[str]) -> int:
    """Find where a comment, raw text or mathematics ends. A stray opener hides only itself."""
    mark, start = opener[0], opener.end()
    if mark.startswith("//") or mark == "``":
        return start
    if mark in ("$", "`"):
        ending = re.compile(r"(?<!\\)\$|\n\n" if mark == "$" else r"`|\n\n")
        closer = ending.search(text, start, start + _LONGEST_INLINE)
        return closer.end() if closer and closer[0] == mark else start
    closing = "*/" if mark == "/*" else mark
    end = text.find(closing, start)
    return end + len(closing) if end >= 0 else len(text)  # as in Typst itself


def _literal(text: str, opener: re.Match[str], end: int) -> Iterator[MaskSpan]:
    yield opener.start(), end, Note.WHOLE
    language = re.compile(r"[\w+#-]*").match(text, opener.end(), end)
    if language and opener[0].startswith("```"):
        body_end = max(end - len(opener[0]), language.end())
        yield from ((opener.start(), language.end(), BREAK), (body_end, end, BREAK))
        yield from listing(text, language.end(), body_end, language[0])
    else:
        yield opener.start(), end, " " if opener.lastgroup == "comment" else HIDDEN


def running_prose(text: str) -> Iterator[Span]:
    """Find the markup outside any call, since a function may do anything with what it is given."""
    calls = ((start, end) for start, end, note in mask_spans(text) if note is Note.WHOLE)
    return without([(0, len(text))], calls)
