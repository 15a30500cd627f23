"""RoBERTa, with our adapters added to its matrices, and our two heads. Together they are the proofreader.

`data/proofreader/network.py` has the same sums, in the form in which they were trained.
"""

import numpy as np
from safetensors.numpy import load_file

from spellapp.context.neural import store
from spellapp.context.neural.install.checkpoint import Config, Tensors
from spellapp.context.neural.install.graph import CONTRIBUTED, Graph, Heads
from spellapp.context.neural.network import Floats

_FIRST_POSITION = 2  # the rows before it are for padding


class Roberta:
    def __init__(self, config: Config) -> None:
        self._layers, self._width = config.size("num_hidden_layers"), config.size("hidden_size")
        self._inner, self._epsilon = config.size("intermediate_size"), config.number("layer_norm_eps")
        heads = config.size("num_attention_heads")
        self.heads = Heads(heads, heads, self._width // heads)
        self.vocabulary, self.positions = config.size("vocab_size"), config.size("max_position_embeddings")
        self.parameters = self._width * (self._layers * (4 * self._width + 2 * self._inner) + self.vocabulary)

    def add_to(self, graph: Graph, tensors: Tensors) -> Floats:
        """Give the graph its outputs `terms`, `gaps` and `fits`. Return the weights that mix those."""
        width = self._width
        ours = {name: own.astype(np.float32) for name, own in load_file(store.ADAPTERS).items()}

        def linear(vectors: str, name: str, inputs: int = width, outputs: int = width) -> str:
            matrix, key = tensors.read(f"{name}.weight", outputs, inputs), name.replace(".", "/")
            if f"up.{key}" in ours:
                matrix = matrix + ours[f"up.{key}"] @ ours[f"down.{key}"]
            return graph.linear(vectors, matrix, tensors.read(f"{name}.bias", outputs))

        def normalised(state: str, name: str) -> str:
            gain, bias = (tensors.read(f"{name}.{part}", width) for part in ("weight", "bias"))
            return graph.normalised(state, gain, bias, self._epsilon)

        def gelu(vectors: str) -> str:
            return graph.op("Gelu", vectors, domain=CONTRIBUTED)

        def head(name: str, *vectors: str) -> str:
            joined = graph.op("Concat", *vectors, axis=2)
            inner = graph.linear(joined, ours[f"{name}.0.weight"], ours[f"{name}.0.bias"])
            return graph.linear(gelu(inner), ours[f"{name}.2.weight"], ours[f"{name}.2.bias"])

        places = tensors.read("embeddings.position_embeddings.weight", self.positions, width)
        places = places[_FIRST_POSITION:] + tensors.read("embeddings.token_type_embeddings.weight", 1, width)
        words = graph.embedded(tensors.read("embeddings.word_embeddings.weight", self.vocabulary, width))
        state = graph.op("Add", words, graph.op("Gather", graph.constant(places), "positions"))
        state = normalised(state, "embeddings.LayerNorm")
        for name in (f"encoder.layer.{layer}" for layer in range(self._layers)):
            parts = (f"{name}.attention.self.{part}" for part in ("query", "key", "value"))
            queries, keys, values = (linear(state, part) for part in parts)
            mixed = graph.attention(queries, keys, values, self.heads.width**-0.5, remembers=False)
            state = graph.op("Add", state, linear(mixed, f"{name}.attention.output.dense"))
            state = normalised(state, f"{name}.attention.output.LayerNorm")
            inner = gelu(linear(state, f"{name}.intermediate.dense", outputs=self._inner))
            state = graph.op("Add", state, linear(inner, f"{name}.output.dense", inputs=self._inner))
            state = normalised(state, f"{name}.output.LayerNorm")
        first, last, before = (graph.rows(state, name) for name in ("firsts", "lasts", "befores"))
        graph.op("Identity", head("word", first, last), output="terms")
        graph.op("Identity", head("gap", before, first), output="gaps")
        expected = normalised(gelu(linear(first, "lm_head.dense")), "lm_head.layer_norm")
        biases = graph.op("Gather", graph.constant(tensors.read("lm_head.bias", self.vocabulary)), "rivals")
        graph.op("Add", graph.times_embeddings(expected, width, "owners", "rivals"), biases, output="fits")
        return ours["mix"]
