"""The line that names the file and gives its state."""

from collections.abc import Iterable

from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, width_of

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
        room = max(
            width - len(right) - 2 - (len(remark) + 2 if remark else 0),
            min(width // 3, _SHORTEST_NAME) if remark else 2,
        )
        left: Row = [(" " + (name if len(name) <= room else "…" + name[1 - room :]), self.palette.key)]
        if remark:
            left.append((f"  {remark}", self.palette.plain))
        yield [*left, (" " * (width - width_of(left) - len(right)) + right, self.palette.plain)]
