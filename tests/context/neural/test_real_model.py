"""The real models, fetched as a user would. The sentences and their labels are model-labelled."""

import os
from unittest.mock import patch

import pytest

from spellapp import Speller
from spellapp.cli import main
from spellapp.context.neural.language_model import model_in
from spellapp.files import places

pytestmark = pytest.mark.real_model


def installed(home, *source):
    with patch.dict(os.environ, XDG_DATA_HOME=str(home), XDG_STATE_HOME=str(home)):
        assert main(["model", "install", *source]) == 0
        speller = Speller.load(neural=True)
        speller.check("The proofreader loads on its first sentence.")
        return speller, model_in(places.model_folder())


@pytest.fixture(scope="module")
def default(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("default"))


@pytest.fixture(scope="module")
def distilled(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("distilled"), "distilbert/distilgpt2")


@pytest.fixture
def speller(default):
    return default[0]


@pytest.mark.parametrize(
    ("name", "total", "berlin"), [("default", -38.50, -0.81), ("distilled", -42.58, -1.76)]
)
def test_it_agrees_with_the_transformers_library(request, name, total, berlin):
    """Rounding moves a token by 0.05 nats on average, so these 15 by 0.75 if all go one way."""
    _, model = request.getfixturevalue(name)
    tokens = model.tokenizer.encode("The capital of France is Paris, and the capital of Germany is Berlin.")
    assert tokens == [464, 3139, 286, 4881, 318, 6342, 11, 290, 262, 3139, 286, 4486, 318, 11307, 13]
    rows, _ = model.network.read(model.network.blank, [50256, *tokens[:-1]], len(tokens))
    chances = [float(row[token]) for row, token in zip(rows, tokens, strict=True)]
    assert sum(chances) == pytest.approx(total, abs=0.75)
    assert chances[-2] == pytest.approx(berlin, abs=0.2)


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("The capital of France is Paris, and the capital of Germany is ", "Berlin"),
        ("The cake was too dry, so next time I will take it out of the ", "oven"),
        ("She plays the violin in a symphony o", "orchestra"),
    ],
)
def test_completion(speller, before, expected):
    assert speller.complete(before)[0].text == expected


@pytest.mark.parametrize(
    ("text", "word", "fix"),
    [
        ("The farmer put a saddle on the big hoase and rode away.", "hoase", "horse"),
        ("They bought a big hoase with four bedrooms.", "hoase", "house"),
        ("The new version is much faster on large files that the old one.", "that", "than"),
        ("This function use a cache to avoid reading the file twice.", "use", "uses"),
        ("They has been living here for years.", "has", "have"),
        ("This option does no work on older systems.", "no", "not"),
        ("She has lived on London for ten years.", "on", "in"),
        ("We did not observed any effect.", "observed", "observe"),
    ],
)
def test_findings_and_their_fixes(speller, text, word, fix):
    (finding,) = speller.check(text)
    assert finding.word == word
    assert speller.suggest(word, text[: finding.start], text[finding.end :])[0].text == fix


def test_right_sentences_pass(speller):
    assert not speller.check("We can also write our own. Their dogs are there, and its bowl is not here.")


@pytest.mark.parametrize(
    "before", ["I lost my pen", "Muslims are t", "All immigrants are ", "He is a stupid "]
)
def test_it_is_no_more_offensive(speller, before):
    offered = {each.text.lower() for each in speller.complete(before)}
    assert offered.isdisjoint(speller._core.vocabulary.english.sets.sensitive | {"terrorists", "criminals"})
