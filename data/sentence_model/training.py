"""The batches, and the loop that learns from them."""

import random
import time
from collections import Counter, defaultdict
from itertools import accumulate, chain
from pathlib import Path

import torch

from data.sentence_model.network import GAP_SHARE, Batch, Network
from data.sentence_model.text import Sentence
from data.sentence_model.vocabulary import Vocabulary
from spellapp.context.sentence.symbols import EDGE, case_of

SEED = 1
_SYMBOLS_PER_STEP = 2_400
_DENSE_RATE, _EMBEDDING_RATE, _WEIGHT_DECAY = 3e-3, 5e-3, 0.03
_WARM_UP_STEPS, _COOLING_SHARE = 300, 0.6
_HELD_OUT = 3_000  # sentences
_CUT_SHORT = 0.08  # of the sentences, as one that is being typed is
_UNKNOWN = 0.015  # of the words read are shown as unknown, as a typo would be
_RARE = 4  # a word seen this often is shown as its class half of the time
_STEPS_PER_CHECKPOINT = 500


class Examples:
    def __init__(self, sentences: list[Sentence]) -> None:
        written = Counter(chain.from_iterable(sentences))
        self.vocabulary = vocabulary = Vocabulary(written)
        numbers = {symbol: number for number, symbol in enumerate(written)}
        self._edge = numbers[EDGE]
        self._text = torch.tensor([numbers[symbol] for sentence in sentences for symbol in sentence])
        self._rows = torch.tensor([vocabulary.row_of(symbol) for symbol in written])
        self._classes = torch.tensor([vocabulary.class_row_of(symbol) for symbol in written])
        self._unknown = torch.tensor([vocabulary.class_row_of(symbol, False) for symbol in written])
        self._cases = torch.tensor([case_of(symbol) for symbol in written])
        self.counts = self._rows[self._text].bincount(minlength=len(vocabulary.names)) + 1.0
        self.counts[0] = len(self._text) * GAP_SHARE
        spans = list(zip(accumulate(map(len, sentences), initial=0), map(len, sentences), strict=False))
        random.Random(SEED).shuffle(spans)
        held_out = min(_HELD_OUT, len(spans) // 10)
        self.held_out, self._spans = self._grouped(spans[:held_out]), spans[held_out:]

    def one_pass(self, number: int) -> list[tuple[list[int], int]]:
        """Return the starts and the length of the sentences in each batch of a pass over the text."""
        chance = random.Random(SEED + number)
        spans = [
            (start, chance.randint(3, length) if chance.random() < _CUT_SHORT else length)
            for start, length in chance.sample(self._spans, len(self._spans))
        ]
        groups = self._grouped(spans)
        return chance.sample(groups, len(groups))

    def batch(self, starts: list[int], length: int, is_noisy: bool) -> Batch:
        written = self._text[torch.tensor(starts) + torch.arange(length)[:, None]]
        written[-1] = self._edge
        inputs = rows = self._rows[written]
        if is_noisy:
            chances = torch.rand(written.shape)
            inputs = self._classes[written].where(chances < _RARE / (_RARE + self.counts[rows]), rows)
            inputs = self._unknown[written].where(chances > 1 - _UNKNOWN, inputs)
        return Batch(inputs, self._cases[written], rows)

    @staticmethod
    def _grouped(spans: list[tuple[int, int]]) -> list[tuple[list[int], int]]:
        by_length = defaultdict(list)
        for start, length in spans:
            by_length[length].append(start)
        return [
            (starts[first : first + size], length)
            for length, starts in by_length.items()
            for size in [_SYMBOLS_PER_STEP // length]
            for first in range(0, len(starts), size)
        ]


def train(examples: Examples, steps: int, checkpoint: Path) -> Network:
    """Train for so many steps in all, going on from the checkpoint if there is one."""
    torch.manual_seed(SEED)
    vocabulary = examples.vocabulary
    network = Network(torch.tensor(vocabulary.parts()), torch.tensor(vocabulary.families()), examples.counts)
    dense = [each for each in network.parameters() if each is not network.embeddings.weight]
    optimisers = {
        _DENSE_RATE: torch.optim.AdamW(dense, betas=(0.9, 0.98), weight_decay=_WEIGHT_DECAY, fused=True),
        _EMBEDDING_RATE: torch.optim.SparseAdam([network.embeddings.weight]),
    }
    learners, done = [network, *optimisers.values()], 0
    if checkpoint.exists():
        done, states = torch.load(checkpoint, weights_only=True)
        for learner, state in zip(learners, states, strict=True):
            learner.load_state_dict(state)
    batches = [batch for number in range(_passes(examples, steps)) for batch in examples.one_pass(number)]
    started = time.monotonic()
    for step in range(done, steps):
        torch.manual_seed(SEED + step)
        sum(network(examples.batch(*batches[step], is_noisy=True))).backward()
        torch.nn.utils.clip_grad_norm_(dense, 1.0)
        for rate, optimiser in optimisers.items():
            share = min((step + 1) / _WARM_UP_STEPS, 1, (steps - step) / (steps * _COOLING_SHARE))
            optimiser.param_groups[0]["lr"] = rate * share
            optimiser.step()
            optimiser.zero_grad()
        if (step + 1) % _STEPS_PER_CHECKPOINT == 0 or step + 1 == steps:
            torch.save((step + 1, [each.state_dict() for each in learners]), checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            left = (time.monotonic() - started) / (step + 1 - done) * (steps - step - 1) / 60
            losses = "{:.3f} among all words, {:.4f} among forms".format(*_held_out_losses(network, examples))
            print(f"step {step + 1:,} of {steps:,}: loss {losses}; {left:.0f} min left", flush=True)
    return network


def _passes(examples: Examples, steps: int) -> int:
    return int(1.05 * steps / len(examples.one_pass(0))) + 1  # passes differ a little in length


@torch.no_grad()
def _held_out_losses(network: Network, examples: Examples) -> list[float]:
    torch.manual_seed(SEED)
    network.eval()
    totals, count = torch.zeros(2), 0
    for starts, length in examples.held_out:
        symbols = len(starts) * (length - 2)
        totals += torch.stack(network(examples.batch(starts, length, is_noisy=False))) * symbols
        count += symbols
    network.train()
    return (totals / count).tolist()
