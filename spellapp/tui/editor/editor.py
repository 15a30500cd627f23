"""The text area as a speller's editor: it underlines findings, and takes suggestions."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import attrgetter

from textual import events
from textual.widgets.text_area import Location

from spellapp.editing.live_check import LiveCheck, shifted
from spellapp.editing.offers import Offer
from spellapp.spelling.results import Finding
from spellapp.text.tokens import MAX_WORD_LENGTH, partial_word
from spellapp.tui.editor.exact_document import with_line_ends
from spellapp.tui.editor.keys import SCREEN_KEYS, TEXT_KEYS
from spellapp.tui.editor.text_area import ExactTextArea, Span
from spellapp.tui.themes import palette

_TAKES_BACK_SPACE = frozenset(".,;:!?)]}”…")
_START, _END = attrgetter("start"), attrgetter("end")
_WELCOME = (
    ("", ""),
    ("", "Start typing. Some things to try:"),
    ("", ""),
    ("definately", "then Tab, to take the fix"),
    ("a piece of c", "completes from context"),
    ("better then that", "catches the wrong word"),
    ("", ""),
    (SCREEN_KEYS["open"].shown, "opens a file"),
    (SCREEN_KEYS["help"].shown, "shows every key"),
)


class Editor(ExactTextArea):
    BINDINGS = TEXT_KEYS.bindings()
    _typing_at: Location | None = None
    _space_added_at: Location | None = None

    def __init__(self, text: str, syntax: str, wrong_words: bool) -> None:
        super().__init__(text, classes="framed")
        self.version = 0  # counts the edits
        self._checked_as: object = None
        self.check_as(syntax, wrong_words)

    def check_as(self, syntax: str, wrong_words: bool) -> None:
        if self._checked_as != (checked_as := (self.document, syntax, wrong_words)):
            self._checked_as = checked_as
            self.live = LiveCheck(self.document.lines, syntax, wrong_words)
            self.version += 1

    def go_to(self, location: Location) -> None:
        self._typing_at = None
        self.move_cursor(location, center=True)

    @property
    def is_typing(self) -> bool:
        """Whether the cursor is where the last key left it, in or at the end of a word."""
        return self._typing_at == self.cursor_location and bool(self._partial_word())

    @property
    def is_in_indent(self) -> bool:
        row, column = self.cursor_location
        return not self.document[row][:column].strip()

    def take_key(self, event: events.Key) -> bool:
        if event.key != "enter" and not event.is_printable:
            return False
        text = "\n" if event.key == "enter" else str(event.character)
        start, end = self.selection
        if text in _TAKES_BACK_SPACE and start == end == self._space_added_at:
            start = end[0], end[1] - 1
        self.replace(text, start, end, maintain_selection_offset=False)
        self._typing_at = self.cursor_location
        return True

    def take_paste(self, text: str) -> None:
        self._replace_in_one_step(text, *self.selection)

    def action_delete_left(self) -> None:
        super().action_delete_left()
        self._typing_at = self.cursor_location

    def action_go_to_edge(self, is_end: bool) -> None:
        self.move_cursor(self.document.end if is_end else (0, 0))

    def indent(self) -> None:
        row = self.cursor_location[0]
        uses_tabs = any(line.startswith("\t") for line in self.document.lines[max(row - 20, 0) : row + 20])
        self.insert("\t" if uses_tabs else "    ", min(self.selection))

    def accept(self, offer: Offer, text: str) -> None:
        """Put a suggestion in place of what was typed. A completion brings the space after it."""
        start = self.moved(self.cursor_location, -offer.back)
        end = self.moved(start, len(offer.typed))
        text = self._fitted(text, start)
        following = self.document[end[0]][end[1] : end[1] + 1]
        adds_space = offer.is_completion and (not following or following.isalnum())
        self._replace_in_one_step(f"{text} " if adds_space else text, start, end)
        self._space_added_at = self.cursor_location if adds_space else None

    def fix(self, row: int, finding: Finding, text: str) -> None:
        """Replace a finding, and leave the cursor where it is in the text."""
        was_typing, start = self.is_typing, (row, finding.start)
        end, text = self.moved(start, len(finding.word)), self._fitted(text, start)
        self.history.checkpoint()
        self.replace(text, start, end, maintain_selection_offset=not start <= self.cursor_location <= end)
        self.history.checkpoint()
        is_on_the_fix = self.cursor_location == self.moved(start, len(text))
        self._typing_at = self.cursor_location if was_typing and not is_on_the_fix else None

    def replace_all(self, exact_text: str) -> None:
        """Make this the whole text, line ends included, in one undo step."""
        if exact_text != self.document.exact_text:
            cursor = self.cursor_location
            self._replace_in_one_step(with_line_ends(exact_text), (0, 0), self.document.end)
            self.move_cursor(cursor)

    def moved(self, location: Location, characters: int) -> Location:
        row, column = location[0], location[1] + characters
        while column < 0 and row > 0:
            row -= 1
            column += len(self.document[row]) + 1
        while column > len(self.document[row]) and row < self.document.line_count - 1:
            column -= len(self.document[row]) + 1
            row += 1
        return row, column

    def findings_on(self, row: int, start: int, end: int) -> list[Finding]:
        """The findings that show in some columns of a row, one that runs on from the row above included."""
        lines = self.live.lines
        own = lines[row].findings
        found = list(own[bisect_left(own, start, key=_END) : bisect_right(own, end, key=_START)])
        if row and lines[row - 1].findings:
            from_above = shifted(lines[row - 1].findings[-1], -len(lines[row - 1].text) - 1)
            if from_above.end > 0:
                found.append(from_above)
        return self._shown(row, found) if found else found

    def finding_at_cursor(self) -> Finding | None:
        """The finding under the cursor, with offsets counted from the cursor."""
        row, column = self.cursor_location
        found = next(
            (each for each in self.findings_on(row, column, column) if each.start <= column <= each.end), None
        )
        return found and shifted(found, -column)

    def finding_count(self) -> int:
        findings = self.live.lines[self.cursor_location[0]].findings
        held_back = set(findings).difference(self._shown(self.cursor_location[0], findings))
        return max(self.live.total - sum(finding.kind != "unknown" for finding in held_back), 0)

    def edited(self, top: int, bottom: int, lines: list[str]) -> None:
        self.version += 1
        self._typing_at = self._space_added_at = None
        self.live.edit(top, bottom, lines)

    def spans(self, row: int, start: int, end: int) -> Iterable[Span]:
        return [
            (f.start, f.end, palette(self.app.theme).findings[f.kind])
            for f in self.findings_on(row, start, end)
        ]

    def content_at(self, y: int) -> tuple[str, tuple[Span, ...]]:
        if not 0 < y <= len(_WELCOME) or self.document.line_count > 1 or self.document[0]:
            return super().content_at(y)
        colours, (example, effect) = palette(self.app.theme), _WELCOME[y - 1]
        left = f" {example:18}" if example else " "
        return left + effect, ((0, len(left), colours.meter), (len(left), len(left + effect), colours.muted))

    def _fitted(self, replacement: str, start: Location) -> str:
        row, column = start
        return self.live.syntax.escaped(replacement, self.document[row][:column])

    def _partial_word(self) -> str:
        row, column = self.cursor_location
        return partial_word(self.document[row][max(column - MAX_WORD_LENGTH, 0) : column])

    def watch_selection(self) -> None:
        """Moving the cursor ends the word, even if it comes back."""
        if self._typing_at != self.cursor_location:
            self._typing_at = None
        if self._space_added_at != self.cursor_location:
            self._space_added_at = None

    def _shown(self, row: int, findings: Iterable[Finding]) -> list[Finding]:
        """A word is not judged until it ends, and nor is its neighbour judged by it."""
        cursor_row, column = self.cursor_location
        if row != cursor_row or not self.is_typing:
            return list(findings)
        start = column - len(self._partial_word())
        shown = []
        for finding in findings:
            clear_of_word = start - 2 if finding.kind == "wrong-word" else start + 1
            if finding.start > column or finding.end < clear_of_word:
                shown.append(finding)
        return shown

    def _replace_in_one_step(self, text: str, start: Location, end: Location) -> None:
        self.history.checkpoint()
        self.replace(text, start, end, maintain_selection_offset=False)
        self.history.checkpoint()
