"""What checking a file gives, in a form that can pass between processes and be stored."""

from pathlib import Path
from typing import Literal, NamedTuple


class Wanted(NamedTuple):
    """What a report needs. Suggestions are most of the work."""

    only_best: bool = False  # of the suggestions
    unknown_words: bool = True  # in full, like the other findings
    sure_fixes: bool = False


class Located(NamedTuple):
    line: int  # both counted from 1, in characters
    column: int
    word: str
    kind: str
    suggestions: list[str]
    start: int
    is_sure: bool  # of the first suggestion
    confidence: float
    reason: str
    is_known_typo: bool = False


class Report(NamedTuple):
    path: Path
    outcome: Literal["checked", "skipped", "failed"]
    note: str
    findings: list[Located]
    checksum: int = 0  # of the bytes that were checked
    words: int = 0  # in its prose
    below_level: tuple[tuple[int, str], ...] = ()  # each one's line, and the level that shows it
    never_fixed: str = ""  # why no part of it may be changed
    unchecked_languages: tuple[str, ...] = ()  # that it names, and that we have no dictionary for
