"""The QWERTY layout: which keys touch."""

from itertools import pairwise

_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_PLACES = {key: (row, column + row / 3) for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)}

NEIGHBOURS = {
    key: "".join(other for other, (y, x) in _PLACES.items() if 0 < max(abs(y - row), abs(x - column)) < 1.1)
    for key, (row, column) in _PLACES.items()
}


def share_of_neighbours(key: str) -> float:
    """The share of a word's steps that go to the same key or one beside it. A dragged finger scores 1."""
    steps = [one == other or other in NEIGHBOURS.get(one, "") for one, other in pairwise(key)]
    return sum(steps) / max(len(steps), 1)
