"""Keep your own words, or build a dictionary from your writing.

examples:
  spellapp dict add Zorvia eDNA
  spellapp dict add --project kubectl
  spellapp dict import ~/.aspell.en.pws
  spellapp dict learn
  spellapp dict build notes/ -o mine.txt
"""

import argparse
from pathlib import Path

from spellapp.cli import build, learn, options
from spellapp.cli.console import CLEAN, FAILED, paint, print_json, warn
from spellapp.errors import SpellappError
from spellapp.project.remembered_fixes import RememberedFixes
from spellapp.project.workspace import CUSTOM, Source, Workspace
from spellapp.text.display import plural, printable
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.loading import load_word_list


def configure(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, action, operand, summary in (
        ("add", _add, "WORD", "add words or phrases"),
        ("remove", _remove, "WORD", "remove words or phrases"),
        ("list", _list, None, "show each dictionary, where it lives, your words and your fixes"),
        ("import", _import, "FILE", "add all the words of lists in any format"),
    ):
        command = commands.add_parser(name, help=summary, description=summary)
        if operand:
            command.add_argument("operands", nargs="+", metavar=operand)
        command.add_argument(
            "--project", action="store_true", help="the project's dictionary, not your personal one"
        )
        options.add_shared(command)
        command.set_defaults(action=action)
    for name, module, summary in (
        ("learn", learn, "put a project's jargon and names in its word list"),
        ("build", build, "count your writing into a dictionary"),
    ):
        command = commands.add_parser(name, help=summary, description=module.__doc__)
        module.configure(command)
        command.set_defaults(action=None, module=module)


def run(arguments: argparse.Namespace) -> int:
    if arguments.action is None:
        return int(arguments.module.run(arguments))
    workspace = options.workspaces_for(arguments).at(None)
    status: int = arguments.action(
        arguments, workspace, workspace.project if arguments.project else workspace.personal
    )
    return status


def _add(arguments: argparse.Namespace, workspace: Workspace, source: Source) -> int:
    _add_entries(arguments, workspace, source, arguments.operands)
    return CLEAN


def _import(arguments: argparse.Namespace, workspace: Workspace, source: Source) -> int:
    entries = []
    for path in map(Path, arguments.operands):
        words = load_word_list(path)
        dictionary = Dictionary.of(words, path)
        if arguments.format == "text":
            print(printable(f"{path}: {dictionary.summary()}"))
        for warning in dictionary.warnings():
            warn(f"{path}: {warning}")
        entries += words.entries()
    _add_entries(arguments, workspace, source, entries)
    return CLEAN


def _add_entries(
    arguments: argparse.Namespace, workspace: Workspace, source: Source, entries: list[str]
) -> None:
    try:
        added = workspace.add_words(source, entries)
    except SpellappError as error:
        is_shut_out = not arguments.project and str(error).endswith(("permission denied", "file system"))
        way_out = "; --project adds to the project's dictionary" if is_shut_out else ""
        raise SpellappError(f"{error}{way_out}") from None
    if arguments.format == "json":
        print_json(path=str(source.path), added=added)
    else:
        already = len(set(entries)) - len(added)
        known = f" ({already:,} already there)" if already else ""
        print(printable(f"Added {plural(len(added), 'word')} to {source.path}{known}."))


def _remove(arguments: argparse.Namespace, workspace: Workspace, source: Source) -> int:
    removed = {word: workspace.remove_words(source, [word]) for word in arguments.operands}
    gone = [entry for entries in removed.values() for entry in entries]
    if arguments.format == "json":
        print_json(path=str(source.path), removed=gone)
    elif gone:
        print(printable(f"Removed {plural(len(gone), 'word')} from {source.path}."))
    missing = [word for word, entries in removed.items() if not entries]
    for word in missing:
        warn(
            f"{word!r} is not in {source.path}"
            + ("" if arguments.project else "; for the project's, add --project")
        )
    return FAILED if missing else CLEAN


def _list(arguments: argparse.Namespace, workspace: Workspace, chosen: Source) -> int:
    status = CLEAN
    for source in [chosen] if arguments.project else workspace.sources:
        try:
            dictionary = source.load()
        except SpellappError as error:
            warn(str(error))
            status = FAILED
            continue
        words = [] if source.role == CUSTOM else workspace.words(source)
        if arguments.format == "json":
            size = dictionary.size if dictionary else 0
            print_json(role=source.role, path=str(source.path), size=size, words=words)
        else:
            summary = dictionary.summary() if dictionary else "no words yet"
            print(f"{paint(source.role, 'bold')}  {printable(str(source.path))}  {paint(summary, 'dim')}")
            print("".join(f"  {printable(word)}\n" for word in words), end="")
        for warning in dictionary.warnings() if dictionary else ():
            warn(f"{source.path}: {warning}")
    return status if arguments.project else _list_fixes(arguments, workspace.remembered) or status


def _list_fixes(arguments: argparse.Namespace, remembered: RememberedFixes) -> int:
    lines = [f"{misspelling} -> {fix}" for misspelling, fix in sorted(remembered.fixes.items())]
    if remembered.problem:
        warn(remembered.problem)
        return FAILED
    if lines and arguments.format == "json":
        print_json(role="fixes", path=str(remembered.path), size=len(lines), words=lines)
    elif lines:
        summary = plural(len(lines), "remembered fix", "remembered fixes")
        print(f"{paint('fixes', 'bold')}  {printable(str(remembered.path))}  {paint(summary, 'dim')}")
        print("".join(f"  {printable(line)}\n" for line in lines), end="")
    return CLEAN
