"""The network, run by numpy. One LSTM reads a sentence from the left, and one from the right.

What the two say on either side of a place is joined into a vector: the *expectation* there. A word suits the
place as far as its embedding points the same way.

Every product of matrices here is of whole numbers, small enough for float32 to sum exactly. So the order of
the sums cannot matter, and a result is the same in any batch and with any number of threads.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spellapp.vocabulary.tables import Table

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

_STEPS = 511  # on each side of zero. 511 x 127 x 256 is just under 2**24
_LARGEST_JOINED, _LARGEST_EXPECTED = 8, 16
_HALF = np.float32(0.5)
_FEW_ROWS = 3
_GATES = 4  # input, forget, new content and output, in this order


class Layer:
    """Weights of one byte each, with a scale and a bias for each output."""

    def __init__(self, table: Table, name: str) -> None:
        self.scales, self.biases = floats(table, f"{name}.scales"), floats(table, f"{name}.biases")
        self.bytes = np.frombuffer(table.view(f"{name}.weights"), np.int8).reshape(len(self.scales), -1)

    @cached_property
    def weights(self) -> Floats:
        return np.ascontiguousarray(self.bytes.T, np.float32)

    def __call__(self, steps: Floats, largest: float = 1) -> Floats:
        outputs = _product(steps, self.weights)
        outputs *= self.scales * (largest / _STEPS)
        outputs += self.biases
        return outputs


class Lstm:
    """Each gate has a matrix of its own, small enough to stay in the processor's cache."""

    def __init__(self, table: Table, name: str) -> None:
        given, state = Layer(table, f"{name}.input"), Layer(table, f"{name}.state")
        self._width = width = len(state.scales) // _GATES
        # A sigmoid is (1 + tanh(x / 2)) / 2, so one call of tanh serves all four gates.
        halves = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), width)
        self._input_weights, self._input_scales = _by_gate(given.weights), _by_gate(given.scales * halves)
        self._state_weights = _by_gate(state.bytes.T)
        self._state_scales = _by_gate(state.scales * halves / _STEPS)
        cases = floats(table, "cases").reshape(-1, len(given.weights), 1)
        by_case = (cases * given.weights).sum(1) * given.scales
        self._biases = _by_gate((by_case + given.biases) * halves)

    def inputs(self, embeddings: Layer, rows: Indexes, cases: Indexes) -> Floats:
        """Return, for each gate, what each of some symbols adds to it."""
        gates: Floats = embeddings.bytes[rows].astype(np.float32) @ self._input_weights
        gates *= embeddings.scales[rows, None]
        gates *= self._input_scales
        gates += self._biases.take(cases, axis=1)
        return gates

    def read(self, inputs: Floats, text: Indexes, steps: list[Indexes]) -> Floats:
        """Return the state at each place. A step lists a place in each sentence, the longest ones first."""
        states = np.zeros((len(text), self._width), np.float32)
        state, cell = np.zeros((2, len(steps[0]), self._width), np.float32)
        for places in steps:
            gates = _product(state[: len(places)], self._state_weights)
            gates *= self._state_scales
            gates += inputs.take(text[places], axis=1)
            taken, kept, content, shown = np.tanh(gates, out=gates)
            cell = ((kept + 1) * cell[: len(places)] + (taken + 1) * content) * _HALF
            states[places] = state = np.rint((shown + 1) * np.tanh(cell) * (_STEPS / 2))
        return states


class Network:
    def __init__(self, table: Table) -> None:
        self._embeddings, self._output = Layer(table, "embeddings"), Layer(table, "output")
        self._forwards, self._backwards = Lstm(table, "forwards"), Lstm(table, "backwards")
        self._from_left, self._from_right = Layer(table, "from_left"), Layer(table, "from_right")

    def read(self, rows: Indexes, cases: Indexes, text: Indexes, lengths: Indexes) -> tuple[Floats, Floats]:
        """Return what the sentences say up to each place, and from each place on.

        `rows` and `cases` describe the distinct symbols. `text` numbers them, one sentence after another.
        """
        longest_first = np.argsort(-lengths)
        ends, lengths = np.cumsum(lengths)[longest_first], lengths[longest_first]
        starts = ends - lengths
        going_on = np.searchsorted(-lengths, -np.arange(1, lengths[0]))  # nobody asks past the far edge
        forwards = [starts[:count] + step for step, count in enumerate(going_on)]
        backwards = [ends[:count] - 1 - step for step, count in enumerate(going_on)]
        before, after = (
            lstm.read(lstm.inputs(self._embeddings, rows, cases), text, steps)
            for lstm, steps in ((self._forwards, forwards), (self._backwards, backwards))
        )
        return self._from_left(before), self._from_right(after)

    def read_forwards(self, rows: Indexes, cases: Indexes) -> Floats:
        """Return what one row of symbols says up to its end."""
        places = np.arange(len(rows))
        inputs = self._forwards.inputs(self._embeddings, rows, cases)
        return self._from_left(self._forwards.read(inputs, places, list(places[:, None]))[-1:])

    def expectations(self, left: Floats, right: Floats) -> Floats:
        joined = np.maximum(left + right, 0)
        joined += left * right
        sizes = np.sqrt(np.square(joined).mean(-1, keepdims=True) + 1e-4)
        outputs = self._output(_in_steps(joined, sizes * _LARGEST_JOINED), _LARGEST_JOINED)
        return _in_steps(outputs, _LARGEST_EXPECTED)

    def fits(self, expectations: Floats, rows: Indexes) -> Floats:
        """For each expectation and its row: the log of how much likelier that is here than anywhere."""
        embeddings = self._embeddings.bytes[rows].astype(np.float32)
        return self._scaled(np.einsum("ij,ij->i", expectations, embeddings), rows)

    def fits_of_all(self, expectations: Floats, rows: Indexes) -> Floats:
        """The same, for each expectation with every one of the rows."""
        return self._scaled(expectations @ self._embeddings.bytes[rows].astype(np.float32).T, rows)

    def _scaled(self, products: Floats, rows: Indexes) -> Floats:
        products *= self._embeddings.scales[rows] * (_LARGEST_EXPECTED / _STEPS)
        products += self._embeddings.biases[rows]
        return products


def floats(table: Table, name: str) -> Floats:
    return np.frombuffer(table.view(name), "<f4")


def _by_gate(columns: NDArray[np.generic]) -> Floats:
    return np.array(np.hsplit(np.atleast_2d(columns), _GATES), np.float32)


def _product(rows: Floats, weights: Floats) -> Floats:
    """BLAS copies the weights for a product of matrices. A few rows are quicker one at a time."""
    if len(rows) > _FEW_ROWS:
        return rows @ weights
    return (rows[:, None] @ weights[..., None, :, :])[..., 0, :]


def _in_steps(values: Floats, largest: Floats | float) -> Floats:
    values *= _STEPS / largest
    return np.clip(np.rint(values, out=values), -_STEPS, _STEPS, out=values)
