"""The line that names the file and gives its state."""

from collections.abc import Iterable

from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, width_of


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
