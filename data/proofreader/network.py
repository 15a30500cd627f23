"""RoBERTa, frozen, with low-rank adapters (Hu and others, LoRA) and two small heads.

`spellapp/context/neural/install/encoder.py` writes the same sums as an ONNX graph.
"""

from functools import cache

import torch
from torch import Tensor, nn
from torch.nn import functional

from spellapp.context.neural.proofreader.batch import TERMS, USUAL_FITS, Batch
from spellapp.context.neural.proofreader.choices import IN_A_GAP
from spellapp.vocabulary.english import Slip

RANK, HEAD_WIDTH = 16, 256
ADAPTED = "attention.self.query attention.self.value attention.output.dense intermediate.dense output.dense"
_UNADAPTED_SHARE = 1 / 3  # of the layers. Nothing is learned in the lowest, which saves their gradients
_FIRST_POSITION = 2
_AT_THE_START = -5.0  # the log odds of any edit


class _FrozenProduct(torch.autograd.Function):
    """A product is a third quicker if its matrix needs no transposing, so each way has its own copy."""

    @staticmethod
    def forward(context, vectors: Tensor, matrix: Tensor, transposed: Tensor, bias: Tensor) -> Tensor:
        context.matrix = matrix
        return torch.addmm(bias, vectors, transposed)

    @staticmethod
    def backward(context, gradient: Tensor) -> tuple[Tensor, None, None, None]:
        return gradient @ context.matrix, None, None, None


class Network(nn.Module):
    def __init__(self, encoder: dict[str, Tensor], config: dict) -> None:
        super().__init__()
        self.encoder = {name.removeprefix("roberta."): tensor for name, tensor in encoder.items()}
        self.transposed = cache(lambda name: self.encoder[name].T.contiguous())
        self.layers, self.heads = config["num_hidden_layers"], config["num_attention_heads"]
        self.epsilon, width = config["layer_norm_eps"], config["hidden_size"]
        self.down, self.up = nn.ParameterDict(), nn.ParameterDict()
        for layer in range(int(self.layers * _UNADAPTED_SHARE), self.layers):
            for name in (f"encoder.layer.{layer}.{part}" for part in ADAPTED.split()):
                outputs, inputs = self.encoder[f"{name}.weight"].shape
                self.down[_key(name)] = torch.randn(RANK, inputs) / inputs**0.5
                self.up[_key(name)] = torch.zeros(outputs, RANK)
        self.word, self.gap = _head(2 * width, TERMS), _head(2 * width, len(IN_A_GAP))
        with torch.no_grad():
            self.word[2].bias[: len(Slip)] = self.gap[2].bias[:] = _AT_THE_START
        # For each slip: the weights of the other word's fit, the typed word's fit, and the cost.
        self.mix = nn.Parameter(torch.tensor([0.5, -0.2, -0.3]).repeat(len(Slip), 1))

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """Return the log odds, against no edit, of each choice at a symbol and in the gap before one."""
        tokens, positions, firsts, lasts, owners, rivals, slips, words, costs = map(torch.from_numpy, batch)
        states = self._states(tokens, positions)
        first, last = states[firsts], states[lasts]
        terms = self.word(torch.cat([first, last], 1))
        expected = self._normalised(
            functional.gelu(self._linear(first, "lm_head.dense")), "lm_head.layer_norm"
        )
        own, fits = self._fit(expected, tokens[firsts])[owners], self._fit(expected[owners], rivals)
        features = torch.stack([fits - USUAL_FITS[0], own - USUAL_FITS[1], costs], 1)
        at_symbols = terms[owners, slips] + terms[owners, words] + (self.mix[slips] * features).sum(1)
        return at_symbols, self.gap(torch.cat([last.roll(1, 0), first], 1))

    def _states(self, tokens: Tensor, positions: Tensor) -> Tensor:
        state = sum(
            self.encoder[f"embeddings.{table}_embeddings.weight"][rows]
            for table, rows in (
                ("word", tokens),
                ("position", positions + _FIRST_POSITION),
                ("token_type", 0),
            )
        )
        state = self._normalised(state, "embeddings.LayerNorm")
        starts = (positions == 0).nonzero()[1:, 0].tolist()
        for name in (f"encoder.layer.{layer}" for layer in range(self.layers)):
            attended = self._linear(self._attention(state, name, starts), f"{name}.attention.output.dense")
            state = self._normalised(state + attended, f"{name}.attention.output.LayerNorm")
            inner = functional.gelu(self._linear(state, f"{name}.intermediate.dense"))
            state = self._normalised(
                state + self._linear(inner, f"{name}.output.dense"), f"{name}.output.LayerNorm"
            )
        return state

    def _attention(self, state: Tensor, name: str, starts: list[int]) -> Tensor:
        """A token sees its own sentence alone."""
        parts = (self._linear(state, f"{name}.attention.self.{part}") for part in ("query", "key", "value"))
        by_head = (part.unflatten(1, (self.heads, -1)).transpose(0, 1)[None] for part in parts)
        sentences = zip(*(part.tensor_split(starts, 2) for part in by_head), strict=True)
        mixed = [functional.scaled_dot_product_attention(*sentence) for sentence in sentences]
        return torch.cat(mixed, 2)[0].transpose(0, 1).flatten(1)

    def _linear(self, vectors: Tensor, name: str) -> Tensor:
        matrix, bias = f"{name}.weight", self.encoder[f"{name}.bias"]
        outputs = _FrozenProduct.apply(vectors, self.encoder[matrix], self.transposed(matrix), bias)
        if _key(name) in self.down:
            return torch.addmm(outputs, vectors @ self.down[_key(name)].T, self.up[_key(name)].T)
        return outputs

    def _normalised(self, state: Tensor, name: str) -> Tensor:
        gain, bias = self.encoder[f"{name}.weight"], self.encoder[f"{name}.bias"]
        return functional.layer_norm(state, gain.shape, gain, bias, self.epsilon)

    def _fit(self, expected: Tensor, tokens: Tensor) -> Tensor:
        """The encoder's own word head, for these tokens alone."""
        rows = self.encoder["embeddings.word_embeddings.weight"][tokens]
        return (rows * expected).sum(1) + self.encoder["lm_head.bias"][tokens]


def _head(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, HEAD_WIDTH), nn.GELU(), nn.Linear(HEAD_WIDTH, outputs))


def _key(name: str) -> str:
    return name.replace(".", "/")  # torch allows no dot in a parameter's name
