"""Markdown, as the CommonMark parser markdown-it reads it.

The parser gives line numbers for blocks, and no positions within them. So we parse the blocks
first, then run its inline parser on each block's own source, and watch where its rules match.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline

from spellapp.text.lines import Lines
from spellapp.text.masks import BREAK, HIDDEN, Blot
from spellapp.text.syntaxes import html

InlineRule = Callable[[StateInline, bool], bool]

FAR_REACHING = re.compile(
    rf"```+|~~~+|^(?:---|\+\+\+|\.\.\.)$|\$\$|{html.FAR_REACHING.pattern}", re.IGNORECASE | re.MULTILINE
)
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?=[\w\"'#\[-])(?s:.*?)[\r\n](?:\1|\.\.\.)[ \t]*(?![^\r\n])"
)
_EXTENSIONS = re.compile(
    r"""(?<=\])\[[^\[\]\n]{1,200}\] | \[[\^!@][^\[\]\s]{1,80}\]       # [label], [^footnote], [!NOTE]
      | \{[{%\#][^{}]{0,500}\}\}?                                     # {{ template }}, {#anchor}
      | \$\$[^$]{1,2000}\$\$ | \$(?=[^\s\d])[^$\n]{1,200}(?<=\S)\$(?!\d)  # mathematics
      | (?<!\S):[a-z_+-]{2,40}:                                       # :emoji:""",
    re.VERBOSE,
)
_INLINE_MARKUP = re.compile(r"[`<&\[]")
# The parser takes quadratic time over some huge paragraphs, so it gets those in pieces.
_PIECE = re.compile(r".{1,4000}(?:\s|\Z)|.{1,4000}", re.DOTALL)


def blots(text: str) -> Iterator[Blot]:
    front_matter = _FRONT_MATTER.match(text)
    body = front_matter.end() if front_matter else 0
    lines = Lines(text[body:])
    done = 0
    for block in _parser().parse(text[body:]):
        if block.map is None or block.type not in ("inline", "html_block"):
            continue
        start, end = body + lines.start(block.map[0]), body + lines.end(block.map[1] - 1)
        if start < done:  # the next cell of a table row
            continue
        yield from _between_blocks(text, done, start)
        yield from html.blots(text, start, end) if block.type == "html_block" else _inline(text, start, end)
        done = end
    yield from _between_blocks(text, done, len(text))


def _between_blocks(text: str, start: int, end: int) -> Iterator[Blot]:
    """What lies between blocks of prose is code, front matter or link definitions."""
    gap = text[start:end]
    code = gap.strip("\r\n")
    first = start + gap.find(code) if code.strip() else end
    yield start, first, BREAK
    if code.strip():
        yield first, first + len(code), HIDDEN
        yield first + len(code), end, BREAK


def _inline(text: str, start: int, end: int) -> Iterator[Blot]:
    for piece in _PIECE.finditer(text, start, end):
        source, offset = piece[0].replace("\r", " "), piece.start()
        matched: list[tuple[str, int, int]] = []
        if _INLINE_MARKUP.search(source):
            _parser().inline.parse(source, _parser(), {"source": source, "matched": matched}, [])
        for rule, first, last in matched:
            if rule in ("html_inline", "entity"):
                yield from html.blots(text, offset + first, offset + last)
            else:
                yield offset + first, offset + last, HIDDEN
        for code in re.finditer(r"<(code|kbd|samp|tt)>[^<]*</\1>", source):
            yield offset + code.start(), offset + code.end(), HIDDEN
        yield from ((offset + m.start(), offset + m.end(), HIDDEN) for m in _EXTENSIONS.finditer(source))
        yield from ((offset + m.start(), offset + m.end(), BREAK) for m in re.finditer(r"\|", source))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable("table").disable("emphasis")
    parser.core.ruler.disable("inline")
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    for name, rule in {
        "backticks": rules_inline.backtick,
        "link": rules_inline.link,
        "image": rules_inline.image,
        "autolink": rules_inline.autolink,
        "html_inline": rules_inline.html_inline,
        "entity": rules_inline.entity,
    }.items():
        parser.inline.ruler.at(name, _watched(name, rule))
    return parser


def _watched(name: str, rule: InlineRule) -> InlineRule:
    """Wrap one of the parser's rules so that it notes what it matched. Of a link, that is the target."""

    def watch(state: StateInline, silent: bool) -> bool:
        start = state.pos
        if not rule(state, silent):
            return False
        if not silent and state.src is state.env["source"]:
            if name in ("link", "image"):
                bracket = start + 1 if name == "image" else start
                start = state.md.helpers.parseLinkLabel(state, bracket) + 1
            state.env["matched"].append((name, start, state.pos))
        return True

    return watch
