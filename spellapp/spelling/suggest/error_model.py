"""-ln P(what was typed | word): an edit distance whose costs were learned from misspellings.

An edit puts up to two letters in place of up to two others (Brill and Moore, 2000), so `f` for `ph`
and `ie` for `ei` are single, cheap edits. `^` and `$` mark the edges of a word, and count as letters.
So do the space, the digits and the marks, for fingers hit and miss those like any other key.

Edits of three letters rank no better, and are slower.
"""

from functools import cache, lru_cache
from itertools import pairwise

from rapidfuzz.distance import Postfix, Prefix

from spellapp.vocabulary.english import open_part
from spellapp.vocabulary.tables import Table

UNSEEN_EDIT = 11.0
_NEVER = 999.0
_DETOUR = 1  # how far an alignment may stray from the table's diagonals
_ROWS = ("1234567890", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_PLACES = [(key, row, column + row / 3) for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)]
_PLACES += [(" ", len(_ROWS), column + 0.5) for column in range(4, 7)]  # the space bar is wide

NEIGHBOURS = {
    key: {
        other
        for own, row, column in _PLACES
        for other, y, x in (_PLACES if own == key else ())
        if other != key and max(abs(y - row), abs(x - column)) < 1.1
    }
    for key, _, _ in _PLACES
}


class ErrorModel:
    def __init__(self, table: Table) -> None:
        self._unparsed = dict(zip(table.strings("typed"), table.strings("rules"), strict=True))
        self._parsed: dict[str, dict[str, float]] = {}
        self._left_out = self._rules("")
        self._rows = lru_cache(16)(self._make_rows)  # one typed word meets many candidates

    def cost(self, typed: str, word: str) -> float:
        """The cheapest way from `word` to `typed`: Wagner-Fischer, with steps of up to two letters."""
        if typed == word:
            return 0.0
        typed, word = f"^{typed}$", f"^{word}$"
        # Skip the shared start and end, all but a letter of each, which an edit may need as context.
        start = Prefix.similarity(typed, word) - 1
        shared_end = max(Postfix.similarity(typed[start + 1 :], word[start + 1 :]) - 1, 0)
        rows, word = self._rows(typed)[start : len(typed) - shared_end], word[start : len(word) - shared_end]
        # Each row has a spare cell on the left, so that a step of two letters needs no bounds check.
        columns = [
            (j + 2, letter, word[j - 1 : j + 1], self._left_out.get(letter, UNSEEN_EDIT))
            for j, letter in enumerate(word)
        ]
        behind, ahead = max(len(rows) - len(word), 0) + _DETOUR, max(len(word) - len(rows), 0) + _DETOUR
        blank = [_NEVER] * (len(word) + 2)
        above, row = blank, [_NEVER, 0.0, *blank[2:]]
        for i, (typed_letter, added, for_one, for_two) in enumerate(rows):
            two_above, above, row = above, row, blank.copy()
            for j, letter, pair, omitted in columns[max(i - behind, 0) : i + ahead + 1]:
                # This is the engine's inner loop: comparing by hand is twice as fast as `min`.
                best = above[j - 1] + (0.0 if letter == typed_letter else for_one.get(letter, UNSEEN_EDIT))
                if (cost := above[j] + added) < best:
                    best = cost
                if (cost := row[j - 1] + omitted) < best:
                    best = cost
                if pair in for_one and (cost := above[j - 2] + for_one[pair]) < best:
                    best = cost
                if letter in for_two and (cost := two_above[j - 1] + for_two[letter]) < best:
                    best = cost
                if pair in for_two and (cost := two_above[j - 2] + for_two[pair]) < best:
                    best = cost
                row[j] = best
        return row[-1]

    def _make_rows(self, typed: str) -> list[tuple[str, float, dict[str, float], dict[str, float]]]:
        """Each typed letter, its cost as an extra, and the rules for it alone and with the one before."""
        rules, pairs = self._rules, pairwise(f"^{typed}")
        return [(own, rules(own).get("", UNSEEN_EDIT), rules(own), rules(last + own)) for last, own in pairs]

    def _rules(self, typed: str) -> dict[str, float]:
        """What each intended piece costs, given a typed piece."""
        if (rules := self._parsed.get(typed)) is None:
            if typed not in self._unparsed:
                return {}
            fields = self._unparsed[typed].split("\t")
            rules = self._parsed[typed] = dict(zip(fields[::2], map(float, fields[1::2]), strict=True))
        return rules


@cache
def error_model() -> ErrorModel:
    return ErrorModel(open_part("edits"))


def share_of_neighbours(key: str) -> float:
    """The share of a word's steps that go to the same key or one beside it. A dragged finger scores 1."""
    steps = [one == other or other in NEIGHBOURS.get(one, ()) for one, other in pairwise(key)]
    return sum(steps) / max(len(steps), 1)
