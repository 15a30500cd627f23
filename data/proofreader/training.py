"""One pass over the text, in steps. The same text and seed give the same slips, in the same order."""

import random
import time
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import torch
from torch.nn import functional

from data.proofreader.network import Network
from data.proofreader.planting import Planter, Unit
from data.sentence_model.text import Sentence
from spellapp.context.neural.proofreader.batch import Batch, Encode
from spellapp.context.neural.proofreader.choices import IN_A_GAP, choices_at

SEED, SYMBOLS_PER_STEP = 1, 440
_RATE, _WARM_UP_STEPS, _COOLING_SHARE = 1e-3, 40, 0.4
_STEPS_PER_CHECKPOINT = 50
_PARAGRAPHS_SAMPLED = 1000
_PARAGRAPHS_MIXED = 300  # so that a step has sentences from many


def train(
    network: Network, paragraphs: list[list[Sentence]], encode: Encode, steps: int, checkpoint: Path
) -> None:
    """Train for so many steps in all, going on from the checkpoint if there is one."""
    optimiser = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.98), weight_decay=0, fused=True)
    learners, done = (network, optimiser), 0
    if checkpoint.exists():
        done, states = torch.load(checkpoint, weights_only=True)
        for learner, state in zip(learners, states, strict=True):
            learner.load_state_dict(state)
    started, losses = time.monotonic(), []
    for step, rows in enumerate(islice(_steps(paragraphs), done, steps), done + 1):
        loss = loss_on(rows, network, encode)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        share = min(step / _WARM_UP_STEPS, 1, (steps + 1 - step) / (steps * _COOLING_SHARE))
        optimiser.param_groups[0]["lr"] = _RATE * share
        optimiser.step()
        optimiser.zero_grad()
        losses.append(loss.item())
        if step % _STEPS_PER_CHECKPOINT == 0 or step == steps:
            torch.save((step, [learner.state_dict() for learner in learners]), checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            left = (time.monotonic() - started) / (step - done) * (steps - step) / 60
            mean = sum(losses) / len(losses)
            print(f"step {step:,} of {steps:,}: loss {mean:.4f} on new text; {left:.0f} min left", flush=True)
            losses.clear()


def loss_on(rows: list[list[Unit]], network: Network, encode: Encode) -> torch.Tensor:
    """Return the mean cross-entropy at a symbol and in its gap. "No edit" is choice 0, with a logit of 0."""
    batch = Batch.of([[unit.symbol for unit in row] for row in rows], encode)
    units = [unit for row in rows for unit in row]
    flat, in_gaps = network(batch)
    by_symbol = flat.split([len(choices_at(unit.symbol)) for unit in units])
    at_symbols = torch.nn.utils.rnn.pad_sequence(by_symbol, batch_first=True, padding_value=-1e4)
    meant = [choices_at(unit.symbol).index(unit.meant) + 1 if unit.meant else 0 for unit in units]
    missing = [IN_A_GAP.index(unit.missing) + 1 if unit.missing else 0 for unit in units]
    return sum(
        functional.cross_entropy(functional.pad(logits, (1, 0)), torch.tensor(labels))
        for logits, labels in ((at_symbols, meant), (in_gaps, missing))
    )


def _steps(paragraphs: list[list[Sentence]]) -> Iterator[list[list[Unit]]]:
    """If the text runs out, it is used again with other slips."""
    chance, step = random.Random(SEED), []
    planter = Planter(list(chain.from_iterable(paragraphs[:_PARAGRAPHS_SAMPLED])), chance)
    while True:
        for start in range(0, len(paragraphs), _PARAGRAPHS_MIXED):
            some = paragraphs[start : start + _PARAGRAPHS_MIXED]
            rows = [row for paragraph in some for row in planter.planted(paragraph)]
            for row in chance.sample(rows, len(rows)):
                step.append(row)
                if sum(map(len, step)) >= SYMBOLS_PER_STEP:
                    yield step
                    step = []
