"""A framed box over the screen, which ends by giving one answer."""

from typing import cast

from textual.app import ComposeResult
from textual.containers import Container
from textual.content import Content

from spellapp.text.display import printable
from spellapp.tui.app import Answer, Answerable, Spellapp
from spellapp.tui.keys import Hint, Key, Keymap
from spellapp.tui.widgets.key_hints import KeyHints

LEAVE = Key("escape,ctrl+q", "leave", priority=True)
CANCEL, CLOSE = LEAVE.hint("cancel"), LEAVE.hint("close")


class Dialog(Answerable[Answer]):
    BINDINGS = Keymap(LEAVE).bindings()
    AUTO_FOCUS = ""
    SIZE = ""

    def __init__(self, title: str, *hints: Hint) -> None:
        super().__init__()
        self._title = title
        self.hints = KeyHints(*hints, most_lines=3)

    @property
    def spellapp(self) -> Spellapp:
        return cast(Spellapp, self.app)

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Container(id="dialog", classes=self.SIZE) as frame:
            frame.border_title = Content(printable(self._title))
            yield from self.body()
            yield self.hints

    def on_mount(self) -> None:
        self.focus_next()  # now, and not a moment later: the next key may already be waiting

    def action_leave(self) -> None:
        self.answer(None)
