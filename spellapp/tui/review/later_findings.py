"""The reading that goes on behind the review screen."""

from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from functools import partial

from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.errors import NeuralError


class LaterFindings:
    """A thread ends the reading, and then the neural model has its turn. `report` hears of any news."""

    def __init__(self, reading: Reading, report: Callable[[], object]) -> None:
        self._reading = reading
        self._report = report
        self._thread = ThreadPoolExecutor(1)
        self._jobs: dict[Reading | ReviewedDocument, Future[object]] = {}
        self._percent = 0
        self._found: list[Item] = []
        self._is_stopped = False

    @property
    def is_reading(self) -> bool:
        return not all(job.done() for job in self._jobs.values())

    @property
    def state(self) -> str:
        if not self._reading.is_done:
            return f"reading {self._percent}%"
        if not any(isinstance(each, ReviewedDocument) and each.workspace.uses_neural for each in self._jobs):
            return ""
        return "neural: still reading" if self.is_reading else "neural"

    def read(self, documents: list[ReviewedDocument]) -> None:
        if not self._reading.is_done:
            self._begin(self._reading, partial(self._reading.to_end, self._go_on))
        for document in documents:
            if document.workspace.uses_neural:
                self._begin(document, partial(self._read, document))

    def take(self) -> list[Item]:
        for job in self._jobs.values():
            if job.done() and not self._is_stopped:
                job.result()  # so that a fault of ours does not go unnoticed
        return [self._found.pop(0) for _ in range(len(self._found))]

    def stop(self) -> None:
        self._is_stopped = True
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _begin(self, subject: Reading | ReviewedDocument, work: Callable[[], object]) -> None:
        if subject not in self._jobs and not self._is_stopped:
            self._jobs[subject] = self._thread.submit(work)
            self._jobs[subject].add_done_callback(lambda _: self._is_stopped or self._report())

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
        if (percent := min(int(100 * self._reading.share), 99)) != self._percent:
            self._percent = percent
            self._report()
