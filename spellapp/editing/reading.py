"""Read a review's documents: enough for the first screen, and the rest while that is being answered."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from spellapp.editing.questions import TwoWays
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.project.learning import FolderWords

_BEFORE_THE_FIRST_SCREEN = 500_000  # characters, which is a novel


class Reading:
    """It fills each document's `items`, in order. The words that are spelled two ways come last."""

    def __init__(self, documents: list[ReviewedDocument]) -> None:
        self.documents = documents
        self.two_ways: list[TwoWays] = []
        self.is_done = False
        self._size, self._checked = sum(len(each.text) for each in documents), 0
        self._work = self._stretches()

    @property
    def share(self) -> float:
        return self._checked / max(self._size, 1)

    def to_first_screen(self, advance: Callable[[float], None]) -> "Reading":
        """Stop early only if there is much to read, and a finding to show. `advance` gets shares of that."""
        for characters in self._work:
            advance(characters / max(min(self._size, _BEFORE_THE_FIRST_SCREEN), 1))
            items = (item for document in self.documents for item in document.items)
            if self._checked > _BEFORE_THE_FIRST_SCREEN and any(each.is_a_question for each in items):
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
            for characters in document.checking():
                self._checked += characters
                yield characters
        # Files with other settings or word lists may have reason to spell otherwise.
        alike: dict[object, list[ReviewedDocument]] = defaultdict(list)
        for document in self.documents:
            lists = (source.path for source in document.workspace.sources if source.dictionary)
            alike[document.workspace.settings, *lists].append(document)
        for documents in alike.values():
            groups = documents[0].speller.inconsistencies([each.analysed for each in documents])
            self.two_ways += [TwoWays.of(group, documents) for group in groups]
        self.is_done = True
