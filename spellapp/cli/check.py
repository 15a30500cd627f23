"""Report the findings in files, folders or standard input. Exit status: 0 clean, 1 findings, 2 failure.

examples:
  spellapp check notes.md docs/
  git log -1 --format=%B | spellapp check
  spellapp check . --exclude 'vendor/' --format json
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import CLEAN, FAILED, FOUND, Progress, paint, print_json, warn
from spellapp.files.reading import name_of
from spellapp.project.batch import Located, check_files
from spellapp.project.checked_text import description
from spellapp.text.display import one_line, plural, printable

_LONGEST_SHOWN = 60


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", type=Path, nargs="*", metavar="PATH", help="`-` or none is standard input")
    parser.add_argument(
        "--strict", action="store_true", help="list probable names and jargon too, and fail on them"
    )
    options.add_exclude(parser)
    options.add_checking(parser)
    options.add_shared(parser)


def run(arguments: argparse.Namespace) -> int:
    workspaces = options.workspaces_for(arguments)
    tally: Counter[str] = Counter()

    def fail(message: str) -> None:
        tally["failed"] += 1
        warn(message)

    if not arguments.paths and sys.stdin and sys.stdin.isatty():
        warn("reading standard input; end it with Ctrl+D, or name a file or folder")
    paths = list(options.files_named(arguments.paths, workspaces, fail))
    for workspace in dict.fromkeys(map(workspaces.at, paths or [Path()])):
        options.loaded(workspace)
    sizes, is_json = {path: options.size_of(path) for path in paths}, arguments.format == "json"
    with Progress("Checking", sum(sizes.values())) as progress:
        for report in check_files(sizes, workspaces, progress.advance):
            if report.note or report.findings:
                progress.clear()
            if report.note:
                warn(report.note)
            tally[report.outcome] += 1
            for found in report.findings:
                tally["unknown" if found.kind == "unknown" else "findings"] += 1
                if is_json:
                    print_json(path=name_of(report.path), **found._asdict())
                elif arguments.strict or found.kind != "unknown":
                    print(_line(report.path, found))
    if tally["checked"] or not (tally["failed"] or tally["skipped"]):
        print(_closing_line(tally, arguments.strict), file=sys.stderr if is_json else sys.stdout)
    if tally["failed"] or (
        tally["skipped"] and not tally["checked"] and not any(p.is_dir() for p in arguments.paths)
    ):
        return FAILED
    return FOUND if tally["findings"] or (arguments.strict and tally["unknown"]) else CLEAN


def _line(path: Path, found: Located) -> str:
    word = one_line(found.word)
    word = word if len(word) <= _LONGEST_SHOWN else f"{word[:_LONGEST_SHOWN]}…"
    best = printable(found.suggestions[0]) if found.suggestions else None
    place = f"{paint(printable(name_of(path)), 'bold')}:{found.line}:{found.column}:"
    fix = f"-> {paint(best, 'green')}" if best else "(no suggestions)"
    remark = "" if found.kind == "misspelling" else paint(f" ({description(found.kind, best)})", "dim")
    return f"{place} {paint(word, 'red' if found.kind == 'misspelling' else 'yellow')} {fix}{remark}"


def _closing_line(tally: Counter[str], is_strict: bool) -> str:
    findings = plural(tally["findings"], "finding") if tally["findings"] else "No findings"
    line = f"{findings} in {plural(tally['checked'], 'file')}"
    if tally["unknown"]:
        line += f"; {plural(tally['unknown'], 'unknown word')}" + (
            "" if is_strict else " (--strict lists them)"
        )
    return f"{line}."
