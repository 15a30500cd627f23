"""A document under review, and its findings as items to answer."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath

from spellapp.document.document import Document
from spellapp.errors import NeuralError
from spellapp.files.text_file import TextFile
from spellapp.project.learning import FolderWords
from spellapp.project.workspace import Workspace
from spellapp.spelling.core import SHORT_STRETCH, SpellerCore
from spellapp.spelling.results import Finding, Kind, Suggestion
from spellapp.text.case import (
    capitalize,
    fold,
    fold_phrase,
    is_capitalized,
    normalize,
    restyle,
    without_possessive,
)
from spellapp.text.lines import Lines
from spellapp.text.masks import Span
from spellapp.text.tokens import TITLES, WORD

_WORD_BEFORE = re.compile(rf"(?<![\w'’])({WORD.pattern})\s+\Z")
_WORD_AFTER = re.compile(rf"\s+({WORD.pattern})")
_NEARBY = 60  # characters


@dataclass(eq=False)
class ReviewedDocument:
    name: str
    text: str
    syntax: str
    workspace: Workspace
    file: TextFile | None = None  # None for the editor's untitled text
    folder: FolderWords | None = None  # if it is reviewed with others
    is_recovered: bool = False  # then `text` has changes that the file lacks
    awaits_proofreader: bool = field(init=False, default=False)
    items: list["Item"] = field(init=False, default_factory=list)
    uses: list["Item"] = field(init=False, default_factory=list)  # of two spellings, and edited stretches

    @property
    def speller(self) -> SpellerCore:
        return self.workspace.interactive_speller()

    @cached_property
    def analysed(self) -> Document:
        layout = self.file.layout_of(self.text) if self.file else None
        return self.speller.read(self.text, self.syntax, layout)

    @property
    def lines(self) -> Lines:
        return self.analysed.lines

    def check(self) -> "ReviewedDocument":
        for _ in self.checking():
            pass
        return self

    def checking(self) -> Iterator[int]:
        """Fill `items` a stretch at a time, and yield the length of each. The proofreader comes later."""
        self.awaits_proofreader = self.workspace.proofreader is not None
        wrong_words = self.workspace.settings.wrong_words and not self.awaits_proofreader
        for start, end in self.analysed.stretches(SHORT_STRETCH):
            findings = self.speller.findings(self.analysed, (start, end), wrong_words=wrong_words)
            self.items = self.items + [self._item(finding) for finding in findings]
            yield end - start

    def _item(self, finding: Finding) -> "Item":
        if self.folder and self.folder.excuses(finding, self.speller):
            finding = replace(finding, kind="unknown")
        item, chosen = Item(self, finding), self.workspace.remembered.chosen_for(finding.word)
        if item.is_a_question:
            fix = self.speller.sure_fix(finding, self.analysed, is_seen=True, chosen=chosen)
            item.sure_fix = "" if fix and item.obstacle_to(fix) else fix
        return item

    def fixes(
        self, finding: Finding, chosen: str = "", speller: SpellerCore | None = None
    ) -> list[Suggestion]:
        place = self.analysed.place(finding.start, finding.end)
        return (speller or self.speller).fixes(finding, place, chosen)

    def later_findings(self, advance: Callable[[int], None]) -> Iterator["Item"]:
        """Yield the proofreader's findings. Meanwhile, the completion model orders the others' fixes."""
        for start, end in self.analysed.stretches(SHORT_STRETCH):
            self._order_suggestions(self.items_within(start, end))
            for finding in self._proofread((start, end)) if self.awaits_proofreader else ():
                if finding.candidates and not self.items_within(finding.start, finding.end):
                    yield Item(self, finding)
            advance(end - start)

    def _proofread(self, span: Span) -> list[Finding]:
        if proofreader := self.workspace.proofreader:
            try:
                return self.speller.findings(self.analysed, span, proofread=proofreader.read)
            except NeuralError as error:
                self.workspace.give_up_proofreader(error)
        return self.speller.findings(self.analysed, span)

    def _order_suggestions(self, items: list["Item"]) -> None:
        try:
            for item in items if self.workspace.uses_neural else ():
                if item.is_a_question:
                    item.prepare(self.fixes(item.finding, speller=self.workspace.neural_speller()))
        except NeuralError as error:
            self.workspace.give_up_neural(error)

    def changed(self, changes: Iterable[tuple["Item", str]], span: Span | None = None) -> str:
        """Return the text, or a span of it, with some replacements, which are in text order."""
        pieces: list[str] = []
        done, last = span or (0, len(self.text))
        for item, replacement in changes:
            start, end = item.finding.start, item.finding.end
            if span and (start < span[0] or end > last):
                continue
            replacement = self.analysed.escaped(replacement, start)
            # Mending what ran over a line break should not join the two lines, unless it is mail's soft one.
            gap = re.search(r"(?<![=\r])[\r\n]\s*", item.finding.word)
            if gap and self.text[end : end + 1] == " ":
                replacement, end = replacement + gap[0], end + 1
            pieces += self.text[done:start], replacement
            done = end
        return "".join([*pieces, self.text[done:last]])

    def take_in(self, item: "Item") -> bool:
        """Add a finding that came late. Return false if another has its place."""
        if self.items_within(item.finding.start, item.finding.end):
            return False
        self.items = sorted([*self.items, item], key=lambda each: each.finding.start)
        return True

    def add_use(self, start: int, end: int, kind: Kind) -> "Item":
        self.uses.append(Item(self, Finding(start, end, self.text[start:end], kind)))
        return self.uses[-1]

    def twin_of(self, item: "Item") -> "Item | None":
        """Find again a finding of an older text, if its line stands here unchanged, and only once."""
        row, column = item.document.lines.locate(item.finding.start)
        end = max(item.document.lines.end(row), item.finding.end)
        line = item.document.text[item.finding.start - column : end]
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
    sure_fix: str = ""
    _obstacles: dict[str, str] = field(default_factory=dict)

    def obstacle_to(self, replacement: str) -> str:
        """Say why the file cannot take a fix here, if it cannot."""
        document = self.document
        if document.file is None or document.analysed.layout is None:
            return ""
        if replacement not in self._obstacles:
            row = document.lines.locate(self.finding.start)[0]
            span = document.lines.start(row), document.lines.end(row)
            line = document.changed([(self, replacement)], span)
            self._obstacles[replacement] = document.file.obstacle(row, line)
        return self._obstacles[replacement]

    @property
    def is_a_question(self) -> bool:
        """The others are probable names and terms, which are listed together."""
        return self.finding.kind != "unknown"

    @property
    def language(self) -> str:
        """Name the language that it was checked in, and say why if that is not the one that was chosen."""
        language = self.finding.language
        if self.document.analysed.is_chosen(language):
            return self.document.workspace.language
        return f"{language}, as the file says"

    @property
    def lock(self) -> str:
        layout = self.document.analysed.layout
        return layout.lock_at(self.finding.start) if layout else ""

    @cached_property
    def question(self) -> object:
        """Items for which this is equal are one question. Only a non-word is the same in every place."""
        word = self.finding.word
        if not self.finding.is_nonword or not self.is_a_question:
            return self
        may_be_a_name = is_capitalized(word) and not self.opens_sentence
        return self.key, may_be_a_name, self.finding.is_in_a_name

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
        part, line, column = self.document.analysed.locate(self.finding.start)
        return f"{self.document.name}{part and f' ({PurePath(part).stem})'}:{line}:{column}"

    @property
    def opens_sentence(self) -> bool:
        before = self.document.analysed.mask[max(self.finding.start - 20, 0) : self.finding.start]
        if TITLES.intersection(fold(word).removesuffix(".") for word in before.split()[-1:]):
            return False
        return not before.rstrip(" \t\"“'‘(*_")[-1:].isalnum() and not before.rstrip().endswith(",")

    @cached_property
    def phrase(self) -> str:
        """A wrong word with the rarer of its right neighbours, as a word list has it; or "" for none."""
        document, start, end = self.document, self.finding.start, self.finding.end
        if self.finding.kind == "repeated":
            return fold_phrase(self.finding.word)
        mask, vocabulary = document.analysed.mask, document.speller.vocabulary
        beside = _WORD_BEFORE.search(mask, max(start - _NEARBY, 0), start), _WORD_AFTER.match(mask, end)
        phrases = [
            (vocabulary.entry(fold(match[1])).log_frequency, " ".join(normalize(mask[span]).split()))
            for match in filter(None, beside if self.finding.kind == "wrong-word" else ())
            # Markup must not part the two, and a misspelled neighbour would pass with the phrase.
            if mask[span := slice(min(match.start(), start), max(match.end(), end))] == document.text[span]
            if not any(other.is_a_question for other in set(document.items_within(*match.span(1))) - {self})
        ]
        return min(phrases)[1] if phrases else ""

    def fix_like(self, other: "Item", replacement: str) -> str | None:
        """Fit another place's replacement to this one. None if this is not the same word after all."""
        if self.finding.is_in_a_name and not other.finding.is_in_a_name:
            return None  # renaming is not what was asked for
        if self.finding.word == other.finding.word:
            return replacement
        theirs, their_possessive = without_possessive(other.finding.word)
        fix = without_possessive(replacement)[0] if their_possessive else replacement
        word, possessive = without_possessive(self.finding.word)
        if word == theirs:
            return fix + possessive
        # A capital in mid-sentence may be a name: `Mr Teh` is not another `teh`.
        if word == theirs.upper() or (word == capitalize(theirs) and self.opens_sentence):
            return restyle(fix, word) + possessive
        if word.islower() and theirs in (capitalize(word), word.upper()):
            offered = (each.text for each in self.suggestions if fold(each.text) == fold(fix + possessive))
            return next(offered, fix.lower() + possessive if other.opens_sentence else None)
        return None
