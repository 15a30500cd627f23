"""The one interface to P(word | its neighbours). Correction, completion and wrong words all ask here.

`Neighbours` turns the tokens around a place into the `Context` that a model is given.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from spellapp.document.nonprose import hide_nonprose
from spellapp.text.case import fold
from spellapp.text.tokens import SENTENCE_START, Token, ends_clause, sentences
from spellapp.vocabulary.english import NO_ID
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

GAP = Entry("", log_frequency=0.0)  # stands where we know nothing: it says nothing of its neighbours
NUMBER = "0"  # the key of any number
_REACH = 100
_STAND_IN = "x"  # holds the place while we tokenize around it
_CACHED_TOKENS = 50_000


class Context(NamedTuple):
    """The two words before a place, and the two after."""

    first: Entry = GAP
    second: Entry = GAP
    next: Entry = GAP
    after_next: Entry = GAP

    @property
    def opens_sentence(self) -> bool:
        return self.second.key == SENTENCE_START


class ContextModel(Protocol):
    """A further source wraps the model that there is, and mixes its own opinion in."""

    def log_probability(self, word: Entry, context: Context) -> float:
        """ln P(word | what stands before it)."""

    def fit(self, words: Sequence[Entry], context: Context) -> tuple[float, float]:
        """The log of how much likelier than by frequency the words are here, and then those after them."""

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        """Keys with a prefix, among which are the `count` likeliest to come next."""

    def has_seen(self, one: Entry, other: Entry) -> bool:
        """Whether the model has met one word straight after the other, and so is not guessing."""


class FurtherSource(ContextModel):
    """Leaves to the model that it wraps all but what comes next."""

    def __init__(self, base: ContextModel) -> None:
        self.base = base

    def fit(self, words: Sequence[Entry], context: Context) -> tuple[float, float]:
        return self.base.fit(words, context)

    def has_seen(self, one: Entry, other: Entry) -> bool:
        return self.base.has_seen(one, other)


class Neighbours:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        ngrams = vocabulary.english.ngrams if vocabulary.english else None
        self.start = Entry(SENTENCE_START, model_id=ngrams.sentence_start if ngrams else NO_ID)
        self.end = Entry("</s>", log_frequency=-2.8, model_id=ngrams.sentence_end if ngrams else NO_ID)
        # The trigrams come from speech, where a number is a word.
        self._number = Entry(NUMBER, log_frequency=-7.0, model_id=vocabulary.entry("twenty").model_id)
        self.entry = lru_cache(_CACHED_TOKENS)(self._entry)

    def between(self, before: str, after: str, intended: Callable[[str], Entry | None]) -> Context:
        """The context of a place. A misspelled neighbour counts as the word that `intended` gives."""

        def meant(token: Token) -> Entry:
            entry = self.entry(token.text)
            is_unlisted = token.text.islower() and not (entry.forms or entry.is_ruled_out)
            return (is_unlisted and intended(token.text)) or entry

        mask, tokens, at = sentence_around(before[-_REACH:], after[:_REACH])
        later, is_closed = _to_end_of_clause(tokens[at:], mask)
        left = [GAP, self.start, *map(meant, tokens[:at][-2:])]
        right = [*map(meant, later[:2]), self.end if is_closed else GAP, GAP]
        return Context(*left[-2:], *right[:2])

    def _entry(self, token: str) -> Entry:
        if token[0].isalpha():
            return self._vocabulary.entry(fold(token))
        return self._number if token[0].isdigit() else GAP


def sentence_around(before: str, after: str) -> tuple[str, list[Token], int]:
    """Return the mask of the text around a place, the sentence that it is in, and its index there."""
    before, after = hide_nonprose(before), hide_nonprose(after)
    up_to_place = before + (" " if before[-1:].isalnum() else "") + _STAND_IN
    mask = up_to_place + (" " if after[:1].isalnum() else "") + after
    tokens = next(sentence for sentence in sentences(mask) if sentence[-1].end >= len(up_to_place))
    return mask, tokens, sum(token.end < len(up_to_place) for token in tokens)


def _to_end_of_clause(tokens: list[Token], text: str) -> tuple[list[Token], bool]:
    """The tokens after the first, in its clause, and whether that is closed."""
    for index, token in enumerate(tokens):
        if ends_clause(token, text):
            return tokens[1 : index + 1], True
    return tokens[1:], False
