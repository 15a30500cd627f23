"""Write a transformer as an ONNX graph, with its matrices rounded to 8 bits.

The graph's caller gives the positions, the attention mask and the past keys and values. So one pass can
read a text, carry on from an earlier pass, or try many continuations side by side.

Both sides of each product are in 8 bits. A transformer has a few huge values, beside which the rest
would round to nothing, so both sides are first rotated alike. That spreads those values, and leaves the
product as it was.
"""

from collections.abc import Mapping
from functools import reduce
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from spellapp.context.neural.network import Floats
from spellapp.context.neural.store import WEIGHTS

CONTRIBUTED = "com.microsoft"  # the domain of onnxruntime's own operators
_BLOCK = 64  # values that are rotated together
_HADAMARD = (reduce(np.kron, [np.array([[1, 1], [1, -1]])] * 6) / 8).astype(np.float32)  # its own inverse
_ZERO, _LARGEST, _TINY = 128, 127, 1e-12
_SMALL = 1024  # bytes. Up to this size a constant stays in the graph
_ALIGNMENT = 64


class Heads(NamedTuple):
    queries: int
    keys: int  # fewer, where several query heads share their keys and values
    width: int


class Graph:
    def __init__(self, weights: BinaryIO, heads: Heads, is_signed: bool = False) -> None:
        """Weights go to their file as they come, so that only one matrix is in memory at a time.

        Signed weights are multiplied faster. They get half the range, or a processor without VNNI overflows.
        """
        self._is_signed = is_signed
        self._weights = weights
        self._heads = heads
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []
        self._memories: list[str] = []
        self._in_bytes: dict[str, tuple[str, str]] = {}  # vectors that several matrices take
        self._rotation = self.constant(_HADAMARD)

    def embedded(self, table: Floats) -> str:
        """Each token's row."""
        codes, scales = map(self.constant, _rounded(_rotated(table)))
        self._table = codes, scales
        padded = self._with_rotation(self._rotated_rows("tokens"), table.shape[1])
        return self.op("Gather", padded, self.constant(np.arange(table.shape[1])), axis=2)

    def times_embeddings(self, vectors: str, width: int, owners: str, tokens: str) -> str:
        """For each owner's index and token, that vector times that row of the table."""
        chosen = self.rows(self._rotated_vectors(vectors, width), owners)
        products = self.op("Mul", chosen, self._rotated_rows(tokens))
        return self.op("ReduceSum", products, self.constant(np.array([-1], np.int64)), keepdims=0)

    def linear(self, vectors: str, matrix: Floats, bias: Floats | None = None) -> str:
        """`matrix` has a row for each output."""
        if vectors not in self._in_bytes:
            self._in_bytes[vectors] = self._as_bytes(vectors, matrix.shape[1])
        inputs, input_scales = self._in_bytes[vectors]
        codes, scales = _rounded(_rotated(matrix), _LARGEST // 2 if self._is_signed else _LARGEST)
        zero = np.int8(0) if self._is_signed else np.uint8(_ZERO)
        codes = (codes.astype(np.int16) - _ZERO + zero).astype(zero.dtype)
        settings = [codes.T, np.float32(1 / _LARGEST), scales, np.uint8(_ZERO), zero]
        product = self.op("MatMulIntegerToFloat", inputs, *map(self.constant, settings), domain=CONTRIBUTED)
        outputs = self.op("Mul", product, input_scales)
        return outputs if bias is None else self.op("Add", outputs, self.constant(bias))

    def attention(self, queries: str, keys: str, values: str, scale: float, remembers: bool = True) -> str:
        queries = self._by_head(queries, self._heads.queries // self._heads.keys)
        keys, values = self._by_head(keys, 1), self._by_head(values, 1)
        if remembers:
            keys, values = self._with_past(keys, "keys"), self._with_past(values, "values")
        scores = self.op("FusedMatMul", queries, keys, domain=CONTRIBUTED, transB=1, alpha=scale)
        mixed = self.op("MatMul", self.op("Softmax", self.op("Add", scores, "mask")), values)
        by_token = self.op("Transpose", mixed, perm=[2, 0, 1, 3])
        return self._reshaped(by_token, 1, -1, self._heads.queries * self._heads.width)

    def normalised(self, state: str, gain: Floats, bias: Floats, epsilon: float) -> str:
        return self.op("LayerNormalization", state, self.constant(gain), self.constant(bias), epsilon=epsilon)

    def rows(self, state: str, indexes: str) -> str:
        return self.op("Gather", state, indexes, axis=1)

    def language_model(self, logits: str) -> onnx.ModelProto:
        # Half precision is ample, and a passage's rows are most of what scoring it holds in memory.
        self.op("Cast", self.op("LogSoftmax", logits), to=TensorProto.FLOAT16, output="log_probabilities")
        return self.model(["rows"], {"log_probabilities": TensorProto.FLOAT16})

    def model(self, indexes: list[str], results: Mapping[str, int]) -> onnx.ModelProto:
        """`indexes` names the inputs that pick rows, and `results` gives each output's type."""
        describe = helper.make_tensor_value_info
        past = self._heads.keys, 1, "past", self._heads.width
        inputs = [
            describe("tokens", TensorProto.INT64, ["new"]),
            describe("positions", TensorProto.INT64, [1, "new"]),
            describe("mask", TensorProto.FLOAT, ["new", "all"]),
            *(describe(name, TensorProto.INT64, [f"count of {name}"]) for name in indexes),
            *(describe(f"past_{name}", TensorProto.FLOAT, past) for name in self._memories),
        ]
        results = {**results} | dict.fromkeys(self._memories, TensorProto.FLOAT)
        outputs = [describe(name, kind, None) for name, kind in results.items()]
        graph = helper.make_graph(self._nodes, "transformer", inputs, outputs, self._constants)
        operators = [helper.make_opsetid("", 17), helper.make_opsetid(CONTRIBUTED, 1)]
        return helper.make_model(graph, opset_imports=operators, ir_version=8)

    def constant(self, value: Any) -> str:
        array, name = np.asarray(value), f"constant{len(self._constants)}"
        if array.nbytes <= _SMALL:
            self._constants.append(numpy_helper.from_array(array, name))
            return name
        self._weights.write(bytes(-self._weights.tell() % _ALIGNMENT))
        tensor = TensorProto(name=name, dims=array.shape, data_location=TensorProto.EXTERNAL)
        tensor.data_type = helper.np_dtype_to_tensor_dtype(array.dtype)
        for key, place in ("location", WEIGHTS), ("offset", self._weights.tell()), ("length", array.nbytes):
            tensor.external_data.add(key=key, value=str(place))
        self._weights.write(array.tobytes())
        self._constants.append(tensor)
        return name

    def op(self, kind: str, *inputs: str, output: str = "", **attributes: Any) -> str:
        output = output or f"{kind}{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, inputs, [output], **attributes))
        return output

    def _as_bytes(self, vectors: str, width: int) -> tuple[str, str]:
        """Each token has its own scale, so its answer does not depend on what else is in the pass."""
        rotated = self._rotated_vectors(vectors, width)
        largest = self.op("ReduceMax", self.op("Abs", rotated), axes=[-1])
        scales = self.op("Max", largest, self.constant(np.float32(_TINY)))
        step, zero = self.constant(np.float32(1 / _LARGEST)), self.constant(np.uint8(_ZERO))
        return self.op("QuantizeLinear", self.op("Div", rotated, scales), step, zero), scales

    def _rotated_vectors(self, vectors: str, width: int) -> str:
        if padding := _padding(width):
            vectors = self.op("Pad", vectors, self.constant(np.array([0, 0, 0, 0, 0, padding], np.int64)))
        return self._with_rotation(vectors, width)

    def _rotated_rows(self, tokens: str) -> str:
        codes, scales = (self.op("Gather", part, tokens) for part in self._table)
        floats = self.op("Cast", codes, to=TensorProto.FLOAT)
        centred = self.op("Sub", floats, self.constant(np.float32(_ZERO)))
        return self.op("Mul", centred, self._reshaped(scales, -1, 1))

    def _with_rotation(self, vectors: str, width: int) -> str:
        blocks = self.op("MatMul", self._reshaped(vectors, -1, _BLOCK), self._rotation)
        return self._reshaped(blocks, 1, -1, width + _padding(width))

    def _by_head(self, vectors: str, group: int) -> str:
        split = self._reshaped(vectors, -1, self._heads.keys, group, self._heads.width)
        return self.op("Transpose", split, perm=[1, 2, 0, 3])

    def _with_past(self, vectors: str, kind: str) -> str:
        name = f"{kind}{len(self._memories) // 2}"
        self._memories.append(name)
        return self.op("Concat", f"past_{name}", vectors, axis=2, output=name)

    def _reshaped(self, value: str, *size: int) -> str:
        return self.op("Reshape", value, self.constant(np.array(size, np.int64)))


def _padding(width: int) -> int:
    return -width % _BLOCK


def _rotated(matrix: Floats) -> Floats:
    padded = np.pad(matrix, [(0, 0), (0, _padding(matrix.shape[1]))])
    return np.asarray(padded.reshape(-1, _BLOCK) @ _HADAMARD).reshape(padded.shape)


def _rounded(matrix: Floats, largest: int = _LARGEST) -> tuple[NDArray[np.uint8], Floats]:
    """Each row in bytes, and its scale."""
    scales = np.maximum(np.abs(matrix).max(axis=1), _TINY) / largest
    return (np.rint(matrix / scales[:, None]) + _ZERO).astype(np.uint8), scales
