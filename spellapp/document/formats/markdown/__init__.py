"""Markdown, as the CommonMark parser markdown-it reads it, with the extensions of the site generators.

The parser gives line numbers for blocks, and no positions within them. So we parse the blocks
first, then run its inline parser on each block's own source. What lies between blocks is hidden.
MDX is read with other rules switched on: it has JSX tags and expressions, and no indented code.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it.token import Token

from spellapp.document.formats import code, html, rst, sphinx
from spellapp.document.formats.lexers import lexer_for
from spellapp.document.formats.markdown import inline
from spellapp.document.formats.markdown.blocks import block_parser
from spellapp.document.formats.markup import hide_attributes, hide_fields
from spellapp.text.lines import Lines, free_of_width, lines_of
from spellapp.text.masks import BREAK, HIDDEN, MaskSpan, Note, Span, all_but
from spellapp.text.spans import Excerpt, Piece, shifted, spans_of, without

FAR_REACHING = re.compile(
    r"(?:```+|~~~+|:::+) ?\{?[\w-]*\}?|^(?:---|\+\+\+|\.\.\.)$|\$\$|</?(?-i:[A-Z])\w*|</?textarea|\{/\*|\*/\}"
    rf"|\{{[%{{][<%-]? */?(?:end)?(?:highlight|comment|mermaid)|{html.FAR_REACHING.pattern}",
    re.IGNORECASE | re.MULTILINE,
)
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?=[\w\"'#\[-])(?s:.*?)\n(?:\1|\.\.\.)[ \t]*$", re.MULTILINE)
_DIRECTIVE = re.compile(r"\{([a-z][\w:-]*)\}[ \t]*(.*)")
_OPTIONS = re.compile(r"---\n(?:.*\n)*?---\n|(?:[ \t]*:[\w-]+:(?: .*)?\n)*")
_LANGUAGE = re.compile(r"\{?[ .]*([\w+#-]*)")
_CODE_LIKE = r"\w{0,20}?(?i:code|pre\b|raw|snippet|terminal|console|highlight|verbatim|trans\b|translate)"
_NAMES_OR_CODE = re.compile(
    r"\[\[[^\[\]]{1,300}\]\]|\[[^\[\]]{1,300}\](?!\(|\[[^\]])"  # a link whose text is also its label
    r"|(?<=\])\([^()]{0,600}\)|</?\w[^<>]{0,600}>|\{[^{}]{0,600}\}"
    r"|^\*\[.*|^.+\n\n?: +\S",  # an abbreviation, and a term that is defined
    re.MULTILINE,
)
_CODE_ELEMENT = re.compile(
    rf"(?:<|\{{%-? *|\{{\{{[<%] *)(/ ?|end)?{_CODE_LIKE}[^<>{{}}]{{0,300}}+(?<!/)[>}}]"
)
_NOTE = re.compile(r"> *(?:\[!\w+\]|\W*(?:note|tip|warning|important|caution)(?:[*_]|:))", re.IGNORECASE)
_DEEPEST = 8  # directives within directives. Deeper ones are read as plain text


def mask_spans(text: str, is_mdx: bool = False, depth: int = 0) -> Iterator[MaskSpan]:
    front_matter = _FRONT_MATTER.match(text) if depth == 0 else None
    body = front_matter.end() if front_matter else 0
    if front_matter:
        yield 0, body, Note.WHOLE
        yield from hide_fields(text, 0, body)
    yield from shifted(_body(text[body:], is_mdx, depth), body)


def _body(text: str, is_mdx: bool, depth: int) -> Iterator[MaskSpan]:
    lines, done = Lines(text), 0
    opened: html.OpenElements = {}
    for block in block_parser(is_mdx).parse(text):
        if block.map is None or block.type not in ("inline", "html_block", "fence", "template", "component"):
            continue
        start, end = lines.start(block.map[0]), lines.end(block.map[1] - 1)
        if start < done:  # the next cell of a table row
            continue
        yield from _between_blocks(text, done, start)
        done = end
        if block.type == "inline":
            yield from inline.mask_spans(text, start, end, is_mdx)
            continue
        yield start, end, Note.WHOLE
        if block.type == "html_block":
            yield from html.mask_spans(text, start, end, opened)
            yield from inline.code_spans(text, start, end)
        elif block.type == "component":
            yield from shifted(_body(text[start:end], True, depth), start)
        else:
            yield from _fence(text, lines, block, is_mdx, depth)
    yield from _between_blocks(text, done, len(text))


def _between_blocks(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Hide what lies between the blocks that we read: indented code, link definitions and the like."""
    gap = text[start:end]
    content = gap.strip("\n")
    first = start + gap.find(content) if content.strip() else end
    yield start, first, BREAK
    if content.strip():
        last = first + len(content)
        yield from ((first, last, HIDDEN), (first, last, Note.WHOLE), (last, end, BREAK))
        if content.startswith(("    ", "\t")):
            yield first, last, Note.LISTING


