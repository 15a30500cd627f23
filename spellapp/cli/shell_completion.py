"""Tab in bash, zsh and fish. argcomplete's script runs us at each Tab, and answers from our own parsers."""

import argparse
import os

from argcomplete.completers import FilesCompleter
from argcomplete.finders import CompletionFinder
from argcomplete.shell_integration import shellcode

from spellapp.cli import COMMANDS, command_named
from spellapp.cli.options import Parser
from spellapp.document.formats import SYNTAXES
from spellapp.vocabulary.languages import every_language


def script(shell: str) -> str:
    return shellcode(["spellapp"], shell=shell)


def answer() -> None:
    """Tell the shell what may come next, and exit."""
    name, space, _ = os.environ["COMP_LINE"].partition(" ")[2].lstrip().partition(" ")
    parser = Parser("spellapp")
    if space and name in COMMANDS:
        command_named(name).configure(parser.add_subparsers().add_parser(name))
    else:
        command_named("").configure(parser)
    finder = CompletionFinder()
    finder(parser, always_complete_options=False, default_completer=_values)  # type: ignore[arg-type]


def _values(prefix: str, action: argparse.Action, parser: Parser, **_: object) -> list[str]:
    if action.dest == "language":
        return list(every_language())
    if action.dest == "syntax":
        return list(SYNTAXES)
    files = FilesCompleter()(prefix) if action.metavar in ("FILE", "PATH") else []
    is_first_word = action.dest == "file" and parser.prog == "spellapp"
    return [*COMMANDS, *files] if is_first_word else files
