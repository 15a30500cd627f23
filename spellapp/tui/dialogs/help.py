"""F1: the keys by task, and what the marks mean."""

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from spellapp.tui.dialogs.dialog import CLOSE, Dialog
from spellapp.tui.keys import HelpGroups, Key, Keymap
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

    def __init__(self, keys: Keymap, groups: HelpGroups, shows_marks: bool = True) -> None:
        super().__init__("Help", *KEYS.hints(), CLOSE)
        self._keys, self._groups, self._shows_marks = keys, groups, shows_marks

    def body(self) -> ComposeResult:
        colours, grid = palette(self.app.theme), Table.grid(padding=(0, 2))
        first, *others = ((title, list(map(self._row, rows))) for title, rows in self._groups.items())
        marks = [("What you see", self._marks())] if self._shows_marks else []
        for title, rows in first, *marks, *others:
            grid.add_row(Text(title, colours.strong))
            for left, right in rows:
                grid.add_row(Text.assemble(" ", left), Text(right))
            grid.add_row()
        yield VerticalScroll(Static(grid))

    def _row(self, row: str | tuple[str, str]) -> tuple[Text, str]:
        shown, effect = (self._keys[row].shown, self._keys[row].description) if isinstance(row, str) else row
        return Text(shown, palette(self.app.theme).key), effect

    def _marks(self) -> list[tuple[Text, str]]:
        colours = palette(self.app.theme)
        edits = [(f"{kind} ", colours.operations[kind]) for kind in "dsi"]
        doubtful = colours.findings["misspelling"] + colours.doubtful
        return [
            *((Text(kind, colours.findings[kind]), meaning) for kind, meaning in _UNDERLINES.items()),
            (Text("not coloured", doubtful), "the same, but less sure"),
            (Text("green", colours.corrected), "autocorrect has just changed it"),
            (Text("━━━╌╌", colours.meter), "how likely a suggestion is, beside the first"),
            (Text("dim text", colours.ghost), "what accepting would add at the cursor"),
            (Text.assemble(*edits, "*"), "delete, substitute, insert; * is no letter"),
        ]
