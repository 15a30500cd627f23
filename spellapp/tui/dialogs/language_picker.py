"""Choose a language: the built-in English, or a Hunspell dictionary that is installed."""

from textual.app import ComposeResult
from textual.widgets import Static

from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.chooser import Chooser
from spellapp.tui.widgets.rows import Row
from spellapp.vocabulary.languages import every_language

KEYS = Keymap(Key("enter,space", "choose", label="choose"))
_MORE = "For another, install its Hunspell dictionary, or name its folder in DICPATH."


class LanguageList(Chooser):
    def __init__(self, current: str) -> None:
        super().__init__()
        self.languages = list(every_language().items())
        self.highlighted = next((n for n, (name, _) in enumerate(self.languages) if name == current), 0)

    def count(self) -> int:
        return len(self.languages)

    def row(self, index: int, width: int) -> Row:
        name, about = self.languages[index]
        return [(f"{name:12}", self.palette.strong), (f"  {about}", self.palette.muted)]


class LanguagePicker(Dialog[str]):
    SIZE = "medium"
    BINDINGS = KEYS.bindings()

    def __init__(self, current: str) -> None:
        super().__init__("Language", *KEYS.hints(), CANCEL)
        self._list = LanguageList(current)

    def body(self) -> ComposeResult:
        yield self._list
        yield Static(_MORE, id="note")

    def on_chooser_clicked(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        self.answer(self._list.languages[self._list.highlighted][0])
