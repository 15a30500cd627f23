"""Why a word is offered: its alignment with what was typed."""

from collections.abc import Iterable
from itertools import zip_longest

from spellapp.spelling.align.display import GAP, Column, columns, in_words
from spellapp.spelling.align.edit_distance import MATCH, Alignment, align
from spellapp.text.display import plural
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, fitted, width_of

_LABEL_WIDTH = 8
_FRAMED_HEIGHT = 6
_BEFORE_AN_EDIT = 3  # letters that are shown, of a word that does not fit


class AlignmentPanel(Panel):
    """It draws its own frame, so that it can come and go with no new layout, and nothing else moves."""

    alignment: Alignment | None = None
    labels = "typed", "", "offered", ""

    def compare(self, typed: str, offered: str | None) -> None:
        typed = " ".join(typed.split())
        self.show(None if offered in (None, typed) else align(typed, offered or ""))

    def show(self, alignment: Alignment | None) -> None:
        if alignment != self.alignment:
            self.alignment = alignment
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        if self.alignment is None:
            return []
        every = list(columns(self.alignment, may_capitalise=False))
        edits = self._edits(self.alignment)
        if height < _FRAMED_HEIGHT:  # the edits go beside the letters
            colours, is_tall = self.palette, height > 3
            distance = [("distance ", colours.muted), (f"{self.alignment.distance:g}", colours.strong)]
            edits = [distance, *edits] if is_tall else edits
            letters = [self._letters(every, n, width // 2) for n in ((0, 1, 2, 3) if is_tall else (0, 2, 3))]
            pairs = zip_longest(letters, edits[: len(letters)], fillvalue=Row())
            return [[*row, ("   ", colours.plain), *edit] for row, edit in pairs]
        inside = [*(self._letters(every, n, width - 3) for n in range(4)), *edits][: height - 2]
        has_gap = any(GAP in (column.source, column.target) for column in every)
        return [
            self._edge("╭╮", f"{plural(round(self.alignment.distance), 'edit')} away", width),
            *(self._framed(row, width) for row in inside),
            self._edge("╰╯", f"{GAP} is no letter" if has_gap else "", width),
        ]

    def _letters(self, every: list[Column], number: int, width: int) -> Row:
        """One of the four rows. For a long word, the spaces go, then the labels, then its start."""
        colours, length = self.palette, sum(len(column.source) for column in every)
        space = " " if _LABEL_WIDTH + length + len(every) <= width else ""
        label = f"{self.labels[number]:{_LABEL_WIDTH}}" if _LABEL_WIDTH + length <= width else ""
        if length > width:
            first_edit = next((n for n, column in enumerate(every) if column.operation != MATCH), 0)
            skipped = min(max(first_edit - _BEFORE_AN_EDIT, 0), length - width + 1)
            every, label = every[skipped:], "…" * bool(skipped)
        row: Row = [(label, colours.muted)]
        for column in every:
            if number == 1:  # a bar joins only letters that are the same
                bar = column.bar if column.operation == MATCH else " " * len(column.bar)
                row.append((bar, colours.muted))
            else:
                row.append((column[number], colours.operations[column.operation]))
            row.append((space, colours.plain))
        return row

    def _edits(self, alignment: Alignment) -> list[Row]:
        """A row for each kind, which starts with the letter that stands for it."""
        by_kind: dict[str, list[str]] = {}
        for operation, words in in_words(alignment):
            told = by_kind.setdefault(operation, [])
            told.append(words.partition(" ")[2] if told else words)
        colours = self.palette
        rows: list[Row] = []
        for kind, told in by_kind.items():
            listed = ", ".join(told).replace(" → ", "→")
            rows.append([(kind, colours.operations[kind]), (" ", colours.muted), (listed, colours.plain)])
        return rows

    def _framed(self, row: Row, width: int) -> Row:
        row, frame = fitted(row, width - 3), self.palette.frame
        return [("│ ", frame), *row, (" " * (width - 3 - width_of(row)) + "│", frame)]

    def _edge(self, corners: str, title: str, width: int) -> Row:
        colours, title = self.palette, title and f" {title} "
        rest = "─" * (width - 3 - len(title))
        return [(f"{corners[0]}─", colours.frame), (title, colours.muted), (rest + corners[1], colours.frame)]
