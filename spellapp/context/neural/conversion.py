"""From a GGUF file to what the engine loads: a graph, a vocabulary, and how common each token's words are."""

import json
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gguf
import numpy as np
import onnx

from spellapp.context.neural.graph import Shape, llama
from spellapp.context.neural.network import Floats
from spellapp.context.neural.store import GRAPH, VOCABULARY, WEIGHTS
from spellapp.context.neural.tokenizer import Tokenizer
from spellapp.text.case import capitalize
from spellapp.vocabulary.english import english

_RAREST_COUNTED = -16.0  # log frequency


def convert(source: Path, folder: Path, advance: Callable[[float], None]) -> None:
    """`advance` hears of each share of the work that is done."""
    reader = gguf.GGUFReader(source)
    tensors = {tensor.name: tensor for tensor in reader.tensors}
    advance(0.3)

    def field(name: str) -> Any:
        return reader.fields[name].contents()

    def tensor(name: str) -> Floats:
        advance(0.3 / len(tensors))
        return np.asarray(gguf.dequantize(tensors[name].data, tensors[name].tensor_type), np.float32)

    shape = Shape(
        layers=field("llama.block_count"),
        width=field("llama.embedding_length"),
        heads=field("llama.attention.head_count"),
        key_heads=field("llama.attention.head_count_kv"),
        rope_base=field("llama.rope.freq_base"),
        epsilon=field("llama.attention.layer_norm_rms_epsilon"),
    )
    # With the weights in a file of their own, loading never holds two copies.
    onnx.save(llama(shape, tensor), folder / GRAPH, save_as_external_data=True, location=WEIGHTS)
    tokens, merges = field("tokenizer.ggml.tokens"), field("tokenizer.ggml.merges")
    frequencies = _frequencies(Tokenizer(tokens, merges), lambda share: advance(0.4 * share))
    vocabulary = {"tokens": tokens, "merges": merges, "frequencies": frequencies}
    (folder / VOCABULARY).write_text(json.dumps(vocabulary), "utf-8")


def _frequencies(tokenizer: Tokenizer, advance: Callable[[float], None]) -> list[float]:
    """For each token, the summed frequency of the English words that start with it."""
    lexicon, totals = english().lexicon, [0.0] * len(tokenizer.tokens)
    common = [at for at in range(len(lexicon.keys)) if lexicon.log_frequency(at) > _RAREST_COUNTED]
    for position in common:
        form = lexicon.forms(position)[0]
        spellings = form, capitalize(form), f" {form}", f" {capitalize(form)}"
        for token in set(map(tokenizer.first_token, spellings)):
            totals[token] += math.exp(lexicon.log_frequency(position))
        advance(1 / len(common))
    return totals
