"""What review asks about, besides single findings: the sure fixes, and a word that is spelled two ways."""

from collections import defaultdict
from dataclasses import dataclass, field

from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.project.workspace import dictionary_form
from spellapp.spelling.consistency import Group, respelled
from spellapp.text.case import fold


@dataclass(eq=False)
class SureFix:
    """One misspelling and its fix, with all the places where that is sure."""

    places: dict[Item, str] = field(default_factory=dict)  # each with the fix in its own letter case
    is_ticked: bool = True


@dataclass(eq=False)
class SureFixes:
    rows: list[SureFix]

    @classmethod
    def among(cls, items: list[Item]) -> "SureFixes":
        rows: dict[object, SureFix] = defaultdict(SureFix)
        for item in items:
            if item.sure_fix:
                rows[item.question, fold(item.sure_fix)].places[item] = item.sure_fix
        return cls(list(rows.values()))

    def ticked(self) -> dict[Item, str]:
        return {item: fix for row in self.rows if row.is_ticked for item, fix in row.places.items()}


@dataclass(eq=False)
class TwoWays:
    kind: str
    is_a_name: bool
    spellings: dict[str, list[Item]]  # each with its uses, the commonest first

    @classmethod
    def of(cls, group: Group, documents: list[ReviewedDocument]) -> "TwoWays":
        spellings = {
            text: [documents[number].add_use(start, end, "inconsistent") for number, start, end in uses]
            for text, uses in group.spellings
        }
        return cls(group.kind, group.is_a_name, spellings)

    @property
    def rare_names(self) -> list[str]:
        return list(self.spellings)[1:] if self.is_a_name else []


def rule_for(use: Item, spelling: str, chosen: str) -> str:
    """Write the word list's entry that makes this use of a spelling fail, with the chosen one as its fix."""
    word = dictionary_form(use.finding.word)
    word = word.lower() if spelling.islower() else word
    return f"{word}->{respelled(word, chosen)}"


Question = Item | SureFixes | TwoWays
