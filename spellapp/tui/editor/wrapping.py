"""Soft wrap whose cost follows the edit, not the document. Textual's re-counts every line on each key."""

from bisect import bisect_right
from itertools import accumulate, pairwise

from rich.cells import cell_len
from textual.geometry import Offset
from textual.widgets.text_area import DocumentBase, Location, WrappedDocument

from spellapp.tui.widgets.rows import displayed, wrap_offsets


class Wrapping(WrappedDocument):
    """Answers all that `TextArea` and its navigator ask of a `WrappedDocument`."""

    def __init__(self, document: DocumentBase) -> None:
        self.document = document
        self._columns = 0
        self._offsets: list[list[int]] = [[] for _ in document.lines]
        self._heights = [1] * len(self._offsets)
        self._tops = list(accumulate(self._heights, initial=0))

    @property
    def height(self) -> int:
        return self._tops[-1]

    def wrap(self, width: int, tab_width: int | None = None) -> None:
        if width != self._columns:
            self._columns = width
            self.edit(0, len(self._offsets) - 1, self.document.lines)

    def wrap_range(self, start: Location, old_end: Location, new_end: Location) -> None:
        """Nothing is left to do: the document calls `edit` as it changes, in the middle of an undo too."""

    def edit(self, top: int, bottom: int, lines: list[str]) -> None:
        offsets = [wrap_offsets(line, self._columns) for line in lines]
        self._offsets[top : bottom + 1] = offsets
        heights = [len(each) + 1 for each in offsets]
        if heights != self._heights[top : bottom + 1]:
            self._heights[top : bottom + 1] = heights
            self._tops[top:] = accumulate(self._heights[top:], initial=self._tops[top])

    def section_at(self, y: int) -> tuple[int, int, int]:
        """The row that is drawn at a height, and the columns of it that are."""
        row = bisect_right(self._tops, y) - 1
        return row, *self._span(row, y - self._tops[row])

    def get_offsets(self, line_index: int) -> list[int]:
        return self._offsets[line_index]

    def get_sections(self, line_index: int) -> list[str]:
        line = self.document[line_index]
        return [line[start:end] for start, end in pairwise([0, *self._offsets[line_index], len(line)])]

    def location_to_offset(self, location: Location) -> Offset:
        row = min(location[0], len(self._offsets) - 1)
        section = bisect_right(self._offsets[row], location[1])
        before = self.document[row][self._span(row, section)[0] : location[1]]
        return Offset(cell_len(displayed(before)), self._tops[row] + section)

    def offset_to_location(self, offset: Offset) -> Location:
        y = max(min(offset.y, self.height - 1), 0)
        row = bisect_right(self._tops, y) - 1
        return row, self.get_target_document_column(row, offset.x, y - self._tops[row])

    def get_target_document_column(self, line_index: int, x_offset: int, y_offset: int) -> int:
        section = y_offset % self._heights[line_index]
        start, end = self._span(line_index, section)
        widths = accumulate(
            cell_len(displayed(character)) for character in self.document[line_index][start:end]
        )
        is_last = section == self._heights[line_index] - 1
        return min(start + bisect_right(list(widths), x_offset), end if is_last else end - 1)

    def _span(self, row: int, section: int) -> tuple[int, int]:
        offsets = self._offsets[row]
        start = offsets[section - 1] if section else 0
        return start, offsets[section] if section < len(offsets) else len(self.document[row])
