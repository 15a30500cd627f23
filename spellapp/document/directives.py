"""The directives that a text may give a spell-checker, ours and other tools', each read into one form.

>>> [(each.action, each.words) for each in directives("# codespell:ignore teh,nd")]
[('line', ('teh', 'nd'))]
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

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
        group = next(
            (name for name in ("words", "local", "listed", "matches", "pattern") if match[name]), None
        )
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
