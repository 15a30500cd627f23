"""Keep the suggestions and the alignment in step with the cursor. A late answer is never shown."""

from concurrent.futures import Future, wait

from textual.containers import Container

from spellapp.document.place import REACH
from spellapp.editing.offers import Cursor, Offer
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.keys import Keymap
from spellapp.tui.widgets.alignment_panel import AlignmentPanel
from spellapp.tui.widgets.suggestion_list import SuggestionList

PATIENCE = 0.01  # seconds to wait for suggestions, so that they share a frame with the key


class OfferPanels:
    def __init__(self, editor: Editor, engine: EngineThreads, keys: Keymap) -> None:
        self.suggestions = SuggestionList(accept_key=keys["accept"].shown)
        self.suggestions.border_subtitle = " ".join(
            [keys["highlight(1)"].hint().shown, keys["highlight(-1)"].hint().shown, "move"]
        )
        self.alignment = AlignmentPanel()
        self.side = Container(self.suggestions, self.alignment, id="side")
        self.offer = Offer()
        self._editor = editor
        self._engine = engine
        self._hidden_at: object = None  # the word at which Escape was pressed
        self._asked_for: object = None
        self._awaited: Future[Offer] | None = None

    @property
    def is_current(self) -> bool:
        return self._awaited is None and self._asked_for == self._place()

    def follow(self, patience: float | None = PATIENCE) -> None:
        """Ask for the offer at the cursor, unless that is done. With no limit on patience, wait for it."""
        editor = self._editor
        if self._hidden_at != self._word_start():
            self._hidden_at = None
        if self._asked_for != (place := self._place()):
            if self._awaited:
                self._awaited.cancel()
            self._asked_for = place
            if self._hidden_at or editor.is_in_code:
                self._awaited = None
                self._show(Offer(), "hidden until the next word" if self._hidden_at else "none outside prose")
                return
            before, after = editor.document.around(editor.cursor_location, REACH)
            (row, column), finding = editor.cursor_location, editor.finding_at_cursor()
            language = editor.live.language_at(row, column)
            around = editor.live.place(row, column + finding.start, column + finding.end) if finding else None
            self._awaited = self._engine.offer(
                Cursor(before, after, finding, editor.is_before_word, language, around)
            )
        if (awaited := self._awaited) is None:
            return
        if wait([awaited], patience).done:
            self._awaited = None
            self._show(awaited.result() if editor.selection.is_empty else Offer(), "no suggestions")
        else:
            self._show(Offer(), "…")
            awaited.add_done_callback(lambda _: self._engine.report())

    def highlight(self, step: int) -> None:
        self.suggestions.move(step)
        current = self.suggestions.current
        self.alignment.compare(self.offer.typed, current.text if current and self.offer.typed else None)
        self._editor.ghost = self._ghost(current.text) if current else ""

    def hide_for_this_word(self) -> None:
        self._hidden_at = self._word_start()

    def show_or_hide(self) -> None:
        self.side.display = not self.side.display

    def _ghost(self, suggestion: str) -> str:
        """The rest of a completion, or a pointer to a correction."""
        typed = self.offer.typed
        if not self.offer.is_completion or self._editor.wants_indent:
            return ""
        return suggestion.removeprefix(typed) if suggestion.startswith(typed) else f" → {suggestion}"

    def _word_start(self) -> tuple[int, int]:
        row, column = self._editor.cursor_location
        return row, column - len(self._editor.partial_word())

    def _place(self) -> object:
        """All that an offer depends on."""
        editor = self._editor
        is_hidden = self._hidden_at == self._word_start() or editor.is_in_code
        return (
            editor.version,
            editor.selection,
            editor.finding_at_cursor(),
            self._engine.words_in_use,
            is_hidden,
        )

    def _show(self, offer: Offer, when_empty: str) -> None:
        self.offer = offer
        self.suggestions.show(offer.title, offer.suggestions, when_empty, offer.typed)
        self.highlight(0)
