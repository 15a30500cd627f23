"""HTML, with the tags of template languages. The text is prose, and so are a few attributes, such as `alt`.

Python's `html.parser` gives no offsets within a tag, and takes quadratic time over unclosed ones.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import attribute_values
from spellapp.text.case import APOSTROPHES
from spellapp.text.escapes import ENTITY, meaning
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Language, MaskSpan, Note, Span, all_but, spelled_as
from spellapp.text.spans import spans_of, without
from spellapp.text.tokens import can_be_in_a_word

BRACES = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,500}+\}){0,1000}+\}){0,2000}+\}){0,5000}+\}"
TAG = (
    r"<(?P<closing>/)?(?P<tag>[a-zA-Z!?][\w.:-]{0,40}+)(?=[\s/>])"
    rf"""(?:=\s*"[^"]*+"|=\s*'[^']*+'|{BRACES}|<[%?][^<>]*+>|[^<>={{]++|[={{]){{0,200}}+>"""
)
_MARKUP = re.compile(rf"(?P<opener><!--|<\?php|<\?=|<%|\{{[{{%#])|{TAG}|(?P<entity>{ENTITY})")
_CLOSERS = {"<!--": "-->", "<?php": r"\?>", "<?=": r"\?>", "<%": "%>"}
_TEMPLATE_TAG = re.compile(
    r"\{%-? *comment *-?%\}(?:[^{]|\{(?!%-? *(?:end)?comment))*+\{%[^{}]*\}|\{#(?:[^{#]|#(?!\}))*+#\}"
    r"|\{%(?:[^{%]|%(?!\})|\{(?!%))*+%\}|\{\{\{?(?:[^{}]|\{[^{}]*+\})*+\}\}\}?"
)
CODE_ELEMENTS = {"script", "style", "pre", "code", "kbd", "samp", "tt", "var", "svg", "math"}
_INLINE = set("a abbr b big cite del dfn em font i ins mark q s small span strong time u wbr".split())
_HOLDS_PARAGRAPHS = (_INLINE - {"cite", "del", "dfn", "q", "s"}).union(
    """html body main article section aside header footer div p ul ol li dl dd table thead tbody tr td th
    caption figure figcaption details summary center""".split()
)
_AS_IT_IS = re.compile(r"""translate\b|i18n|\sclass=["'][^"']*(?:code|highlight|literal|terminal)""")
_TEMPLATED = re.compile(  # a tag, or a message that is its translations' key
    r"\{%-? *(?:block)?trans(?:late)?\b[^\"'%]*%\}(?s:.*?)(?:\{%-? *end|\Z)|\{[{%][^{}]{0,1000}\}"
)
_LANGUAGE_ATTRIBUTE = re.compile(r"""[\s:]lang\s*=\s*["']?([a-z]{2,3}\b[\w-]*)""", re.IGNORECASE)
_DESCRIPTION = re.compile(r"""(?=.*["':](?:description|title)["']).*?\scontent=(["'])(.*?)\1""", re.DOTALL)
_LISTING = re.compile(r"""(?:\s*<code[^<>]*>)?([^<]*)""")
_LANGUAGE_CLASS = re.compile(r"\blang(?:uage)?-([\w+#]+)")
FAR_REACHING = re.compile(
    rf"<!--|-->|<[%?]|[%?]>|</?(?:{'|'.join(sorted(CODE_ELEMENTS))})\b>?"
    r"|\blang\s*=\s*\S{0,4}|(?:end)?comment *-?%",
    re.IGNORECASE,
)


OpenElements = dict[str, list[re.Match[str] | None]]  # by tag: each one's start, if it is in another language


