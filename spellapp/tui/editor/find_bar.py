"""Find and replace: two fields under the text, which stays in view with its matches marked."""

from collections.abc import Callable

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Label
from textual.widgets.text_area import Selection

from spellapp.editing.search import Search
from spellapp.text.display import plural
from spellapp.tui.editor.editor import Editor
from spellapp.tui.keys import Hint, Key, Keymap
from spellapp.tui.widgets.field import Field

KEYS = Keymap(
    Key("enter", "enter"),
    Key("down,ctrl+f,f5,ctrl+n,ctrl+underscore,ctrl+slash", "next", label="next"),
    Key("up,shift+f5,f17,ctrl+p", "previous", label="previous"),
    Key("tab,shift+tab", "other_field"),
    Key("ctrl+r", "replace_all", label="all"),
    Key("ctrl+w", "whole_words"),
    Key("ctrl+z", "undo"),
    Key("ctrl+y", "redo"),
    Key("escape", "close", label="close"),
)
_LONGEST = 200  # characters of a selection that become the query


class FindBar(Horizontal):
    """Calls `show_hints` with the keys that work now, or with none when it closes."""

    def __init__(self, editor: Editor, show_hints: Callable[[list[Hint]], None]) -> None:
        super().__init__()
        self._editor = editor
        self._show_hints = show_hints
        self._whole_words = False
        self._query, self._replacement = Field(), Field()
        self._count = Label(id="count")
        self._search, self._searched = Search(""), ""
        self._origin = 0, 0

    def compose(self) -> ComposeResult:
        yield from (Label("find"), self._query, Label("replace"), self._replacement, self._count)

    def open(self) -> None:
        editor, self.display = self._editor, True
        selected = editor.selected_text
        if selected and "\n" not in selected:
            self._query.value = selected[:_LONGEST]
        self._origin, self._searched = min(editor.selection), ""
        self._go_to(self._query)
        self._follow_query()

    def close(self) -> None:
        self.display, self._editor.search = False, None
        self.screen.set_focus(self._editor)
        self._editor.repaint()
        self._show_hints([])

    def on_input_changed(self) -> None:
        if self.display:
            self._follow_query()

    def take_key(self, event: events.Key) -> bool:
        action = next((key.action for key in KEYS.keys if event.key in key.names.split(",")), None)
        if action is None:
            return False
        self._follow_query()  # in a burst of keys, the field's own message is still on its way
        is_replacing = self.screen.focused is self._replacement
        if action == "enter" and is_replacing:
            self._replace()
        elif action in ("enter", "next"):
            self._select(max(self._editor.selection), 1)
        elif action == "previous":
            self._select(min(self._editor.selection), -1)
        elif action == "other_field":
            self._go_to(self._query if is_replacing else self._replacement)
        elif action == "replace_all" and not is_replacing and not self._replacement.value:
            self._go_to(self._replacement)  # so that nothing is deleted before the user has seen that field
        elif action == "replace_all":
            self._replace_all()
        elif action == "whole_words":
            self._whole_words, self._searched = not self._whole_words, ""
            self._follow_query()
            self._go_to(self._replacement if is_replacing else self._query)
        elif action in ("undo", "redo"):
            (self._editor.undo if action == "undo" else self._editor.redo)()
            self._select(min(self._editor.selection), 1)
        else:
            self.close()
        return True

    def _go_to(self, field: Field) -> None:
        self.screen.set_focus(field)
        field.select_all()
        enter, other = ("next", "replace") if field is self._query else ("replace", "find")
        whole_words = f"[{'x' if self._whole_words else ' '}] whole words"
        changing = ("enter", enter), ("other_field", other), "replace_all", ("whole_words", whole_words)
        self._show_hints(KEYS.hints(*changing, "close", "previous", "next"))

    def _replace_all(self) -> None:
        old = self._editor.document.exact_text
        text, count = self._search.replaced(old, self._replacement.value)
        inside = count - Search(self._searched, whole_words=True).count([old])
        self._editor.replace_all(text)
        self._count.update(f"{count:,} replaced")
        if count:
            doubt = f", {inside:,} inside a longer word" if inside else ""
            self._editor.spellapp.tell(f"Replaced {count:,}{doubt}. {KEYS['undo'].shown} undoes it.")

    def _follow_query(self) -> None:
        if self._searched != self._query.value:
            self._searched = self._query.value
            self._editor.search = self._search = Search(self._searched, self._whole_words)
            self._select(self._origin, 1)

    def _replace(self) -> None:
        editor = self._editor
        if self._search.is_match(editor.selected_text):
            text = self._search.replacement(editor.selected_text, self._replacement.value)
            editor.replace_in_one_step(text, *editor.selection)
        self._select(max(editor.selection), 1)

    def _select(self, place: tuple[int, int], step: int) -> None:
        editor, lines = self._editor, self._editor.document.lines
        if match := self._search.nearest(lines, editor.clamp_visitable(place), step):
            editor.go_to(match[0])
            editor.selection = Selection(*match)
            total = plural(self._search.count(lines), "match", "matches")
            self._count.update(f"{self._search.count(lines, match[1]):,} of {total}")
        else:
            editor.move_cursor(place)
            self._count.update("no matches" if self._searched else "")
        editor.repaint()
