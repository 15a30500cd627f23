"""A review's answers, and what they come to: new texts, entries for word lists, and fixes to remember.

Offsets always refer to the text as it was when the review began. The answers lie on top of it,
so going back and undoing need no arithmetic, and saving can happen at any point.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

from spellapp.editing.questions import Question
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.project.remembered_fixes import Edits
from spellapp.project.workspace import Source, Workspace
from spellapp.text.display import one_line, plural

_RECOVERED = "the changes that were recovered"

_NEARBY = 200  # characters


class Addition(NamedTuple):
    workspace: Workspace
    source: Source
    word: str


class Answer(NamedTuple):
    replacement: str | None = None  # None keeps the word
    addition: Addition | None = None
    to: Question | None = None  # which may have been asked in another place


class Answers:
    def __init__(self, documents: list[ReviewedDocument]) -> None:
        self.documents = documents
        self.answers: dict[Item, Answer] = {}
        self._touched: dict[ReviewedDocument, None] = {}
        self._fixes_before: Edits = {}  # what was remembered for each, before this review saved its own
        self._written: dict[Addition, bool] = {}  # and whether it was new to its dictionary

    def changes(self, document: ReviewedDocument | None = None) -> Iterator[tuple[Item, str]]:
        """Yield the replacements, in text order, but for those that a file cannot take."""
        return ((item, fix) for item, fix in self._replacements(document) if not item.obstacle_to(fix))

    def refusals(self) -> list[str]:
        """Name each replacement that a file cannot take, with the reason."""
        return [
            f"{item.place}: {one_line(item.finding.word)} -> {fix} is not made: {obstacle}"
            for item, fix in self._replacements(None)
            if (obstacle := item.obstacle_to(fix))
        ]

    def _replacements(self, document: ReviewedDocument | None) -> Iterator[tuple[Item, str]]:
        for target in [document] if document else self.documents:
            answered = [item for item in target.items if item in self.answers]
            answered += (use for use in target.uses if use in self.answers and self._is_unfixed(use))
            done = 0  # an edited stretch may hold a word that is spelled two ways
            for item in sorted(answered, key=lambda item: (item.finding.start, item.finding.end)):
                found, replacement = item.finding, self.answers[item].replacement
                if replacement is not None and replacement != found.word and found.start >= done:
                    done = found.end
                    yield item, replacement

    def text_of(self, document: ReviewedDocument) -> str:
        return document.changed(self.changes(document))

    def around(self, document: ReviewedDocument, start: int, end: int) -> tuple[str, str]:
        """Return the paragraph on either side of a span, on one line and with the fixes so far."""
        changes, new_paragraph = list(self.changes(document)), "\n" if document.analysed.layout else "\n\n"
        before = document.changed(changes, (max(start - _NEARBY, 0), start)).rpartition(new_paragraph)[2]
        after = document.changed(changes, (end, end + _NEARBY)).partition(new_paragraph)[0]
        return one_line(before), one_line(after)

    def additions(self) -> list[Addition]:
        """The entries that go into dictionaries."""
        return list(dict.fromkeys(answer.addition for answer in self.answers.values() if answer.addition))

    def save_additions(self) -> None:
        """Write the added words, and take out again any whose adding was undone after a save."""
        wanted = self.additions()
        for undone in self._written.keys() - wanted:
            if self._written[undone]:
                undone.workspace.remove_words(undone.source, [undone.word])
            del self._written[undone]
        unwritten = [addition for addition in wanted if addition not in self._written]
        for workspace, source in dict.fromkeys(addition[:2] for addition in unwritten):
            batch = [addition for addition in unwritten if addition.source is source]
            new = workspace.add_words(source, [addition.word for addition in batch])
            self._written |= {addition: addition.word in new for addition in batch}

    def unsaved_documents(self) -> list[ReviewedDocument]:
        return [
            each for each in self.documents if self.text_of(each) != (each.file.text if each.file else "")
        ]

    def touched_documents(self) -> list[ReviewedDocument]:
        """Those that an answer has changed at some time, even if it was undone since."""
        self._touched |= dict.fromkeys(item.document for item in self.answers)
        return list(self._touched)

    def summary(self) -> list[tuple[str, str, str]]:
        """Each change as its place, the old text and the new. An added word has no old text."""
        fixes = [
            (item.place, one_line(item.finding.word), replacement) for item, replacement in self.changes()
        ]
        recovered = [(document.name, "", _RECOVERED) for document in self.documents if document.is_recovered]
        added = [(f"{addition.source.role} dictionary", "", addition.word) for addition in self.additions()]
        return recovered + fixes + added

    def saved_report(self) -> list[str]:
        unsaved = self.unsaved_documents()
        lines = [
            f"{item.place}: {one_line(item.finding.word)} -> {new}"
            for item, new in self.changes()
            if item.document not in unsaved
        ]
        closing = f"Saved {plural(len(lines), 'fix', 'fixes')}"
        recovered = [each for each in self.documents if each.is_recovered and each not in unsaved]
        return [
            *(f"{document.name}: saved {_RECOVERED}" for document in recovered),
            *lines,
            *self.refusals(),
            f"{closing}; added {plural(len(self._written), 'word')}." if self._written else f"{closing}.",
        ]

    @property
    def is_saved(self) -> bool:
        return not self.unsaved_documents() and self._written.keys() == set(self.additions())

    def chosen_fixes(self, but_for: Container[Item] = ()) -> Edits:
        """What there is to remember. Of two fixes for one misspelling, the later counts."""
        edits: Edits = {}
        for item, (fix, _, question) in self.answers.items():
            if fix and item not in but_for and item.finding.is_nonword and isinstance(question, Item):
                edits |= item.document.workspace.remembered.edit_for(item.finding.word, fix)
        return edits

    def save_chosen_fixes(self) -> None:
        """Store the fixes that are in saved files, and forget again any that was undone after a save."""
        unsaved = {item for document in self.unsaved_documents() for item in document.items}
        remembered, wanted = self.documents[0].workspace.remembered, self.chosen_fixes(but_for=unsaved)
        edits = self._fixes_before | wanted
        self._fixes_before = remembered.note(edits) | self._fixes_before
        remembered.save(edits)

    def _is_unfixed(self, use: Item) -> bool:
        found = use.document.items_within(use.finding.start, use.finding.end)
        answered = (item for item in found if item in self.answers)
        return all(self.answers[item].replacement in (None, item.finding.word) for item in answered)


def addition_for(item: Item, role: str | None, entry: str) -> Addition | None:
    workspace = item.document.workspace
    sources = [source for source in workspace.sources if source.role == role]
    return Addition(workspace, sources[0], entry) if sources and entry else None
