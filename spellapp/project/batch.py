"""Check files on every core, when there is enough work to pay for that. A large file is shared out."""

import gc
import os
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spellapp.document.document import Document
from spellapp.errors import SpellappError
from spellapp.files.encoding import NotTextError, prepare_to_detect
from spellapp.files.reading import CHECKING, STANDARD_INPUT, is_stream, name_of, read_bytes, size_of
from spellapp.project.prose_files import reason_never_to_fix
from spellapp.project.reports import Located, Report, Wanted, located, what_is_unread
from spellapp.project.result_cache import ResultCache, remove_old_results
from spellapp.project.workspace import Options, Workspaces
from spellapp.spelling.confidence import level_of
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.text.tokens import sentence_break

if TYPE_CHECKING:
    from spellapp.project.workers import Workers

_BYTES_PER_PART = 60_000
_MOST_PROCESSES = 8
_ONLY_REVIEW = "only `spellapp review` changes such a file"
_WARMING_UP = "A wrod to chekc."


class _Task(NamedTuple):
    path: Path
    part: tuple[int, int]  # which, of how many
    size: int


class Batch:
    def __init__(
        self, paths: list[Path], workspaces: Workspaces, cache: ResultCache, standard_input: bytes | None
    ) -> None:
        """`standard_input` is given if it has been read already."""
        given = {} if standard_input is None else {STANDARD_INPUT: standard_input}
        streams = (path for path in paths if is_stream(path) and path not in given)
        self.piped = given | {path: read_bytes(path, CHECKING) for path in streams}  # once, for all
        self._known = {path: cache.report(path) for path in paths}
        unknown = (path for path, report in self._known.items() if report is None)
        self._sizes = {
            path: len(self.piped[path]) if path in self.piped else size_of(path) for path in unknown
        }
        self.size = sum(self._sizes.values())
        self._workspaces, self._cache, self._wanted = workspaces, cache, cache.wanted
        self._in_use = list(dict.fromkeys(map(workspaces.for_checking, self._sizes)))

    def reports(self, advance: Callable[[int], None]) -> Iterator[Report]:
        """One for each file, in order. `advance` hears of the progress, in bytes."""
        with closing(self._fresh_reports(advance)) as fresh:
            for report in self._known.values():
                if report is None:
                    self._cache.keep(report := next(fresh))
                yield report
        remove_old_results()

    def _fresh_reports(self, advance: Callable[[int], None]) -> Generator[Report, None, None]:
        for workspace in self._in_use:
            workspace.load_dictionaries()  # once, for the workers to share
        processes = self._processes_worth_starting()
        if processes < 2 or not (workers := self._start_workers(processes)):
            worker = _Worker(self._workspaces, self._wanted, self.piped)
            yield from (worker.report(path, (0, 1), advance) for path in self._sizes)
            return
        tasks = [task for path, size in self._sizes.items() for task in _tasks(path, size)]
        with workers:
            parts: list[Report] = []
            reports = workers.results(tasks, min(len(self._sizes) // (8 * processes) + 1, 32))
            for task, report in zip(tasks, reports, strict=True):
                advance(task.size)
                parts.append(report)
                if len(parts) == task.part[1]:
                    yield parts[0]._replace(
                        findings=[found for part in parts for found in part.findings],
                        below_level=tuple(level for part in parts for level in part.below_level),
                    )
                    parts = []

    def _processes_worth_starting(self) -> int:
        has_piped_dictionary = any(map(is_stream, self._workspaces.options.dictionaries))
        if has_piped_dictionary or any(workspace.settings.neural for workspace in self._in_use):
            return 1  # a neural model uses all the cores itself
        worth_starting = self.size // _BYTES_PER_PART + len(self._sizes) // 200
        return min(os.cpu_count() or 1, _MOST_PROCESSES, worth_starting)

    def _start_workers(self, count: int) -> "Workers[_Task, Report] | None":
        from spellapp.project.workers import Workers  # slow to import

        for workspace in self._in_use:
            # What this opens, the workers share.
            workspace.speller.check(_WARMING_UP, wrong_words=workspace.settings.wrong_words)
        prepare_to_detect()
        gc.freeze()
        try:
            return Workers(count, partial(_start, self._workspaces.options, self._wanted, self.piped))
        except OSError:  # a limit on processes, or a sandbox
            return None


def _tasks(path: Path, size: int) -> list[_Task]:
    is_refused = size > CHECKING.size
    parts = 1 if is_refused else size // _BYTES_PER_PART + 1
    return [_Task(path, (number, parts), size // parts) for number in range(parts)]


class _Worker:
    def __init__(self, workspaces: Workspaces, wanted: Wanted, piped: dict[Path, bytes]) -> None:
        self._workspaces = workspaces
        self._wanted = wanted
        self._piped = piped
        self._read = lru_cache(1)(self._read_afresh)  # it gets several parts of one file in a row

    def report(self, path: Path, part: tuple[int, int], advance: Callable[[int], None]) -> Report:
        document, report = self._read(path)
        if document is None:
            return report
        workspace, (number, parts) = self._workspaces.for_checking(path), part
        speller, mask = workspace.batch_speller, document.mask
        start, end = (sentence_break(mask, len(mask) * n // parts) for n in (number, number + 1))
        findings, below = [], list[Finding]()
        for span in document.stretches(speller.stretch_size, (start, end)):
            found = speller.findings(
                document,
                span,
                wrong_words=workspace.settings.wrong_words,
                explains_unknown=self._wanted.unknown_words or not self._wanted.only_best,
                proofread=speller.proofread,
                below=below.append,
            )
            findings += [self._located(finding, document, speller) for finding in found]
            advance(span[1] - span[0])
        levels = ((hidden.start, level_of(hidden.confidence)) for hidden in below)
        below_level = tuple((document.lines.locate(at)[0] + 1, level) for at, level in levels if level)
        return report._replace(findings=findings, below_level=below_level)

    def _read_afresh(self, path: Path) -> tuple[Document | None, Report]:
        try:
            contents, document = self._workspaces.read(path, self._piped.get(path))
        except NotTextError as error:
            return None, Report(path, "skipped", f"{error}; skipped", [])
        except SpellappError as error:
            return None, Report(path, "failed", str(error), [])
        notes = [contents.encoding.doubt(), what_is_unread(document), *document.doubts]
        if not contents.text and path != STANDARD_INPUT:
            notes = ["empty; skipped"]
        note = "; ".join(filter(None, notes))
        report = Report(path, "checked", note and f"{name_of(path)}: {note}", [])._replace(
            checksum=zlib.crc32(contents.raw or b""),
            words=document.usage.counts.prose.total(),
            unchecked_languages=tuple(document.unchecked_languages),
            skipped=len(document.skipped),
        )
        if self._wanted.sure_fixes:
            syntax = self._workspaces.options.syntax
            against = _ONLY_REVIEW if document.layout else reason_never_to_fix(path, contents.text, syntax)
            report = report._replace(never_fixed=against)
        return document, report

    def _located(self, finding: Finding, document: Document, speller: SpellerCore) -> Located:
        wanted = self._wanted
        found = located(document, finding.start, finding.end, finding.kind, finding.confidence)
        found = found._replace(is_foreign=finding.is_in_another_language)
        if finding.kind != "unknown" or wanted.unknown_words:
            limit = 1 if wanted.only_best and finding.kind == "wrong-word" else 10
            fixes = speller.fixes(finding, document.place(finding.start, finding.end), limit=limit)
        elif wanted.only_best:  # it is only counted
            return found
        else:
            fixes = speller.nearest(finding)
        shown = fixes[:1] if wanted.only_best else fixes
        return found._replace(
            suggestions=[document.escaped(fix.text, finding.start) for fix in shown],
            is_sure=wanted.sure_fixes
            and bool(speller.sure_fix(finding, document, is_seen=False, fixes=fixes)),
            may_be_a_habit=finding.may_be_a_habit,
            reason=finding.reason_beside(fixes),
            may_be_a_word=finding.is_nonword and not speller.is_known_typo(finding.word),
        )


def _start(options: Options, wanted: Wanted, piped: dict[Path, bytes]) -> Callable[[_Task], Report]:
    worker = _Worker(Workspaces(options), wanted, piped)
    return lambda task: worker.report(task.path, task.part, lambda done: None)
