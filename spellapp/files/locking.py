"""Keep other spellapps out of a file while it is read, changed and written again."""

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spellapp.files import places
from spellapp.files.reading import naming

_PATIENCE = 20  # seconds


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """The lock stands apart, so that it does not litter a project."""
    from filelock import FileLock  # slow to import

    name = f"spellapp-{zlib.crc32(os.fsencode(os.path.realpath(path))):08x}.lock"
    with naming(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(places.lock_folder() / name, timeout=_PATIENCE)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
