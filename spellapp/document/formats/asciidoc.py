"""AsciiDoc, as Asciidoctor reads it. That is Ruby, and the Python one converts without giving offsets."""

import re
from collections.abc import Iterator

from spellapp.document.formats import html
from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import Rules, hide_attributes, hide_fields
from spellapp.text.escapes import ENTITY
from spellapp.text.lines import Closers, SourceLine, first_row, free_of_width, lines_of
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, MaskSpan, Note, Span, spelled_as
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile(r"^(?:[-.+/]{4,}|--|\|===|-----\w+ PGP.*|```.*|\[.*\])[ \t]*$", re.MULTILINE)
_TARGET = r"[^\s\[\]]{0,400}+"
_TEXT = r"(?:[^\[\]\n]|\[[^\[\]\n]{0,100}\]|\n(?!\n)){0,600}+"
_CODE_MACROS = "pass|stem|latexmath|asciimath|kbd|icon|anchor|indexterm|include|cite|toc"
_SPAN = r"(?:[^\n]|\n(?!\n)){1,500}?"


def _macro(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Mask a macro such as `link:target[text, name=value]`, except for its text."""
    first = text.index("[", start) + 1
    named = re.search(r"(?:^|,)\s*[\w-]+=|\^$", text[first : end - 1])
    last = first + named.start() if named else end - 1
    if first == last:
        yield from hide_attributes(text, start, end)
        return
    yield start, first, BREAK if "footnote:" in text[start:first] else SKIPPED
    yield from _INLINE.mask_spans(text, first, last)
    yield from hide_attributes(text, last, end, SKIPPED)


_INLINE = Rules(
    r"[`+{<\[(|&:$#]|\b[a-z]++:|^",
    (r"""(?<=["'])`((?:[^`\n]|\n(?!\n)){1,500}+)`(?=["'])""", SKIPPED),  # curved quotes
    (r"(?<=\w)`'(?=\w)", lambda text, start, end: spelled_as("'", start, end)),
    (rf"``{_SPAN}``|(?<!\w)`(?=\S){_SPAN}(?<=\S)`|\$\${_SPAN}\$\$", HIDDEN),
    (rf"(?<![\w+])\+\+\+?{_SPAN}\+\+\+?", HIDDEN),  # not from one `C++` to the next
    (r"(?<![\w+])\+(?=\S)[^+\n]{1,200}(?<=\S)\+(?!\w)", HIDDEN),
    (rf"\b(?:{_CODE_MACROS})::?{_TARGET}\[{_TEXT}\]", HIDDEN),
    (r"^ifn?def::[^\[\n]*\[(?::!?[\w-]+!?:|\w+::).*\]$", BREAK),  # it holds an attribute or a macro
    (r"^(?:ifn?def|endif)::[^\[\n]*\[(.*)\]$|^ifeval::.*", BREAK),
    (rf"footnote:[\w-]{{0,60}}\[{_TEXT}\]", _macro),
    (rf"(?:\b[a-z]{{2,20}}:|\{{[\w-]{{1,60}}\}}){_TARGET}\[{_TEXT}\]", _macro),
    (r"<<[^<>,\n]{1,300},([^<>]{1,300})>>", SKIPPED),
    (r"<<([A-Z]\w*(?: [\w'-]+)+)>>", SKIPPED),  # a section, by its title
    (r"<<[^<>\n]{1,300}>>|\{[\w:-]{1,60}\}|\(\(\([^()\n]{1,200}\)\)\)", HIDDEN),
    (r"\[\[\[?[^\[\]\n]{1,200}\]?\]\]|\[[\w.# -]{1,80}\](?=[#*_`])|\[#[\w-]{1,80}\]", " "),  # anchors, roles
    (r"(?<![\w/#])##?(?=\w)([^#\n]{1,300})(?<=\S)##?(?!\w)", SKIPPED),
    (ENTITY, html.entity_spans),
    (r"^[ \t]*(?:[=.*-]+ |<(?:\d+|\.)> |\.(?=[^\s.])|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): )", BREAK),
    (r"^[\d.*+<>^]*[adehlmsv]?\||\||:{2,4}(?=\s)|^[|,:!]={3,}$|^[=*_~^-]{2,}$", BREAK),
)
_VERBATIM = re.compile(r"(-{4,}|\.{4,}|\+{4,}|/{4,}|```(?!`)|--$)([\w+#-]*)")
_ATTRIBUTES = re.compile(r"\[(?:\[.*\]|[\w.#%{,\"'].*|)\]")
_BLOCK_TITLE = re.compile(r"\.[^\s.]")
_ENTRY = re.compile(r":!?[\w-]+!?:(?:\s|$)")
_STYLE = re.compile(r"\[([\w-]*)[^,\]]*(?:, *([\w+#-]+)(?![\w-]*=))?")
_CODE_STYLES = "source listing literal pass comment plantuml stem latexmath asciimath".split()
_LIST_ITEM = re.compile(r"\s*(?:[-•]|\*+|\.+|\d+\.|[a-zA-Z]\.|<\d+>)\s|.*?(?::{2,4}|;;)(?:\s|$)|\s*[a-z]?\|")

_PROSE_STYLE = re.compile(r"\[(?:[\[#.]|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION|example|sidebar|abstract)\b)")
_DELIMITER = re.compile(r"([-.+/=*_]{4,}|--|```|[|,:!]={3,})[\w+#-]*")
_HOLDS_PARAGRAPHS = re.compile(r"[=*]|--$")
_NO_PARAGRAPH = re.compile(r"[=#]+ |\.[^\s.]|:!?[\w-]+!?:|\w+::|.*::$")
_NAMES = re.compile(r"<<[^<>]{1,600}>>|(?<!\S)\[[^\[\]]{1,600}\]|\(\([^()]{1,200}\)\)")

_Style = re.Match[str]  # its name, and any language


def mask_spans(text: str) -> Iterator[MaskSpan]:
    lines = lines_of(text)
    closers, style = Closers(lines), None
    row = prose_start = 0
    indented_until = -1
    while row < len(lines):
        line, content = lines[row], lines[row].text.rstrip()
        if _ATTRIBUTES.fullmatch(content):
            given = _STYLE.match(content)
            style = given if given and (given[1] or given[2]) and content[1] != "[" else style
            end, found = row + 1, list(hide_attributes(text, line.start, line.end, BREAK))
            found.append((line.start, _next_block(lines, row) + 1, Note.WHOLE))
        elif line.is_blank or _BLOCK_TITLE.match(content):  # it may stand between a style and its block
            end = row + 1
            found = [(line.end, line.end + 1, BREAK)] if content and line.end < len(text) else []
        else:
            is_verse = style is not None and style[1] == "verse"
            if row > indented_until and (content == "|===" or (is_verse and _DELIMITER.fullmatch(content))):
                indented_until = closers.after(row, content) or row  # there an indent makes no listing
                yield line.start, lines[indented_until].end, Note.WHOLE
            end, found = _block_at(text, lines, row, closers, style, is_verse or row < indented_until)
            style = None
        if found:
            yield from _INLINE.mask_spans(text, prose_start, found[0][0])
            yield from found
            prose_start = lines[end - 1].end
        row = end
    yield from _INLINE.mask_spans(text, prose_start, len(text))


def _next_block(lines: list[SourceLine], row: int) -> int:
    following = first_row(lines, row + 1, lambda line: not line.is_blank)
    return lines[following].start if following < len(lines) else lines[-1].end - 1


def _block_at(
    text: str, lines: list[SourceLine], row: int, closers: Closers, style: _Style | None, keeps_indents: bool
) -> tuple[int, list[MaskSpan]]:
    """Return the row after the block that starts at a row, and its spans. A line of prose has no spans."""
    line, content = lines[row], lines[row].text.rstrip()
    is_code = style is not None and (style[1] in _CODE_STYLES if style[1] else bool(style[2]))
    language = (style[2] or "") if style and is_code else ""
    delimiter = _VERBATIM.fullmatch(content)
    if delimiter and (is_code or content != "--") and not _is_underline(lines, row):
        last = closers.after(row, delimiter[1])
        # A stray delimiter must not pair with the next listing's opener, and turn the rest inside out.
        if last is None or (not style and _opens_listing(lines, last)):
            return row + 1, []
        if content.startswith("/"):
            return last + 1, _hidden_whole(line.start, lines[last].end)
        body = listing(text, line.end, lines[last].start, delimiter[2] or language)
        edges = (line.start, line.end, BREAK), (lines[last].start, lines[last].end, BREAK)
        return last + 1, [*edges, (line.start, lines[last].end, Note.WHOLE), *body]
    if content.startswith("-----BEGIN PGP") and "SIGNED" not in content:
        end = (closers.after(row, content.replace("BEGIN", "END")) or row) + 1
        return end, _hidden_whole(line.start, lines[end - 1].end)
    if content.startswith("//"):
        return row + 1, [(line.start, line.end, " ")]
    if _ENTRY.match(content):
        end = min(first_row(lines, row, lambda each: not each.text.endswith(" \\")) + 1, len(lines))
        return end, list(hide_fields(text, line.start, lines[end - 1].end))
    opens_block = row == 0 or lines[row - 1].text.strip() in ("", "+")
    is_literal = opens_block and line.indent > 0 and not _LIST_ITEM.match(content) and not keeps_indents
    if is_code or (is_literal and not _follows_a_term(lines, row)):
        end = first_row(lines, row + 1, lambda each: each.text.strip() in ("", "+", "====", "--", "|==="))
        return end, list(listing(text, line.start, lines[end - 1].end, language))
    return row + 1, []


def _hidden_whole(start: int, end: int) -> list[MaskSpan]:
    return [(start, end, HIDDEN), (start, end, Note.WHOLE)]


def _opens_listing(lines: list[SourceLine], row: int) -> bool:
    return any(line.text.startswith("[source") for line in lines[max(row - 2, 0) : row])


def _is_underline(lines: list[SourceLine], row: int) -> bool:
    """Tell whether a row underlines a heading in the old style."""
    title = lines[row - 1].text.rstrip() if row else ""
    stands_alone = row < 2 or lines[row - 2].is_blank or lines[row - 2].text.startswith("[")
    is_as_long = abs(len(title) - len(lines[row].text.rstrip())) < 2
    is_title = title[:1].isalnum() and title[-1] != ":"
    return lines[row].text[0] in "-+" and is_title and is_as_long and stands_alone


def _follows_a_term(lines: list[SourceLine], row: int) -> bool:
    return row > 1 and lines[row - 2].text.rstrip().endswith("::")


def running_prose(text: str) -> Iterator[Span]:
    """Find the paragraphs and items that have no unknown style. Titles are left out, as they make ids."""
    lines, spans = lines_of(text), []
    free = set(free_of_width([_unless_it_closes(lines, row) for row in range(len(lines))]))
    closer, is_other_style = "", False
    for row, line in enumerate(lines):
        content = line.text.rstrip()
        if closer:
            closer = "" if content == closer else closer
        elif _ATTRIBUTES.fullmatch(content):
            is_other_style = is_other_style or not _PROSE_STYLE.match(content)
        elif (block := _DELIMITER.fullmatch(content)) and not _is_underline(lines, row):
            closer = block[1] if is_other_style or not _HOLDS_PARAGRAPHS.match(content) else ""
            is_other_style = False
        elif line.is_blank:
            is_other_style &= _ATTRIBUTES.fullmatch(lines[row - 1].text.rstrip()) is not None
        elif row in free and not is_other_style and not _NO_PARAGRAPH.match(content):
            spans.append((line.start, line.end))
    return without(spans, spans_of(_NAMES, text))


def _unless_it_closes(lines: list[SourceLine], row: int) -> SourceLine:
    """Blank a block's delimiter, so that it is not taken for the underline of a title."""
    line = lines[row]
    is_as_long = abs(len(line.text) - len(lines[row - 1].text)) < 4
    return line if is_as_long or not _DELIMITER.fullmatch(line.text) else line._replace(text="")
