"""Lines and columns. Only LF, CRLF and CR end a line; `str.splitlines` knows eight more."""

import re
from bisect import bisect_right

LINE_END = re.compile(r"\r\n|\r|\n")


class Lines:
    """Converts between offsets in a text and its rows and columns, all counted from 0."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def __len__(self) -> int:
        return len(self.starts)

    def locate(self, offset: int) -> tuple[int, int]:
        row = bisect_right(self.starts, offset) - 1
        return row, offset - self.starts[row]

    def start(self, row: int) -> int:
        """Where a row starts. A row past the last starts at the end of the text."""
        return self.starts[row] if row < len(self.starts) else len(self._text)

    def end(self, row: int) -> int:
        """Where a row's text ends, short of its line end."""
        end = self.start(row + 1)
        while end > self.start(row) and self._text[end - 1] in "\r\n":
            end -= 1
        return end


class Stretches:
    """The parts into which a pattern cuts a text, such as its paragraphs."""

    def __init__(self, text: str, separator: re.Pattern[str]) -> None:
        cuts = [match.span() for match in separator.finditer(text)]
        self._starts = [0, *(end for _, end in cuts)]
        self._ends = [*(start for start, _ in cuts), len(text)]

    def around(self, offset: int) -> tuple[int, int]:
        index = bisect_right(self._starts, offset) - 1
        return self._starts[index], self._ends[index]
