"""What does each command do? Start at `main`, which hands over to the command's module.

Each has `configure(parser)`, and `run(arguments)` unless it has subcommands. They share `options`,
`console` and `listing`.
"""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from types import ModuleType

from spellapp.cli.console import FAILED, prepare_output, warn
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError, reason

COMMANDS = "review", "check", "suggest", "complete", "align", "dict", "corpus", "model", "lsp"
_ALLOCATIONS_PER_COLLECTION = 50_000  # we make few cycles, and each collection walks the word lists
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    if "_ARGCOMPLETE" in os.environ:
        import_module("spellapp.cli.shell_completion").answer()
    words = list(sys.argv[1:] if argv is None else argv)
    name = words.pop(0) if words and words[0] in COMMANDS else ""
    return guarded(lambda: _run(name, words))


def command_named(name: str) -> ModuleType:
    """Import a command's module. No name gives the editor's."""
    module = {"dict": "dictionary", "": "edit"}.get(name, name)
    return import_module(f"spellapp.cli.{module}")


def _run(name: str, words: list[str]) -> int:
    command = command_named(name)
    parser = Parser(f"spellapp {name}".strip(), description=command.__doc__)
    command.configure(parser)
    arguments = parser.parse(words, () if name else COMMANDS)
    return int(arguments.run(arguments) if "run" in arguments else command.run(arguments))


def guarded(program: Callable[[], int]) -> int:
    """Whatever goes wrong with its input or its pipes ends in a message and a status, not in a traceback."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for numpy. Our matrices are too small to share out
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    atexit.register(gc.freeze)  # or Python walks them all again on its way out
    prepare_output()
    try:
        status = program()
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains on its way out
        return _PIPE_CLOSED
    except (SpellappError, OSError) as error:
        warn(str(error) if isinstance(error, SpellappError) else reason(error))
        return FAILED
    return status
