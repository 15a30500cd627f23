"""Make a report's sure fixes, through the same safe save as the editor's; or show them as a diff."""

import os
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files.reading import CHECKING, STANDARD_INPUT, name_of, read_bytes
from spellapp.files.text_file import PipedText, TextFile
from spellapp.project import git
from spellapp.project.reports import Located, Report

_CONTEXT = 3  # lines
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")  # as `patch` and git count them


class NoPatchError(SpellappError):
    """Its message says why a patch cannot hold a file."""


def fix(report: Report, encoding: str | None, piped: bytes | None) -> bytes:
    """Save the file, unless it was piped, and return its new bytes."""
    if piped is not None and report.path != STANDARD_INPUT:
        raise SpellappError(f"{report.path}: a pipe cannot be fixed in place; give it as standard input")
    file = _opened(report, encoding, piped, TextFile if piped is None else PipedText)
    file.save(_fixed(file.text, report.findings))
    return file.raw or b""


def diff(report: Report, encoding: str | None, piped: bytes | None, is_preview: bool) -> bytes:
    """A patch in the file's own bytes, which `git apply` takes in the working folder.

    git refuses a whole patch for one file that it cannot change, so such a file raises `NoPatchError`.
    A preview is only to be read, and shows any file.
    """
    file = _opened(report, encoding, piped, PipedText)
    is_wide = file.encoding.is_wide
    path = report.path if piped is not None else git.path_within(Path(), report.path)
    if not is_preview:
        if piped is not None:
            raise NoPatchError("it is not a file")
        if path is None:
            raise NoPatchError("it is outside the working folder")
        if ".git" in path.parts:
            raise NoPatchError("it is one of git's own files")
        if is_wide:
            raise NoPatchError(f"it is in {file.encoding.name[:6].upper()}")
    old_text, old = file.text, file.raw or b""
    file.save(_fixed(file.text, report.findings))
    new = file.raw or b""
    if is_wide:
        old, new = old_text.encode(errors="replace"), file.text.encode(errors="replace")
    header = b"--- %s\n+++ %s\n" % (_label("a", path or report.path), _label("b", path or report.path))
    return header + b"".join(_hunks(_LINE.findall(old), _LINE.findall(new)))


def _opened(report: Report, encoding: str | None, piped: bytes | None, kind: type[TextFile]) -> TextFile:
    raw = read_bytes(report.path, CHECKING) if piped is None else piped
    if zlib.crc32(raw) != report.checksum:
        raise SpellappError(f"{name_of(report.path)}: changed while it was being checked, so it is not fixed")
    return kind.of(report.path, raw, encoding)


def _fixed(text: str, findings: list[Located]) -> str:
    pieces, done = [], 0
    for found in findings:
        if found.is_sure:
            pieces += [text[done : found.start], found.suggestions[0]]
            done = found.start + len(found.word)
    return "".join([*pieces, text[done:]])


def _label(side: str, path: Path) -> bytes:
    """As git writes it: in quotes if it has a control character, and with a tab after it if a space."""
    name = os.fsencode(f"{side}/{name_of(path).replace(os.sep, '/').lstrip('/')}")
    escaped = re.sub(rb'[\0-\x1f"\\\x7f]', lambda byte: b"\\%03o" % byte[0][0], name)
    return (name if escaped == name else b'"%s"' % escaped) + b"\t" * (b" " in name)


def _hunks(old: list[bytes], new: list[bytes]) -> Iterator[bytes]:
    """A fix adds no line and drops none, so this takes linear time where `difflib` would not."""
    hunks: list[range] = []
    for row, (before, after) in enumerate(zip(old, new, strict=True)):
        if before != after:
            joins = bool(hunks) and row - _CONTEXT <= hunks[-1].stop
            first = hunks.pop().start if joins else max(row - _CONTEXT, 0)
            hunks.append(range(first, min(row + _CONTEXT + 1, len(old))))
    for rows in hunks:
        yield b"@@ -%d,%d +%d,%d @@\n" % (2 * (rows.start + 1, len(rows)))
        for row in rows:
            for line in [b" " + old[row]] if old[row] == new[row] else [b"-" + old[row], b"+" + new[row]]:
                yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def as_they_now_stand(findings: list[Located]) -> list[Located]:
    """With their columns in the fixed text."""
    growth: Counter[int] = Counter()  # by line
    moved = []
    for found in findings:
        moved.append(found._replace(column=found.column + growth[found.line]))
        if found.is_sure:
            growth[found.line] += len(found.suggestions[0]) - len(found.word)
    return moved
