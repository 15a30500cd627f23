"""Ask git which files a work tree has, and which lines changed. No copy of its rules is ever quite right."""

import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spellapp.errors import SpellappError, reason
from spellapp.files import places
from spellapp.files.encoding import decode
from spellapp.files.reading import CHECKING, is_stream, name_of, read_text
from spellapp.text.lines import LINE_END

# A hook inherits these, and they would point git at the wrong place from any other folder.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
_UNWANTED_VARIABLES = (*_HOOK_VARIABLES, "GIT_DIFF_OPTS", "GIT_LITERAL_PATHSPECS")
_DIFF = "diff", "--no-color", "--no-ext-diff", "--no-textconv", "--find-renames"
_ONLY_CHANGED_LINES = "--unified=0", "--inter-hunk-context=0", "--ignore-cr-at-eol"
_HUNK = re.compile(rb"^@@ -\d+(?:,(\d+))? \+(\d+)(?:,(\d+))? @@", re.MULTILINE)


class GitError(SpellappError):
    """Its message is git's own, and may be empty."""


class Hunk(NamedTuple):
    removed: int
    added: range  # of lines, counted from 1


class WorkTreeFiles(NamedTuple):
    """Paths from the folder that was asked about. Those of folders end in `/`."""

    files: list[str]  # tracked, or new and not ignored
    ignored: list[str]


def top_of(path: Path) -> Path | None:
    return next((folder for folder in places.folders_above(path) if places.exists(folder / ".git")), None)


def path_within(folder: Path, path: Path) -> Path | None:
    """Name a file from a folder as git does, through no link and no `..`. None means that it is outside."""
    real, start = Path(os.path.realpath(path)), os.path.realpath(folder)
    return real.relative_to(start) if real.is_relative_to(start) else None


class Changes:
    """The lines that differ from a revision. git says which, and we only carry its numbers over."""

    def __init__(self, revision: str, encoding: str | None, warn: Callable[[str], None]) -> None:
        self._encoding = encoding
        self._history_of = cache(lambda top: _History(top, revision, warn))

    def touch(self, path: Path) -> bool:
        history, name = self._history(path)
        return name not in history.unchanged

    def lines_of(self, path: Path) -> set[int]:
        """Return the numbers of a file's new and changed lines, counted from 1."""
        history, name = self._history(path)
        lines = _lines(read_text(path, CHECKING, self._encoding))
        if name not in history.changed:
            return set(range(1, len(lines) + 1))
        hunks = history.hunks(name)
        # git's numbers are not ours if it takes the file for binary (UTF-16), does not end a line at a
        # lone CR, or sees it through a filter that drops lines. Then it is given the two texts.
        if hunks is None or _length_after(history.old_content(name), hunks) != len(lines):
            hunks = _hunks_between(history.old_lines(name, self._encoding), lines)
        return {line for hunk in hunks for line in hunk.added}

    def _history(self, path: Path) -> tuple["_History", str]:
        real = Path(os.path.realpath(path))
        top = None if is_stream(path) else top_of(real)
        if top is None:
            raise SpellappError(f"{name_of(path)}: --since takes only files in a git work tree")
        return self._history_of(top), real.relative_to(top).as_posix()


class _History:
    """A work tree beside one commit. Paths are from its top."""

    def __init__(self, top: Path, revision: str, warn: Callable[[str], None]) -> None:
        self._top = top
        try:
            self._commit = _fork_point(top, revision, warn)
            fields = iter(_names(_git(top, *_DIFF, "--name-status", "-z", self._commit, "--")))
            self.unchanged = set(_list_files(top, "--cached"))
        except GitError as error:
            raise SpellappError(f"git cannot compare {top} with {revision!r}: {error}") from None
        self.changed: dict[str, str] = {}  # each with the name that it had. A file in neither is new
        for status in fields:
            old_name = next(fields)
            name = next(fields) if status.startswith("R") else old_name
            self.unchanged.discard(name)
            if status != "A":
                self.changed[name] = old_name

    def old_content(self, name: str, how: str = "blob") -> bytes:
        return _git(self._top, "cat-file", how, f"{self._commit}:{self.changed[name]}")

    def old_lines(self, name: str, encoding: str | None) -> list[str]:
        """Return a file's lines as git would check them out."""
        try:
            return _lines(decode(self.old_content(name, "--filters"), encoding)[0])
        except SpellappError:  # it was no text then
            return []

    def hunks(self, name: str) -> list[Hunk] | None:
        """Return the changed stretches, or None for a file that git takes for binary."""
        names = (f":(literal){each}" for each in {name, self.changed[name]})
        diff = _git(self._top, *_DIFF, *_ONLY_CHANGED_LINES, self._commit, "--", *names)
        return None if b"\nBinary files " in diff else _hunks_in(diff)


