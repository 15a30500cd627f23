"""List the likely errors (findings) in files, folders or standard input.

It exits with 0 if there are none, 1 if there are some, and 2 if it could not check.

examples:
  spellapp check notes.md docs/
  git log -1 --format=%B | spellapp check
  spellapp check . --exclude 'vendor/' --format json
  spellapp check docs/ --level sure --explain
  spellapp check docs/ --diff
  spellapp check docs/ --fix
  spellapp check --since origin/main --format github
"""

import argparse
import json
import os
import shlex
import shutil
import sys
from collections import Counter
from contextlib import AbstractContextManager
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import CLEAN, FAILED, FOUND, Progress, print_diff, warn
from spellapp.cli.listing import FORMATS
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.layout import SUFFIXES, Skipped
from spellapp.files.reading import CHECKING, STANDARD_INPUT, is_stream, name_of, naming
from spellapp.project.batch import Batch
from spellapp.project.fixing import NoPatchError, as_they_now_stand, diff, fix
from spellapp.project.git import Changes
from spellapp.project.inconsistencies import Inconsistencies
from spellapp.project.other_checkers import not_moved_over
from spellapp.project.reports import Habits, Located, Report, Wanted, not_checked
from spellapp.project.result_cache import ResultCache
from spellapp.project.walking import LeftOut
from spellapp.project.workspace import Workspaces
from spellapp.spelling.confidence import LEVELS
from spellapp.text.display import plural, printable
from spellapp.text.lines import LINE_END

_REPEATED, _MANY = 3, 8
_LINKS_OUT = "it is a link to a file outside the folder"
_FOREIGN_SHARE = 0.2  # of a file's words


def configure(parser: Parser) -> None:
    summary = "files or folders; `-` or nothing reads standard input"
    parser.add_argument("paths", type=Path, nargs="*", metavar="PATH", help=summary)
    parser.add_flag("--strict", "list probable names and jargon too, and fail on them")
    parser.add_flag("--explain", "say why each finding is one, and how sure that is")
    parser.add_flag("--left-out", "list what was not read, each with its reason")
    parser.add_flag("--filter", "for hooks: of the files that you name, check only those that hold prose")
    parser.add_flag("--fix", "correct what is beyond doubt; for standard input, print the corrected text")
    parser.add_flag("--diff", "print what --fix would do, and change nothing")
    summary = "check only the lines that your branch has changed since this git revision"
    parser.add_argument("--since", metavar="REV", help=summary)
    parser.add_flag("--no-cache", "neither read nor write stored results")
    options.add_walking(parser)
    options.add_settings(parser, *options.OF_CHECKING, "consistency")
    options.add_shared(parser, formats=(*FORMATS, "sarif"))
    parser.set_defaults(before_refusing=_before_refusing)


def run(arguments: argparse.Namespace) -> int:
    if _is_filter(arguments):
        with _Filter() as text_filter:
            return _Run(arguments, text_filter).to_the_end()
    return _Run(arguments).to_the_end()


def _before_refusing(arguments: argparse.Namespace) -> None:
    if _is_filter(arguments):
        _pass_on_the_rest()


def _is_filter(arguments: argparse.Namespace) -> bool:
    is_piped = STANDARD_INPUT in arguments.paths or (not arguments.paths and arguments.since is None)
    return bool(is_piped and arguments.fix and not arguments.diff)


def _pass_on_the_rest() -> None:
    if sys.stdin and not sys.stdin.isatty():
        shutil.copyfileobj(sys.stdin.buffer, sys.stdout.buffer)


class _Filter(AbstractContextManager["_Filter"]):
    """`check --fix` in a pipe must pass its text on, whatever goes wrong."""

    text = b""  # to pass on, before whatever is still unread

    def read(self) -> bytes:
        self.text = sys.stdin.buffer.read(CHECKING.size + 1) if sys.stdin else b""
        with naming(STANDARD_INPUT):
            CHECKING.enforce(len(self.text))
        return self.text

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        sys.stdout.buffer.write(self.text)
        if isinstance(error, Exception):
            _pass_on_the_rest()
        sys.stdout.flush()


