"""Which parts of Sphinx's directives and roles are prose? reStructuredText and MyST share them.

An unknown directive's body is taken for prose, since a silent miss is worse than a false alarm.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.markup import is_phrase
from spellapp.text.masks import HIDDEN, SKIPPED, MaskSpan

# Their argument is the language.
_CODE = {"code", "code-block", "sourcecode", "code-cell", "code-tab", "ipython"}
_PYTHON = {"doctest", "testcode", "testsetup", "testcleanup", "plot", "jupyter-execute"}
_NO_PROSE_IN_BODY = """math raw include literalinclude parsed-literal toctree autosummary testoutput graphviz
    graph digraph uml mermaid tikz productionlist index meta image bibliography inheritance-diagram
    program-output command-output prompt role unicode""".split()
_HOLDS_PARAGRAPHS = """attention caution danger error hint important note tip warning admonition seealso todo
    topic sidebar centered replace margin list-table card grid-item-card dropdown versionadded versionchanged
    versionremoved deprecated""".split()
_PROSE_ARGUMENT = {*_HOLDS_PARAGRAPHS, "csv-table", "table", "title", "contents", "rubric", "tab", "tab-item"}
_DESCRIBED = "function method class data attribute exception option cmdoption describe confval".split()
# It may have spaces, and is still no phrase.
_NAME_ARGUMENT = {
    *_DESCRIBED,
    *"object only ifconfig container rst-class cssclass program figure".split(),
    *"sectionauthor moduleauthor codeauthor tabularcolumns".split(),
}
_DESCRIPTIONS = {
    *_DESCRIBED,
    *"envvar module type macro member figure only container glossary epigraph".split(),
    *"autoclass autofunction automodule".split(),
}

_PROSE_ROLES = "emphasis strong title title-reference term dfn abbr guilabel menuselection".split()
_ROLE = re.compile(r"[:{]([\w:+.-]+)[:}]")
_TITLED = re.compile(r"([^<]*\S)\s+<[^<>]+>")
_LINKS = {"ref", "doc", "term", "numref", "any", "download", "external", "pep", "rfc"}


def code_language(name: str, argument: str) -> str | None:
    """Return the language of a directive's body: None for prose, and "" if it is neither prose nor code."""
    if name in _CODE:
        return next(iter(argument.split()), "python" if name in ("code-cell", "ipython") else "")
    if name in _PYTHON:
        return "pycon" if name == "doctest" else "python"
    return "" if name in _NO_PROSE_IN_BODY else None


def has_prose_argument(name: str, argument: str) -> bool:
    if name in _PROSE_ARGUMENT:
        return True
    is_name = name in _NAME_ARGUMENT or name.startswith("auto") or ":" in name.removeprefix("prf:")
    if is_name or code_language(name, argument) is not None:
        return False
    return "(" not in argument and is_phrase(argument)


def holds_paragraphs(name: str) -> bool:
    """Tell whether we know that a directive's body is ordinary prose."""
    return name in _HOLDS_PARAGRAPHS or name.rpartition(":")[2] in _DESCRIPTIONS


def role_spans(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Mask text in backticks, or only its marks if the role before or after it shows it as prose."""
    first, last = text.index("`", start) + 1, text.rindex("`", start, end)
    role = _ROLE.search(text[start : first - 1] + text[last + 1 : end])
    name = role[1].rpartition(":")[2] if role else ""
    titled = _TITLED.fullmatch(text, first, last)
    if titled and (name in _LINKS or is_phrase(titled[1])):
        last = titled.end(1)
    elif name not in _PROSE_ROLES:
        yield start, end, HIDDEN
        return
    yield start, first, SKIPPED
    yield last, end, SKIPPED
