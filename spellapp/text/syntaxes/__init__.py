"""The formats that spellapp reads. Each is one module here, and one row of `SYNTAXES`.

A format's module has `blots(text)`, which says what to mask, and `FAR_REACHING`, a pattern for the
marks that can change how distant lines read.
"""

import re
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple, Protocol, cast

from spellapp.errors import SpellappError
from spellapp.text.masks import Blot


class Reader(Protocol):
    FAR_REACHING: re.Pattern[str]

    def blots(self, text: str) -> Iterable[Blot]: ...


class Syntax(NamedTuple):
    name: str
    patterns: str  # of file names, in small letters
    module: str
    starts_afresh: Callable[[str, str], bool]  # given a line and the next: can a mask start between them?

    @property
    def reader(self) -> Reader:
        """Imported when first wanted, since parsers are slow to import."""
        return cast(Reader, import_module(f"{__name__}.{self.module}"))


def _at_any_line(above: str, line: str) -> bool:
    return True


def _at_a_paragraph(above: str, line: str) -> bool:
    """After a blank line, and not indented."""
    return not above.strip() and bool(line[:1].strip())


_BARE_NAMES = "readme changelog changes news contributing todo notes"
SYNTAXES = {
    syntax.name: syntax
    for syntax in (
        Syntax("text", f"*.txt *.text *.rst *.adoc *.org {_BARE_NAMES}", "plain", _at_any_line),
        Syntax("markdown", "*.md *.markdown *.mdown *.mkd *.mdx *.qmd *.rmd", "markdown", _at_a_paragraph),
        Syntax("latex", "*.tex *.ltx *.latex", "latex", _at_a_paragraph),
        Syntax("html", "*.html *.htm *.xhtml", "html", _at_a_paragraph),
    )
}


def syntax_named(name: str) -> Syntax:
    if name not in SYNTAXES:
        raise SpellappError(f"unknown syntax {name!r}: choose from {', '.join(SYNTAXES)}")
    return SYNTAXES[name]


def prose_syntax_of(path: PurePath) -> str | None:
    """The format that a file's name tells, if it is one of prose."""
    name = path.name.lower().removesuffix(".gz")
    for syntax in SYNTAXES.values():
        if any(fnmatchcase(name, pattern) for pattern in syntax.patterns.split()):
            return syntax.name
    return None


def syntax_of(path: PurePath) -> str:
    return prose_syntax_of(path) or "text"
