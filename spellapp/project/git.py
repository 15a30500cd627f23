"""Ask git which files a work tree has. No copy of its ignore rules is ever quite right."""

import os
from pathlib import Path
from typing import NamedTuple

from spellapp.files import places

# A hook inherits these, and they would point git at the wrong place from any other folder.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")


class Listing(NamedTuple):
    """Paths from the folder that was asked about. Those of folders end in `/`."""

    files: list[str]  # tracked, or new and not ignored
    ignored: list[str]


def listing(folder: Path) -> Listing | None:
    """None outside a work tree, in a folder that is itself ignored, or if git will not answer."""
    if not any(places.exists(each / ".git") for each in places.folders_above(folder.resolve())):
        return None
    files = _list_files(folder, "--cached", "--others")
    if files is None or (not files and _git(folder, "check-ignore", ".")):
        return None
    return Listing(files, _list_files(folder, "--others", "--ignored", "--directory") or [])


def _list_files(folder: Path, *which: str) -> list[str] | None:
    output = _git(folder, "ls-files", "-z", "--exclude-standard", *which)
    if output is None:
        return None
    return list(dict.fromkeys(os.fsdecode(name) for name in output.split(b"\0") if name))


def _git(folder: Path, *arguments: str) -> bytes | None:
    """What a command prints, or None if it fails."""
    import subprocess  # slow to import

    # A repository's own settings could name a program as its file monitor.
    command = ["git", "-c", "core.fsmonitor=false", *arguments]
    environment = {name: value for name, value in os.environ.items() if name not in _HOOK_VARIABLES}
    try:
        return subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
