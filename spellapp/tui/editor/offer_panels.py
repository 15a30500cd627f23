"""Keep the suggestions and the alignment in step with the cursor.

What comes late never changes the highlighted suggestion, since a Tab may be on its way to it.
"""

from concurrent.futures import Future, wait

from textual.containers import Container

from spellapp.document.place import REACH
from spellapp.editing.offers import NOT_CHECKED, Cursor, Offer, with_late_answer
from spellapp.text.case import fold
from spellapp.tui.editor.editor import Editor
from spellapp.tui.widgets.alignment_panel import AlignmentPanel
from spellapp.tui.widgets.suggestion_list import SuggestionList

PATIENCE = 0.01  # seconds to wait for suggestions, so that they share a frame with the key
_KNOWN_TO_ALL = -7.0  # the log frequency of the hundred or so commonest words


class OfferPanels:
    def __init__(self, editor: Editor) -> None:
        self.suggestions = SuggestionList(accept_key=editor.keys["accept"].shown)
        down, up = editor.keys.hints("highlight(1)", "highlight(-1)")
        self.suggestions.border_subtitle = f"{down.shown} {up.shown} move"
        self.alignment = AlignmentPanel()
        self.side = Container(self.suggestions, self.alignment, id="side")
        self.offer = Offer()
        self._layout = ""
        self._is_choosing = False  # the writer has moved the highlight
        self._editor = editor
        self._engine = editor.engine
        self._hidden_at: object = None  # the word at which Escape was pressed
        self._asked_for: object = None
        self._cursor = Cursor("", "")  # as the engine was told of it
        self._awaited: Future[Offer] | None = None
        self._late: Future[Offer | None] | None = None
        self._further: Future[list[str] | None] | None = None
        self._further_words: list[str] = []  # after the first suggestion

    @property
    def is_current(self) -> bool:
        return self._awaited is None and self._asked_for == self._place()

    @property
    def is_final(self) -> bool:
        """Whether a pause would add nothing more."""
        return self.is_current and self._late is None and self._further is None

    def lay_out(self, layout: str, side: int, left: int, page: int) -> None:
        """`side` is the panels' width. A strip lies under the page, which starts at column `left`."""
        self._layout, self.side.display = layout, layout != "text"
        self.side.styles.width = side or "100%"
        self.side.styles.padding = 0, 0, 0, 0 if side else left
        self.side.styles.max_width = None if side else left + page
        self.highlight(0)

    def follow(self, patience: float | None = PATIENCE) -> None:
        """Ask for the offer at the cursor, unless that is done. With no limit on patience, wait for it."""
        editor = self._editor
        if self._hidden_at != self._word_start():
            self._hidden_at = None
        if self._asked_for != (place := self._place()):
            if self._awaited:
                self._awaited.cancel()
            self._engine.end_pause()
            self._asked_for, self._late, self._further = place, None, None
            if self._hidden_at or editor.is_in_code:
                self._awaited = None
                self._show(Offer(), "hidden until the next word" if self._hidden_at else "none outside prose")
                return
            before, after = editor.document.around(editor.cursor_location, REACH)
            (row, column), finding = editor.cursor_location, editor.finding_at_cursor()
            language = editor.live.language_at(row, column)
            around = editor.live.place(row, column + finding.start, column + finding.end) if finding else None
            self._cursor = Cursor(before, after, finding, editor.is_before_word, language, around)
            self._awaited = self._engine.offer(self._cursor)
        if (awaited := self._awaited) is None:
            self._show_what_came_late()
            return
        if wait([awaited], patience).done:
            self._awaited = None
            self._show(awaited.result() if editor.selection.is_empty else Offer(), "no suggestions")
            if self.offer.lacks_neural:
                self._late = self._engine.late_offer(self._cursor)
            if self.offer.is_completion and self.offer.suggestions and editor.has_room_for_dim_text:
                self._further = self._engine.further_words(self._cursor, self.offer)
        else:
            self._show(Offer(), "…")
            awaited.add_done_callback(lambda _: self._engine.report())

    def settle(self) -> None:
        """Make the offer the one for the text as it now stands, even in a burst of keys."""
        line = self._editor.live.lines[self._editor.cursor_location[0]]
        is_known = line.mask is not None and (line.is_checked or self._editor.is_typing)
        if not (self.is_current and is_known):
            self._editor.catch_up()
            self.follow(patience=None)

    def highlight(self, step: int) -> None:
        if step:  # the writer is choosing from this list
            self._late, self._is_choosing = None, True
        self.suggestions.move(step)
        current = self.suggestions.current
        typed, offered = self.offer.typed, current.text if current else None
        # A strip keeps still for a word that only goes on with what was typed.
        is_hidden = self._layout != "panels" and not self._is_a_correction
        self.alignment.compare(typed, offered, self._meaning, self.offer.is_completion, is_hidden)
        self._editor.ghost = self._ghost(current.text) if current else ""
        is_first = current in self.offer.suggestions[:1] and not self._editor.wants_indent
        self._editor.further_words = self._further_words if is_first else []

    def hide_for_this_word(self) -> None:
        self._hidden_at = self._word_start()

    def _show_what_came_late(self) -> None:
        if self._late and self._late.done():
            late, self._late = self._late.result(), None
            if late and (offer := with_late_answer(self.offer, late)) is not self.offer:
                self.offer = offer
                self.suggestions.reorder(offer.suggestions, neural_choice=late.suggestions[0])
        if self._further and self._further.done():
            self._further_words, self._further = self._further.result() or [], None
            self.highlight(0)

    def _meaning(self, word: str) -> str:
        """A meaning shows where it helps to choose, so not for a word that everyone knows."""
        offer, cursor = self.offer, self._cursor
        is_unfinished = offer.is_completion and word == offer.typed
        if is_unfinished or offer.title == NOT_CHECKED or not (self._is_a_correction or self._is_choosing):
            return ""
        language = (cursor.finding and cursor.finding.language) or cursor.language
        speller = self._engine.workspace.interactive_speller().for_language(language)
        speller = speller.for_typing(cursor.before)
        is_confused = cursor.finding is not None and cursor.finding.kind == "wrong-word"
        is_known = speller.vocabulary.entry(fold(word)).log_frequency > _KNOWN_TO_ALL
        return speller.meaning(word) if is_confused or not is_known else ""

    @property
    def _is_a_correction(self) -> bool:
        typed, current = self.offer.typed, self.suggestions.current
        if current is None or current.text == typed:
            return False
        return not (self.offer.is_completion and current.text.startswith(typed))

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
        return editor.state, editor.finding_at_cursor(), self._engine.words_in_use, is_hidden

    def _show(self, offer: Offer, when_empty: str) -> None:
        self.offer, self._further_words, self._is_choosing = offer, [], False
        self.suggestions.show(offer.title, offer.suggestions, when_empty, offer.typed)
        self.highlight(0)
