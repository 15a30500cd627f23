"""The markup that many formats share: inline marks as a table of patterns, and named values such as `alt`.

>>> from spellapp.text.masks import apply_spans
>>> rules = Rules("[`<]", (r"`[^`]+`", "_"), (r"<\\w+ ([^<>]+)>", "."))
>>> apply_spans(text := "a `b` <link c `d`>", rules.mask_spans(text, 0, len(text)))
'a ___ ......c ___.'
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from spellapp.text.lines import indented_end, lines_of
from spellapp.text.masks import HIDDEN, MaskSpan, Span, all_but, spelled_as

Handler = Callable[[str, int, int], Iterable[MaskSpan]]  # given the text, and where the match is
_DEEPEST = 4

PROSE_NAME = (
    r"(?:[a-z]{1,12}[-_.]?)?(?:title|caption|description)|(?:fig|tbl|lst)[-.](?:sub)?cap|(?:fig[-.])?alt"
    r"|summary|abstract|excerpt|synopsis|tagline|placeholder|(?:aria-|sidebar_)label"
)
_ATTRIBUTE = re.compile(
    rf"""(?<![\w:@.-])(?:{PROSE_NAME}|label)\s*=\s*(?:"([^"]*)"|'([^']*)')|"[^"]*"|'[^']*'""", re.IGNORECASE
)
_FIELD = re.compile(
    rf"""[ \t]*(?:- )?[:"]?(?:{PROSE_NAME})"?[ \t]*[:=](?:[ \t]+|$|(?=["']))""", re.IGNORECASE
)
_TWO_WORDS = re.compile(r"[^\W\d_]{2}[,;:]?[\s~]+[^\W\d_]|(?<!\S)[aAI][\s~]+[^\W\d_]{2}")


class Rules:
    """Each rule is a pattern, and a character to mask its matches with or a handler for them.

    A pattern's one capturing group, if it has one, is prose, and is searched in its turn. Every repeat
    in a pattern needs a bound, or must stop at the pattern's own opener: that keeps the time linear.
    """

    def __init__(self, start: str, *rules: tuple[str, str | Handler]) -> None:
        """`start` matches wherever a rule can, and spares us trying each at every letter."""
        self._start, self._rules = start, rules

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        choices = "|".join(f"(?P<rule{number}>{pattern})" for number, (pattern, _) in enumerate(self._rules))
        return re.compile(f"(?={self._start})(?:{choices})", re.MULTILINE)

    @cached_property
    def _actions(self) -> dict[int, str | Handler]:
        return {self._pattern.groupindex[f"rule{n}"]: action for n, (_, action) in enumerate(self._rules)}

    def mask_spans(self, text: str, start: int, end: int, depth: int = 0) -> Iterator[MaskSpan]:
        for match in self._pattern.finditer(text, start, end):
            rule = match.lastindex or 0
            action, prose = self._actions[rule], rule + 1
            if not isinstance(action, str):
                yield from action(text, *match.span())
            elif prose in self._actions or prose > self._pattern.groups or not match[prose]:
                yield match.start(), match.end(), action
            else:
                yield match.start(), match.start(prose), action
                yield match.end(prose), match.end(), action
                if depth < _DEEPEST:
                    yield from self.mask_spans(text, *match.span(prose), depth + 1)


def is_phrase(text: str) -> bool:
    """Tell whether a value reads as words, and not as a key, a path or a list of keys."""
    return any(
        "," not in pair[0] or pair.string.count(" ") > pair.string.count(",")
        for pair in _TWO_WORDS.finditer(text[:300])
    )


def attribute_values(text: str, start: int, end: int) -> list[Span]:
    """Find the values that readers see, among pairs like `name="value"`."""
    matches = _ATTRIBUTE.finditer(text, start, end)
    return [match.span(match.lastindex) for match in matches if match.lastindex]


def hide_attributes(text: str, start: int, end: int, filler: str = HIDDEN) -> Iterator[MaskSpan]:
    return all_but(start, end, attribute_values(text, start, end), filler)


def hide_fields(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Hide lines like `name: value`, `:name: value` or `name = "value"`, but for what readers see."""
    lines, values, row = lines_of(text[start:end]), [], 0
    while row < len(lines):
        line, row = lines[row], row + 1
        if not (field := _FIELD.match(line.text)):
            continue
        first = start + line.start + field.end()
        if text.startswith(('"""', "'''"), first):
            last = max(text.find(text[first : first + 3], first + 3, end), first)
            row += text.count("\n", first, last)
        else:
            row = indented_end(lines, row, line.indent)
            last = start + lines[row - 1].end
        values.append((first, last))
        for quote in re.finditer(r"(?<=\w)''(?=\w)", text[first:last]):
            yield from spelled_as("'", first + quote.start(), first + quote.end())
        yield from ((*code.span(), HIDDEN) for code in re.compile("`[^`]+`").finditer(text, first, last))
    yield from all_but(start, end, values)
