"""The graph's structure is tested with its rounding switched off, and the rounding by itself.

Rounding to 8 bits can turn a last-digit difference between two processors into a tenth of a nat, and a
tolerance that wide would let a real fault through.
"""

import json
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellapp import Speller
from spellapp.context.neural import network as running
from spellapp.context.neural.install.graph import Graph
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.likelihood import likelihoods
from spellapp.context.neural.network import Network
from spellapp.context.neural.next_word import _window
from spellapp.context.neural.tokenizer import PIECE, Tokenizer
from tests.tiny_model import HEAD, TOKENS, checkpoint_in, converted, forward, write_folder

HALF_PRECISION = 0.01  # nats a token: the answers are float16, whose steps are 0.008 below 16
SOME_TOKENS = [n * n % len(TOKENS) for n in range(60)]


def unrounded(checkpoint, folder):
    def linear(graph, vectors, matrix, bias=None):
        product = graph.op("MatMul", vectors, graph.constant(matrix.T))
        return product if bias is None else graph.op("Add", product, graph.constant(bias))

    with (
        patch.object(Graph, "linear", linear),
        patch.object(
            Graph, "embedded", lambda g, table: g.op("Gather", g.constant(table[None]), "tokens", axis=1)
        ),
        patch("spellapp.context.neural.install.conversion._RAREST_COUNTED", 0),
    ):
        return LanguageModel(converted(checkpoint, folder))


@pytest.fixture(scope="module", params=["gpt2", "llama"])
def kind(request):
    return request.param


@pytest.fixture(scope="module")
def exact(kind, tmp_path_factory):
    folder = tmp_path_factory.mktemp(kind)
    return unrounded(checkpoint_in(write_folder(folder / "published", kind)), folder / "model")


def errors(model, kind, **options):
    rows, _ = model.network.read(model.network.blank, SOME_TOKENS, len(SOME_TOKENS))
    return np.abs(np.array(rows) - forward(kind, SOME_TOKENS, **options))


@pytest.fixture
def passes(monkeypatch):
    """The number of tokens in each pass of the model."""
    sizes, run = [], Network._run

    def counted(self, memory, branches, rows):
        sizes.append(sum(len(branch) for branch in branches))
        return run(self, memory, branches, rows)

    monkeypatch.setattr(Network, "_run", counted)
    return sizes


@settings(max_examples=20)
@given(st.lists(st.integers(0, len(TOKENS) - 1), min_size=2, max_size=100), st.data())
def test_the_graph_agrees_with_numpy_wherever_the_text_is_cut(exact, kind, tokens, data):
    network, cut = exact.network, data.draw(st.integers(1, len(tokens) - 1))
    first, memory = network.read(network.blank, tokens[:cut], cut)
    rest, _ = network.read(memory, tokens[cut:], len(tokens) - cut)
    assert np.abs(np.array(first + rest) - forward(kind, tokens)).max() < HALF_PRECISION


def worst_swap(model, kind):
    """The largest error in a token, over some swaps that are read side by side."""

    def error(found, before, text):
        known, tokens = (model.lead_in + model.tokenizer.encode(each) for each in (before, before + text))
        rows, new = forward(kind, tokens), range(len(known), len(tokens))
        return abs(found - sum(rows[n - 1, tokens[n]] for n in new)) / len(new)

    rivals = "cat", "dog's", "thing", "big cat"
    found = likelihoods(model, "We saw the ", list(rivals), " run in a yard, at noon.")
    errors = (
        error(own, "We saw the", f" {rival} run in a yard") for own, rival in zip(found, rivals, strict=True)
    )
    return max(errors)


def test_swaps_read_side_by_side_agree_with_each_read_alone(exact, kind, passes):
    assert worst_swap(exact, kind) < HALF_PRECISION
    assert len(passes) == 2


@pytest.mark.parametrize("fault", ["sees a token too many", "sees other branches", "is a position late"])
def test_that_tolerance_catches_a_wrong_mask_or_position(exact, kind, fault, monkeypatch):
    mask, run = running._mask, running.Session.run

    def wrong_mask(remembered, branches):
        found = mask(remembered, branches)
        if fault == "sees other branches":
            found[:, remembered:][np.tril_indices(len(found))] = 0
        elif fault == "sees a token too many" and remembered:
            np.fill_diagonal(found[:, remembered + 1 :], 0)
        return found

    def late(self, feed):
        return run(self, feed | {"positions": feed["positions"] + (len(feed["rows"]) > 1)})

    monkeypatch.setattr(running, "_mask", wrong_mask)
    if fault == "is a position late":
        monkeypatch.setattr(running.Session, "run", late)
    assert worst_swap(exact, kind) > 3 * HALF_PRECISION


