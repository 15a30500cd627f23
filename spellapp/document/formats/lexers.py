"""Find a file's programming language, and split its code into comments, strings and names with Pygments.

We keep our own index of its languages, because its look-ups take a tenth of a second on a miss.
"""

import keyword
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from heapq import merge

from pygments.lexer import Lexer, inherit
from pygments.lexers import find_lexer_class_for_filename, get_all_lexers, get_lexer_by_name
from pygments.token import Comment, Error, Literal, Name, Operator, Punctuation, String, Text, _TokenType
from pygments.token import is_token_subtype as is_a

from spellapp.text.masks import Note, Span, apply_spans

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

CodePart = tuple[int, int, str]  # "comment", "string", "pattern", "name" or "error"

DOCSTRING = re.compile(r"[rRuU]?(?:\"{3}|'{3}|\"(?!\s))")
_ONE_LINE_DOCSTRING = re.compile(r'^[ \t]*(?:async def|def|class) .*:\n[ \t]*("[^"\n]+")$', re.MULTILINE)
_POD = re.compile(r"^=[a-z].*?(?:^=cut|\Z)", re.MULTILINE | re.DOTALL)
_LONG_BLANK = re.compile(r"\n(?:[^\S\n]*+\n){20,}")
_HERE_DOCUMENT = re.compile(r"""(?<!<)<<([-~]?)\s*+['"`]?\\?(\w[\w.-]*+)""")
_LONE_WORD = re.compile(r"^([ \t]*+)([\w.-]++)$", re.MULTILINE)
_MOST_UNCLOSED = 200  # letters in their names, since a shell's lexer searches once for each
_NOT_COMMENTS = Comment.Preproc, Comment.PreprocFile, Comment.Hashbang
_KINDS = {
    String.Doc: "docstring",
    Comment: "comment",
    String: "string",
    Literal.Scalar: "string",
    Name: "name",
}
_LEADS_TO_A_VALUE = tuple("([{,=+%\\")
_HAS_TAGS = {"javascript", "jsx", "tsx", "vue", "php", "phtml", "html+php"}
_BETWEEN_TAGS = re.compile(
    r"""(?:</?[a-zA-Z][\w.:-]*+(?:[^<>{}]|\{[^{}]{0,300}+\}){0,300}+>|<>|\?>)\s*+"""
    r"""((?:[^<>{}=;&]|&\#?\w+;|\{\{?[^<>{}]{0,200}+\}\}?){1,2000}+)(?=<[/?a-zA-Z])"""
)

_CODE_AFTER_ALL = re.compile(r"\*/|^\s*//|[\"'`] *[,+).]|\w\(", re.MULTILINE)
_RAW_PREFIX = re.compile(r"""(?i:[bfu]?r[bf]?|raw)#*["']""")
_RAW_OPENERS = {  # of the other strings that have no escapes
    **dict.fromkeys(("toml", "bash", "fish", "perl", "ruby", "php"), ("'",)),
    **dict.fromkeys(("csharp", "fsharp"), ('@"', '$@"', '@$"', '"""')),
    **dict.fromkeys(("kotlin", "scala"), ('"""',)),
    **dict.fromkeys(("powershell", "batch", "ini", "sql", "postgresql", "tsql", "vb.net", "delphi"), ("",)),
    "go": ("`",),
    "lua": ("[",),
}
_DOUBLE_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_OPENS_A_BLOCK = re.compile(r"\s[|>][-+\d]*\s+\Z")


@cache
def _languages() -> dict[str, tuple[str, tuple[str, ...]]]:
    """Map each name of a language to its usual name and its file patterns."""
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
    """Return a language's lexer, or None if a listing in it has no comments to look for."""
    if not is_language(language):  # it may be a kernel's name, with a version: `ipython3`, `julia-1.10`
        kernel = language.lower().rstrip("0123456789.-")
        language = _KERNELS.get(kernel, kernel)
    name = _languages().get(language.lower(), ("text", ()))[0]
    if name in _NOT_SOURCE - {"xml", "tex"}:
        return None
    if name == "python":
        return _quick_python_lexer()
    return get_lexer_by_name(name, startinline=True)  # PHP with no `<?php` before it


def usual_name(language: str) -> str:
    lexer = lexer_for(language)
    return lexer.aliases[0] if lexer else ""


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


def parts_of(text: str, language: str) -> list[CodePart]:
    """Split code into its parts, in order. The lines of one comment or one string make one part."""
    if not (lexer := lexer_for(language)):
        return []
    # A lexer takes the text between tags for code, and an apostrophe in it for the start of a string.
    texts = [match.span(1) for match in _BETWEEN_TAGS.finditer(text)] if lexer.aliases[0] in _HAS_TAGS else []
    texts = [(start, end) for start, end in texts if not _CODE_AFTER_ALL.search(text[start:end])]
    lexed = _parts(apply_spans(text, ((*span, " ") for span in texts)), lexer)
    joined: list[CodePart] = []
    for start, end, kind in merge(lexed, ((*span, "text") for span in texts)):
        last_start, last_end, last_kind = joined[-1] if joined else (0, 0, "")
        if start < last_end - 1 and kind == "text":
            continue
        if (kind == last_kind == "comment" and _continues(text, (last_start, last_end), start)) or (
            kind == last_kind == "string" and _is_one_string(text, (last_start, last_end), start)
        ):
            start = joined.pop()[0]
        joined.append((start, end, kind))
    return [(start, end, "string" if kind == "text" else kind) for start, end, kind in joined]


