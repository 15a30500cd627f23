"""The options that commands share, and the way from them to a workspace."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

from spellapp.cli.console import FAILED, warn
from spellapp.document.formats import SYNTAXES, syntax_named
from spellapp.errors import SpellappError
from spellapp.files.encoding import codec_named
from spellapp.files.reading import STANDARD_INPUT
from spellapp.project.settings import KEYS, OVERRIDING, Settings, validate
from spellapp.project.workspace import Options, Workspace, Workspaces
from spellapp.text.display import printable
from spellapp.vocabulary.languages import LANGUAGES, language_named

if TYPE_CHECKING:
    from spellapp.project.walking import Walk

OF_CHECKING = "level", "wrong-words", "comments-only", "neural"  # the settings

Command = Callable[[argparse.Namespace], int]  # it returns the exit status


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, **settings: Any) -> None:
        as_written = argparse.RawDescriptionHelpFormatter
        super().__init__(prog, formatter_class=as_written, allow_abbrev=False, **settings)

    def add_flag(self, name: str, summary: str) -> None:
        self.add_argument(name, action="store_true", help=summary)

    def add_count(self, name: str, default: int, summary: str) -> None:
        summary = f"{summary} (default: {default})"
        self.add_argument(name, type=_positive, default=default, metavar="N", help=summary)

    def add_commands(self) -> Callable[[str, Command, str], "Parser"]:
        """Return a function that adds a subcommand, given its name, what it runs and its summary."""
        commands = self.add_subparsers(required=True, metavar="COMMAND")

        def add(name: str, run: Command, summary: str) -> Parser:
            parser = commands.add_parser(name, help=summary, description=summary)
            parser.set_defaults(run=run)
            return parser

        return add

    def parse(self, words: list[str], commands: Iterable[str] = ()) -> argparse.Namespace:
        """A stray word that looks like one of `commands` gets a message that says so."""
        if any(action.type is Path for action in self._get_positional_actions()):
            words = [os.path.join(os.curdir, word) if self._is_dashed_file(word) else word for word in words]
        # Options may stand between paths, which argparse allows only where there are no subcommands.
        is_plain = not self._subparsers and "--" not in words
        arguments, extras = (self.parse_known_intermixed_args if is_plain else self.parse_known_args)(words)
        values = vars(arguments).items()
        complaints = [
            f"argument --{name}: {each}" for name, each in values if isinstance(each, SpellappError)
        ]
        if extras:
            strays = ((word, command_like(word, commands)) for word in words)
            complaints += [stray_command(word, command) for word, command in strays if command]
            complaints.append(f"unrecognized arguments: {' '.join(extras)}")
        if complaints:
            getattr(arguments, "before_refusing", lambda arguments: None)(arguments)
            self.error(complaints[0])
        return arguments

    def _is_dashed_file(self, word: str) -> bool:
        """pre-commit and a shell's `*` pass on a name such as `-n.md` with no `--` before it."""
        is_option = word in ("-", "--") or word.partition("=")[0] in self._option_string_actions
        return word.startswith("-") and not is_option and os.path.lexists(word)

    def error(self, message: str) -> NoReturn:
        self.exit(FAILED, f"spellapp: {printable(message)}\nSee `{self.prog} --help`.\n")


