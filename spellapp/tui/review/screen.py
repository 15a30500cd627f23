"""The review screen. It shows a `Review`, and turns keys into its methods."""

from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from functools import partial

from textual.app import ComposeResult
from textual.containers import Container
from textual.message import Message
from textual.screen import Screen

from spellapp.editing.offers import TITLES
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.errors import NeuralError
from spellapp.project.reports import explanation
from spellapp.project.workspace import Workspace
from spellapp.text.display import one_line, plural
from spellapp.tui.app import Spellapp
from spellapp.tui.dialogs.alignment_table import AlignmentTable
from spellapp.tui.dialogs.dialog import Prompt
from spellapp.tui.dialogs.help import Help
from spellapp.tui.review.keys import HELP, KEYS, SCREEN_KEYS, footer
from spellapp.tui.review.panels import Concordance, FindingInContext, NameList, Summary
from spellapp.tui.widgets.alignment_panel import AlignmentPanel
from spellapp.tui.widgets.footer import KeyHints, StatusLine
from spellapp.tui.widgets.suggestion_list import SuggestionList

_FOR_GOOD = "To silence it in `check` too, put spellapp:disable-line in a comment on its line."


class LaterFindings:
    """The neural model reads the documents on a thread, which calls `report` whenever there is news."""

    def __init__(self, report: Callable[[], object]) -> None:
        self._report = report
        self._thread = ThreadPoolExecutor(1)
        self._jobs: dict[ReviewedDocument, Future[None]] = {}
        self._found: list[Item] = []
        self._is_stopped = False

    @property
    def is_reading(self) -> bool:
        return not all(job.done() for job in self._jobs.values())

    @property
    def state(self) -> str:
        if not any(document.workspace.uses_neural for document in self._jobs):
            return ""
        return "neural: still reading" if self.is_reading else "neural"

    def read(self, documents: list[ReviewedDocument]) -> None:
        for document in documents:
            if document not in self._jobs and document.workspace.uses_neural and not self._is_stopped:
                self._jobs[document] = self._thread.submit(self._read, document)
                self._jobs[document].add_done_callback(lambda _: self._is_stopped or self._report())

    def take(self) -> list[Item]:
        for job in self._jobs.values():
            if job.done() and not self._is_stopped:
                job.result()  # so that a fault of ours does not go unnoticed
        return [self._found.pop(0) for _ in range(len(self._found))]

    def stop(self) -> None:
        self._is_stopped = True
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _read(self, document: ReviewedDocument) -> None:
        try:
            for item in document.neural_findings(self._go_on):
                self._found.append(item)
                self._report()
        except NeuralError as error:
            document.workspace.give_up_neural(error)

    def _go_on(self, characters: int) -> None:
        if self._is_stopped:
            raise CancelledError


