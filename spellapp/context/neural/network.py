"""Run the graph. It keeps no state, so any thread may use it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from spellapp.errors import NeuralError

MOST_POSITIONS = 1024
TOKENS_PER_PASS = 64  # more are hardly quicker, and take more memory

Floats = NDArray[np.float32]


class Memory(NamedTuple):
    """Tokens that have been read, and each layer's keys and values for them."""

    tokens: list[int]
    layers: list[Floats]

    def first(self, count: int) -> "Memory":
        return Memory(self.tokens[:count], [layer[:, :, :count] for layer in self.layers])


class Session:
    def __init__(self, graph: Path) -> None:
        options = onnxruntime.SessionOptions()
        # Threads that spin between two operators are a third quicker. After a pass they must rest.
        options.add_session_config_entry("session.force_spinning_stop", "1")
        options.enable_mem_pattern = False
        options.log_severity_level = 4  # its log would land in the middle of the screen
        onnxruntime.disable_telemetry_events()
        try:
            self._session = onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])
        except Exception as error:  # its errors have no base class of their own
            raise NeuralError(f"onnxruntime cannot load the neural model: {error}") from None
        self.inputs = self._session.get_inputs()

    def run(self, feed: Mapping[str, object]) -> list[Floats]:
        try:
            outputs: list[Floats] = self._session.run(None, feed)
        except Exception as error:
            raise NeuralError(f"the neural model failed: {error}") from None
        return outputs


class Network:
    def __init__(self, graph: Path) -> None:
        self._session = Session(graph)
        past = [feed for feed in self._session.inputs if feed.name.startswith("past_")]
        self._past_names = [layer.name for layer in past]
        heads, _, _, width = past[0].shape
        self.blank = Memory([], [np.zeros((heads, 1, 0, width), np.float32)] * len(past))

    def read(self, memory: Memory, tokens: list[int], last: int = 1) -> tuple[list[Floats], Memory]:
        """Read on. Return ln P(next token) after each of the `last` tokens, and the longer memory."""
        found: list[Floats] = []
        for start in range(0, len(tokens), TOKENS_PER_PASS):
            part = tokens[start : start + TOKENS_PER_PASS]
            rows = range(max(len(tokens) - last - start, 0), len(part))
            log_probabilities, *layers = self._run(memory, [part], rows or [0])
            found += list(log_probabilities[0, : len(rows)])
            memory = Memory(memory.tokens + part, layers)
        return found, memory

    def follow(self, memory: Memory, branches: list[list[int]]) -> list[float]:
        """For each way to go on, the log probability of all its tokens but the first. It takes one pass."""
        inputs = [tokens[:-1] for tokens in branches]
        count = sum(map(len, inputs))
        rows = iter(self._run(memory, inputs, range(count))[0][0] if count else ())
        return [sum(float(next(rows)[token]) for token in tokens[1:]) for tokens in branches]

    def _run(self, memory: Memory, branches: list[list[int]], rows: Sequence[int]) -> list[Floats]:
        tokens = [token for branch in branches for token in branch]
        positions = [len(memory.tokens) + n for branch in branches for n in range(len(branch))]
        feed = {
            "tokens": np.array(tokens, np.int64),
            "positions": np.array([positions], np.int64),
            "mask": _mask(len(memory.tokens), branches),
            "rows": np.array(rows, np.int64),
            **dict(zip(self._past_names, map(np.ascontiguousarray, memory.layers), strict=True)),
        }
        return self._session.run(feed)


def _mask(remembered: int, branches: list[list[int]]) -> Floats:
    """A token sees the memory, and its own branch up to itself."""
    owners = np.repeat(np.arange(len(branches)), list(map(len, branches)))
    own = np.where(np.tril(owners[:, None] == owners), 0, -np.inf)
    return np.hstack([np.zeros((len(owners), remembered)), own]).astype(np.float32)
