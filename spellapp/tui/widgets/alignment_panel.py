"""Why a word is offered: its alignment with what was typed."""

from collections.abc import Iterable

from textual.content import Content

from spellapp.spelling.align.display import columns, in_words
from spellapp.spelling.align.edit_distance import Alignment, align
from spellapp.text.display import printable
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, flowed, joined, width_of

_LABELS = ("typed", "", "offered", "")
_ROOM_FOR_LABELS = 70


class AlignmentPanel(Panel):
    alignment: Alignment | None = None
    labels: tuple[str, ...] = _LABELS
    _why = ""

    def compare(self, typed: str, offered: str | None) -> None:
        self.show(None if offered is None else align(" ".join(typed.split()), offered))

    def explain(self, why: str) -> None:
        """Why the word is a finding, on the frame's lower edge."""
        if why != self._why:
            self._why, self.border_subtitle = why, Content(printable(why))

    def show(self, alignment: Alignment | None) -> None:
        if alignment != self.alignment:
            self.alignment = alignment
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        colours = self.palette
        if self.alignment is None:
            return [[("The edits to the suggestion show here:", colours.muted)], self._legend()]
        every = list(columns(self.alignment))
        rows: list[Row] = [
            [
                (f"{self.labels[n]:9}" if width >= _ROOM_FOR_LABELS else "", colours.muted),
                *(
                    (f"{column[n]} ", colours.muted if n == 1 else colours.operations[column.operation])
                    for column in every
                ),
            ]
            for n in ((0, 1, 2, 3) if height > 3 else (0, 2, 3))
        ]
        distance: Row = [("distance ", colours.muted), (f"{self.alignment.distance:g}", colours.strong)]
        edits = [[(words, colours.operations[operation])] for operation, words in in_words(self.alignment)]
        room = width - width_of(rows[0]) - 3
        if room < width_of(distance):  # a long word: the distance goes in front, where it is not cut off
            number = f"{self.alignment.distance:g}"
            margins = [f"{number} │ ", *[" " * len(number) + " │ "] * 3]
            return [[(margin, colours.muted), *row] for margin, row in zip(margins, rows, strict=False)]
        notes = [distance, *map(joined, flowed(edits, room, gap=3)), [], []]
        return [[*row, (" │ ", colours.muted), *note] for row, note in zip(rows, notes, strict=False)]

    def _legend(self) -> Row:
        colours = self.palette
        words = ("delete", "substitute", "insert")
        return [
            piece
            for word in words
            for piece in ((word[0], colours.operations[word[0]]), (f" {word}  ", colours.muted))
        ]
