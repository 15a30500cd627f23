import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA, Levenshtein

from spellapp import SpellappError, align
from spellapp.spelling.align.display import in_words, rows

WORDS = st.text("abcé", max_size=8)
COSTS = st.integers(1, 4)


@pytest.mark.parametrize(
    ("source", "target", "at_one", "at_two"),
    [
        ("intention", "execution", 5, 8),
        ("language", "lineage", 3, 5),
        ("abcdef", "azced", 3, 5),
        ("leda", "deal", 3, 4),
    ],
)
def test_textbook_distances(source, target, at_one, at_two):
    assert align(source, target).distance == at_one
    assert align(source, target, substitution_cost=2).distance == at_two


def test_the_textbook_picture():
    assert rows(align("intention", "execution", substitution_cost=2)) == [
        "I N T E * N T I O N",
        "| | | | | | | | | |",
        "* E X E C U T I O N",
        "d s s   i s",
    ]


@given(WORDS, WORDS, COSTS, COSTS, COSTS)
def test_agrees_with_rapidfuzz_and_its_steps_add_up(source, target, insertion, deletion, substitution):
    alignment = align(source, target, substitution, insertion_cost=insertion, deletion_cost=deletion)
    assert alignment.distance == Levenshtein.distance(
        source, target, weights=(insertion, deletion, substitution)
    )
    steps, costs = list(alignment.steps()), {".": 0, "i": insertion, "d": deletion, "s": substitution}
    assert "".join(step.source for step in steps) == source
    assert "".join(step.target for step in steps) == target
    assert sum(costs[step.operation] for step in steps) == alignment.distance


@given(WORDS, WORDS)
def test_swaps_agree_with_rapidfuzz(source, target):
    assert align(source, target, transpositions=True).distance == OSA.distance(source, target)


def test_ties_go_to_substitution_then_insertion():
    assert align("a", "b", 2).operations == "s"
    assert align("a", "b", 3).operations == "di"  # traced from the end, so the insertion is chosen first


def test_options():
    assert align("teh", "the", transpositions=True).operations == ".t"
    assert align("Paris", "paris", ignore_case=True).distance == 0
    assert rows(align("Paris", "paris"))[::3] == ["P a r i s", "s"]
    assert [words for _, words in in_words(align("rec", "receive"))] == ["insert eive"]


@pytest.mark.parametrize("arguments", [("a" * 1001, "b"), ("a", "b", -1), ("a", "b", float("nan"))])
def test_refuses_what_it_cannot_do(arguments):
    with pytest.raises(SpellappError):
        align(*arguments)
