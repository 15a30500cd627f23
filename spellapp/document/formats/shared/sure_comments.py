r"""The comments that are surely no part of a program, so that a word in them may be changed.

Pygments is made for colouring, and now and then takes the inside of a string for a comment. So each language
here has its own rules for literals too, and a comment counts only while both readings agree.
`python -m bench.lexers` compares the result with each language's own tool. A language joins once it passes.

>>> list(sure_comments('// one\n#define A "a // b"\n// two\n', "c"))
[(0, 7)]
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.shared.code_parts import parts_of
from spellapp.document.formats.shared.lexers import lexer_for
from spellapp.text.masks import Span


def _quoted(mark: str, closer: str = "") -> str:
    """A literal with escapes. One that is never closed runs to the end, so it is scanned only once."""
    return rf"{mark}(?:\\.|(?!{mark}).)*+(?:{closer or mark})?"


_HASH, _SLASHES, _BLOCK = r"#[^\n]*", r"//[^\n]*", r"/\*.*?(?:\*/|\Z)"
_STRING, _CHARACTER = _quoted('"'), r"'(?:\\.[^'\n]{0,9}|[^'\n])'"
_C_RAW_STRING = r'\b(?:u8|[uUL])?R"(?P<tag>[^\s()\\]{0,16})\(.*?(?:\)(?P=tag)"|\Z)'
_C = r"//(?:\\\n|[^\n])*+", _BLOCK, _C_RAW_STRING, r"\b\d[\w']*", _STRING, _CHARACTER
_RUST_RAW_STRING = r'\b[bc]?r(?P<tag>#*+)".*?(?:"(?P=tag)|\Z)'
_RUST_BLOCK = r"/\*(?:(?!/\*|\*/).)*+(?:\*/|.*)"  # we give up at a nested one
_COMMENTS_AND_LITERALS = {
    "c": _C,
    "cpp": _C,
    "go": (_SLASHES, _BLOCK, "`[^`]*`?", _STRING, _CHARACTER),
    "java": (_SLASHES, _BLOCK, _quoted('"""'), _STRING, _CHARACTER),
    "python": (_HASH, _quoted('"""'), _quoted("'''"), _STRING, _quoted("'")),
    "rust": (_SLASHES, _RUST_BLOCK, _RUST_RAW_STRING, _STRING, _CHARACTER),
    "toml": (_HASH, _quoted('"""', '"{3,5}'), r"'''.*?(?:'{3,5}|\Z)", _STRING, "'[^']*'?"),
}
_PROVEN = {*_COMMENTS_AND_LITERALS, "yaml"}

# Pygments also calls the code under `#if 0` a comment.
_OPENS_A_COMMENT = re.compile(r"""\s*[rRuU]?(/[/*]|[#"'])""")
_ESCAPED_END = re.compile(r"\\u+00(?:0[aAdD]|2[aAfF])|\*\\\n")  # of a comment, in Java and in C
_GOES_ON = re.compile(r"""(?<=["'])[ \t]*[^\s#;]""")  # so the docstring is a value
_IMPORTS_C = re.compile(r'^[ \t]*+(?:import[ (]*+)?"C"', re.MULTILINE)  # Go compiles the comments above it


def is_proven(language: str) -> bool:
    return _usual_name(language) in _PROVEN


def sure_comments(text: str, language: str) -> Iterator[Span]:
    """Docstrings count too. In a language that is not proven, they are only as sure as Pygments is."""
    rules = _COMMENTS_AND_LITERALS.get(_usual_name(language))
    starts = {each.start() for each in re.finditer("|".join(rules), text, re.DOTALL)} if rules else None
    compiled_up_to = max((each.start() for each in _IMPORTS_C.finditer(text)), default=0)
    for start, end, kind in parts_of(text, language):
        if kind == "error":  # the lexer has lost its way
            return
        if kind == "comment" and (opener := _OPENS_A_COMMENT.match(text, start)):
            if (starts is not None and opener.start(1) not in starts) or _ESCAPED_END.search(
                text, start, end
            ):
                return
            if start >= compiled_up_to and not _GOES_ON.match(text, end):
                yield start, end


def _usual_name(language: str) -> str:
    lexer = lexer_for(language)
    return lexer.aliases[0] if lexer else ""
