"""The top 10 for the end of TEXT: the rest of its last word or, after a space, the next word.

examples:
  spellapp complete "a piece of ca"
  spellapp complete "thank you very "
"""

import argparse

from spellapp.cli import options
from spellapp.cli.console import CLEAN, print_json
from spellapp.cli.listing import print_numbered
from spellapp.cli.options import Parser


def configure(parser: Parser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT")
    options.add_settings(parser, "neural")
    options.add_shared(parser)


def run(arguments: argparse.Namespace) -> int:
    workspace = options.loaded(options.workspaces_for(arguments).at(None))
    suggestions = workspace.batch_speller.complete(" ".join(arguments.text))
    if arguments.format == "json":
        print_json(suggestions=[suggestion.text for suggestion in suggestions])
    else:
        print_numbered(suggestions)
    return CLEAN
