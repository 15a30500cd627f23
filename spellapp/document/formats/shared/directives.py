"""The directives of docutils and Sphinx, which reStructuredText and MyST share: which parts are prose?

An unknown directive's body is taken for prose, since a silent miss is worse than a false alarm.
"""

from spellapp.document.formats.shared.attributes import is_phrase

_CODE = {
    "code",
    "code-block",
    "sourcecode",
    "code-cell",
    "code-tab",
    "ipython",
}  # the argument is the language
_PYTHON = {"doctest", "testcode", "testsetup", "testcleanup", "plot", "jupyter-execute"}
_NO_PROSE_IN_BODY = {
    *("math", "raw", "include", "literalinclude", "parsed-literal", "toctree", "autosummary", "testoutput"),
    *("graphviz", "graph", "digraph", "uml", "mermaid", "tikz", "productionlist", "index", "meta", "image"),
    *("bibliography", "inheritance-diagram", "program-output", "command-output", "prompt", "role", "unicode"),
}
_PROSE_ARGUMENT = {
    *("attention", "caution", "danger", "error", "hint", "important", "note", "tip", "warning", "admonition"),
    *("seealso", "todo", "topic", "sidebar", "rubric", "centered", "contents", "title", "replace", "margin"),
    *("table", "list-table", "csv-table", "tab", "tab-item", "card", "grid-item-card", "dropdown"),
    *("versionadded", "versionchanged", "versionremoved", "deprecated"),
}
_NAME_ARGUMENT = {  # it may have spaces, and is still no phrase
    *("function", "method", "class", "data", "attribute", "exception", "option", "cmdoption", "describe"),
    *("object", "only", "ifconfig", "container", "rst-class", "cssclass", "program", "figure", "confval"),
    *("sectionauthor", "moduleauthor", "codeauthor", "tabularcolumns"),
}
_NO_PARAGRAPHS = {"csv-table", "table", "title", "contents", "rubric", "tab", "tab-item"}
_DESCRIPTIONS = {
    *("function", "method", "class", "data", "attribute", "exception", "option", "cmdoption", "describe"),
    *("confval", "envvar", "module", "type", "macro", "member", "figure", "only", "container"),
    *("glossary", "epigraph", "autoclass", "autofunction", "automodule"),
}


def code_language(name: str, argument: str) -> str | None:
    """The language of a directive's body; "" if it is neither prose nor code; None if it is prose."""
    if name in _CODE:
        return next(iter(argument.split()), "python" if name in ("code-cell", "ipython") else "")
    if name in _PYTHON:
        return "pycon" if name == "doctest" else "python"
    return "" if name in _NO_PROSE_IN_BODY else None


def has_prose_argument(name: str, argument: str) -> bool:
    if name in _PROSE_ARGUMENT:
        return True
    is_name = name in _NAME_ARGUMENT or name.startswith("auto") or ":" in name.removeprefix("prf:")
    return (
        not is_name and code_language(name, argument) is None and "(" not in argument and is_phrase(argument)
    )


def holds_paragraphs(name: str) -> bool:
    """Whether we know that its body is ordinary prose."""
    return (name in _PROSE_ARGUMENT and name not in _NO_PARAGRAPHS) or name.rpartition(":")[
        2
    ] in _DESCRIPTIONS
