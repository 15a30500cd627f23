"""What the engine answers with."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from spellapp.spelling.models import PROOFREAD
from spellapp.text.case import fold
from spellapp.text.tokens import WORD

if TYPE_CHECKING:
    from spellapp.spelling.confidence import Evidence

Kind = Literal["misspelling", "wrong-word", "repeated", "unknown", "rule", "inconsistent"]
CHOSEN_BEFORE = "you chose it before"
FAR_BEHIND = 6.0  # in nats: some 400 times less likely
_LEAD_OF_A_RULE = 2.0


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


def gaps(suggestions: Sequence[Suggestion]) -> list[float]:
    """Return how far each suggestion is behind the first, in nats. The gaps never shrink down the list.

    Scores compare only if they have the same parts. A rule's own fix has others, so it gets a fixed lead.
    """
    level: dict[frozenset[str], float] = {}  # on each scale, the score that is level with the first
    found, gap = [], 0.0
    for suggestion in suggestions:
        scale = frozenset(name for name, _ in suggestion.reasons)
        level.setdefault(scale, suggestion.score + (max(gap, _LEAD_OF_A_RULE) if level else 0))
        gap = max(gap, level[scale] - suggestion.score)
        found.append(gap)
    return found


@dataclass(frozen=True, slots=True)
class Finding:
    """Something to look at: `word` is `text[start:end]`."""

    start: int
    end: int
    word: str
    kind: Kind
    candidates: tuple[Suggestion, ...] = field(default=(), repr=False, compare=False)  # its rule's own fixes
    confidence: float = field(default=1.0, repr=False, compare=False)  # that the writer would want it changed
    evidence: "Evidence | None" = field(default=None, repr=False, compare=False)
    is_in_a_name: bool = field(default=False, repr=False, compare=False)  # a name in a program
    language: str = field(default="", repr=False, compare=False)  # if the text has several

    @property
    def is_nonword(self) -> bool:
        """Whether adding a word would put an end to it. That is not so for a capital or a space."""
        return self.kind in ("misspelling", "unknown") and not self.candidates

    @property
    def is_proofread(self) -> bool:
        return self.evidence is not None and self.evidence.model is PROOFREAD

    @property
    def is_of_its_sentence(self) -> bool:
        """Whether it takes a model that reads sentences to find it."""
        return self.kind == "wrong-word" or self.is_proofread

    @property
    def may_be_a_habit(self) -> bool:
        """Whether it is a rare word, in a text that never has the one that we would put in its place."""
        return self.evidence is not None and bool(self.evidence.features.get("may_be_a_habit"))

    @property
    def has_only_one_fix(self) -> bool:
        """Whether only a capital or a space is wrong. A lone letter may still be a slip for another word."""
        if self.kind != "misspelling" or not self.candidates or len(self.word) == 1:
            return False
        return WORD.findall(fold(self.word)) == WORD.findall(fold(self.candidates[0].text))

    @property
    def reason(self) -> str:
        return self.reason_beside(self.candidates)

    def reason_beside(self, fixes: Sequence[Suggestion]) -> str:
        """Say why it is a finding, and name no other word than the first of the fixes."""
        other = fixes[0].text if fixes and fixes[0] not in self.candidates else ""
        reason = self.evidence.reason(other) if self.evidence else ""
        return f"in a name in code: {reason}" if self.is_in_a_name else reason

    def overlaps(self, other: "Finding") -> bool:
        return self.start < other.end and other.start < self.end

    @property
    def is_in_another_language(self) -> bool:
        return self.evidence is not None and "foreign_passage" in self.evidence.features


class Verdict(NamedTuple):
    """Whether a word is a typo, given how a whole corpus uses it."""

    is_typo: bool
    fix: str  # for a typo, or for a word that is worth a second look; or else ""
