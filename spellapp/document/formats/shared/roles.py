"""Interpreted text, as in Sphinx's :ref:`the title <label>`. Whether it is prose depends on its role."""

import re
from collections.abc import Iterator

from spellapp.document.formats.shared.attributes import is_phrase
from spellapp.text.masks import HIDDEN, SKIPPED, MaskSpan

_PROSE_ROLES = {
    "emphasis",
    "strong",
    "title",
    "title-reference",
    "term",
    "dfn",
    "abbr",
    "guilabel",
    "menuselection",
}
_ROLE = re.compile(r"[:{]([\w:+.-]+)[:}]")
_TITLED = re.compile(r"([^<]*\S)\s+<[^<>]+>")
_LINKS = {"ref", "doc", "term", "numref", "any", "download", "external", "pep", "rfc"}


def role_spans(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """For a span that has text in backticks, and a role before or after it."""
    first, last = text.index("`", start) + 1, text.rindex("`", start, end)
    role = _ROLE.search(text[start : first - 1] + text[last + 1 : end])
    name = role[1].rpartition(":")[2] if role else ""
    titled = _TITLED.fullmatch(text, first, last)
    if titled and (name in _LINKS or is_phrase(titled[1])):
        last = titled.end(1)
    elif name not in _PROSE_ROLES:
        yield start, end, HIDDEN
        return
    yield start, first, SKIPPED
    yield last, end, SKIPPED
