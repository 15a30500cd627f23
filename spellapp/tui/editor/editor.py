"""The text area as a speller's editor: it underlines findings, and shows what Tab would add."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import attrgetter

from rich.cells import cell_len
from textual.widgets.text_area import Location

from spellapp.editing.filling import subject_limit
from spellapp.editing.live_check import LiveCheck, shifted
from spellapp.editing.markup import MESSAGES, Marked, is_underline, marked_up
from spellapp.editing.search import Search
from spellapp.editing.typing_rules import is_in_code, list_marker
from spellapp.project.remembered_fixes import FixMemory
from spellapp.spelling.results import Finding
from spellapp.text.masks import HIDDEN
from spellapp.text.tokens import count_words
from spellapp.tui.app import MainScreen
from spellapp.tui.editor import filling_keys
from spellapp.tui.editor.correcting_area import CorrectingArea
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.themes import palette
from spellapp.tui.widgets.text_area import Span

_START, _END = attrgetter("start"), attrgetter("end")
_LONGEST_COLOURED = 10_000  # characters of a line
_WELCOME = (
    ("", ""),
    ("", "Start typing. Some things to try:"),
    ("", ""),
    ("definately", "then Tab, to take the fix"),
    ("a piece of c", "completes from context"),
    ("better then that", "catches the wrong word"),
    ("", ""),
    ("open", "opens a file"),
    ("commands", "lists all that it can do"),
)


class Editor(CorrectingArea):
    ghost = ""  # dim text at the cursor: what Tab would add
    further_words: Sequence[str] = ()  # that the dim text may go on with
    search: Search | None = None  # whose matches are marked

    def __init__(self, screen: MainScreen, engine: EngineThreads, text: str, syntax: str) -> None:
        super().__init__(screen, engine, text, syntax)
        self.memory = FixMemory(lambda: engine.workspace.remembered)
        self.live = LiveCheck(self.document.lines, syntax, engine.workspace.settings.wrong_words)
        self._checked_document = self.document
        self.page_width = engine.workspace.settings.width
        self.coloured_as = ""  # the syntax whose lexer has loaded

    def check_as(self, syntax: str) -> None:
        """Check afresh if the document, its syntax or the settings are others now."""
        old, wrong_words = self.live, self.engine.workspace.settings.wrong_words
        is_same_document = self._checked_document is self.document
        if is_same_document and (syntax, wrong_words) == (self.syntax, old.wrong_words):
            return
        self.syntax, self._checked_document = syntax, self.document
        self.live = LiveCheck(self.document.lines, syntax, wrong_words)
        if is_same_document:
            self.live.dismissals = old.dismissals
        self.version += 1

    def catch_up(self, only_near: bool = True) -> None:
        """For a key that acts on findings, and so needs them as the text now stands."""
        self.engine.check_now(self.live, self.cursor_location[0], only_near)

    def typed(self) -> None:
        filling_keys.wrap_message(self)

    @property
    def word_count(self) -> int:
        """In a commit or a mail, comments and quoted lines do not count."""
        if self.syntax not in MESSAGES:
            return self.document.word_count
        return sum(_own_words(line.text, line.latest_mask) for line in self.live.lines)

    @property
    def subject_remark(self) -> str:
        line = self.document[row := self.cursor_location[0]]
        limit = subject_limit(line, row, self.syntax)
        return f"a long subject: {len(line)} characters, of {limit}" if limit and len(line) > limit else ""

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

    def remember(self, misspelling: str, fix: str) -> None:
        """The last edit was the writer's choice of a fix."""
        self.memory.remember(misspelling, fix, self.last_step, self.document.exact_text)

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
        top = min(max(round(self.scroll_y), cursor_y + self.bottom_margin - self.size.height + 1), cursor_y)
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
        found = (each for each in self.findings_on(row, column, column) if each.start <= column <= each.end)
        return next((shifted(finding, -column) for finding in found), None)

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
        spans = [(first, last, colours.markup[role]) for first, last, role in self._markup_on(row)]
        if self.syntax in MESSAGES and (limit := subject_limit(self.document[row], row, self.syntax)):
            spans.append((limit, max(len(self.document[row]), limit), colours.too_long))
        spans += [(each.start, each.end, colours.of(each)) for each in self.findings_on(row, start, end)]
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
        example = self.keys[example].shown if example in ("open", "commands") else example
        left = f" {example:18}" if example else " "
        return left + effect, ((0, len(left), colours.meter), (len(left), len(left + effect), colours.muted))

    def _markup_on(self, row: int) -> tuple[Marked, ...]:
        line, below = self.live.lines[row], self.document.lines[row + 1 : row + 2]
        if self.coloured_as != self.syntax or not 0 < len(line.text) <= _LONGEST_COLOURED:
            return ()
        return marked_up(self.syntax, line.text, line.latest_mask, any(map(is_underline, below)))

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


@lru_cache(5000)
def _own_words(text: str, mask: str) -> int:
    return count_words(text) if any(map(str.isalpha, mask)) else 0
