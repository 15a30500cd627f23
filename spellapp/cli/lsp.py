"""A language server on standard input and output. Your editor starts it: see docs/editors.md."""

import argparse
import os
import sys

from spellapp.cli import options
from spellapp.cli.console import warn
from spellapp.cli.options import Parser


def configure(parser: Parser) -> None:
    parser.add_flag("--stdio", "changes nothing; some editors pass it")
    options.add_settings(parser, *options.OF_CHECKING)
    options.add_shared(parser, formats=())


def run(arguments: argparse.Namespace) -> int:
    from spellapp.servers.lsp.server import serve

    if sys.stdin.isatty():
        warn("waiting for an editor to speak the language server protocol; Ctrl+C quits")
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb") as answers, open(os.devnull) as nothing:
        os.dup2(2, 1)  # a library's stray print would break the protocol
        os.dup2(nothing.fileno(), 0)  # on Windows, loading a library waits for as long as this is being read
        return serve(options.workspaces_for(arguments).options, requests, answers)
