"""What a text asks not to be checked, by `[sic]` or by a directive to spellapp or to another checker.

>>> [(each.action, each.words) for each in directives("# codespell:ignore teh,nd")]
[('line', ('teh', 'nd'))]
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from spellapp.document.patterns import Pattern
from spellapp.errors import SpellappError
from spellapp.text.case import fold
from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, IGNORED, MaskSpan, Note, Span
from spellapp.text.spans import span_at
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

Action = Literal["off", "on", "line", "next-line", "words", "pattern", "language"]

_REST = r"(?:(?!-->|\*/|\\n)[^\r\n`<\"])*"  # of the comment
_SIGNS = "spell", "localwords", "vale "  # most texts have none, and need no search
_DIRECTIVE = rf"""(?ix)(?=[sclv])\b(?:
      (?:spellapp|c?spell|spell-?checker)::?[ ]?
        (?: (?P<action>disable-next(?:-line)?|ignore-next-line|disable-line|disable|enable|(?<=:)o(?:ff|n))\b
          | (?:language|locale)[ ]+(?P<languages>[\w-]+(?:,[ ]?[\w-]+)*)
          | ignore[_-]?regexp[ ]+(?P<pattern>/(?:\\.|[^/\\\r\n])+/[a-z]*|\S+)
          | (?:ignore(?:[_-]?words?)?|words?)\b(?P<words>{_REST}) )
    | (?-i:LocalWords):(?P<local>{_REST})
    | codespell:(?P<codespell>ignore(?:-next-line|-begin|-end)?)\b(?:[ \t]+(?P<listed>[\w,]+))?
    | (?-i:vale)[ ]
        (?:(?P<vale>off|on)|(?:Vale|[\w-]+\.\w*Spell\w*)(?P<matches>\[[^\]\r\n]*\])?[ ]?=[ ]?(?P<rule>NO|YES))
        (?=[ \t]*(?:-->|\*/|[\r\n]|\\n|\Z))
    )"""
_ACTIONS: dict[str, Action] = {
    **dict.fromkeys(("disable", "off", "ignore-begin", "no"), "off"),
    **dict.fromkeys(("enable", "on", "ignore-end", "yes"), "on"),
    **dict.fromkeys(("disable-line", "ignore"), "line"),
    **dict.fromkeys(("disable-next", "disable-next-line", "ignore-next-line"), "next-line"),
}
_OPENS_A_COMMENT = re.compile(r"(?:<!--|\.\.|//|/\*|[#%])[ \t]*\Z")
# What may stand between a quoting mark and the directive is a comment's opener, as in `<!-- ... -->`.
_QUOTING = r"""(?:["“‘'=~+]|<(?:code|kbd|samp|tt)>|\\verb.|\\texttt\{)(?:(?:<!--|&lt;!--|//|/\*|[#%]) ?)?$"""
_LOOK_BACK = 200

_SIC = re.compile(r"[\[(][*_]?sic[.!]?[*_]?[\])]", re.IGNORECASE)
_NEXT_LINE = re.compile(r"\s*[^\r\n]*")
_MOST_SEARCHES = 50  # of the whole text, for patterns and for stretches that silence only some words


class Directive(NamedTuple):
    start: int
    end: int
    action: Action
    words: tuple[str, ...]  # if there are any, it holds for them alone. Or the pattern, or languages
    argument_start: int
    is_quoted: bool  # a text that speaks of a directive does not give it


def directives(text: str) -> Iterator[Directive]:
    may_have_one = any(map(text.lower().__contains__, _SIGNS))
    for match in re.finditer(_DIRECTIVE, text) if may_have_one else ():
        behind = re.split(r"[\r\n]|\\n", text[max(match.start() - _LOOK_BACK, 0) : match.start()])[-1]
        is_also_english = match[0].lower().startswith(("vale", "spell:"))
        if is_also_english and not _OPENS_A_COMMENT.search(behind):
            continue
        group = next(filter(match.group, ("words", "local", "listed", "matches", "pattern")), None)
        words = tuple(re.findall(r"[\w'’]+", match[group])) if group else ()
        name = match["action"] or match["codespell"] or match["vale"] or match["rule"]
        action: Action
        if name:
            action = _ACTIONS[name.lower()]
        elif match["pattern"]:
            action, words = "pattern", (match["pattern"],)
        elif match["languages"]:
            action, words = "language", (match["languages"],)
        else:
            action = "line" if not words and ":ignore" in match[0].lower().replace(" ", "") else "words"
        argument_start = match.start(group) if group else match.end()
        yield Directive(*match.span(), action, words, argument_start, _is_quoted(behind))


def _is_quoted(behind: str) -> bool:
    if re.fullmatch(r'\s*(?:"source": \[?)?"(?:<!--|#) ?|\s*(?:"{3}|\'{3})', behind):
        return False  # a notebook's line, or a docstring, opens with a quote
    is_in_backticks = len(re.findall("`+", behind)) % 2 == 1
    return is_in_backticks or re.search(_QUOTING, behind) is not None


def directives_in(text: str) -> list[str]:
    return [text[each.start : each.end] for each in directives(text) if not each.is_quoted]


def silenced(text: str, mask: str, listings: list[Span]) -> Iterator[MaskSpan]:
    """Mask what a text silences. `mask` has its markup masked, and `listings` are its stretches of code."""
    yield from _before_sic(text)
    given = list(directives(text))
    lines = Lines(text if given else "")
    switched_off: dict[tuple[str, ...], Span] = {}  # by the words that it holds for
    stretches: dict[Span, list[tuple[str, ...]]] = {}
    patterns: set[str] = set()
    for start, end, action, words, argument_start, is_quoted in given:
        listing = span_at(listings, start)
        yield start, argument_start, HIDDEN
        if is_quoted or (listing and mask[start] == HIDDEN):
            continue
        yield argument_start, end, IGNORED if action == "words" else HIDDEN
        row, reach = lines.locate(start)[0], listing[1] if listing else len(text)
        if words in switched_off and switched_off[words][1] <= start:  # it ended with its listing
            stretches.setdefault(switched_off.pop(words), []).append(words)
        if action == "line":
            stretches.setdefault((lines.start(row), lines.end(row)), []).append(words)
        elif action == "next-line" and (following := _NEXT_LINE.match(text, lines.end(row))):
            stretches.setdefault((lines.start(row), min(following.end(), reach)), []).append(words)
        elif action == "off" and (len(switched_off) < _MOST_SEARCHES or not words):
            switched_off.setdefault(words, (start, reach))
        elif action == "on" and words in switched_off:
            stretches.setdefault((switched_off.pop(words)[0], end), []).append(words)
        elif action == "pattern" and len(patterns) < _MOST_SEARCHES:
            patterns.add(words[0])
    for words, span in switched_off.items():
        stretches.setdefault(span, []).append(words)
    for span, lists in stretches.items():
        yield from _within(text, span, lists)
    for pattern in patterns:
        yield from _matches(pattern, text)


def _within(text: str, span: Span, lists: list[tuple[str, ...]]) -> Iterator[MaskSpan]:
    """Hide the listed words within a span. An empty list stands for every word."""
    if not all(lists):
        yield *span, HIDDEN
        return
    keys = {fold(word) for words in lists for word in words}
    yield from ((*word.span(), HIDDEN) for word in WORD.finditer(text, *span) if fold(word[0]) in keys)
    yield *span, Note.WHOLE


def _matches(pattern: str, text: str) -> Iterator[MaskSpan]:
    """Hide the matches of cspell's `/pattern/flags`, or of a bare pattern, which ignores letter case."""
    literal = re.fullmatch("/(.+)/([a-z]*)", pattern)
    expression, flags = literal.groups() if literal else (pattern, "i")
    with suppress(SpellappError):  # it is another tool's, and may be beyond RE2
        for start, end, _ in Pattern("(?i)" * ("i" in flags) + expression).matches(text):
            yield start, end, HIDDEN
        yield 0, len(text), Note.WHOLE


def _before_sic(text: str) -> Iterator[MaskSpan]:
    for sic in _SIC.finditer(text):
        words = list(WORD.finditer(text, max(0, sic.start() - MAX_WORD_LENGTH), sic.start()))
        if words:
            yield words[-1].start(), sic.end(), HIDDEN
