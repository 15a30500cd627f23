import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellapp import Speller
from spellapp.context.neural.network import MOST_POSITIONS, Network
from spellapp.context.neural.next_word import _window
from spellapp.context.neural.reader import Reader
from spellapp.context.neural.reading import LEAD_IN, Swap
from spellapp.context.neural.tokenizer import PIECE, as_written
from tests.tiny_model import TOKENS, forward

ROUNDING = 0.3  # nats, at most, from 8-bit weights


@pytest.fixture(scope="module")
def reader(tiny_folder):
    return Reader(tiny_folder)


@pytest.fixture
def passes(monkeypatch):
    """The number of tokens in each pass of the model."""
    sizes, run = [], Network._run

    def counted(self, memory, branches, rows):
        sizes.append(sum(len(branch.tokens) for branch in branches))
        return run(self, memory, branches, rows)

    monkeypatch.setattr(Network, "_run", counted)
    return sizes


def plain_likelihood(reader, before, text):
    known, tokens = (reader.tokenizer.encode(LEAD_IN + each) for each in (before, before + text))
    rows = forward(tokens)
    return sum(rows[n - 1, tokens[n]] for n in range(len(known), len(tokens)))


@settings(max_examples=20)
@given(st.lists(st.integers(0, len(TOKENS) - 1), min_size=2, max_size=100), st.data())
def test_the_graph_agrees_with_numpy_wherever_the_text_is_cut(reader, tokens, data):
    network, cut = reader._network, data.draw(st.integers(1, len(tokens) - 1))
    first, memory = network.read(network.blank, tokens[:cut], cut)
    rest, _ = network.read(memory, tokens[cut:], len(tokens) - cut)
    assert np.abs(np.array(first + rest) - forward(tokens)).max() < ROUNDING


def test_swaps_read_side_by_side_agree_with_each_read_alone(reader, passes):
    reading = reader.read("We saw the cat run in a yard, at noon.")
    swaps = [Swap(0, 2, "He"), Swap(11, 14, "dog's"), Swap(11, 18, "thing"), Swap(33, 37, "night")]
    parts = [("", "He", " saw the cat run"), ("We saw the", " dog's", " run in a yard")]
    parts += [("We saw the", " thing", " in a yard,"), ("We saw the cat run in a yard, at", " night", ".")]
    for found, (before, words, after) in zip(reading.with_swaps(swaps), parts, strict=True):
        assert found.words == pytest.approx(plain_likelihood(reader, before, words), abs=ROUNDING)
        assert found.following == pytest.approx(plain_likelihood(reader, before + words, after), abs=ROUNDING)
    assert len(passes) == 2
    assert reading.as_written(11, 14) == pytest.approx(reading.with_swaps([Swap(11, 14, "cat")])[0], abs=0.05)


@given(st.text())
def test_tokens_spell_out_the_text(reader, text):
    assert "".join(PIECE.findall(text)) == text
    assert "".join(TOKENS[token] for token in reader.tokenizer.encode(text)) == as_written(text)


def test_a_word_costs_one_pass_over_its_own_tokens(tiny, passes):
    speller, text = Speller.load(neural=True), "We went into the garden again"
    for end in range(len(text) + 1):
        assert speller.complete(text[:end])
    assert len(passes) == len(text.split())
    assert max(passes) <= len(" garden")


def test_the_context_of_a_long_text_seldom_starts_anew():
    text = " ".join(f"word{n * n % 977}" for n in range(1000))
    starts = [end - len(_window(text[:end])) for end in range(3000, 6000)]
    assert len(set(starts)) < 15
    assert all(600 <= end - start <= 1600 for end, start in enumerate(starts, 3000))


@settings(max_examples=40)
@given(
    st.lists(
        st.sampled_from(
            ["then", " ", " a ", "its", "\n\n", "`x`", "’", "語" * 70, "1", ". ", "-" * 90, "teh"]
        )
    )
)
def test_any_text_can_be_read(tiny_folder, monkeypatch, pieces):
    monkeypatch.setattr("spellapp.files.places.model_folder", lambda: tiny_folder)
    speller, text = Speller.load(neural=True), "".join(pieces)
    for finding in speller.check(text, "markdown"):
        assert text[finding.start : finding.end] == finding.word
    assert "the" in [each.text for each in speller.suggest("teh", f"{text} ", f" {text}")]
    assert len(speller.complete(f"{text} th")) == 10


def test_a_sentence_without_end_is_read_in_bounded_passes(tiny, passes):
    text = "then we saw their houses and " * 100  # far more tokens than the model has positions
    Speller.load(neural=True).check(text)
    assert sum(passes) > MOST_POSITIONS
    assert max(passes) < 400