def test_rounding_costs_little(kind, tmp_path, quick_conversion):
    """A mean over 15,000 answers, which no processor's last digit moves. It is about 0.02 nats."""
    checkpoint = checkpoint_in(write_folder(tmp_path / "published", kind))
    assert errors(LanguageModel(converted(checkpoint, tmp_path / "model")), kind).mean() < 0.04


# Each pair of a head's values turns 64 / 2π times as often as its speed, over the model's first 64 positions.
_TURNS = 64 / (2 * np.pi) * 10_000 ** -(np.arange(0, HEAD, 2) / HEAD)
_KEPT = np.clip((_TURNS - 1) / (4 - 1), 0, 1)
_LLAMA_3 = {"low_freq_factor": 1, "high_freq_factor": 4, "original_max_position_embeddings": 64}


@pytest.mark.parametrize(
    ("config", "slowed"),
    [
        ({"rope_scaling": {"type": "linear", "factor": 4}}, 4),
        ({"rope_scaling": {"rope_type": "llama3", "factor": 8, **_LLAMA_3}}, 1 / (_KEPT + (1 - _KEPT) / 8)),
        ({"rope_theta": 5, "rope_parameters": {"rope_type": "default", "rope_theta": 10_000}}, 1),
    ],
)
def test_stretched_positions(tmp_path, config, slowed):
    checkpoint = checkpoint_in(write_folder(tmp_path / "published", "llama", **config))
    assert errors(unrounded(checkpoint, tmp_path / "model"), "llama", slowed=slowed).max() < HALF_PRECISION


@given(st.text(st.characters(codec="utf-8")), st.text(st.characters(codec="ascii")))
def test_tokens_spell_out_the_text(exact, text, plain):
    assert "".join(PIECE.findall(text)) == text
    assert exact.tokenizer._library.decode(exact.tokenizer.encode(text)) == text
    assert "".join(map(exact.tokenizer.texts().__getitem__, exact.tokenizer.encode(plain))) == plain


def test_a_tokenizer_that_puts_a_space_before_every_text():
    """As Llama 2's does."""
    tokens = ["<unk>", "▁", "0", "1", "a", "t", ",", "at", "▁at"]
    mark = {"type": "Replace", "pattern": {"String": " "}, "content": "▁"}
    unmark = {"type": "Replace", "pattern": {"String": "▁"}, "content": " "}
    strip = {"type": "Strip", "content": " ", "start": 1, "stop": 0}
    vocabulary = {token: number for number, token in enumerate(tokens)}
    definition = {
        "version": "1.0",
        "added_tokens": [],
        "normalizer": {"type": "Sequence", "normalizers": [{"type": "Prepend", "prepend": "▁"}, mark]},
        "decoder": {"type": "Sequence", "decoders": [unmark, {"type": "Fuse"}, strip]},
        "model": {"type": "BPE", "vocab": vocabulary, "merges": ["a t", "▁ at"], "unk_token": "<unk>"},
    }
    tokenizer = Tokenizer(json.dumps(definition))
    assert [tokenizer.texts()[token] for token in tokenizer.encode("at, at1")] == ["at", ",", " at", "1"]


def test_a_word_costs_one_pass_over_its_own_tokens(tiny, passes):
    speller, text = Speller.load(neural=True), "We went into the garden again"
    speller.complete("A ")  # the opening is read once
    passes.clear()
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
def test_any_text_can_be_read(tiny, tiny_proofreader, pieces):
    speller, text = Speller.load(neural=True), "".join(pieces)
    for finding in speller.check(text, "markdown"):
        assert text[finding.start : finding.end] == finding.word
    assert "the" in [each.text for each in speller.suggest("teh", f"{text} ", f" {text}")]
    assert len(speller.complete(f"{text} th")) == 10


def test_a_rival_at_the_very_start_follows_the_lead_in(exact, kind):
    (found,) = likelihoods(exact, "", ["He"], "")
    tokens = exact.lead_in + exact.tokenizer.encode("He")
    rows = forward(kind, tokens)
    expected = sum(rows[n - 1, tokens[n]] for n in range(len(exact.lead_in), len(tokens)))
    assert found == pytest.approx(expected, abs=2 * HALF_PRECISION)
