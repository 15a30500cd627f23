"""The one interface to P(word | its neighbours). Correction, completion and wrong words all ask here."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from spellapp.text.tokens import SENTENCE_START
from spellapp.vocabulary.vocabulary import Entry

GAP = Entry("", log_frequency=0.0)  # stands where we know nothing: it says nothing of its neighbours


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

    def pair_cost(self, previous: Entry, word: Entry) -> float:
        """A rough and quick -ln P(word | previous), to dismiss rivals before `fit` is asked."""

    def has_seen(self, one: Entry, other: Entry) -> bool:
        """Whether the model has met one word straight after the other, and so is not guessing."""


class FurtherSource(ContextModel):
    """Leaves to the model that it wraps all but what comes next."""

    def __init__(self, base: ContextModel) -> None:
        self.base = base

    def fit(self, words: Sequence[Entry], context: Context) -> tuple[float, float]:
        return self.base.fit(words, context)

    def pair_cost(self, previous: Entry, word: Entry) -> float:
        return self.base.pair_cost(previous, word)

    def has_seen(self, one: Entry, other: Entry) -> bool:
        return self.base.has_seen(one, other)
