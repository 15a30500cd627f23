"""The findings that the user has told the language server to ignore, each in one file."""

import json
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.locking import locked
from spellapp.files.reading import DICTIONARY, naming, read_text
from spellapp.files.saving import write_atomically

HEADER = "# spellapp ignored 1"
Mark = tuple[str, str]  # the word before, if that matters, and the word


def ignored_in(document: str) -> set[Mark]:
    """`document` is a path."""
    marks = set()
    for line in _lines(places.ignored_findings()):
        try:
            path, before, word = json.loads(line)
        except (ValueError, TypeError):  # a comment, or a line that someone's editing broke
            continue
        if path == document:
            marks.add((str(before), str(word)))
    return marks


def keep_ignoring(document: str, mark: Mark) -> None:
    file = places.ignored_findings()
    with locked(file):
        lines = _lines(file) or [HEADER]
        with naming(file):
            file.parent.mkdir(parents=True, exist_ok=True)
            content = "\n".join([*lines, json.dumps([document, *mark]), ""])
            write_atomically(file, content.encode(errors="replace"), private=True)


def _lines(file: Path) -> list[str]:
    lines = read_text(file, DICTIONARY).text.splitlines() if places.exists(file) else []
    if lines and lines[0].startswith(HEADER[:-1]) and lines[0].strip() != HEADER:
        raise SpellappError(f"{file}: its format needs a newer spellapp")
    return lines
