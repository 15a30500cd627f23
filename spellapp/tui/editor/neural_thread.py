"""The completion model's thread, which loads it and answers for the cursor."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from spellapp.errors import NeuralError
from spellapp.project.workspace import Workspace
from spellapp.spelling.core import SpellerCore

Result = TypeVar("Result")


class NeuralThread:
    """Calls `report`, from its own thread, when there may be something new to show."""

    def __init__(self, report: Callable[[], object]) -> None:
        self.failure: Exception | None = None
        self._report = report
        self._answering = ThreadPoolExecutor(1)
        self._loaded: tuple[Workspace, int, SpellerCore] | None = None
        self._job: Future[None] | None = None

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

    def load(self, workspace: Workspace) -> None:
        if workspace.uses_neural and self.is_idle and not self.speller_for(workspace):
            with suppress(RuntimeError):  # the editor has closed meanwhile
                self._job = self._answering.submit(self._load, workspace)

    def stop(self) -> None:
        self._answering.shutdown(wait=False, cancel_futures=True)

    def _load(self, workspace: Workspace) -> None:
        try:
            while workspace.uses_neural and not self.speller_for(workspace):  # its words may change meanwhile
                self._loaded = workspace, workspace.version, workspace.neural_speller()
        except NeuralError as error:
            workspace.give_up_neural(error)
        except Exception as error:  # the screen raises it, where it cannot go unnoticed
            self.failure = error
        self._report()
