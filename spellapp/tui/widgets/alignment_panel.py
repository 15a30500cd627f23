"""Why a word is offered: its alignment with what was typed, and what each of the two means."""

from collections.abc import Callable, Iterable
from itertools import pairwise, zip_longest

from spellapp.spelling.align.display import GAP, Column, columns, in_words
from spellapp.spelling.align.edit_distance import MATCH, Alignment, align, as_a_completion
from spellapp.text.display import plural
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, fitted, width_of, wrap_offsets

_LABEL_WIDTH = 8
_FRAMED_HEIGHT = 6
# Rows that the frame keeps: above one meaning, enough for an edit in words; above two, for the words alone.
_ABOVE_ONE_MEANING, _ABOVE_TWO_MEANINGS = 7, 4
_BEFORE_AN_EDIT = 3  # letters that are shown, of a word that does not fit


class AlignmentPanel(Panel):
    """It draws its own frame, so that it can come and go with no new layout, and nothing else moves."""

    alignment: Alignment | None = None
    _is_hidden = False
    labels = "typed", "", "offered", ""
    _meanings: tuple[tuple[str, str], ...] = ()  # each word, and what it means

    def compare(
        self,
        typed: str,
        offered: str | None,
        meaning: Callable[[str], str],
        is_completion: bool = False,
        is_hidden: bool = False,
    ) -> None:
        """An alignment that `is_hidden` is still there for the table to start from."""
        typed = " ".join(typed.split())
        alignment = align(typed, offered) if typed and offered is not None and offered != typed else None
        alignment = as_a_completion(alignment) if alignment and is_completion else alignment
        # A fix of the letter case alone leaves one word to explain.
        words = {word.lower(): word for word in (typed, offered or "") if word}.values()
        self.show(alignment, tuple((word, text) for word in words if (text := meaning(word))), is_hidden)

    def show(
        self, alignment: Alignment | None, meanings: tuple[tuple[str, str], ...] = (), is_hidden: bool = False
    ) -> None:
        if (alignment, meanings, is_hidden) != (self.alignment, self._meanings, self._is_hidden):
            self.alignment, self._meanings, self._is_hidden = alignment, meanings, is_hidden
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        if self.alignment is None or self._is_hidden:
            return self._meaning_rows(width, height)
        if height < _FRAMED_HEIGHT:
            return self._side_by_side(self.alignment, width, height)
        kept = min(_ABOVE_ONE_MEANING, height - 1) if len(self._meanings) < 2 else _ABOVE_TWO_MEANINGS
        meanings = self._meaning_rows(width, height - kept)
        return [*self._in_a_frame(self.alignment, width, height - len(meanings)), *meanings]

    def _meaning_rows(self, width: int, height: int) -> list[Row]:
        """Wrap the meanings. While they are too tall, the tallest loses its last row."""
        texts = [f"{word}: {meaning}" for word, meaning in self._meanings]
        starts = [[0, *wrap_offsets(text, width - 2)] for text in texts]
        while sum(map(len, starts)) > height:
            max(starts, key=len).pop()
        rows: list[Row] = []
        for (word, _), text, offsets in zip(self._meanings, texts, starts, strict=True):
            for start, end in pairwise([*offsets, len(text)]):
                line, bold = text[start:end].rstrip(), max(len(word) - start, 0)
                rows.append([(f" {line[:bold]}", self.palette.key), (line[bold:], self.palette.plain)])
        return rows

    def _side_by_side(self, alignment: Alignment, width: int, height: int) -> list[Row]:
        """Where there is no room for a frame, the edits and the meanings go beside the letters."""
        every, colours, is_tall = list(columns(alignment, may_capitalise=False)), self.palette, height > 3
        letters = [self._letters(every, n, width // 2) for n in ((0, 1, 2, 3) if is_tall else (0, 2, 3))]
        distance = [("distance ", colours.muted), (f"{alignment.distance:g}", colours.strong)]
        edits = self._edits(alignment)
        if is_tall:
            edits.insert(0, distance)
        elif edits:
            edits[0].append((f" · {plural(round(alignment.distance), 'edit')} away", colours.muted))
        meanings = self._meaning_rows(width - width_of(letters[0]) - 2, len(letters) - 1)
        beside = [[(" ", colours.plain), *edit] for edit in edits[: len(letters) - len(meanings)]] + meanings
        pairs = zip_longest(letters, beside, fillvalue=Row())
        return [[*row, ("  ", colours.plain), *remark] for row, remark in pairs]

    def _in_a_frame(self, alignment: Alignment, width: int, height: int) -> list[Row]:
        every = list(columns(alignment, may_capitalise=False))
        numbers = (0, 1, 2, 3) if height >= _FRAMED_HEIGHT else (0, 2, 3)
        inside = [*(self._letters(every, n, width - 3) for n in numbers), *self._edits(alignment)]
        has_gap = any(GAP in (column.source, column.target) for column in every)
        return [
            self._edge("╭╮", f"{plural(round(alignment.distance), 'edit')} away", width),
            *(self._framed(row, width) for row in inside[: height - 2]),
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
