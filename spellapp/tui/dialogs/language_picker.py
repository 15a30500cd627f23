"""Choose one language or several: the built-in English, or a Hunspell dictionary that is installed."""

from textual.app import ComposeResult
from textual.widgets import Static

from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.chooser import Chooser
from spellapp.tui.widgets.rows import Row
from spellapp.vocabulary.languages import every_language

KEYS = Keymap(Key("enter", "choose", label="choose"), Key("space", "tick", label="tick several"))
_MORE = "For another, install its Hunspell dictionary, or name its folder in DICPATH."


class LanguageList(Chooser):
    def __init__(self, current: str) -> None:
        super().__init__()
        self.languages = list(every_language().items())
        self.ticked = current.split(",")  # the main one first
        self.highlighted = next(
            (n for n, (name, _) in enumerate(self.languages) if name == self.ticked[0]), 0
        )

    def count(self) -> int:
        return len(self.languages)

    def row(self, index: int, width: int) -> Row:
        name, about = self.languages[index]
        box = ("[x] ", self.palette.good) if name in self.ticked else ("[ ] ", self.palette.muted)
        return [box, (f"{name:12}", self.palette.strong), (f"  {about}", self.palette.muted)]


class LanguagePicker(Dialog[str]):
    SIZE = "medium"
    BINDINGS = KEYS.bindings()

    def __init__(self, current: str) -> None:
        super().__init__("Language", *KEYS.hints(), CANCEL)
        self._list = LanguageList(current)
        self._has_ticked = False

    def body(self) -> ComposeResult:
        yield self._list
        yield Static(_MORE, id="note")

    def on_chooser_clicked(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        """The highlighted language alone, unless the user has been ticking."""
        is_several = self._has_ticked and self._list.ticked
        self.answer(",".join(self._list.ticked) if is_several else self._highlighted)

    def action_tick(self) -> None:
        name, ticked = self._highlighted, self._list.ticked
        others = [each for each in ticked if each != name and "none" not in (each, name)]
        self._list.ticked, self._has_ticked = others if name in ticked else [*others, name], True
        self._list.redraw()

    @property
    def _highlighted(self) -> str:
        return self._list.languages[self._list.highlighted][0]
