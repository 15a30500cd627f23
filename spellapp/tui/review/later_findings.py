"""While a review goes on, the neural model reads its documents on a thread of its own."""

from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor

from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.errors import NeuralError


class LaterFindings:
    """Calls `report`, from its thread, when there is a new finding or a document is done."""

    def __init__(self, report: Callable[[], object]) -> None:
        self._report = report
        self._thread = ThreadPoolExecutor(1)
        self._jobs: dict[ReviewedDocument, Future[None]] = {}
        self._found: list[Item] = []
        self._is_stopped = False

    @property
    def is_reading(self) -> bool:
        return not all(job.done() for job in self._jobs.values())

    @property
    def state(self) -> str:
        if not any(document.workspace.uses_neural for document in self._jobs):
            return ""
        return "neural: still reading" if self.is_reading else "neural"

    def read(self, documents: list[ReviewedDocument]) -> None:
        for document in documents:
            if document not in self._jobs and document.workspace.uses_neural and not self._is_stopped:
                self._jobs[document] = self._thread.submit(self._read, document)
                self._jobs[document].add_done_callback(lambda _: self._is_stopped or self._report())

    def take(self) -> list[Item]:
        for job in self._jobs.values():
            if job.done() and not self._is_stopped:
                job.result()  # so that a fault of ours does not go unnoticed
        return [self._found.pop(0) for _ in range(len(self._found))]

    def stop(self) -> None:
        self._is_stopped = True
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _read(self, document: ReviewedDocument) -> None:
        try:
            for item in document.neural_findings(self._go_on):
                self._found.append(item)
                self._report()
        except NeuralError as error:
            document.workspace.give_up_neural(error)

    def _go_on(self, characters: int) -> None:
        if self._is_stopped:
            raise CancelledError
