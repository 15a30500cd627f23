"""Write a Llama as an ONNX graph, with its matrices rounded to 8 bits.

The caller gives the positions, the attention mask and the past keys and values. So one pass can
read a text, carry on from an earlier pass, or try many continuations side by side.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from spellapp.context.neural.network import MOST_POSITIONS, Floats

_BLOCK = 64  # weights that share a scale
_ZERO = 128
_CONTRIBUTED = "com.microsoft"  # the domain of onnxruntime's own operators


class Shape(NamedTuple):
    layers: int
    width: int
    heads: int
    key_heads: int
    rope_base: float
    epsilon: float

    @property
    def head_width(self) -> int:
        return self.width // self.heads


def llama(shape: Shape, tensor: Callable[[str], Floats]) -> onnx.ModelProto:
    """`tensor` gives the weights by their names in GGUF."""
    return _Llama(shape, tensor).model()


def _rounded(matrix: Floats) -> tuple[NDArray[np.uint8], Floats]:
    """Each row in blocks of bytes, and each block's scale."""
    blocks = matrix.reshape(len(matrix), -1, _BLOCK)
    scales = np.maximum(np.abs(blocks).max(axis=2, keepdims=True), 1e-12) / 127
    return (np.rint(blocks / scales) + _ZERO).astype(np.uint8), scales[:, :, 0]


class _Llama:
    def __init__(self, shape: Shape, tensor: Callable[[str], Floats]) -> None:
        self._shape = shape
        self._tensor = tensor
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []
        speeds = shape.rope_base ** -(np.arange(0, shape.head_width, 2) / shape.head_width)
        angles = np.outer(np.arange(MOST_POSITIONS), speeds)
        self._turns = [self._constant(part(angles).astype(np.float32)) for part in (np.cos, np.sin)]

    def model(self) -> onnx.ModelProto:
        shape, embeddings = self._shape, self._tensor("token_embd.weight")
        codes, scales = map(self._constant, _rounded(embeddings))
        state = self._embedded(codes, scales)
        for layer in range(shape.layers):
            state = self._op("Add", state, self._attention(state, layer))
            state = self._op("Add", state, self._feed_forward(state, layer))
        wanted = self._normalised(self._op("Gather", state, "rows", axis=1), "output_norm.weight")
        logits = self._rounded_product(wanted, codes, scales, embeddings.shape)
        # Half precision is ample, and a passage's rows are most of what reading it holds in memory.
        self._op("Cast", self._op("LogSoftmax", logits), to=TensorProto.FLOAT16, output="log_probabilities")

        describe = helper.make_tensor_value_info
        memories = [f"{kind}{layer}" for layer in range(shape.layers) for kind in ("keys", "values")]
        inputs = [
            describe("tokens", TensorProto.INT64, ["new"]),
            describe("positions", TensorProto.INT64, [1, "new"]),
            describe("mask", TensorProto.FLOAT, ["new", "all"]),
            describe("rows", TensorProto.INT64, ["wanted"]),
            *(
                describe(f"past_{name}", TensorProto.FLOAT, [shape.key_heads, 1, "past", shape.head_width])
                for name in memories
            ),
        ]
        outputs = [describe("log_probabilities", TensorProto.FLOAT16, None)]
        outputs += [describe(name, TensorProto.FLOAT, None) for name in memories]
        graph = helper.make_graph(self._nodes, "llama", inputs, outputs, self._constants)
        operators = [helper.make_opsetid("", 17), helper.make_opsetid(_CONTRIBUTED, 1)]
        return helper.make_model(graph, opset_imports=operators, ir_version=8)

    def _embedded(self, codes: str, scales: str) -> str:
        chosen = self._op("Cast", self._op("Gather", codes, "tokens"), to=TensorProto.FLOAT)
        centred = self._op("Sub", chosen, self._constant(np.float32(_ZERO)))
        scale = self._reshaped(self._op("Gather", scales, "tokens"), 0, 0, 1)
        return self._reshaped(self._op("Mul", centred, scale), 1, -1, self._shape.width)

    def _attention(self, state: str, layer: int) -> str:
        name = f"blk.{layer}.attn"
        normalised = self._normalised(state, f"{name}_norm.weight")
        queries, keys, values = (self._product(normalised, f"{name}_{part}.weight") for part in "qkv")
        group = self._shape.heads // self._shape.key_heads  # query heads that share their keys
        queries = self._by_head(self._turned(queries), group)
        keys = self._with_past(self._by_head(self._turned(keys), 1), f"keys{layer}")
        values = self._with_past(self._by_head(values, 1), f"values{layer}")
        scale = self._shape.head_width**-0.5
        scores = self._op("FusedMatMul", queries, keys, domain=_CONTRIBUTED, transB=1, alpha=scale)
        mixed = self._op("MatMul", self._op("Softmax", self._op("Add", scores, "mask")), values)
        by_token = self._reshaped(self._op("Transpose", mixed, perm=[2, 0, 1, 3]), 1, -1, self._shape.width)
        return self._product(by_token, f"{name}_output.weight")

    def _feed_forward(self, state: str, layer: int) -> str:
        name = f"blk.{layer}.ffn"
        normalised = self._normalised(state, f"{name}_norm.weight")
        gate, up = (self._product(normalised, f"{name}_{part}.weight") for part in ("gate", "up"))
        silu = self._op("QuickGelu", gate, domain=_CONTRIBUTED, alpha=1.0)
        return self._product(self._op("Mul", silu, up), f"{name}_down.weight")

    def _turned(self, vectors: str) -> str:
        return self._op(
            "RotaryEmbedding", vectors, "positions", *self._turns, domain=_CONTRIBUTED, interleaved=1
        )

    def _by_head(self, vectors: str, group: int) -> str:
        split = self._reshaped(vectors, -1, self._shape.key_heads, group, self._shape.head_width)
        return self._op("Transpose", split, perm=[1, 2, 0, 3])

    def _with_past(self, vectors: str, name: str) -> str:
        return self._op("Concat", f"past_{name}", vectors, axis=2, output=name)

    def _normalised(self, state: str, name: str) -> str:
        gains = self._constant(self._tensor(name))
        return self._op("SimplifiedLayerNormalization", state, gains, epsilon=self._shape.epsilon)

    def _product(self, vectors: str, name: str) -> str:
        matrix = self._tensor(name)
        codes, scales = map(self._constant, _rounded(matrix))
        return self._rounded_product(vectors, codes, scales, matrix.shape)

    def _rounded_product(self, vectors: str, codes: str, scales: str, size: tuple[int, ...]) -> str:
        settings = {"N": size[0], "K": size[1], "bits": 8, "block_size": _BLOCK, "accuracy_level": 4}
        return self._op("MatMulNBits", vectors, codes, scales, domain=_CONTRIBUTED, output="", **settings)

    def _reshaped(self, value: str, *size: int) -> str:
        return self._op("Reshape", value, self._constant(np.array(size, np.int64)))

    def _constant(self, array: Any) -> str:
        self._constants.append(numpy_helper.from_array(np.asarray(array), f"constant{len(self._constants)}"))
        return str(self._constants[-1].name)

    def _op(self, kind: str, *inputs: str, output: str = "", **attributes: Any) -> str:
        output = output or f"{kind}{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, inputs, [output], **attributes))
        return output
