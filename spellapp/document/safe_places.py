r"""Where a word may be changed with nobody looking: in plainly running prose, and nowhere else.

>>> text = "# Managment\n\nGood managment.\n\n- managment, not management"
>>> places = SafePlaces(text, text, "markdown")
>>> [places.allow(start, start + 9, "management") for start in (2, 18, 32)]
[False, True, False]

Nor may a quoted word be changed. A quotation mark opens or closes by what stands on either side of it, since
languages use the same shapes both ways round. A mark that has no partner, or that might face either way,
makes its whole paragraph count as quoted.

>>> text = "She wrote “yes” and „ja“.\n\nA 5\" nail.\n\nThe dogs' bowls."
>>> [text[start:end] for start, end in sorted(quoted_spans(text, text))]
['“yes”', '„ja“', 'A 5" nail.']
"""

import html
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from spellapp.document.formats import syntax_named
from spellapp.text.case import fold
from spellapp.text.escapes import ENTITY
from spellapp.text.language_tags import OTHER_THAN_ENGLISH
from spellapp.text.lines import LINE_END, Stretches
from spellapp.text.masks import BREAK, HIDDEN, SILENT, SKIPPED, MaskSpan, Span, apply_spans
from spellapp.text.spans import span_at, spans_of, without
from spellapp.text.tokens import WORD

_GENERATED_PART = re.compile(
    r"<!--(?=[^<>\n]{0,60}(?:begin|start))[^<>\n]{0,60}(?:generated|toc|docs)"
    r".*?(?:<!--[^<>\n]{0,60}(?:end|stop)|\Z)",
    re.IGNORECASE | re.DOTALL,
)
_ABOUT_SPELLING = re.compile(
    r"(?i:\b(?:typos?|mis-?spel\w+|spell(?:ing|ings|ed|t)|mistyped|renam\w+)\b)|(?<!\w)s/\w"
    rf"|\b(?:{'|'.join(name.title() for name in OTHER_THAN_ENGLISH)})\b"  # then it may be their word
)
_INTRODUCES_A_NAME = re.compile(
    r"\b(?:(?:re)?named|nicknamed|dubbed|(?:is|are|was|were|be|been|\w+'s|one|also) called|calls? it|known as"
    rf"|(?:the|a) (?:word|verb|noun|adjective|adverb|term|name|spelling))\s+[*_{SKIPPED}]*\Z",
    re.IGNORECASE,
)
_ARROW = r"[-=]>|[\u2190-\u21ff\u2794-\u27ff]"
_BEFORE_A_WORD = re.compile(rf"(?:^|(?P<arrow>{_ARROW})?\s)[(\[*_{SKIPPED}]*\Z")
_AFTER_A_WORD = re.compile(rf"(?![*_{SKIPPED}]*\s*[-=]*(?:{_ARROW}))[)\]*_{SKIPPED}.,;:!?]*(?:\s|\Z)")

# A path may have spaces in it, so the words between its slashes and its ending may be part of it.
_PATH_PART = r"[^\s/\\:]*+(?::\\|[/\\])\S*"
_PATH_BEFORE = re.compile(rf"(?<!\S){_PATH_PART}(?<![.,;:!?)])(?: [\w-]+){{0,2}} \Z")
_PATH_AFTER = re.compile(rf"(?: [\w-]+){{0,2}} {_PATH_PART}|(?: [\w-]+)? [\w-]{{2,}}\.[a-zA-Z]\w{{1,3}}\b")
_NO_PATH = re.compile(r"\band/or\b|\bI/O\b")

_SENTENCE_END = re.compile(rf"(?<=[.!?])\s++(?![a-z])|\n[^\S\n]*+\n|\n(?=[ \t]*+[-*+] )|{BREAK}")
_MARGIN = r"""[ \t#/>"]*+"""  # a list may stand in a comment, or in a notebook's strings
_BULLET = r"(?:[-*+•.]{1,5}|\d{1,3}[.)]|\\item\b\S*+)\s"
_ITEM = re.compile(
    rf"^(?P<margin>{_MARGIN}){_BULLET}.*+(?:\n(?!(?P=margin){_BULLET}){_MARGIN}(?!\\n)[^\n].*+)*+",
    re.MULTILINE,
)
_ROW = re.compile(r"^[^|\t\n]*+[|\t].*", re.MULTILINE)
_HTML_ITEM_OR_ROW = re.compile(r"(?is)<(li|tr|dt)\b.*?(?=<\1\b|</(?:[uod]l|table)\b|\Z)")
_NEARBY = 200  # characters

