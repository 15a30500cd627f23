"""MDX: Markdown with JSX tags and JavaScript expressions, and with no indented code.

Its own parser is written in JavaScript, so ours is Markdown's with other rules switched on.
"""

from collections.abc import Iterator

from spellapp.document.formats import markdown
from spellapp.text.masks import MaskSpan, Span

FAR_REACHING = markdown.FAR_REACHING


def mask_spans(text: str) -> Iterator[MaskSpan]:
    return markdown.mask_spans(text, is_mdx=True)


def running_prose(text: str) -> Iterator[Span]:
    return markdown.running_prose(text, is_mdx=True)
