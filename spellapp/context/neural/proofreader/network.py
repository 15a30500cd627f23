"""Run the proofreader's graph on some sentences. It keeps no state, so any thread may use it."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from pathlib import Path

import numpy as np

from spellapp.context.neural.network import Floats, Session
from spellapp.context.neural.proofreader.batch import USUAL_FITS, Batch
from spellapp.context.neural.proofreader.choices import LEAST_ODDS, Doubt, choices_at
from spellapp.context.neural.store import GRAPH, TOKENIZER, VOCABULARY
from spellapp.context.neural.tokenizer import Tokenizer

_SYMBOLS_PER_PASS = 100  # attention is paid for between all of a pass's tokens, even across sentences
_MOST_SYMBOLS = 100  # of a sentence. A longer one is read in parts, so that its tokens have positions
_CACHED_SYMBOLS = 50_000


class ProofreaderNetwork:
    def __init__(self, folder: Path) -> None:
        self._session = Session(folder / GRAPH)
        self._encode = lru_cache(_CACHED_SYMBOLS)(Tokenizer((folder / TOKENIZER).read_text("utf-8")).encode)
        self._mix = np.array(json.loads((folder / VOCABULARY).read_bytes())["mix"], np.float32)

    def doubts(self, sentences: Sequence[Sequence[str]]) -> list[list[Doubt]]:
        """Return each sentence's edits that have any chance."""
        found: list[list[Doubt]] = [[] for _ in sentences]
        for parts in _passes(sentences):
            rows = [symbols for _, _, symbols in parts]
            starts = list(accumulate(map(len, rows), initial=0))
            for doubt in self._in_one_pass(rows):
                part = int(np.searchsorted(starts, doubt.position, "right")) - 1
                (number, shift, symbols), position = parts[part], doubt.position - starts[part]
                if 0 < position < len(symbols) - 1:
                    found[number].append(doubt._replace(position=position + shift))
        return found

    def log_odds(self, batch: Batch) -> tuple[Floats, Floats]:
        """Return those of each choice at a symbol, and of each in the gap before one."""
        sentence_of = np.cumsum(batch.positions == 0)
        feed = {
            "tokens": batch.tokens,
            "positions": batch.positions[None],
            "mask": np.where(sentence_of[:, None] == sentence_of, 0, -np.inf).astype(np.float32),
            "firsts": batch.firsts,
            "lasts": batch.lasts,
            "befores": np.roll(batch.lasts, 1),
            # The typed words' own fits come after their rivals'.
            "owners": np.concatenate([batch.owners, np.arange(len(batch.firsts))]),
            "rivals": np.concatenate([batch.rivals, batch.tokens[batch.firsts]]),
        }
        terms, gaps, fits = (output[0] for output in self._session.run(feed))
        rivals, own = np.split(fits, [len(batch.rivals)])
        features = np.stack([rivals - USUAL_FITS[0], own[batch.owners] - USUAL_FITS[1], batch.costs], 1)
        mixed = (self._mix[batch.slips] * features).sum(1)
        return terms[batch.owners, batch.slips] + terms[batch.owners, batch.words] + mixed, gaps

    def _in_one_pass(self, sentences: list[Sequence[str]]) -> Iterator[Doubt]:
        batch = Batch.of(sentences, self._encode)
        at_symbols, in_gaps = self.log_odds(batch)
        firsts = list(accumulate((len(choices_at(symbol)) for symbol in chain(*sentences)), initial=0))
        for row in np.flatnonzero(at_symbols > LEAST_ODDS).tolist():
            position = int(batch.owners[row])
            yield Doubt(position, False, row - firsts[position], round(float(at_symbols[row]), 1))
        for position, choice in np.argwhere(in_gaps > LEAST_ODDS).tolist():
            yield Doubt(position, True, choice, round(float(in_gaps[position, choice]), 1))


def _passes(sentences: Sequence[Sequence[str]]) -> Iterator[list[tuple[int, int, Sequence[str]]]]:
    """Group the parts of sentences. Each has its sentence's number, the symbols before it, and its own."""
    parts: list[tuple[int, int, Sequence[str]]] = []
    for number, (edge, *symbols, _) in enumerate(sentences):
        for shift in range(0, len(symbols), _MOST_SYMBOLS):
            parts.append((number, shift, (edge, *symbols[shift : shift + _MOST_SYMBOLS], edge)))
            if sum(len(part[2]) for part in parts) >= _SYMBOLS_PER_PASS:
                yield parts
                parts = []
    if parts:
        yield parts
