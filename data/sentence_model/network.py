"""The network in torch, and its loss. `spellapp/context/sentence/network.py` runs the same in numpy."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

EMBEDDING, WIDTH = 128, 256
GAP_SHARE = 0.25  # of the gaps between symbols are trained on, as places where nothing belongs
_OPEN_SHARE = 0.1  # of the symbols are also predicted from the left alone, as while typing
_COMMONEST, _DRAWN = 192, 576  # rows that a right answer is set against
_DROPOUT = 0.12
_NEVER = -1e4


class Batch(NamedTuple):
    """Sentences of one length. Each tensor is places x sentences."""

    inputs: Tensor
    cases: Tensor
    targets: Tensor


class Network(nn.Module):
    def __init__(self, parts: Tensor, families: Tensor, counts: Tensor) -> None:
        super().__init__()
        self.parts, self.families = parts, families
        self.log_frequencies = (counts / counts.sum()).log()
        self.commonest = counts.topk(_COMMONEST).indices
        weights = (counts**0.75).index_fill(0, self.commonest, 0)
        self.chances = weights / weights.sum()
        # The last column is a bias.
        self.embeddings = nn.EmbeddingBag(int(parts.max()) + 1, EMBEDDING + 1, mode="sum", sparse=True)
        nn.init.normal_(self.embeddings.weight, std=0.03)
        self.cases = nn.Parameter(torch.zeros(3, EMBEDDING))
        self.forwards, self.backwards = nn.LSTM(EMBEDDING, WIDTH), nn.LSTM(EMBEDDING, WIDTH)
        self.from_left, self.from_right = nn.Linear(WIDTH, WIDTH), nn.Linear(WIDTH, WIDTH)
        self.output = nn.Linear(WIDTH, EMBEDDING)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """Return the loss among all rows, and the loss among the forms of the right word."""
        words = batch.targets[1:-1].flatten()
        has_family = (self.families[words, 1] >= 0).nonzero()[:, 0]
        families = self.families[words[has_family]]
        rivals = torch.cat([self.commonest, torch.multinomial(self.chances, _DRAWN, replacement=True)])
        gaps = (torch.rand(batch.inputs[1:].numel()) < GAP_SHARE).nonzero()[:, 0]
        open_ends = (torch.rand(len(words)) < _OPEN_SHARE).nonzero()[:, 0]
        answers = torch.cat([words, words[open_ends], torch.zeros_like(gaps)])
        inputs, right, wrong, related = self._embed(batch.inputs, answers, rivals, families.clamp(min=0))

        with torch.autocast("cpu", torch.bfloat16):
            before, after = self._read(inputs[..., :-1] + self.cases[batch.cases])
            left_of_words, at_edge = before[:-2].flatten(0, 1), after[-1, :1].expand(len(open_ends), -1)
            lefts = [left_of_words, left_of_words[open_ends], before.flatten(0, 1)[gaps]]
            rights = [after[2:].flatten(0, 1), at_edge, after[1:].flatten(0, 1)[gaps]]
            vectors = self._join(torch.cat(lefts), torch.cat(rights))
            wrong_scores = vectors @ wrong[:, :-1].T
        vectors = functional.pad(vectors.float(), (0, 1), value=1.0)

        right_scores = (vectors * right).sum(-1) + self.log_frequencies[answers]
        times_drawn = (self.chances[rivals] * _DRAWN).index_fill(0, torch.arange(_COMMONEST), 1)
        wrong_scores = wrong_scores + (wrong[:, -1] + self.log_frequencies[rivals] - times_drawn.log())
        wrong_scores = wrong_scores.masked_fill(answers[:, None] == rivals, _NEVER)
        among_all = functional.softplus(wrong_scores.logsumexp(1) - right_scores)
        form_scores = (related * vectors[has_family, None]).sum(-1) + self.log_frequencies[families]
        among_forms = -form_scores.masked_fill(families < 0, _NEVER).log_softmax(1)[:, 0]
        return among_all.sum() / len(words), among_forms.sum() / len(words)

    def _embed(self, *rows: Tensor) -> list[Tensor]:
        """Look up several tensors of rows, and sum the parts of each distinct row once."""
        distinct, places = torch.cat([each.flatten() for each in rows]).unique(return_inverse=True)
        found = functional.embedding(places, self.embeddings(self.parts[distinct]))
        pieces = found.split([each.numel() for each in rows])
        return [piece.view(*each.shape, EMBEDDING + 1) for piece, each in zip(pieces, rows, strict=True)]

    def _read(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        """Return what the sentence says up to each symbol, and what it says from each symbol on."""
        inputs = self._dropped(inputs.bfloat16())
        before, after = self.forwards(inputs)[0], self.backwards(inputs.flip(0))[0].flip(0)
        return self.from_left(self._dropped(before)), self.from_right(self._dropped(after))

    def _join(self, left: Tensor, right: Tensor) -> Tensor:
        joined = (left + right).relu() + left * right
        return self.output(joined * (joined.square().mean(-1, keepdim=True) + 1e-4).rsqrt())

    def _dropped(self, values: Tensor) -> Tensor:
        """Drop the same units all through a sentence, which takes far fewer random numbers."""
        return values * functional.dropout(torch.ones_like(values[0]), _DROPOUT, self.training)
