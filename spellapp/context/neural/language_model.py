"""The loaded model. It says what is likely to follow a text."""

import json
import threading
from bisect import bisect_left
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from rapidfuzz.distance import Prefix

from spellapp.context.neural.network import Floats, Network
from spellapp.context.neural.store import GRAPH, TOKENIZER, VOCABULARY
from spellapp.context.neural.tokenizer import Tokenizer

AFTER_A_SENTENCE = ".\n"  # some models guess better after this than after their own start token
_CACHED_ANSWERS = 16  # each letter of a word asks again for that word, and for the further words


class LanguageModel:
    def __init__(self, folder: Path) -> None:
        vocabulary = json.loads((folder / VOCABULARY).read_bytes())
        self.tokenizer = Tokenizer((folder / TOKENIZER).read_text("utf-8"))
        self.frequencies: list[float] = vocabulary["frequencies"]  # of the words that start with each token
        self.lead_in: list[int] = vocabulary["lead_in"] or self.tokenizer.encode(AFTER_A_SENTENCE)
        self._most_remembered = vocabulary["positions"] // 2
        self.network = Network(folder / GRAPH)
        self._texts = self.tokenizer.texts()
        self._in_order = np.array(sorted(range(len(self._texts)), key=self._texts.__getitem__))
        self._memory = self.network.blank
        self.next_token = lru_cache(_CACHED_ANSWERS)(self._next_token)
        self._remembering = threading.Lock()

    def _next_token(self, text: str) -> Floats:
        """The log probability of each token after a text. Only what differs from the last text is read."""
        with self._remembering:
            tokens = self.lead_in + self.tokenizer.encode(text)[-self._most_remembered :]
            shared = Prefix.similarity(tokens[:-1], self._memory.tokens)
            (row,), self._memory = self.network.read(self._memory.first(shared), tokens[shared:])
            return row.astype(np.float32)

    def likeliest_tokens(self, log_probabilities: Floats, prefix: str, count: int) -> list[str]:
        """What the likeliest tokens with a prefix add to it, if that is plain letters."""
        first = bisect_left(self._in_order, prefix, key=self._texts.__getitem__)
        last = bisect_left(self._in_order, f"{prefix}{{", key=self._texts.__getitem__)
        among = self._in_order[first:last]
        if len(among) > count:
            among = among[np.argpartition(log_probabilities[among], -count)[-count:]]
        rests = (self._texts[token].removeprefix(prefix) for token in among)
        return [rest for rest in rests if not rest or (rest.isascii() and rest.isalpha())]


@cache
def model_in(folder: Path) -> LanguageModel:
    """A process loads a model once, whatever dictionaries come and go."""
    return LanguageModel(folder)
