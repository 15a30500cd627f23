"""The block parser: CommonMark, with a rule for each kind of block that the site generators add."""

import re
from functools import cache

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from spellapp.document.formats import html

_DEEPEST = 60  # levels of nesting; a list takes two. What is deeper is read as a paragraph
# What follows one of these, indented, is more Markdown: an admonition, a tab, a footnote, a definition.
_CONTAINER = re.compile(r"""(?:!!!|\?\?\?\+?) *[\w"]|===[+!]* +"|\[\^[^\[\]\s]+\]:|: +\S""")
_COLON_FENCE = re.compile(r"(:{3,}) ?(\{[a-z][\w:-]*\}.*)")
_TEMPLATE = re.compile(r"(?:\{%-?|\{\{[<%]) *(highlight|comment|mermaid)\b *(\w*)")
_COMPONENT = re.compile(r"<([A-Z][a-z]\w*)(?=[\s>]|$)")
_MODULE_CODE = re.compile(
    r"""import (?:["'{*]|\w+(?:, \{| from ["']))"""
    r"""|export (?:const|let|var|function|class|async function) \w+ ?[=({:]"""
    r"""|export (?:default (?:function|[({])|[{*])"""
)
_TAGS = re.compile(
    rf"(?:(?:{html.TAG}|</?>|\{{/\*(?:[^*{{]|\*(?!/)|\{{(?!/))*+\*/\}}|{html.BRACES})[ \t]*)+$", re.M
)
_PLAIN_START = re.compile(  # of a line that can neither open nor end a block
    r"""(?!import |export )[^\W\d_]|[("']|``?[^`]|\*\*?[^\W_]|\[[^\^\[\]\\]*+\][(\[]"""
)
_API_REFERENCE = re.compile(r"::: \w+(?:\.\w+)+$")


@cache
def block_parser(is_mdx: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": _DEEPEST + 10}).enable("table")
    parser.core.ruler.disable("inline")
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]
    ruler = parser.block.ruler
    ruler.before("table", "plain paragraph", _plain_paragraph)
    ruler.before("table", "too deep", _too_deep)
    ruler.before("fence", "extension", _extension, {"alt": ["paragraph", "reference"]})
    ruler.before("fence", "module code", _module_code)
    ruler.before("html_block", "jsx", _component)
    if is_mdx:
        ruler.at("jsx", _tags, {"alt": ["paragraph"]})
        parser.disable("code")
        ruler.at("html_block", _raw_html)
    return parser


