"""Source code as comments, strings and names, by Pygments' lexers and with exact offsets."""

import re
from collections.abc import Iterator
from functools import cache
from heapq import merge

from pygments.lexer import Lexer
from pygments.token import Comment, Error, Literal, Name, Punctuation, String, _TokenType

from spellapp.document.formats.shared.lexers import lexer_for
from spellapp.text.masks import Note, Span, apply_spans

Part = tuple[int, int, str]  # "comment", "string", "pattern", "name" or "error"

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


def parts_of(text: str, language: str) -> list[Part]:
    """In order. The lines of one comment are one part, and so are the pieces of one string."""
    if not (lexer := lexer_for(language)):
        return []
    # A lexer takes the text between tags for code, and an apostrophe in it for the start of a string.
    texts = [each.span(1) for each in _BETWEEN_TAGS.finditer(text)] if lexer.aliases[0] in _HAS_TAGS else []
    texts = [
        (start, end)
        for start, end in texts
        if not re.search(r"\*/|^\s*//|[\"'`] *[,+).]|\w\(", text[start:end], re.M)
    ]
    lexed = _parts(apply_spans(text, ((*span, " ") for span in texts)), lexer)
    joined: list[Part] = []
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
    lexer = lexer_for(language)
    name = lexer.aliases[0] if lexer else ""
    if name == "yaml":
        is_block = _OPENS_A_BLOCK.search(text, max(start - 100, 0), start)
        is_raw = bool(is_block) or not _DOUBLE_QUOTED.fullmatch(text, start, end)
    else:
        is_raw = bool(_RAW_PREFIX.match(text, start)) or text.startswith(_RAW_OPENERS.get(name, ()), start)
    if is_raw:
        return Note.RAW_STRING
    return Note.FOLDED_STRING if name in ("yaml", "toml", "properties", "rust") else Note.STRING


def _is_one_string(text: str, string: Span, start: int) -> bool:
    """YAML gives a value word by word, and a block line by line."""
    gap, is_quoted = text[string[1] : start], text[string[1] - 1] in "\"'`"
    return not gap or (not is_quoted and gap.isspace() and gap.count("\n") < 2)


def _parts(text: str, lexer: Lexer) -> Iterator[tuple[int, int, str]]:
    """Each comment, name, string and error, in order."""
    is_python = "python" in lexer.aliases
    block_value = Name.Constant if "yaml" in lexer.aliases else None
    docstrings = dict(each.span(1) for each in _ONE_LINE_DOCSTRING.finditer(text)) if is_python else {}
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
        if value == '"' and start in docstrings and token in String:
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
    return next((kind for family, kind in _KINDS.items() if token in family), "")


def _defused(text: str) -> str:
    """Blank what some lexers take quadratic time over: openers with no closer, and runs of empty lines."""
    for opener, closer in ("/*", "*/"), ("<!--", "-->"):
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
    """Whether a comment goes on at an offset, with at most a line end between."""
    gap = text[comment[1] : start]
    if gap and DOCSTRING.match(text, comment[0]):
        return False
    return not gap.strip() and text.count("\n", comment[1] - 1, start) < 2