def kind_of_string(text: str, start: int, end: int, language: str) -> Note:
    """Tell what a backslash means in a string, from its language and its quotes."""
    name = usual_name(language)
    if name == "yaml":
        is_block = _OPENS_A_BLOCK.search(text, max(start - 100, 0), start)
        is_raw = bool(is_block) or not _DOUBLE_QUOTED.fullmatch(text, start, end)
    else:
        is_raw = bool(_RAW_PREFIX.match(text, start)) or text.startswith(_RAW_OPENERS.get(name, ()), start)
    if is_raw:
        return Note.RAW_STRING
    return Note.FOLDED_STRING if name in ("yaml", "toml", "properties", "rust") else Note.STRING


def _is_one_string(text: str, string: Span, start: int) -> bool:
    """Tell whether a string goes on at an offset. YAML's lexer gives a value word by word."""
    gap, is_quoted = text[string[1] : start], text[string[1] - 1] in "\"'`"
    return not gap or (not is_quoted and gap.isspace() and gap.count("\n") < 2)


def _parts(text: str, lexer: Lexer) -> Iterator[tuple[int, int, str]]:
    """Yield each comment, name, string and error, in order."""
    is_python = "python" in lexer.aliases
    block_value = Name.Constant if "yaml" in lexer.aliases else None
    docstrings = dict(match.span(1) for match in _ONE_LINE_DOCSTRING.finditer(text)) if is_python else {}
    previous, done, depth, interpolations = "", 0, 0, 0
    text = _defused(text)
    for start, token, value in lexer.get_tokens_unprocessed(text + "\n"):
        if start < done or not text.startswith(value.rstrip("\n"), start):  # some lexers lose count
            continue
        done = min(start + len(value), len(text))
        kind = _kind_of(token)
        if kind == "docstring":  # Pygments takes any string that opens a line for one, an argument too
            is_a_value = is_python and (depth > 0 or previous.endswith(_LEADS_TO_A_VALUE))
            kind = "string" if is_a_value else "comment"
        if value == '"' and start in docstrings and is_a(token, String):
            done = docstrings[start]
            yield start, done, "comment"
        elif kind == "preprocessor" and "perl" in lexer.aliases:  # all that follows `__END__`
            yield from ((*manual.span(), "comment") for manual in _POD.finditer(text, start, done))
        elif kind == "comment":
            yield start, done, "comment"
            continue
        elif kind == "string" or token is block_value or interpolations:
            is_bracket = token is String.Interpol and value.strip()
            interpolations += bool(is_bracket and value.endswith("{")) - bool(is_bracket and value == "}")
            interpolations = max(interpolations, 0) if "\n" not in value else 0
            yield start, done, "string" if token is not String.Regex else "pattern"
        elif kind == "name" and value.strip():
            yield start, start + len(value.rstrip()), "name"
        elif token is Error:
            yield start, done, "error"
        elif token is Punctuation:
            depth = max(depth + (value in "([{") - (value in ")]}"), 0)
        previous = value.strip() or previous


@cache
def _kind_of(token: _TokenType) -> str:
    """Sort a type of token once, since asking Pygments for its family is slow."""
    if token in _NOT_COMMENTS:
        return "preprocessor" if token is Comment.Preproc else ""
    return next((kind for family, kind in _KINDS.items() if is_a(token, family)), "")


def _defused(text: str) -> str:
    """Blank what some lexers take quadratic time over: openers with no closer, and runs of empty lines."""
    for opener, closer in ("/*", "*/"), ("<!--", "-->"), ('R"(', ')"'), ('r#"', '"#'):
        first = text.find(opener, text.rfind(closer) + 1)
        if first >= 0 and text.count(opener, first) > 100:
            text = text[: first + 1] + text[first + 1 :].replace(opener, " " * len(opener))
    if "<<" in text:
        text = _without_unclosed_here_documents(text)
    return _LONG_BLANK.sub(lambda run: "\n\n".ljust(len(run[0]) - 1) + "\n", text)


def _without_unclosed_here_documents(text: str) -> str:
    last = {(bool(line[1]), line[2]): line.start() for line in _LONE_WORD.finditer(text)}
    unclosed = [
        opener
        for opener in _HERE_DOCUMENT.finditer(text)
        # After `<<-` or `<<~`, the closer may be indented.
        if all(
            last.get((is_indented, opener[2]), 0) < opener.end() for is_indented in (False, bool(opener[1]))
        )
    ]
    if sum(len(opener[2]) for opener in unclosed) <= _MOST_UNCLOSED:
        return text
    return apply_spans(text, ((opener.start(), opener.start() + 2, " ") for opener in unclosed))


def _continues(text: str, comment: Span, start: int) -> bool:
    """Tell whether a comment goes on at an offset, with at most a line end between."""
    gap = text[comment[1] : start]
    if gap and DOCSTRING.match(text, comment[0]):
        return False
    return not gap.strip() and text.count("\n", comment[1] - 1, start) < 2
