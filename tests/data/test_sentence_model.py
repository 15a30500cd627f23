"""This needs torch, which `make test-training` installs."""

import pytest

from spellapp.context.sentence.model import SentenceModel
from spellapp.vocabulary.tables import Table

pytestmark = pytest.mark.training
RIGHT = {"dog": "barks", "dogs": "bark"}


def test_a_few_steps_teach_agreement_and_the_table_keeps_it(tmp_path, monkeypatch):
    from data.sentence_model import export, network, training

    monkeypatch.setattr(network, "_COMMONEST", 8)
    monkeypatch.setattr(training, "_WARM_UP_STEPS", 2)
    sentences = [("<edge>", "The", noun, verb, ".", "<edge>") for noun, verb in RIGHT.items()]
    examples = training.Examples([*sentences, ("<edge>", "It", "is", "one", "<edge>")] * 20)
    trained = training.train(examples, 60, tmp_path / "checkpoint.pt")
    model = SentenceModel(Table(export.sentence_table(trained, examples.vocabulary)))
    for sentence in sentences:
        states = model.read([sentence])
        scores = states.scores(states.between([2, 2], [4, 4]), ["barks", "bark"])
        assert ["barks", "bark"][scores.argmax()] == sentence[3]
