"""A document under review, and its findings as items to answer."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from spellapp.document.document import Document
from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Workspace
from spellapp.speller import Speller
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
    def analysed(self) -> Document:
        return self.workspace.speller.read(self.text, self.syntax)

    @property
    def lines(self) -> Lines:
        return self.analysed.lines

    def check(self, advance: Callable[[int], None] = lambda characters: None) -> "ReviewedDocument":
        self.items = [Item(self, finding) for finding in self._findings(self.workspace.speller, advance)]
        return self

    def fixes(self, finding: Finding, chosen: str = "", speller: Speller | None = None) -> list[Suggestion]:
        place = self.analysed.place(finding.start, finding.end)
        return (speller or self.workspace.speller).fixes(finding, place, chosen)

    def neural_findings(self, advance: Callable[[int], None]) -> Iterator["Item"]:
        """Yield the wrong words that only the neural model finds. It orders the others' suggestions too."""
        if not self.workspace.uses_neural:
            return
        neural = self.workspace.neural_speller()
        for finding in self._findings(neural, advance):
            known = self.items_within(finding.start, finding.end)
            if not known and finding.kind == "wrong-word":
                yield Item(self, finding, self.fixes(finding, speller=neural))
            elif known and known[0].finding == finding and finding.kind != "unknown":
                known[0].prepare(self.fixes(finding, speller=neural))

    def _findings(self, speller: Speller, advance: Callable[[int], None]) -> Iterator[Finding]:
        for start, end in self.analysed.stretches(speller.stretch_size):
            yield from speller.findings(
                self.analysed, (start, end), wrong_words=self.workspace.settings.wrong_words
            )
            advance(end - start)

    def take_in(self, item: "Item") -> bool:
        """Add a finding that came late. Return false if another has its place."""
        if self.items_within(item.finding.start, item.finding.end):
            return False
        self.items = sorted([*self.items, item], key=lambda each: each.finding.start)
        return True

    def twin_of(self, item: "Item") -> "Item | None":
        """Find again a finding of an older text, if its line stands here unchanged, and only once."""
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
            self._suggestions = self.document.fixes(self.finding)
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
        before = self.document.analysed.mask[max(self.finding.start - 20, 0) : self.finding.start]
        return not before.rstrip(" \t\"“'‘(*_")[-1:].isalnum() and not before.rstrip().endswith(",")
