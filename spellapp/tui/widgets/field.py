"""A field for one line of text. It holds exactly what was typed, and draws it safely."""

from rich.highlighter import Highlighter
from rich.text import Text
from textual import events
from textual.widgets import Input

from spellapp.text.display import printable
from spellapp.text.lines import LINE_END
from spellapp.tui.keys import Key, Keymap, typed_text


class _Pictures(Highlighter):
    """Draws each control character of a field as its picture."""

    def __init__(self, field: Input) -> None:
        self._field = field

    def highlight(self, text: Text) -> None:
        text.plain = printable(self._field.value)  # Rich has left some controls out of `text`


class Field(Input):
    BINDINGS = Keymap(Key("alt+left", "cursor_left_word"), Key("alt+right", "cursor_right_word")).bindings()

    def __init__(self, value: str = "", max_length: int = 0) -> None:
        super().__init__(value, highlighter=_Pictures(self), max_length=max_length, select_on_focus=False)
        self.cursor_blink = False

    def take_key(self, event: events.Key) -> bool:
        if text := typed_text(event):
            self.replace(text, *self.selection)
        return bool(text)

    def take_paste(self, text: str) -> None:
        """Several lines are joined by spaces."""
        self.replace(LINE_END.sub(" ", text.strip("\r\n")), *self.selection)

    def action_paste(self) -> None:
        self.take_paste(self.app.clipboard)
