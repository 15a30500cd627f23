"""From text to the model's tokens: GPT-2's byte-level BPE, with each digit a token of its own."""

import re
from functools import lru_cache

from spellapp.text.byte_pairs import merged

PIECE = re.compile(r"'(?:[stmd]|re|ve|ll)| ?[^\W\d_]{1,64}|\d| ?(?:[^\s\w]|_){1,64}|\s+(?!\S)|\s+")
# The vocabulary writes each byte as a visible character. Those that are not move up to U+0100 and on.
_INVISIBLE = (*range(33), *range(127, 161), 173)
_AS_WRITTEN = {byte: 256 + n for n, byte in enumerate(_INVISIBLE)}
_CACHED_PIECES = 20_000


class Tokenizer:
    def __init__(self, tokens: list[str], merges: list[str]) -> None:
        self.tokens = tokens
        self._ids = {token: number for number, token in enumerate(tokens)}
        halves = (merge.partition(" ") for merge in merges)
        self._ranks = {(left, right): rank for rank, (left, _, right) in enumerate(halves)}
        self.encode_piece = lru_cache(_CACHED_PIECES)(self._encode_piece)

    def encode(self, text: str) -> list[int]:
        return [token for piece in PIECE.findall(text) for token in self.encode_piece(piece)]

    def first_token(self, word: str) -> int:
        piece = PIECE.match(word)
        assert piece
        return self.encode_piece(piece[0])[0]

    def _encode_piece(self, piece: str) -> tuple[int, ...]:
        """A few control bytes have no token, and count as the first one, which means a break."""
        return tuple(self._ids.get(symbol, 0) for symbol in merged(as_written(piece), self._ranks))


def as_written(text: str) -> str:
    """As the vocabulary would write it: `Ġcat` for ` cat`."""
    return text.encode(errors="replace").decode("latin-1").translate(_AS_WRITTEN)
