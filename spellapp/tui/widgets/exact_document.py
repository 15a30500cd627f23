"""The editor's text. Unlike Textual's own `Document`, it keeps each line's own line end."""

from collections.abc import Callable
from itertools import chain

from textual.widgets.text_area import Document, EditResult, Location

from spellapp.text.lines import LINE_END
from spellapp.text.tokens import count_words


class _WithLineEnds(str):
    """Text that knows its real line ends. An edit returns what it removed as this, so undo is exact."""

    line_ends: list[str]


def with_line_ends(text: str) -> str:
    """Mark text to be inserted as it is. Other text gets the line end that the document mostly has."""
    exact = _WithLineEnds(text)
    exact.line_ends = LINE_END.findall(text)
    return exact


class ExactDocument(Document):
    """Within the editor every line ends in LF. `exact_text` has the real line ends."""

    def __init__(self, text: str, on_edit: Callable[[int, int, list[str]], None]) -> None:
        super().__init__("")
        self.lines[:] = LINE_END.split(text)
        self._line_ends: list[str] = LINE_END.findall(text)
        self._usual_end = max(dict.fromkeys(self._line_ends), key=self._line_ends.count, default="\n")
        self._on_edit = on_edit
        self._words: int | None = None  # counted when first wanted
        self.mark_saved()

    def mark_saved(self) -> None:
        self._saved = self.lines.copy(), self._line_ends.copy()

    @property
    def is_modified(self) -> bool:
        return self._saved != (self.lines, self._line_ends)

    @property
    def word_count(self) -> int:
        if self._words is None:
            self._words = count_words("\n".join(self.lines))
        return self._words

    @property
    def exact_text(self) -> str:
        return "".join(chain.from_iterable(zip(self.lines, [*self._line_ends, ""], strict=True)))

    def get_text_range(self, start: Location, end: Location) -> str:
        (top, left), (bottom, right) = sorted((self._within(start), self._within(end)))
        lines = self.lines[top : bottom + 1]
        lines[-1] = lines[-1][:right]
        lines[0] = lines[0][left:]
        return "\n".join(lines)

    def replace_range(self, start: Location, end: Location, text: str) -> EditResult:
        (top, left), (bottom, right) = sorted((self._within(start), self._within(end)))
        removed = _WithLineEnds(self.get_text_range(start, end))
        removed.line_ends = self._line_ends[top:bottom]
        lines = LINE_END.split(text)
        self._line_ends[top:bottom] = (
            text.line_ends if isinstance(text, _WithLineEnds) else [self._usual_end] * (len(lines) - 1)
        )
        lines[0] = self.lines[top][:left] + lines[0]
        end_location = top + len(lines) - 1, len(lines[-1])
        lines[-1] += self.lines[bottom][right:]
        if self._words is not None:
            old = self.lines[top : bottom + 1]
            self._words += count_words("\n".join(lines)) - count_words("\n".join(old))
        self.lines[top : bottom + 1] = lines
        self._on_edit(top, bottom, lines)
        return EditResult(end_location, removed)

    def joined(self, lines: list[str], top: int) -> str:
        """Join lines that will replace as many from row `top` on, keeping the line ends of those."""
        exact = _WithLineEnds("\n".join(lines))
        exact.line_ends = self._line_ends[top : top + len(lines) - 1]
        return exact

    def offset_of(self, location: Location) -> int:
        """Where a place is in the text, with each line end as one character."""
        row, column = location
        return sum(map(len, self.lines[:row])) + row + column

    def around(self, location: Location, reach: int) -> tuple[str, str]:
        """The text before and after a place, out to about `reach` characters or fewer."""
        row, column = location
        rows = reach // 100
        before = "\n".join([*self.lines[max(row - rows, 0) : row], self.lines[row][:column]])
        after = "\n".join([self.lines[row][column:], *self.lines[row + 1 : row + rows]])
        return before[-reach:], after[:reach]

    def _within(self, location: Location) -> Location:
        return location if location[0] < len(self.lines) else self.end