class _Run:
    def __init__(self, arguments: argparse.Namespace, text_filter: _Filter | None = None) -> None:
        self._arguments = arguments
        self._filter = text_filter
        self._fixes = arguments.fix or arguments.diff
        self._outside: set[Path] = set()
        since = arguments.since
        self._changes = None if since is None else Changes(since, arguments.encoding, warn)
        self._tally: Counter[str] = Counter()
        self._nonwords: Counter[str] = Counter()  # of those printed
        self._habits = Habits()
        self._unchecked_languages: set[str] = set()
        self._for_sarif: list[tuple[Path, Located]] = []
        self._left_out: list[LeftOut] = []
        self._passages: list[tuple[Path, Skipped]] = []
        # Standard output may be taken by the fixed text, or by the diff.
        self._output = sys.stderr if text_filter or arguments.diff else sys.stdout

    def to_the_end(self) -> int:
        arguments, tally = self._arguments, self._tally
        workspaces = self._workspaces = options.workspaces_for(arguments)
        paths = self._paths(workspaces)
        wanted = Wanted(arguments.format not in ("json", "sarif"), arguments.strict, self._fixes)
        cache = ResultCache(workspaces, wanted, is_on=not arguments.no_cache)
        for workspace in dict.fromkeys(map(workspaces.for_checking, paths or [Path()])):
            if arguments.no_cache:
                workspace.readings_file = None
            for warning in cache.warnings(workspace):
                warn(warning)
        _point_to_importing(paths)
        batch = Batch(paths, workspaces, cache, self._filter.read() if self._filter else None)
        with Progress("Checking", batch.size) as progress:
            inconsistent = Inconsistencies(paths, workspaces, batch.piped)
            for report in map(inconsistent.added_to, batch.reports(progress.advance)):
                if report.note or report.findings or report.unchecked_languages:
                    progress.clear()
                self._take(report, batch.piped.get(report.path))
        _point_to_learning(self._nonwords)
        self._sum_up()
        is_walk = arguments.filter or any(path.is_dir() for path in arguments.paths)
        if tally["failed"] or (tally["skipped"] and not tally["checked"] and not is_walk):
            return FAILED
        fails_if_asked = (arguments.strict and tally["unknown"]) or (arguments.diff and tally["fixed"])
        return FOUND if tally["findings"] or fails_if_asked else CLEAN

    def _paths(self, workspaces: Workspaces) -> list[Path]:
        named = self._arguments.paths or ([Path()] if self._changes else [])
        if not named and sys.stdin and sys.stdin.isatty():
            warn("reading standard input; end it with Ctrl+D, or name a file or folder")
        walk = options.files_named(named, workspaces, self._fail, as_in_a_folder=self._arguments.filter)
        self._left_out, self._outside = walk.left_out, walk.outside
        if not self._changes:
            return walk.files
        self._left_out += [LeftOut(path, _LINKS_OUT) for path in walk.files if path in walk.outside]
        return [path for path in walk.files if path not in walk.outside and self._changes.touch(path)]

    def _take(self, report: Report, piped: bytes | None) -> None:
        if report.note:
            warn(report.note)
        if unsaid := set(report.unchecked_languages) - self._unchecked_languages:
            self._unchecked_languages |= unsaid
            warn(f"{name_of(report.path)}: {not_checked(unsaid)}")
        if advice := _on_strange_words(report):
            warn(f"{name_of(report.path)}: {advice}")
        if piped == b"" and not self._arguments.paths:
            warn("standard input was empty; to check this folder, run `spellapp check .`")
        self._tally.update({report.outcome: 1, "passages": report.skipped})
        if report.skipped and self._arguments.left_out:
            _, document = self._workspaces.read(report.path, piped)
            self._passages += [(report.path, passage) for passage in document.skipped]
        if report.outcome == "skipped":
            self._left_out.append(LeftOut(report.path, "not text"))
        is_a_package = report.path.suffix.lower() in SUFFIXES  # git cannot tell which paragraphs are new
        if self._changes and (report.findings or report.below_level) and not is_a_package:
            lines = self._changes.lines_of(report.path)
            report = report._replace(
                findings=[finding for finding in report.findings if lines & _lines_of(finding)],
                below_level=tuple(level for level in report.below_level if level[0] in lines),
            )
        report = self._habits.left_out_of(report)
        self._tally.update(level for _, level in report.below_level)
        for found in self._fixed(report, piped) if self._fixes else report.findings:
            self._print(report.path, found)

    def _fixed(self, report: Report, piped: bytes | None) -> list[Located]:
        unfixed = [found._replace(is_sure=False) for found in report.findings]
        if unfixed == report.findings and not any(found.part for found in unfixed):
            return unfixed
        if against := report.never_fixed or (_LINKS_OUT if report.path in self._outside else ""):
            warn(f"{name_of(report.path)}: not fixed, since {against}")
            return unfixed
        try:
            if self._arguments.diff:
                is_only_piped = piped is not None and len(self._arguments.paths) <= 1
                is_preview = is_only_piped or sys.stdout.isatty()
                print_diff(diff(report, self._arguments.encoding, piped, is_preview))
                return report.findings
            content = fix(report, self._arguments.encoding, piped)
        except NoPatchError as error:
            warn(f"{name_of(report.path)}: not in the patch, since {error}; --fix can change it")
            return unfixed
        except SpellappError as error:
            self._fail(str(error))
            return unfixed
        if self._filter and report.path == STANDARD_INPUT:
            self._filter.text = content
        return as_they_now_stand(report.findings)

    def _print(self, path: Path, found: Located) -> None:
        is_unknown = found.kind == "unknown"
        if found.is_sure:
            self._tally["fixed"] += 1
            if self._arguments.diff:  # which shows it
                return
        else:
            self._tally["unknown" if is_unknown else "findings"] += 1
        is_json = self._arguments.format == "json"
        if self._arguments.format == "sarif":
            is_left = not found.is_sure and (self._arguments.strict or not is_unknown)
            self._for_sarif += [(path, found)] if is_left else []
        elif is_json or self._arguments.strict or not is_unknown:
            print(FORMATS[self._arguments.format](path, found, self._arguments.explain), file=self._output)
            if found.may_be_a_word and not (is_json or found.is_sure):
                self._nonwords[found.word] += 1

    def _sum_up(self) -> None:
        arguments, tally = self._arguments, self._tally
        if arguments.format == "sarif":
            from spellapp.cli import sarif

            log = sarif.log(self._for_sarif, arguments.explain, not tally["failed"])
            print(json.dumps(log), file=self._output)
        remarks = self._output if arguments.format == "text" else sys.stderr
        lead = "spellapp: " if arguments.format == "github" else ""  # a file's name must not start a command
        for path, why, is_folder in self._left_out if arguments.left_out else ():
            print(printable(f"{lead}{path}{os.sep if is_folder else ''}: left out: {why}"), file=remarks)
        for path, (part, why, text) in self._passages:
            print(printable(f"{lead}{name_of(path)}: left out of {part}: {why}: “{text}”"), file=remarks)
        if tally["checked"] or not (tally["failed"] or tally["skipped"]):
            print(_closing_line(tally, self._left_out, arguments), file=remarks)

    def _fail(self, message: str) -> None:
        self._tally["failed"] += 1
        warn(message)


