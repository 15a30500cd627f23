"""The text of a Word, OpenDocument or EPUB file, in which each line is a paragraph.

What to skip and which language to read are not in that text, but in its `Layout`: see `document/marks.py`.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.plain import FAR_REACHING, running_prose
from spellapp.text.masks import BREAK, MaskSpan
from spellapp.text.spans import spans_of

__all__ = ["FAR_REACHING", "mask_spans", "running_prose"]

_LINE_END = re.compile("\n")


def mask_spans(text: str) -> Iterator[MaskSpan]:
    return ((start, end, BREAK) for start, end in spans_of(_LINE_END, text))
