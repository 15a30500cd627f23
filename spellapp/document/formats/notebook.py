"""Jupyter notebooks: Markdown cells, and the comments in code cells, at their places in the JSON.

The `json` module gives no offsets, so we find each cell's strings by their tokens. That also works
on a few cells taken by themselves, and on a file that is being edited.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from spellapp.document.formats import code, markdown
from spellapp.text.escapes import meaning
from spellapp.text.masks import BREAK, MaskSpan, Note, Span, spelled_as
from spellapp.text.spans import Excerpt, Piece
from spellapp.text.tokens import can_be_in_a_word

FAR_REACHING = re.compile(r'"(?:cell_type|source|language\w*)".*')
_TOKEN = re.compile(r'"((?:[^"\\\n]++|\\.)*+)"?(\s*:)?|[{}]')
_UNIT = re.compile(r"\\u[0-9a-fA-F]{4}|\\.|[^\\]+")
_ESCAPES = {"n": "\n", "t": "\t", "r": " ", "b": " ", "f": " "}
_KERNEL = re.compile(
    r'"kernelspec": *\{[^{}]{0,500}?"language": *"([\w+#-]+)"'
    r'|"language_info": *\{(?:[^{}]|\{[^{}]{0,200}\}){0,500}?"name": *"([\w+#-]+)"'
)


@dataclass
class _Object:
    start: int
    key: str = ""  # the last one read
    cell_type: str = ""
    language: str = ""  # its own, if that is not the kernel's
    source: list[Span] = field(default_factory=list)


def mask_spans(text: str) -> Iterator[MaskSpan]:
    kernel = _KERNEL.search(text)
    done, has_cells = 0, False
    for cell, end in _cells(text):
        has_cells = True
        yield cell.start, end, Note.WHOLE
        if cell.cell_type in ("markdown", "heading", "code") and cell.source and cell.source[0][0] >= done:
            for number, (start, last) in enumerate(cell.source):
                yield done, start, " " if number else BREAK
                done = last
            yield from _source(text, cell, cell.language or (kernel and (kernel[1] or kernel[2])) or "python")
    yield done, len(text), BREAK
    if not has_cells and '"cells"' not in text and not text.startswith("\n"):
        yield 0, len(text), Note.UNREAD


def _cells(text: str) -> Iterator[tuple[_Object, int]]:
    """Yield each cell, with the offset of its end."""
    opened: list[_Object] = []
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            opened.append(_Object(token.start()))
        elif not opened:
            continue
        elif token[0] == "}":
            if (closed := opened.pop()).cell_type:
                yield closed, token.end()
        elif token[2]:
            opened[-1].key = token[1]
        elif opened[-1].key == "cell_type":
            opened[-1].cell_type = token[1]
        elif opened[-1].key in ("language", "languageId"):
            for outer in opened[-3:]:
                outer.language = token[1]
        elif opened[-1].key == "source":
            opened[-1].source.append(token.span(1))
    yield from ((unclosed, len(text)) for unclosed in opened if unclosed.cell_type)


def _source(text: str, cell: _Object, language: str) -> Iterator[MaskSpan]:
    pieces = _pieces(text, cell)
    source = Excerpt(pieces)
    if magic := re.match(r"%%(?:markdown|md)\b", source.text):
        yield from source.carried_back([(0, magic.end(), BREAK), *markdown.mask_spans(source.text)])
    elif cell.cell_type == "code":
        language = "" if re.match("%%(?!time|capture)", source.text) else language  # a magic may change it
        yield from source.carried_back(code.listing(source.text, 0, len(source.text), language))
    else:
        yield from source.carried_back(markdown.mask_spans(source.text))
    for start, end, character in pieces:
        if text.startswith("\\", start):
            yield from _escape(character, start, end)


def _pieces(text: str, cell: _Object) -> list[Piece]:
    units = (unit for span in cell.source for unit in _UNIT.finditer(text, *span))
    return [Piece(*unit.span(), _decoded(unit[0])) for unit in units]


def _decoded(unit: str) -> str:
    if not unit.startswith("\\"):
        return unit
    if len(unit) == 2:
        return _ESCAPES.get(unit[1], unit[1])
    return meaning(unit).replace("\r", " ")


def _escape(character: str, start: int, end: int) -> Iterator[MaskSpan]:
    if can_be_in_a_word(character):
        return spelled_as(character, start, end)
    if character in "\\/":
        return iter([(start, end, character)])
    return iter([(start, end - 1, " "), (end - 1, end, character if character.isascii() else " ")])


def running_prose(text: str) -> Iterator[Span]:
    """Find the running prose of the Markdown cells."""
    for cell, _ in _cells(text):
        if cell.cell_type == "markdown":
            source = Excerpt(_pieces(text, cell))
            spans = ((*span, BREAK) for span in markdown.running_prose(source.text))
            yield from ((start, end) for start, end, _ in source.carried_back(spans))
