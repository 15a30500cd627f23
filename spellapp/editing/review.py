"""A review: its questions in order, what each key does with them, and the way back."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from spellapp.editing.answers import Answer, Answers, addition_for
from spellapp.editing.questions import Question, SureFixes, TwoWays, rule_for
from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.editing.sentence_edit import as_one_line, changes_to, sentence_of
from spellapp.project.workspace import dictionary_form
from spellapp.spelling.consistency import respelled
from spellapp.spelling.results import Suggestion
from spellapp.text.case import fold, fold_phrase
from spellapp.text.tokens import WORD


@dataclass
class _Step:
    """What undoing must put back."""

    position: int
    queue: list[Question]
    answers: dict[Item, Answer | None] = field(default_factory=dict)


class Review(Answers):
    """`position` runs through `queue`, then the list of names if there is one, then the summary.

    What is read meanwhile joins the queue only when a key reaches its end, so the screen stays as it is.
    """

    def __init__(self, reading: Reading) -> None:
        super().__init__(reading.documents)
        self.reading = reading
        self.queue: list[Question] = []
        self.position = 0
        self._steps: list[_Step] = []
        self._taken: set[Item] = set()  # from the documents, into the queue or the list of names
        self._has_all = False
        self._rare_names: set[str] = set()
        self._skipped_here: set[Item] = set()
        self._pass_over_answered()

    @property
    def question(self) -> Question | None:
        return self.queue[self.position] if self.position < len(self.queue) else None

    @property
    def current(self) -> Item | None:
        return self.question if isinstance(self.question, Item) else None

    @property
    def stage(self) -> str:
        if self.question:
            return {Item: "finding", SureFixes: "sure", TwoWays: "two ways"}[type(self.question)]
        if not self._has_all:
            return "waiting"
        return "names" if self.position == len(self.queue) else "summary"

    def progress(self) -> str:
        """Count the questions of the same kind as this one."""
        alike = [at for at in self._asked() if type(self.queue[at]) is type(self.question)]
        count = f"{sum(at <= self.position for at in alike)} of {len(alike)}"
        if self.current and len(self.documents) > 1:
            return f"{count}, file {self.documents.index(self.current.document) + 1} of {len(self.documents)}"
        return count

    def suggestions_for(self, item: Item) -> list[Suggestion]:
        """The fix that was chosen for the same misspelling, in this review or before it, is favoured."""
        remembered, word = item.document.workspace.remembered, item.finding.word
        chosen = self.chosen_fixes(but_for={item}).get(fold_phrase(word)) or remembered.chosen_for(word)
        if chosen and item.finding.is_nonword:
            return item.document.fixes(item.finding, chosen)
        return item.suggestions

    def documents_with(self, item: Item) -> list[ReviewedDocument]:
        """The documents that have a finding of the same word."""
        return [other.document for other in self._items if other.key == item.key]

    def same_as(self, item: Item) -> list[Item]:
        """The other places that an answer to this finding goes for."""
        others = (other for other in self._others([item]) if other not in self._skipped_here)
        return [other for other in others if other.question == item.question and other is not item]

    def spellings(self, two_ways: TwoWays) -> dict[str, list[Item]]:
        """Each spelling that still stands, with the uses that no other fix has changed."""
        left = {text: list(filter(self._is_unfixed, uses)) for text, uses in two_ways.spellings.items()}
        return {text: uses for text, uses in left.items() if uses}

    def names(self) -> list[list[Item]]:
        """The probable names and jargon still to answer, grouped by word, the most used first."""
        groups: dict[str, list[Item]] = {}
        queued, settled = set(self.queue), self._kept_words() | set(map(fold, self._rare_names))
        changed = {(item.document, item.finding.start) for item, _ in self.changes()}
        for item in self._items:
            is_open = item not in self.answers and (item.document, item.finding.start) not in changed
            if is_open and item not in queued and item.key not in settled:
                groups.setdefault(item.key, []).append(item)
        return sorted(groups.values(), key=lambda group: (-len(group), group[0].key))

    def skip(self, only_here: bool = False) -> None:
        if self.current:
            (self._skipped_here.add if only_here else self._skipped_here.discard)(self.current)
        self.position = min(self.position + 1, len(self.queue) + self._has_all)
        self._pass_over_answered()

    def back(self) -> None:
        """Unlike going on, this stops at questions that have an answer, so that it can be changed."""
        stops = [*self._asked(), len(self.queue)] if self.names() else self._asked()
        self.position = max((at for at in stops if at < self.position), default=self.position)

    def take_ticked(self) -> int:
        """Make the sure fixes that are ticked, and return their number. The others become questions."""
        assert isinstance(self.question, SureFixes)
        return self._answer({item: Answer(fix) for item, fix in self.question.ticked().items()})

    def replace(self, replacement: str, others: Iterable[Item] = ()) -> int:
        """Answer with a replacement, here and in some other places. Return in how many it goes."""
        assert self.current
        fixes = {item: item.fix_like(self.current, replacement) for item in (self.current, *others)}
        return self._answer({item: Answer(fix) for item, fix in fixes.items() if fix is not None})

    def replace_everywhere(self, replacement: str) -> int:
        assert self.current
        return self.replace(replacement, self._others([self.current]))

    def sentence(self) -> tuple[str, int]:
        """Return the finding's sentence on one line, with the fixes so far, and its own column there."""
        assert self.current
        document, (start, end) = self.current.document, sentence_of(self.current)
        changes = list(self.changes(document))
        before = document.changed(changes, (start, self.current.finding.start))
        return as_one_line(document.changed(changes, (start, end))), len(as_one_line(before))

    def new_errors_in(self, edited: str) -> list[str]:
        """Return the misspellings in the edited sentence that the old one lacked."""
        assert self.current
        document, old = self.current.document, set(WORD.findall(self.sentence()[0]))
        speller = document.speller.for_language(self.current.finding.language)
        syntax = "text" if document.analysed.layout else document.syntax
        errors = (each for each in speller.check(edited, syntax, wrong_words=False) if each.kind != "unknown")
        return [finding.word for finding in errors if finding.is_nonword and finding.word not in old]

    def edit_sentence(self, edited: str) -> None:
        """It replaces every answer in that sentence. A finding that it leaves alone is still asked."""
        assert self.current
        document, span = self.current.document, sentence_of(self.current)
        earlier = {
            item: fix for item, fix in self.changes(document) if span[0] <= item.finding.start <= span[1]
        }
        answers: dict[Item, Answer] = {item: Answer(item.finding.word, to=item) for item in earlier}
        for start, end, new in changes_to(document.text, span, edited):
            touched = document.items_within(start, end)
            answers |= {item: Answer(item.finding.word, to=item) for item in touched}
            if [(item.finding.start, item.finding.end) for item in touched] == [(start, end)]:
                is_as_before = earlier.get(touched[0]) == new
                answers[touched[0]] = self.answers[touched[0]] if is_as_before else Answer(new, to=touched[0])
            else:
                answers[document.add_use(start, end, "rule")] = Answer(new)
        before = {item: self.answers.get(item) for item in answers}
        self._steps.append(_Step(self.position, self.queue, before))
        self.answers |= answers
        self._pass_over_answered()

    def make_same(self, chosen: str | None, role: str | None = None) -> int:
        """Spell a word one way, or with None keep all its spellings. With a role, that list records it."""
        assert isinstance(self.question, TwoWays)
        answers = {}
        for spelling, uses in self.spellings(self.question).items():
            for use in uses:
                if chosen is None:
                    answers[use] = Answer(None, addition_for(use, role, spelling))
                elif spelling != chosen:
                    rule = addition_for(use, role, rule_for(use, spelling, chosen))
                    answers[use] = Answer(respelled(use.finding.word, chosen), rule)
        return self._answer(answers)

    def take_in(self, item: Item) -> None:
        """Queue a finding that came late. What is on the screen stays there, now and after an undo."""
        if item.document not in self.documents or not item.document.take_in(item):
            return
        self._taken.add(item)
        order: dict[Question, int] = {each: number for number, each in enumerate(self._items)}
        states: list[Review | _Step] = [self, *self._steps]
        for state in states:
            ahead = range(state.position + 1, len(state.queue))
            later = (n for n in ahead if order.get(state.queue[n], len(order)) > order[item])
            at = next(later, len(state.queue))
            if state.position >= len(state.queue) and self._has_all:
                state.position += 1
            state.queue = [*state.queue[:at], item, *state.queue[at:]]

    def reload(self, old: ReviewedDocument, new: ReviewedDocument) -> int:
        """Put a file's new text in the place of its old. Return how many of its fixes no longer fit."""
        for item, _ in self.changes(old):  # the new text has not been read closely yet
            if item.finding.is_of_its_sentence and (twin := new.twin_of(item)):
                new.take_in(twin)
        twins = dict(zip(new.landmarks(), new.items, strict=True))
        moved = {item: twins.get(mark) for mark, item in zip(old.landmarks(), old.items, strict=True)}
        moved |= {use: new.twin_of(use) for use in old.uses}
        new.uses = list(filter(None, map(moved.get, old.uses)))
        for uses in (each for two_ways in self.reading.two_ways for each in two_ways.spellings.values()):
            uses[:] = filter(None, (moved.get(use, use) for use in uses))
        was_saved = old.file is not None and old.file.text != old.text
        lost = [item for item, _ in self.changes(old) if moved.get(item) is None and not was_saved]
        kept = {
            moved.get(item, item): answer._replace(to=moved.get(item, item)) if answer.to is item else answer
            for item, answer in self.answers.items()
        }
        self.answers = {item: answer for item, answer in kept.items() if item}
        self.documents = [new if document is old else document for document in self.documents]
        self._touched.pop(old, None)
        self.queue, self.position, self._steps, self._taken, self._has_all = [], 0, [], set(), False
        self._pass_over_answered()
        return len(lost)

    def accept(self, items: list[Item], role: str | None = None) -> None:
        """Keep these words everywhere. With a role, add them to that dictionary on saving.

        A wrong word is added with a neighbour, and kept only beside that.
        """
        others = self._others(items)
        if role and not items[0].finding.is_nonword:
            others = [each for each in others if each.phrase and fold(each.phrase) == fold(items[0].phrase)]
        answers = dict.fromkeys(others, Answer())
        for item in items:
            entry = dictionary_form(item.finding.word) if item.finding.is_nonword else item.phrase
            answers[item] = Answer(addition=addition_for(item, role, entry))
        self._answer(answers)

    def look_closer(self, items: list[Item]) -> None:
        """Take words out of the list of names, to go through them one by one."""
        self._steps.append(_Step(self.position, self.queue))
        self.position, self.queue = len(self.queue), [*self.queue, *items]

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

    @property
    def _items(self) -> list[Item]:
        return [item for document in self.documents for item in document.items]

    def _others(self, items: Iterable[Item]) -> list[Item]:
        """The findings of the same words that have no answer, or only the one that is being changed."""
        keys, answers = {item.key for item in items}, self.answers
        same = (item for item in self._items if item.key in keys)
        return [item for item in same if item not in answers or answers[item].to is (self.question or item)]

    def _kept_words(self) -> set[str]:
        """A word that was accepted is not asked about in the files that were read later."""
        kept = (item for item, answer in self.answers.items() if answer.replacement is None)
        return {item.key for item in kept if item.finding.is_nonword}

    def _asked(self) -> list[int]:
        """The positions in the queue that are questions of their own, answered or not."""
        asked, seen, kept = [], set(), self._kept_words()
        for at, question in enumerate(self.queue):
            if isinstance(question, TwoWays):
                is_asked = sum(any(map(self._is_unfixed, uses)) for uses in question.spellings.values()) > 1
            elif isinstance(question, SureFixes):
                is_asked = True
            elif answer := self.answers.get(question):
                is_asked = answer.to is question
            else:
                is_asked = question.question not in seen and question.key not in kept
                seen |= set() if question in self._skipped_here else {question.question}
            asked += [at] if is_asked else []
        return asked

    def _answer(self, answers: dict[Item, Answer]) -> int:
        """Answer the question on the screen, in place of any earlier answer to it."""
        question = self.question
        earlier = {
            item: answer for item, answer in self.answers.items() if question and answer.to is question
        }
        before = {item: self.answers.get(item) for item in answers} | earlier
        self._steps.append(_Step(self.position, self.queue, before))
        for item in earlier:
            del self.answers[item]
        self.answers |= {item: answer._replace(to=question) for item, answer in answers.items()}
        self.position += question is not None
        self._pass_over_answered()
        return len(answers)

    def _pass_over_answered(self) -> None:
        answered = {answer.to for answer in self.answers.values()}
        ahead = (at for at in self._asked() if at >= self.position and self.queue[at] not in answered)
        self.position = next(ahead, max(self.position, len(self.queue)))
        if self.stage == "waiting" and self._queue_more():
            self._pass_over_answered()
        elif self.stage == "names" and not self.names():
            self.position += 1

    def _queue_more(self) -> bool:
        """Queue what has been read since the last time, the sure fixes first. Tell if there is news."""
        self._has_all = self.reading.is_done  # before the findings are taken, since more may come meanwhile
        two_ways = self.reading.two_ways if self._has_all else []
        for uses in (spelling for question in two_ways for spelling in question.spellings.values()):
            uses[:] = (use for use in uses if use.document in self.documents)  # others were reloaded
        self._rare_names = {name for way in two_ways for name in way.rare_names}
        new = [item for item in self._items if item not in self._taken]
        self._taken.update(new)
        new = [item for item in new if item.is_a_question]
        new = [item for item in new if dictionary_form(item.finding.word) not in self._rare_names]
        kept = self._kept_words()
        sure = SureFixes.among([item for item in new if item not in self.answers and item.key not in kept])
        more: list[Question] = [*([sure] if sure.rows else []), *new, *two_ways]
        states: list[Review | _Step] = [self, *self._steps]
        for state in states:
            state.queue = state.queue + more
        return bool(more) or self._has_all
