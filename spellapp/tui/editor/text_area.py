"""Textual's `TextArea`, made exact and quick. Every use of Textual's private names is here."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from rich.segment import Segment
from rich.style import Style
from textual.document._document_navigator import DocumentNavigator
from textual.geometry import Region, Size
from textual.reactive import reactive
from textual.strip import Strip
from textual.widgets import TextArea
from textual.widgets.text_area import Location, Selection

from spellapp.tui.editor.exact_document import ExactDocument
from spellapp.tui.editor.wrapping import Wrapping
from spellapp.tui.themes import palette
from spellapp.tui.widgets.repainting import repaint_changes
from spellapp.tui.widgets.rows import displayed

Span = tuple[int, int, Style]
_HEIGHT_STEP = 16
_UNDO_STEPS = 1000


class ExactTextArea(TextArea):
    document: ExactDocument
    wrapped_document: Wrapping
    selection = reactive(Selection(), init=False, always_update=True, repaint=False)  # see `repaint`

    def __init__(self, text: str, classes: str) -> None:
        self._painted: dict[int, Strip] = {}
        self._width_and_style = 0, Style()
        super().__init__(classes=classes, max_checkpoints=_UNDO_STEPS, highlight_cursor_line=False)
        self.cursor_blink = False  # so that an idle editor uses no CPU
        self._set_document(text, None)

    def edited(self, top: int, bottom: int, lines: list[str]) -> None:
        """Called when rows `top` to `bottom` have become `lines`."""

    def spans(self, row: int, start: int, end: int) -> Iterable[Span]:
        """The styles for some columns of a row."""
        return ()

    def line_ending(self, row: int) -> str:
        """Dim text to draw after a row, which is no part of it."""
        return ""

    def find_matching_bracket(self, bracket: str, search_from: Location) -> None:
        """Prose has no use for this, and the search can run through the whole document."""

    def on_resize(self) -> None:
        self.call_after_refresh(self.scroll_cursor_visible)

    @property
    def last_step(self) -> object:
        """The one that an undo would take back."""
        return next(reversed(self.history.undo_stack), None)

    def repaint(self) -> None:
        """Paint the rows that have changed. Call it after an edit, a cursor move or a change of spans."""
        if self._painted:
            repaint_changes(self, self._painted)

    def render_lines(self, crop: Region) -> list[Strip]:
        self._width_and_style = self.scrollable_content_region.width, self.rich_style
        return super(TextArea, self).render_lines(crop)

    def render_line(self, y: int) -> Strip:
        self._painted[y] = _strip(*self.content_at(y + round(self.scroll_y)), *self._width_and_style)
        return self._painted[y]

    def content_at(self, y: int) -> tuple[str, tuple[Span, ...]]:
        """The text of one wrapped row of the document, and its styles."""
        if y >= self.wrapped_document.height:
            return "", ()
        row, start, end = self.wrapped_document.section_at(y)
        line = self.document[row]
        text = line[start:end]
        if end == len(line):
            text += self.line_ending(row) or " "  # room for the cursor
        end = start + len(text)
        ending = [(len(line), end, palette(self.app.theme).ghost)] if end > len(line) else []
        spans = (*ending, *self.spans(row, start, end), *self._cursor_spans(row))
        return text, tuple(
            (max(a, start) - start, min(b, end) - start, style)
            for a, b, style in spans
            if b > start and a < end
        )

    def _cursor_spans(self, row: int) -> Iterable[Span]:
        anchor, cursor = self.selection
        top, bottom = sorted((anchor, cursor))
        if top != bottom and top[0] <= row <= bottom[0]:
            end = bottom[1] if row == bottom[0] else len(self.document[row]) + 1
            yield top[1] if row == top[0] else 0, end, palette(self.app.theme).selection
        if row == cursor[0] and self.has_focus:
            yield cursor[1], cursor[1] + 1, palette(self.app.theme).cursor

    def _refresh_size(self) -> None:
        """A new height lays the whole screen out again, so let it grow in steps."""
        height, view = self.wrapped_document.height, self.size.height
        size = Size(0, view if height <= view else height + -height % _HEIGHT_STEP)
        if size != self.virtual_size:
            self.virtual_size = size
            self._refresh_scrollbars()

    def _set_document(self, text: str, language: str | None) -> None:
        self.document = ExactDocument(text, self._on_edit)
        self.wrapped_document = Wrapping(self.document)
        self.navigator = DocumentNavigator(self.wrapped_document)
        self.move_cursor((0, 0))
        self._rewrap_and_refresh_virtual_size()

    def _on_edit(self, top: int, bottom: int, lines: list[str]) -> None:
        self.wrapped_document.edit(top, bottom, lines)
        self.edited(top, bottom, lines)


@lru_cache(500)
def _strip(text: str, spans: tuple[Span, ...], width: int, base: Style) -> Strip:
    edges = sorted({0, len(text), *(edge for span in spans for edge in span[:2])})
    segments = [
        Segment(
            displayed(text[start:end]),
            Style.combine([base, *(style for a, b, style in spans if a <= start < b)]),
        )
        for start, end in pairwise(edges)
    ]
    return Strip(segments).adjust_cell_length(width, base)
