"""The review screen. It shows a `Review`, and turns keys into its methods."""

from functools import partial

from textual.app import ComposeResult
from textual.containers import Container
from textual.message import Message
from textual.widget import Widget

from spellapp.editing.offers import TITLES
from spellapp.editing.questions import SureFixes, TwoWays
from spellapp.editing.reading import LaterFindings
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item
from spellapp.project.reports import explanation
from spellapp.project.workspace import Workspace
from spellapp.text.display import one_line, plural
from spellapp.tui.app import MainScreen, Spellapp
from spellapp.tui.dialogs.alignment_table import AlignmentTable
from spellapp.tui.dialogs.dialog import Prompt
from spellapp.tui.dialogs.help import Help
from spellapp.tui.dialogs.sentence import SentenceDialog
from spellapp.tui.review.keys import HELP, KEYS, SCREEN_KEYS, footer
from spellapp.tui.review.lists import NameList, SpellingList, Summary, SureList, Waiting
from spellapp.tui.review.panels import Concordance, FindingInContext
from spellapp.tui.widgets.alignment_panel import AlignmentPanel
from spellapp.tui.widgets.footer import KeyHints, StatusLine
from spellapp.tui.widgets.suggestion_list import SuggestionList

_FOR_GOOD = "To silence it in `check` too, put spellapp:disable-line in a comment on its line."


