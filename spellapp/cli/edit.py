"""A spell-checker and autocomplete. With no command, it opens the editor.

commands:
  review PATH...        step through the findings in files, and fix them
  check [PATH...]       report the findings in files, folders or standard input
  suggest TEXT          the top 10 for each misspelled word
  complete TEXT         the top 10 for the end of TEXT
  align SOURCE TARGET   the edits that turn one word into another
  dict ...              add, remove, list, import, learn, build
  corpus ...            count, concord

examples:
  spellapp notes.md
  spellapp review docs/
  spellapp check README.md --language en-GB
  spellapp suggest "teh adress"
  spellapp dict build notes/ -o mine.txt

`spellapp COMMAND --help` says more.
"""

import argparse
from pathlib import Path

from spellapp import __version__
from spellapp.cli import options
from spellapp.cli.console import has_terminal
from spellapp.errors import SpellappError
from spellapp.files.reading import STANDARD_INPUT
from spellapp.files.text_file import TextFile
from spellapp.vocabulary.loading import require_readable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "spellapp [FILE] [options]\n       spellapp COMMAND ..."
    parser.add_argument("file", type=Path, nargs="?", metavar="FILE", help="created on saving, if it is new")
    parser.add_argument("--version", action="version", version=f"spellapp {__version__}")
    options.add_theme(parser)
    options.add_checking(parser)
    options.add_shared(parser, has_format=False)


def run(arguments: argparse.Namespace) -> int:
    path: Path | None = arguments.file
    if not has_terminal() or path == STANDARD_INPUT:
        raise SpellappError("the editor needs a terminal; to check a file or a pipe, use `spellapp check`")
    if path and path.is_dir():
        raise SpellappError(f"{path} is a folder; to go through its files, use `spellapp review {path}`")
    workspaces = options.workspaces_for(arguments)
    for dictionary in workspaces.at(path).settings.dictionaries:
        require_readable(dictionary)  # the editor loads them in the background
    file = TextFile.open_or_new(path, arguments.encoding) if path else None

    from spellapp.tui.editor.screen import editor_app  # batch commands never load Textual

    return editor_app(file, workspaces).run_to_end()
