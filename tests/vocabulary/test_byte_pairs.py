import json
from collections import Counter
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from spellapp.vocabulary.byte_pairs import learn, with_merge

TEXT = "low " * 5 + "lowest " * 2 + "newer " * 6 + "wider " * 3 + "new " * 2


def test_the_textbook_corpus(run):
    result = json.loads(run("corpus", "bpe", "--merges", "8", "--format", "json", stdin=TEXT.encode()).out)
    assert list(map(" ".join, result["merges"])) == [
        "e r",
        "er _",
        "n e",
        "ne w",
        "l o",
        "lo w",
        "new er_",
        "low _",
    ]
    assert run("corpus", "bpe", "--merges", "2", stdin=TEXT.encode()).out == (
        "   1  e r\n   2  er _\n\nvocabulary _ d e i l n o r s t w er er_\n"
    )


@given(st.dictionaries(st.text("abc", min_size=1, max_size=8), st.integers(1, 4)))
def test_learning_agrees_with_counting_afresh_each_time(counts):
    words = {word: [*word, "_"] for word in counts}
    for merge in [*learn(counts, 1000), None]:
        totals = Counter()
        for word, count in counts.items():
            symbols = words[word]
            assert "".join(symbols) == f"{word}_"
            for pair in pairwise(symbols):
                totals[pair] += count
        assert merge == max(totals, key=totals.get, default=None)
        words = {word: with_merge(symbols, merge) for word, symbols in words.items()}
