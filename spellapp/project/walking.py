"""Turn the paths that a user names into files, and keep a record of what is left out, and why."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spellapp.errors import SpellappError, reason
from spellapp.files import places
from spellapp.files.reading import STANDARD_INPUT
from spellapp.project import git
from spellapp.project.prose_files import reason_against_any, reason_against_file, reason_against_folder
from spellapp.project.settings import Settings

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

IgnoreRule = tuple[str, "GitIgnoreSpec"]  # the folder that the patterns start from, and the patterns
_EXCLUDED, _IGNORED = "excluded", "ignored by git"


class LeftOut(NamedTuple):
    path: Path
    reason: str
    is_folder: bool = False


@dataclass
class Walk:
    """The files that some paths stand for. `files` has each of them once, in order."""

    complain: Callable[[str], None]
    takes_zipped: bool = False
    files: list[Path] = field(default_factory=list)
    outside: set[Path] = field(default_factory=set)  # those that were not named, and link out of their tree
    _left_out: dict[str, LeftOut] = field(default_factory=dict)
    _seen: set[str] = field(default_factory=set)

    @property
    def left_out(self) -> list[LeftOut]:
        taken = set(map(os.path.abspath, self.files))
        return sorted(each for path, each in self._left_out.items() if path not in taken)

    def add(self, path: Path, settings: Settings, as_in_a_folder: bool = False) -> None:
        """A folder gives its prose files. A file stands for itself, unless it is excluded."""
        if path == STANDARD_INPUT:
            self._take(path)
        elif os.path.isdir(path):
            self._add_folder(path, settings)
        else:
            excluded = exclude_rules(settings.exclude, [path.parent if path.is_absolute() else Path.cwd()])
            parents = [parent for parent in reversed(path.parents) if not parent.is_absolute()]
            against = _EXCLUDED if is_ignored(path, False, excluded) else reason_against_any(path)
            if as_in_a_folder:
                against = against or next(filter(None, map(reason_against_folder, parents)), None)
                against = against or reason_against_file(path, settings.code, self.takes_zipped)
                self._note_if_outside(path, Path())
            self._take(path, against)

    def _add_folder(self, top: Path, settings: Settings) -> None:
        excluded = exclude_rules(settings.exclude, [Path.cwd(), top])

        @cache
        def may_enter(folder: Path) -> bool:
            if folder == top or not may_enter(folder.parent):
                return folder == top
            against = _EXCLUDED if is_ignored(folder, True, excluded) else reason_against_folder(folder)
            if against and folder.name != ".git":
                self._leave_out(folder, against, is_folder=True)
            return not against

        listing = git.listing(top)
        if listing is None:
            files = self._files_on_disk(top, may_enter)
        else:
            files = self._files_in_git(top, listing, may_enter)
        for path in files:
            against = _EXCLUDED if is_ignored(path, False, excluded) else None
            self._note_if_outside(path, top)
            self._take(path, against or reason_against_file(path, settings.code, self.takes_zipped))

    def _files_in_git(
        self, top: Path, listing: git.WorkTreeFiles, may_enter: Callable[[Path], bool]
    ) -> Iterator[Path]:
        for name in listing.ignored:
            self._leave_out(top / name, _IGNORED, is_folder=name.endswith("/"))
        for path in sorted(top / name for name in listing.files):
            if not may_enter(path.parent):
                continue
            if os.path.isdir(path):
                self._leave_out(path, "a link" if path.is_symlink() else "another repository", is_folder=True)
            elif os.path.lexists(path):  # not if it is deleted, and the deletion not yet staged
                yield path

    def _files_on_disk(self, top: Path, may_enter: Callable[[Path], bool]) -> Iterator[Path]:
        above = places.folders_in_repository(top)[1:] if git.top_of(top) else []
        rules = [rule for folder in reversed(above) for rule in gitignore_rules(folder, self.complain)]
        waiting = [(top, True, [] if is_ignored(top, True, rules) else rules)]
        while waiting:
            path, is_folder, rules = waiting.pop()
            if not is_folder:
                yield path
                continue
            rules = rules + gitignore_rules(path, self.complain)
            try:
                entries = sorted(os.scandir(path), key=lambda entry: entry.name, reverse=True)
            except OSError as error:
                self.complain(f"{path}: {reason(error)}")
                continue
            for entry in entries:
                child, is_folder = path / entry.name, entry.is_dir(follow_symlinks=False)
                if is_ignored(child, is_folder, rules):
                    self._leave_out(child, _IGNORED, is_folder)
                elif entry.is_symlink() and os.path.isdir(child):
                    self._leave_out(child, "a link", is_folder=True)
                elif not is_folder or may_enter(child):
                    waiting.append((child, is_folder, rules))

    def _note_if_outside(self, path: Path, top: Path) -> None:
        if path.is_symlink() and git.path_within(top, path) is None:
            self.outside.add(path)

    def _take(self, path: Path, against: str | None = None) -> None:
        if path.name == places.PROJECT_DICTIONARY:
            return
        if against:
            self._leave_out(path, against)
        elif (real := os.path.realpath(path)) not in self._seen:
            self._seen.add(real)
            self.files.append(path)

    def _leave_out(self, path: Path, why: str, is_folder: bool = False) -> None:
        self._left_out[os.path.abspath(path)] = LeftOut(path, why, is_folder)


def is_excluded(path: Path, settings: Settings) -> bool:
    return bool(settings.exclude) and is_ignored(path, False, exclude_rules(settings.exclude, [path.parent]))


def exclude_rules(exclude: Sequence[tuple[Path | None, str]], starts: list[Path]) -> list[IgnoreRule]:
    """A project's patterns start from its folder, and any others from each of `starts`."""
    rules = []
    for project in dict.fromkeys(folder for folder, _ in exclude):
        # A shell's completion writes `./utils`, which to git is nothing at all.
        own = (each for folder, each in exclude if folder == project)
        patterns = tuple(re.sub(r"^(!?)(?:\./)+", r"\1", pattern) for pattern in own)
        for start in [project] if project else starts:
            rules.append(_rule(os.path.abspath(start), patterns, strict=True))
    return rules


def gitignore_rules(folder: Path, complain: Callable[[str], None]) -> list[IgnoreRule]:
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
def _rule(folder: str, patterns: tuple[str, ...], strict: bool) -> IgnoreRule:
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


def is_ignored(path: Path, is_folder: bool, rules: list[IgnoreRule]) -> bool:
    """As in git, the deepest file of patterns that has a match decides."""
    absolute = os.path.abspath(path) if rules else ""  # links stay as they are
    for folder, patterns in reversed(rules):
        if absolute.startswith(folder):
            relative = absolute.removeprefix(folder)
            verdict = patterns.check_file(f"{relative}/" if is_folder else relative).include
            if verdict is not None:
                return verdict
    return False
