"""The loaded model. It says what is likely to follow a text, and reads passages closely."""

import json
import threading
from bisect import bisect_left
from functools import cache
from pathlib import Path

import numpy as np

from spellapp.context.neural.network import MOST_POSITIONS, Floats, Network
from spellapp.context.neural.reading import LEAD_IN, Reading
from spellapp.context.neural.store import GRAPH, VOCABULARY
from spellapp.context.neural.tokenizer import Tokenizer, as_written

_MOST_REMEMBERED = MOST_POSITIONS // 2


class Reader:
    def __init__(self, folder: Path) -> None:
        vocabulary = json.loads((folder / VOCABULARY).read_bytes())
        self.tokenizer = Tokenizer(vocabulary["tokens"], vocabulary["merges"])
        self.frequencies: list[float] = vocabulary["frequencies"]  # of the words that start with each token
        self._network = Network(folder / GRAPH)
        tokens = self.tokenizer.tokens
        self._in_order = np.array(sorted(range(len(tokens)), key=tokens.__getitem__))
        self._memory = self._network.blank
        self._next: Floats = np.zeros(0, np.float32)
        self._remembering = threading.Lock()

    def read(self, passage: str, start: int = 0) -> Reading:
        """`start` is the first offset that will be asked about."""
        return Reading(self._network, self.tokenizer, passage, start)

    def next_token(self, text: str) -> Floats:
        """The log probability of each token after a text. Only what differs from the last text is read."""
        tokens = self.tokenizer.encode(LEAD_IN + text)[-_MOST_REMEMBERED:]
        with self._remembering:
            if tokens != self._memory.tokens:
                shared = _shared_length(tokens[:-1], self._memory.tokens)
                rows, self._memory = self._network.read(self._memory.first(shared), tokens[shared:], 1)
                self._next = rows[0].astype(np.float32)
            return self._next

    def likeliest_tokens(self, log_probabilities: Floats, prefix: str, count: int) -> list[str]:
        """What the likeliest tokens with a prefix add to it, if that is plain letters."""
        tokens, written = self.tokenizer.tokens, as_written(prefix)
        first, last = (
            bisect_left(self._in_order, bound, key=tokens.__getitem__) for bound in (written, f"{written}{{")
        )
        among = self._in_order[first:last]
        if len(among) > count:
            among = among[np.argpartition(log_probabilities[among], -count)[-count:]]
        rests = (tokens[token].removeprefix(written) for token in among)
        return [rest for rest in rests if not rest or (rest.isascii() and rest.isalpha())]


@cache
def reader_of(folder: Path) -> Reader:
    """One for the process, whatever dictionaries come and go."""
    return Reader(folder)


def _shared_length(one: list[int], other: list[int]) -> int:
    differences = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))
