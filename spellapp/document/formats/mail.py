"""Mail: what its sender wrote, without the headers, the quoted text and the attachments.

The `email` package decodes a message, and keeps no offsets into it.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats import html, plain
from spellapp.document.formats.markup import Rules
from spellapp.text.escapes import QUOTED_PRINTABLE, meaning
from spellapp.text.masks import BREAK, HIDDEN, MaskSpan, Note, Span, all_but, spelled_as
from spellapp.text.spans import Excerpt, Piece

FAR_REACHING = re.compile(r"^(?:--.*|__{10,}|Content-.*|From\b.*)", re.MULTILINE)
_HEADERS = r"(?:[A-Za-z][\w-]*:.*(?:\n|\Z)(?:[ \t]+\S.*\n)*+)*+"
_FIRST_HEADER = r"(?=(?i:from|to|cc|date|subject|received|sender|[a-z]+-[\w-]+):)"
# A message's headers open the file, or follow a mailbox's `From` line. A part's follow its boundary.
_HEAD = re.compile(
    rf"(?:\A{_FIRST_HEADER}|^From \S+ +\w{{3}} \w{{3}} .*\d{{4}}.*\n|^--\S+\n(?=(?i:content-))){_HEADERS}",
    re.MULTILINE,
)
_OWN_SUBJECT = re.compile(
    r"^Subject: *(?! |(?:re|fwd?|aw):|=\?)(.+(?:\n[ \t].*)*)", re.IGNORECASE | re.MULTILINE
)
_TYPE = re.compile(r"^Content-Type: *([\w/-]+)", re.IGNORECASE | re.MULTILINE)
_ENCODING = re.compile(r"^Content-Transfer-Encoding: *([\w-]+)", re.IGNORECASE | re.MULTILINE)
_BODY = Rules(
    "^",
    (r"^(?:-{2,} ?(?i:Original Message|Forwarded message) ?-{2,}|_{10,}\nFrom: |diff --git )(?s:.*)", HIDDEN),
    (r"^-- +\n(?:.+\n?){0,8}", HIDDEN),  # a signature
    (r"^(?:On .{0,200}\n)?.{0,200} (?:wrote|writes):[ \t]*$(?=\s{1,9}>)|^[ \t]*>.*|^--\S+--$", BREAK),
)
_UNIT = re.compile(rf"({QUOTED_PRINTABLE}|=[0-7][0-9A-F])|[^=]+|=")


def mask_spans(text: str) -> Iterator[MaskSpan]:
    done, headers = 0, ""
    for head in _HEAD.finditer(text):
        yield from _body(text, done, head.start(), headers)
        subjects = [subject.span(1) for subject in _OWN_SUBJECT.finditer(text, *head.span())]
        yield from all_but(*head.span(), subjects, BREAK)
        yield head.start(), head.end(), Note.WHOLE
        done, headers = head.end(), head[0]
    yield from _body(text, done, len(text), headers)


def _body(text: str, start: int, end: int, headers: str) -> Iterator[MaskSpan]:
    declared, transfer = _TYPE.search(headers), _ENCODING.search(headers)
    kind = declared[1].lower() if declared else "text/plain"
    encoding = transfer[1].lower() if transfer else ""
    is_prose = kind in ("text/plain", "text/html")
    if not is_prose or encoding == "base64":
        yield from ((start, end, HIDDEN), (start - 1, end, Note.WHOLE))
        if is_prose:
            yield start, end, Note.UNREAD
        return
    pieces = [Piece(start, end, text[start:end])]
    if encoding == "quoted-printable":
        units = _UNIT.finditer(text, start, end)
        pieces = [Piece(*unit.span(), meaning(unit[0])[:1] if unit[1] else unit[0]) for unit in units]
        for first, last, character in pieces:
            if len(character) < last - first:
                is_in_word = character.isalpha() or character in "’'"  # or is a soft line break
                yield from spelled_as(character, first, last) if is_in_word else [(first, last, " ")]
    if kind == "text/html" or len(pieces) > 1:
        yield max(start - 1, 0), end, Note.WHOLE
    body = Excerpt(pieces)
    yield from body.carried_back(
        html.mask_spans(body.text) if kind == "text/html" else _BODY.mask_spans(body.text, 0, len(body.text))
    )


def running_prose(text: str) -> Iterator[Span]:
    """Find the prose of the plain bodies. An encoded body is left out, as its lines may not grow."""
    heads = list(_HEAD.finditer(text))
    starts, ends = [0, *(head.end() for head in heads)], [*(head.start() for head in heads), len(text)]
    for start, end, headers in zip(starts, ends, ["", *(head[0] for head in heads)], strict=True):
        declared, transfer = _TYPE.search(headers), _ENCODING.search(headers)
        if (not declared or declared[1].lower() == "text/plain") and (not transfer or "bit" in transfer[1]):
            yield from ((start + first, start + last) for first, last in plain.running_prose(text[start:end]))
