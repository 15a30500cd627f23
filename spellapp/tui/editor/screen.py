"""The editor's screen: it keeps the suggestions, the alignment and the status in step with the text."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.containers import Container
from textual.message import Message
from textual.widget import Widget

from spellapp.document.passages import UNCHECKED
from spellapp.editing import navigation
from spellapp.editing.markup import lexer_of
from spellapp.editing.offers import NOT_CHECKED
from spellapp.errors import SpellappError
from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Workspace, Workspaces
from spellapp.text.display import plural
from spellapp.text.tokens import count_words
from spellapp.tui.app import MainScreen, Spellapp
from spellapp.tui.dialogs.dialog import Prompt
from spellapp.tui.editor import filling_keys
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.editor.file_actions import FileActions
from spellapp.tui.editor.finding_actions import FindingActions
from spellapp.tui.editor.keys import FOOTER, HELP, KEYS, SCREEN_KEYS
from spellapp.tui.editor.offer_panels import PATIENCE, OfferPanels
from spellapp.tui.keys import Hint
from spellapp.tui.widgets.footer import KeyHints, StatusLine

if TYPE_CHECKING:
    from spellapp.tui.editor.find_bar import FindBar

_LAYOUTS = "panels", "strip", "text"
_SIDE, _WIDE_SIDE, _EDGE, _NARROW = 28, 38, 2, 60  # columns
_PANELS_HEIGHT = 20  # rows


class Opening(NamedTuple):
    place: tuple[int, int] = 0, 0
    remark: str = ""


class EditorScreen(MainScreen):
    BINDINGS = SCREEN_KEYS.bindings()

    class Reported(Message):
        """The engine may have something new to show."""

    def __init__(
        self, app: Spellapp, file: TextFile | None, workspaces: Workspaces, opening: Opening
    ) -> None:
        super().__init__(app, KEYS)
        self._workspaces = workspaces
        self._opening = opening
        workspace = workspaces.at(file.path if file else None)
        self.engine = EngineThreads(workspace, lambda: self.post_message(self.Reported()))
        self.editor = Editor(self, self.engine, file.text if file else "", self._syntax_of(file))
        self.panels = OfferPanels(self.editor)
        self.file_actions = FileActions(self.editor, file, workspaces, self._on_file_change)
        self._findings = FindingActions(self.editor)
        self._find_bar: FindBar | None = None  # made when first wanted
        self._status, self._hints = StatusLine(), KeyHints(*self.keys.hints(*FOOTER))
        self._progress = ""
        self.chosen_layout = workspace.settings.layout
        self._lexer_asked_for = ""
        self._is_started = False
        self._checked: object = None
        self._shown: object = None

    @property
    def workspace(self) -> Workspace:
        return self.engine.workspace

    def compose(self) -> ComposeResult:
        self._lay_out()
        yield Container(self.editor, self.panels.side, id="page")
        yield self._status
        yield self._hints

    def on_mount(self) -> None:
        self.set_focus(self.editor)
        self.editor.go_to(self._opening.place)
        self._show_status()
        self.spellapp.begin(self.file_actions.greet)
        self.call_after_refresh(self._start)
        if notice := self.workspace.word_of_the_proofreader("editor"):
            self.call_after_refresh(self.spellapp.tell_as_well, notice)

    def on_resize(self) -> None:
        self._lay_out()

    def on_unmount(self) -> None:
        self.engine.stop()

    def on_screen_resume(self) -> None:
        self.call_after_refresh(self._start)

    @on(Editor.Changed)
    @on(Editor.SelectionChanged)
    @on(Editor.MarkFaded)
    def after_keys(self) -> None:
        editor = self.editor
        if not (self._is_started or editor.document.is_modified):
            return
        state = editor.version, self.engine.words_in_use
        has_left_a_word = editor.live.is_mid_word and not editor.is_typing
        editor.live.is_mid_word = editor.is_typing
        if is_edited := self._checked != state:
            self._checked = state
            self.file_actions.edited()
            self.engine.check(editor.live, editor.cursor_location[0], PATIENCE)
        elif has_left_a_word:
            self.engine.check(editor.live, editor.cursor_location[0], patience=0)
        else:
            self.engine.follow(editor.live, editor.cursor_location[0])
        self.panels.follow()
        editor.prepare_corrector()
        self._prepare_colours()
        cursor = editor.selection, editor.is_typing, editor.ghost, editor.further_words, len(editor.marked)
        remarks = self.panels.offer.why, self.panels.suggestions.note
        shown = state, cursor, remarks, editor.live.version, editor.coloured_as
        if self._shown != shown:
            self._shown = shown
            editor.repaint()
            self._show_status()
            if self._toasts.children:
                self.keep_toasts_clear()
            if not is_edited:  # then nothing may be painted, which is what moves the terminal's cursor
                self.spellapp.place_cursor()

    def on_editor_screen_reported(self) -> None:
        if failure := self.engine.failure or self.engine.neural.failure:
            raise failure
        if problems := self.engine.workspace.take_problems():
            self.spellapp.tell("\n".join(problems[:4]), "warning")
        self.after_keys()
        self._show_status()

    def on_suggestion_list_picked(self) -> None:
        self._accept_highlighted()

    def on_descendant_focus(self) -> None:
        if self._find_bar and self._find_bar.display and self.focused is self.editor:
            self._find_bar.close()

    def terminal_focused(self) -> None:
        self.spellapp.begin(self.file_actions.notice_change_on_disk)

    def action_accept(self) -> None:
        if self.editor.wants_indent:
            self.editor.indent()
        else:
            self._accept_highlighted()

    def action_accept_phrase(self) -> None:
        """With no further words on the screen, as in a burst of keys, this takes one word."""
        if self.editor.has_focus and not self.editor.wants_indent:
            self._accept_highlighted(self.editor.further_words_shown if self.panels.is_current else [])

    def action_outdent(self) -> None:
        self.editor.outdent()

    def action_highlight(self, step: int) -> None:
        self.panels.settle()
        self.panels.highlight(step)

    def action_hide_list(self) -> None:
        self.panels.hide_for_this_word()

    def action_next_layout(self) -> None:
        self.choose_layout(_LAYOUTS[(_LAYOUTS.index(self._layout_in_use()) + 1) % len(_LAYOUTS)])

    def choose_layout(self, layout: str) -> None:
        from spellapp.project.saved_choices import save_layout  # tomlkit is slow to import

        self.chosen_layout = layout
        self._lay_out()
        try:
            save_layout(layout)
        except SpellappError as error:
            self.spellapp.tell(f"The layout is not kept for next time: {error}.", "warning")
        else:
            self.spellapp.tell(f"Layout: {layout}")

    def action_commands(self) -> None:
        from spellapp.tui.editor.commands import choose_command

        self.spellapp.begin(partial(choose_command, self))

    def action_reflow(self) -> None:
        filling_keys.reflow(self.editor)

    def action_fix_last(self) -> None:
        self._findings.fix_last()

    def action_switch_autocorrect(self) -> None:
        self.workspace.autocorrect = not self.workspace.autocorrect
        state = "on" if self.workspace.autocorrect else "off"
        self.spellapp.tell(f"Autocorrect is {state}. {self.keys['keep'].shown} keeps that for next time.")
        self._show_status()

    def action_go_to_finding(self, step: int) -> None:
        self._findings.go_to(step)

    def action_dismiss_finding(self) -> None:
        self._findings.dismiss()
        self.after_keys()

    def action_add_word(self) -> None:
        self.spellapp.begin(self._findings.add_word)

    def action_find(self) -> None:
        from spellapp.tui.editor.find_bar import FindBar

        async def find() -> None:
            if self._find_bar is None:
                self._find_bar = FindBar(self.editor, self._show_hints)
                await self.mount(self._find_bar, before=self._status)
            self._find_bar.open()

        self.spellapp.begin(find)

    def action_go_to_line(self) -> None:

        async def ask() -> None:
            title = f"Go to line, or line:column (1 to {self.editor.document.line_count:,})"
            prompt = Prompt(title, str(self.editor.cursor_location[0] + 1), "go")
            if answer := await self.spellapp.ask(prompt):
                self.editor.go_to(navigation.location_named(answer))

        self.spellapp.begin(ask)

    def action_open(self) -> None:
        self.spellapp.begin(self.file_actions.open)

    def action_save(self) -> None:
        self.spellapp.begin(self.file_actions.save)

    def action_save_as(self) -> None:
        self.spellapp.begin(self.file_actions.save_as)

    def action_leave(self) -> None:
        self.spellapp.begin(self.file_actions.quit)

    def action_review(self) -> None:
        from spellapp.tui.editor.embedded_review import review_in_editor  # these load when first opened

        self.spellapp.begin(partial(review_in_editor, self.editor, self.file_actions, self._show_progress))

    def action_help(self) -> None:
        from spellapp.tui.dialogs.help import Help

        self.spellapp.open_dialog(Help(self.keys, HELP))

    def action_alignment_table(self) -> None:
        from spellapp.tui.dialogs.alignment_table import AlignmentTable

        self.panels.settle()
        self.spellapp.open_dialog(AlignmentTable(self.panels.alignment.alignment))

    def action_dictionaries(self) -> None:
        from spellapp.tui.dialogs.dictionaries import Dictionaries

        self.spellapp.open_dialog(Dictionaries(self.workspace))

    def keep_toasts_clear(self) -> None:
        """They go to the half of the text that the cursor is not in."""
        area = self.editor.region
        self._toasts.set_class(self.editor.cursor_screen_offset.y >= area.y + area.height // 2, "-above")

    @cached_property
    def _toasts(self) -> Widget:
        return next((child for child in self.children if child.id == "textual-toastrack"), None) or Widget()

    def _layout_in_use(self) -> str:
        width, height = self.app.size
        has_room = width >= self.editor.page_width + _SIDE + 2 * _EDGE and height >= _PANELS_HEIGHT
        return self.chosen_layout if self.chosen_layout != "auto" else "panels" if has_room else "strip"

    def _lay_out(self) -> None:
        """The page is centred in the terminal, as far as the panels leave room for that."""
        layout, (width, height), page = self._layout_in_use(), self.app.size, self.editor.page_width
        if layout == "panels" and (width < _NARROW or height < _PANELS_HEIGHT):
            layout = "strip"
        for name in _LAYOUTS:
            self.set_class(name == layout, f"-{name}")
        side = (_SIDE if width < page + 2 * _WIDE_SIDE else _WIDE_SIDE) if layout == "panels" else 0
        left = max(min((width - page) // 2, width - page - side - _EDGE), _EDGE * (width >= _NARROW))
        self.editor.styles.padding = int(height >= _PANELS_HEIGHT), 0, 0, left
        self.panels.lay_out(layout, side, max(left - 1, 0), page + 2)
        self._show_status()

    def _prepare_colours(self) -> None:
        def load(syntax: str) -> None:
            lexer_of(syntax)
            self.editor.coloured_as = syntax
            self.post_message(self.Reported())

        if self._lexer_asked_for != self.editor.syntax:
            self._lexer_asked_for = self.editor.syntax
            self.run_worker(partial(load, self.editor.syntax), thread=True)

    def _accept_highlighted(self, further_words: Sequence[str] = ()) -> None:
        self.panels.settle()
        if suggestion := self.panels.suggestions.current:
            self._findings.accept(self.panels.offer, suggestion.text, further_words)

    def _start(self) -> None:
        """Nothing wakes the engine until the first frame is up."""
        if not self._is_started:
            self._is_started = True
            self.editor.scroll_cursor_visible(center=True)
            if self._opening.remark:
                self.spellapp.tell(self._opening.remark, "warning")
        self.after_keys()

    def _syntax_of(self, file: TextFile | None) -> str:
        options = self._workspaces.options
        return options.syntax_for(file.path, file.text) if file else options.syntax_for(None)

    def _on_file_change(self) -> None:
        file = self.file_actions.file
        workspace = self._workspaces.at(file.path if file else None)
        workspace.carry_over(self.engine.workspace)
        self.engine.workspace = workspace
        self.editor.check_as(self._syntax_of(file))
        self._show_status()
        self.after_keys()

    def _show_hints(self, hints: list[Hint]) -> None:
        self._hints.show(*hints or self.keys.hints(*FOOTER))

    def _show_progress(self, progress: str) -> None:
        self._progress = progress
        self._show_status()

    def _show_status(self) -> None:
        editor, (row, column) = self.editor, self.editor.cursor_location
        findings, words = plural(editor.finding_count(), "finding"), ""
        if editor.live.progress is not None and editor.live.is_large:
            findings += f" so far, {editor.live.progress:.0%} checked"
        if not editor.selection.is_empty:
            words = f"{plural(count_words(editor.selected_text), 'word')} selected"
        elif self._is_started:  # counting a long text would hold up the first frame
            words = plural(editor.word_count, "word")
        encoding = self.file_actions.file.encoding.name if self.file_actions.file else ""
        language = editor.live.language_at(row, column)
        facts = (
            "autocorrect" if self.workspace.autocorrect else "",
            self._progress or findings,
            f"Ln {row + 1}, Col {column + 1}",
            words,
            "proofreader" if self.workspace.proofreader else "",
            "neural" if self.engine.neural.speller_for(self.workspace) else "",
            NOT_CHECKED if language == UNCHECKED else language or self.workspace.language,
            "" if encoding == "utf-8" else encoding,
        )
        name = self.file_actions.name + (" ●" if editor.document.is_modified else "")
        phrase = f"{self.keys['accept_phrase'].hint().shown} takes all" if editor.further_words_shown else ""
        note = self.panels.suggestions.note if self.has_class("-strip") else ""
        remark = editor.latest_correction or phrase or self.panels.offer.why or editor.subject_remark or note
        self._status.show(name, *filter(None, facts), remark=remark)


def editor_app(file: TextFile | None, workspaces: Workspaces, opening: Opening | None = None) -> Spellapp:
    settings = workspaces.at(file.path if file else None).settings
    names = [key.setting for key in KEYS.keys]
    if unknown := [name for name, _ in settings.keys if name not in names]:
        raise SpellappError(f"keys: no action is named {unknown[0]!r}: the names are {', '.join(names)}")
    KEYS.rebound(dict(settings.keys))  # a mistake must show before the screen does
    return Spellapp(lambda app: EditorScreen(app, file, workspaces, opening or Opening()), settings)
