"""From a checkpoint to what the engine loads: a graph, a tokenizer, and how common each token's words are."""

import json
import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from spellapp.context.neural.install.checkpoint import Checkpoint
from spellapp.context.neural.install.graph import Graph
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.network import MOST_POSITIONS
from spellapp.context.neural.store import GRAPH, TOKENIZER, VOCABULARY, WEIGHTS
from spellapp.context.neural.tokenizer import Tokenizer
from spellapp.errors import NeuralError
from spellapp.text.case import capitalize
from spellapp.vocabulary.english import english

_RAREST_COUNTED = -16.0  # log frequency


def convert(checkpoint: Checkpoint, folder: Path, advance: Callable[[float], None]) -> None:
    """`advance` hears of each share of the work that is done."""
    architecture, tensors, definition, start_token = checkpoint
    tokenizer = Tokenizer(definition)
    if tokenizer.size > architecture.vocabulary:
        raise NeuralError(
            f"its tokenizer has {tokenizer.size} tokens, and its weights {architecture.vocabulary}"
        )
    tensors.on_read = lambda weights: advance(0.6 * weights / architecture.parameters)
    with (folder / WEIGHTS).open("wb") as weights:
        graph = Graph(weights, architecture.heads)
        (folder / GRAPH).write_bytes(graph.model(architecture.logits(graph, tensors)).SerializeToString())
    vocabulary = {
        "frequencies": _frequencies(tokenizer, lambda share: advance(0.4 * share)),
        "lead_in": None if start_token is None else [start_token],
        "positions": min(architecture.positions, MOST_POSITIONS),
    }
    (folder / VOCABULARY).write_text(json.dumps(vocabulary), "utf-8")
    (folder / TOKENIZER).write_text(definition, "utf-8")
    if not np.isfinite(LanguageModel(folder).next_token("It works").max()):
        raise NeuralError("the weights are damaged: the model's answers are no numbers")


def _frequencies(tokenizer: Tokenizer, advance: Callable[[float], None]) -> list[float]:
    """For each token, the summed frequency of the English words that start with it."""
    lexicon, totals = english().lexicon, [0.0] * tokenizer.size
    common = [at for at in range(len(lexicon.keys)) if lexicon.log_frequency(at) > _RAREST_COUNTED]
    for position in common:
        form = lexicon.forms(position)[0]
        spellings = form, capitalize(form), f" {form}", f" {capitalize(form)}"
        for token in set(map(tokenizer.first_token, spellings)):
            totals[token] += math.exp(lexicon.log_frequency(position))
        advance(1 / len(common))
    return totals
