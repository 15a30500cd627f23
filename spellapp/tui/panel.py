"""Widgets that draw their own lines. Users' text goes in as segments, so it is never read as markup."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.content import Content
from textual.strip import Strip
from textual.widget import Widget

from spellapp.text.display import printable
from spellapp.tui.look import Palette, palette
from spellapp.tui.repainting import repaint_changes

Row = list[tuple[str, Style]]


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
        row = tuple(self._rows[y]) if y < len(self._rows) else ()
        self._painted[y] = _strip(row, self._size_drawn.width, self.rich_style)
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


def width_of(row: Row) -> int:
    return sum(cell_len(printable(text)) for text, _ in row)


def fitted(row: Row, width: int) -> Row:
    """Cut a row that is too long, and show that it was cut."""
    if width_of(row) <= width:
        return row
    strip = Strip([Segment(printable(text), style) for text, style in row]).crop(0, max(width - 1, 0))
    return [*((segment.text, segment.style or Style()) for segment in strip), ("…", row[-1][1])]


def flowed(items: Iterable[Row], width: int, gap: int = 2) -> list[list[tuple[int, int, Row]]]:
    """Lay items out like words in a paragraph. Each line lists its items' numbers, columns and rows."""
    lines: list[list[tuple[int, int, Row]]] = [[]]
    column = 0
    for number, item in enumerate(items):
        if lines[-1] and column + width_of(item) > width:
            lines.append([])
            column = 0
        lines[-1].append((number, column, item))
        column += width_of(item) + gap
    return lines


def joined(line: list[tuple[int, int, Row]]) -> Row:
    row: Row = []
    for _, column, item in line:
        row += [(" " * (column - width_of(row)), Style()), *item]
    return row


def item_at(lines: list[list[tuple[int, int, Row]]], x: int, y: int) -> int | None:
    line = lines[y] if 0 <= y < len(lines) else []
    return next((number for number, column, item in line if column <= x < column + width_of(item)), None)


class StatusLine(Panel):
    """A name on the left, and facts on the right. When room is short, the last facts go first."""

    _name_and_facts: tuple[str, tuple[str, ...]] = "", ()

    def show(self, name: str, *facts: str) -> None:
        if (name, facts) != self._name_and_facts:
            self._name_and_facts = name, facts
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        name, facts = self._name_and_facts
        while facts and len(" · ".join(facts)) + min(len(name), 12) + 4 > width:
            facts = facts[:-1]
        right = " · ".join(facts) + " "
        room = max(width - len(right) - 2, 2)
        left: Row = [(" " + (name if len(name) <= room else "…" + name[1 - room :]), self.palette.key)]
        yield [*left, (" " * (width - width_of(left) - len(right)) + right, self.palette.plain)]


class Hint(NamedTuple):
    shown: str
    label: str
    key: str = ""  # what a click presses, if that is not `shown` in small letters


class KeyHints(Panel):
    """The keys that matter now, most needed first. Those that do not fit are left out."""

    def __init__(self, *hints: Hint, most_lines: int = 1) -> None:
        super().__init__()
        self._hints = hints
        self._most_lines = most_lines

    def show(self, *hints: Hint) -> None:
        if hints != self._hints:
            self._hints, self._rows = hints, None
            self.refresh(layout=True)

    def get_content_height(self, container: object, viewport: object, width: int) -> int:
        return len(self._lines(width))

    def rows(self, width: int, height: int) -> Iterable[Row]:
        return map(joined, self._lines(width))

    def on_click(self, event: events.Click) -> None:
        if (number := item_at(self._lines(self.size.width), event.x, event.y)) is not None:
            hint = self._hints[number]
            self.app.simulate_key(hint.key or hint.shown.lower().replace("^", "ctrl+"))

    def _lines(self, width: int) -> list[list[tuple[int, int, Row]]]:
        items = (
            [(f" {hint.shown}", self.palette.key), (f" {hint.label}", self.palette.muted)]
            for hint in self._hints
        )
        return flowed(items, width, gap=1)[: self._most_lines]
