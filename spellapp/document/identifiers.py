"""The names in code, and the words in a name.

>>> [part[0] for part in PART.finditer("parseHTTPResponse2_utf8")]
['parse', 'HTTP', 'Response', 'utf']
"""

import re
from collections.abc import Iterable, Iterator

from spellapp.text.masks import HIDDEN, IDENTIFIER, NAMED, MaskSpan, Span

PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
CODE_SPAN = (
    r"`+[^`\n]{1,300}`+|\\(?:texttt|code)\{[^{}\n]{1,300}\}|\\(?:[vV]erb|lstinline)([^\w\s]).{1,300}?\1"
    r"|(?<!\S)([=~])[^\s=~][^=~\n]{0,200}\2"
)
_MASKED = re.compile(rf"[{HIDDEN}{NAMED}]{{3,}}|\b[A-Za-z][a-z]++[A-Z][a-z]{{2}}[a-zA-Z]*+(?![\w'’])")
_NAME = (  # compiled on first use
    r"""(?x)\b(?:[a-z]{2,10}://|www\.)[^\s"'<>)]* | @[\w-]+\.[\w.-]+   # an address
      | \\[nrt](?=[a-zA-Z]{5})(?![\w]*\\[^nrt]) | \\[a-z]\w*        # an escape, or a folder
      | %\d\d\w* | %[-+\#\d.]*[a-z](?![a-z]{2})                       # a placeholder
      | (?<!\w)-[A-Z]\w*                                            # a compiler's option
      | (?<![\w+/])(?=[a-zA-Z+/]*+\d[a-zA-Z+/]*+\d)[a-zA-Z\d+/]{20,}  # a hash, or base64
      | \[\^?[\w-]*+\]\w* | \d\w* | \w*+[^\W\da-zA-Z_]\w*             # a pattern, a number, another alphabet
      | (?P<name>[a-zA-Z_]\w*+(?:'[a-z]\b)?)"""
)


def name_spans(text: str, mask: str, code: Iterable[Span]) -> Iterator[MaskSpan]:
    """Mark the names in some stretches of code: those that are masked, and any `camelCase` in a comment."""
    names = re.compile(_NAME)
    for start, end in code:
        for masked in _MASKED.finditer(mask, start, end):
            for match in names.finditer(text, *masked.span()):
                if match["name"] and match["name"].isascii():
                    yield *match.span(), IDENTIFIER
