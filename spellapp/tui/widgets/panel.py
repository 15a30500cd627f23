"""Widgets that draw their own lines. Users' text goes in as segments, so it is never read as markup."""

from collections.abc import Iterable
from functools import lru_cache

from rich.segment import Segment
from rich.style import Style
from textual.content import Content
from textual.strip import Strip
from textual.widget import Widget

from spellapp.text.display import printable
from spellapp.tui.themes import Palette, palette
from spellapp.tui.widgets.repainting import repaint_changes
from spellapp.tui.widgets.rows import Row, fitted


class Panel(Widget):
    """Subclasses say what to draw in `rows`, and call `redraw` when that changes."""

    ALLOW_SELECT = False

    def __init__(self, classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._rows: list[Row] | None = None
        self._painted: dict[int, Strip] = {}
        self._title = ""

    @property
    def palette(self) -> Palette:
        return palette(self.app.theme)

    def rows(self, width: int, height: int) -> Iterable[Row]:
        raise NotImplementedError

    def redraw(self) -> None:
        self._rows = None
        if self._painted:
            repaint_changes(self, self._painted)

    def set_title(self, title: str) -> None:
        if title != self._title:
            self._title, self.border_title = title, Content(printable(title))

    def render_line(self, y: int) -> Strip:
        if self._rows is None:
            self._size_drawn = width, height = self.size
            self._rows = list(self.rows(width, height))
            self._style_drawn = self.rich_style  # Textual works it out afresh each time
        row = tuple(self._rows[y]) if y < len(self._rows) else ()
        self._painted[y] = _strip(row, self._size_drawn.width, self._style_drawn)
        return self._painted[y]

    def notify_style_update(self) -> None:
        self._rows = None
        super().notify_style_update()

    def on_resize(self) -> None:
        self._rows = None
        self.refresh()


@lru_cache(500)
def _strip(row: tuple[tuple[str, Style], ...], width: int, base: Style) -> Strip:
    segments = [Segment(printable(text), base + style) for text, style in fitted(list(row), width)]
    return Strip(segments).simplify().adjust_cell_length(width, base)
