"""Named values, in tags, options and front matter. A few of them are shown to readers: `alt`, `title`."""

import re
from collections.abc import Iterator

from spellapp.document.formats.shared.blocks import indented_end, lines_of
from spellapp.text.masks import HIDDEN, MaskSpan, Span, all_but, spelled_as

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


def is_phrase(text: str) -> bool:
    """Whether a value reads as words, and not as a key, a path or a list of keys."""
    return any(
        "," not in pair[0] or pair.string.count(" ") > pair.string.count(",")
        for pair in _TWO_WORDS.finditer(text[:300])
    )


def attribute_values(text: str, start: int, end: int) -> list[Span]:
    """The values that readers see, among pairs like `name="value"`."""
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
        yield from (
            (first + m.start(), first + m.end(), HIDDEN) for m in re.finditer("`[^`]+`", text[first:last])
        )
    yield from all_but(start, end, values)
