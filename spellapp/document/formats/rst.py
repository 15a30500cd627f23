"""reStructuredText, with Sphinx's directives and roles.

docutils gives no columns, and drops the text of every directive that it does not know, which is
most of Sphinx's. So we read the blocks by their indents, as its specification defines them.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats import sphinx
from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import Rules, hide_fields
from spellapp.document.formats.sphinx import role_spans
from spellapp.text.lines import SourceLine, first_row, free_of_width, indented_end, lines_of, paragraph_end
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, MaskSpan, Note, Span, all_but
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile("(?!)")  # a block ends where its indent does
_NAME = r"[a-zA-Z][\w+.-]{0,40}(?::[\w+.-]{1,40}){0,3}"
_QUOTED = r"`(?=\S)(?:[^`\n]|\n(?![ \t]*\n)){1,400}+`"
_INLINE = Rules(
    r"[`:|\[\\_+]|^",
    (r"``(?=\S)(?:[^\n]|\n(?![ \t]*\n)){1,600}?(?<=\S)``+", HIDDEN),
    (rf":{_NAME}:{_QUOTED}|{_QUOTED}:{_NAME}:", role_spans),
    (r"(?<!\w)`(?=\S)([^`<]{0,400}+)(?:<[^`<>]{1,600}>)?`__?", SKIPPED),  # a link
    (r"_`([^`]{1,200})`", SKIPPED),  # a target
    (r"(?<!\w)`((?:[A-Za-z']+,?\s){3,40}[A-Za-z']+)`", SKIPPED),  # a title, in the default role
    (rf"(?<!\w){_QUOTED}", HIDDEN),  # anything else in that role is nearly always code
    (r"(?<!\w)\|(?=\S)[^|\n]{1,80}(?<=\S)\|_{0,2}(?!\w)|\[[\w#*.-]{1,60}\]_", HIDDEN),  # |name|, [1]_
    (r"^[ \t]*[-=~^\"'`#*+_.:]{2}[-=~^\"'`#*+_.: ]*$|\|", BREAK),  # an underline, a table's border
    (r"^[ \t]*:(?:type|rtype|vartype|meta)(?: [^\s:]+)?:.*", HIDDEN),
    (r"^[ \t]*:[^:`\s][^:`\n]{0,100}:(?=\s|\Z)", BREAK),  # a field's name
    (r"\\[ *_]", SKIPPED),
)
_BULLET = r"(?:(?:[-*+•]|\(?(?:\d+|#|[a-zA-Z]|[ivxIVX]{2,4})[.)]) +)*+"
_EXPLICIT = re.compile(rf"([ \t]*{_BULLET})(?:\.\.(?: +|$)|__ )")
_DIRECTIVE = re.compile(rf"(?:\|[^|]+\| +)?({_NAME}) ?::(?: +|$)")
_FOOTNOTE = re.compile(r"\[[\w#*.-]+\](?: |$)")
_OPTION = re.compile(r"[ \t]+:[\w -]+:(?:\s|$)")
_FIELD = re.compile(r"[ \t]*:[^:`\s][^:`]{0,100}: ")
_TEXT_START = re.compile(rf"[ \t]*{_BULLET}")
_TOCTREE_TITLE = re.compile(r"^[ \t]+(\S[^<\n]*) <[^<>\n]+>$", re.MULTILINE)
_NAMES = re.compile(  # of links, substitutions and fields; and an option, which ends at two spaces
    r"``[^`]{1,600}``|`[^`]{1,600}`|\w_+(?!\w)|^[ \t]*:[^:`\n]{1,100}:(?=\s)|^[ \t]*-\S.*?  ", re.MULTILINE
)

Block = tuple[int, list[MaskSpan]]  # the row after a block, and its spans to mask


def mask_spans(text: str) -> Iterator[MaskSpan]:
    lines, row, prose_start = lines_of(text), 0, 0
    while row < len(lines):
        row, found = _block_at(text, lines, row)
        if found:
            yield from _INLINE.mask_spans(text, prose_start, min(start for start, _, _ in found))
            yield from found
            prose_start = max(end for _, end, _ in found)
    yield from _INLINE.mask_spans(text, prose_start, len(text))


def _block_at(text: str, lines: list[SourceLine], row: int) -> Block:
    line = lines[row]
    if explicit := _EXPLICIT.match(line.text):
        return _explicit_markup(text, lines, row, explicit)
    if line.text.lstrip().startswith(">>> "):
        end = paragraph_end(lines, row)
        return end, list(listing(text, line.start, lines[end - 1].end, "pycon"))
    is_underline = len(line.text.strip()) > 2 and not line.text.strip(": ")
    if line.text.rstrip().endswith("::") and not is_underline:
        return _literal_block(text, lines, row)
    return row + 1, []


def _literal_block(text: str, lines: list[SourceLine], row: int) -> Block:
    """Read the listing after a `::`. It is indented, or each of its lines starts with the same mark."""
    first = first_row(lines, row + 1, lambda line: not line.is_blank)
    indent = _text_start(lines[row])
    if _FIELD.match(lines[row].text) and first < len(lines):  # its body's indent is that of what follows
        indent = max(lines[first].indent - 1, indent)
    end = indented_end(lines, first, indent)
    if end == first < len(lines) and lines[first].indent == indent and lines[first].text.lstrip()[0] in ">$%":
        end = paragraph_end(lines, first)
    if end == first:
        return row + 1, []
    return end, list(listing(text, lines[row].end, lines[end - 1].end, ""))


def _explicit_markup(text: str, lines: list[SourceLine], row: int, marker: re.Match[str]) -> Block:
    line, indent = lines[row], len(marker[1].expandtabs())
    if footnote := _FOOTNOTE.match(line.text, marker.end()):
        return row + 1, [(line.start, line.start + footnote.end(), BREAK)]
    if directive := _DIRECTIVE.match(line.text, marker.end()):
        return _directive(text, lines, row, indent, directive)
    # A comment or a target. An empty comment takes nothing with it, and nor does a target.
    is_alone = marker.end() == len(line.text) or line.text.startswith("_", marker.end())
    if is_alone and (row + 1 == len(lines) or lines[row + 1].is_blank):
        return row + 1, [(line.start, line.end, HIDDEN)]
    end = indented_end(lines, row + 1, indent)
    return end, [(line.start, lines[end - 1].end, HIDDEN)]


def _directive(text: str, lines: list[SourceLine], row: int, indent: int, directive: re.Match[str]) -> Block:
    line, name, argument = lines[row], directive[1].lower(), directive.string[directive.end() :]
    head_end = first_row(
        lines, row + 1, lambda each: each.is_blank or each.indent <= indent or _EXPLICIT.match(each.text)
    )
    options = next((n for n in range(row + 1, head_end) if _OPTION.match(lines[n].text)), head_end)
    language = sphinx.code_language(name, argument)
    if options == head_end and (language is not None or not argument):
        options = head_end = row + 1  # the body starts at once
    argument_span = line.start + directive.end(), lines[options - 1].end
    found: list[MaskSpan] = [(line.start, argument_span[0], BREAK)]
    if sphinx.has_prose_argument(name, argument):
        found += _INLINE.mask_spans(text, *argument_span)
    else:
        found.append((*argument_span, HIDDEN))
    body_start = lines[head_end - 1].end
    found += hide_fields(text, argument_span[1], body_start)
    if language is None:
        return head_end, found
    end = indented_end(lines, head_end, indent)
    body_end = lines[end - 1].end
    if name == "toctree":
        titles = [entry.span(1) for entry in _TOCTREE_TITLE.finditer(text, body_start, body_end)]
        return end, [*found, *all_but(body_start, body_end, titles), (body_start, body_end, Note.WHOLE)]
    return end, [*found, *listing(text, body_start, body_end, language)]


def running_prose(text: str) -> Iterator[Span]:
    """Find the paragraphs outside unknown directives. Titles and terms are left out: links may name them."""
    lines, spans = lines_of(text), []
    unknown_until = 0
    for row in free_of_width(lines):
        line = lines[row]
        if row < unknown_until:
            continue
        if explicit := _EXPLICIT.match(line.text):
            directive = _DIRECTIVE.match(line.text, explicit.end())
            is_known = sphinx.holds_paragraphs(directive[1].lower()) if directive else False
            if not (is_known or _FOOTNOTE.match(line.text, explicit.end())):
                unknown_until = indented_end(lines, row + 1, len(explicit[1].expandtabs()))
                continue
        elif _opens_a_quotation(lines, row):
            unknown_until = indented_end(lines, row, line.indent - 1)
            continue
        if not _is_term(lines, row):
            spans.append((line.start, line.end))
    return without(spans, spans_of(_NAMES, text))


def _opens_a_quotation(lines: list[SourceLine], row: int) -> bool:
    """Tell whether a row is indented beyond the paragraph above, and is no item of a list."""
    if not lines[row - 1].is_blank:
        return False
    line, above = lines[row], next((lines[n] for n in range(row - 1, -1, -1) if not lines[n].is_blank), None)
    if not above or _EXPLICIT.match(above.text) or _FIELD.match(f"{above.text} "):
        return False
    return _text_start(above) < line.indent == _text_start(line)


def _text_start(line: SourceLine) -> int:
    """Return the column that follows a line's indent and any bullets."""
    opening = _TEXT_START.match(line.text.expandtabs())
    return opening.end() if opening else 0


def _is_term(lines: list[SourceLine], row: int) -> bool:
    """Tell whether a row is the term of a definition, which has an indented line straight under it."""
    line = lines[row]
    if row + 1 == len(lines) or lines[row + 1].is_blank or line.text.lstrip().startswith((":", "..")):
        return False
    return lines[row + 1].indent > _text_start(line)
