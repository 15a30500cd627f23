"""The two optional neural models. They run on this machine, and send nothing.

The proofreader finds errors of grammar and punctuation. The completion model predicts the next word.

examples:
  spellapp model install
  spellapp model install proofreader
  spellapp model install distilbert/distilgpt2
  spellapp model install ~/models/roberta-base
  spellapp model status
"""

import argparse
from contextlib import suppress

from spellapp.cli.console import CLEAN, FOUND, Progress, warn
from spellapp.cli.options import Parser
from spellapp.context.neural import store
from spellapp.context.neural.install import install, remove
from spellapp.context.neural.install.published import DEFAULTS
from spellapp.errors import NeuralError
from spellapp.text.case import capitalize
from spellapp.text.display import printable

_ROLES = {role.name: role for role in store.ROLES}


def configure(parser: Parser) -> None:
    add = parser.add_commands()
    installing = add("install", _install, "download the models, check them and convert them")
    named = ", ".join(f"{role.name} ({model.megabytes} MB)" for role, model in DEFAULTS.items())
    summary = f"{named}, a model's name on the Hugging Face hub, or a folder with its files (default: both)"
    installing.add_argument("source", nargs="?", metavar="SOURCE", help=summary)
    add("status", _status, "say which models are ready; exit status 1 if none is")
    add("remove", _remove, "delete them, or one of them").add_argument("name", nargs="?", choices=_ROLES)


def _install(arguments: argparse.Namespace) -> int:
    sources = [arguments.source]
    if arguments.source is None or arguments.source in _ROLES:
        roles = [_ROLES[arguments.source]] if arguments.source else store.ROLES
        sources = [DEFAULTS[role].name for role in roles if not _has_the_default(role)]
    for source in sources:
        try:
            with Progress("Converting", 1) as progress:
                install(source, lambda line: print(printable(line), flush=True), progress.advance)
        except KeyboardInterrupt:
            warn(f"interrupted, and {source} was not installed; run `spellapp model install` to start again")
            raise
    return _status(arguments)


def _has_the_default(role: store.Role) -> bool:
    with suppress(NeuralError):
        return store.whole_model(role)[1].name == DEFAULTS[role].name
    return False


def _status(arguments: argparse.Namespace) -> int:
    are_ready = [_describe(role) for role in store.ROLES]
    if any(are_ready):
        print("The editor and review use what is installed. The other commands take --neural.")
    return CLEAN if any(are_ready) else FOUND


def _describe(role: store.Role) -> bool:
    """Print what there is to say of a model, and tell whether it is ready."""
    try:
        folder, origin = store.whole_model(role)
    except NeuralError as error:
        print(printable(f"{capitalize(str(error))}."))
        return False
    megabytes = sum(file.stat().st_size for file in folder.iterdir()) / 1e6
    named = f"{capitalize(role.title)}, {origin.name} ({megabytes:.0f} MB)"
    print(printable(f"{named}, is installed in {folder}."))
    print(printable(f"Source: {origin.source}. Licence: {origin.licence}."))
    return True


def _remove(arguments: argparse.Namespace) -> int:
    for role in [_ROLES[arguments.name]] if arguments.name else store.ROLES:
        print(f"Removed {role.title}." if remove(role) else f"{capitalize(role.title)} is not installed.")
    return CLEAN
