"""The commonest words of other languages, to tell a foreign passage from a badly spelled one."""

from spellapp.vocabulary.sightings import hashed
from spellapp.vocabulary.tables import Rows, Table

CODES = "ca cs da de es fi fil fr hu id is it lt lv nb nl pl pt ro sh sk sl sv tr vi".split()  # noqa: SIM905
MOST_LANGUAGES = 32  # each is known by its place there. Latin comes next


def place_of(key: str) -> tuple[int, range]:
    """A string's row, and its column for each language."""
    row, column = hashed(key)
    first = column // 2 * MOST_LANGUAGES  # a column has 24 bits
    return row, range(first, first + MOST_LANGUAGES)


class OtherLanguages:
    def __init__(self, table: Table) -> None:
        self._words = Rows(table, "words")

    def frequencies(self, key: str) -> dict[int, float]:
        """On the Zipf scale, in each language where the word is common."""
        row, columns = place_of(key)
        return {column - columns.start: value / 10 for column, value in self._words.row(row, columns)}
