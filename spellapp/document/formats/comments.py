"""The text of a comment or a docstring. It is prose, but for the code and markup in it."""

import re
from collections.abc import Iterator

from spellapp.document.formats.markup import Rules
from spellapp.document.formats.sphinx import role_spans
from spellapp.text.lines import SourceLine, first_row, free_of_width, indented_end, lines_of, paragraph_end
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, MaskSpan, Span

_INLINE = Rules(
    r"[`:{<@\\(\[$%]|^",
    (r":[\w:+.-]{1,40}:`[^`]{1,300}`", role_spans),
    (r"``[^`]{1,300}``|`[^`\n']{1,60}'(?!\w)(?![^`\n]{0,200}`(?!\w))|`[^`]{1,300}`", HIDDEN),
    (r"<(?:code|tt|c|kbd|var)>[^<]{0,300}</\w+>|\{@\w+[^{}]{0,300}\}", HIDDEN),
    (r"\$?\{[^{}\s]{1,80}\}|%\(\w+\)\w", HIDDEN),  # a placeholder
    (r"(?<=\b[CLFEXZ])<(?:<+ [^\n]{1,300}? >+|[^<>]{1,300})>", HIDDEN),  # Perl's POD
    (r"</?[a-zA-Z][\w.-]{0,40}(?: [\w:-]{1,40}=[^<>]{1,200})?/?>", HIDDEN),
    (r"(?<=\])\([^()\s]{1,300}\)|(?<=\])\[[^\[\]\s]{1,100}\]", SKIPPED),  # a link's target
    (r"(?<=\w)\((?!s\))[^()\n]{0,100}\)|(?<=\w)\[[^\[\]\n]{0,100}\]", HIDDEN),  # arguments; TODO(name)
    (
        r"[@\\](?:t?param|arg|throws|exception|see|var|prop|property|typedef"
        r"|(?:def|in|addto|weak)group|page|(?:sub)*section|anchor|ref|copydoc|relates|memberof|[apc])\b"
        r"(?:\[\w+\])?(?: +\{.{0,200}\})? +\S+",
        BREAK,
    ),
    (r"[@\\]\w+(?: +\{[^\n]{0,200}\})?", HIDDEN),
    (r"^[ \t]*:(?:type|rtype|vartype)\b.*|^[ \t]*\w+ : \S.{0,60}$", HIDDEN),  # a name and its type
    (r"^[ \t]*:\w[^:\n]{0,80}:(?=\s)", BREAK),  # :param name:
    (r"^[ \t]*(?:\.\. [\w:-]+::|(?:Keyword )?Args:)", BREAK),
    (r"^[ \t]*\*{0,2}[a-z_]\w*(?: \([^()\n]{1,80}\):| --(?= ))", BREAK),  # an argument, before what it is for
)
_PRAGMA = re.compile(
    r"""\s*(?:-\*-|(?:noqa|nosec|nolint|NOLINT\w*|NOSONAR|noinspection)\b
    |(?:shellcheck|eslint[\w-]*|jshint|istanbul|c8)\b
    |(?:type|pragma|pylint|pyright|mypy|ruff|flake8|fmt|isort|yapf|tslint|rubocop|vim?|ex|coding|go|cython|doctest
        |frozen_string_literal|SPDX-[\w-]+):(?![ ](?:the|an?)[ ])
    |@ts-|[\w-]+-ignore\b|clang-format\b|\+build\b|\[[^\[\]]+\]:\s\S+$)""",
    re.VERBOSE,
)
_REASON = re.compile(r"\s(?:#|//|--?)\s+")  # stands between a pragma and why it is there
_CODE = re.compile(
    r"""\s*(?:
      [\w.*&$@\[\]'"-]+(?:,\ ?[\w.]+)*\ ?(?::\ [\w\[\]., |]+?\ )?(?:[-+*/|&:]?=|<-)[^=]   # an assignment
    | (?:await\ |new\ )?[\w.:$>!-]+\(.*[(),;]\s*$                                        # a call
    | (?:import|from\ \S+\ import|using|package|require|use)\ [\w.,{}*:'"@/ -]+$
    | \#?(?:include|define|ifdef|ifndef|endif|undef)\b.*[A-Z_<"]
    | (?:def|class|fn|func|function|if|elif|else|for|while|with|try|except|switch|case|async)\b.*[:{]\s*$
    | (?:return|raise|yield|assert|del|print|throw|let|const|var|echo|export)\ (?:\S+\s*$|.*[=(\[."'$]\S)
    | (?:\$|sudo|apt|apt-get|npm|npx|pip|cargo|git|docker|kubectl|curl|cd|rm|mkdir|chmod)\ \S
    | ["']?[\w.-]+["']?:\ \S+,\s*$ | .*[;{}]\s*$
    )""",
    re.VERBOSE,
)
_STRING = re.compile(r"""(?<!\w)[a-z]?(?:"[^"]*"|'[^']*')""")
_RUN_OF_WORDS = re.compile(r"(?<!\S)(?:[A-Za-z']+,? +){3}[A-Za-z']{2,}(?![\w(=\[]|\.\w)")
_KEYWORDS = re.compile(r"\b(?:if|for|in|not|is|and|or|as|else|from|import|new|const|static|public|private)\b")
_SMALL_WORDS = re.compile(r"(?<!\S)(?:the|a|an|to|of|that|this|we|it|be|are) [a-z]{2}", re.IGNORECASE)
_FENCES = {"```": "```", "~~~": "~~~", "<pre>": "</pre>", "@code": "@endcode", "\\code": "\\endcode"}
# Programs know their comments by a label, so only a label that people use is let through.
_FOR_A_PROGRAM = re.compile(
    r"""\A\s*(?!(?i:todo|fixme|note|xxx|hack|nb|bug|warning|safety|deprecated)\b)
        (?:[\w.-]+[ ]?:|[~^=@+$<{\[|])
    | ^\s*(?:(?i:(?:unordered[ ])?output|usage|expect(?:ed|s)?|std(?:out|err)|prints?):|(?:CHECK|RUN)[\w-]*:
            |(?:GC(?:CGO)?_)?ERROR\b|expected-\w+|\{[ ]dg-|=>|\+\w+:)""",
    re.MULTILINE | re.VERBOSE,
)
_LEGAL = re.compile(r"(?i:copyright\b.{0,20}\d{4})|WARRANT(?:Y|IES)")
_PLAIN_WORDS = re.compile(r"(?<!\S)(?:[A-Za-z']+[,.;:]? +){2}[A-Za-z']+")
_NO_SENTENCE = re.compile(r"[={}\\]|->|^\s*[$>]|;\s*$")
_LONGEST_CODE_LINE = 300


