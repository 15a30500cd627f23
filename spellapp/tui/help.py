"""F1: the keys, and what the underlines mean."""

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
        look, text = palette(self.app.theme), Text()
        width = max(map(len, self._keys)) + 2
        for keys, effect in self._keys.items():
            text.append(f"{keys:{width}}", look.key).append(f"{effect}\n")
        for kind, meaning in _UNDERLINES.items():
            text.append("\n").append(kind, look.findings[kind]).append(" " * (width - len(kind)) + meaning)
        yield VerticalScroll(Static(text))
