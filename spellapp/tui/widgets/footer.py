"""The two lines at the foot of a screen: the state of the file, and the keys."""

from collections.abc import Iterable

from textual import events

from spellapp.tui.keys import Hint
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Placed, Row, flowed, item_at, joined, tail, width_of

_SHORTEST_NAME = 20


class StatusLine(Panel):
    """A name on the left, and facts on the right. When room is short, the last facts go first."""

    _shown: tuple[str, tuple[str, ...], str] = "", (), ""

    def show(self, name: str, *facts: str, remark: str = "") -> None:
        """A remark comes before all facts but the first. One that is too long is cut at its first comma."""
        if (name, facts, remark) != self._shown:
            self._shown = name, facts, remark
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        name, facts, remark = self._shown
        if len(remark) + min(len(name), _SHORTEST_NAME) + len("".join(facts[:1])) + 6 > width:
            remark = remark.partition(", ")[0]
        wanted = min(len(name), _SHORTEST_NAME) + len(remark) + 2 if remark else min(len(name), 12)
        while facts and len(" · ".join(facts)) + wanted + 4 > width:
            facts = facts[:-1]
        right = " · ".join(facts) + " "
        room = width - len(right) - 2
        room = max(room - len(remark) - 2, min(width // 3, _SHORTEST_NAME)) if remark else max(room, 2)
        left: Row = [(" " + tail(name, room), self.palette.key)]
        if remark:
            left.append((f"  {remark}", self.palette.plain))
        yield [*left, (" " * (width - width_of(left) - len(right)) + right, self.palette.plain)]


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