_FAMILIES = '"“”„‟＂〝〞〟', "'‘’‚‛`´", "«»《》", "‹›〈〉", "「」", "『』"  # any two of a family may pair
_FAMILY_OF = {mark: family for family in _FAMILIES for mark in family} | dict.fromkeys(
    ("``", "''", ",,"), _FAMILIES[0]
)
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
_UNSEEN = f"{SKIPPED}{SILENT}"
_REACH = 200  # characters of markup that may stand between a mark and its neighbour


class SafePlaces:
    def __init__(self, text: str, mask: str, syntax: str, listings: Iterable[Span] = ()) -> None:
        """A document's `listings` may be copies of real code, so not even their comments are safe."""
        self._text, self._mask = (each.replace("\r\n", " \n").replace("\r", "\n") for each in (text, mask))
        reader = syntax_named(syntax)
        self._unmarked = apply_spans(self._text, reader.mask_spans(self._text))  # it still has its paths
        gaps = [*quoted_spans(self._text, self._unmarked), *spans_of(_GENERATED_PART, self._text)]
        gaps += () if reader.is_source_code else listings
        self._running = list(without(sorted(reader.running_prose(self._text)), gaps))
        self._sentences = Stretches(self._mask, _SENTENCE_END)
        self._items_and_rows = [list(spans_of(each, self._text)) for each in (_ITEM, _ROW, _HTML_ITEM_OR_ROW)]
        # One long sentence may hold many typos.
        self._has_words = cache(self._has_words_afresh)
        self._words_in = cache(self._words_in_afresh)
        self._is_about_spelling = cache(lambda span: _ABOUT_SPELLING.search(self._mask, *span) is not None)

    def allow(self, start: int, end: int, fix: str) -> bool:
        """Tell whether a word is in running prose, stands free, and is used there and not just spoken of."""
        running = span_at(self._running, start)
        if running is None or running[1] < end or LINE_END.search(self._text, start, end):
            return False
        return self._stands_free(start, end) and not self._may_be_the_subject(start, fix)

    def _stands_free(self, start: int, end: int) -> bool:
        """Tell whether a word is clear of any mark, arrow or path."""
        left, right = slice(max(start - _NEARBY, 0), start), slice(end, end + _NEARBY)
        gap_before = _BEFORE_A_WORD.search(self._mask[left])
        if not gap_before or gap_before["arrow"] or not _AFTER_A_WORD.match(self._mask[right]):
            return False
        before, after = (_NO_PATH.sub("and", self._unmarked[side]) for side in (left, right))
        return not (_PATH_BEFORE.search(before) or _PATH_AFTER.match(after))

    def _may_be_the_subject(self, start: int, fix: str) -> bool:
        """A text that sets a misspelling beside its correction is about that misspelling."""
        return bool(
            any(self._has_words(span, fix) for span in self._sentence_item_and_row(start))
            or self._is_about_spelling(self._sentences.around(start))
            or _INTRODUCES_A_NAME.search(self._mask[max(start - _NEARBY, 0) : start])
        )

    def _sentence_item_and_row(self, offset: int) -> Iterator[Span]:
        yield self._sentences.around(offset)
        yield from filter(None, (span_at(spans, offset) for spans in self._items_and_rows))

    def _has_words_afresh(self, span: Span, phrase: str) -> bool:
        return _spaced_words(phrase) in self._words_in(span)

    def _words_in_afresh(self, span: Span) -> str:
        """Return the words of a span, including those in code."""
        return _spaced_words(f"{self._text[slice(*span)]} {self._mask[slice(*span)]}")


def _spaced_words(text: str) -> str:
    return f" {' '.join(WORD.findall(fold(text)))} "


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
