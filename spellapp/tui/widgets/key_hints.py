"""The footer."""

from collections.abc import Iterable

from textual import events

from spellapp.tui.keys import Hint
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Placed, Row, flowed, item_at, joined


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
            self.app.simulate_key(self._hints[number].key)

    def _lines(self, width: int) -> list[list[Placed]]:
        items = (
            [(f" {hint.shown}", self.palette.key), (f" {hint.label}", self.palette.muted)]
            for hint in self._hints
        )
        return flowed(items, width, gap=1)[: self._most_lines]
