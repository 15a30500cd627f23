"""Check files on every core, when there is enough work to pay for that. A large file is shared out."""

import os
import signal
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from spellapp.errors import SpellappError
from spellapp.files.encoding import NotTextError
from spellapp.files.reading import CHECKING, MEGABYTE, STANDARD_INPUT, is_stream, name_of, read_text
from spellapp.project.checked_text import CheckedText
from spellapp.project.workspace import Options, Workspaces

if TYPE_CHECKING:
    from multiprocessing.pool import Pool

_BYTES_PER_PART = 60_000
_MOST_PROCESSES = 8


class Located(NamedTuple):
    line: int  # both counted from 1, in characters
    column: int
    word: str
    kind: str
    suggestions: list[str]


class Report(NamedTuple):
    """On one part of a file. Only the first part has the outcome and the note."""

    path: Path
    outcome: Literal["checked", "skipped", "failed", ""]
    note: str
    findings: list[Located]


class _Task(NamedTuple):
    path: Path
    part: tuple[int, int]  # which, of how many
    size: int


def check_files(
    sizes: dict[Path, int], workspaces: Workspaces, advance: Callable[[int], None]
) -> Iterator[Report]:
    """Reports in the order of the files. `advance` hears of the progress, in bytes."""
    processes = min(
        os.cpu_count() or 1, _MOST_PROCESSES, sum(sizes.values()) // _BYTES_PER_PART + len(sizes) // 200
    )
    has_pipe = any(map(is_stream, [*sizes, *workspaces.options.dictionaries]))
    is_neural = any(workspaces.at(path).settings.neural for path in sizes)  # it uses every core by itself
    if processes < 2 or has_pipe or is_neural or not (pool := _start_pool(processes)):
        yield from (_report(_read(path, workspaces), (0, 1), workspaces.options, advance) for path in sizes)
        return
    tasks = [task for path, size in sizes.items() for task in _tasks(path, size)]
    with pool:
        reports = pool.imap(
            partial(_work, workspaces.options), tasks, min(len(sizes) // (8 * processes) + 1, 32)
        )
        for task, report in zip(tasks, reports, strict=True):
            advance(task.size)
            yield report


def _tasks(path: Path, size: int) -> list[_Task]:
    is_refused = size > CHECKING.megabytes * MEGABYTE
    parts = 1 if is_refused else size // _BYTES_PER_PART + 1
    return [_Task(path, (number, parts), size // parts) for number in range(parts)]


def _start_pool(processes: int) -> "Pool | None":
    import multiprocessing

    try:  # Ctrl+C is for this process to act on: it ends the others
        return multiprocessing.Pool(processes, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    except (OSError, ImportError):  # some sandboxes have no semaphores
        return None


def _read(path: Path, workspaces: Workspaces) -> tuple[CheckedText | None, Report]:
    options, workspace = workspaces.options, workspaces.at(path)
    try:
        contents = read_text(path, CHECKING, options.encoding)
    except NotTextError as error:
        return None, Report(path, "skipped", f"{error}; skipped", [])
    except SpellappError as error:
        return None, Report(path, "failed", str(error), [])
    syntax = options.syntax_for(path, contents.text)
    checked = CheckedText(contents.text, syntax, workspace.speller_as_asked, workspace.settings.wrong_words)
    notes = [contents.encoding.doubt(), checked.what_is_unread()]
    if not contents.text and path != STANDARD_INPUT:
        notes = ["empty; skipped"]
    note = "; ".join(filter(None, notes))
    return checked, Report(path, "checked", note and f"{name_of(path)}: {note}", [])


def _report(
    read: tuple[CheckedText | None, Report],
    part: tuple[int, int],
    options: Options,
    advance: Callable[[int], None],
) -> Report:
    checked, report = read
    findings = []
    if checked:
        suggest = checked.suggestions if options.is_strict else checked.quick_suggestions
        for finding in checked.findings(advance, part):
            row, column = checked.lines.locate(finding.start)
            suggestions = [checked.fitted(finding, each.text) for each in suggest(finding)]
            findings.append(Located(row + 1, column + 1, finding.word, finding.kind, suggestions))
    return report._replace(findings=findings) if part[0] == 0 else Report(report.path, "", "", findings)


def _work(options: Options, task: _Task) -> Report:
    return _report(
        _read_in_worker(task.path, _workspaces_in_worker(options)), task.part, options, lambda done: None
    )


_workspaces_in_worker = cache(Workspaces)
_read_in_worker = lru_cache(1)(_read)  # a worker gets several parts of one file in a row
