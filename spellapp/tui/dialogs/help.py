"""F1: the keys, and what the underlines mean."""

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from spellapp.tui.dialogs.dialog import CLOSE, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.themes import palette

KEYS = Keymap(Key("f1,q", "leave"), Key("pagedown", "page_down", label="scroll", shown_as="↑↓"))
_UNDERLINES = {
    "misspelling": "in no dictionary, and probably a slip",
    "wrong-word": "a real word that does not fit here",
    "repeated": "the same word twice",
    "rule": "a match for one of the rules in the settings",
    "unknown": "in no dictionary, but probably a name or jargon",
}


class Help(Dialog[None]):
    SIZE = "large"
    BINDINGS = KEYS.bindings()

    def __init__(self, keys: Keymap) -> None:
        super().__init__("Help", *KEYS.hints(), CLOSE)
        self._keys = keys

    def body(self) -> ComposeResult:
        colours, grid = palette(self.app.theme), Table.grid(padding=(0, 2))
        for keys, effect in self._keys.described():
            grid.add_row(Text(keys, colours.key), effect)
        grid.add_row()
        for kind, meaning in _UNDERLINES.items():
            grid.add_row(Text.assemble((kind, colours.findings[kind])), meaning)
        doubtful = Text.assemble(("not coloured", colours.findings["misspelling"] + colours.doubtful))
        grid.add_row(doubtful, "the same kinds, where spellapp is not sure")
        yield VerticalScroll(Static(grid))
