"""From text to a model's tokens, a word or a mark at a time, by the `tokenizers` library."""

import re
from functools import lru_cache

import tokenizers

from spellapp.errors import NeuralError

PIECE = re.compile(r"'(?:[stmd]|re|ve|ll)| ?[^\W\d_]{1,64}| ?\d{1,64}| ?(?:[^\s\w]|_){1,64}|\s+(?!\S)|\s+")
_CACHED_PIECES = 20_000


class Tokenizer:
    def __init__(self, definition: str) -> None:
        """`definition` is the text of a tokenizer.json."""
        try:
            self._library = tokenizers.Tokenizer.from_str(definition).compile()
        except Exception as error:  # its errors have no base class of their own
            raise NeuralError(f"tokenizer.json is damaged: {error}") from None
        self.size = max(self._library.get_vocab().values(), default=0) + 1
        self.encode_piece = lru_cache(_CACHED_PIECES)(self._encode_piece)

    def encode(self, text: str) -> list[int]:
        return [token for piece in PIECE.findall(text) for token in self.encode_piece(piece)]

    def first_token(self, word: str) -> int:
        piece = PIECE.match(word)
        assert piece
        return self.encode_piece(piece[0])[0]

    def texts(self) -> list[str]:
        """What each token adds to a text."""
        anchor = self._ids("0")
        start = self._library.decode(anchor)
        return [self._library.decode([*anchor, token]).removeprefix(start) for token in range(self.size)]

    def _encode_piece(self, piece: str) -> tuple[int, ...]:
        """Some tokenizers put a space before any text, so a piece is read after one that it cannot join."""
        anchor = "a" if piece[0].isdigit() else "0"
        before, tokens = self._ids(anchor), self._ids(anchor + piece)
        own = tokens[len(before) :] if tokens[: len(before)] == before else self._ids(piece)
        return tuple(own) or (0,)  # a few control characters have no token

    def _ids(self, text: str) -> list[int]:
        valid = text.encode(errors="replace").decode()
        return list(self._library.encode(valid, add_special_tokens=False, padding=None, truncation=None).ids)
