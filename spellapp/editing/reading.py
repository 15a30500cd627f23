"""Read a review's documents: enough for the first screen, and the rest while that is being answered."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from functools import partial

from spellapp.editing.questions import TwoWays
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.project.learning import FolderWords

# So little is read whole before the first screen, unless it has many findings.
_BEFORE_THE_FIRST_SCREEN, _MANY_QUESTIONS = 25_000, 60  # characters, which is about ten pages


class Reading:
    """It fills each document's `items`, in order. The words that are spelled two ways come last."""

    def __init__(self, documents: list[ReviewedDocument]) -> None:
        self.documents = documents
        self.reached: list[ReviewedDocument] = []  # those that have been read, wholly or in part
        self.two_ways: list[TwoWays] = []
        self.is_done = False
        self._size, self._checked = sum(len(document.text) for document in documents), 0
        self._work = self._stretches()

    @property
    def share(self) -> float:
        return self._checked / max(self._size, 1)

    def to_first_screen(self, advance: Callable[[float], None]) -> "Reading":
        """Stop at the first finding, if there is much to read. `advance` gets the share of each step."""
        enough = 1 if self._size > _BEFORE_THE_FIRST_SCREEN else _MANY_QUESTIONS
        for characters in self._work:
            advance(characters / max(self._size, 1))
            questions = sum(item.is_a_question for document in self.reached for item in document.items)
            if questions >= enough and self._checked < self._size:
                break
        return self

    def to_end(self, advance: Callable[[int], None] = lambda characters: None) -> "Reading":
        for characters in self._work:
            advance(characters)
        return self

    def _stretches(self) -> Iterator[int]:
        folder = FolderWords(each.text for each in self.documents) if len(self.documents) > 1 else None
        for document in self.documents:
            document.folder = folder
        for document in self.documents:
            self.reached.append(document)
            for characters in document.checking():
                self._checked += characters
                yield characters
        # Files with other settings or word lists may have reason to spell otherwise.
        alike: dict[object, list[ReviewedDocument]] = defaultdict(list)
        for document in self.documents:
            lists = (source.path for source in document.workspace.sources if source.dictionary)
            alike[document.workspace.settings, *lists].append(document)
        for documents in alike.values():
            groups = documents[0].speller.inconsistencies([document.analysed for document in documents])
            self.two_ways += [TwoWays.of(group, documents) for group in groups]
        self.is_done = True


class LaterFindings:
    """A thread ends the reading, and then the neural models have their turn. `report` hears of any news."""

    def __init__(self, reading: Reading, report: Callable[[], object]) -> None:
        self._reading = reading
        self._report = report
        self._thread = ThreadPoolExecutor(1)
        self._jobs: dict[Reading | ReviewedDocument, Future[object]] = {}
        self._proofread: set[ReviewedDocument] = set()
        self._percent = self._read_closely = 0
        self._found: list[Item] = []
        self._is_stopped = False

    @property
    def is_reading(self) -> bool:
        """Whether more findings may come."""
        waiting = (subject for subject, job in self._jobs.items() if not job.done())
        return any(subject is self._reading or subject in self._proofread for subject in waiting)

    @property
    def state(self) -> str:
        if not self._reading.is_done:
            return f"reading {self._percent}%"
        size = sum(len(document.text) for document in self._proofread)
        if size and self.is_reading:
            return f"proofreading {min(100 * self._read_closely // size, 99)}%"
        return "proofread" if size else ""

    def read(self, documents: list[ReviewedDocument]) -> None:
        if not self._reading.is_done:
            self._begin(self._reading, partial(self._reading.to_end, self._go_on))
        for document in documents:
            if document.workspace.proofreader or document.awaits_proofreader:
                self._proofread.add(document)
            if document in self._proofread or document.workspace.uses_neural:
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
        def advance(characters: int) -> None:
            self._go_on(characters)
            self._read_closely += characters
            self._report()

        for item in document.later_findings(advance):
            self._found.append(item)

    def _go_on(self, characters: int) -> None:
        if self._is_stopped:
            raise CancelledError
        if (percent := min(int(100 * self._reading.share), 99)) != self._percent:
            self._percent = percent
            self._report()
