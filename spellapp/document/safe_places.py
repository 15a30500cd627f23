r"""Where a word may be changed with nobody looking: in plainly running prose, outside any quotation.

>>> text = "# Managment\n\nGood managment.\n\n- managment, not management"
>>> places = SafePlaces(text, text, "markdown")
>>> [places.allow(start, start + 9, "management") for start in (2, 18, 32)]
[False, True, False]
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from spellapp.document.formats import syntax_named
from spellapp.document.quotations import quoted_spans
from spellapp.text.case import fold
from spellapp.text.language_tags import OTHER_THAN_ENGLISH
from spellapp.text.lines import LINE_END, Stretches
from spellapp.text.masks import BREAK, SKIPPED, Span, apply_spans
from spellapp.text.spans import span_at, spans_of, without
from spellapp.text.tokens import WORD

_GENERATED_PART = re.compile(
    r"<!--(?=[^<>\n]{0,60}(?:begin|start))[^<>\n]{0,60}(?:generated|toc|docs)"
    r".*?(?:<!--[^<>\n]{0,60}(?:end|stop)|\Z)",
    re.IGNORECASE | re.DOTALL,
)
_ABOUT_SPELLING = re.compile(
    r"(?i:\b(?:typos?|mis-?spel\w+|spell(?:ing|ings|ed|t)|mistyped|renam\w+|sic)\b|\b(?:wrong|incorrect|bad)\W{0,3}:)"
    r"|(?<!\w)s/\w"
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
        before = WORD.findall(self._mask[max(start - _NEARBY, 0) : start])[-2:]
        after = WORD.findall(self._mask[start : start + _NEARBY])[:3]  # the word itself, and two more
        return bool(
            fold(fix) in map(fold, before + after)
            or any(self._has_words(span, fix) for span in self._sentence_item_and_row(start))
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