def command_like(word: str, commands: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    return None if "." in word else next(iter(get_close_matches(word, commands, 1, 0.7)), None)


def stray_command(word: str, command: str) -> str:
    if word == command:
        return f"options go after `{word}`"
    return f"no command {word!r}; did you mean `{command}`?"


def add_shared(parser: Parser, formats: tuple[str, ...] = ("text", "json")) -> None:
    group = parser.add_argument_group("shared options")
    summary = "also use this word list (repeatable)"
    group.add_argument("-d", "--dictionary", type=Path, action="append", metavar="FILE", help=summary)
    summary = f"one of {', '.join(LANGUAGES)}; an installed Hunspell dictionary such as de; or several: de,en"
    group.add_argument("--language", type=_checked(language_named), help=summary)
    summary = f"one of {', '.join(SYNTAXES)}, or a programming language (default: by file name)"
    group.add_argument("--syntax", type=_checked(lambda name: syntax_named(name).name), help=summary)
    summary = "the text's encoding (default: detected)"
    group.add_argument("--encoding", type=_checked(codec_named), help=summary)
    if formats:
        add_format(group, formats)


def add_format(parser: argparse._ActionsContainer, formats: tuple[str, ...] = ("text", "json")) -> None:
    parser.add_argument(
        "--format", choices=formats, default="text", help="json prints one object on each line"
    )


def add_settings(parser: Parser, *names: str) -> None:
    """Add each setting's flag. If it is not given, the settings files decide."""
    for name in names:
        key, default = KEYS[name], getattr(Settings, name.replace("-", "_"))
        shown = {True: "yes", False: "no"}.get(default, default)
        summary = key.help if default is None else f"{key.help} (default: {shown})"
        if key.kind is bool:
            parser.add_argument(f"--{name}", action=argparse.BooleanOptionalAction, help=summary)
        else:
            choices, check = f"{{{','.join(key.choices)}}}", _checked(partial(validate, name))
            parser.add_argument(f"--{name}", type=check, metavar=choices, help=summary)


def add_walking(parser: Parser) -> None:
    summary = "skip the files that match, as in .gitignore (repeatable)"
    parser.add_argument("--exclude", action="append", default=[], metavar="PATTERN", help=summary)
    add_settings(parser, "code")


def _positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text[:10]) <= 1_000_000:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to 1,000,000")
    return int(text)


def workspaces_for(arguments: argparse.Namespace) -> Workspaces:
    given = {name.replace("_", "-"): value for name, value in vars(arguments).items() if value is not None}
    # The `--width` of `corpus concord` is no setting.
    settings = {key: given[key] for key in sorted(OVERRIDING & given.keys() - {"width"})}
    dictionaries, exclude = tuple(given.get("dictionary", ())), tuple(given.get("exclude", ()))
    return Workspaces(Options(settings, dictionaries, exclude, arguments.syntax, arguments.encoding))


def loaded(workspace: Workspace) -> Workspace:
    """Load a workspace's dictionaries now, and pass on what there is to say about them."""
    workspace.load_dictionaries()
    for warning in workspace.warnings():
        warn(warning)
    return workspace


def files_named(
    paths: list[Path],
    workspaces: Workspaces,
    complain: Callable[[str], None],
    zipped: bool = False,
    as_in_a_folder: bool = False,
) -> "Walk":
    """Find the files that the arguments stand for. No argument means standard input."""
    from spellapp.project.walking import Walk  # the editor walks nothing

    walk = Walk(complain, zipped)
    for path in expanded(paths) or [STANDARD_INPUT]:
        walk.add(path, workspaces.at(path).settings, as_in_a_folder)
    if not walk.files and not as_in_a_folder:
        warn("found no documents to read; `spellapp check --left-out` says why each file was skipped")
    return walk


def expanded(paths: Iterable[Path]) -> list[Path]:
    """On Windows the shell leaves `*.md` to the program."""
    import glob

    found: list[Path] = []
    for path in paths:
        is_pattern = sys.platform == "win32" and re.search(r"[*?]", str(path))
        matches = sorted(glob.glob(str(path).replace("[", "[[]"), recursive=True)) if is_pattern else []
        found += list(map(Path, matches)) or [path]
    return found


def fail(message: str) -> NoReturn:
    """Pass this as `complain` for a command that must have every file."""
    raise SpellappError(message)


def _checked(convert: Callable[[str], str]) -> Callable[[str], str | SpellappError]:
    """A bad value is refused once all are read, since a filter has something to do first."""

    def checked(text: str) -> str | SpellappError:
        try:
            return convert(text)
        except SpellappError as error:
            return error

    return checked
