"""What the readers of all line-by-line formats share."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from spellapp.text.lines import LINE_END
from spellapp.vocabulary.formats.contents import WordList

NO_AFFIX_FILE = "no .aff file beside it, so its words load without their affixes"


class Line(NamedTuple):
    number: int  # counted from 1
    text: str


def numbered_lines(text: str) -> list[Line]:
    """The lines that are not blank."""
    lines = enumerate(LINE_END.split(text.removesuffix("\x1a")), 1)
    return [Line(number, line.lstrip("\ufeff")) for number, line in lines if line.strip()]


def read_each(
    lines: Iterable[tuple[int, str]], read: Callable[[str, WordList], None], words: WordList
) -> WordList:
    """Pass over comments. A line that `read` cannot take is noted, and the rest still load."""
    for number, line in lines:
        if not (line := line.strip()).startswith("#"):
            try:
                read(line, words)
            except ValueError as error:
                words.skipped.append((number, str(error)))
    return words
