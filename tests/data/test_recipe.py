import numpy as np
import pytest

from data.recipe.backoff import estimated, mixed
from data.recipe.rows import rows_sections
from spellapp.vocabulary.tables import Rows, Table, pack

SIZE = 4


def trigrams_of(text):
    words = np.array(text)
    pairs = words[:-1] * SIZE + words[1:]
    return estimated([words, pairs, pairs[:-1] * SIZE + words[2:]], np.full(SIZE, 1 / SIZE), fewest=1)


def after(model, first, second):
    return model.probability((first * SIZE + second) * SIZE + np.arange(SIZE), 3)


def test_the_probabilities_after_any_two_words_add_up_to_one():
    one, other = trigrams_of([0, 1, 2] * 9 + [3]), trigrams_of([3, 2, 1, 0] * 5)
    assert (after(one, 0, 1).argmax(), after(other, 3, 2).argmax()) == (2, 1)
    for model in one, other, mixed(one, other, 0.5):
        totals = [after(model, first, second).sum() for first in range(SIZE) for second in range(SIZE)]
        assert totals == pytest.approx([1] * SIZE**2, abs=0.03)  # a little is always left for the unseen


def test_rows_are_read_as_they_were_written():
    rows = Rows(Table(pack(rows_sections("costs", 3, [2, 0, 2], [7, 5, 1], [70, 50, 10]))), "costs")
    assert [list(rows.row(number)) for number in range(3)] == [[(5, 50)], [], [(1, 10), (7, 70)]]
