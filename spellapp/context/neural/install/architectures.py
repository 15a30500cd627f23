"""The two kinds of transformer that spellapp can complete with. `logits` adds one's layers to a `Graph`.

`parameters` is a rough count, with the embeddings taken once for the input and once for the output.
"""

import numpy as np
from numpy.typing import NDArray

from spellapp.context.neural.install.checkpoint import Config, Tensors
from spellapp.context.neural.install.encoder import Roberta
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
    """It has learned positions, LayerNorm with a bias, and matrices stored as (in, out)."""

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
        per_layer = 4 * self._width + 2 * self._inner
        self.parameters = self._width * (self._layers * per_layer + 2 * self.vocabulary)

    def logits(self, graph: Graph, tensors: Tensors) -> str:
        width = self._width

        def normalised(state: str, name: str) -> str:
            gain, bias = (tensors.read(f"{name}.{part}", width) for part in ("weight", "bias"))
            return graph.normalised(state, gain, bias, self._epsilon)

        def linear(vectors: str, name: str, inputs: int, outputs: int) -> str:
            matrix = tensors.read(f"{name}.weight", inputs, outputs).T
            return graph.linear(vectors, matrix, tensors.read(f"{name}.bias", outputs))

        def attention(vectors: str, name: str, scale: float) -> str:
            matrices = np.split(tensors.read(f"{name}.c_attn.weight", width, 3 * width).T, 3)
            biases = np.split(tensors.read(f"{name}.c_attn.bias", 3 * width), 3)
            queries, keys, values = map(graph.linear, [vectors] * 3, matrices, biases)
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
            attended = attention(normalised(state, f"{name}.ln_1"), f"{name}.attn", scale)
            state = graph.op("Add", state, attended)
            state = graph.op("Add", state, feed_forward(normalised(state, f"{name}.ln_2"), f"{name}.mlp"))
        return self._output(graph, tensors, graph.rows(state, "rows"))

    def _attention_scale(self, layer: int) -> float:
        scale = self.heads.width**-0.5 if self._config.flag("scale_attn_weights", True) else 1.0
        is_by_layer = self._config.flag("scale_attn_by_inverse_layer_idx", False)
        return float(scale / (layer + 1) if is_by_layer else scale)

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


class Llama:
    """It has rotary positions, RMS norm, a gated feed-forward layer, and shared key heads."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._layers, self._width = config.size("num_hidden_layers"), config.size("hidden_size")
        self._inner = config.size("intermediate_size")
        self._epsilon = config.number("rms_norm_eps", 1e-6)
        config.choice("hidden_act", ["silu"], "silu")
        queries = config.size("num_attention_heads")
        keys = config.size("num_key_value_heads", queries)
        self.heads = Heads(queries, keys, config.size("head_dim", self._width // queries))
        if queries % keys or self.heads.width % 2:
            raise NeuralError("config.json is damaged: its numbers of attention heads do not fit together")
        self._rope = config.section("rope_scaling" if "rope_scaling" in config.values else "rope_parameters")
        key = "type" if "type" in self._rope.values else "rope_type"
        self._stretching = self._rope.choice(key, ["default", "dynamic", "linear", "llama3"], "default")
        self.vocabulary = config.size("vocab_size")
        self.positions = config.size("max_position_embeddings", 2048)
        per_layer = 2 * (queries + keys) * self.heads.width + 3 * self._inner
        self.parameters = self._width * (self._layers * per_layer + 2 * self.vocabulary)

    def logits(self, graph: Graph, tensors: Tensors) -> str:
        width, inner, config = self._width, self._inner, self._config
        query_width, key_width = self.heads.queries * self.heads.width, self.heads.keys * self.heads.width
        angles = np.outer(np.arange(MOST_POSITIONS), self._speeds())
        turns = [graph.constant(part(angles).astype(np.float32)) for part in (np.cos, np.sin)]

        def normalised(state: str, name: str) -> str:
            gain = graph.constant(tensors.read(f"{name}.weight", width))
            return graph.op("SimplifiedLayerNormalization", state, gain, epsilon=self._epsilon)

        def linear(vectors: str, name: str, inputs: int, outputs: int) -> str:
            has_bias = config.flag("mlp_bias" if ".mlp." in name else "attention_bias", False)
            bias = tensors.read(f"{name}.bias", outputs) if has_bias else None
            return graph.linear(vectors, tensors.read(f"{name}.weight", outputs, inputs), bias)

        def turned(vectors: str) -> str:
            return graph.op("RotaryEmbedding", vectors, "positions", *turns, domain=CONTRIBUTED)

        def attention(vectors: str, name: str) -> str:
            queries = turned(linear(vectors, f"{name}.q_proj", width, query_width))
            keys = turned(linear(vectors, f"{name}.k_proj", width, key_width))
            values = linear(vectors, f"{name}.v_proj", width, key_width)
            mixed = graph.attention(queries, keys, values, self.heads.width**-0.5)
            return linear(mixed, f"{name}.o_proj", query_width, width)

        def feed_forward(vectors: str, name: str) -> str:
            gate, up = (linear(vectors, f"{name}.{part}_proj", width, inner) for part in ("gate", "up"))
            silu = graph.op("QuickGelu", gate, domain=CONTRIBUTED, alpha=1.0)
            return linear(graph.op("Mul", silu, up), f"{name}.down_proj", inner, width)

        state = graph.embedded(tensors.read("embed_tokens.weight", self.vocabulary, width))
        for name in (f"layers.{layer}" for layer in range(self._layers)):
            vectors = normalised(state, f"{name}.input_layernorm")
            state = graph.op("Add", state, attention(vectors, f"{name}.self_attn"))
            vectors = normalised(state, f"{name}.post_attention_layernorm")
            state = graph.op("Add", state, feed_forward(vectors, f"{name}.mlp"))
        output = "embed_tokens" if config.flag("tie_word_embeddings", False) else "lm_head"
        matrix = tensors.read(f"{output}.weight", self.vocabulary, width)
        return graph.linear(normalised(graph.rows(state, "rows"), "norm"), matrix)

    def _speeds(self) -> NDArray[np.float64]:
        """How far each pair of a head's values turns from one position to the next."""
        rope, head = self._rope, self.heads.width
        base = rope.number("rope_theta", self._config.number("rope_theta", 10_000))
        speeds: NDArray[np.float64] = base ** -(np.arange(0, head, 2) / head)
        if self._stretching == "linear":
            return speeds / rope.number("factor")
        if self._stretching == "llama3":  # slow pairs are slowed further, and quick ones are left alone
            turns = rope.number("original_max_position_embeddings") * speeds / (2 * np.pi)
            kept = np.interp(turns, [rope.number("low_freq_factor"), rope.number("high_freq_factor")], [0, 1])
            return speeds * (kept + (1 - kept) / rope.number("factor"))
        return speeds  # `dynamic` stretches only texts longer than the model's own limit


Architecture = Gpt2 | Llama | Roberta
