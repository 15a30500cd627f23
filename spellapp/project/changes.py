"""Which lines differ from a git revision. git says which, and we only carry its numbers over."""

import os
from collections.abc import Callable
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files.encoding import decode
from spellapp.files.reading import CHECKING, is_stream, name_of, read_text
from spellapp.project import git
from spellapp.text.lines import LINE_END


class Changes:
    def __init__(self, revision: str, encoding: str | None, warn: Callable[[str], None]) -> None:
        self._revision = revision
        self._encoding = encoding
        self._warn = warn
        self._histories: dict[Path, git.History] = {}

    def touch(self, path: Path) -> bool:
        history, name = self._history(path)
        return name not in history.unchanged

    def lines_of(self, path: Path) -> set[int]:
        """Counted from 1."""
        history, name = self._history(path)
        lines = _lines(read_text(path, CHECKING, self._encoding).text)
        if name not in history.changed:
            return set(range(1, len(lines) + 1))
        hunks = history.hunks(name)
        # git's numbers are not ours if it takes the file for binary (UTF-16), does not end a line at a
        # lone CR, or sees it through a filter that drops lines. Then it is given the two texts.
        if hunks is None or _length_after(history.old_content(name), hunks) != len(lines):
            hunks = git.hunks_between(self._old_lines(history, name), lines)
        return {line for hunk in hunks for line in hunk.added}

    def _old_lines(self, history: git.History, name: str) -> list[str]:
        try:
            return _lines(decode(history.old_content(name, as_checked_out=True), self._encoding)[0])
        except SpellappError:  # it was no text then
            return []

    def _history(self, path: Path) -> tuple[git.History, str]:
        real = Path(os.path.realpath(path))
        top = None if is_stream(path) else git.top_of(real)
        if top is None:
            raise SpellappError(f"{name_of(path)}: --since takes only files in a git work tree")
        if top not in self._histories:
            self._histories[top] = git.history_since(top, self._revision, self._warn)
        return self._histories[top], real.relative_to(top).as_posix()


def _lines(text: str) -> list[str]:
    lines = LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def _length_after(old: bytes, hunks: list[git.Hunk]) -> int:
    length = old.count(b"\n") + (old[-1:] not in (b"", b"\n"))
    return length + sum(len(hunk.added) - hunk.removed for hunk in hunks)
