"""Ask git which files a work tree has, and had. No copy of its ignore rules is ever quite right."""

import os
from pathlib import Path
from typing import NamedTuple

from spellapp.errors import SpellappError
from spellapp.files import places

# A hook inherits these, and they would point git at the wrong place from any other folder.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")


class Listing(NamedTuple):
    """Paths from the folder that was asked about. Those of folders end in `/`."""

    files: list[str]  # tracked, or new and not ignored
    ignored: list[str]


class History(NamedTuple):
    """A work tree beside one commit. Paths are from its top."""

    top: Path
    commit: str
    unchanged: set[str]
    old_names: dict[str, str]  # of the files that were renamed

    def old_content(self, name: str) -> bytes:
        """Nothing, for a new file."""
        return _git(self.top, "cat-file", "blob", f"{self.commit}:{self.old_names.get(name, name)}") or b""


def top_of(path: Path) -> Path | None:
    return next((each for each in places.folders_above(path) if places.exists(each / ".git")), None)


def history_since(top: Path, revision: str) -> History:
    found = _git(top, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
    commit = (found or b"").decode().strip()
    differences = _git(top, "diff", "--name-status", "-z", "--find-renames", commit, "--") if commit else None
    if differences is None:
        raise SpellappError(
            f"git cannot compare {top} with {revision!r}: is git installed, and is that a commit here? "
            "A shallow clone may lack it"
        )
    fields, changed, old_names = iter(_names(differences)), set(), {}
    for status in fields:
        name = next(fields)
        if status.startswith("R"):
            old_name, name = name, next(fields)
            old_names[name] = old_name
        changed.add(name)
    return History(top, commit, set(_list_files(top, "--cached") or ()) - changed, old_names)


def listing(folder: Path) -> Listing | None:
    """None outside a work tree, in a folder that is itself ignored, or if git will not answer."""
    if top_of(folder.resolve()) is None:
        return None
    files = _list_files(folder, "--cached", "--others")
    if files is None or (not files and _git(folder, "check-ignore", ".")):
        return None
    return Listing(files, _list_files(folder, "--others", "--ignored", "--directory") or [])


def _list_files(folder: Path, *which: str) -> list[str] | None:
    output = _git(folder, "ls-files", "-z", "--exclude-standard", *which)
    if output is None:
        return None
    return list(dict.fromkeys(_names(output)))


def _names(output: bytes) -> list[str]:
    return [os.fsdecode(name) for name in output.split(b"\0") if name]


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
