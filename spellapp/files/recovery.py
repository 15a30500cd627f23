"""Recovery files: unsaved text, kept private, and offered back if the program never got to save it.

Each is JSON, beside a lock that its program holds. The system frees the lock when that program
ends, however it ends, which is how a later start tells an abandoned file from one in use.
"""

import glob
import hashlib
import json
import os
import threading
import time
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.files import places
from spellapp.files.saving import on_disk, remove_leftover, write_file

if TYPE_CHECKING:
    from filelock import BaseFileLock

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Abandoned:
    """Text that an earlier run left unsaved."""

    source: Path
    path: Path | None
    text: str
    time: float
    base: str  # the fingerprint of the file that it was an edit of
    base_text: str | None  # that file's text. Releases before 0.4 did not keep it

    def discard(self) -> None:
        _remove(self.source)


class RecoveryFile:
    """Keeps one document's unsaved text. `path` is None for a document that has no name yet."""

    def __init__(self, path: Path | None) -> None:
        self._path = _absolute(path)
        self._file = places.recovery_folder() / f"{_prefix(path)}-{os.urandom(4).hex()}.json"
        self._lock: BaseFileLock | None = None
        self._writing = threading.Lock()
        self._is_closed = False

    def keep(self, text: str, raw: bytes | None, base_text: str) -> None:
        """Raises `OSError` if the text cannot be kept.

        `raw` and `base_text` are the file as it was last read or saved. With them, the changes can be
        made in a file that has been edited since.
        """
        record = {
            "version": FORMAT_VERSION,
            "path": self._path,
            "time": time.time(),
            "base": fingerprint(raw),
            "base_text": base_text,
        }
        with self._writing:
            if self._is_closed:  # a late write must not bring back what was saved or discarded
                return
            if self._lock is None:
                self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._lock = _lock_for(self._file)
                self._lock.acquire()
            content = json.dumps(record | {"text": text}).encode()
            write_file(self._file, content, on_disk(self._file), private=True)

    def close(self) -> None:
        """The text is saved or discarded: remove the file, for good."""
        with self._writing:
            self._is_closed = True
            if self._lock is not None:
                self._file.unlink(missing_ok=True)
                self._lock.release()
                _remove(self._file)


def abandoned(path: Path | None) -> Abandoned | None:
    """The newest unsaved text of a document that no running spellapp is looking after."""
    return next(iter(_abandoned(f"{_prefix(path)}-*.json")), None)


def abandoned_paths() -> list[Path]:
    """List the files that have abandoned text, newest first."""
    return list(dict.fromkeys(copy.path for copy in _abandoned("*.json") if copy.path))


def fingerprint(raw: bytes | None) -> str:
    return "" if raw is None else f"{len(raw)}:{zlib.crc32(raw):08x}"


def _abandoned(pattern: str) -> list[Abandoned]:
    """Read the recovery files whose lock is free, newest first."""
    found = []
    for file in glob.glob(pattern, root_dir=places.recovery_folder()):
        source = places.recovery_folder() / file
        # What we cannot read stays where it is: a newer spellapp may have written it.
        with suppress(OSError, ValueError, KeyError, TypeError), _lock_for(source):
            record = json.loads(source.read_bytes())
            if record["version"] == FORMAT_VERSION and isinstance(record["text"], str):
                path = Path(record["path"]) if record["path"] else None
                base = record["base"], record.get("base_text")
                found.append(Abandoned(source, path, record["text"], float(record["time"]), *base))
    return sorted(found, key=lambda each: each.time, reverse=True)


def _lock_for(file: Path) -> "BaseFileLock":
    from filelock import FileLock  # slow to import

    return FileLock(file.with_suffix(".lock"), timeout=0, mode=0o600, thread_local=False)


def _remove(file: Path) -> None:
    remove_leftover(file)
    remove_leftover(file.with_suffix(".lock"))


def _absolute(path: Path | None) -> str | None:
    return os.path.realpath(path) if path else None


def _prefix(path: Path | None) -> str:
    return hashlib.sha256(os.fsencode(_absolute(path) or "")).hexdigest()[:16]
