"""Which lines differ from a git revision.

git names the changed files. The lines are compared here, so that encodings and line ends make no difference.
"""

import os
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files.encoding import decode
from spellapp.files.reading import CHECKING, is_stream, name_of, read_text
from spellapp.project import git
from spellapp.text.lines import LINE_END


class Changes:
    def __init__(self, revision: str, encoding: str | None) -> None:
        self._revision = revision
        self._encoding = encoding
        self._history_of = cache(git.history_since)

    def touch(self, path: Path) -> bool:
        history, name = self._history(path)
        return name not in history.unchanged

    def lines_of(self, path: Path) -> set[int]:
        """Counted from 1."""
        history, name = self._history(path)
        new = LINE_END.split(read_text(path, CHECKING, self._encoding).text)
        try:
            old = LINE_END.split(decode(history.old_content(name), self._encoding)[0])
        except SpellappError:  # it was no text then
            old = []
        blocks = SequenceMatcher(None, old, new).get_opcodes()
        return {row + 1 for tag, _, _, start, end in blocks if tag != "equal" for row in range(start, end)}

    def _history(self, path: Path) -> tuple[git.History, str]:
        real = Path(os.path.realpath(path))
        top = None if is_stream(path) else git.top_of(real)
        if top is None:
            raise SpellappError(f"{name_of(path)}: --since takes only files in a git work tree")
        return self._history_of(top, self._revision), real.relative_to(top).as_posix()
