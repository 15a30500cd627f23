"""The review screen. It shows a `Review`, and turns keys into its methods."""

from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.screen import Screen

from spellapp.editing.review import Review
from spellapp.project.checked_text import description
from spellapp.text.display import one_line
from spellapp.tui.alignment_panel import AlignmentPanel
from spellapp.tui.alignment_table import AlignmentTable
from spellapp.tui.app import Spellapp
from spellapp.tui.dialogs import Prompt
from spellapp.tui.help import Help
from spellapp.tui.panel import Hint, KeyHints, StatusLine
from spellapp.tui.review.excerpt import Concordance, Excerpt
from spellapp.tui.review.lists import NameList, Summary
from spellapp.tui.suggestion_list import SuggestionList

KEYS = {
    "1-9, 0": "take that suggestion",
    "↑ ↓, Enter": "move the highlight, take the highlighted suggestion",
    "Space, →": "skip; in the list of names, Space ticks one and t ticks all",
    "b, ←": "go back",
    "r, R": "type a replacement, here or everywhere",
    "i": "ignore this word everywhere",
    "a, p": "add it to my dictionary, or the project's",
    "u": "undo, an add included",
    "Ctrl+S": "save; nothing is written before this",
    "Ctrl+Q": "quit",
    "F2, Ctrl+T": "the alignment table; light or dark",
}
_ALWAYS = Hint("b", "back"), Hint("u", "undo"), Hint("^S", "save"), Hint("^Q", "quit")
_ACCEPTING = Hint("i", "ignore"), Hint("a", "add"), Hint("p", "add to project")
_HINTS = {
    "finding": (
        *(
            Hint("1-0", "take", "enter"),
            Hint("Space", "skip"),
            *_ALWAYS,
            Hint("F1", "help"),
            Hint("r", "replace"),
        ),
        *(Hint("R", "replace everywhere", "R"), *_ACCEPTING),
    ),
    "names": (
        *(Hint("Space", "tick"), Hint("t", "tick all"), *_ACCEPTING, Hint("Enter", "go on")),
        *(Hint("r", "correct"), *_ALWAYS, Hint("F1", "help")),
    ),
    "summary": (Hint("Enter", "save and finish"), *_ALWAYS),
}


class ReviewScreen(Screen[None]):
    """Subclasses say what it means to save and to leave."""

    AUTO_FOCUS = ""
    LABELS: dict[str, str] = {}  # hints to word otherwise
    BINDINGS = [
        *(Binding(str(number % 10), f"take({number - 1})") for number in range(1, 11)),
        Binding("enter", "enter"),
        Binding("down,ctrl+n", "highlight(1)"),
        Binding("up,ctrl+p", "highlight(-1)"),
        Binding("space", "space"),
        Binding("right", "skip"),
        Binding("b,left", "back"),
        Binding("r", "replace(False)"),
        Binding("R", "replace(True)"),
        Binding("i", "accept(None)"),
        Binding("a", "accept('personal')"),
        Binding("p", "accept('project')"),
        Binding("t", "tick_all"),
        Binding("u,ctrl+z", "undo"),
        Binding("ctrl+s", "save"),
        Binding("escape,q", "leave"),
        Binding("f1,question_mark", "help"),
        Binding("f2", "alignment_table"),
    ]

    def __init__(self, app: Spellapp, review: Review) -> None:
        super().__init__()
        self.spellapp = app
        self.review = review
        self._excerpt, self._concordance = Excerpt(classes="framed"), Concordance(classes="framed")
        self._suggestions, self._alignment = (
            SuggestionList(is_numbered=True),
            AlignmentPanel(classes="framed"),
        )
        self._main = Container(
            Container(self._excerpt, self._concordance, id="context"), self._suggestions, id="main"
        )
        self._names, self._summary = NameList(), Summary()
        self._status, self._hints = StatusLine(), KeyHints(most_lines=2)

    async def save(self) -> bool:
        raise NotImplementedError

    async def leave(self) -> None:
        raise NotImplementedError

    async def finish(self) -> None:
        """Enter on the summary."""
        if await self.save():
            await self.leave()

    def answered(self) -> None:
        """Called after each key that may have changed an answer."""
        self.show()

    def compose(self) -> ComposeResult:
        self._alignment.set_title("alignment")
        yield from (self._main, self._alignment, self._names, self._summary, self._status, self._hints)

    def on_mount(self) -> None:
        self.show()

    def show(self) -> None:
        review, item = self.review, self.review.current
        stage = "finding" if item else "names" if review.is_at_names else "summary"
        self._main.display = self._alignment.display = stage == "finding"
        self._names.display, self._summary.display = stage == "names", stage == "summary"
        self.set_focus({"names": self._names, "summary": self._summary}.get(stage))
        self._hints.show(
            *(hint._replace(label=self.LABELS.get(hint.label, hint.label)) for hint in _HINTS[stage])
        )
        unsaved = "" if review.is_saved else " ●"
        if item:
            self._excerpt.show(review, item)
            self._concordance.show(review, item)
            best = item.suggestions[0].text if item.suggestions else None
            self._suggestions.show(description(item.finding.kind, best), item.suggestions)
            self.action_highlight(0)
            self._status.show(
                item.document.name + unsaved, review.progress(), item.document.workspace.language
            )
        elif stage == "names":
            self._names.show(review)
            self._status.show(
                f"Names and jargon{unsaved}", "keys act on the ticked words, or the highlighted one"
            )
        else:
            self._summary.show(review, "" if review.is_saved else ", not saved yet")
            self._status.show(f"Done{unsaved}", "nothing left to save" if review.is_saved else "Ctrl+S saves")

    def on_suggestion_list_picked(self) -> None:
        self.action_enter()

    def on_chooser_clicked(self) -> None:
        if self.review.is_at_names:
            self._names.tick()

    def action_take(self, index: int) -> None:
        if (item := self.review.current) and index < len(item.suggestions):
            self.review.replace(item.suggestions[index].text)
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
            self._alignment.compare(item.finding.word, current.text if current else None)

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
            if replacement := await self.spellapp.ask(Prompt(title, start)):
                self.review.replace(replacement, everywhere)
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
        self.spellapp.begin(partial(self.spellapp.ask, Help(KEYS)))

    def action_alignment_table(self) -> None:
        self.spellapp.begin(partial(self.spellapp.ask, AlignmentTable(self._alignment.alignment)))
