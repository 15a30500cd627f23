"""Textual's `TextArea`, made exact and quick. All that leans on its inner workings is here."""

from collections.abc import Iterable
from itertools import groupby

from rich.segment import Segment
from rich.style import Style
from textual.document._document_navigator import DocumentNavigator
from textual.strip import Strip
from textual.widgets import TextArea
from textual.widgets.text_area import Location

from spellapp.tui.editor.document import ExactDocument
from spellapp.tui.editor.wrapping import Wrapping, displayed
from spellapp.tui.look import palette

Span = tuple[int, int, Style]
_CACHED_ROWS = 500
_UNDO_STEPS = 1000


class ExactTextArea(TextArea):
    document: ExactDocument
    wrapped_document: Wrapping

    def __init__(self, text: str, classes: str) -> None:
        self._drawn: dict[tuple[str, tuple[Span, ...], int, Style], Strip] = {}
        super().__init__(classes=classes, max_checkpoints=_UNDO_STEPS, highlight_cursor_line=False)
        self.cursor_blink = False  # so that an idle editor uses no CPU
        self._set_document(text, None)

    def edited(self, top: int, bottom: int, lines: list[str]) -> None:
        """Called when rows `top` to `bottom` have become `lines`."""

    def spans(self, row: int, start: int, end: int) -> Iterable[Span]:
        """The styles for some columns of a row."""
        return ()

    def find_matching_bracket(self, bracket: str, search_from: Location) -> None:
        """Prose has no use for this, and the search can run through the whole document."""

    def render_line(self, y: int) -> Strip:
        width, base, y = self.scrollable_content_region.width, self.rich_style, y + self.scroll_offset.y
        if y >= self.wrapped_document.height:
            return Strip.blank(width, base)
        row, start, end = self.wrapped_document.section_at(y)
        line = self.document[row]
        text = line[start:end] + " " * (end == len(line))  # room for the cursor
        styled = (*self.spans(row, start, end), *self._cursor_spans(row))
        spans = tuple(
            (max(a - start, 0), min(b - start, len(text)), style)
            for a, b, style in styled
            if b > start and a < start + len(text)
        )
        if (key := (text, spans, width, base)) not in self._drawn:
            if len(self._drawn) > _CACHED_ROWS:
                self._drawn.clear()
            self._drawn[key] = _strip(text, spans, base).adjust_cell_length(width, base)
        return self._drawn[key]

    def _cursor_spans(self, row: int) -> Iterable[Span]:
        look, (top, bottom) = palette(self.app.theme), sorted(self.selection)
        if top != bottom and top[0] <= row <= bottom[0]:
            end = bottom[1] if row == bottom[0] else len(self.document[row]) + 1
            yield top[1] if row == top[0] else 0, end, look.selection
        if row == self.cursor_location[0] and self.has_focus:
            yield self.cursor_location[1], self.cursor_location[1] + 1, look.cursor

    def _set_document(self, text: str, language: str | None) -> None:
        self.document = ExactDocument(text, self._on_edit)
        self.wrapped_document = Wrapping(self.document)
        self.navigator = DocumentNavigator(self.wrapped_document)
        self.move_cursor((0, 0))
        self._rewrap_and_refresh_virtual_size()

    def _on_edit(self, top: int, bottom: int, lines: list[str]) -> None:
        self.wrapped_document.edit(top, bottom, lines)
        self.edited(top, bottom, lines)


def _strip(text: str, spans: Iterable[Span], base: Style) -> Strip:
    styles = [base] * len(text)
    for start, end, style in spans:
        styles[start:end] = [each + style for each in styles[start:end]]
    runs = groupby(zip(text, styles, strict=True), key=lambda pair: id(pair[1]))
    pieces = ([*run] for _, run in runs)
    return Strip(
        [Segment(displayed("".join(character for character, _ in run)), run[0][1]) for run in pieces]
    )