def _on_strange_words(report: Report) -> str:
    """They are only `unknown`, so a whole text in the wrong language would pass."""
    strange = [found for found in report.findings if found.kind == "unknown" and found.word.islower()]
    if len(strange) < max(_MANY, _FOREIGN_SHARE * report.words):
        return ""
    if 2 * sum(found.is_foreign for found in strange) > len(strange):
        return "much of it is in another language; --language checks that"
    return "many of its words are unknown; load a dictionary that has them, with -d FILE"


def _lines_of(found: Located) -> set[int]:
    return set(range(found.line, found.line + len(LINE_END.split(found.word))))


def _point_to_importing(paths: list[Path]) -> None:
    if paths and not is_stream(paths[0]) and (other := not_moved_over(paths[0])):
        command = f"spellapp dict import --project {_quoted(places.relative(other[1]))}"
        warn(f"this project has settings for {other[0]}; `{command}` takes over its words")


def _quoted(path: Path) -> str:
    """Windows' shells know only double quotes."""
    quoted = shlex.quote(name := path.as_posix())
    return f'"{name}"' if os.name == "nt" and quoted != name else quoted


def _point_to_learning(nonwords: Counter[str]) -> None:
    repeated = {word: n for word, n in nonwords.items() if n >= _REPEATED}
    if sum(repeated.values()) >= _MANY:
        sys.stdout.flush()
        findings, words = plural(sum(repeated.values()), "finding"), plural(len(repeated), "word")
        warn(f"{findings} are about the same {words}; if they are jargon, `spellapp dict learn` accepts them")


def _closing_line(tally: Counter[str], left_out: list[LeftOut], arguments: argparse.Namespace) -> str:
    findings = plural(tally["findings"], "finding") if tally["findings"] else "No findings"
    unknown = plural(tally["unknown"], "unknown word")
    fails_on_unknown = arguments.strict and tally["unknown"]
    if fails_on_unknown:
        findings = f"{findings} and {unknown}" if tally["findings"] else unknown
    files = plural(tally["checked"], "file" if arguments.since is None else "changed file")
    parts = [f"{findings} in {files}"]
    if tally["fixed"]:
        verb = "Would fix" if arguments.diff else "Fixed"
        parts = [f"{verb} {plural(tally['fixed'], 'misspelling')}", f"{findings.lower()} left in {files}"]
    if lower := next((level for level in LEVELS if tally[level]), None):
        parts.append(f"{tally[lower]:,} more at --level {lower}")
    if tally["unknown"]:
        remark = "--strict fails on unknown words" if fails_on_unknown else f"{unknown} (--strict lists them)"
        parts.append(remark)
    kinds = Counter("folder" if skipped.is_folder else "file" for skipped in left_out)
    if kinds := kinds + Counter(passage=tally["passages"]):
        hint = "" if arguments.left_out else " (--left-out lists them)"
        parts.append(" and ".join(plural(kinds[kind], kind) for kind in sorted(kinds)) + f" left out{hint}")
    elif arguments.left_out:
        parts.append("nothing left out")
    return "; ".join(parts) + "."
