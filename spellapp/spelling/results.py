"""What the engine answers with."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Kind = Literal["misspelling", "wrong-word", "repeated", "unknown", "rule"]
NONWORDS = ("misspelling", "unknown")  # the kinds that adding a word would put an end to
IN_ANOTHER_LANGUAGE = "in a passage of another language"  # a finding's reason
CHOSEN_BEFORE = "you chose it before"


@dataclass(frozen=True, slots=True)
class Finding:
    """Something to look at: `word` is `text[start:end]`."""

    start: int
    end: int
    word: str
    kind: Kind
    fix: str | None = field(default=None, repr=False)  # what a rule in the settings says to write
    confidence: float = field(default=1.0, repr=False, compare=False)  # that the writer would want it changed
    reason: str = field(default="", repr=False, compare=False)
    is_in_a_name: bool = field(default=False, repr=False, compare=False)  # of a program's
    language: str = field(
        default="", repr=False, compare=False
    )  # that it was judged in, if there are several


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A replacement, in the letter case and apostrophe style of what was typed.

    `reasons` names each part of the score, with what it adds. The names are for people to read.
    """

    text: str
    reasons: tuple[tuple[str, float], ...] = field(default=(), compare=False, repr=False)

    @property
    def score(self) -> float:
        return sum(value for _, value in self.reasons)

    @property
    def was_chosen_before(self) -> bool:
        return any(name == CHOSEN_BEFORE for name, _ in self.reasons)


class Verdict(NamedTuple):
    """On a word, given how a whole corpus uses it."""

    is_typo: bool
    fix: str  # for a typo, or for a word that is worth a second look; or else ""
