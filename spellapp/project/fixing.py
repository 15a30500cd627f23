"""Make a report's sure fixes, through the same safe save as the editor's."""

import zlib
from collections import Counter

from spellapp.errors import SpellappError
from spellapp.files.reading import CHECKING, STANDARD_INPUT, decoded, name_of, read_bytes
from spellapp.files.text_file import PipedText, TextFile
from spellapp.project.batch import Located, Report


def fix(report: Report, encoding: str | None, piped: bytes | None) -> bytes:
    """Save the file, unless it was piped, and return its new bytes."""
    path, raw = report.path, read_bytes(report.path, CHECKING) if piped is None else piped
    if piped is not None and path != STANDARD_INPUT:
        raise SpellappError(f"{path}: a pipe cannot be fixed in place; give it as standard input")
    if zlib.crc32(raw) != report.checksum:
        raise SpellappError(f"{name_of(path)}: changed while it was being checked, so it is not fixed")
    contents = decoded(path, raw, encoding)
    file = (TextFile if piped is None else PipedText)(path, contents.text, contents.encoding, raw)
    pieces, done = [], 0
    for found in report.findings:
        if found.is_sure:
            pieces += [file.text[done : found.start], found.suggestions[0]]
            done = found.start + len(found.word)
    file.save("".join([*pieces, file.text[done:]]))
    return file.raw or b""


def as_they_now_stand(findings: list[Located]) -> list[Located]:
    """With their columns in the fixed text."""
    growth: Counter[int] = Counter()  # by line
    moved = []
    for found in findings:
        moved.append(found._replace(column=found.column + growth[found.line]))
        if found.is_sure:
            growth[found.line] += len(found.suggestions[0]) - len(found.word)
    return moved
