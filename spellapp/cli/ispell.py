"""Speak ispell's protocol, for Emacs and other programs. Options that are not listed here are ignored."""

import argparse
import codecs
import sys
from collections.abc import Sequence
from pathlib import Path

from spellapp import __version__
from spellapp.cli import guarded
from spellapp.cli.console import CLEAN
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError
from spellapp.files.encoding import codec_named, decode
from spellapp.files.reading import CHECKING, EDITING, STANDARD_INPUT, read_bytes
from spellapp.project.workspace import Options
from spellapp.servers.ispell import MODES, Ispell
from spellapp.text.display import printable
from spellapp.text.language_tags import tag_for
from spellapp.vocabulary.languages import language_named

# Emacs takes the first number for ispell's version, and would use aspell's extras if we named that.
BANNER = f"@(#) International Ispell Version 3.1.20 (but really spellapp {__version__})"


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _run(*_parser().parse_known_args(argv)))


def _parser() -> argparse.ArgumentParser:
    parser = Parser("spellapp-ispell", description=__doc__, add_help=False)
    parser.add_argument("--help", action="help")
    parser.add_flag("-a", "answer each line of standard input")
    parser.add_flag("-l", "list the misspelled words of standard input")
    parser.add_argument("-v", "--version", action="count", help="print the version line")
    parser.add_argument(
        "-d", "--lang", "--master", metavar="LANGUAGE", help="as spellapp's --language, or ispell's name"
    )
    parser.add_argument("-p", "--personal", type=Path, metavar="FILE", help="the list to add words to")
    parser.add_argument("-t", dest="mode", action="store_const", const="tex", help="the text is LaTeX")
    parser.add_argument("-H", "-h", dest="mode", action="store_const", const="html", help="the text is HTML")
    parser.add_argument("--mode", help=f"one of {', '.join(MODES)}")
    parser.add_argument("-i", "--encoding", help="default: UTF-8, or Latin-1 for what is not UTF-8")
    return parser


def _run(arguments: argparse.Namespace, others: list[str]) -> int:
    is_pipe, is_list = arguments.a or "pipe" in others, arguments.l or "list" in others
    if arguments.version or is_pipe:
        _reply([BANNER], "ascii")  # before anything is loaded: Emacs waits only so long for it
    if arguments.version:
        return CLEAN
    if not (is_pipe or is_list):
        raise SpellappError("spellapp-ispell is for other programs, and takes -a, -l or -vv; see --help")
    ispell = Ispell(_options(arguments), arguments.personal and arguments.personal.expanduser())
    named = arguments.encoding and codec_named(arguments.encoding)
    ispell.workspace().load_dictionaries()
    if is_pipe:
        _converse(ispell, named)
    else:
        _list(ispell, named)
    return CLEAN


def _options(arguments: argparse.Namespace) -> Options:
    name, syntax = arguments.lang or "default", MODES.get(arguments.mode)
    if name == "default":
        return Options(syntax=syntax)
    if Path(name).with_suffix(".dic").is_file():
        return Options({"language": "none"}, (Path(name).with_suffix(".dic"),), syntax=syntax)
    return Options({"language": ",".join(map(_language_named, name.split(",")))}, syntax=syntax)


def _language_named(name: str) -> str:
    """Find a language by our name for it, or else by ispell's."""
    try:
        return language_named(name)
    except SpellappError:
        return language_named(tag_for(name) or name)


def _list(ispell: Ispell, named: str | None) -> None:
    content = read_bytes(STANDARD_INPUT, CHECKING)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # a file, and not an editor's text
        content, named = decode(content)[0].encode(), "utf-8"
    encoding = named or _encoding_of(content)
    _reply(list(ispell.misspelled(content.decode(encoding, "surrogateescape"))), encoding)


def _converse(ispell: Ispell, named: str | None) -> None:
    while line := sys.stdin.buffer.readline(EDITING.size + 1):
        if len(line) > EDITING.size:
            raise SpellappError(f"a line is longer than {EDITING.megabytes} MB")
        encoding = named or _encoding_of(line)
        _reply(ispell.answer(line.decode(encoding, "surrogateescape").rstrip("\r\n")), encoding)


def _encoding_of(content: bytes) -> str:
    """Unless it is told otherwise, Emacs speaks Latin-1 to an ispell that it does not know."""
    try:
        content.decode()
    except UnicodeDecodeError:
        return "latin-1"
    return "utf-8"


def _reply(lines: list[str], encoding: str) -> None:
    """Write a reply all at once. Emacs takes a line end that comes alone for the end of the next reply."""
    sys.stdout.buffer.write("".join(f"{printable(line)}\n" for line in lines).encode(encoding, "replace"))
    sys.stdout.buffer.flush()