class ReviewScreen(Screen[None]):
    """Subclasses say what it means to save and to leave."""

    AUTO_FOCUS = ""
    TO_QUIT, TO_FINISH = "quit", "save and finish"  # as the footer words them
    BINDINGS = SCREEN_KEYS.bindings()

    class Read(Message):
        """The neural model has more to say."""

    def __init__(self, app: Spellapp, review: Review) -> None:
        super().__init__()
        self.spellapp = app
        self.review = review
        self._keys = app.keys_of(self, KEYS)
        self._excerpt, self._concordance = FindingInContext(classes="framed"), Concordance(classes="framed")
        self._suggestions, self._alignment = SuggestionList(is_numbered=True), AlignmentPanel()
        self._main = Container(
            Container(self._excerpt, self._concordance, id="context"),
            Container(self._suggestions, self._alignment, id="side"),
            id="main",
        )
        self._names, self._summary = NameList(), Summary()
        self._status, self._hints = StatusLine(), KeyHints(most_lines=2)
        self.later = LaterFindings(lambda: self.post_message(self.Read()))

    @property
    def workspace(self) -> Workspace:
        return self.review.documents[0].workspace

    @property
    def _undoing(self) -> str:
        return f"{self._keys['undo'].shown} undoes it."

    async def save(self) -> bool:
        raise NotImplementedError

    async def leave(self) -> None:
        raise NotImplementedError

    async def finish(self) -> None:
        """This is what Enter does on the summary."""
        if await self.save():
            await self.leave()

    def answered(self) -> None:
        """Called after each key that may have changed an answer."""
        self.show()

    def is_wanted(self, item: Item) -> bool:
        return True

    def compose(self) -> ComposeResult:
        yield from (self._main, self._names, self._summary, self._status, self._hints)

    def on_mount(self) -> None:
        self.show()
        self.post_message(self.Read())  # showing may have met a problem

    def on_unmount(self) -> None:
        self.later.stop()

    def on_review_screen_read(self) -> None:
        items = list(filter(self.is_wanted, self.later.take()))
        for item in items:
            self.review.take_in(item)
        if items and not self.review.current:
            back = self._keys["back"].shown
            self.spellapp.tell(f"The neural model has found more. {back} goes back to it.")
        for workspace in {document.workspace for document in self.review.documents}:
            if problems := workspace.take_problems():
                self.spellapp.tell("\n".join(problems), "warning")
        self._show_status()

    def show(self) -> None:
        review, item = self.review, self.review.current
        self.later.read(review.documents)
        stage = review.stage
        self._main.display = stage == "finding"
        self._names.display, self._summary.display = stage == "names", stage == "summary"
        self.set_focus({"names": self._names, "summary": self._summary}.get(stage))
        self._hints.show(*footer(self._keys, stage, self.TO_QUIT, self.TO_FINISH))
        if item:
            self._excerpt.show(review, item)
            self._excerpt.border_subtitle = "other places may use this name" * item.finding.is_in_a_name
            self._concordance.show(review, item)
            self._suggestions.show(TITLES[item.finding.kind], review.suggestions_for(item))
            self.action_highlight(0)
        elif stage == "names":
            self._names.show(review)
        self._show_status()

    def _show_status(self) -> None:
        review, is_saved, remark = self.review, self.review.is_saved, ""
        if item := review.current:
            name, facts = review.progress(), [item.document.workspace.language]
            remark = explanation(
                item.finding.confidence, item.finding.reason_beside(review.suggestions_for(item))
            )
        elif review.is_at_names:
            name, facts = "Names and jargon", ["keys act on the ticked words, or the highlighted one"]
        else:
            name = "Not done yet" if self.later.is_reading else "Done"
            facts = ["nothing left to save" if is_saved else "Ctrl+S saves"]
            self._summary.show(review, "" if is_saved else ", not saved yet", self.later.is_reading)
        name = name if is_saved else f"{name} ●"
        self._status.show(name, *filter(None, [self.later.state, *facts]), remark=remark)

    def on_suggestion_list_picked(self) -> None:
        self.action_enter()

    def on_chooser_clicked(self) -> None:
        if self.review.is_at_names:
            self._names.tick()

    def action_take(self, digit: int) -> None:
        index = (digit - 1) % 10
        if (item := self.review.current) and index < len(suggestions := self.review.suggestions_for(item)):
            self.review.replace(suggestions[index].text)
            self.answered()

    def action_enter(self) -> None:
        if self.review.is_at_names:
            self.action_skip()
        elif not self.review.current:
            self.spellapp.begin(self.finish)
        elif suggestion := self._suggestions.current:
            self.review.replace(suggestion.text)
            self.answered()

    def action_highlight(self, step: int) -> None:
        if item := self.review.current:
            self._suggestions.move(step)
            current = self._suggestions.current
            speller = item.document.workspace.speller_at_hand().within(item.finding.language)
            self._alignment.compare(item.finding.word, current.text if current else None, speller.meaning)

    def action_space(self) -> None:
        if self.review.is_at_names:
            self._names.tick()
            self._names.action_move(1)
        else:
            self.action_skip()

    def action_tick_all(self) -> None:
        if self.review.is_at_names:
            self._names.tick_all()

    def action_skip(self) -> None:
        self.review.skip()
        self.show()

    def action_back(self) -> None:
        self.review.back()
        self.show()

    def action_replace(self, everywhere: bool) -> None:
        async def ask(word: str, start: str) -> None:
            title = f"Replace {word[:30]} {'everywhere' if everywhere else 'here'} with"
            if replacement := await self.spellapp.ask(Prompt(title, start, "replace")):
                places = plural(self.review.replace(replacement, everywhere), "place")
                if everywhere:
                    self.spellapp.tell(f"{word[:30]} → {replacement[:30]} in {places}. {self._undoing}")
                self.answered()

        if item := self.review.current:
            word, suggestion = one_line(item.finding.word), self._suggestions.current
            self.spellapp.begin(partial(ask, word, suggestion.text if suggestion else word[:100]))
        elif self.review.is_at_names:
            self.review.look_closer(self._names.chosen())
            self.show()

    def action_accept(self, role: str | None) -> None:
        if (item := self.review.current) or self.review.is_at_names:
            self.review.accept([item] if item else self._names.chosen(), role)
            if item and role and not item.finding.is_nonword:
                word = one_line(item.finding.word[:30])  # the next finding is on the screen by now
                self.spellapp.tell(f"“{word}” is no misspelling, so it is ignored and not added. {_FOR_GOOD}")
            elif item:
                done = f"goes into the {role} dictionary" if role else "is ignored for this review"
                self.spellapp.tell(f"{one_line(item.finding.word[:30])} {done}. {self._undoing}")
            self.answered()

    def action_undo(self) -> None:
        if self.review.undo():
            self.answered()
        else:
            self.spellapp.tell("Nothing to undo")

    def action_save(self) -> None:
        self.spellapp.begin(self.save)

    def action_leave(self) -> None:
        self.spellapp.begin(self.leave)

    def action_help(self) -> None:
        self.spellapp.begin(partial(self.spellapp.ask, Help(self._keys, HELP)))

    def action_alignment_table(self) -> None:
        self.spellapp.begin(partial(self.spellapp.ask, AlignmentTable(self._alignment.alignment)))
