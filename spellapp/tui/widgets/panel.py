"""Widgets that draw their own lines. Users' text goes in as segments, so it is never read as markup."""

from collections.abc import Iterable
from functools import lru_cache

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.content import Content
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from spellapp.text.display import printable
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.themes import Palette, palette
from spellapp.tui.widgets.rows import Row, fitted, width_of


class Panel(Widget):
    """Subclasses say what to draw in `rows`, and call `redraw` when that changes."""

    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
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


class Chooser(Panel, can_focus=True):
    """A list with one highlighted row, which the arrow keys and the mouse move."""

    BINDINGS = Keymap(
        Key("up", "move(-1)"), Key("down", "move(1)"), Key("pageup", "move(-10)"), Key("pagedown", "move(10)")
    ).bindings()
    EMPTY = ""
    highlighted = 0
    _top = 0

    class Clicked(Message):
        """The highlighted row was clicked."""

    def count(self) -> int:
        raise NotImplementedError

    def row(self, index: int, width: int) -> Row:
        raise NotImplementedError

    def rows(self, width: int, height: int) -> Iterable[Row]:
        self.action_move(0)
        top = min(self._top, self.highlighted, self.count() - height)
        self._top = max(top, self.highlighted - height + 1, 0)
        if not self.count():
            yield [(f"  {self.EMPTY}", self.palette.muted)]
        for index in range(self._top, min(self._top + height, self.count())):
            row = fitted(self.row(index, width - 2), width - 2)
            if index == self.highlighted and (self.has_focus or not self.can_focus):
                row += [(" " * (width - 2 - width_of(row)), self.palette.plain)]
                marked = [("▸ ", self.palette.key), *row]
                yield [(text, style + self.palette.highlight) for text, style in marked]
            else:
                yield [("  ", self.palette.plain), *row]

    def tick_box(self, is_ticked: bool) -> tuple[str, Style]:
        return ("[x] ", self.palette.good) if is_ticked else ("[ ] ", self.palette.muted)

    def action_move(self, step: int) -> None:
        self.highlighted = max(min(self.highlighted + step, self.count() - 1), 0)
        if step:
            self.redraw()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is not None and self._top + offset.y < self.count():
            self.action_move(self._top + offset.y - self.highlighted)
            self.post_message(self.Clicked())

    def on_mouse_scroll_down(self) -> None:
        self.action_move(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-1)

    def watch_has_focus(self, _has_focus: bool) -> None:
        self.redraw()


def repaint_changes(widget: Widget, painted: dict[int, Strip]) -> None:
    """Repaint only the rows that differ, since painting is most of what a key costs in Textual.

    `painted` holds what `render_line` last gave for each row.
    """
    before, (width, height) = painted.copy(), widget.size
    now = enumerate(map(widget.render_line, range(height)))
    rows = [y for y, strip in now if strip is not before.get(y) and strip != before.get(y)]
    if rows:
        widget.refresh(*(Region(0, y, width, 1) for y in rows))
