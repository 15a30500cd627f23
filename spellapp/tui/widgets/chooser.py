"""A list with one highlighted row, moved by the arrow keys and the mouse."""

from collections.abc import Iterable

from textual import events
from textual.message import Message

from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, fitted, width_of


class Chooser(Panel, can_focus=True):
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
        self._top = max(
            min(self._top, self.highlighted, self.count() - height), self.highlighted - height + 1, 0
        )
        if not self.count():
            yield [(f"  {self.EMPTY}", self.palette.muted)]
        for index in range(self._top, min(self._top + height, self.count())):
            row = fitted(self.row(index, width - 2), width - 2)
            if index == self.highlighted and (self.has_focus or not self.can_focus):
                row += [(" " * (width - 2 - width_of(row)), self.palette.plain)]
                yield [
                    (text, style + self.palette.highlight) for text, style in [("▸ ", self.palette.key), *row]
                ]
            else:
                yield [("  ", self.palette.plain), *row]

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
