"""HTML: tags, comments, entities and the contents of code elements are not prose."""

import re
from collections.abc import Iterator

from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Blot

_MARKUP = re.compile(
    r"""(?P<comment><!--)
      | <(?P<closing>/)?(?P<tag>[a-zA-Z!?][\w:-]{0,40})(?=[\s/>])
        (?>=\s*"[^"<]*"|=\s*'[^'<]*'|[^<>])*>
      | &(?P<entity>\#?\w{1,32});""",
    re.VERBOSE,
)
APOSTROPHE_ENTITY = re.compile(r"&(?:rsquo|apos|#0?39|#8217|#[xX]27|#[xX]2019);")
_CODE_ELEMENTS = {"script", "style", "pre", "code", "kbd", "samp", "tt", "var", "svg", "math"}
FAR_REACHING = re.compile(rf"<!--|-->|</?(?:{'|'.join(sorted(_CODE_ELEMENTS))}|textarea)\b>?", re.IGNORECASE)
_INLINE_ELEMENTS = {
    *("a", "abbr", "b", "big", "cite", "del", "dfn", "em", "font", "i", "ins", "mark"),
    *("q", "s", "small", "span", "strong", "time", "u", "wbr"),
}


def blots(text: str, start: int = 0, end: int | None = None) -> Iterator[Blot]:
    end = len(text) if end is None else end
    never_closed: set[str] = set()  # so that we look for each missing closer once
    while match := _MARKUP.search(text, start, end):
        start = match.end()
        tag = (match["tag"] or "").lower()
        if match["entity"]:
            yield from _entity_blots(text, match.start(), start)
        elif match["comment"] or (tag in _CODE_ELEMENTS and not match["closing"] and match[0][-2] != "/"):
            closer = rf"</{tag}\s*>" if tag else "-->"
            if closer not in never_closed:
                if closed := re.compile(closer, re.IGNORECASE).search(text, start, end):
                    start = closed.end()
                else:
                    never_closed.add(closer)
            yield match.start(), start, HIDDEN
        else:
            yield match.start(), start, SKIPPED if tag in _INLINE_ELEMENTS else BREAK


def _entity_blots(text: str, start: int, end: int) -> Iterator[Blot]:
    """An apostrophe stays one, padded with soft hyphens. A letter hides its word. Any other parts words."""
    from html import unescape  # loads a table of 2,000 names

    character = unescape(text[start:end])
    if (
        APOSTROPHE_ENTITY.fullmatch(text, start, end)
        and text[end : end + 1].isalpha()
        and text[start - 1 : start].isalpha()
    ):
        yield from ((start, end - 1, "\u00ad"), (end - 1, end, "'"))
    elif character.isalpha() or character == "\u00ad":
        while start > 0 and text[start - 1].isalpha():
            start -= 1
        yield start, end, HIDDEN
    else:
        yield start, end, "\u2009" if character.isspace() else ","