def mask_spans(
    text: str, start: int = 0, end: int | None = None, opened: OpenElements | None = None
) -> Iterator[MaskSpan]:
    """`opened` carries over from one call to the next, where Markdown stands between the tags."""
    end = len(text) if end is None else end
    never_closed: set[str] = set()  # so that we look for each missing closer once
    opened = {} if opened is None else opened

    def past(closer: str, position: int) -> int:
        if closer not in never_closed and (found := re.compile(closer, re.I).search(text, position, end)):
            return found.end()
        never_closed.add(closer)
        return position

    while match := _MARKUP.search(text, start, end):
        first, start = match.span()
        tag = (match["tag"] or "").lower()
        is_opening = not match["closing"] and not match[0].endswith("/>")
        if match["entity"]:
            yield from entity_spans(text, first, start)
        elif match["opener"] in _CLOSERS:
            start = past(_CLOSERS[match["opener"]], start)
            yield first, start, HIDDEN
        elif match["opener"]:
            template = _TEMPLATE_TAG.match(text, first, end)
            start = template.end() if template else start
            yield from _all_but_attributes(text, first, start, HIDDEN)
        elif tag in CODE_ELEMENTS and is_opening:
            start = past(rf"</{tag}\s*>", start)
            yield from _code_element(text, match, start)
        else:
            yield from _tag(text, match)
            if is_opening and tag not in ("html", "body"):  # theirs is the language of the whole page
                opened.setdefault(tag, []).append(_LANGUAGE_ATTRIBUTE.search(text, first, start))
            elif match["closing"] and opened.get(tag) and (marked := opened[tag].pop()):
                yield from ((marked.pos, start, note) for note in (Language(marked[1]), Note.WHOLE))
        if text.find("\n", first, start) >= 0:
            yield first, start, Note.WHOLE


def entity_spans(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """A letter or an apostrophe is part of its word. Any other character parts words."""
    character = meaning(text[start:end])
    is_inside_word = text[start - 1 : start].isalpha() and text[end : end + 1].isalpha()
    may_be_outside = character in APOSTROPHES  # a soft hyphen is "", and so is in them
    if can_be_in_a_word(character) and (is_inside_word or not may_be_outside):
        return spelled_as(character, start, end)
    return iter([(start, end, "\u2009" if character.isspace() else ",")])


def _tag(text: str, match: re.Match[str]) -> Iterator[MaskSpan]:
    tag = match["tag"].lower()
    description = _DESCRIPTION.match(text, *match.span()) if tag == "meta" else None
    if description:
        return all_but(*match.span(), [description.span(2)], BREAK)
    if tag == "a" and match["closing"]:  # two links side by side are two words
        return iter([(*match.span(), " ")])
    return _all_but_attributes(text, *match.span(), SKIPPED if tag in _INLINE else BREAK)


def _all_but_attributes(text: str, start: int, end: int, filler: str) -> Iterator[MaskSpan]:
    values = attribute_values(text, start, end) if text.find("=", start, end) >= 0 else []
    yield from all_but(start, end, values, filler)
    for value in values:
        yield from mask_spans(text, *value)


def _code_element(text: str, opening: re.Match[str], end: int) -> Iterator[MaskSpan]:
    """Hide an element of code. One that names its language and holds no tags keeps its comments."""
    body = _LISTING.match(text, opening.end(), end) if opening["tag"].lower() == "pre" else None
    language = body and _LANGUAGE_CLASS.search(text, opening.start(), body.start(1))
    if body and language:
        yield from all_but(opening.start(), end, [body.span(1)])
        yield from listing(text, *body.span(1), language[1])
        for entity in re.finditer(ENTITY, body[1]):
            yield from entity_spans(text, body.start(1) + entity.start(), body.start(1) + entity.end())
    else:
        yield opening.start(), end, HIDDEN
        if opening["tag"].lower() not in ("script", "style"):  # whose comments may give directives
            yield opening.start(), end, Note.LISTING


def running_prose(text: str) -> Iterator[Span]:
    """Find the text of ordinary elements. A script may read any other, and a heading may make an anchor."""
    gaps: list[Span] = []
    opened: dict[str, list[int]] = {}
    for match in re.finditer(TAG, text):
        tag = match["tag"].lower()
        gaps.append(match.span())
        if match["closing"]:
            gaps += [(opened[tag].pop(), match.end())] if opened.get(tag) else []
        elif tag not in _HOLDS_PARAGRAPHS or _AS_IT_IS.search(match[0]):
            opened.setdefault(tag, []).append(match.start())
    return without([(0, len(text))], [*gaps, *spans_of(_TEMPLATED, text)])
