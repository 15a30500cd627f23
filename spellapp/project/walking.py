"""Turn the paths that a user names into files, leaving out what git or the user would ignore."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.errors import SpellappError, reason
from spellapp.files import places
from spellapp.files.reading import STANDARD_INPUT

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_NEVER_ENTERED = {".git", ".hg", ".svn", ".venv", ".tox", "node_modules", "__pycache__"}

Rule = tuple[str, "GitIgnoreSpec"]  # the folder that the patterns start from, and the patterns


def files_in(
    path: Path,
    wanted: Callable[[Path], bool],
    exclude: Sequence[tuple[Path | None, str]],
    complain: Callable[[str], None],
) -> Iterator[Path]:
    """A file that is named stands for itself, unless excluded. A folder gives its wanted files, in order."""
    is_folder = path != STANDARD_INPUT and os.path.isdir(path)
    starts = [Path.cwd(), path] if is_folder else [Path.cwd() if not path.is_absolute() else path.parent]
    excluded = [
        _rule(
            os.path.abspath(start),
            tuple(pattern for folder, pattern in exclude if folder == project),
            strict=True,
        )
        for project in dict.fromkeys(folder for folder, _ in exclude)
        for start in ([project] if project else starts)
    ]
    if path.name == places.PROJECT_DICTIONARY:
        return
    if not is_folder:
        if path == STANDARD_INPUT or not _is_ignored(path, False, excluded):
            yield path
        return
    above = list(places.folders_above(path))
    top = next((n for n, folder in enumerate(above) if places.exists(folder / ".git")), 0)
    rules = [rule for folder in above[top:0:-1] for rule in _gitignore(folder, complain)]
    if _is_ignored(path, True, rules):  # it was asked for by name
        rules = []
    waiting = [(path, True, rules)]
    while waiting:
        path, is_folder, rules = waiting.pop()
        if not is_folder:
            yield path
            continue
        rules = rules + _gitignore(path, complain)
        try:
            entries = sorted(os.scandir(path), key=lambda entry: entry.name, reverse=True)
        except OSError as error:
            complain(f"{path}: {reason(error)}")
            continue
        for entry in entries:
            child, is_folder = path / entry.name, entry.is_dir(follow_symlinks=False)
            is_wanted = (
                entry.name not in _NEVER_ENTERED
                if is_folder
                else wanted(child) and entry.name != places.PROJECT_DICTIONARY
            )
            if is_wanted and not any(_is_ignored(child, is_folder, each) for each in (rules, excluded)):
                waiting.append((child, is_folder, rules))


def _gitignore(folder: Path, complain: Callable[[str], None]) -> list[Rule]:
    file = folder / ".gitignore"
    try:
        if not file.is_file():
            return []
        patterns = tuple(file.read_text("utf-8-sig", "replace").splitlines())
        return [_rule(os.path.abspath(folder), patterns, strict=False)]
    except OSError as error:
        complain(f"{file}: {reason(error)}")
        return []


@lru_cache(64)  # pre-commit names every file, and each is held against the same excludes
def _rule(folder: str, patterns: tuple[str, ...], strict: bool) -> Rule:
    from pathspec import GitIgnoreSpec  # slow to import

    valid = []
    for pattern in patterns:
        try:
            GitIgnoreSpec.from_lines([pattern])
            valid.append(pattern)
        except (ValueError, re.error):
            if strict:  # git passes over a bad pattern in silence
                raise SpellappError(f"cannot exclude {pattern!r}: not a gitignore pattern") from None
    return os.path.join(folder, ""), GitIgnoreSpec.from_lines(valid)


def _is_ignored(path: Path, is_folder: bool, rules: list[Rule]) -> bool:
    """As in git, the deepest file that has a say decides."""
    absolute = os.path.abspath(path) if rules else ""  # links stay as they are
    for folder, patterns in reversed(rules):
        if absolute.startswith(folder):
            relative = absolute.removeprefix(folder)
            verdict = patterns.check_file(f"{relative}/" if is_folder else relative).include
            if verdict is not None:
                return verdict
    return False
