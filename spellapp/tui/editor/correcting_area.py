"""The text area with autocorrect: it asks at each word's end, marks what changed, and lets undo refuse it.

A word end is decided before the next key is looked at, so the speed of typing cannot change the text.
"""

from concurrent.futures import Future
from functools import partial
from typing import NamedTuple

from textual import events
from textual.message import Message
from textual.widgets.text_area import Location

from spellapp.spelling.autocorrect import Autocorrector, Correction, ends_word
from spellapp.text.display import one_line
from spellapp.text.tokens import count_words
from spellapp.tui.app import MainScreen
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.editor.typing_area import TypingArea
from spellapp.tui.keys import typed_text

_MOMENT = 4.0  # seconds that a correction stays marked
_UNDO_REACH = 3  # words that may follow a correction, while an undo still goes straight to it


class Corrected(NamedTuple):
    """The corrections that one key brought about, which are one undo step."""

    corrections: list[Correction]
    places: list[Location]  # where each fix starts
    cursor: Location  # just afterwards
    step: object


class CorrectingArea(TypingArea):
    class MarkFaded(Message):
        """A correction is no longer marked."""

    def __init__(self, screen: MainScreen, engine: EngineThreads, text: str, syntax: str) -> None:
        super().__init__(text)
        self.spellapp, self.keys = screen.spellapp, screen.keys
        self.engine = engine
        self.syntax = syntax
        self.marked: list[Corrected] = []
        self.names_correction = False  # in the status line. A later fix by a key ends that
        self._corrector: Future[Autocorrector] | None = None
        self._corrector_is_for: object = None
        self._refused: dict[object, list[str]] = {}  # by document. They outlast a corrector
        self._by_step: dict[int, Corrected] = {}
        # A run is typing and Backspace with nothing between. Only the words of this run are corrected.
        self._run_start: Location = 0, 0
        self._run_state: object = None  # as its last key left the editor
        self._latest: Corrected | None = None  # in this run
        self._made: set[Correction] = set()  # in this run

    @property
    def _undoable(self) -> Corrected | None:
        """The correction that an undo would take back. A fast typist is some words on before they see it."""
        latest = self._latest
        if latest is None or self._run_state != self.state or latest.cursor[0] != self.cursor_location[0]:
            return None
        return latest if count_words(self._typed_since(latest)) <= _UNDO_REACH else None

    @property
    def latest_correction(self) -> str:
        """For the status line, for as long as the correction is marked."""
        if not (self.marked and self.names_correction):
            return ""
        latest = self.marked[-1]
        named = "; ".join(f"{one_line(each.typed)} → {one_line(each.fix)}" for each in latest.corrections)
        return f"{named}, {self.keys['undo'].hint().shown} undoes" if latest is self._undoable else named

    def prepare_corrector(self) -> None:
        """Start making a corrector, unless there is one for this document and these dictionaries."""
        wanted = self.document, self.syntax, self.engine.words_in_use
        if self.engine.workspace.autocorrect and self._corrector_is_for != wanted:
            self._corrector_is_for = wanted
            self._corrector = self.engine.autocorrector("\n".join(self.document.lines), self.syntax)

    def marks_on(self, row: int) -> list[tuple[int, int]]:
        return [
            (column, column + len(correction.fix))
            for marked in self.marked
            for correction, (own_row, column) in zip(marked.corrections, marked.places, strict=True)
            if own_row == row and self.document[row].startswith(correction.fix, column)
        ]

    def take_key(self, event: events.Key) -> bool:
        key = "\n" if event.key == "enter" else typed_text(event)
        if not key:
            return False
        if self._run_state != self.state:
            self._run_start, self._latest, self._made = min(self.selection), None, set()
        row, before = self.cursor_location[0], self.line_before
        super().take_key(event)
        # Enter may have begun a list item, and then the cursor is further on than the key.
        self._correct(before, key, (row + 1, 0) if key == "\n" else self.cursor_location)
        self._run_state = self.state
        return True

    def complete(self, text: str, start: Location, end: Location) -> None:
        """Tab ends a word too, so the one before it gets its second look."""
        is_in_run, typed_to = self._run_state == self.state, self.document.offset_of(start)
        super().complete(text, start, end)
        if is_in_run and self._space_added_at:
            self._correct(text, " ", self.cursor_location, typed_to)

    def action_delete_left(self) -> None:
        is_in_run = self._run_state == self.state
        super().action_delete_left()
        if not is_in_run:
            return
        self._run_start, self._run_state = min(self._run_start, self.cursor_location), self.state
        if self._latest and self.cursor_location < self._latest.cursor:
            self._latest = None

    def undo(self) -> None:
        since = ""
        if latest := self._undoable:
            since = self._typed_since(latest)
            while self.last_step and self.last_step is not latest.step:
                super().undo()
        corrected = self._by_step.get(id(self.last_step))
        super().undo()
        if corrected:
            self.marked = []
            self._refuse([correction.typed for correction in corrected.corrections])
        if since:
            self.replace_in_one_step(since, self.cursor_location, self.cursor_location)
            self._typing_at = self.cursor_location

    def _refuse(self, words: list[str]) -> None:
        self._refused = {self.document: [*self._refused.get(self.document, ()), *words]}
        self.spellapp.tell(f"Autocorrect now leaves {one_line(' and '.join(words))} alone in this document.")

    def _correct(self, before: str, key: str, past_key: Location, typed_to: int | None = None) -> None:
        is_word_end = ends_word(before, key) and past_key <= self.cursor_location
        if not (is_word_end and self.engine.workspace.autocorrect):
            return
        self.prepare_corrector()
        assert self._corrector
        corrector = self._corrector.result()
        for word in self._refused.get(self.document, ()):
            corrector.leave_alone(word)
        text, offset = "\n".join(self.document.lines), self.document.offset_of(past_key)
        found = corrector.at_word_end(text, offset, self.document.offset_of(self._run_start), typed_to)
        # Someone who deletes a correction and types the same again means it.
        if corrections := [change for change in reversed(found) if change not in self._made]:
            self._apply(corrections, text, offset, past_key)

    def _apply(self, corrections: list[Correction], text: str, offset: int, place: Location) -> None:
        """Make some corrections, which are in text order, as one edit. `place` is where `offset` is."""
        start, end = corrections[0].start, corrections[-1].end
        first, last = self.moved(place, start - offset), self.moved(place, end - offset)
        mended, done, starts = "", start, []
        for correction in corrections:
            mended += text[done : correction.start]
            starts.append(len(mended))
            mended, done = mended + correction.fix, correction.end
        self.replace_behind(mended, first, last)
        if corrections[0].is_taken_back:
            self.marked, self._latest, self._made = self.marked[:-1], None, set()
        else:
            places = [self.moved(first, start) for start in starts]
            self._note(Corrected(corrections, places, self.cursor_location, self.last_step))

    def _note(self, corrected: Corrected) -> None:
        self._latest = self._by_step[id(corrected.step)] = corrected
        self._made.update(corrected.corrections)
        self.marked.append(corrected)
        self.names_correction = True
        self.set_timer(_MOMENT, partial(self._unmark, corrected))

    def _unmark(self, corrected: Corrected) -> None:
        self.marked = [marked for marked in self.marked if marked is not corrected]
        self.post_message(self.MarkFaded())

    def _typed_since(self, corrected: Corrected) -> str:
        return self.document.get_text_range(corrected.cursor, self.cursor_location)
