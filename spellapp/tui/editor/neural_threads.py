"""The neural model's two threads: one for what the cursor needs now, and one that reads in the pauses."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from spellapp.editing.live_check import LiveCheck
from spellapp.editing.neural_check import NeuralCheck
from spellapp.errors import NeuralError
from spellapp.project.workspace import Workspace
from spellapp.spelling.core import SpellerCore

Result = TypeVar("Result")
_PAUSE = 0.4  # seconds without a key, after which reading starts


class NeuralThreads:
    """Calls `report`, from its own threads, when there may be something new to show."""

    def __init__(self, report: Callable[[], object]) -> None:
        self.failure: Exception | None = None
        self._report = report
        self._answering, self._reading = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._neural_check = NeuralCheck()
        self._loaded: tuple[Workspace, int, SpellerCore] | None = None
        self._is_stopped = False
        self._job: Future[None] | None = None
        self._interrupted = threading.Event()  # of that job

    @property
    def is_idle(self) -> bool:
        return self._job is None or self._job.done()

    def speller_for(self, workspace: Workspace) -> SpellerCore | None:
        """None until it is loaded, and while the dictionaries change."""
        loaded = self._loaded
        is_current = loaded and loaded[:2] == (workspace, workspace.version) and workspace.uses_neural
        return loaded[2] if loaded and is_current else None

    def attempt(
        self, workspace: Workspace, work: Callable[[SpellerCore], Result], patience: float | None
    ) -> Result | None:
        """None if the model is off, late or fails. Late work still reads the context for the next key."""
        if not (speller := self.speller_for(workspace)):
            return None
        answer = self._answering.submit(work, speller)
        try:
            return answer.result(patience)
        except TimeoutError:
            answer.cancel()
        except NeuralError as error:
            workspace.give_up_neural(error)
            self._report()
        return None

    def read(self, workspace: Workspace, live: LiveCheck, row: int) -> None:
        self.interrupt()
        self._interrupted = threading.Event()
        with suppress(RuntimeError):  # the editor has closed meanwhile
            self._job = self._reading.submit(self._read, workspace, live, row, self._interrupted)

    def interrupt(self) -> None:
        self._interrupted.set()

    def stop(self) -> None:
        self._is_stopped = True
        self.interrupt()
        for thread in self._answering, self._reading:
            thread.shutdown(wait=False, cancel_futures=True)

    def _read(self, workspace: Workspace, live: LiveCheck, row: int, interrupted: threading.Event) -> None:
        try:
            if not (speller := self.speller_for(workspace)):
                version, speller = workspace.version, workspace.neural_speller()
                self._loaded = workspace, version, speller
                self._report()
            interrupted.wait(_PAUSE)
            shown, shown_at = live.version, 0.0
            while not (interrupted.is_set() or self._is_stopped) and self._neural_check.step(
                live, speller, row
            ):
                if live.version != shown and time.monotonic() > shown_at + _PAUSE:
                    shown, shown_at = live.version, time.monotonic()
                    self._report()
            if live.version == shown or interrupted.is_set():
                return
        except NeuralError as error:
            workspace.give_up_neural(error)
        except Exception as error:  # the screen raises it, where it cannot go unnoticed
            self.failure = error
        self._report()
