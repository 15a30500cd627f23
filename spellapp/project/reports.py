"""What checking a file gives, in a form that can pass between processes and be stored; and its wording."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from spellapp.document.document import Document
from spellapp.text.display import one_line
from spellapp.text.masks import Note

_WORDS_AROUND, _AROUND = 4, 80  # on each side; characters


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
    start: int
    confidence: float
    suggestions: Sequence[str] = ()
    is_sure: bool = False  # of the first suggestion
    reason: str = ""
    may_be_a_word: bool = False  # a non-word that someone might want in a dictionary
    may_be_a_habit: bool = False  # if other files have the same finding
    is_foreign: bool = False  # it is in a passage in another language
    part: str = ""  # of a package. Then `line` counts its paragraphs
    around: str = ""  # the words there, since a word processor has no way to go to a paragraph
    lock: str = ""  # why review cannot change it


def located(document: Document, start: int, end: int, kind: str, confidence: float) -> Located:
    (part, line, column), text = document.locate(start), document.text
    lock = document.layout.lock_at(start) if document.layout else ""
    found = Located(line, column, text[start:end], kind, start, confidence, part=part, lock=lock)
    return with_words_around(found, text) if part else found


def with_words_around(found: Located, text: str) -> Located:
    start, end = found.start, found.start + len(found.word)
    before = text[max(start - found.column + 1, start - _AROUND) : start].split(" ")[-_WORDS_AROUND - 1 :]
    after = text[end : end + _AROUND].partition("\n")[0].split(" ")[: _WORDS_AROUND + 1]
    return found._replace(around=f"{' '.join(before)}{found.word}{' '.join(after)}".strip())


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
    skipped: int = 0  # passages of a package


class Habits:
    """An edit that recurs from file to file, such as `mins` to `min`, is shown in the first file alone."""

    def __init__(self) -> None:
        self._first_files: dict[tuple[str, ...], Path] = {}

    def left_out_of(self, report: Report) -> Report:
        kept = [
            found
            for found in report.findings
            if not found.may_be_a_habit
            or self._first_files.setdefault((found.word, *found.suggestions[:1]), report.path) == report.path
        ]
        return report._replace(findings=kept)


def description(kind: str, best: str | None) -> str:
    if kind == "wrong-word" and best:
        return f"did you mean `{best}`?"
    return {
        "repeated": "repeated word",
        "unknown": "probably a name or jargon",
        "inconsistent": "spelled that way elsewhere",
        "rule": "a rule in the settings",
    }.get(kind, kind)


def explanation(confidence: float, reason: str) -> str:
    return f"{int(100 * confidence)}%: {one_line(reason)}" if reason else ""


def not_checked(tags: Iterable[str]) -> str:
    """Each is a tag with no dictionary, or a note such as `de-CH as de_DE`."""
    parts = [tag.partition(" as ") for tag in sorted(tags)]
    notes = [f"{tag} is checked as {used}, the nearest that is available" for tag, _, used in parts if used]
    if names := ", ".join(tag for tag, _, used in parts if not used):
        notes.append(f"{names} is not checked, since no Hunspell dictionary for it is installed")
    return "; ".join(f"text that is marked as {note}" for note in notes)


def what_is_unread(document: Document) -> str:
    """Remark on prose that cannot be checked, if there is any."""
    for start, end in document.notes[Note.UNREAD][:1]:
        first, last = (document.lines.locate(offset)[0] + 1 for offset in (start, end - 1))
        return f"lines {first} to {last} cannot be read as {document.syntax.name}, and were not checked"
    return ""