def _fork_point(top: Path, revision: str, warn: Callable[[str], None]) -> str:
    """Where the two ends of `A...B` parted. An end that is left out is HEAD.

    A tree has no history, so it stands for itself. Hooks name the empty tree before the first commit.
    """
    ends = re.fullmatch(r"(.*?)\.{2,3}(.*)", revision)
    names = (ends[1] or "HEAD", ends[2] or "HEAD") if ends else (revision, "HEAD")
    base = _object_named(top, names[0])
    if _git(top, "cat-file", "-t", base).strip() == b"tree":
        return base
    tip = _object_named(top, names[1])
    try:
        return _git(top, "merge-base", base, tip).decode().strip()
    except GitError as error:
        why = f"{names[0]} and {names[1]} have no common ancestor here; a shallow clone may lack it"
        if ends or str(error):
            raise GitError(str(error) or why) from None
        warn(f"{why}. Comparing with {revision} as it stands")
        return base


def _object_named(top: Path, name: str) -> str:
    """A tag gives the commit or the tree that it points to."""
    try:
        found = _git(top, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{}}")
    except GitError as error:
        raise GitError(str(error) or "there is no such commit here; a shallow clone may lack it") from None
    return found.decode().strip()


def _hunks_between(old: list[str], new: list[str]) -> list[Hunk]:
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        for name, lines in ("old", old), ("new", new):
            Path(folder, name).write_bytes("\n".join([*lines, ""]).encode(errors="replace"))
        command = *_DIFF, *_ONLY_CHANGED_LINES, "--no-index", "--text", "old", "new"
        return _hunks_in(_git(Path(folder), *command, worst_status=1))  # which says that they differ


def _hunks_in(diff: bytes) -> list[Hunk]:
    numbers = ([int(number or 1) for number in header] for header in _HUNK.findall(diff))
    return [Hunk(removed, range(first, first + added)) for removed, first, added in numbers]


def listing(folder: Path) -> WorkTreeFiles | None:
    """Return None outside a work tree, in a folder that is itself ignored, or if git will not answer."""
    if top_of(folder.resolve()) is None:
        return None
    try:
        files = _list_files(folder, "--cached", "--others")
        if not files and _git(folder, "check-ignore", ".", worst_status=1):
            return None
        return WorkTreeFiles(files, _list_files(folder, "--others", "--ignored", "--directory"))
    except GitError:
        return None


def _list_files(folder: Path, *which: str) -> list[str]:
    return list(dict.fromkeys(_names(_git(folder, "ls-files", "-z", "--exclude-standard", *which))))


def _names(output: bytes) -> list[str]:
    return [os.fsdecode(name) for name in output.split(b"\0") if name]


def _git(folder: Path, *arguments: str, worst_status: int = 0) -> bytes:
    """Run a command of git's, and return what it prints."""
    import subprocess  # slow to import

    # A repository's own settings could name a program as its file monitor.
    command = ["git", "-c", "core.fsmonitor=false", *arguments]
    environment = {name: value for name, value in os.environ.items() if name not in _UNWANTED_VARIABLES}
    try:
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
    except OSError as error:
        raise GitError(f"git does not run ({reason(error)}); is it installed?") from None
    if not 0 <= done.returncode <= worst_status:
        raise GitError(" ".join(done.stderr.decode(errors="replace").split()).removeprefix("fatal: "))
    return done.stdout


def _lines(text: str) -> list[str]:
    lines = LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def _length_after(old: bytes, hunks: list[Hunk]) -> int:
    length = old.count(b"\n") + (old[-1:] not in (b"", b"\n"))
    return length + sum(len(hunk.added) - hunk.removed for hunk in hunks)
