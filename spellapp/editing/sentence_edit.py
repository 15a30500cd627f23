"""A finding's sentence as one line to edit, and from the edited line, the few changes that were made."""

import re
from itertools import accumulate

from spellapp.editing.reviewed_document import Item
from spellapp.files.merging import Change, changes_between
from spellapp.text.masks import Span
from spellapp.text.tokens import last_sentence_break, sentence_break, sentences

_TOKEN = re.compile(r"[\w'’]+|[ \t\r\n]+|.")
_REACH = 300  # characters on each side of the finding


def sentence_of(item: Item) -> Span:
    """Return its span, which cuts no word and no other finding."""
    document, finding = item.document, item.finding
    text, mask = document.text, document.analysed.mask
    earliest = text.rfind(" ", 0, max(finding.start - _REACH, 0)) + 1
    latest = text.find(" ", finding.end + _REACH) % (len(text) + 1)
    start, end = last_sentence_break(mask, finding.start, earliest), sentence_break(mask, finding.end, latest)
    for tokens in list(sentences(mask, start, end))[1:]:  # those breaks are only the sure ones
        gap = max(mask.rfind(space, 0, tokens[0].start) for space in " \n")
        start, end = (max(start, gap), end) if gap <= finding.start else (start, min(end, gap))
    for other in item, *document.items_within(start, end):
        start, end = min(start, other.finding.start), max(end, other.finding.end)
    own = text[start:end]
    return start + len(own) - len(own.lstrip()), start + len(own.rstrip())


def as_one_line(text: str) -> str:
    return "".join(map(_as_shown, _TOKEN.findall(text)))


def changes_to(text: str, span: Span, edited: str) -> list[Change]:
    """A line break that was shown as a space stays, unless that space was edited."""
    tokens = _TOKEN.findall(text, *span)
    offsets = list(accumulate(map(len, tokens), initial=span[0]))
    changes = changes_between(list(map(_as_shown, tokens)), _TOKEN.findall(edited))
    return [Change(offsets[start], offsets[end], new) for start, end, new in changes]


def _as_shown(token: str) -> str:
    return " " if "\n" in token or "\r" in token else token
