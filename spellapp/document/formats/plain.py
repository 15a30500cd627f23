"""Plain text: it is all prose."""

import re
from collections.abc import Iterable, Iterator

from spellapp.text.lines import free_of_width, lines_of
from spellapp.text.masks import MaskSpan, Span
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile("(?!)")
_NO_SENTENCE = re.compile(r"\s*(?:[$>#%] |>>>)|(?: {4}|\t)(?!\s*[A-Z].*[.!?]\s*$)|.*(?:[={}]|\);)")
_MARKED_UP = re.compile(r"^```(?s:.*?)(?:^```|\Z)|`[^`]{1,300}`|\[[^\[\]]{1,300}\]", re.MULTILINE)


def mask_spans(text: str) -> Iterable[MaskSpan]:
    return ()


def running_prose(text: str) -> Iterator[Span]:
    """Plain text often holds a table, a listing or some markup. An indented line must read as a sentence."""
    lines = lines_of(text)
    rows = (lines[row] for row in free_of_width(lines))
    plain = (line for line in rows if not _NO_SENTENCE.match(line.text))
    return without(((line.start, line.end) for line in plain), spans_of(_MARKED_UP, text))
