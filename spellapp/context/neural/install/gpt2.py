"""The GPT-2 architecture: learned positions, LayerNorm with a bias, and matrices stored as (in, out)."""

import numpy as np

from spellapp.context.neural.install.checkpoint import Config, Tensors
from spellapp.context.neural.install.graph import CONTRIBUTED, Graph, Heads
from spellapp.context.neural.network import MOST_POSITIONS
from spellapp.errors import NeuralError

_ACTIVATIONS = {
    "gelu_new": ("FastGelu", CONTRIBUTED),
    "gelu_fast": ("FastGelu", CONTRIBUTED),
    "gelu_pytorch_tanh": ("FastGelu", CONTRIBUTED),
    "gelu": ("Gelu", CONTRIBUTED),
    "relu": ("Relu", ""),
}


class Gpt2:
    def __init__(self, config: Config) -> None:
        self._config = config
        self._layers, self._width = config.size("n_layer", 12), config.size("n_embd", 768)
        self._inner = config.size("n_inner", 4 * self._width)
        self._epsilon = config.number("layer_norm_epsilon", 1e-5)
        self._activation = _ACTIVATIONS[config.choice("activation_function", _ACTIVATIONS, "gelu_new")]
        heads = config.size("n_head", 12)
        if self._width % heads:
            raise NeuralError("config.json is damaged: n_embd is no multiple of n_head")
        self.heads = Heads(heads, heads, self._width // heads)
        self.vocabulary, self.positions = config.size("vocab_size", 50257), config.size("n_positions", 1024)
        self.parameters = self._width * (
            self._layers * (4 * self._width + 2 * self._inner) + 2 * self.vocabulary
        )

    def logits(self, graph: Graph, tensors: Tensors) -> str:
        width = self._width

        def normalised(state: str, name: str) -> str:
            gain, bias = (
                graph.constant(tensors.read(f"{name}.{part}", width)) for part in ("weight", "bias")
            )
            return graph.op("LayerNormalization", state, gain, bias, epsilon=self._epsilon)

        def linear(vectors: str, name: str, inputs: int, outputs: int) -> str:
            matrix = tensors.read(f"{name}.weight", inputs, outputs).T
            return graph.linear(vectors, matrix, tensors.read(f"{name}.bias", outputs))

        def attention(vectors: str, name: str, scale: float) -> str:
            matrices = np.split(tensors.read(f"{name}.c_attn.weight", width, 3 * width).T, 3)
            biases = np.split(tensors.read(f"{name}.c_attn.bias", 3 * width), 3)
            queries, keys, values = (
                graph.linear(vectors, *each) for each in zip(matrices, biases, strict=True)
            )
            return linear(graph.attention(queries, keys, values, scale), f"{name}.c_proj", width, width)

        def feed_forward(vectors: str, name: str) -> str:
            kind, domain = self._activation
            active = graph.op(kind, linear(vectors, f"{name}.c_fc", width, self._inner), domain=domain)
            return linear(active, f"{name}.c_proj", self._inner, width)

        # A model with few positions reads the rest of a long passage at its last one.
        rows = np.minimum(np.arange(MOST_POSITIONS), self.positions - 1)
        places = graph.constant(tensors.read("wpe.weight", self.positions, width)[rows])
        words = graph.embedded(tensors.read("wte.weight", self.vocabulary, width))
        state = graph.op("Add", words, graph.op("Gather", places, "positions"))
        for layer in range(self._layers):
            name, scale = f"h.{layer}", self._attention_scale(layer)
            state = graph.op(
                "Add", state, attention(normalised(state, f"{name}.ln_1"), f"{name}.attn", scale)
            )
            state = graph.op("Add", state, feed_forward(normalised(state, f"{name}.ln_2"), f"{name}.mlp"))
        return self._output(graph, tensors, graph.wanted_rows(state))

    def _attention_scale(self, layer: int) -> float:
        scale = self.heads.width**-0.5 if self._config.flag("scale_attn_weights", True) else 1.0
        return float(
            scale / (layer + 1) if self._config.flag("scale_attn_by_inverse_layer_idx", False) else scale
        )

    def _output(self, graph: Graph, tensors: Tensors, state: str) -> str:
        """The last norm's gains make a few values so large that 8 bits would drown the rest.

        So they go into the matrix, and so does taking away its mean row, which no probability depends on.
        """
        name = "wte" if self._config.flag("tie_word_embeddings", True) else "lm_head"
        matrix = tensors.read(f"{name}.weight", self.vocabulary, self._width)
        matrix = matrix - matrix.mean(axis=0)
        gain, bias = (tensors.read(f"ln_f.{part}", self._width) for part in ("weight", "bias"))
        ones = graph.constant(np.ones(self._width, np.float32))
        plain = graph.op("LayerNormalization", state, ones, epsilon=self._epsilon)
        return graph.linear(plain, matrix * gain, matrix @ bias)
