"""The text area as a speller's editor: it underlines findings, and takes suggestions."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter

from rich.cells import cell_len
from textual.widgets.text_area import Location

from spellapp.editing.live_check import LiveCheck, shifted
from spellapp.editing.offers import Offer
from spellapp.editing.search import Search
from spellapp.editing.typing_rules import is_in_code, list_marker
from spellapp.project.remembered_fixes import FixMemory
from spellapp.spelling.results import Finding
from spellapp.text.masks import HIDDEN
from spellapp.tui.editor.correcting_area import CorrectingArea
from spellapp.tui.editor.text_area import Span
from spellapp.tui.keys import Keymap
from spellapp.tui.themes import palette

_START, _END = attrgetter("start"), attrgetter("end")
_WELCOME = (
    ("", ""),
    ("", "Start typing. Some things to try:"),
    ("", ""),
    ("definately", "then Tab, to take the fix"),
    ("a piece of c", "completes from context"),
    ("better then that", "catches the wrong word"),
    ("", ""),
    ("open", "opens a file"),
    ("help", "shows every key"),
)


class Editor(CorrectingArea):
    ghost = ""  # dim text at the cursor: what Tab would add
    further_words: Sequence[str] = ()  # that the dim text may go on with
    catch_up: Callable[[], None]  # checks the lines near the cursor, now
    memory: FixMemory
    search: Search | None = None  # whose matches are marked

    def __init__(self, text: str, syntax: str, wrong_words: bool, keys: Keymap) -> None:
        super().__init__(text, classes="framed")
        self.keys = keys
        self._checked_as = self.document, syntax, wrong_words
        self.live = LiveCheck(self.document.lines, syntax, wrong_words)

    def check_as(self, syntax: str, wrong_words: bool) -> None:
        if self._checked_as != (self.document, syntax, wrong_words):
            live = LiveCheck(self.document.lines, syntax, wrong_words)
            if self._checked_as[0] is self.document:
                live.dismissals = self.live.dismissals
            self._checked_as, self.live = (self.document, syntax, wrong_words), live
            self.version += 1

    def continues_lists(self) -> bool:
        if self.live.syntax.name not in ("markdown", "mdx"):
            return False
        self.catch_up()
        line = self.live.lines[self.cursor_location[0]]
        is_empty_item = line.text == list_marker(line.text)  # the mask hides that, having no prose in it
        return is_empty_item or not (line.mask or "").startswith(HIDDEN)

    @property
    def is_in_code(self) -> bool:
        return is_in_code(self.live, *self.cursor_location) and not self.finding_at_cursor()

    @property
    def has_room_for_dim_text(self) -> bool:
        row, column = self.cursor_location
        return column == len(self.document[row]) and self.has_focus

    @property
    def further_words_shown(self) -> list[str]:
        """Dim text is not wrapped, so these are the further words that fit whole on the cursor's row."""
        words = list(self.further_words) if self.has_room_for_dim_text else []
        if words:
            used = self.wrapped_document.location_to_offset(self.cursor_location).x
            while words and used + cell_len(" ".join([self.ghost, *words])) > self.wrap_width:
                words.pop()
        return words

    def accept(self, offer: Offer, text: str, further_words: Sequence[str] = ()) -> None:
        """Put a suggestion in place of what was typed. A completion brings the space after it."""
        start = self.moved(self.cursor_location, -offer.back)
        end = self.moved(start, len(offer.typed))
        if offer.is_completion:
            self.complete(self._fitted(" ".join([text, *further_words]), start), start, end)
        elif text != offer.typed:
            self.replace_in_one_step(self._fitted(text, start), start, end)
        if offer.is_nonword and not (offer.is_completion and text.startswith(offer.typed)):
            self.memory.remember(offer.typed, text, self.last_step, self.document.exact_text)

    def fix(self, row: int, finding: Finding, text: str) -> None:
        """Put in a fix that the user has not seen. It is a guess, so it is not remembered."""
        start = row, finding.start
        self.replace_behind(self._fitted(text, start), start, self.moved(start, len(finding.word)))

    def fix_otherwise(self, row: int, finding: Finding, text: str) -> None:
        """Put another fix in place of the one just made. That is a choice, so it is remembered."""
        with self.typing_kept():
            self.undo()
            if text != finding.word:
                self.fix(row, finding, text)
        if text != finding.word and finding.is_nonword:
            self.memory.remember(finding.word, text, self.last_step, self.document.exact_text)

    def undo(self) -> None:
        self.memory.reverse(self.last_step)
        super().undo()

    def redo(self) -> None:
        before = self.last_step
        super().redo()
        if self.last_step is not before:
            self.memory.reverse(self.last_step)

    def is_in_view(self, location: Location) -> bool:
        y = self.wrapped_document.location_to_offset(location).y
        cursor_y = self.wrapped_document.location_to_offset(self.cursor_location).y
        # After a burst of keys, the view may not have followed the cursor yet.
        top = min(max(round(self.scroll_y), cursor_y - self.size.height + 1), cursor_y)
        return top <= y < top + self.size.height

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
        """On the cursor's line, only the findings that show are counted."""
        line = self.live.lines[row := self.cursor_location[0]]
        shown = sum(finding.kind != "unknown" for finding in self._shown(row, line.findings))
        return max(self.live.total - line.errors, 0) + shown

    def edited(self, top: int, bottom: int, lines: list[str]) -> None:
        super().edited(top, bottom, lines)
        self.ghost, self.further_words = "", ()
        self.live.edit(top, bottom, lines)

    def spans(self, row: int, start: int, end: int) -> Iterable[Span]:
        colours = palette(self.app.theme)
        spans = [(each.start, each.end, colours.of(each)) for each in self.findings_on(row, start, end)]
        spans += [(*span, colours.corrected) for span in self.marks_on(row)]
        if self.search:
            spans += [(*span, colours.match) for span in self.search.spans(self.document[row])]
        return spans

    def line_ending(self, row: int) -> str:
        if row != self.cursor_location[0] or not self.has_room_for_dim_text:
            return ""
        return " ".join([self.ghost, *self.further_words_shown])

    def content_at(self, y: int) -> tuple[str, tuple[Span, ...]]:
        if not 0 < y <= len(_WELCOME) or self.document.line_count > 1 or self.document[0]:
            return super().content_at(y)
        colours, (example, effect) = palette(self.app.theme), _WELCOME[y - 1]
        example = self.keys[example].shown if example in ("open", "help") else example
        left = f" {example:18}" if example else " "
        return left + effect, ((0, len(left), colours.meter), (len(left), len(left + effect), colours.muted))

    def _fitted(self, replacement: str, start: Location) -> str:
        row, column = start
        return self.live.syntax.escaped(replacement, self.document[row][:column])

    def _shown(self, row: int, findings: Iterable[Finding]) -> list[Finding]:
        """A word is not judged until it ends, and nor is its neighbour judged by it."""
        cursor_row, column = self.cursor_location
        if row != cursor_row or not self.is_typing:
            return list(findings)
        start = column - len(self.partial_word())
        shown = []
        for finding in findings:
            clear_of_word = start - 2 if finding.kind == "wrong-word" else start + 1
            if finding.start > column or finding.end < clear_of_word:
                shown.append(finding)
        return shown
