"""The two lists that end a review: the probable names, and the summary of changes."""

from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item
from spellapp.text.display import one_line, plural
from spellapp.tui.widgets.chooser import Chooser
from spellapp.tui.widgets.rows import Row


class NameList(Chooser):
    def __init__(self) -> None:
        super().__init__(classes="framed")
        self._groups: list[list[Item]] = []
        self._ticked: set[str] = set()

    def show(self, review: Review) -> None:
        self._groups = review.names()
        self._ticked &= {group[0].key for group in self._groups}
        self.set_title(f"{plural(len(self._groups), 'probable name or term', 'probable names and terms')}")
        self.redraw()

    def chosen(self) -> list[Item]:
        """The occurrences of the ticked words or, with none ticked, of the highlighted one."""
        self.action_move(0)
        groups = [group for group in self._groups if group[0].key in self._ticked] or [
            self._groups[self.highlighted]
        ]
        return [item for group in groups for item in group]

    def tick(self) -> None:
        self.action_move(0)
        self._ticked ^= {self._groups[self.highlighted][0].key}
        self.redraw()

    def tick_all(self) -> None:
        self._ticked = (
            set() if len(self._ticked) == len(self._groups) else {group[0].key for group in self._groups}
        )
        self.redraw()

    def count(self) -> int:
        return len(self._groups)

    def row(self, index: int, width: int) -> Row:
        colours, group = self.palette, self._groups[index]
        finding, text = group[0].finding, group[0].document.text
        is_ticked = group[0].key in self._ticked
        context = one_line(text[max(finding.start - 16, 0) : finding.end + 200])
        return [
            ("[x] " if is_ticked else "[ ] ", colours.good if is_ticked else colours.muted),
            (f"{one_line(finding.word):20}", colours.strong),
            (f"{len(group):4}×  ", colours.meter),
            (context, colours.muted),
        ]


class Summary(Chooser):
    EMPTY = "No changes."

    def __init__(self) -> None:
        super().__init__(classes="framed")
        self._lines: list[tuple[str, str, str]] = []

    def show(self, review: Review, state: str, is_reading: bool) -> None:
        self._lines = review.summary()
        self.border_subtitle = "The neural model is still reading, and may find more" if is_reading else ""
        fixes, words = sum(1 for _ in review.changes()), len(review.additions())
        self.set_title(f"Summary: {plural(fixes, 'fix', 'fixes')}, {plural(words, 'word')} added{state}")
        self.redraw()

    def count(self) -> int:
        return len(self._lines)

    def row(self, index: int, width: int) -> Row:
        colours, (place, old, new) = self.palette, self._lines[index]
        change = [(old, colours.bad), (" → ", colours.muted)] if old else [("+ ", colours.muted)]
        return [(f"{place}  ", colours.muted), *change, (new, colours.good)]
