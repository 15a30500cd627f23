"""Ask for one line of text."""

from textual.app import ComposeResult

from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.field import Field

KEYS = Keymap(Key("enter", "submit", priority=True))


class Prompt(Dialog[str]):
    BINDINGS = KEYS.bindings()

    def __init__(self, title: str, value: str, verb: str) -> None:
        super().__init__(title, KEYS["submit"].hint(verb), CANCEL)
        self._input = Field(value)

    def body(self) -> ComposeResult:
        yield self._input

    def on_mount(self) -> None:
        self._input.select_all()

    def action_submit(self) -> None:
        if text := self._input.value.strip(" \t"):  # any other space was typed on purpose
            self.answer(text)