class ReviewScreen(MainScreen):
    """Subclasses say what it means to save and to leave."""

    TO_QUIT, TO_FINISH = "quit", "save and finish"  # as the footer words them
    BINDINGS = SCREEN_KEYS.bindings()

    class Read(Message):
        """The reading has got further."""

    def __init__(self, app: Spellapp, review: Review) -> None:
        super().__init__(app, KEYS)
        self.review = review
        self._excerpt, self._concordance = FindingInContext(), Concordance()
        self._suggestions, self._alignment = SuggestionList(is_numbered=True), AlignmentPanel()
        self._main = Container(
            Container(self._excerpt, self._concordance, id="context"),
            Container(self._suggestions, self._alignment, id="side"),
            id="main",
        )
        self._sure, self._spellings, self._waiting = SureList(review), SpellingList(review), Waiting()
        self._names, self._summary = NameList(review), Summary(review)
        self._stages: dict[str, Widget] = {
            "sure": self._sure,
            "finding": self._main,
            "waiting": self._waiting,
            "two ways": self._spellings,
            "names": self._names,
            "summary": self._summary,
        }
        self._status, self._hints = StatusLine(), KeyHints(most_lines=2)
        self.later = LaterFindings(review.reading, lambda: self.post_message(self.Read()))

    @property
    def workspace(self) -> Workspace:
        return self.review.documents[0].workspace

    @property
    def _undoing(self) -> str:
        return f"{self.keys['undo'].shown} undoes it."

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
        yield from (*self._stages.values(), self._status, self._hints)

    def on_mount(self) -> None:
        self.show()
        self.post_message(self.Read())  # showing may have met a problem

    def on_unmount(self) -> None:
        self.later.stop()

    def on_review_screen_read(self) -> None:
        items = list(filter(self.is_wanted, self.later.take()))
        for item in items:
            self.review.take_in(item)
        if items and self.review.stage in ("names", "summary"):
            back = self.keys["back"].shown
            self.spellapp.tell(f"The proofreader has found more. {back} goes back to it.")
        for workspace in {document.workspace for document in self.review.documents}:
            if problems := workspace.take_problems():
                self.spellapp.tell("\n".join(problems), "warning")
        self._show_status()

    def show(self) -> None:
        review, item = self.review, self.review.current
        self.later.read(review.documents)
        stage = review.stage
        for name, widget in self._stages.items():
            widget.display = name == stage
        self.set_focus(None if item else self._stages[stage])
        self._hints.show(*footer(self.keys, stage, self.TO_QUIT, self.TO_FINISH))
        if item:
            self._excerpt.show(review, item)
            self._concordance.show(review, item)
            self._suggestions.show(TITLES[item.finding.kind], review.suggestions_for(item))
            self.action_highlight(0)
        elif isinstance(review.question, SureFixes):
            self._sure.show(review.question)
        elif isinstance(review.question, TwoWays):
            self._spellings.show(review.question)
        elif stage == "names":
            self._names.show()
        self._show_status()

    def _show_status(self) -> None:
        review, is_saved, remark = self.review, self.review.is_saved, ""
        if item := review.current:
            name, facts = review.progress(), [item.language]
            reason = item.finding.reason_beside(review.suggestions_for(item))
            remark = item.lock or explanation(item.finding.confidence, reason)
        elif review.stage == "sure":
            name, facts = "Sure fixes", ["what you untick is asked about next"]
        elif review.stage == "two ways":
            name, facts = f"Spelled two ways, {review.progress()}", []
        elif review.stage == "waiting":
            name, facts = "Not done yet", []
            self._waiting.show(review.reading)
        elif review.stage == "names":
            name, facts = "Names and jargon", ["keys act on the ticked words, or the highlighted one"]
        else:
            name = "Not done yet" if self.later.is_reading else "Done"
            facts = ["nothing left to save" if is_saved else f"{self.keys['save'].shown} saves"]
            self._summary.show("" if is_saved else ", not saved yet", self.later.is_reading)
        name = name if is_saved else f"{name} ●"
        self._status.show(name, *filter(None, [self.later.state, *facts]), remark=remark)

    def on_suggestion_list_picked(self) -> None:
        self.action_enter()

    @property
    def _tick_list(self) -> SureList | NameList | None:
        shown = self._stages[self.review.stage]
        return shown if isinstance(shown, SureList | NameList) else None

    def on_chooser_clicked(self) -> None:
        if self._tick_list:
            self._tick_list.tick()

    def action_take(self, digit: int) -> None:
        index = (digit - 1) % 10
        if (item := self.review.current) and index < len(suggestions := self.review.suggestions_for(item)):
            self._take(item, suggestions[index].text, self.review.same_as(item))
        elif self.review.stage == "two ways" and index < self._spellings.count():
            self._make_same(self._spellings.choice(index))

    def action_enter(self) -> None:
        stage, item = self.review.stage, self.review.current
        if item and (suggestion := self._suggestions.current):
            self._take(item, suggestion.text, self.review.same_as(item))
        elif stage == "sure":
            if fixes := self.review.take_ticked():
                self.spellapp.tell(f"Made {plural(fixes, 'fix', 'fixes')}. {self._undoing}")
            self.answered()
        elif stage == "two ways":
            self._make_same(self._spellings.choice())
        elif stage == "summary":
            self.spellapp.begin(self.finish)
        elif not item:
            self.action_skip()

    def action_take_here(self) -> None:
        if (item := self.review.current) and (suggestion := self._suggestions.current):
            self._take(item, suggestion.text, [])

    def _take(self, item: Item, fix: str, others: list[Item]) -> None:
        if (places := self.review.replace(fix, others)) > 1:
            self._tell_change(one_line(item.finding.word), fix, places)
        self.answered()

    def _make_same(self, chosen: str | None, role: str | None = None) -> None:
        places = self.review.make_same(chosen, role)
        done = f"Wrote {chosen[:30]} in {plural(places, 'more place')}" if chosen else "Kept as they are"
        noted = f", and noted in the {role} dictionary" if role else ""
        self.spellapp.tell(f"{done}{noted}. {self._undoing}")
        self.answered()

    def _tell_change(self, word: str, fix: str, places: int) -> None:
        self.spellapp.tell(f"{word[:30]} → {fix[:30]} in {plural(places, 'place')}. {self._undoing}")

    def action_highlight(self, step: int) -> None:
        if item := self.review.current:
            self._suggestions.move(step)
            current = self._suggestions.current
            speller = item.document.workspace.interactive_speller().for_language(item.finding.language)
            self._alignment.compare(item.finding.word, current.text if current else None, speller.meaning)

    def action_space(self) -> None:
        if self._tick_list:
            self._tick_list.tick()
            self._tick_list.action_move(1)
        else:
            self.action_skip(only_here=False)

    def action_tick_all(self) -> None:
        if self._tick_list:
            self._tick_list.tick_all()

    def action_skip(self, only_here: bool = True) -> None:
        self.review.skip(only_here)
        self.show()

    def action_back(self) -> None:
        self.review.back()
        self.show()

    def action_replace(self, everywhere: bool) -> None:
        async def ask(word: str, start: str) -> None:
            title = f"Replace {word[:30]} {'everywhere' if everywhere else 'here'} with"
            if replacement := await self.spellapp.ask(Prompt(title, start, "replace")):
                if everywhere:
                    self._tell_change(word, replacement, self.review.replace_everywhere(replacement))
                else:
                    self.review.replace(replacement)
                self.answered()

        if item := self.review.current:
            word, suggestion = one_line(item.finding.word), self._suggestions.current
            self.spellapp.begin(partial(ask, word, suggestion.text if suggestion else word[:100]))
        elif self.review.stage == "names":
            self.review.look_closer(self._names.chosen())
            self.show()

    def action_edit_sentence(self) -> None:
        async def ask() -> None:
            sentence, column = self.review.sentence()
            edited = await self.spellapp.ask(SentenceDialog("Edit the sentence", sentence, column))
            if edited is not None and edited != sentence:
                if words := self.review.new_errors_in(edited):
                    doubt = f"Your edit may have an error: {', '.join(words)}."
                    self.spellapp.tell(f"{doubt} {self._undoing}", "warning")
                self.review.edit_sentence(edited)
                self.answered()

        if self.review.current:
            self.spellapp.begin(ask)

    def action_accept(self, role: str | None) -> None:
        if item := self.review.current:
            self.review.accept([item], role)
            word = one_line(item.finding.word[:30])  # the next finding is on the screen by now
            if not role:
                self.spellapp.tell(f"{word} is ignored for this review. {self._undoing}")
            elif entry := word if item.finding.is_nonword else item.phrase and f"“{item.phrase}”":
                self.spellapp.tell(f"{entry} goes into the {role} dictionary. {self._undoing}")
            else:
                self.spellapp.tell(f"“{word}” is no misspelling, so it is ignored and not added. {_FOR_GOOD}")
            self.answered()
        elif self.review.stage == "names":
            self.review.accept(self._names.chosen(), role)
            self.answered()
        elif self.review.stage == "two ways":
            self._make_same(self._spellings.choice() if role else None, role)

    def action_undo(self) -> None:
        if self.review.undo():
            self.spellapp.clear_notifications()
            self.answered()
        else:
            self.spellapp.tell("Nothing to undo")

    def action_save(self) -> None:
        self.spellapp.begin(self.save)

    def action_leave(self) -> None:
        self.spellapp.begin(self.leave)

    def action_help(self) -> None:
        self.spellapp.open_dialog(Help(self.keys, HELP))

    def action_alignment_table(self) -> None:
        self.spellapp.open_dialog(AlignmentTable(self._alignment.alignment))
