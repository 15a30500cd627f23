"""Keep your own words, or build a dictionary from your writing.

examples:
  spellapp dict add Zorvia eDNA
  spellapp dict add --project kubectl
  spellapp dict import ~/.aspell.en.pws
  spellapp dict import --project .codespellrc
  spellapp dict learn
  spellapp dict build notes/ -o mine.txt
"""

import argparse
import json
import os
import sys
from pathlib import Path

from spellapp.cli import build, learn, options
from spellapp.cli.console import CLEAN, FAILED, paint, print_json, warn
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError
from spellapp.project.other_checkers import OtherSettings, read_other_settings
from spellapp.project.remembered_fixes import RememberedFixes
from spellapp.project.workspace import CUSTOM, Source, Workspace
from spellapp.text.display import plural, printable
from spellapp.text.tokens import WORD
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.loading import load_word_list


def configure(parser: Parser) -> None:
    add = parser.add_commands()
    for name, run, operand, summary in (
        ("add", _add, "WORD", "add words or phrases"),
        ("remove", _remove, "WORD", "remove words or phrases"),
        ("list", _list, None, "show each dictionary, where it lives, your words and your fixes"),
        (
            "import",
            _import,
            "FILE",
            "add the words of a list, or of codespell's, typos' or cspell's settings",
        ),
    ):
        command = add(name, run, summary)
        if operand:
            command.add_argument("operands", nargs="+", metavar=operand)
        command.add_flag("--project", "the project's dictionary, not your personal one")
        options.add_shared(command)
    learn.configure(add("learn", learn.run, "put a project's jargon and names in its word list"))
    build.configure(add("build", build.run, "count your writing into a dictionary"))


def _chosen_list(arguments: argparse.Namespace) -> tuple[Workspace, Source]:
    workspace = options.workspaces_for(arguments).at(None)
    return workspace, workspace.project if arguments.project else workspace.personal


def _add(arguments: argparse.Namespace) -> int:
    _add_entries(arguments, arguments.operands)
    for name in (word for word in arguments.operands if "." in word and os.path.isfile(word)):
        warn(f"{name} is also a file. To add the words in it, run `spellapp dict import {name}`")
    return CLEAN


def _import(arguments: argparse.Namespace) -> int:
    entries: list[str] = []
    excludes: list[str] = []
    for path in options.expanded(map(Path, arguments.operands)):
        settings = read_other_settings(path) or OtherSettings(word_lists=[path])
        entries += settings.entries
        excludes += settings.excludes
        for message in settings.left_out:
            warn(message)
        for word_list in settings.word_lists:
            try:
                listed = _entries_in(word_list, arguments.format == "text")
            except SpellappError as error:
                if word_list == path:
                    raise
                warn(f"{path}: left out {error}")
                continue
            entries += listed
            if settings.is_any_case:
                entries += [entry.lower() for entry in listed if WORD.fullmatch(entry)]
    _add_entries(arguments, entries)
    if excludes:
        setting = json.dumps(list(dict.fromkeys(excludes)), ensure_ascii=False)
        advice = f"To leave out the same files, put this in spellapp.toml:\nexclude = {printable(setting)}"
        print(advice, file=sys.stdout if arguments.format == "text" else sys.stderr)
    return CLEAN


def _entries_in(path: Path, sums_up: bool) -> list[str]:
    words = load_word_list(path)
    dictionary = Dictionary.of(words, path)
    if sums_up:
        print(printable(f"{path}: {dictionary.summary()}"))
    for warning in dictionary.warnings():
        warn(f"{path}: {warning}")
    return list(words.entries())


def _add_entries(arguments: argparse.Namespace, entries: list[str]) -> None:
    workspace, source = _chosen_list(arguments)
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


def _remove(arguments: argparse.Namespace) -> int:
    workspace, source = _chosen_list(arguments)
    removed = {word: workspace.remove_words(source, [word]) for word in arguments.operands}
    gone = [entry for entries in removed.values() for entry in entries]
    if arguments.format == "json":
        print_json(path=str(source.path), removed=gone)
    elif gone:
        print(printable(f"Removed {plural(len(gone), 'word')} from {source.path}."))
    missing = [word for word, entries in removed.items() if not entries]
    hint = "" if arguments.project else "; for the project's, add --project"
    for word in missing:
        warn(f"{word!r} is not in {source.path}{hint}")
    return FAILED if missing else CLEAN


def _list(arguments: argparse.Namespace) -> int:
    status, (workspace, chosen) = CLEAN, _chosen_list(arguments)
    for source in [chosen] if arguments.project else workspace.sources:
        try:
            dictionary = source.load()
        except SpellappError as error:
            warn(str(error))
            status = FAILED
            continue
        words = [] if source.role == CUSTOM else workspace.words(source)
        size, summary = (dictionary.size, dictionary.summary()) if dictionary else (0, "no words yet")
        _show(arguments.format, source.role, source.path, size, summary, words)
        for warning in dictionary.warnings() if dictionary else ():
            warn(f"{source.path}: {warning}")
    return status if arguments.project else _list_fixes(arguments, workspace.remembered) or status


def _list_fixes(arguments: argparse.Namespace, remembered: RememberedFixes) -> int:
    lines = [f"{misspelling} -> {fix}" for misspelling, fix in sorted(remembered.fixes.items())]
    if remembered.problem:
        warn(remembered.problem)
        return FAILED
    if lines:
        summary = plural(len(lines), "remembered fix", "remembered fixes")
        _show(arguments.format, "fixes", remembered.path, len(lines), summary, lines)
    return CLEAN


def _show(form: str, role: str, path: Path, size: int, about: str, words: list[str]) -> None:
    if form == "json":
        print_json(role=role, path=str(path), size=size, words=words)
    else:
        print(f"{paint(role, 'bold')}  {printable(str(path))}  {paint(about, 'dim')}")
        print("".join(f"  {printable(word)}\n" for word in words), end="")
