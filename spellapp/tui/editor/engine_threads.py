"""Run the engine on threads of its own, so that typing never waits for it.

The screen does wait up to 10 ms for each, so that a key and its results share a frame.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import TypeVar

from spellapp.document.place import Place
from spellapp.editing.language_notes import LanguageNotes
from spellapp.editing.live_check import LiveCheck
from spellapp.editing.offers import Cursor, Offer, further_words, offer_at
from spellapp.editing.schedule import checking
from spellapp.project.workspace import Workspace
from spellapp.spelling.autocorrect import Autocorrector
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding, Suggestion
from spellapp.tui.editor.neural_thread import NeuralThread

Result = TypeVar("Result")
_FAR = 20  # rows
# How long a list waits for the neural model. After that it is made without.
_FOR_COMPLETIONS, _FOR_CORRECTIONS = 0.08, 0.8
_HESITATION = 0.2  # seconds without a key, after which the writer counts as having paused


class EngineThreads:
    """Calls `report`, from its own threads, when there may be something new to show."""

    def __init__(self, workspace: Workspace, report: Callable[[], object]) -> None:
        self.workspace = workspace
        self.report = report
        self.failure: Exception | None = None
        self.neural = NeuralThread(report)
        self._language_notes = LanguageNotes()
        self._offer_thread, self._pause_thread = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._preparing_thread = ThreadPoolExecutor(1)
        self._pause_ended = threading.Event()
        self._wanted: tuple[LiveCheck, int] | None = None
        self._wake = threading.Event()
        self._near_is_done = threading.Event()
        self._is_stopped = self._is_prepared = False
        self._is_working = False
        threading.Thread(target=self._check_until_stopped, daemon=True).start()

    @property
    def is_idle(self) -> bool:
        return not self._wake.is_set() and not self._is_working and self.neural.is_idle

    @property
    def words_in_use(self) -> object:
        """Compares unequal once the dictionaries or the language have changed."""
        return self.workspace, self.workspace.version

    def offer(self, cursor: Cursor) -> Future[Offer]:
        patience = _FOR_CORRECTIONS if cursor.finding else _FOR_COMPLETIONS
        workspace, work = self.workspace, self._offering(cursor)

        def offer() -> Offer:
            if answer := self.neural.attempt(workspace, work, patience):
                return answer
            return replace(work(workspace.interactive_speller()), lacks_neural=workspace.uses_neural)

        return self._offer_thread.submit(offer)

    def late_offer(self, cursor: Cursor) -> Future[Offer | None]:
        """The neural model's offer, however long it takes."""
        return self._in_pause(partial(self.neural.attempt, self.workspace, self._offering(cursor), None))

    def further_words(self, cursor: Cursor, offer: Offer) -> Future[list[str] | None]:
        work = partial(further_words, cursor=cursor, offer=offer)
        return self._in_pause(partial(self._ask, work, None))

    def end_pause(self) -> None:
        """The cursor has moved on, so the work that waits for a pause is not wanted."""
        self._pause_ended.set()
        self._pause_ended = threading.Event()

    def fixes(self, finding: Finding, place: Place) -> list[Suggestion]:
        chosen = self.workspace.remembered.chosen_for(finding.word)
        return self._ask(lambda speller: speller.fixes(finding, place, chosen), _FOR_CORRECTIONS)

    def autocorrector(self, text: str, syntax: str) -> Future[Autocorrector]:
        def prepared(workspace: Workspace) -> Autocorrector:
            speller = workspace.interactive_speller()
            corrector = Autocorrector(speller, syntax, workspace.remembered.chosen_for)
            corrector.prepare(text)
            return corrector

        return self._preparing_thread.submit(prepared, self.workspace)

    def check(self, live: LiveCheck, row: int, patience: float) -> None:
        """Start checking. Wait a moment for the lines near a row, so that they share a frame with the key."""
        self._wanted = live, row
        self._near_is_done.clear()
        self._wake.set()
        if live.is_quick_at(row):
            self._near_is_done.wait(patience)

    def follow(self, live: LiveCheck, row: int) -> None:
        """The cursor has moved. If it has gone far, the proofreader reads there."""
        if self.workspace.proofreader and self._wanted and abs(row - self._wanted[1]) > _FAR:
            self.check(live, row, patience=0)

    def check_now(self, live: LiveCheck, row: int, only_near: bool) -> None:
        while live.step(self.workspace.interactive_speller(), row, only_near):
            pass

    def stop(self) -> None:
        self._is_stopped = True
        self._wake.set()
        self.end_pause()
        for thread in self._offer_thread, self._pause_thread, self._preparing_thread:
            thread.shutdown(wait=False, cancel_futures=True)
        self.neural.stop()

    def _offering(self, cursor: Cursor) -> Callable[[SpellerCore], Offer]:
        workspace = self.workspace
        return lambda speller: offer_at(speller, cursor, workspace.remembered.chosen_for)

    def _in_pause(self, work: Callable[[], Result | None]) -> Future[Result | None]:
        """Do some work once the writer hesitates. The result is None if they go on first."""
        ended = self._pause_ended
        future = self._pause_thread.submit(lambda: None if ended.wait(_HESITATION) else work())
        future.add_done_callback(lambda _: ended.is_set() or self.report())
        return future

    def _ask(self, work: Callable[[SpellerCore], Result], patience: float | None) -> Result:
        answer = self.neural.attempt(self.workspace, work, patience)
        return work(self.workspace.interactive_speller()) if answer is None else answer

    def _check_until_stopped(self) -> None:
        while self._wake.wait() and not self._is_stopped:
            self._is_working = True
            self._wake.clear()
            try:
                if self._wanted:
                    self._check(*self._wanted)
                    speller = self.workspace.interactive_speller()
                    for note in self._language_notes.new(self._wanted[0], speller):
                        self.workspace.note_problem(note)
                    if not self._is_prepared:
                        self._is_prepared = True
                        speller.prepare()
            except Exception as error:  # the screen raises it, where it cannot go unnoticed
                self.failure = error
            self.report()
            self._is_working = False

    def _check(self, live: LiveCheck, row: int) -> None:
        live.use(self.workspace.proofreader)
        if live.is_mid_word and live.is_quick_at(row):
            # A word is not judged until it ends, so its sentence need not be read again at each letter.
            live.as_it_stands(self.workspace.interactive_speller())  # the masks say whether it is in code
            self._near_is_done.set()
            self.report()
            if self._wake.wait(_HESITATION):
                return
        if live.is_quick_at(row):
            self.check_now(live, row, only_near=True)
            self._near_is_done.set()
            self.report()
        if self._wake.wait(_HESITATION):  # so that underlines elsewhere keep still during a burst of keys
            return
        self.neural.load(self.workspace)
        for _ in checking(live, self.workspace, row, self._wake):
            self.report()