def _fence(text: str, lines: Lines, block: Token, is_mdx: bool, depth: int) -> Iterator[MaskSpan]:
    assert block.map
    top, bottom = block.map[0], block.map[1] - 1
    pieces = list(_fenced_pieces(text, lines, top + 1, block.content))
    body, info = Excerpt(pieces), block.info.strip()
    opener, body_end = (lines.start(top), lines.end(top)), pieces[-1].end if pieces else lines.end(top)
    yield body_end, lines.end(bottom), BREAK
    directive = _DIRECTIVE.fullmatch(info)
    if not directive or lexer_for(directive[1]) or directive[1] in ("ojs", "dot"):  # Quarto's {python}
        yield from hide_attributes(text, *opener, BREAK)
        yield from body.carried_back(_listing(body.text, info, depth))
        return
    name, argument = directive[1].lower(), directive[2]
    start = text.rfind(argument, *opener) if sphinx.has_prose_argument(name, argument) else -1
    yield from all_but(*opener, [(start, opener[1])] if start >= 0 else [], BREAK)
    if start >= 0:
        yield from inline.mask_spans(text, start, opener[1], is_mdx)
    yield from body.carried_back(_directive(body.text, name, argument, depth))


def _fenced_pieces(text: str, lines: Lines, first_row: int, content: str) -> Iterator[Piece]:
    """Find a fence's content in the text, without the marks of any quote or list that holds it."""
    start = lines.start(first_row)
    if content.endswith("\n") and text.startswith(content, start):
        yield Piece(start, start + len(content), content)
        return
    for row, line in enumerate(re.findall(r".*\n|.+", content), first_row):
        end = lines.start(row + 1)
        start = max(end - len(line), lines.start(row))
        yield Piece(start, end, text[start:end])


def _listing(text: str, info: str, depth: int) -> Iterator[MaskSpan]:
    if info == "mdx-code-block" and depth < _DEEPEST:  # Docusaurus renders it
        return mask_spans(text, True, depth + 1)
    language = _LANGUAGE.match(info)
    return code.listing(text, 0, len(text), language[1] if language else "")


def _directive(text: str, name: str, argument: str, depth: int) -> Iterator[MaskSpan]:
    """Mask the body of a MyST directive."""
    options = _OPTIONS.match(text)
    start = options.end() if options else 0
    yield from hide_fields(text, 0, start)
    if name == "eval-rst":
        yield from shifted(rst.mask_spans(text[start:]), start)
    elif (language := sphinx.code_language(name, argument)) is not None:
        yield from code.listing(text, start, len(text), language)
    elif depth < _DEEPEST:
        yield from shifted(mask_spans(text[start:], False, depth + 1), start)


def running_prose(text: str, is_mdx: bool = False) -> Iterator[Span]:
    """Find the paragraphs and table cells. Quotations are left out, and so are headings, which links name."""
    front_matter = _FRONT_MATTER.match(text)
    body = "\n" * front_matter[0].count("\n") + text[front_matter.end() :] if front_matter else text
    rows: set[int] = set()
    lines = lines_of(text)
    free = set(free_of_width(lines))
    quoted: set[int] = set()
    for opener, block in pairwise(block_parser(is_mdx).parse(body)):
        if opener.type == "blockquote_open" and opener.map and not _NOTE.search(lines[opener.map[0]].text):
            quoted.update(range(*opener.map))
        if block.type == "inline" and block.map and opener.type != "heading_open":
            rows.update(row for row in range(*block.map) if row in free or opener.type != "paragraph_open")
    gaps = [*spans_of(_NAMES_OR_CODE, text), *_code_elements(text)]
    return without(((lines[row].start, lines[row].end) for row in sorted(rows - quoted)), gaps)


def _code_elements(text: str) -> Iterator[Span]:
    """Find a site's own components and template tags whose names suggest code, such as `<CodeBlock>`."""
    for opener, closer in pairwise(_CODE_ELEMENT.finditer(text)):
        if closer[1] and not opener[1]:
            yield opener.start(), closer.end()
