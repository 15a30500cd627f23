"""The optional neural model, which reads whole sentences. It runs on this machine, and sends nothing.

examples:
  spellapp model install
  spellapp model install distilbert/distilgpt2
  spellapp model install ~/models/my-llama
  spellapp model status
"""

import argparse
from contextlib import suppress

from spellapp.cli.console import CLEAN, FOUND, Progress, warn
from spellapp.context.neural import store
from spellapp.context.neural.install import install, remove
from spellapp.context.neural.install.published import DEFAULT
from spellapp.errors import NeuralError
from spellapp.text.display import printable


def configure(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    installing = commands.add_parser("install", help="download a model, check it and convert it")
    installing.add_argument(
        "source",
        nargs="?",
        metavar="SOURCE",
        help="a GPT-2 or Llama model: its name on the Hugging Face hub, or a folder with its files "
        f"(default: {DEFAULT.name}, {DEFAULT.megabytes} MB)",
    )
    installing.set_defaults(action=_install)
    status = commands.add_parser("status", help="say which model is ready; exit status 1 if none is")
    status.set_defaults(action=_status)
    commands.add_parser("remove", help="delete it").set_defaults(action=_remove)


def run(arguments: argparse.Namespace) -> int:
    return int(arguments.action(arguments))


def _install(arguments: argparse.Namespace) -> int:
    if arguments.source is not None or not _has_the_default():
        source = DEFAULT.name if arguments.source is None else arguments.source
        try:
            with Progress("Converting", 1) as progress:
                install(source, lambda line: print(printable(line), flush=True), progress.advance)
        except KeyboardInterrupt:
            warn("interrupted, and nothing was changed; run `spellapp model install` to start again")
            raise
    return _status(arguments)


def _has_the_default() -> bool:
    with suppress(NeuralError):
        return store.whole_model()[1].name == DEFAULT.name
    return False


def _status(arguments: argparse.Namespace) -> int:
    try:
        folder, origin = store.whole_model()
    except NeuralError as error:
        problem = str(error)
        print(printable(f"{problem[0].upper()}{problem[1:]}."))
        return FOUND
    megabytes = sum(file.stat().st_size for file in folder.iterdir()) / 1e6
    print(printable(f"{origin.name} ({megabytes:.0f} MB) is installed in {folder}."))
    print(printable(f"Source: {origin.source}. Licence: {origin.licence}."))
    print("The editor and review use it. The other commands take --neural.")
    return CLEAN


def _remove(arguments: argparse.Namespace) -> int:
    print("Removed the neural model." if remove() else "The neural model is not installed.")
    return CLEAN
