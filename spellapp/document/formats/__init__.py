"""Which parts of a file are prose? Each format answers in a module here, and has a row in `SYNTAXES`.

A format's module has:

- `mask_spans(text)`, which says what to mask. In doubt it leaves text in, so that no typo passes.
- `running_prose(text)`, which says where `--fix` may change a word. In doubt it leaves text out.
- `FAR_REACHING`, a pattern for the marks that can change how distant lines read.

Start with `plain.py`, the shortest. Four modules are not formats, but serve several: `markup.py` (inline
marks and named values), `sphinx.py` (directives and roles), `lexers.py` (Pygments) and `comments.py`.
"""

import re
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import PurePath
from types import ModuleType
from typing import NamedTuple

from spellapp.errors import SpellappError
from spellapp.text.escapes import for_double_quotes, for_json, for_single_quotes, for_string, for_yaml
from spellapp.text.masks import MaskSpan, Span

_SOURCE_CODE = "code"


def _at_any_line(above: str, line: str) -> bool:
    return True


def _after_a_blank_line(above: str, line: str) -> bool:
    return not above.strip() and bool(line.strip())


def _at_the_margin(above: str, line: str) -> bool:
    """Tell whether a line follows a blank line, and is not indented."""
    return not above.strip() and bool(line[:1].strip())


def _at_a_top_key(above: str, line: str) -> bool:
    return _at_the_margin(above, line) and re.match(r"[\w-]+:(?!\S)", line) is not None


def _after_a_tag(above: str, line: str) -> bool:
    return above.rstrip().endswith(">")


def _at_a_cell(above: str, line: str) -> bool:
    return line.strip() == "{"


def _nowhere(above: str, line: str) -> bool:
    return False


def _as_it_is(replacement: str, line_before: str) -> str:
    return replacement


class Syntax(NamedTuple):
    name: str
    patterns: str  # of file names, in small letters, with at most one `*`
    module: str  # imported when first wanted, since parsers are slow to import
    starts_afresh: Callable[[str, str], bool]  # given a line and the next: can a mask start between them?
    escaped: Callable[[str, str], str] = _as_it_is  # a replacement, given its line up to its place
    arguments: tuple[str | bool, ...] = ()  # for a module that reads several syntaxes

    @property
    def is_source_code(self) -> bool:
        return self.module == _SOURCE_CODE

    @property
    def _reader(self) -> ModuleType:
        return import_module(f"{__name__}.{self.module}")

    def mask_spans(self, text: str) -> Iterable[MaskSpan]:
        spans: Iterable[MaskSpan] = self._reader.mask_spans(text, *self.arguments)
        return spans

    def running_prose(self, text: str) -> Iterable[Span]:
        """The lines of `text` must end in LF alone."""
        spans: Iterable[Span] = self._reader.running_prose(text, *self.arguments)
        return spans

    def far_reaching_marks(self, text: str) -> list[str]:
        return [mark[0] for mark in self._reader.FAR_REACHING.finditer(text)]


_TEXT = "*.txt *.text readme changelog changes news contributing todo notes"
_MARKDOWN = "*.md *.markdown *.mdown *.mkd *.qmd *.rmd"
SYNTAXES = {
    syntax.name: syntax
    for syntax in (
        Syntax("markdown", _MARKDOWN, "markdown", _at_the_margin, for_single_quotes),
        Syntax("mdx", "*.mdx", "markdown", _at_the_margin, for_single_quotes, arguments=(True,)),
        Syntax("rst", "*.rst *.rest *.rst.txt", "rst", _at_the_margin),
        Syntax("asciidoc", "*.adoc *.asciidoc *.asc", "asciidoc", _at_the_margin),
        Syntax("org", "*.org", "org", _at_any_line),
        Syntax("latex", "*.tex *.ltx *.latex", "latex", _after_a_blank_line),
        Syntax("typst", "*.typ", "typst", _after_a_blank_line),
        Syntax("html", "*.html *.htm *.xhtml", "html", _after_a_tag, for_single_quotes),
        Syntax("notebook", "*.ipynb", "notebook", _at_a_cell, for_json),
        Syntax("git-commit", "*_editmsg merge_msg squash_msg git-rebase-todo", "git_commit", _at_the_margin),
        Syntax("email", "*.eml *.mbox mutt-* neomutt-*", "mail", _at_the_margin),
        Syntax("gettext", "*.po *.pot", "gettext", _nowhere, for_double_quotes),
        Syntax("diff", "*.diff *.patch", "diff", _nowhere),
        Syntax("subtitles", "*.srt *.vtt *.ass *.ssa", "subtitles", _nowhere),
        Syntax("docx", "*.docx", "packaged", _nowhere),
        Syntax("odt", "*.odt", "packaged", _nowhere),
        Syntax("epub", "*.epub", "packaged", _nowhere),
        Syntax("text", _TEXT, "plain", _at_any_line),
    )
}


def syntax_named(name: str) -> Syntax:
    """Return one of `SYNTAXES`, or a programming language by its Pygments name."""
    if name in SYNTAXES:
        return SYNTAXES[name]
    from spellapp.document.formats import lexers

    if not lexers.is_language(name):
        raise SpellappError(
            f"unknown syntax {name!r}: choose from {', '.join(SYNTAXES)}, or name a programming language"
        )
    for pattern in lexers.patterns_of(name)[:1]:  # `md` and `tex` are Pygments' names for ours
        if own := prose_syntax_of(PurePath(pattern)):
            return SYNTAXES[own]
    if name == "yaml":
        return Syntax(name, "", _SOURCE_CODE, _at_a_top_key, for_yaml, arguments=(name,))
    return Syntax(name, "", _SOURCE_CODE, _after_a_blank_line, for_string, arguments=(name,))


def prose_syntax_of(path: PurePath) -> str | None:
    """Return the prose format that a file's name implies, if there is one."""
    name = path.name.lower().removesuffix(".gz")
    for syntax in SYNTAXES.values():
        for pattern in syntax.patterns.split():
            start, star, end = pattern.partition("*")
            is_plain_start = not start or "." not in name  # `mutt-notes.png` is no mail
            if name == pattern or (star and name.startswith(start) and name.endswith(end) and is_plain_start):
                return syntax.name
    return None


def language_of(path: PurePath, text: str = "") -> str | None:
    """Return the programming language that a file's name implies, or else its `#!` line."""
    from spellapp.document.formats import lexers

    return lexers.language_of(path.name.removesuffix(".gz"), text)


def syntax_of(path: PurePath, text: str = "") -> str:
    return prose_syntax_of(path) or language_of(path, text) or "text"
