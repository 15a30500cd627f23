"""The top 10: a column, or on a small terminal, a couple of lines."""

import math
from collections.abc import Iterable, Sequence

from textual import events
from textual.message import Message

from spellapp.spelling.results import FAR_BEHIND, Suggestion, gaps
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Placed, Row, fitted, flowed, item_at, joined, tail, width_of

_METER = 5
_COLUMN_HEIGHT = 10
_IN_A_ROW = 5
_SHORTEST_CUT = 12  # letters that a long suggestion keeps, at its end


class SuggestionList(Panel):
    DEFAULT_CLASSES = "framed"

    class Picked(Message):
        """The highlighted suggestion was clicked."""

    def __init__(self, is_numbered: bool = False, accept_key: str = "Enter") -> None:
        super().__init__()
        self._is_numbered = is_numbered
        self._suggestions: Sequence[Suggestion] = ()
        self._gaps: list[float] = []
        self._highlighted = 0
        self._accept_key = accept_key
        self._typed = ""
        self._neural_choice: Suggestion | None = None
        self._when_empty = ""

    @property
    def current(self) -> Suggestion | None:
        return self._suggestions[self._highlighted] if self._suggestions else None

    @property
    def note(self) -> str:
        """What a column would say beside the highlighted suggestion. A strip has no room for it."""
        return "".join(self._notes(self._highlighted)[:1]) if self._suggestions else ""

    def show(
        self,
        title: str,
        suggestions: Sequence[Suggestion],
        when_empty: str = "no suggestions",
        typed: str = "",
    ) -> None:
        self._typed, self._neural_choice = typed, None
        self._suggestions, self._highlighted, self._when_empty = suggestions, 0, when_empty
        self._gaps = gaps(suggestions)
        self.set_title(title)
        self.redraw()

    def reorder(self, suggestions: Sequence[Suggestion], neural_choice: Suggestion) -> None:
        self._suggestions, self._neural_choice = suggestions, neural_choice
        self._gaps = gaps(suggestions)
        self.redraw()

    def move(self, step: int) -> None:
        if step:
            self._highlighted = (self._highlighted + step) % max(len(self._suggestions), 1)
            self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        if not self._suggestions:
            return [[(f" {self._when_empty}", self.palette.muted)]]
        if height < _COLUMN_HEIGHT:
            return map(joined, self._flowed(width, height))
        # A full meter is the best suggestion, and each bar less is about a seventh as likely.
        bars = [max(_METER - math.ceil(gap / 2), 1) for gap in self._gaps]
        return [self._with_meter(index, count, width) for index, count in enumerate(bars)]

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) is None:
            return
        width, height = self.size
        index = offset.y if height >= _COLUMN_HEIGHT else item_at(self._flowed(width, height), *offset)
        if index is not None and index < len(self._suggestions):
            self.move(index - self._highlighted)
            self.post_message(self.Picked())

    def _item(self, index: int) -> Row:
        is_highlighted = index == self._highlighted
        padding = " " if self.size.height >= _COLUMN_HEIGHT else ""
        label = f"{(index + 1) % 10} " if self._is_numbered else padding
        style = self.palette.muted if self._gaps[index] > FAR_BEHIND else self.palette.plain
        style = self.palette.highlight if is_highlighted else style
        marker = "▸" if is_highlighted else " "
        return [
            (marker + label, style + self.palette.key),
            (self._suggestions[index].text, style),
        ]

    def _notes(self, index: int) -> list[str]:
        """What may stand in place of the meter, the fullest first."""
        suggestion, key = self._suggestions[index], self._accept_key
        is_highlighted = index == self._highlighted
        if suggestion.text == self._typed:
            return [f"{key} keeps it", "as typed"] if is_highlighted else ["as typed"]
        if suggestion.was_chosen_before:
            return ["your fix", "yours"]
        if suggestion == self._neural_choice and not is_highlighted:
            return ["neural's pick", "neural"]
        has_typed_word = any(suggestion.text == self._typed for suggestion in self._suggestions)
        return [f"{key} changes it", f"{key} changes", key] if is_highlighted and has_typed_word else []

    def _with_meter(self, index: int, bars: int, width: int) -> Row:
        row = fitted(self._item(index), width)
        room, style = width - width_of(row), row[-1][1]
        if note := next((note for note in self._notes(index) if len(note) + 2 <= room), ""):
            return [*row, (f"{note} ".rjust(room), style + self.palette.muted)]
        if room < _METER + 2:
            return [*row, (" " * room, style)]
        meter = [
            ("━" * bars, style + self.palette.meter),
            ("╌" * (_METER - bars) + " ", style + self.palette.muted),
        ]
        return [*row, (" " * (room - _METER - 1), style), *meter]

    def _flowed(self, width: int, height: int) -> list[list[Placed]]:
        """Each has a place of its own, if all fit in theirs. Otherwise they flow, cut if need be."""
        items, cell = list(map(self._item, range(len(self._suggestions)))), width // _IN_A_ROW
        if all(width_of(item) < cell for item in items):
            placed = [Placed(number, number % _IN_A_ROW * cell, item) for number, item in enumerate(items)]
            return [placed[:_IN_A_ROW], placed[_IN_A_ROW:]]
        lines, longest = flowed(items, width, gap=1), max(map(width_of, items))
        while len(lines) > height and longest > _SHORTEST_CUT:
            longest -= 1
            cut = ([marker, (tail(text, longest), style)] for marker, (text, style) in items)
            lines = flowed(cut, width, gap=1)
        numbers = ([item.number for item in line] for line in lines)
        at = next((n for n, line in enumerate(numbers) if self._highlighted in line), 0)
        return lines[max(at - height + 1, 0) :]
