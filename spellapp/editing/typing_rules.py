"""What a key does besides typing itself: it may settle the space that Tab added, or go on with a list."""

import re

from spellapp.document.unclosed import is_in_unclosed_code
from spellapp.editing.live_check import LiveCheck
from spellapp.text.masks import HIDDEN, IDENTIFIER, IGNORED, NAMED, SILENT

_ALWAYS_CLOSING = frozenset(".,;:!?)]}”’»…-—/@'\n")
_PAIRED = frozenset('"*_`~$')  # each closes only what it has opened
_AFTER_AN_APOSTROPHE = "sdlvrmt"  # 's, 'd, 'll
_LIST_ITEM = re.compile(
    r"(?P<lead>[ \t>]*)(?:(?P<bullet>[-*+])|(?P<number>\d{1,9})(?P<stop>[.)])) +(?P<box>\[[ xX]\] )?"
)
INDENT = "    "


def takes_back_space(character: str, before: str) -> bool:
    """Whether a character belongs against the word, not after its space. `before` is the paragraph."""
    if character == ">":
        return before.count("<") > before.count(">")
    if character in _PAIRED:
        mark = re.escape(character)
        opened = re.findall(rf"(?<![\w{mark}]){mark}+(?=[^\s{mark}])", before)
        closed = re.findall(rf"(?<=[^\s{mark}]){mark}+(?![\w{mark}])", before)
        return len(opened) > len(closed)
    return character in _ALWAYS_CLOSING


def wants_space_again(mark: str, character: str) -> bool:
    """Whether the key after a mark shows that it was a dash or an opening quote after all."""
    if mark in "-/":
        return character == " "
    return mark == "'" and character.isalpha() and character not in _AFTER_AN_APOSTROPHE


def list_marker(line: str) -> str:
    """A list item's start, up to its text; nothing for any other line."""
    item = _LIST_ITEM.match(line)
    is_rule = re.fullmatch(r"[ \t]*(?:[-*] *){3,}", line) is not None
    return item[0] if item and not is_rule else ""


def next_marker(line: str) -> str:
    item = _LIST_ITEM.match(line)
    assert item
    mark = item["bullet"] or f"{int(item['number']) + 1}{item['stop']}"
    return f"{item['lead']}{mark} {'[ ] ' if item['box'] else ''}"


def outdented(line: str) -> str:
    return re.sub(rf"\A(?: {{0,3}}\t| {{1,{len(INDENT)}}})", "", line)


def is_in_code(live: LiveCheck, row: int, column: int) -> bool:
    """Or in anything else that is not prose, as far as the check has got."""
    line = live.lines[row]
    if live.syntax.name != "text" and is_in_unclosed_code(line.text, column, live.syntax.name):
        return True
    if line.text and line.text == list_marker(line.text):
        return False
    at = max(column - 1, 0)
    masked, written = (line.mask or line.text)[at : at + 1], line.text[at : at + 1]
    is_markup = written.isalpha() and masked not in (written, SILENT)
    return is_markup or masked in (HIDDEN, IDENTIFIER, IGNORED, NAMED)
