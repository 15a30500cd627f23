import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.files.merging import merge

TEXTS = st.text("ab .\n", max_size=30)


@given(TEXTS, TEXTS)
def test_changes_on_one_side_alone_are_all_made(base, changed):
    assert merge(base, changed, base) == merge(base, base, changed) == (changed, 0)
    assert merge(base, changed, changed) == (changed, 0)


@given(st.lists(st.sampled_from(["", "ours", "theirs", "both"]), max_size=12))
def test_their_changes_always_stay_and_each_of_ours_is_made_or_counted(changers):
    def text(*sides):
        words = (next((side for side in sides if by in (side, "both")), "old") for by in changers)
        return "".join(f"line{n} has {word}{n} in it\n" for n, word in enumerate(words))

    assert merge(text(), text("ours"), text("theirs")) == (text("theirs", "ours"), changers.count("both"))


@pytest.mark.parametrize("theirs", ["It is good.", "It is fine work."])
def test_a_fix_to_words_that_were_rewritten_is_left_out(theirs):
    assert merge("It is wel done.", "It is well done.", theirs) == (theirs, 1)
