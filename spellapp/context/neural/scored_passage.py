"""One passage, as the model has read it: how likely each word was, and how likely another would be."""

import re
from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from spellapp.context.neural.network import TOKENS_PER_PASS, Branch, Network
from spellapp.context.neural.tokenizer import PIECE, Tokenizer
from spellapp.text.masks import BREAK, DOUBT, HIDDEN, IGNORED, NAMED, SKIPPED

FOLLOWING = 4  # words or marks after a place, which have a say in what belongs there
_PLAIN = str.maketrans(
    {"’": "'", "“": '"', "”": '"', SKIPPED: "", BREAK: "\n\n"} | dict.fromkeys((DOUBT, IGNORED, NAMED), " ")
)
_UNREADABLE = re.compile(rf"{HIDDEN}+|[^\x00-\u024f\s–—‘…]+")
_RULE = re.compile(r"(\W)\1{3,}")
_SPACE = re.compile(r"\s+")


class Swap(NamedTuple):
    """Other words in place of `passage[start:end]`."""

    start: int
    end: int
    words: str


class Likelihood(NamedTuple):
    """Log probabilities."""

    words: float
    following: float


def readable(prose: str) -> str:
    """Prose as the model knows it best: no wrapped lines, plain quotes, and an X for what is hidden."""
    plain = _RULE.sub(r"\1\1\1", _UNREADABLE.sub("X", prose.translate(_PLAIN)).replace("\r\n", "\n"))
    return _SPACE.sub(lambda space: "\n" if space[0].count("\n") > 1 else " ", plain)


class ScoredPassage:
    def __init__(
        self, network: Network, tokenizer: Tokenizer, lead_in: list[int], passage: str, start: int
    ) -> None:
        self._network = network
        self._tokenizer = tokenizer
        self._passage = passage
        pieces = PIECE.findall(passage)
        encoded = [tokenizer.encode_piece(piece) for piece in pieces]
        # Where each piece starts, in the passage and in the tokens.
        self._offsets = list(accumulate(map(len, pieces), initial=0))
        self._indexes = list(accumulate(map(len, encoded), initial=len(lead_in)))
        tokens = [*lead_in, *(token for own in encoded for token in own)]
        self._first = self._indexes[self._piece_at(start)]
        self._rows, self._memory = network.read(network.blank, tokens[:-1], len(tokens) - self._first)
        chances = (float(row[token]) for row, token in zip(self._rows, tokens[self._first :], strict=True))
        self._so_far = list(accumulate(chances, initial=0.0))

    def as_written(self, start: int, end: int) -> Likelihood:
        indexes = (self._indexes[piece] for piece in self._pieces(start, end))
        first, after, stop = (self._so_far[index - self._first] for index in indexes)
        return Likelihood(after - first, stop - after)

    def with_swaps(self, swaps: list[Swap]) -> list[Likelihood]:
        """Each swap is a branch off the passage, and many are read side by side."""
        branches, lengths = [], []
        for swap in swaps:
            first, after, stop = self._pieces(swap.start, swap.end)
            start, middle, end = (self._offsets[piece] for piece in (first, after, stop))
            words = self._passage[start : swap.start] + swap.words + self._passage[swap.end : middle]
            own = self._tokenizer.encode(words)
            lengths.append(len(own))
            following = self._tokenizer.encode(self._passage[middle:end])
            branches.append(Branch(self._indexes[first], own + following))
        found = []
        for branch, rest, length in zip(branches, self._follow(branches), lengths, strict=True):
            chances = [float(self._rows[branch.start - self._first][branch.tokens[0]]), *rest]
            found.append(Likelihood(sum(chances[:length]), sum(chances[length:])))
        return found

    def _follow(self, branches: list[Branch]) -> list[list[float]]:
        step = TOKENS_PER_PASS // (FOLLOWING + 2)
        groups = (branches[start : start + step] for start in range(0, len(branches), step))
        return [chances for group in groups for chances in self._network.follow(self._memory, group)]

    def _pieces(self, start: int, end: int) -> tuple[int, int, int]:
        """The first piece of a stretch, the one after its last, and the one after those that follow."""
        after = self._piece_at(end - 1) + 1
        return self._piece_at(start), after, min(after + FOLLOWING, len(self._offsets) - 1)

    def _piece_at(self, offset: int) -> int:
        return bisect_right(self._offsets, offset) - 1
