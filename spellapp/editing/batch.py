"""Check many files, on every core when there is enough work to pay for starting them."""

import os
import signal
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Literal, NamedTuple

from spellapp.editing.checked import CheckedText
from spellapp.editing.workspace import Options, Workspaces
from spellapp.errors import SpellappError
from spellapp.files.encoding import NotTextError
from spellapp.files.reading import CHECKING, STANDARD_INPUT, name_of, read_text
from spellapp.text.lines import Lines

_BYTES_PER_PROCESS = 100_000
_MOST_PROCESSES = 8


class Located(NamedTuple):
    line: int  # both counted from 1, in characters
    column: int
    word: str
    kind: str
    suggestions: list[str]


class Report(NamedTuple):
    path: Path
    outcome: Literal["checked", "skipped", "failed"]
    note: str
    findings: list[Located]
    size: int = 0


def check_files(
    paths: list[Path], size: int, workspaces: Workspaces, advance: Callable[[int], None]
) -> Iterator[Report]:
    """A report on each file, in order. `size` is their total; `advance` hears of the progress."""
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES, len(paths), size // _BYTES_PER_PROCESS)
    if processes < 2 or any(path == STANDARD_INPUT or path.parts[:2] == ("/", "dev") for path in paths):
        yield from (check_file(path, workspaces, advance) for path in paths)
        return
    from multiprocessing import Pool

    # Ctrl+C is for this process to act on: leaving the `with` ends the others.
    with Pool(processes, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        batch = max(1, min(len(paths) // (8 * processes), 32))
        for report in pool.imap(partial(_check_in_worker, workspaces.options), paths, batch):
            advance(report.size)
            yield report


def check_file(path: Path, workspaces: Workspaces, advance: Callable[[int], None]) -> Report:
    options, workspace = workspaces.options, workspaces.at(path)
    try:
        contents = read_text(path, CHECKING, options.encoding)
    except NotTextError as error:
        return Report(path, "skipped", f"{error}; skipped", [])
    except SpellappError as error:
        return Report(path, "failed", str(error), [])
    note = contents.encoding.doubt() if contents.text or path == STANDARD_INPUT else "empty; skipped"
    checked = CheckedText(
        contents.text, options.syntax_for(path), workspace.speller, workspace.settings.wrong_words
    )
    lines, findings = Lines(contents.text), []
    for finding in checked.findings(advance):
        row, column = lines.locate(finding.start)
        suggestions = [suggestion.text for suggestion in checked.quick_suggestions(finding)]
        findings.append(Located(row + 1, column + 1, finding.word, finding.kind, suggestions))
    return Report(path, "checked", note and f"{name_of(path)}: {note}", findings, len(contents.raw))


def _check_in_worker(options: Options, path: Path) -> Report:
    return check_file(path, _worker_workspaces(options), lambda done: None)


_worker_workspaces = cache(Workspaces)
