"""A review: findings across files, the answer given to each, and the way back.

Offsets always refer to the text as it was when the review began. The answers lie on top of it,
so going back and undoing need no arithmetic, and saving can happen at any point.
"""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.project.remembered_fixes import Edits
from spellapp.project.workspace import Source, Workspace, dictionary_form
from spellapp.spelling.results import Suggestion
from spellapp.text.case import capitalize, fold, fold_phrase, restyle
from spellapp.text.display import one_line, plural


class Answer(NamedTuple):
    replacement: str | None = None  # None keeps the word
    add_to: Source | None = None


class Addition(NamedTuple):
    workspace: Workspace
    source: Source
    word: str


@dataclass
class _Step:
    """What undoing must put back."""

    position: int
    queue: list[Item]
    answers: dict[Item, Answer | None] = field(default_factory=dict)


class Review:
    """`position` runs through `queue`, then the list of names if there is one, then the summary."""

    def __init__(self, documents: list[ReviewedDocument]) -> None:
        self.documents = documents
        self._items = [item for document in documents for item in document.items]
        self.queue = [item for item in self._items if item.finding.kind != "unknown"]
        self.answers: dict[Item, Answer] = {}
        self.position = 0
        self._touched: dict[ReviewedDocument, None] = {}
        self._steps: list[_Step] = []
        self._fixes_before: Edits = {}  # what was remembered for each, before this review saved its own
        self._written: dict[Addition, bool] = {}  # and whether it was new to its dictionary
        self._pass_over_answered()

    @property
    def current(self) -> Item | None:
        return self.queue[self.position] if self.position < len(self.queue) else None

    @property
    def is_at_names(self) -> bool:
        return self.position == len(self.queue)

    @property
    def stage(self) -> str:
        if self.current:
            return "finding"
        return "names" if self.is_at_names else "summary"

    def progress(self) -> str:
        assert self.current
        file = f", file {self.documents.index(self.current.document) + 1} of {len(self.documents)}"
        return f"{self.position + 1} of {len(self.queue)}{file if len(self.documents) > 1 else ''}"

    def suggestions_for(self, item: Item) -> list[Suggestion]:
        """The fix that was chosen for the same misspelling, in this review or before it, is favoured."""
        remembered, word = item.document.workspace.remembered, item.finding.word
        chosen = self.chosen_fixes(but_for={item}).get(fold_phrase(word)) or remembered.chosen_for(word)
        if chosen and item.finding.is_nonword:
            return item.document.fixes(item.finding, chosen)
        return item.suggestions

    def chosen_fixes(self, but_for: Container[Item] = ()) -> Edits:
        """What there is to remember. Of two fixes for one misspelling, the later counts."""
        edits: Edits = {}
        for item, (fix, _) in self.answers.items():
            if fix and item not in but_for and item.finding.is_nonword:
                edits |= item.document.workspace.remembered.edit_for(item.finding.word, fix)
        return edits

    def save_chosen_fixes(self) -> None:
        """Store the fixes that are in saved files, and forget again any that was undone after a save."""
        unsaved = {item for document in self.unsaved_documents() for item in document.items}
        remembered, wanted = self.documents[0].workspace.remembered, self.chosen_fixes(but_for=unsaved)
        edits = self._fixes_before | wanted
        self._fixes_before = remembered.note(edits) | self._fixes_before
        remembered.save(edits)

    def documents_with(self, item: Item) -> list[ReviewedDocument]:
        """The documents that have a finding of the same word."""
        return [other.document for other in self._items if other.key == item.key]

    def names(self) -> list[list[Item]]:
        """The probable names and jargon still to answer, grouped by word, the most used first."""
        groups: dict[str, list[Item]] = {}
        queued = set(self.queue)
        for item in self._items:
            if item not in queued and item not in self.answers:
                groups.setdefault(item.key, []).append(item)
        return sorted(groups.values(), key=lambda group: (-len(group), group[0].key))

    def skip(self) -> None:
        self.position = min(self.position + 1, len(self.queue) + 1)
        self._pass_over_answered()

    def back(self) -> None:
        """Unlike going on, this stops at findings that have an answer, so that it can be changed."""
        earlier = self.position - 1
        if earlier == len(self.queue) and not self.names():
            earlier -= 1
        if earlier >= 0:
            self.position = earlier

    def replace(self, replacement: str, everywhere: bool = False) -> int:
        """Answer with a replacement, and return in how many places it goes."""
        assert self.current
        answers = {self.current: Answer(replacement)}
        word, _ = _without_possessive(self.current.finding.word)
        fix = _without_possessive(replacement)[0] if word != self.current.finding.word else replacement
        for item in self._others([self.current]) if everywhere else ():
            if item.finding.is_in_a_name and not self.current.finding.is_in_a_name:
                continue  # renaming is not what was asked for
            other, possessive = _without_possessive(item.finding.word)
            if item.finding.word == self.current.finding.word:
                answers[item] = Answer(replacement)
            elif other == word:
                answers[item] = Answer(fix + possessive)
            # A capital in mid-sentence may be a name: `Mr Teh` is not another `teh`.
            elif other == word.upper() or (other == capitalize(word) and item.opens_sentence):
                answers[item] = Answer(restyle(fix, other) + possessive)
            elif word in (capitalize(other), other.upper()):
                offered = [s.text for s in item.suggestions if fold(s.text) == fold(fix + possessive)]
                if other.islower() and (offered or self.current.opens_sentence):
                    answers[item] = Answer(offered[0] if offered else fix.lower() + possessive)
        self._answer(answers)
        return len(answers)

    def take_in(self, item: Item) -> None:
        """Queue a finding that came late. What is on the screen stays there, now and after an undo."""
        if item.document not in self.documents or not item.document.take_in(item):
            return
        self._items = [each for document in self.documents for each in document.items]
        order = {each: number for number, each in enumerate(self._items)}
        states: list[Review | _Step] = [self, *self._steps]
        for state in states:
            ahead = range(state.position + 1, len(state.queue))
            at = next((n for n in ahead if order[state.queue[n]] > order[item]), len(state.queue))
            if state.position >= len(state.queue):
                state.position += 1
            state.queue = [*state.queue[:at], item, *state.queue[at:]]

    def reload(self, old: ReviewedDocument, new: ReviewedDocument) -> int:
        """Put a file's new text in the place of its old. Return how many of its fixes no longer fit."""
        for item, _ in self.changes(old):  # the new text has not been read closely yet
            if item.finding.kind == "wrong-word" and (twin := new.twin_of(item)):
                new.take_in(twin)
        twins = dict(zip(new.landmarks(), new.items, strict=True))
        moved = {item: twins.get(mark) for mark, item in zip(old.landmarks(), old.items, strict=True)}
        was_saved = old.file is not None and old.file.text != old.text
        lost = [item for item, _ in self.changes(old) if moved[item] is None and not was_saved]
        kept = {moved.get(item, item): answer for item, answer in self.answers.items()}
        self.answers = {item: answer for item, answer in kept.items() if item}
        self.documents = [new if document is old else document for document in self.documents]
        self._items = [item for document in self.documents for item in document.items]
        self.queue = [item for item in self._items if item.finding.kind != "unknown"]
        self._touched.pop(old, None)
        self._steps, self.position = [], 0
        self._pass_over_answered()
        return len(lost)

    def accept(self, items: list[Item], role: str | None = None) -> None:
        """Keep these words everywhere. With a role, add them to that dictionary on saving."""
        answers = dict.fromkeys(self._others(items), Answer())
        for item in items:
            sources = [source for source in item.document.workspace.sources if source.role == role]
            is_nonword = item.finding.is_nonword
            answers[item] = Answer(add_to=sources[0] if sources and is_nonword else None)
        self._answer(answers)

    def look_closer(self, items: list[Item]) -> None:
        """Take words out of the list of names, to go through them one by one."""
        self._steps.append(_Step(self.position, self.queue))
        self.position, self.queue = len(self.queue), self.queue + items

    def undo(self) -> bool:
        if not self._steps:
            return False
        step = self._steps.pop()
        self.position, self.queue = step.position, step.queue
        for item, answer in step.answers.items():
            if answer is None:
                del self.answers[item]
            else:
                self.answers[item] = answer
        return True

    def changes(self, document: ReviewedDocument | None = None) -> Iterator[tuple[Item, str]]:
        """The replacements, in text order."""
        for item in document.items if document else self._items:
            answer = self.answers.get(item)
            if answer and answer.replacement is not None and answer.replacement != item.finding.word:
                yield item, answer.replacement

    def text_of(self, document: ReviewedDocument) -> str:
        pieces: list[str] = []
        done = 0
        for item, replacement in self.changes(document):
            start, end = item.finding.start, item.finding.end
            replacement = document.analysed.escaped(replacement, start)
            # Mending what ran over a line break should not join the two lines, unless it is mail's soft one.
            gap = re.search(r"(?<![=\r])[\r\n]\s*", item.finding.word)
            if gap and document.text[end : end + 1] == " ":
                replacement, end = replacement + gap[0], end + 1
            pieces += document.text[done:start], replacement
            done = end
        return "".join([*pieces, document.text[done:]])

    def additions(self) -> list[Addition]:
        """The words that go into dictionaries."""
        added = (
            Addition(item.document.workspace, answer.add_to, dictionary_form(item.finding.word))
            for item, answer in self.answers.items()
            if answer.add_to
        )
        return list(dict.fromkeys(added))

    def save_additions(self) -> None:
        """Write the added words, and take out again any whose adding was undone after a save."""
        wanted = self.additions()
        for undone in self._written.keys() - wanted:
            if self._written[undone]:
                undone.workspace.remove_words(undone.source, [undone.word])
            del self._written[undone]
        unwritten = [each for each in wanted if each not in self._written]
        for workspace, source in dict.fromkeys(each[:2] for each in unwritten):
            batch = [each for each in unwritten if each.source is source]
            new = workspace.add_words(source, [each.word for each in batch])
            self._written |= {each: each.word in new for each in batch}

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
        return fixes + [(f"{each.source.role} dictionary", "", each.word) for each in self.additions()]

    def saved_report(self) -> list[str]:
        unsaved = self.unsaved_documents()
        lines = [
            f"{item.place}: {one_line(item.finding.word)} -> {new}"
            for item, new in self.changes()
            if item.document not in unsaved
        ]
        closing = f"Saved {plural(len(lines), 'fix', 'fixes')}"
        return [
            *lines,
            f"{closing}; added {plural(len(self._written), 'word')}." if self._written else f"{closing}.",
        ]

    @property
    def is_saved(self) -> bool:
        return not self.unsaved_documents() and self._written.keys() == set(self.additions())

    def _others(self, items: Iterable[Item]) -> list[Item]:
        keys = {item.key for item in items}
        return [item for item in self._items if item.key in keys and item not in self.answers]

    def _answer(self, answers: dict[Item, Answer]) -> None:
        self._steps.append(
            _Step(self.position, self.queue, {item: self.answers.get(item) for item in answers})
        )
        self.answers |= answers
        if not self.is_at_names:
            self.position += 1
        self._pass_over_answered()

    def _pass_over_answered(self) -> None:
        while self.current in self.answers:
            self.position += 1
        if self.is_at_names and not self.names():
            self.position += 1


def _without_possessive(word: str) -> tuple[str, str]:
    return (word[:-2], word[-2:]) if fold(word[-2:]) == "'s" else (word, "")