def mask_spans(text: str) -> Iterator[MaskSpan]:
    """Mask the code and markup in a comment whose comment marks have been taken off."""
    lines, row, prose_start = lines_of(text), 0, 0
    while row < len(lines):
        first, row = _code_at(lines, row)
        if first < row:
            yield from _INLINE.mask_spans(text, prose_start, lines[first].start)
            prose_start = _end_of_code(lines[row - 1])
            yield lines[first].start, prose_start, HIDDEN
    yield from _INLINE.mask_spans(text, prose_start, len(text))


def _code_at(lines: list[SourceLine], row: int) -> tuple[int, int]:
    """Return the range of rows of code that a row is or introduces. Prose gives an empty range after it."""
    line, following = lines[row], row + 1
    content = line.text.strip()
    closer = next((closer for opener, closer in _FENCES.items() if content.startswith(opener)), None)
    above = lines[row - 1]
    is_underline = row > 0 and set(content) == {"~"} and not above.is_blank and above.text[-1] != ":"
    if closer and closer not in content[3:] and not is_underline:
        last = first_row(lines, following, lambda each: closer in each.text)
        return row, min(last + 1, len(lines))
    if content.startswith(">>>"):
        return row, paragraph_end(lines, row)
    if content.startswith("@example"):
        return row, first_row(lines, following, lambda each: each.text.lstrip().startswith("@"))
    if content.startswith((".. code", ".. math", ".. sourcecode", ".. doctest")):
        return row, indented_end(lines, following, line.indent)
    if content.endswith("::") and not content.startswith(".."):
        # A docstring's first line stands straight after its quotes, so its own indent says nothing.
        body = first_row(lines, following, lambda each: not each.is_blank)
        indent = lines[body].indent - 1 if row == 0 and body < len(lines) else _text_start(line)
        return following, indented_end(lines, following, indent)
    return (row if _PRAGMA.match(content) or _is_code(content) else following), following


def _text_start(line: SourceLine) -> int:
    """Return the column that follows a line's indent and any bullet."""
    mark = re.match(r"(?:[-*+]|\w{1,2}[.)]) +", line.text.lstrip())
    return line.indent + (mark.end() if mark else 0)


def _end_of_code(line: SourceLine) -> int:
    if _PRAGMA.match(line.text):
        for gap in _REASON.finditer(line.text):
            if not _PRAGMA.match(line.text, gap.end()):
                return line.start + gap.end()
    return line.end


def _is_code(line: str) -> bool:
    """Tell whether a line is shaped like a statement, and has no stretch that reads as a sentence."""
    if len(line) > _LONGEST_CODE_LINE:
        return False
    statement = _STRING.sub('""', re.split(r"\s(?:#|//)\s", line)[0])
    if not _CODE.match(statement) or _SMALL_WORDS.search(statement):
        return False
    return not _RUN_OF_WORDS.search(_KEYWORDS.sub("·", statement))


def running_prose(text: str) -> Iterator[Span]:
    """Find the lines of plain words at a comment's margin, unless a program reads it or it is a licence."""
    if _FOR_A_PROGRAM.search(text) or _LEGAL.search(text):
        return
    lines = lines_of(text)
    margin = min((line.indent for line in lines[1:] if not line.is_blank), default=0)
    for row in free_of_width(lines):
        line = lines[row]
        is_set_in = row > 0 and line.indent > margin + 1  # an example, in Go and in Markdown
        is_code = is_set_in or _PRAGMA.match(line.text) or _NO_SENTENCE.search(line.text)
        if not is_code and _PLAIN_WORDS.search(line.text):
            yield line.start, line.end
