"""Read a corpus for `dict build` and `corpus`: files, folders, .gz or standard input, of any size."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import Progress, warn
from spellapp.document.masking import prose
from spellapp.errors import SpellappError
from spellapp.files.encoding import NotTextError
from spellapp.files.reading import size_of, stream_text
from spellapp.vocabulary.counter import CorpusCounter
from spellapp.vocabulary.formats.frequencies import BUILT_HEADER
from spellapp.vocabulary.languages import is_english


def add_corpus(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        type=Path,
        nargs="*",
        metavar="PATH",
        help="files (also .gz) or folders; `-` or nothing reads standard input",
    )
    options.add_walking(parser)
    options.add_shared(parser)


def pieces(arguments: argparse.Namespace, label: str) -> Iterator[tuple[Path, str, Progress]]:
    """Each piece of each file. A file that is not text is skipped, and one that is missing is an error."""
    workspaces = options.workspaces_for(arguments)
    paths = options.files_named(arguments.paths, workspaces, options.fail, zipped=True).files
    files_read = 0
    with Progress(label, sum(map(size_of, paths))) as progress:
        for path in paths:
            try:
                for number, text in enumerate(
                    filter(None, stream_text(path, arguments.encoding, progress.advance, warn))
                ):
                    if number == 0 and text.startswith(BUILT_HEADER):
                        break  # an earlier build's output, lying among the notes
                    yield path, text, progress
                files_read += 1
            except NotTextError as error:
                progress.clear()
                warn(f"{error}; skipped")
    if not files_read:
        raise SpellappError("found no text files to read")


def count_corpus(arguments: argparse.Namespace, longest: int) -> CorpusCounter:
    counter, chosen = CorpusCounter(longest), options.workspaces_for(arguments).options
    in_english = is_english(arguments.language or "en")
    for path, text, _ in pieces(arguments, "Counting"):
        counter.add(prose(text, chosen.syntax_for(path, text), in_english))
    return counter