def _plain_paragraph(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Take a paragraph of plain lines at once, where the parser would try every rule twice on each line."""
    if state.is_code_block(row):
        return False
    after = row
    while after < state.lineMax and not state.isEmpty(after):
        if not _PLAIN_START.match(state.src, state.bMarks[after] + state.tShift[after], state.eMarks[after]):
            return False
        after += 1
    state.push("paragraph_open", "p", 1)
    state.push("inline", "", 0).map = [row, after]
    state.push("paragraph_close", "p", -1)
    state.line = after
    return True


def _extension(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Try the site generators' blocks, if the row starts as one of them does."""
    if not state.src.startswith(("!", "?", "=", "[^", ":", "{", "$"), state.bMarks[row] + state.tShift[row]):
        return False
    rules = _container, _colon_fence, _template, _mathematics, _api_reference
    return any(rule(state, row, end, silent) for rule in rules)


def _too_deep(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Left to itself, the parser drops in silence whatever is past its limit."""
    return state.level >= _DEEPEST and rules_block.paragraph(state, row, end, silent)


def _container(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    if not _CONTAINER.match(_line(state, row)):
        return False
    if not silent:
        outer_indent, state.blkIndent = state.blkIndent, state.sCount[row] + 4
        state.push("container_open", "", 1)
        rules_block.paragraph(state, row, end, silent)
        state.md.block.tokenize(state, state.line, end)
        state.push("container_close", "", -1)
        state.blkIndent, state.line = outer_indent, min(state.line, end)
    return True


def _colon_fence(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Read a MyST directive that is fenced with colons."""
    opener = _COLON_FENCE.match(_line(state, row))
    last = _closing_row(state, row + 1, end, rf"^{opener[1]}+\s*$") if opener else None
    return _take(state, "fence", row, last, silent, opener[2] if opener else "")


def _template(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Read a listing or a comment of Jekyll or Hugo."""
    opener = _TEMPLATE.match(_line(state, row))
    last = _closing_row(state, row, end, rf"[{{<%-] *(?:end|/ ?){opener[1]}\b") if opener else None
    return _take(state, "template", row, last, silent, opener[2] if opener else "")


def _mathematics(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    line = _line(state, row).rstrip()
    is_opener = line.startswith("$$") and line.count("$") == 2
    last = _closing_row(state, row + 1, end, r"\$\$|^\s*$") if is_opener else None
    return last is not None and not state.isEmpty(last) and _take(state, "hidden", row, last, silent)


def _api_reference(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Read mkdocstrings' `::: package.module`, with its options."""
    if not _API_REFERENCE.match(_line(state, row)):
        return False
    last = row
    while last + 1 < end and state.sCount[last + 1] > state.sCount[row]:
        last += 1
    return _take(state, "hidden", row, last, silent)


def _module_code(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Read MDX's `import` or `export` up to a blank line. Docusaurus allows them in any page."""
    if state.level or not _MODULE_CODE.match(_line(state, row)):
        return False
    unclosed = 0
    for last in range(row, end):
        line = _unindented(state, last)
        unclosed += len(re.findall(r"[{(\[]", line)) - len(re.findall(r"[})\]]", line))
        is_indented_next = last + 2 < end and state.sCount[last + 2] > 0
        if state.isEmpty(last + 1) and not (unclosed > 0 and is_indented_next):
            break
    return _take(state, "hidden", row, last, silent)


def _component(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """Take a JSX element in a `.md` file as one block, which is then read as MDX."""
    opener = _COMPONENT.match(_line(state, row))
    last = _closing_row(state, row, end, rf"</{opener[1]}>") if opener else None
    return _take(state, "component", row, last, silent)


def _tags(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    """In MDX, tags and expressions on lines of their own end with those lines."""
    start = state.bMarks[row] + state.tShift[row]
    tags = _TAGS.match(state.src, start, state.eMarks[end - 1])
    if not tags or tags["tag"] in html.CODE_ELEMENTS:
        return False
    kind = "hidden" if tags[0][0] == "{" else "html_block"
    return _take(state, kind, row, row + tags[0].count("\n"), silent)


def _raw_html(state: StateBlock, row: int, end: int, silent: bool) -> bool:
    is_raw = _line(state, row).startswith(("<!--", "<pre", "<script", "<style", "<svg"))
    return is_raw and rules_block.html_block(state, row, end, silent)


def _line(state: StateBlock, row: int) -> str:
    """Return a row without its indent and the marks of its containers, or nothing if it is indented code."""
    return "" if state.is_code_block(row) else _unindented(state, row)


def _unindented(state: StateBlock, row: int) -> str:
    return state.src[state.bMarks[row] + state.tShift[row] : state.eMarks[row]]


def _closing_row(state: StateBlock, start: int, end: int, closer: str) -> int | None:
    never_closed = state.env.setdefault("never closed", set())  # so that we look for each once
    if (closer, end) in never_closed or len(never_closed) > 100:
        return None
    pattern = re.compile(closer)
    for row in range(start, end):
        if pattern.search(_unindented(state, row)):
            return row
    never_closed.add((closer, end))
    return None


def _take(state: StateBlock, kind: str, row: int, last: int | None, silent: bool, info: str = "") -> bool:
    """Make one token of some rows, if they have an end."""
    if last is not None and not silent:
        token = state.push(kind, "", 0)
        token.map, token.info = [row, last + 1], info
        token.content = state.getLines(row + 1, last, state.sCount[row], True)
        state.line = last + 1
    return last is not None
