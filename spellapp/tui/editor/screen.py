"""The editor's screen: it keeps the suggestions, the alignment and the status in step with the text."""

from functools import partial

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.message import Message
from textual.screen import Screen

from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Workspaces, dictionary_form
from spellapp.speller import REACH
from spellapp.text.display import plural
from spellapp.tui.app import Spellapp
from spellapp.tui.editor import navigation
from spellapp.tui.editor.assistant import Assistant
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.filing import Filing
from spellapp.tui.editor.follower import PATIENCE, Follower
from spellapp.tui.panel import Hint, KeyHints, StatusLine

KEYS = {
    "Tab": "accept the suggestion; at the start of a line, indent",
    "Ctrl+N, Ctrl+P": "move the highlight",
    "Ctrl+F": "fix the last misspelling; the cursor stays",
    "F8, Shift+F8": "go to the next or previous finding",
    "Ctrl+G": "add the word to my dictionary",
    "Ctrl+R": "review every finding",
    "Ctrl+O, Ctrl+S": "open, save",
    "F4, Ctrl+Q": "save as, quit",
    "Ctrl+Z, Ctrl+Y": "undo, redo",
    "Ctrl+X, C, V": "cut, copy, paste; Shift and the arrows select",
    "Ctrl+Home, End": "go to the start or end of the text",
    "Shift+Tab": "type a tab",
    "F2, F3": "the alignment table, dictionaries",
    "Ctrl+T": "light or dark",
}
_HINTS = (
    *(Hint("F1", "help"), Hint("Tab", "accept"), Hint("^S", "save"), Hint("^Q", "quit"), Hint("^F", "fix")),
    *(Hint("^R", "review"), Hint("F2", "table"), Hint("F3", "dicts"), Hint("F8", "next finding")),
    *(Hint("^G", "add word"), Hint("^O", "open"), Hint("^Z", "undo")),
)


class EditorScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("tab", "accept", priority=True),
        Binding("shift+tab", "type_tab", priority=True),
        Binding("ctrl+n", "highlight(1)"),
        Binding("ctrl+p", "highlight(-1)"),
        Binding("ctrl+f", "fix_last"),
        Binding("f8", "go_to_finding(1)"),
        Binding("shift+f8,f20", "go_to_finding(-1)"),
        Binding("ctrl+g", "add_word"),
        Binding("ctrl+o", "open"),
        Binding("ctrl+s", "save"),
        Binding("f4,f12,ctrl+shift+s", "save_as"),
        Binding("ctrl+r", "review"),
        Binding("f1", "help"),
        Binding("f2", "alignment_table"),
        Binding("f3", "dictionaries"),
    ]

    class Reported(Message):
        """The assistant may have something new to show."""

    def __init__(self, app: Spellapp, file: TextFile | None, workspaces: Workspaces) -> None:
        super().__init__()
        self._spellapp = app
        self._workspaces = workspaces
        workspace = workspaces.at(file.path if file else None)
        self._syntax = workspaces.options.syntax_for(file.path if file else None)
        self.editor = Editor(file.text if file else "", self._syntax, workspace.settings.wrong_words)
        self.assistant = Assistant(workspace, lambda: self.post_message(self.Reported()))
        self.follower = Follower(self.editor, self.assistant)
        self.filing = Filing(app, self.editor, file, workspaces, self._on_file_change)
        self._status = StatusLine()
        self._is_started = False
        self._checked: object = None
        self._shown: object = None

    def compose(self) -> ComposeResult:
        self.editor.border_title = "spellapp"
        yield Container(self.editor, self.follower.suggestions, id="main")
        yield self.follower.alignment
        yield self._status
        yield KeyHints(*_HINTS)

    def on_mount(self) -> None:
        self.set_focus(self.editor)
        self._show_status()
        self._spellapp.begin(self.filing.greet)
        self.call_after_refresh(self._start)

    def on_unmount(self) -> None:
        self.assistant.stop()

    def on_screen_resume(self) -> None:
        self.call_after_refresh(self._start)

    @on(Editor.Changed)
    @on(Editor.SelectionChanged)
    def after_keys(self) -> None:
        editor = self.editor
        if not (self._is_started or editor.document.is_modified):
            return
        if self._checked != (state := (editor.version, self.assistant.words_in_use)):
            self._checked = state
            self.filing.edited()
            self.assistant.check(editor.live, editor.cursor_location[0], PATIENCE)
        self.follower.follow()
        if self._shown != (shown := (state, editor.selection, editor.is_typing, editor.live.version)):
            self._shown = shown
            editor.repaint()
            self._show_status()

    def on_editor_screen_reported(self) -> None:
        if self.assistant.failure:
            raise self.assistant.failure
        if problems := self.assistant.workspace.take_problems():
            self._spellapp.tell("\n".join(problems[:4]), "warning")
        self.after_keys()

    def on_suggestion_list_picked(self) -> None:
        self._accept_highlighted()

    def action_accept(self) -> None:
        editor = self.editor
        if editor.is_in_indent:
            editor.indent()
        else:
            self._accept_highlighted()

    def action_type_tab(self) -> None:
        self.editor.take_paste("\t")

    def action_highlight(self, step: int) -> None:
        self._settle_offer()
        self.follower.highlight(step)

    def action_fix_last(self) -> None:
        editor, cursor = self.editor, self.editor.cursor_location
        self.assistant.check_now(editor.live, cursor[0], only_near=True)
        earlier = [
            each for each in navigation.before(editor.live.lines, cursor) if each[1].kind != "unknown"
        ][:2]
        if len(earlier) > 1 and editor.is_typing and (earlier[0][0], earlier[0][1].end) >= cursor:
            del earlier[0]  # that one is only unfinished
        for row, finding in earlier[:1]:
            before, after = editor.document.around((row, finding.start), REACH)
            speller = self.assistant.workspace.speller_at_hand()
            if fixes := speller.suggest(finding.word, before, after[len(finding.word) :], limit=1):
                editor.fix(row, finding, fixes[0].text)
                return
        self._spellapp.tell(
            f"No suggestions for {earlier[0][1].word[:40]}" if earlier else "Nothing to fix before the cursor"
        )

    def action_go_to_finding(self, step: int) -> None:
        editor = self.editor
        self.assistant.check_now(editor.live, editor.cursor_location[0], only_near=editor.live.is_large)
        if found := navigation.next_finding(editor.live.lines, editor.cursor_location, step):
            editor.go_to((found[0], found[1].end))
        else:
            self._spellapp.tell("No findings")

    def action_add_word(self) -> None:
        editor, workspace, (row, column) = self.editor, self.assistant.workspace, self.editor.cursor_location
        self.assistant.check_now(editor.live, row, only_near=True)
        near = [each for each in editor.live.lines[row].findings if each.start <= column <= each.end + 2]
        unlisted = [each for each in near if each.kind in ("misspelling", "unknown")]
        word = dictionary_form(editor.selected_text or (unlisted[-1].word if unlisted else ""))

        async def add() -> None:
            await self._spellapp.in_background(partial(workspace.add_words, workspace.personal, [word]))
            self._spellapp.tell(f"Added {word} to your dictionary. F3 can remove it.")
            self.after_keys()

        if word:
            self._spellapp.begin(add)
        else:
            self._spellapp.tell("Move to an underlined word first, or select one")

    def action_open(self) -> None:
        self._spellapp.begin(self.filing.open)

    def action_save(self) -> None:
        self._spellapp.begin(self.filing.save)

    def action_save_as(self) -> None:
        self._spellapp.begin(self.filing.save_as)

    def action_leave(self) -> None:
        self._spellapp.begin(self.filing.quit)

    def action_review(self) -> None:
        from spellapp.tui.review.embedded import review_in_editor  # these screens load when first opened

        self._spellapp.begin(
            partial(
                review_in_editor,
                self._spellapp,
                self.filing,
                self.editor,
                self._syntax,
                self.assistant.workspace,
            )
        )

    def action_help(self) -> None:
        from spellapp.tui.help import Help

        self._spellapp.begin(partial(self._spellapp.ask, Help(KEYS)))

    def action_alignment_table(self) -> None:
        from spellapp.tui.alignment_table import AlignmentTable

        self._settle_offer()
        self._spellapp.begin(partial(self._spellapp.ask, AlignmentTable(self.follower.alignment.alignment)))

    def action_dictionaries(self) -> None:
        from spellapp.tui.dictionaries import Dictionaries

        self._spellapp.begin(partial(self._spellapp.ask, Dictionaries(self.assistant.workspace)))

    def _accept_highlighted(self) -> None:
        self._settle_offer()
        if suggestion := self.follower.suggestions.current:
            self.editor.accept(self.follower.offer, suggestion.text)

    def _settle_offer(self) -> None:
        """Make the offer the one for the text as it now stands, even in a burst of keys."""
        if not self.follower.is_current:
            self.assistant.check_now(self.editor.live, self.editor.cursor_location[0], only_near=True)
            self.follower.follow(patience=None)

    def _start(self) -> None:
        """Nothing wakes the engine until the first frame is up."""
        self._is_started = True
        self.after_keys()

    def _on_file_change(self) -> None:
        path = self.filing.file.path if self.filing.file else None
        workspace = self._workspaces.at(path)
        workspace.carry_over(self.assistant.workspace)
        self.assistant.workspace = workspace
        self._syntax = self._workspaces.options.syntax_for(path)
        self.editor.check_as(self._syntax, workspace.settings.wrong_words)
        self._show_status()
        self.after_keys()

    def _show_status(self) -> None:
        editor, (row, column) = self.editor, self.editor.cursor_location
        self._status.show(
            self.filing.name + " ●" * editor.document.is_modified,
            plural(editor.finding_count(), "finding"),
            f"Ln {row + 1}, Col {column + 1}",
            self.assistant.workspace.language,
            *([self.filing.file.encoding.name] if self.filing.file else []),
        )


def editor_app(file: TextFile | None, workspaces: Workspaces) -> Spellapp:
    theme = workspaces.at(file.path if file else None).settings.theme
    return Spellapp(lambda app: EditorScreen(app, file, workspaces), theme)
