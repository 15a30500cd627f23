r"""Find the quotations in a text. Their words are someone else's, and keep their own spelling.

A quotation mark opens or closes by what stands on either side of it, since languages use the same shapes both
ways round. A mark that has no partner, or that might face either way, makes its whole paragraph count as
quoted.

>>> text = "She wrote “yes” and „ja“.\n\nA 5\" nail.\n\nThe dogs' bowls."
>>> [text[start:end] for start, end in sorted(quoted_spans(text, text))]
['“yes”', '„ja“', 'A 5" nail.']
"""

import html
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from spellapp.text.escapes import ENTITY
from spellapp.text.lines import Stretches
from spellapp.text.masks import BREAK, HIDDEN, SILENT, SKIPPED, MaskSpan, Span, apply_spans
from spellapp.text.spans import spans_of

_FAMILIES = '"“”„‟＂〝〞〟', "'‘’‚‛`´", "«»《》", "‹›〈〉", "「」", "『』"  # any two of a family may pair
_FAMILY_OF = {mark: family for family in _FAMILIES for mark in family}
_FAMILY_OF |= dict.fromkeys(("``", "''", ",,"), _FAMILIES[0])
_ALWAYS_OPEN, _ALWAYS_CLOSE = {*"„‟‚‛〝《〈「『", "``", ",,"}, {*"〞〟》〉」』"}
_USUALLY_OPEN, _USUALLY_CLOSE = {*"“‘«‹`"}, {*"”’»›´", "''"}
_MARK = re.compile(rf"``|''|(?<!\S),,(?=\w)|[{''.join(_FAMILIES)}]")
_TEX_NAMES = {
    "“": "textquotedblleft grqq",
    "”": "textquotedblright",
    "‘": "textquoteleft grq lq",
    "’": "textquoteright rq",
    '"': "textquotedbl dq",
    "„": "glqq quotedblbase",
    "‚": "glq quotesinglbase",
    "«": "og flqq guillemotleft guillemetleft",
    "»": "fg frqq guillemotright guillemetright",
}
_BY_TEX_NAME = {name: mark for mark, names in _TEX_NAMES.items() for name in names.split()}
# An entity, JSON's escapes, a command of TeX or Org, an attribute of AsciiDoc or a substitution of reST
_SPELLED_MARK = re.compile(
    rf"{ENTITY}|\\u(?P<code>[0-9a-fA-F]{{4}})|(?<!\\)\\++(?P<escaped>[\"'])"
    r"|\\(?P<command>[a-z]++)(?:\{\})?|[{|](?P<name>[a-z]{4,6})[}|]"
)
_TAG = re.compile(r"<(?P<slash>/?)(?P<name>q|blockquote|cite)(?=[\s>])", re.IGNORECASE)
_CONTRACTED = re.compile(r"(?:s|d|ll|ve|re|m|t)\b")
_PARAGRAPH_END = re.compile(rf"\n[^\S\n]*+\n|{BREAK}")
_BLANK_OR_LONG_LINE = re.compile(r"\n(?:\s*\n|(?<=.{120}\n))")
_UNSEEN = f"{SKIPPED}{SILENT}"
_REACH = 200  # characters of markup that may stand between a mark and its neighbour


class _Mark(NamedTuple):
    start: int
    end: int
    family: str
    opens: bool | None  # None if it might do either
    may_be_an_apostrophe: bool = False


