"""Put a project's jargon and names in its word list, and leave its typos out.

A word is learned if several files use it, or one does often, or the project's code has it.
"""

import argparse
from dataclasses import replace
from pathlib import Path
from textwrap import fill

from rapidfuzz.distance import OSA

from spellapp.cli import options
from spellapp.cli.console import CLEAN, Progress, paint, print_json, warn
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.encoding import NotTextError
from spellapp.files.reading import STANDARD_INPUT, size_of
from spellapp.project.learning import LearnedWords, ProjectWords
from spellapp.project.walking import Walk
from spellapp.project.workspace import Workspace, Workspaces
from spellapp.text.case import fold
from spellapp.text.display import plural, printable

_WIDTH = 78
_MOST_EDITS = 2  # a word that is farther from its fix is more likely jargon that is used once


def configure(parser: Parser) -> None:
    parser.description = __doc__
    parser.add_argument("paths", type=Path, nargs="*", metavar="PATH", help="default: this folder")
    parser.add_flag("--dry-run", "only print what would change")
    parser.add_flag("--prune", "drop the words that nothing in the project uses")
    options.add_walking(parser)
    options.add_shared(parser)


def run(arguments: argparse.Namespace) -> int:
    paths = arguments.paths or [Path()]
    if STANDARD_INPUT in paths:
        raise SpellappError("dict learn reads a project's files, not standard input")
    workspaces = options.workspaces_for(arguments)
    by_list: dict[Path, list[Path]] = {workspaces.at(paths[0]).project.path: []}
    first = next(iter(by_list))
    for file in options.files_named(paths, workspaces, options.fail).files:
        own = workspaces.at(file).project.path
        is_served_by_first = not places.exists(own) and own.is_relative_to(first.parent)
        by_list.setdefault(first if is_served_by_first else own, []).append(file)
    for word_list, files in by_list.items():
        workspace = Workspace(workspaces.at(files[0] if word_list != first else paths[0]).settings, word_list)
        workspace.switch(workspace.personal)  # the project must pass for others too
        words = _project_words(files, options.loaded(workspace), workspaces)
        learned = words.learned()
        unused = [entry for entry in workspace.words(workspace.project) if not words.uses(entry)]
        unused = unused if arguments.prune else []
        if learned.doubts and arguments.format == "text":
            _show_doubts(learned)
        if learned.words and not arguments.dry_run:
            workspace.add_words(workspace.project, learned.words)
        if unused and not arguments.dry_run:
            workspace.remove_words(workspace.project, unused)
        if arguments.format == "json":
            added, doubts, typos = learned.words, learned.doubts, learned.typos
            print_json(path=str(word_list), added=added, doubtful=doubts, left_out=typos, removed=unused)
        else:
            _report(word_list, learned, unused, arguments.dry_run)
    return CLEAN


def _project_words(files: list[Path], workspace: Workspace, given: Workspaces) -> ProjectWords:
    """Words come from `files`. The evidence comes from the whole project, and from its source code too."""
    walk, root = Walk(options.fail), workspace.project.path.parent
    for path in *files, root:
        walk.add(path, replace(workspace.settings, code=True, exclude=()))
    words, wanted = ProjectWords(workspace.speller), set(files)
    as_evidence = Workspaces(replace(given.options, syntax=None))
    with Progress("Reading", sum(map(size_of, walk.files))) as progress:
        for path in walk.files:
            try:
                _, document = (given if path in wanted else as_evidence).read(path, workspace=workspace)
            except NotTextError as error:
                if path in wanted:
                    progress.clear()
                    warn(f"{error}; skipped")
            else:
                words.count(path, document)
                if path in wanted:
                    words.collect(path, document)
            progress.advance(size_of(path))
    return words


def _show_doubts(learned: LearnedWords) -> None:
    print(paint("Look twice at these, which pass once they are learned:", "bold"))
    for word, near in learned.doubts.items():
        print(printable(f"  {word} (or {near}?)" if _is_plausible(word, near) else f"  {word}"), flush=True)


def _report(word_list: Path, learned: LearnedWords, unused: list[str], is_dry_run: bool) -> None:
    def show(heading: str, words: list[str]) -> None:
        print(paint(printable(heading), "bold"))
        if words:
            print(fill(printable(" ".join(words)), _WIDTH, initial_indent="  ", subsequent_indent="  "))

    name = places.relative(word_list)
    add, remove = ("Would add", "Would remove") if is_dry_run else ("Added", "Removed")
    words, typos = plural(len(learned.words), "word"), plural(len(learned.typos), "likely typo")
    show(f"{add} {words} to {name}{':' if learned.words else '.'}", learned.words)
    if unused:
        show(f"{remove} {plural(len(unused), 'word')} that nothing uses:", unused)
    if learned.typos:
        show(f"Left out {typos} (`spellapp review` goes through them):", [])
        for typo, fix in learned.typos.items():
            print(printable(f"  {typo} -> {fix}" if _is_plausible(typo, fix) else f"  {typo}"))


def _is_plausible(word: str, fix: str) -> bool:
    return bool(fix) and OSA.distance(fold(word), fold(fix)) <= _MOST_EDITS
