"""Write unsaved text to recovery files, soon after each change and off the UI thread."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from textual.message_pump import MessagePump
from textual.notifications import SeverityLevel

from spellapp.errors import reason
from spellapp.files.recovery import RecoveryFile
from spellapp.files.text_file import TextFile

DELAY = 1.0  # seconds


class RecoveryWriter:
    def __init__(self, app: MessagePump, tell: Callable[[str, SeverityLevel], None]) -> None:
        self._app = app
        self._tell = tell
        self._files: dict[Path | None, RecoveryFile] = {}
        self._changed: dict[Path | None, tuple[TextFile | None, Callable[[], str]]] = {}
        self._writer = ThreadPoolExecutor(1)
        self._has_complained = False

    def changed(self, file: TextFile | None, text: Callable[[], str]) -> None:
        if not self._changed:
            self._app.set_timer(DELAY, self._write)
        self._changed[file.home if file else None] = file, text

    def forget(self, file: TextFile | None) -> None:
        """The text is saved or discarded."""
        path = file.home if file else None
        self._changed.pop(path, None)
        if recovery := self._files.pop(path, None):
            with suppress(OSError):
                recovery.close()

    def flush(self) -> bool:
        """Write what is waiting, and wait for that. False if any text could not be kept."""
        self._write()
        self._writer.submit(lambda: None).result()
        return not self._has_complained

    def _write(self) -> None:
        changed, self._changed = self._changed, {}
        for path, (file, current_text) in changed.items():
            if (text := current_text()) == (file.text if file else ""):
                self.forget(file)
            else:
                recovery = self._files.setdefault(path, RecoveryFile(path))
                self._writer.submit(self._keep, recovery, text, file.raw if file else None)

    def _keep(self, recovery: RecoveryFile, text: str, raw: bytes | None) -> None:
        try:
            recovery.keep(text, raw)
        except OSError as error:
            if not self._has_complained:
                self._has_complained = True
                self._app.call_later(
                    self._tell, f"No recovery copy can be kept ({reason(error)}). Save often.", "warning"
                )
