"""Run the engine on two threads of its own, so that typing never waits for it."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from spellapp.editing.live_check import LiveCheck
from spellapp.editing.offers import Offer, Place, offer_at
from spellapp.project.workspace import Workspace

_PAUSE = 0.1  # seconds without a key, after which work far from the cursor goes on
_REPORT_EVERY = 0.2


class EngineThreads:
    """Calls `report`, from its own threads, when there may be something new to show."""

    def __init__(self, workspace: Workspace, report: Callable[[], object]) -> None:
        self.workspace = workspace
        self.report = report
        self.failure: Exception | None = None
        self._offering = ThreadPoolExecutor(1)
        self._wanted: tuple[LiveCheck, int] | None = None
        self._wake = threading.Event()
        self._near_is_done = threading.Event()
        self._is_stopped = False
        self._is_working = False
        threading.Thread(target=self._check_until_stopped, daemon=True).start()

    @property
    def is_idle(self) -> bool:
        return not self._wake.is_set() and not self._is_working

    @property
    def words_in_use(self) -> object:
        """Compares unequal once the dictionaries or the language have changed."""
        return self.workspace, self.workspace.version

    def offer(self, place: Place) -> Future[Offer]:
        return self._offering.submit(lambda: offer_at(self.workspace.speller_at_hand(), place))

    def check(self, live: LiveCheck, row: int, patience: float) -> None:
        """Start checking. Wait a moment for the lines near a row, so that they share a frame with the key."""
        self._wanted = live, row
        self._near_is_done.clear()
        self._wake.set()
        if live.is_quick_at(row):
            self._near_is_done.wait(patience)

    def check_now(self, live: LiveCheck, row: int, only_near: bool) -> None:
        """For a key that acts on findings, and so needs them as the text now stands."""
        while live.step(self.workspace.speller_at_hand(), row, only_near):
            pass

    def stop(self) -> None:
        self._is_stopped = True
        self._wake.set()
        self._offering.shutdown(wait=False, cancel_futures=True)

    def _check_until_stopped(self) -> None:
        while self._wake.wait() and not self._is_stopped:
            self._is_working = True
            self._wake.clear()
            try:
                if self._wanted:
                    self._check(*self._wanted)
            except Exception as error:  # the screen raises it, where it cannot go unnoticed
                self.failure = error
            self.report()
            self._is_working = False

    def _check(self, live: LiveCheck, row: int) -> None:
        if live.is_quick_at(row):
            self.check_now(live, row, only_near=True)
            self._near_is_done.set()
            self.report()
        if self._wake.wait(_PAUSE if live.is_large else 0):
            return
        reported = time.monotonic()
        while not self._wake.is_set() and live.step(self.workspace.speller_at_hand(), row):
            if time.monotonic() > reported + _REPORT_EVERY:
                reported = time.monotonic()
                self.report()
