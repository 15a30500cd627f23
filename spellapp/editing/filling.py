"""Break lines of prose at a width: one line as it is typed, or a whole paragraph.

>>> filled(["> - one two", ">   three four five"], 16, "markdown")
['> - one two', '>   three four', '>   five']
"""

import re
from collections.abc import Sequence

from spellapp.document.formats import syntax_named
from spellapp.editing.live_check import Line
from spellapp.editing.markup import MESSAGES, is_underline, marked_up

MESSAGE_WIDTH, SUBJECT_WIDTH = 72, 50
_ITEM = r"(?:(?:[-*+•]|\d{1,9}[.)]|\\item)[ \t]+(?:\[[ xX]\] )?)?"
_QUOTE = r"(?:>[ \t]*)*"
_COMMENT = r"(?:(?:#+:?|//+!?|--|;+|%+|\*)(?:[ \t]+|$))?"
_LEADS = {"latex": r"(?:%+[ \t]*)?", "typst": r"(?://[ \t]*)?", "org": r"(?:# )?"}
_ONE_STRING_A_LINE = "notebook", "gettext", "diff"  # a new line would break the file
# These belong to their own line: a table, a fence, a directive, a field, a tag, a definition.
_STRUCTURE = re.compile(r"[|]|\+[-=]|```|~~~|:::|\.\. |:\S+:|</?\w[^<>]*>$|\\(?:begin|end)\b|\[[^\]]+\]:")
_HARD_BREAK = re.compile(r"(?:\S  |\\|<br ?/?>| \+)$")
_TRAILING_COMMENT = re.compile(r"[^\\%\s]\s*%|\s//")
# At a line's start these would be markup, and git would drop a line that starts with `#`.
_MARK = re.compile(r"[#>%;|=]|//|(?:[-*+:]+|\d+[.)]|\.\.)(?!\S)")


def prefix_of(line: str, syntax: str) -> tuple[str, str]:
    """Return what stands before a line's words, and what stands there on a line that continues it."""
    lead = _COMMENT if syntax_named(syntax).is_source_code else _LEADS.get(syntax, _QUOTE)
    found = re.match(rf"([ \t]*{lead})({_ITEM})", line)
    assert found
    return found[0], found[1] + " " * len(found[2])


def break_in(line: str, width: int, start: int) -> tuple[int, int] | None:
    """Find the spaces at which a long line is to break: the last within the width, or else the first."""
    if len(line.rstrip()) <= width:
        return None
    gaps = re.compile(r"(?<=\S)[ \t]+(?=\S)").finditer(line, start)
    spans = [gap.span() for gap in gaps if not _MARK.match(line, gap.end())]
    return next((span for span in reversed(spans) if span[0] <= width), spans[0] if spans else None)


def filled(paragraph: Sequence[str], width: int, syntax: str) -> list[str]:
    prefix, further = prefix_of(paragraph[0], syntax)
    words = " ".join(line[len(prefix_of(line, syntax)[0]) :].strip(" \t") for line in paragraph)
    lines = [prefix + words + "  " * paragraph[-1].endswith("  ")]
    while gap := break_in(lines[-1], width, len(prefix)):
        lines[-1:] = lines[-1][: gap[0]], further + lines[-1][gap[1] :]
    return lines


def paragraph_at(lines: Sequence[Line], row: int, syntax: str) -> range:
    """Return the rows that may be filled as one. It is empty for a heading, a table, code and the like."""
    if not _is_running_text(lines, row, syntax):
        return range(0)
    top = bottom = row
    while top > 0 and continues(lines, top, syntax):
        top -= 1
    while continues(lines, bottom + 1, syntax):
        bottom += 1
    return range(top, bottom + 1)


def continues(lines: Sequence[Line], row: int, syntax: str) -> bool:
    """Tell whether a line goes on with the paragraph of the line above."""
    if row >= len(lines) or not all(_is_running_text(lines, number, syntax) for number in (row - 1, row)):
        return False
    above, (own, further) = lines[row - 1].text, prefix_of(lines[row].text, syntax)
    is_an_item, is_indented_more = own != further, len(own) > len(prefix_of(above, syntax)[1])
    has_same_marks = own.split() == prefix_of(above, syntax)[1].split()
    return has_same_marks and not (is_an_item or is_indented_more or _HARD_BREAK.search(above))


def is_in_a_message_body(lines: Sequence[Line], row: int, syntax: str) -> bool:
    """Tell whether a line is the writer's own, and so wraps as it is typed."""
    is_quoted = lines[row].text.lstrip().startswith(">")
    return syntax in MESSAGES and not is_quoted and _is_running_text(lines, row, syntax)


def subject_limit(line: str, row: int, syntax: str) -> int | None:
    """Return the column past which a subject is too long, if the line is one."""
    if syntax == "git-commit" and row == 0 and not line.startswith("#"):
        return SUBJECT_WIDTH
    return MESSAGE_WIDTH if syntax == "email" and line.startswith("Subject:") else None


def _is_running_text(lines: Sequence[Line], row: int, syntax: str) -> bool:
    text, mask = lines[row].text, lines[row].latest_mask
    prefix = prefix_of(text, syntax)[0]
    words = text[len(prefix) :]
    is_quoted_mail = syntax in MESSAGES and ">" in prefix and bool(words.strip())
    if syntax in _ONE_STRING_A_LINE or not (is_quoted_mail or any(map(str.isalpha, mask))):
        return False
    if syntax_named(syntax).is_source_code:  # a comment on a line of its own, or the middle of a docstring
        return bool(prefix.strip()) or (words[:1].isalpha() and mask[len(prefix) :].startswith(words[0]))
    is_a_field = re.match(r"[\w-]+ ?[:=] ", words) and not mask[len(prefix) :].startswith(words[0])
    is_underlined = row + 1 < len(lines) and is_underline(lines[row + 1].text)
    is_a_title = is_underlined or (syntax == "git-commit" and row == 0)
    if is_a_title or (is_a_field and not is_quoted_mail) or _STRUCTURE.match(words):
        return False
    if syntax in ("latex", "typst") and _TRAILING_COMMENT.search(words):
        return False
    marked = marked_up(syntax, text, mask)
    return not any(role == "heading" or (role == "code" and _is_code(text, *span)) for *span, role in marked)


def _is_code(text: str, start: int, end: int) -> bool:
    """Tell a listing's line that ends in a comment from a sentence that starts with a piece of code."""
    opens_a_comment = text[:end].rstrip().endswith(("#", "//", "--", ";", "%"))
    return opens_a_comment and start == 0 and text[0] not in "`\\<{=~"
