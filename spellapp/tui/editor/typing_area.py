"""The text area as a place to type in: Tab's provisional space, lists, indents, and undo by the word."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from textual import events
from textual.widgets.text_area import Location, Selection

from spellapp.editing import typing_rules
from spellapp.editing.typing_rules import INDENT, list_marker
from spellapp.text.tokens import MAX_WORD_LENGTH, partial_word
from spellapp.tui.editor.keys import TEXT_KEYS
from spellapp.tui.keys import typed_text
from spellapp.tui.widgets.exact_document import with_line_ends
from spellapp.tui.widgets.text_area import ExactTextArea

_PARAGRAPH_REACH = 1000


class TypingArea(ExactTextArea):
    BINDINGS = TEXT_KEYS.bindings()
    version = 0  # counts the edits
    # Each of these holds only while the cursor is still there, and nothing else has been edited.
    _typing_at: Location | None = None
    _space_added_at: Location | None = None
    _space_taken_at: Location | None = None  # just after the mark that took it
    _is_before_word = False
    _continued_row = -1  # the one that Enter last gave a list marker

    def continues_lists(self) -> bool:
        return False

    def typed(self) -> None:
        """Called when a key or a completion has lengthened the cursor's line."""

    @property
    def state(self) -> object:
        """Compares unequal after an edit, or once the cursor has moved."""
        return self.version, self.selection

    @property
    def is_typing(self) -> bool:
        """Whether the cursor is where the last key left it, in or at the end of a word."""
        return self._typing_at == self.cursor_location and bool(self.partial_word())

    @property
    def is_before_word(self) -> bool:
        """Whether the word being typed was begun at the start of another."""
        return self.is_typing and self._is_before_word

    @property
    def line_before(self) -> str:
        row, column = self.cursor_location
        return self.document[row][:column]

    @property
    def wants_indent(self) -> bool:
        """Whether Tab should indent: in a selection, at the start of a line, or at a list item's."""
        has_text_before = self.line_before.removeprefix(list_marker(self.line_before)).strip()
        return not self.selection.is_empty or not has_text_before

    def partial_word(self) -> str:
        row, column = self.cursor_location
        return partial_word(self.document[row][max(column - MAX_WORD_LENGTH, 0) : column])

    def moved(self, location: Location, characters: int) -> Location:
        row, column = location[0], location[1] + characters
        while column < 0 and row > 0:
            row -= 1
            column += len(self.document[row]) + 1
        while column > len(self.document[row]) and row < self.document.line_count - 1:
            column -= len(self.document[row]) + 1
            row += 1
        return row, column

    def take_key(self, event: events.Key) -> bool:
        if event.key == "enter":
            self._break_line()
            return True
        if text := typed_text(event):
            self._type(text)
        return bool(text)

    def take_paste(self, text: str) -> None:
        self.replace_in_one_step(text, *self.selection)

    def complete(self, text: str, start: Location, end: Location) -> None:
        """Put in a word, and a space after it that the next key may settle."""
        row, column = end
        following = self.document[row][column : column + 1]
        adds_space = not following or following.isalnum()
        self.replace_in_one_step(f"{text} " if adds_space else text, start, end)
        self._space_added_at = self.cursor_location if adds_space else None
        self.typed()

    def indent(self) -> None:
        row = self.cursor_location[0]
        uses_tabs = any(line.startswith("\t") for line in self.document.lines[max(row - 20, 0) : row + 20])
        indent = "\t" if uses_tabs else INDENT
        self._change_lines(lambda line: indent + line if line or self.selection.is_empty else line)

    def outdent(self) -> None:
        self._change_lines(typing_rules.outdented)

    def go_to(self, location: Location) -> None:
        self._typing_at = None
        self.move_cursor(self.clamp_visitable(location), center=True)

    def replace_all(self, exact_text: str) -> None:
        """Make this the whole text, line ends included, in one undo step."""
        if exact_text != self.document.exact_text:
            cursor = self.cursor_location
            self.replace_in_one_step(with_line_ends(exact_text), (0, 0), self.document.end)
            self.move_cursor(cursor)

    def replace_in_one_step(
        self, text: str, start: Location, end: Location, keeps_cursor: bool = False
    ) -> None:
        self.history.checkpoint()
        self.replace(text, start, end, maintain_selection_offset=keeps_cursor)
        self.history.checkpoint()

    def replace_behind(self, text: str, start: Location, end: Location) -> None:
        """Replace a stretch, and leave the cursor where it is in the text, and the typing as it stands."""
        is_at_cursor = start <= self.cursor_location <= end
        with self.typing_kept():
            self.replace_in_one_step(text, start, end, keeps_cursor=not is_at_cursor)
        if is_at_cursor:
            self._typing_at = None

    def replace_around_cursor(self, text: str, start: Location, end: Location) -> None:
        """Replace a stretch. A cursor at its start stays there, where Textual would move it to the end."""
        cursor = self.cursor_location
        self.replace(text, start, end, maintain_selection_offset=not start < cursor <= end)
        if cursor <= start:
            self.move_cursor(cursor)

    @contextmanager
    def typing_kept(self) -> Iterator[None]:
        """The edits made meanwhile do not end the word being typed, nor settle Tab's space."""
        was_typing, had_space = self.is_typing, self._space_added_at is not None
        yield
        self._typing_at = self.cursor_location if was_typing else None
        self._space_added_at = self.cursor_location if had_space else None

    def action_type_tab(self) -> None:
        self.take_paste("\t")

    def action_delete_left(self) -> None:
        was_before_word = self.is_before_word
        if self.line_before.endswith(" "):
            self.history.checkpoint()
        super().action_delete_left()
        self._typing_at, self._is_before_word = self.cursor_location, was_before_word

    def action_go_to_edge(self, is_end: bool) -> None:
        self.move_cursor(self.document.end if is_end else (0, 0))

    def edited(self, top: int, bottom: int, lines: list[str]) -> None:
        self.version += 1
        self._typing_at = self._space_added_at = self._space_taken_at = None

    def watch_selection(self) -> None:
        """Moving the cursor ends the word, even if it comes back."""
        if self.cursor_location not in (self._typing_at, self._space_added_at):
            self._typing_at = self._space_added_at = self._space_taken_at = None

    def _type(self, character: str) -> None:
        start, end = self.selection
        row, column = end
        before, text = self.line_before, character
        has_space = start == end == self._space_added_at
        if has_space and character == " ":
            self._space_added_at = None
            return
        takes_space = has_space and typing_rules.takes_back_space(character, self._paragraph_before())
        if takes_space or (has_space and character.isspace()):  # a no-break space stands in for Tab's
            start = row, column - 1
        elif end == self._space_taken_at and typing_rules.wants_space_again(before[-1], character):
            start, text = (row, column - 1), f" {before[-1]}{character}"
        elif character == " " and row == self._continued_row and start == end:
            start, text = self._without_doubled_marker(before)
        if before.endswith(" ") and character != " ":
            self.history.checkpoint()  # a word and the space after it are one step
        opens_word = not self.partial_word() and self.document[row][column : column + 1].isalpha()
        is_before_word = opens_word or self.is_before_word
        self.replace(text, start, end, maintain_selection_offset=False)
        self._typing_at, self._is_before_word = self.cursor_location, is_before_word
        self._space_taken_at = self.cursor_location if takes_space else None
        self.typed()

    def _without_doubled_marker(self, before: str) -> tuple[Location, str]:
        """Someone who types the marker that Enter has just given means to have only one."""
        given = list_marker(before)
        typed = before.removeprefix(given) + " "
        if given and list_marker(typed) == typed:
            return (self.cursor_location[0], len(given) - len(given.lstrip(" \t>"))), typed
        return self.cursor_location, " "

    def _break_line(self) -> None:
        start, end = self.selection
        row, column = end
        line = self.document[row]
        marker = list_marker(line) if start == end and list_marker(line) and self.continues_lists() else ""
        if start == end == self._space_added_at:
            start = row, column - 1
        if marker and line == marker:  # an empty item ends the list, which takes a blank line
            self.replace_in_one_step("\n", (row, 0), (row, len(line)))
        elif marker and column >= len(marker):
            self.replace_in_one_step(f"\n{typing_rules.next_marker(line)}", start, end)
            self._continued_row = row + 1
        else:
            self.replace_in_one_step("\n", start, end)

    def _paragraph_before(self) -> str:
        return self.document.around(self.cursor_location, _PARAGRAPH_REACH)[0].rpartition("\n\n")[2]

    def _change_lines(self, change: Callable[[str], str]) -> None:
        """Change the start of the cursor's line, or of each selected one. The selection stays on its text."""
        selection = self.selection
        (top, _), (bottom, last_column) = sorted(selection)
        if bottom > top and last_column == 0:
            bottom -= 1
        old = self.document.lines[top : bottom + 1]
        new = [change(line) for line in old]
        if new == old:
            return

        def moved(location: Location) -> Location:
            row, column = location
            if row > bottom or (column == 0 and not selection.is_empty):
                return location
            return row, max(column + len(new[row - top]) - len(old[row - top]), 0)

        self.replace_in_one_step(self.document.joined(new, top), (top, 0), (bottom, len(old[-1])))
        self.selection = Selection(moved(selection.start), moved(selection.end))
