"""What an install asks of this machine: memory, room on its disk, and a file's digest."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from spellapp.errors import NeuralError

MOST_PARAMETERS = 4_000_000_000  # beyond this a word would take seconds on a processor
_STORED, _IN_MEMORY = 1.1, 3  # bytes for each parameter
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def require_room(parameters: int, staging: Path, download: int = 0) -> None:
    if parameters > MOST_PARAMETERS:
        raise NeuralError(
            f"it is too large: it has {parameters // 10**9} billion parameters or more, "
            f"and the limit is {MOST_PARAMETERS // 10**9} billion"
        )
    if (memory := _memory()) and parameters * _IN_MEMORY > memory:
        raise NeuralError(
            f"it is too large for this machine: it needs about {size(parameters * _IN_MEMORY)} of memory, "
            f"and there is {size(memory)}"
        )
    needed, free = download + parameters * _STORED, shutil.disk_usage(staging).free
    if needed > free:
        raise NeuralError(
            f"the disk is too full: it needs {size(needed)} in {staging.parent}, and has {size(free)}"
        )


def size(count: float) -> str:
    return f"{count / 1e9:.1f} GB" if count >= 1e9 else f"{max(count / 1e6, 1):.0f} MB"


def sha256(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


def _memory() -> int | None:
    """None where the system does not say, as on Windows."""
    limits = []
    with suppress(AttributeError, OSError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    with suppress(OSError, ValueError):
        limits.append(int(_CONTAINER_LIMIT.read_text()))
    return min(limits, default=None)
