"""F1: the keys, and what the underlines mean."""

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from spellapp.tui.dialogs import CLOSE, Dialog
from spellapp.tui.look import palette
from spellapp.tui.panel import Hint

_UNDERLINES = {
    "misspelling": "in no dictionary, and close to a word that is",
    "wrong-word": "a real word that does not fit here",
    "repeated": "the same word twice",
    "unknown": "in no dictionary, but probably a name or jargon",
}


class Help(Dialog[None]):
    SIZE = "large"
    BINDINGS = [Binding("f1,q", "leave")]

    def __init__(self, keys: dict[str, str]) -> None:
        super().__init__("Help", Hint("↑↓", "scroll", "pagedown"), CLOSE)
        self._keys = keys

    def body(self) -> ComposeResult:
        look, grid = palette(self.app.theme), Table.grid(padding=(0, 2))
        for keys, effect in self._keys.items():
            grid.add_row(Text(keys, look.key), effect)
        grid.add_row()
        for kind, meaning in _UNDERLINES.items():
            grid.add_row(Text.assemble((kind, look.findings[kind])), meaning)
        yield VerticalScroll(Static(grid))
