"""The findings that the user has told the language server to ignore, each in one file."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import naming
from spellapp.files.saving import locked, write_file
from spellapp.files.text_file import TextFile
from spellapp.spelling.results import Finding
from spellapp.text.case import fold_phrase
from spellapp.text.lines import LINE_END

HEADER = "# spellapp ignored 1"
Mark = tuple[str, str]  # the word before, if that matters, and the word


def ignored_in(document: str, warn: Callable[[str], None] = lambda problem: None) -> set[Mark]:
    """`document` is a path. `warn` hears of a damaged line, and the other lines still count."""
    file = places.ignored_findings()
    entries, damage = _entries(file, TextFile.open_or_new(file).text)
    if damage:
        warn(damage)
    return {(before, word) for path, before, word in entries if path == document}


def keep_ignoring(document: str, mark: Mark) -> None:
    """A damaged file is left as it is."""
    file = places.ignored_findings()
    with locked(file):
        stored = TextFile.open_or_new(file)
        if damage := _entries(file, stored.text)[1]:
            raise SpellappError(damage)
        text = f"{stored.text.rstrip() or HEADER}\n{json.dumps([document, *mark])}\n"
        with naming(file):
            write_file(file, stored.encoding.encode(text), stored.raw, private=True)


def _entries(file: Path, text: str) -> tuple[list[list[str]], str]:
    """Return each line's path, word before and word, and a message on the first damaged line, if any."""
    lines = [line.strip() for line in LINE_END.split(text)]
    if lines[0].startswith(HEADER[:-1]) and lines[0] != HEADER:
        raise SpellappError(f"{file}: its format needs a newer spellapp")
    entries, damage = [], ""
    for number, line in enumerate(lines, 1):
        if entry := _entry(line):
            entries.append(entry)
        elif line and not line.startswith("#") and not damage:
            damage = f"{file}: line {number} is damaged. No new ignore is kept until it is mended or deleted"
    return entries, damage


def _entry(line: str) -> list[str] | None:
    with suppress(ValueError, RecursionError):
        match json.loads(line):
            case [str(path), str(before), str(word)]:
                return [path, before, word]
    return None


class Dismissals:
    def __init__(self, earlier: Iterable[Mark] = ()) -> None:
        self._dismissed = set(earlier)

    def add(self, finding: Finding, text: str) -> Mark:
        self._dismissed.add(mark := _mark(finding, text))
        return mark

    def cover(self, finding: Finding, text: str) -> bool:
        return bool(self._dismissed) and _mark(finding, text) in self._dismissed


def _mark(finding: Finding, text: str) -> Mark:
    """A non-word is dismissed everywhere. A real word is, only after the same word as here."""
    if finding.is_nonword or finding.word == "i":  # stored lists have the pronoun with no word before it
        return "", fold_phrase(finding.word).removesuffix("'s")
    line = text[max(finding.start - 40, 0) : finding.start].replace("\r", "\n").rpartition("\n")[2]
    return "".join(line.split()[-1:]).lower(), fold_phrase(finding.word)
