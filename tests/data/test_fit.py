import random

import pytest
from scipy.special import expit

from data.fit import nonwords
from data.fit.own_examples import own_texts
from data.fit.regression import Example, Problem, fitted
from spellapp.spelling.models import NONWORD, LogisticModel

TRUTH = {"bias": -1.0, "one_slip": 2.0, "known_name": -1.5}


def drawn(share_marked):
    chance = random.Random(0)
    for _ in range(6000):
        features = {key: 1 for key in ("one_slip", "known_name") if chance.random() < 0.5}
        odds = TRUTH["bias"] + sum(TRUTH[key] for key in features)
        yield Example("tiny", features, chance.random() < expit(odds) * share_marked, 1, share_marked)


@pytest.mark.parametrize("share_marked", [1, 0.5])
def test_it_finds_the_true_weights_though_some_errors_are_unmarked(share_marked):
    weights = Problem(LogisticModel("tiny", " ".join(TRUTH)), list(drawn(share_marked))).solve()
    assert list(weights) == pytest.approx(list(TRUTH.values()), abs=0.35)  # three standard errors


def test_a_feature_keeps_its_side():
    turned = [example._replace(is_marked=not example.is_marked) for example in drawn(1)]
    assert list(Problem(LogisticModel("tiny", " ".join(TRUTH)), turned).solve()[1:]) == [0, 0]


def test_our_own_examples_are_marked_at_their_words(write):
    lists = write("own.toml", '[[errors]]\nframes = ["Use {} here."]\nwords = "kubeclt/kubectl"\n')
    (row,) = own_texts(lists)
    assert (row.text, row.errors, row.listed) == ("Use kubeclt here.", [{"start": 4, "end": 11}], "kubectl")


def test_from_a_set_to_the_weights(write, tmp_path):
    write(
        "pairs/tiny.tsv",
        "".join(f"{word[:3]}{word[4:]}\t{word}\n" for word in ("lantern", "harbour", "blanket")),
    )
    weights = fitted(nonwords.examples(tmp_path))[NONWORD.name]
    assert list(weights) == NONWORD.fitted.split()
    assert weights["irregular"] > 0 > weights["like_a_term"]