def quoted_spans(text: str, mask: str) -> Iterator[Span]:
    """Yield the quotations, which may overlap, in no order. `mask` has only the markup masked."""
    seen = apply_spans(mask, _spelled_marks(text, mask))
    paragraphs = Stretches(seen, _PARAGRAPH_END)
    still_open: defaultdict[str, list[_Mark]] = defaultdict(list)
    closed_in_doubt: int | None = None  # the start of a quotation that an apostrophe may have cut short
    for mark in (*_marks_in(seen), *_tags_in(text, mask)):
        openers, paragraph = still_open[mark.family], paragraphs.around(mark.start)
        if mark.opens is None:
            yield paragraph
        if mark.opens or (mark.opens is None and not openers):
            openers.append(mark)
        elif openers:
            start = openers.pop().start
            closed_in_doubt = start if mark.may_be_an_apostrophe else closed_in_doubt
            yield start, mark.end
        elif closed_in_doubt is not None and "'" in mark.family:
            if not mark.may_be_an_apostrophe or closed_in_doubt >= paragraph[0]:
                yield min(closed_in_doubt, paragraph[0]), paragraph[1]
        elif not mark.may_be_an_apostrophe:
            yield paragraph
    yield from (paragraphs.around(mark.start) for openers in still_open.values() for mark in openers)


def quoted_spans_by_paragraph(text: str, mask: str) -> Iterator[Span]:
    """Read each paragraph alone, so that one stray mark cannot hide a whole chapter."""
    start = 0
    for _, end in (*spans_of(_BLANK_OR_LONG_LINE, text), (0, len(text))):
        spans = quoted_spans(text[start:end], mask[start:end])
        yield from ((start + first, start + last) for first, last in spans)
        start = end


def _spelled_marks(text: str, mask: str) -> Iterator[MaskSpan]:
    """Put each mark that a format spells out back in its place."""
    for match in _SPELLED_MARK.finditer(text):
        start, end = match.span()
        if match["code"]:
            mark = chr(int(match["code"], 16))
        elif match["escaped"]:
            mark = mask[end - 1]  # unless it is an accent, or in code
        elif name := match["command"] or match["name"]:
            mark = _BY_TEX_NAME.get(name) or html.unescape(f"&{name};")
        else:
            mark = html.unescape(match[0])
        if mark in _FAMILY_OF:
            yield start, start + 1, mark
            yield start + 1, end, SKIPPED


def _marks_in(seen: str) -> Iterator[_Mark]:
    for match in _MARK.finditer(seen):
        (start, end), mark = match.span(), match[0]
        before = seen[max(start - _REACH, 0) : start].rstrip(_UNSEEN)[-1:] or " "
        rest = seen[end : end + _REACH].lstrip(_UNSEEN) or " "
        is_apostrophe_shaped = mark in "'’´" and not before.isspace()
        is_in_a_word = _is_wordlike(before) and rest[0].isalnum()
        if is_apostrophe_shaped and (is_in_a_word or _CONTRACTED.match(rest)):
            continue
        may_be_an_apostrophe = is_apostrophe_shaped and (before in "snxzS" or before == HIDDEN)
        yield _Mark(start, end, _FAMILY_OF[mark], _opens(before, mark, rest[0]), may_be_an_apostrophe)


def _opens(before: str, mark: str, after: str) -> bool | None:
    """A mark faces whichever neighbour is more like a word. Between two alike, its shape decides."""
    if mark in _ALWAYS_OPEN or mark in _ALWAYS_CLOSE:
        return mark in _ALWAYS_OPEN
    left, right = _likeness_to_a_word(before), _likeness_to_a_word(after)
    if left != right:
        return right > left
    if before in "([{" or after in ".,;:!?)]}":
        return before in "([{"
    return mark in _USUALLY_OPEN if mark in _USUALLY_OPEN | _USUALLY_CLOSE else None


def _likeness_to_a_word(character: str) -> int:
    return 0 if character.isspace() else 2 if _is_wordlike(character) else 1


def _is_wordlike(character: str) -> bool:
    return character.isalnum() or character == HIDDEN


def _tags_in(text: str, mask: str) -> Iterator[_Mark]:
    """Find HTML's tags of quotation, wherever they are markup and not code."""
    for tag in _TAG.finditer(text):
        if mask[tag.start()] != HIDDEN:
            yield _Mark(*tag.span(), tag["name"].lower(), opens=not tag["slash"])
