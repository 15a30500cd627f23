"""The markup inside a block. CommonMark's own is found by watching where the parser's rules match."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline

from spellapp.document.formats import html
from spellapp.document.formats.markup import Rules, hide_attributes
from spellapp.document.formats.sphinx import role_spans
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, MaskSpan, all_but, apply_spans
from spellapp.text.spans import shifted

InlineRule = Callable[[StateInline, bool], bool]

_MARGIN = r"^[ \t>]*"
_EXTENSIONS = Rules(
    r"[\[{$:|\\+=^]|^",
    (rf"""{_MARGIN}(?:!!!|\?\?\?\+?|===[+!]*)(?: *[\w-]+)?(?: inline| end)*(?= *"| *$)""", BREAK),  # MkDocs
    # A title may follow.
    (rf"{_MARGIN}(?:!!!|\?\?\?\+?) *[\w-]+|{_MARGIN}(?::{{3,}}|/{{3,}}) *[\w-]*", BREAK),
    (rf"{_MARGIN}(?:\([\w:.-]+\)=|-+8<-+.*|\[_*TOC_*\])$", HIDDEN),  # a label, a snippet, the contents
    (r"(?<=\])\[[^\[\]\n]{1,200}\]", SKIPPED),  # a link's label
    (r"\[[\^!][^\[\]\s]{1,80}\]:?", " "),  # [^footnote], [!NOTE]
    # A template's tag, or {.class}
    (r"\{\{?[{%#<][^{}]{0,1000}\}\}?|\{(?:[.:=]| +[.#:]| *[\w-]+=)[^{}]{0,1000}\}", hide_attributes),
    (r"\$\$[^$]{1,2000}\$\$|\$(?=[^\s\d])[^$\n\x00]{1,200}(?<=\S)\$(?!\d)", HIDDEN),  # mathematics
    (r"\\\((?=[^()\n]{0,200}[\\^_=])[^\n]{1,200}?\\\)", HIDDEN),
    (r"\\begin\{\w+\*?\}(?s:.{0,2000}?)\\end\{\w+\*?\}", HIDDEN),
    (r"(?<![\w:]):[a-z][a-z0-9_+-]{1,60}:(?!\w)|\+\+[\w+-]{1,40}\+\+", HIDDEN),  # :emoji:, ++ctrl+c++
    (r"\\(?=[_*\[\]<>#|.!()-])", SKIPPED),
    (r"(?<!\S)(?:==|\^\^)(?=\w)([^=^\n]{1,300})(?:==|\^\^)(?!\w)", SKIPPED),  # ==marked==, ^^inserted^^
    (r"\|", BREAK),
)
_JSX = re.compile(rf"{html.TAG}|(?<!\\){html.BRACES}")
_MYST_ROLE = re.compile(r"\{[a-z][\w:+-]{0,40}\}\Z")
_LINK_TITLE = re.compile(r"""\s["']([^"]*)["']\s*\)\Z""")
_CODE_SPAN = re.compile(r"`[^`\n<>]{1,200}`")
_COMMONMARK = re.compile(  # the two simplest kinds of markup, or else the start of any other
    r"`[^`]++`(?!`)|\[[^`<&\[\]\\]*+\](\([\w#%./:=?~-]*+\))|`|<|&|\[|\\[`\[]"
)
_PLAIN_TEXT = re.compile(r"[^`<&\[\]\\!]+")
# The parser takes quadratic time over some huge paragraphs, so it gets those in pieces.
_PIECE = re.compile(r".{1,4000}\Z|.{1,4000}\n|.{1,4000}\s|.{1,4000}", re.DOTALL)


def mask_spans(text: str, start: int, end: int, is_mdx: bool) -> Iterator[MaskSpan]:
    for piece in _PIECE.finditer(text, start, end):
        yield from shifted(_piece(piece[0], is_mdx), piece.start())


def code_spans(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """Hide the code spans in a block of HTML. Most generators read them, though CommonMark does not."""
    return ((*span.span(), HIDDEN) for span in _CODE_SPAN.finditer(text, start, end))


def _piece(source: str, is_mdx: bool) -> Iterator[MaskSpan]:
    matched = _commonmark_in(source)
    for rule, start, end in matched:
        if rule == "backticks" and (role := _MYST_ROLE.search(source, max(start - 50, 0), start)):
            yield from role_spans(source, role.start(), end)
        elif rule in ("link", "image"):
            title = _LINK_TITLE.search(source, start, end)
            yield from all_but(start, end, [title.span(1)] if title else [], SKIPPED)
        elif rule == "entity":
            yield from html.entity_spans(source, start, end)
        elif rule != "html_inline":
            yield start, end, HIDDEN
    # Whatever else we look for cannot start in code, or in a link's target.
    hidden = [(start, end, HIDDEN) for rule, start, end in matched if rule != "html_inline"]
    rest = apply_spans(source, hidden)
    if any(rule == "html_inline" for rule, _, _ in matched) or (is_mdx and "<" in rest):
        yield from html.mask_spans(rest)
    if is_mdx:
        yield from ((*match.span(), HIDDEN) for match in _JSX.finditer(rest) if not match["tag"])
    yield from _EXTENSIONS.mask_spans(rest, 0, len(rest))


def _commonmark_in(source: str) -> list[tuple[str, int, int]]:
    """Return the rule, start and end of each piece of markup. The parser is slow, and is seldom needed."""
    matched: list[tuple[str, int, int]] = []
    for markup in _COMMONMARK.finditer(source):
        if len(markup[0]) < 3:
            matched.clear()
            _parser().inline.parse(source, _parser(), {"source": source, "matched": matched}, [])
            break
        matched.append(("link", *markup.span(1)) if markup[1] else ("backticks", *markup.span()))
    return matched


def _skip_text(state: StateInline, silent: bool) -> bool:
    """The parser's own rule stops at every line end and at most punctuation."""
    if plain := _PLAIN_TEXT.match(state.src, state.pos, state.posMax):
        state.pos = plain.end()
    return plain is not None


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").disable(["emphasis", "newline", "balance_pairs", "fragments_join"])
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    parser.normalizeLink = parser.normalizeLinkText = lambda url: url  # type: ignore[method-assign,assignment]
    parser.inline.ruler.at("text", _skip_text)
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
    """Wrap one of the parser's rules so that it notes what it matched. For a link, it notes the target."""

    def watch(state: StateInline, silent: bool) -> bool:
        start = state.pos
        if not rule(state, silent):
            return False
        is_stray = name == "backticks" and not state.src[start : state.pos].strip("`")
        if not silent and not is_stray and state.src is state.env["source"]:
            if name in ("link", "image"):
                bracket = start + 1 if name == "image" else start
                start = state.md.helpers.parseLinkLabel(state, bracket) + 1
            state.env["matched"].append((name, start, state.pos))
        return True

    return watch
