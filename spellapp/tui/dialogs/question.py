"""A question that one key answers."""

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Static

from spellapp.text.display import printable
from spellapp.tui.dialogs.dialog import LEAVE, Dialog
from spellapp.tui.keys import Key


class Question(Dialog[str]):
    """The answer is the key of one of the choices. `enter` names the one that Enter takes, if any is safe."""

    KEEPS_NOTIFICATIONS = True  # a warning may bear on a question

    def __init__(
        self, title: str, message: str, choices: dict[str, str], enter: str = "", cancel: str = "cancel"
    ) -> None:
        hints = (Key(key, "").hint(label) for key, label in choices.items())
        super().__init__(title, *hints, LEAVE.hint(cancel))
        self._message = message
        self._answers = {name: key for key in choices for name in (key, key.upper())}
        if enter:
            self._answers |= {"enter": enter, "y": enter}

    def body(self) -> ComposeResult:
        yield Static(Content(printable(self._message, keep="\n")))

    def take_key(self, event: events.Key) -> bool:
        if event.key in self._answers:
            self.answer(self._answers[event.key])
        return event.key in self._answers
