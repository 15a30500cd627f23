"""Textual's `TextArea`, made exact and quick. Every use of Textual's private names is here."""

import string
import sys
from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate, pairwise
from types import SimpleNamespace

from rich.cells import cell_len
from rich.control import Control
from rich.segment import Segment
from rich.style import Style
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual.app import App
from textual.document._document_navigator import DocumentNavigator
from textual.geometry import Offset, Region, Size
from textual.reactive import reactive
from textual.strip import Strip
from textual.widgets import Input, TextArea
from textual.widgets.text_area import DocumentBase, Location, Selection, WrappedDocument

from spellapp.tui.keys import Key, Keymap
from spellapp.tui.themes import palette
from spellapp.tui.widgets.exact_document import ExactDocument
from spellapp.tui.widgets.panel import repaint_changes
from spellapp.tui.widgets.rows import displayed, wrap_offsets

Span = tuple[int, int, Style]
_HEIGHT_STEP = 16
_UNDO_STEPS = 1000
_MARGIN = 3  # rows that stay under the cursor's
_BY_WORD = Keymap(
    Key("alt+left,alt+b", "cursor_word_left"),
    Key("alt+right,alt+f", "cursor_word_right"),
    Key("alt+shift+left", "cursor_word_left(True)"),
    Key("alt+shift+right", "cursor_word_right(True)"),
    Key("alt+d", "delete_word_right"),
)


def read_alt_chords_at_once() -> None:
    """Textual waits to see what follows one. If another chord follows, it types `^` and a letter."""
    starts = {sequence[:2] for sequence in ANSI_SEQUENCES_KEYS}
    for character in string.ascii_letters + string.digits + string.punctuation:
        if (sequence := f"\x1b{character}") not in starts:
            name = f"alt+{'shift+' * character.isupper()}{character.lower()}"
            ANSI_SEQUENCES_KEYS[sequence] = (SimpleNamespace(value=name),)  # type: ignore[index]


class AppWithCursor(App[None]):
    """It shows the terminal's own cursor where the writer types, since braille displays follow that."""

    _cursor_shown_at: Offset | None = None

    def post_display_hook(self) -> None:
        self.place_cursor(is_painted=True)

    def place_cursor(self, is_painted: bool = False) -> None:
        typed_in, left_at = self.focused if self.screen_stack else None, self.cursor_position
        place = typed_in.cursor_screen_offset if isinstance(typed_in, Input | TextArea) else None
        if typed_in and place is not None and typed_in.region.contains_point(place):
            self.cursor_position = place  # where Textual leaves it after painting
        else:
            place = None
        if is_painted and place == left_at and self._cursor_shown_at is not None:
            self._cursor_shown_at = place
        if place != self._cursor_shown_at and self._driver and self.is_running and not self.is_headless:
            self._cursor_shown_at = place
            moving, showing = Control.move_to(*self.cursor_position), Control.show_cursor(place is not None)
            self._driver.write(f"{moving}{showing}")
            self._driver.flush()


