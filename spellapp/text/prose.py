"""Reduce a document to its prose: the mask that the tokenizer reads."""

from collections.abc import Iterable
from pathlib import PurePath

from spellapp.errors import SpellappError
from spellapp.text.markup import html, latex
from spellapp.text.masks import Blot, blot_out
from spellapp.text.nonprose import hide_nonprose
from spellapp.text.silencing import silenced

SUFFIXES = {
    "text": (".txt", ".text", ".rst", ".adoc", ".org"),
    "markdown": (".md", ".markdown", ".mdown", ".mkd", ".mdx", ".qmd", ".rmd"),
    "latex": (".tex", ".ltx", ".latex"),
    "html": (".html", ".htm", ".xhtml"),
}
SYNTAXES = tuple(SUFFIXES)
_BARE_NAMES = {"readme", "changelog", "changes", "news", "contributing", "todo", "notes"}


def prose(text: str, syntax: str = "text") -> str:
    """Mask markup, silenced stretches and non-prose.

    >>> prose("Run `ls` on a.txt", "markdown").replace("\\0", "_")
    'Run ____ on _____'
    """
    return hide_nonprose(blot_out(text, [*_markup(text, syntax), *silenced(text)]))


def _markup(text: str, syntax: str) -> Iterable[Blot]:
    match syntax:
        case "text":
            return ()
        case "latex":
            return latex.blots(text)
        case "html":
            return html.blots(text)
        case "markdown":
            from spellapp.text.markup import markdown  # the parser is slow to import

            return markdown.blots(text)
    raise SpellappError(f"unknown syntax {syntax!r}: choose from {', '.join(SYNTAXES)}")


def syntax_of(path: PurePath) -> str:
    suffix = _uncompressed(path).suffix
    return next((syntax for syntax, suffixes in SUFFIXES.items() if suffix in suffixes), "text")


def is_prose_file(path: PurePath) -> bool:
    """Whether a file that was met in a folder is worth checking, going by its name."""
    name = _uncompressed(path)
    return name.name in _BARE_NAMES or any(name.suffix in suffixes for suffixes in SUFFIXES.values())


def _uncompressed(path: PurePath) -> PurePath:
    return PurePath(path.name.lower().removesuffix(".gz"))
