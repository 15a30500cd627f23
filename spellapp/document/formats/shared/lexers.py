"""Pygments' languages, by name and by file name. Its own look-ups take a tenth of a second on a miss."""

import keyword
import re
from functools import cache, lru_cache

from pygments.lexer import Lexer, inherit
from pygments.lexers import find_lexer_class_for_filename, get_all_lexers, get_lexer_by_name
from pygments.token import Name, Operator, Punctuation, Text

# Their files hold prose outside any comment or string. We read them in other ways.
_NOT_SOURCE = {
    *("text", "diff", "wdiff", "pot", "xml", "groff", "irc", "kmsg", "trac-wiki", "tid"),
    *("todotxt", "markdown", "restructuredtext", "org", "tex", "email", "debcontrol", "bibtex", "srt"),
}
# Where several languages share an ending, Pygments often picks a rare one: Promela for `.pm`.
_USUAL = {
    **dict.fromkeys(("*.pl", "*.pm", "*.t"), "perl"),
    **dict.fromkeys(("*.mts", "*.cts"), "typescript"),  # which it does not know
    "*.r": "splus",
    "*.fs": "fsharp",
    "*.cl": "common-lisp",
    "*.S": "gas",
    "*.sql": "sql",
    "*.inc": "php",
    "*.pro": "prolog",
}
_TOLD_BY_ITS_TEXT = {
    "*.pl": ("prolog", r"^:- ?\w|^[a-z]\w*(?:\(.*\))? :-"),
    "*.m": ("matlab", r"^[ \t]*(?:%|function\b|classdef\b)"),
    "*.v": ("coq", r"^(?:Require|From \w+ Require|Qed\.|Theorem|Lemma|Definition)"),
}
_KERNELS = {"ipython": "python", "xpython": "python", "ir": "r", "xcpp": "cpp"}  # Jupyter's
_SAMPLE = 4096  # characters
_INTERPRETER = re.compile(r"#!\s*\S*/(?:env(?: -\S+)* +)?([a-z]+)")


@cache
def _languages() -> dict[str, tuple[str, tuple[str, ...]]]:
    """For each name of a language, its usual name and its file patterns."""
    lexers = get_all_lexers(plugins=False)
    return {alias: (aliases[0], patterns) for _, aliases, patterns, _ in lexers for alias in aliases}


@cache
def _by_pattern() -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for language, patterns in _languages().values():
        for pattern in patterns:
            found.setdefault(pattern, set()).add(language)
    return found


def is_language(name: str) -> bool:
    return name.lower() in _languages()


def patterns_of(language: str) -> tuple[str, ...]:
    return _languages()[language.lower()][1]


def language_of(file_name: str, text: str = "") -> str | None:
    _, dot, suffix = file_name.rpartition(".")
    for pattern in file_name, dot and f"*.{suffix}", dot and f"*.{suffix.lower()}":
        if pattern in _USUAL or pattern in _by_pattern():
            other, sign = _TOLD_BY_ITS_TEXT.get(pattern, ("", ""))
            is_other = other and re.search(sign, text[:_SAMPLE], re.MULTILINE)
            language = other if is_other else _USUAL.get(pattern) or _likeliest(pattern)
            return None if language in _NOT_SOURCE else language
    script = _INTERPRETER.match(text)
    interpreter = script[1].replace("node", "javascript") if script else ""
    return interpreter if is_language(interpreter) else None


@cache
def _likeliest(pattern: str) -> str:
    languages = _by_pattern()[pattern]
    lexer = find_lexer_class_for_filename(pattern.replace("*", "a")) if len(languages) > 1 else None
    return lexer.aliases[0] if lexer else min(languages)


@lru_cache(64)
def lexer_for(language: str) -> Lexer | None:
    """None where a listing in that language has no comments to look for."""
    if not is_language(language):  # it may be a kernel's name, with a version: `ipython3`, `julia-1.10`
        kernel = language.lower().rstrip("0123456789.-")
        language = _KERNELS.get(kernel, kernel)
    name = _languages().get(language.lower(), ("text", ()))[0]
    if name in _NOT_SOURCE - {"xml", "tex"}:
        return None
    if name == "python":
        return _quick_python_lexer()
    return get_lexer_by_name(name, startinline=True)  # PHP with no `<?php` before it


def _quick_python_lexer() -> Lexer:
    """Pygments tries some fifty rules before it finds a plain name, so we try the commonest tokens first."""
    from pygments.lexers.python import PythonLexer

    keywords = "|".join([*keyword.kwlist, "match", "case", "type", "lazy"])
    commonest = [
        (r"[][(){},;]", Punctuation),
        (r"(?<=.)[ ]+(?=\S)", Text),
        (rf"(?!(?:{keywords})\b)[a-zA-Z_][a-zA-Z0-9_]*+(?![\"']|[^\0-~])", Name),
        (r"[-+*/=.](?![=\d])", Operator),
    ]
    lexer: Lexer = type("QuickPythonLexer", (PythonLexer,), {"tokens": {"root": [*commonest, inherit]}})()
    return lexer
