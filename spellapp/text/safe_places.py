"""Where a word may be changed with nobody looking: in plainly running prose, and nowhere else.

>>> text = "# Managment\\n\\nGood managment."
>>> places = SafePlaces(text, text, "markdown")
>>> places.has(2, 11), places.has(18, 27)
(False, True)
"""

import re
from bisect import bisect_right
from collections.abc import Iterable

from spellapp.text.language_tags import OTHER_THAN_ENGLISH
from spellapp.text.lines import LINE_END
from spellapp.text.masks import Span
from spellapp.text.syntaxes import syntax_named
from spellapp.text.syntaxes.shared.running import spans_of, without

_IN_A_PARAGRAPH = r"(?:[^{0}\n]|\n(?![ \t]*\n)){{1,400}}+"
_QUOTED = re.compile(
    rf"""(?<![\w"])"(?=\S){_IN_A_PARAGRAPH.format('"')}(?<=\S)"|“{_IN_A_PARAGRAPH.format("“”")}”"""
    r"|(?<![\w'’])['‘](?=\w)(?:[^'‘’\n]|(?<=\w)['’](?=\w)){1,200}+['’](?!\w)"
    r"|``[^`']{1,400}+''"
)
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
    r"|(?:the|a) (?:word|verb|noun|adjective|adverb|term|name|spelling))\s+[*_\x01]*\Z",
    re.IGNORECASE,
)
_ARROW = r"\s*(?:-+>|=+>|→)\s*"
_BEFORE_A_WORD = re.compile(r"(?:^|[\s\u2029])(?<![-=]>\s)(?<!→\s)[(\[*_\x01]*\Z")
_AFTER_A_WORD = re.compile(rf"""(?![*_\x01]*{_ARROW})[)\]*_\x01.,;:!?]*(?:[\s\u2029]|\Z)""")
_SENTENCE_END = re.compile(r"[.!?]\s|\n\s*\n|\n\s*[-*+] |\u2029")
_NEARBY = 200  # characters


class SafePlaces:
    def __init__(self, text: str, mask: str, syntax: str, listings: Iterable[Span] = ()) -> None:
        """A document's `listings` may be copies of real code, so not even their comments are safe."""
        self._text, self._mask = text, mask
        text, mask = (each.replace("\r\n", " \n").replace("\r", "\n") for each in (text, mask))  # as long
        reader = syntax_named(syntax)
        gaps = [*spans_of(_QUOTED, mask), *spans_of(_GENERATED_PART, text)]
        gaps += () if reader.is_source_code else listings
        self._spans = list(without(sorted(reader.running_prose(text)), gaps))

    def has(self, start: int, end: int) -> bool:
        """For a word that stands free, and is used and not just spoken of."""
        index = bisect_right(self._spans, start, key=lambda span: span[0]) - 1
        if index < 0 or self._spans[index][1] < end or LINE_END.search(self._text, start, end):
            return False
        before, after = self._mask[max(start - _NEARBY, 0) : start], self._mask[end : end + _NEARBY]
        sentence = f"{_SENTENCE_END.split(before)[-1]} {_SENTENCE_END.split(after)[0]}"
        stands_free = _BEFORE_A_WORD.search(before) and _AFTER_A_WORD.match(after)
        return bool(stands_free) and not (
            _ABOUT_SPELLING.search(sentence) or _INTRODUCES_A_NAME.search(before)
        )
