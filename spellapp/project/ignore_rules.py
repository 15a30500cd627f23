"""Patterns in gitignore's syntax: the user's excludes and, where git cannot be asked, `.gitignore` files."""

import os
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.errors import SpellappError, reason

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

Rule = tuple[str, "GitIgnoreSpec"]  # the folder that the patterns start from, and the patterns


def exclude_rules(exclude: Sequence[tuple[Path | None, str]], starts: list[Path]) -> list[Rule]:
    """A project's patterns start from its folder, and any others from each of `starts`."""
    rules = []
    for project in dict.fromkeys(folder for folder, _ in exclude):
        # A shell's completion writes `./utils`, which to git is nothing at all.
        patterns = tuple(
            re.sub(r"^(!?)(?:\./)+", r"\1", each) for folder, each in exclude if folder == project
        )
        rules += [
            _rule(os.path.abspath(start), patterns, strict=True)
            for start in ([project] if project else starts)
        ]
    return rules


def gitignore_rules(folder: Path, complain: Callable[[str], None]) -> list[Rule]:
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


def is_ignored(path: Path, is_folder: bool, rules: list[Rule]) -> bool:
    """As in git, the deepest file that has a say decides."""
    absolute = os.path.abspath(path) if rules else ""  # links stay as they are
    for folder, patterns in reversed(rules):
        if absolute.startswith(folder):
            relative = absolute.removeprefix(folder)
            verdict = patterns.check_file(f"{relative}/" if is_folder else relative).include
            if verdict is not None:
                return verdict
    return False
