"""A language server on standard input and output. Your editor starts it: see docs/editors.md."""

import argparse
import os
import sys

from spellapp.cli import options
from spellapp.cli.console import warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="changes nothing; some editors pass it")
    options.add_settings(parser, *options.OF_CHECKING)
    options.add_shared(parser, formats=())


def run(arguments: argparse.Namespace) -> int:
    from spellapp.servers.lsp.server import serve

    if sys.stdin.isatty():
        warn("waiting for an editor to speak the language server protocol; Ctrl+C quits")
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as protocol:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a library's stray print would break the protocol
        return serve(options.workspaces_for(arguments).options, sys.stdin.buffer, protocol)
