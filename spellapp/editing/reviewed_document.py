"""A document under review, and its findings as items to answer."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from spellapp.files.text_file import TextFile
from spellapp.project.checked_text import CheckedText
from spellapp.project.workspace import Workspace
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.case import fold_phrase
from spellapp.text.lines import Lines


@dataclass(eq=False)
class ReviewedDocument:
    name: str
    text: str
    syntax: str
    workspace: Workspace
    file: TextFile | None = None  # None for the editor's untitled text
    items: list["Item"] = field(init=False, default_factory=list)

    @cached_property
    def checked(self) -> CheckedText:
        return CheckedText(
            self.text, self.syntax, self.workspace.speller, self.workspace.settings.wrong_words
        )

    @property
    def lines(self) -> Lines:
        return self.checked.lines

    def check(self, advance: Callable[[int], None] = lambda characters: None) -> "ReviewedDocument":
        self.items = [Item(self, finding) for finding in self.checked.findings(advance)]
        return self

    def neural_findings(self, advance: Callable[[int], None]) -> Iterator["Item"]:
        """The wrong words that only the neural model finds. On its way it orders the others' suggestions."""
        if not self.workspace.uses_neural:
            return
        neural = self.checked.by(self.workspace.neural_speller())
        for finding in neural.findings(advance):
            known = self.items_within(finding.start, finding.end)
            if not known and finding.kind == "wrong-word":
                yield Item(self, finding, neural.suggestions(finding))
            elif known and known[0].finding == finding and finding.kind != "unknown":
                known[0].prepare(neural.suggestions(finding))

    def take_in(self, item: "Item") -> bool:
        """False if another finding has its place."""
        if self.items_within(item.finding.start, item.finding.end):
            return False
        self.items = sorted([*self.items, item], key=lambda each: each.finding.start)
        return True

    def twin_of(self, item: "Item") -> "Item | None":
        """A finding of an older text, if its line stands here unchanged, and only once."""
        row, column = item.document.lines.locate(item.finding.start)
        line = item.document.text[
            item.finding.start - column : max(item.document.lines.end(row), item.finding.end)
        ]
        if self.text.count(line) != 1:
            return None
        start = self.text.index(line) + column
        return Item(self, replace(item.finding, start=start, end=start + len(item.finding.word)))

    def items_within(self, start: int, end: int) -> list["Item"]:
        first = bisect_right(self.items, start, key=lambda item: item.finding.end)
        return self.items[first : bisect_left(self.items, end, key=lambda item: item.finding.start)]

    def landmarks(self) -> Iterator[tuple[object, int]]:
        """What each finding is known by in a changed text: its word, its neighbours, its turn among such."""
        seen: Counter[object] = Counter()
        for item in self.items:
            start, end = item.finding.start, item.finding.end
            row, _ = self.lines.locate(start)
            before = self.text[max(start - 40, self.lines.start(row)) : start].split()[-1:]
            after = self.text[end : min(end + 40, self.lines.end(row))].split()[:1]
            mark = *before, item.finding.word, *after
            seen[mark] += 1
            yield mark, seen[mark]


@dataclass(eq=False)
class Item:
    document: ReviewedDocument
    finding: Finding
    _suggestions: list[Suggestion] | None = None

    @property
    def suggestions(self) -> list[Suggestion]:
        if self._suggestions is None:
            self._suggestions = self.document.checked.suggestions(self.finding)
        return self._suggestions

    def prepare(self, suggestions: list[Suggestion]) -> None:
        """A list that has been seen never changes."""
        if self._suggestions is None:
            self._suggestions = suggestions

    @cached_property
    def key(self) -> str:
        return fold_phrase(self.finding.word).removesuffix("'s")

    @property
    def place(self) -> str:
        row, column = self.document.lines.locate(self.finding.start)
        return f"{self.document.name}:{row + 1}:{column + 1}"

    @property
    def opens_sentence(self) -> bool:
        before = self.document.checked.mask[max(self.finding.start - 20, 0) : self.finding.start]
        return not before.rstrip(" \t\"“'‘(*_")[-1:].isalnum() and not before.rstrip().endswith(",")
