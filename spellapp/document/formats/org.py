"""Org. Only Emacs parses it whole; the Python parsers read its outline, and give no offsets in the text."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import Rules
from spellapp.text.lines import Closers, free_of_width, lines_of
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, MaskSpan, Note, Span
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile(
    r"^\*+ |^[ \t]*(?:#\+(?:begin|end)_.*|:[\w-]+:[ \t]*$|\\(?:begin|end)\{.*)", re.I | re.M
)
_EDGE = r"(?<![^\s({'\"\[/*_|-])"  # where emphasis may open
_BODY = r"(?=\S)[^\n]{1,300}?(?:\n[^\n]{1,300}?)??(?<=\S)"  # it may run over one line end
_AFTER = r"(?![^\s.,;:!?')}\[\]\"/*_|-])"
_STATES = "TODO|DONE|NEXT|WAIT|HOLD|STRT|PROJ|KILL|WIP|CANCELL?ED|DOING|INPROGRESS|FIXME|COMMENT"
_INLINE = Rules(
    r"[=~/+\[<{@$\\|:]|^|\b(?:src|call)_",
    (r"^[ \t]*#\+(?i:title|subtitle|caption|description)(?:\[[^\]\n]*\])?:(.*)\n?", BREAK),
    (r"^[ \t]*(?:#\+.*|#(?: .*)?$|:(?: .*)?$|:[\w-]+:[ \t]*$)", BREAK),
    (r"^[ \t]*(?:(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):.*|%%\(.*)", BREAK),
    (rf"^\*+ +(?:(?:{_STATES}) )?(?:\[#\w\] )?(.*?)(?:(?<=\s):[\w@#%:]+:)?$\n?", BREAK),  # a headline
    (rf"{_EDGE}={_BODY}={_AFTER}|{_EDGE}~{_BODY}~{_AFTER}", HIDDEN),
    (rf"{_EDGE}[/+](?=\w)([^/+]{{1,300}})(?<=\S)[/+]{_AFTER}", SKIPPED),  # /italic/, +struck+
    (r"\[\[[^\[\]]{1,600}\]\[([^\[\]]{1,600})\]\]", SKIPPED),
    (r"\[\[[^\[\]]{1,600}\]\]|\[cite[/:][^\[\]]{1,300}\]|<<[^<>\n]{1,100}>>", HIDDEN),
    (r"[<\[]\d{4}-\d\d-\d\d[^\n>\]]{0,60}[>\]]", HIDDEN),  # a timestamp
    (r"\[fn:[\w-]{0,60}[:\]]|\||::(?=\s)", BREAK),
    (r"\{\{\{[^{}]{1,300}\}\}\}|@@[\w-]{1,20}:[^@]{0,600}@@", HIDDEN),  # a macro, a snippet for export
    (r"(?:src|call)_[\w+-]{1,60}(?:\[[^\]\n]{0,200}\])?[{(][^\n{}]{0,300}[})]", HIDDEN),
    (r"\$\$[^$]{1,2000}\$\$|(?<!\w)\$(?=[^\s\d,.;])[^$\n]{1,200}(?<=\S)\$", HIDDEN),  # mathematics
    (r"\\\([^\n]{1,300}?\\\)|\\\[(?s:.{1,1000}?)\\\]", HIDDEN),
    (r"\\[a-zA-Z]+(?:\{[^{}\n]{0,200}\})*", HIDDEN),
)
_BLOCK = re.compile(r"\s*#\+begin_(src|example|export|comment)\b[ \t]*([\w+#-]*)", re.IGNORECASE)
_ENVIRONMENT = re.compile(r"\s*\\begin(\{\w+\*?\})")
_PARAGRAPH = re.compile(r"(?:^\*+ .*\n?)|(?:(?!\*+ )[^\n]+\n?)+", re.MULTILINE)
_DRAWERS = (":properties:", ":logbook:", ":results:")  # what any other holds is exported as prose

_NO_PARAGRAPH = re.compile(r"\*+ |\s*[#:]")
_NAMES_OR_CODE = re.compile(
    r"^[ \t]*#\+begin(?!_(?:center|abstract|note)\b)(?s:.*?)(?:^[ \t]*#\+end|\Z)"
    r"|<<[^<>]{1,300}>>|\[\[[^\[\]]{1,600}\]",
    re.IGNORECASE | re.MULTILINE,
)


def mask_spans(text: str) -> Iterator[MaskSpan]:
    lines = lines_of(text)
    closers = Closers(lines)
    headlines = [row for row, line in enumerate(lines) if re.match(r"\*+ ", line.text)]
    row = prose_start = 0
    while row < len(lines):
        line = lines[row]
        block, environment = _BLOCK.match(line.text), _ENVIRONMENT.match(line.text)
        last = None
        if block:
            last = closers.after(row, f"#+end_{block[1]}")
        elif environment:
            last = closers.after(row, f"\\end{environment[1]}")
        elif line.text.strip().lower() in _DRAWERS:
            last = closers.after(row, ":end:")
        # A headline ends any block.
        if last is not None and bisect_left(headlines, row) == bisect_left(headlines, last):
            yield from _prose(text, prose_start, line.start)
            row, prose_start = last, lines[last].end
            yield line.start, prose_start, Note.WHOLE
            if block and block[1].lower() != "comment":
                yield from ((line.start, line.end, BREAK), (lines[last].start, prose_start, BREAK))
                language = block[2] if block[1].lower() == "src" else ""
                yield from listing(text, line.end, lines[last].start, language)
            else:
                yield line.start, prose_start, HIDDEN
        row += 1
    yield from _prose(text, prose_start, len(text))


def _prose(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Inline markup may run over a line end, but not out of its paragraph."""
    for paragraph in _PARAGRAPH.finditer(text, start, end):
        yield paragraph.start(), paragraph.end() - 1, Note.WHOLE
        yield from _INLINE.mask_spans(text, *paragraph.span())


def running_prose(text: str) -> Iterator[Span]:
    """Find the paragraphs and items. Headlines are left out, because links may name them."""
    lines = lines_of(text)
    rows = (lines[row] for row in free_of_width(lines))
    spans = ((line.start, line.end) for line in rows if not _NO_PARAGRAPH.match(line.text))
    return without(spans, spans_of(_NAMES_OR_CODE, text))
