"""Report the findings in files, folders or standard input. Exit status: 0 clean, 1 findings, 2 failure.

examples:
  spellapp check notes.md docs/
  git log -1 --format=%B | spellapp check
  spellapp check . --exclude 'vendor/' --format json
"""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import CLEAN, FAILED, FOUND, Progress, paint, print_json, warn
from spellapp.files.reading import name_of
from spellapp.project.batch import Located, check_files
from spellapp.project.checked_text import description
from spellapp.project.walking import LeftOut
from spellapp.speller import Speller
from spellapp.text.display import one_line, plural, printable

_LONGEST_SHOWN = 60
_REPEATED, _MANY = 3, 8


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", type=Path, nargs="*", metavar="PATH", help="`-` or none is standard input")
    parser.add_argument(
        "--strict", action="store_true", help="list probable names and jargon too, and fail on them"
    )
    parser.add_argument(
        "--left-out", action="store_true", help="list what was not read, each with its reason"
    )
    parser.add_argument(
        "--filter",
        action="store_true",
        help="take a named file only if a run on its folder would (for hooks)",
    )
    options.add_walking(parser)
    options.add_checking(parser)
    options.add_shared(parser)


def run(arguments: argparse.Namespace) -> int:
    workspaces = options.workspaces_for(arguments)
    tally: Counter[str] = Counter()
    nonwords: Counter[str] = Counter()  # of those printed

    def fail(message: str) -> None:
        tally["failed"] += 1
        warn(message)

    if not arguments.paths and sys.stdin and sys.stdin.isatty():
        warn("reading standard input; end it with Ctrl+D, or name a file or folder")
    walk = options.files_named(arguments.paths, workspaces, fail, as_in_a_folder=arguments.filter)
    paths, left_out = walk.files, walk.left_out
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
            if report.outcome == "skipped":
                left_out.append(LeftOut(report.path, "not text"))
            for found in report.findings:
                tally["unknown" if found.kind == "unknown" else "findings"] += 1
                if is_json:
                    print_json(path=name_of(report.path), **found._asdict())
                elif arguments.strict or found.kind != "unknown":
                    print(_line(report.path, found))
                    if found.kind in ("misspelling", "unknown"):
                        nonwords[found.word] += 1
    _point_to_learning(nonwords, workspaces.at(paths[0] if paths else None).speller)
    remarks = sys.stderr if is_json else sys.stdout
    for path, why, is_folder in left_out if arguments.left_out else ():
        print(printable(f"{path}{os.sep if is_folder else ''}: left out: {why}"), file=remarks)
    if tally["checked"] or not (tally["failed"] or tally["skipped"]):
        print(_closing_line(tally, left_out, arguments), file=remarks)
    is_walk = arguments.filter or any(path.is_dir() for path in arguments.paths)
    if tally["failed"] or (tally["skipped"] and not tally["checked"] and not is_walk):
        return FAILED
    return FOUND if tally["findings"] or (arguments.strict and tally["unknown"]) else CLEAN


def _point_to_learning(nonwords: Counter[str], speller: Speller) -> None:
    repeated = {word: n for word, n in nonwords.items() if n >= _REPEATED and not speller.is_known_typo(word)}
    if sum(repeated.values()) >= _MANY:
        sys.stdout.flush()
        findings, words = plural(sum(repeated.values()), "finding"), plural(len(repeated), "word")
        warn(f"{findings} are of only {words}; `spellapp dict learn` adds a project's own words to its list")


def _line(path: Path, found: Located) -> str:
    word = one_line(found.word)
    word = word if len(word) <= _LONGEST_SHOWN else f"{word[:_LONGEST_SHOWN]}…"
    best = printable(found.suggestions[0]) or "(nothing)" if found.suggestions else None
    place = f"{paint(printable(name_of(path)), 'bold')}:{found.line}:{found.column}:"
    fix = f"-> {paint(best, 'green')}" if best else "(no suggestions)"
    remark = "" if found.kind == "misspelling" else paint(f" ({description(found.kind, best)})", "dim")
    return f"{place} {paint(word, 'red' if found.kind == 'misspelling' else 'yellow')} {fix}{remark}"


def _closing_line(tally: Counter[str], left_out: list[LeftOut], arguments: argparse.Namespace) -> str:
    findings = plural(tally["findings"], "finding") if tally["findings"] else "No findings"
    parts = [f"{findings} in {plural(tally['checked'], 'file')}"]
    if tally["unknown"]:
        hint = "" if arguments.strict else " (--strict lists them)"
        parts.append(plural(tally["unknown"], "unknown word") + hint)
    if left_out:
        kinds = Counter("folder" if each.is_folder else "file" for each in left_out)
        hint = "" if arguments.left_out else " (--left-out lists them)"
        parts.append(" and ".join(plural(kinds[kind], kind) for kind in sorted(kinds)) + f" left out{hint}")
    return "; ".join(parts) + "."
