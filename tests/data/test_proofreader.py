"""The planted slips, and the adapters' training. `make test-training` installs torch for the latter."""

import random

import pytest

from data.proofreader import parts_of_speech
from data.proofreader.planting import Planter
from data.sentence_model.text import sentences_in
from spellapp.context.neural.proofreader.batch import Batch
from spellapp.context.neural.proofreader.choices import choices_at
from spellapp.context.neural.proofreader.network import ProofreaderNetwork
from spellapp.context.neural.tokenizer import Tokenizer
from tests import tiny_model

TEXT = (
    "However, the well-known painter lived in a farmhouse near Paris with her two children. "
    "It is still there. "
    "They have set up an exhibition of their best works, which opens on Monday."
)
PARAGRAPH = list(sentences_in([TEXT], "text"))


@pytest.fixture(autouse=True)
def no_wordnet(monkeypatch):
    monkeypatch.setattr(parts_of_speech, "_uses", lambda: {"live": {"v": 1}, "open": {"v": 1}})


def undone(row):
    letters = ""
    for unit in row[1:-1]:
        letters += (unit.missing.text if unit.missing else "") + (
            unit.meant.text if unit.meant else unit.symbol
        )
    return letters.replace(" ", "").replace(";", ".").lower()


def test_each_planted_slip_is_undone_by_its_label_and_the_seed_decides():
    planter, twin = (Planter(PARAGRAPH, random.Random(0)) for _ in range(2))
    slips = set()
    for _ in range(300):
        rows = planter.planted(PARAGRAPH)
        assert rows == twin.planted(PARAGRAPH)
        assert "".join(map(undone, rows)) == TEXT.replace(" ", "").lower()
        units = [unit for row in rows for unit in row]
        assert all(unit.meant in (None, *choices_at(unit.symbol)) for unit in units)
        slips |= {choice.slip for unit in units for choice in (unit.meant, unit.missing) if choice}
    assert len(slips) > 20


@pytest.mark.training
def test_training_goes_on_from_its_checkpoint_and_the_graph_agrees_with_it(tmp_path, write, capsys):
    import json

    import torch
    from safetensors.torch import load_file

    from data.proofreader.__main__ import main
    from data.proofreader.network import Network

    encoder, adapters = tiny_model.write_encoder(tmp_path / "encoder"), tmp_path / "adapters.safetensors"
    write("corpus/a.txt", TEXT)
    for steps in "3", "12":
        main(
            [
                "corpus",
                "--encoder",
                str(encoder),
                "--manuals=",
                "--steps",
                steps,
                "--work=work",
                f"--output={adapters}",
            ]
        )
    assert torch.load("work/checkpoint.pt")[0] == 12 and "step 12 of 12" in capsys.readouterr().out
    trained = Network(
        load_file(encoder / "model.safetensors"), json.loads((encoder / "config.json").read_bytes())
    )
    trained.load_state_dict(load_file(adapters))
    assert all(matrix.abs().max() > 0 for matrix in trained.up.values())
    graph = ProofreaderNetwork(
        tiny_model.converted(tiny_model.checkpoint_in(encoder), tmp_path / "graph", adapters)
    )
    batch = Batch.of(PARAGRAPH, Tokenizer((encoder / "tokenizer.json").read_text()).encode)
    for ours, exact in zip(graph.log_odds(batch), trained(batch), strict=True):
        assert ours == pytest.approx(exact.detach().numpy(), abs=0.15)  # for rounding to 8 bits