class Wrapping(WrappedDocument):
    """Soft wrap whose cost follows the edit. Textual's own counts every line again on each key."""

    def __init__(self, document: DocumentBase) -> None:
        self.document = document
        self._columns = 0
        self._offsets: list[list[int]] = [[] for _ in document.lines]
        self._heights = [1] * len(self._offsets)
        self._tops = list(accumulate(self._heights, initial=0))

    @property
    def height(self) -> int:
        return self._tops[-1]

    def wrap(self, width: int, tab_width: int | None = None) -> None:
        if width != self._columns:
            self._columns = width
            self.edit(0, len(self._offsets) - 1, self.document.lines)

    def wrap_range(self, start: Location, old_end: Location, new_end: Location) -> None:
        """Nothing is left to do: the document calls `edit` as it changes, in the middle of an undo too."""

    def edit(self, top: int, bottom: int, lines: list[str]) -> None:
        offsets = [wrap_offsets(line, self._columns) for line in lines]
        self._offsets[top : bottom + 1] = offsets
        heights = [len(offset) + 1 for offset in offsets]
        if heights != self._heights[top : bottom + 1]:
            self._heights[top : bottom + 1] = heights
            self._tops[top:] = accumulate(self._heights[top:], initial=self._tops[top])

    def section_at(self, y: int) -> tuple[int, int, int]:
        """The row that is drawn at a height, and the columns of it that are."""
        row = bisect_right(self._tops, y) - 1
        return row, *self._span(row, y - self._tops[row])

    def get_offsets(self, line_index: int) -> list[int]:
        return self._offsets[line_index]

    def get_sections(self, line_index: int) -> list[str]:
        line = self.document[line_index]
        return [line[start:end] for start, end in pairwise([0, *self._offsets[line_index], len(line)])]

    def location_to_offset(self, location: Location) -> Offset:
        row = min(location[0], len(self._offsets) - 1)
        section = bisect_right(self._offsets[row], location[1])
        before = self.document[row][self._span(row, section)[0] : location[1]]
        return Offset(cell_len(displayed(before)), self._tops[row] + section)

    def offset_to_location(self, offset: Offset) -> Location:
        y = max(min(offset.y, self.height - 1), 0)
        row = bisect_right(self._tops, y) - 1
        return row, self.get_target_document_column(row, offset.x, y - self._tops[row])

    def get_target_document_column(self, line_index: int, x_offset: int, y_offset: int) -> int:
        section = y_offset % self._heights[line_index]
        start, end = self._span(line_index, section)
        widths = accumulate(map(cell_len, map(displayed, self.document[line_index][start:end])))
        is_last = section == self._heights[line_index] - 1
        return min(start + bisect_right(list(widths), x_offset), end if is_last else end - 1)

    def _span(self, row: int, section: int) -> tuple[int, int]:
        offsets = self._offsets[row]
        start = offsets[section - 1] if section else 0
        return start, offsets[section] if section < len(offsets) else len(self.document[row])


class ExactTextArea(TextArea):
    BINDINGS = _BY_WORD.bindings()
    page_width = sys.maxsize  # the column at which lines wrap, if there is room
    document: ExactDocument
    wrapped_document: Wrapping
    selection = reactive(Selection(), init=False, always_update=True, repaint=False)  # see `repaint`

    def __init__(self, text: str) -> None:
        self._painted: dict[int, Strip] = {}
        self._width_and_style = 0, Style()
        super().__init__(max_checkpoints=_UNDO_STEPS, highlight_cursor_line=False)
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
    def wrap_width(self) -> int:
        return min(super().wrap_width, self.page_width)

    @property
    def bottom_margin(self) -> int:
        return min(_MARGIN, self.size.height // 4)

    def scroll_cursor_visible(self, center: bool = False, animate: bool = False) -> Offset:
        self._recompute_cursor_offset()  # type: ignore[no-untyped-call]
        lowest_top = self._cursor_offset[1] + self.bottom_margin + 1 - self.size.height
        if not center and lowest_top <= self.scroll_y <= self._cursor_offset[1]:
            return Offset()  # as after most keys, and Textual takes long to find that out
        moved = super().scroll_cursor_visible(center, animate)
        if lowest_top > self.scroll_y and not self._selecting:  # the text must hold still under the mouse
            self.scroll_to(y=lowest_top, animate=False, force=True, immediate=True)
        return moved

    @property
    def last_step(self) -> object:
        """The step that an undo would take back."""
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
        within = ((max(a, start), min(b, end), style) for a, b, style in spans if b > start and a < end)
        return text, tuple((a - start, b - start, style) for a, b, style in within)

    def _cursor_spans(self, row: int) -> Iterable[Span]:
        anchor, cursor = self.selection
        top, bottom = sorted((anchor, cursor))
        if top != bottom and top[0] <= row <= bottom[0]:
            end = bottom[1] if row == bottom[0] else len(self.document[row]) + 1
            yield top[1] if row == top[0] else 0, end, palette(self.app.theme).selection
        if row == cursor[0] and self.has_focus and self.app.is_headless:  # a terminal shows its own
            yield cursor[1], cursor[1] + 1, palette(self.app.theme).cursor

    def _refresh_size(self) -> None:
        """A new height lays the whole screen out again, so let it grow in steps."""
        height, view = self.wrapped_document.height + self.bottom_margin, self.size.height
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
    segments = []
    for start, end in pairwise(edges):
        styles = (style for a, b, style in spans if a <= start < b)
        segments.append(Segment(displayed(text[start:end]), Style.combine([base, *styles])))
    return Strip(segments).adjust_cell_length(width, base)
