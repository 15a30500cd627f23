r"""The user's own regular expressions. A cloned repository may set them, so RE2 runs them, in linear time.

>>> list(Pattern(r"(\w+) and/or (\w+)", r"\1 or \2").matches("Tee and/or Käse"))
[Match(start=0, end=15, fix='Tee or Käse')]
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from spellapp.errors import SpellappError

NO_RE2 = "patterns need the package google-re2, which is not installed"
_LETTERS = r"\pL\pM\pN_"  # RE2's own \w is ASCII alone
_ESCAPE_OR_CLASS = re.compile(r"\\Q.*?(?:\\E|\Z)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*+\]", re.DOTALL)
_REFERENCE = re.compile(r"\\(?:(\d)|g<(\w+)>|\\)")
_LINE = re.compile(r"[^\r\n]{1,5000}")  # finding every match in one stretch can take quadratic time
_SURROGATE = re.compile("[\ud800-\udfff]")


class Match(NamedTuple):
    start: int
    end: int
    fix: str


@dataclass(frozen=True)
class Pattern:
    expression: str
    replacement: str = ""

    def validate(self) -> None:
        compiled = _compiled(self.expression)
        for group in map(_group_of, _REFERENCE.finditer(self.replacement)):
            if group not in (None, *compiled.groupindex, *range(compiled.groups + 1)):
                raise SpellappError(f"'{self.expression}' has no group {group}, which its replacement uses")

    def matches(self, text: str, start: int = 0) -> Iterator[Match]:
        """Within each line. `start` is added to the offsets."""
        compiled = _compiled(self.expression)
        for line in _LINE.finditer(_SURROGATE.sub("\ufffd", text)):
            offset = start + line.start()
            for match in compiled.finditer(line[0]):
                if match.end() > match.start():
                    yield Match(offset + match.start(), offset + match.end(), self._filled_in(match))

    def _filled_in(self, match: Any) -> str:
        def text_of(reference: re.Match[str]) -> str:
            group = _group_of(reference)
            return "\\" if group is None else match.group(group) or ""

        return _REFERENCE.sub(text_of, self.replacement)


class OwnRules(NamedTuple):
    ignored: tuple[Pattern, ...] = ()  # what they match is not checked
    replaced: tuple[Pattern, ...] = ()  # what they match is a finding
    reads_source: bool = True  # a source file's strings and names, besides its comments
    reads_listings: bool = False  # the names in a document's code


NO_RULES = OwnRules()


def _group_of(reference: re.Match[str]) -> int | str | None:
    name = reference[1] or reference[2]
    return int(name) if name and name.isdecimal() else name


def has_re2() -> bool:
    try:
        import re2  # noqa: F401
    except ImportError:
        return False
    return True


@cache
def _compiled(expression: str) -> Any:
    if not has_re2():
        raise SpellappError(NO_RE2)
    import re2

    options = re2.Options()
    options.log_errors = False
    try:
        return re2.compile(_ESCAPE_OR_CLASS.sub(_for_any_alphabet, expression), options)
    except re2.error as error:
        why = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else error
        raise SpellappError(f"'{expression}' is not a pattern in RE2's syntax: {why}") from None


def _for_any_alphabet(part: re.Match[str]) -> str:
    if part[0].startswith("["):
        return re.sub(r"\\.", lambda escape: _LETTERS if escape[0] == r"\w" else escape[0], part[0])
    return {r"\w": f"[{_LETTERS}]", r"\W": f"[^{_LETTERS}]"}.get(part[0], part[0])
