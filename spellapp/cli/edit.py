"""A spell-checker and autocomplete. With no command, it opens the editor.

commands:
  review PATH...        step through the findings in files, and fix them
  check [PATH...]       report the findings in files, folders or standard input
  suggest TEXT          the top 10 for each misspelled word
  complete TEXT         the top 10 for the end of TEXT
  align SOURCE TARGET   the edits that turn one word into another
  dict ...              add, remove, list, import, learn, build
  corpus ...            count, concord, bpe
  model ...             install, status, remove: the optional neural models
  lsp                   a language server, for your own editor

examples:
  spellapp notes.md
  spellapp notes.md:12:5
  spellapp review docs/
  spellapp check README.md --language en-GB
  spellapp suggest "teh adress"
  spellapp dict build notes/ -o mine.txt

`spellapp COMMAND --help` says more.
"""

import argparse
import gc
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spellapp import __version__
from spellapp.cli import COMMANDS, options
from spellapp.cli.console import CLEAN, has_terminal
from spellapp.cli.options import Parser
from spellapp.editing.navigation import Location, location_named
from spellapp.errors import SpellappError
from spellapp.files.reading import STANDARD_INPUT
from spellapp.files.text_file import PipedText, TextFile
from spellapp.project.result_cache import remove_old_results
from spellapp.vocabulary.loading import require_readable

_NO_TERMINAL = "the editor needs a terminal; to check a file or a pipe, use `spellapp check`"
_COMMAND_OF = {"install": "model", "add": "dict", "import": "dict", "learn": "dict", "build": "dict"}
_PLACED = re.compile(r"(.+?):(\d{1,9}(?::\d{1,9})?):?")


def configure(parser: Parser) -> None:
    parser.usage = "spellapp [+LINE] [FILE[:LINE[:COLUMN]]] [options]\n       spellapp COMMAND ..."
    summary = "created on saving, if it is new; `-` edits a pipe's text"
    parser.add_argument("file", nargs="?", metavar="FILE", help=summary)
    parser.add_argument("other", nargs="?", help=argparse.SUPPRESS)  # +LINE may stand on either side
    parser.add_argument("--version", action="version", version=f"spellapp {__version__}")
    parser.add_argument(
        "--shell-completion", choices=("bash", "zsh", "fish"), help="print a script for Tab in this shell"
    )
    options.add_settings(parser, "theme", "autocorrect", *options.OF_CHECKING)
    options.add_shared(parser, formats=())
    parser.set_defaults(refuse=parser.error)


def run(arguments: argparse.Namespace) -> int:
    if arguments.shell_completion:
        from spellapp.cli.shell_completion import script

        print(script(arguments.shell_completion))
        return CLEAN
    path, place = _path_and_place(arguments)
    if path != STANDARD_INPUT and not has_terminal():
        raise SpellappError(_NO_TERMINAL)
    if path and path != STANDARD_INPUT and path.is_dir():
        raise SpellappError(f"{path} is a folder; to go through its files, use `spellapp review {path}`")
    remove_old_results()
    workspaces = options.workspaces_for(arguments)
    for dictionary in workspaces.at(path).settings.dictionaries:
        require_readable(dictionary)  # the editor loads them in the background

    with _without_collecting():
        from spellapp.tui.editor.screen import Opening, editor_app  # batch commands never load Textual

    if path == STANDARD_INPUT:
        piped = PipedText.open(path, arguments.encoding)
        with _on_the_terminal():
            status = editor_app(piped, workspaces, Opening(place)).run_to_end()
        sys.stdout.buffer.write(b"" if status else piped.raw or b"")
        return status
    file = TextFile.open_or_new(path, arguments.encoding) if path else None
    command = options.command_like(str(path), [*COMMANDS, "help"]) if file and file.raw is None else None
    meant = "--help" if command == "help" else command
    remark = meant and f"{path} is a new file. If you meant the command, quit and run `spellapp {meant}`."
    if path and not path.parent.is_dir():
        remark = f"The folder {path.parent} does not exist. To save, create it or use another name."
    return editor_app(file, workspaces, Opening(place, remark or "")).run_to_end()


def _path_and_place(arguments: argparse.Namespace) -> tuple[Path | None, Location]:
    """A file that really has a name such as `+3` or `notes:3` is taken as it is."""
    words = [word for word in (arguments.file, arguments.other) if word is not None]
    lines = [word for word in words if re.fullmatch(r"\+\d{1,9}(?::\d{1,9})?", word)]
    if lines and (len(words) == 2 or not os.path.lexists(lines[0])):
        words.remove(lines[0])
        return Path(words[0]) if words else None, location_named(lines[0][1:])
    if len(words) == 2:
        command = options.command_like(words[0], COMMANDS)
        if words[0] in _COMMAND_OF and not os.path.lexists(words[0]):
            arguments.refuse(f"did you mean `spellapp {_COMMAND_OF[words[0]]} {' '.join(words)}`?")
        arguments.refuse(options.stray_command(words[0], command) if command else "the editor takes one file")
    placed = _PLACED.fullmatch(words[0]) if words and not os.path.lexists(words[0]) else None
    if placed and os.path.lexists(placed[1]):
        return Path(placed[1]), location_named(placed[2])
    return Path(words[0]) if words else None, (0, 0)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Modules last as long as the process, so looking for garbage among them only delays the first frame."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def _on_the_terminal() -> Iterator[None]:
    """Point the three standard streams at the terminal for a while, whatever pipes they are."""
    names = ("CONIN$", "CONOUT$") if sys.platform == "win32" else ("/dev/tty", "/dev/tty")
    try:
        keyboard, screen = (os.open(name, os.O_RDWR) for name in names)
    except OSError:
        raise SpellappError(_NO_TERMINAL) from None
    saved = {stream: os.dup(stream) for stream in range(3)}
    try:
        for stream in saved:
            os.dup2(screen if stream else keyboard, stream)
        yield
    finally:
        for stream, original in saved.items():
            os.dup2(original, stream)
            os.close(original)
        os.close(keyboard)
        os.close(screen)
