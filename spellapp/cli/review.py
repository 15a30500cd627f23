"""Step through the findings in files and fix them. Nothing is written until you press Ctrl+S.

examples:
  spellapp review notes.md
  spellapp review docs/ --exclude 'drafts/'
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import CLEAN, FAILED, Progress, has_terminal, warn
from spellapp.cli.options import Parser
from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.errors import SpellappError
from spellapp.files import recovery
from spellapp.files.encoding import NotTextError
from spellapp.files.reading import STANDARD_INPUT
from spellapp.files.text_file import PackageFile, open_file
from spellapp.project.reports import not_checked
from spellapp.project.result_cache import remove_old_results
from spellapp.project.workspace import Workspaces
from spellapp.text.display import plural, printable


def configure(parser: Parser) -> None:
    parser.add_argument("paths", type=Path, nargs="+", metavar="PATH", help="files or folders")
    options.add_walking(parser)
    options.add_settings(parser, "theme", *options.OF_CHECKING)
    options.add_shared(parser, formats=())


def run(arguments: argparse.Namespace) -> int:
    if STANDARD_INPUT in arguments.paths:
        raise SpellappError("review works on files; for standard input, use `spellapp check`")
    remove_old_results()
    workspaces = options.workspaces_for(arguments)
    failures: list[str] = []
    skipped: list[str] = []
    paths = options.files_named(arguments.paths, workspaces, failures.append).files
    for workspace in dict.fromkeys(map(workspaces.at, paths)):
        options.loaded(workspace)
    documents = _opened(paths, workspaces, skipped, failures)
    with Progress("Checking", 1) as progress:
        reading = Reading(documents).to_first_screen(progress.advance)
    told_of = len(reading.reached)  # analysing the others now would hold up the first screen
    notes = [*skipped, *failures, *_on_languages(reading.reached)]
    for message in notes:
        warn(message)
    status = FAILED if failures or (skipped and not documents) else CLEAN
    if not any(document.items or document.uses for document in documents):
        _proofread(documents)
    if not any(map(_needs_review, documents)):
        if documents or status == CLEAN:
            count = sum(len(document.analysed.skipped) for document in documents)
            rest = f"; {plural(count, 'passage')} left out (`spellapp check --left-out` lists them)"
            print(f"Nothing to review in {plural(len(documents), 'file')}{rest if count else ''}.")
        _tell_of_the_proofreader(documents)
        return status
    if not has_terminal():
        raise SpellappError("review needs a terminal; for a report, use `spellapp check`")

    from spellapp.tui.review.file_review import review_app  # batch commands never load Textual

    if reading.is_done:
        reading.documents = [each for each in documents if _needs_review(each) or each.awaits_proofreader]
    saved: list[str] = []
    status = review_app(reading, notes, saved, arguments.encoding).run_to_end() or status
    for message in _on_languages(reading.reached[told_of:]):
        warn(message)
    print("\n".join(map(printable, saved)) or "No changes saved.")
    _tell_of_the_proofreader(documents)
    return status


def _on_languages(documents: list[ReviewedDocument]) -> Iterator[str]:
    """A word processor's marks cannot be seen in its text, so we say what came of them."""
    for document in documents:
        if isinstance(document.file, PackageFile):
            notes = [*document.analysed.doubts, not_checked(document.analysed.unchecked_languages)]
            yield from (f"{document.name}: {note}" for note in notes if note)


def _tell_of_the_proofreader(documents: list[ReviewedDocument]) -> None:
    if documents and has_terminal() and (notice := documents[0].workspace.word_of_the_proofreader("review")):
        print(notice)


def _needs_review(document: ReviewedDocument) -> bool:
    return bool(document.items or document.uses or (document.file and recovery.abandoned(document.file.path)))


def _proofread(documents: list[ReviewedDocument]) -> None:
    """With nothing to show yet, wait for the proofreader's first finding."""
    with Progress("Proofreading", sum(len(document.text) for document in documents)) as progress:
        for document in (document for document in documents if document.awaits_proofreader):
            if first := next(document.later_findings(progress.advance), None):
                document.take_in(first)
                return
            progress.clear()
            for problem in document.workspace.take_problems():
                warn(problem)


def _opened(
    paths: list[Path], workspaces: Workspaces, skipped: list[str], failures: list[str]
) -> list[ReviewedDocument]:
    documents = []
    for path in paths:
        try:
            file = open_file(path, workspaces.options.encoding)
        except NotTextError as error:
            skipped.append(f"{error}; skipped")
        except SpellappError as error:
            failures.append(str(error))
        else:
            if not file.text:
                warn(f"{path}: empty; skipped")
            if doubt := file.encoding.doubt():
                warn(f"{path}: {doubt}")
            syntax = workspaces.options.syntax_for(path, file.text)
            documents.append(ReviewedDocument(str(path), file.text, syntax, workspaces.at(path), file))
    return documents
