"""Some sentences as the proofreader's network takes them: flat arrays, alike for training and for use."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spellapp.context.neural.proofreader.choices import SMALL_WORDS, choices_at
from spellapp.context.sentence.symbols import CODE
from spellapp.text.case import fold, normalize
from spellapp.vocabulary.english import Slip

START, END = 0, 2  # RoBERTa's tokens for a sentence's edges
TERMS = len(Slip) + len(SMALL_WORDS) + 1  # for each symbol. The last is for any other word
_TERM_OF_A_WORD = {fold(word): len(Slip) + number for number, word in enumerate(SMALL_WORDS)}
USUAL_FITS = 10.0, 20.0  # the logits of the encoder's word head, for another word and for the typed one
_MOST_TOKENS = 5  # of one symbol
_NO_SPACE_BEFORE, _NO_SPACE_AFTER = frozenset(",.;:?!)%'-/"), frozenset("($-/")

Indexes = NDArray[np.int64]
Encode = Callable[[str], Sequence[int]]


class Batch(NamedTuple):
    # For each token:
    tokens: Indexes
    positions: Indexes  # in its sentence
    # For each symbol, the edges too:
    firsts: Indexes  # its first token's index
    lasts: Indexes
    # For each choice at a symbol, in the order of `choices_at`:
    owners: Indexes  # its symbol's index
    rivals: Indexes  # its own first token
    slips: Indexes
    words: Indexes  # the term for its word
    costs: Indexes

    @classmethod
    def of(cls, sentences: Sequence[Sequence[str]], encode: Encode) -> "Batch":
        """Each sentence is a row of symbols, with an edge at each end."""
        batch: list[list[int]] = [[] for _ in cls._fields]
        tokens, positions, firsts, lasts, *of_choices = batch
        for symbols in sentences:
            start = len(tokens)
            for symbol, space, own in _encoded(symbols, encode):
                for text, slip, cost in choices_at(symbol):
                    rival = encode(space + normalize(text))[0] if text else own[0]
                    row = len(firsts), rival, slip, _TERM_OF_A_WORD.get(text.lower(), TERMS - 1), cost
                    for column, value in zip(of_choices, row, strict=True):
                        column.append(value)
                firsts.append(len(tokens))
                tokens += own
                lasts.append(len(tokens) - 1)
            positions += range(len(tokens) - start)
        return cls(*(np.array(column, np.int64) for column in batch))


def _encoded(symbols: Sequence[str], encode: Encode) -> Iterator[tuple[str, str, Sequence[int]]]:
    """Yield each symbol, the space that print has before it, and its tokens."""
    yield symbols[0], "", [START]
    is_glued = is_quoted = False
    for symbol in symbols[1:-1]:
        is_glued |= symbol in _NO_SPACE_BEFORE or (symbol == '"' and is_quoted)
        space = "" if is_glued else " "
        yield symbol, space, encode(space + ("X" if symbol == CODE else normalize(symbol)))[:_MOST_TOKENS]
        is_quoted ^= symbol == '"'
        is_glued = symbol in _NO_SPACE_AFTER or (symbol == '"' and is_quoted)
    yield symbols[-1], "", [END]
