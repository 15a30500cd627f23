"""The editor's screen: it keeps the suggestions, the alignment and the status in step with the text."""

from functools import partial

from textual import on
from textual.app import ComposeResult
from textual.containers import Container
from textual.message import Message
from textual.screen import Screen

from spellapp.editing import navigation
from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Workspaces, dictionary_form
from spellapp.speller import REACH
from spellapp.text.display import plural
from spellapp.tui.app import Spellapp
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.editor.file_actions import FileActions
from spellapp.tui.editor.keys import FOOTER, KEYS, SCREEN_KEYS
from spellapp.tui.editor.offer_panels import PATIENCE, OfferPanels
from spellapp.tui.widgets.key_hints import KeyHints
from spellapp.tui.widgets.status_line import StatusLine


class EditorScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS = SCREEN_KEYS.bindings()

    class Reported(Message):
        """The engine may have something new to show."""

    def __init__(self, app: Spellapp, file: TextFile | None, workspaces: Workspaces) -> None:
        super().__init__()
        self._spellapp = app
        self._workspaces = workspaces
        workspace = workspaces.at(file.path if file else None)
        self._syntax = (
            workspaces.options.syntax_for(file.path, file.text)
            if file
            else workspaces.options.syntax_for(None)
        )
        self.editor = Editor(file.text if file else "", self._syntax, workspace.settings.wrong_words)
        self.engine = EngineThreads(workspace, lambda: self.post_message(self.Reported()))
        self.panels = OfferPanels(self.editor, self.engine)
        self.file_actions = FileActions(app, self.editor, file, workspaces, self._on_file_change)
        self._status = StatusLine()
        self._is_started = False
        self._checked: object = None
        self._shown: object = None

    def compose(self) -> ComposeResult:
        self.editor.border_title = "spellapp"
        yield Container(self.editor, self.panels.suggestions, id="main")
        yield self.panels.alignment
        yield self._status
        yield KeyHints(*KEYS.hints(*FOOTER))

    def on_mount(self) -> None:
        self.set_focus(self.editor)
        self._show_status()
        self._spellapp.begin(self.file_actions.greet)
        self.call_after_refresh(self._start)

    def on_unmount(self) -> None:
        self.engine.stop()

    def on_screen_resume(self) -> None:
        self.call_after_refresh(self._start)

    @on(Editor.Changed)
    @on(Editor.SelectionChanged)
    def after_keys(self) -> None:
        editor = self.editor
        if not (self._is_started or editor.document.is_modified):
            return
        state = editor.version, self.engine.words_in_use
        if self._checked != state:
            self._checked = state
            self.file_actions.edited()
            self.engine.check(editor.live, editor.cursor_location[0], PATIENCE)
        self.panels.follow()
        shown = state, editor.selection, editor.is_typing, editor.live.version
        if self._shown != shown:
            self._shown = shown
            editor.repaint()
            self._show_status()

    def on_editor_screen_reported(self) -> None:
        if self.engine.failure:
            raise self.engine.failure
        if problems := self.engine.workspace.take_problems():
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
        self.panels.highlight(step)

    def action_fix_last(self) -> None:
        editor, cursor = self.editor, self.editor.cursor_location
        self.engine.check_now(editor.live, cursor[0], only_near=True)
        last = navigation.last_error(editor.live.lines, cursor, editor.is_typing)
        if last is None:
            self._spellapp.tell("Nothing to fix before the cursor")
            return
        row, finding = last
        before, after = editor.document.around((row, finding.start), REACH)
        speller = self.engine.workspace.speller_at_hand()
        if fixes := speller.suggest(finding.word, before, after[len(finding.word) :], limit=1):
            editor.fix(row, finding, fixes[0].text)
        else:
            self._spellapp.tell(f"No suggestions for {finding.word[:40]}")

    def action_go_to_finding(self, step: int) -> None:
        editor = self.editor
        self.engine.check_now(editor.live, editor.cursor_location[0], only_near=editor.live.is_large)
        if found := navigation.next_finding(editor.live.lines, editor.cursor_location, step):
            row, finding = found
            editor.go_to((row, finding.end))
        else:
            self._spellapp.tell("No findings")

    def action_add_word(self) -> None:
        editor, workspace, (row, column) = self.editor, self.engine.workspace, self.editor.cursor_location
        self.engine.check_now(editor.live, row, only_near=True)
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
        self._spellapp.begin(self.file_actions.open)

    def action_save(self) -> None:
        self._spellapp.begin(self.file_actions.save)

    def action_save_as(self) -> None:
        self._spellapp.begin(self.file_actions.save_as)

    def action_leave(self) -> None:
        self._spellapp.begin(self.file_actions.quit)

    def action_review(self) -> None:
        from spellapp.tui.editor.embedded_review import (
            review_in_editor,  # these screens load when first opened
        )

        self._spellapp.begin(
            partial(
                review_in_editor,
                self._spellapp,
                self.file_actions,
                self.editor,
                self._syntax,
                self.engine.workspace,
            )
        )

    def action_help(self) -> None:
        from spellapp.tui.dialogs.help import Help

        self._spellapp.begin(partial(self._spellapp.ask, Help(KEYS)))

    def action_alignment_table(self) -> None:
        from spellapp.tui.dialogs.alignment_table import AlignmentTable

        self._settle_offer()
        self._spellapp.begin(partial(self._spellapp.ask, AlignmentTable(self.panels.alignment.alignment)))

    def action_dictionaries(self) -> None:
        from spellapp.tui.dialogs.dictionaries import Dictionaries

        self._spellapp.begin(partial(self._spellapp.ask, Dictionaries(self.engine.workspace)))

    def _accept_highlighted(self) -> None:
        self._settle_offer()
        if suggestion := self.panels.suggestions.current:
            self.editor.accept(self.panels.offer, suggestion.text)

    def _settle_offer(self) -> None:
        """Make the offer the one for the text as it now stands, even in a burst of keys."""
        if not self.panels.is_current:
            self.engine.check_now(self.editor.live, self.editor.cursor_location[0], only_near=True)
            self.panels.follow(patience=None)

    def _start(self) -> None:
        """Nothing wakes the engine until the first frame is up."""
        self._is_started = True
        self.after_keys()

    def _on_file_change(self) -> None:
        file = self.file_actions.file
        path = file.path if file else None
        workspace = self._workspaces.at(path)
        workspace.carry_over(self.engine.workspace)
        self.engine.workspace = workspace
        self._syntax = self._workspaces.options.syntax_for(path, file.text if file else "")
        self.editor.check_as(self._syntax, workspace.settings.wrong_words)
        self._show_status()
        self.after_keys()

    def _show_status(self) -> None:
        editor, (row, column) = self.editor, self.editor.cursor_location
        self._status.show(
            self.file_actions.name + (" ●" if editor.document.is_modified else ""),
            plural(editor.finding_count(), "finding"),
            f"Ln {row + 1}, Col {column + 1}",
            self.engine.workspace.language,
            *([self.file_actions.file.encoding.name] if self.file_actions.file else []),
        )


def editor_app(file: TextFile | None, workspaces: Workspaces) -> Spellapp:
    theme = workspaces.at(file.path if file else None).settings.theme
    return Spellapp(lambda app: EditorScreen(app, file, workspaces), theme)
