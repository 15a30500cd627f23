"""A framed box over the screen that ends with one answer, and its two simplest kinds."""

from typing import cast

from textual import events
from textual.app import ComposeResult
from textual.containers import Container
from textual.content import Content
from textual.widgets import Static

from spellapp.text.display import printable
from spellapp.tui.app import Answer, Answerable, Spellapp
from spellapp.tui.keys import Hint, Key, Keymap
from spellapp.tui.widgets.field import Field
from spellapp.tui.widgets.footer import KeyHints

LEAVE = Key("escape,ctrl+q", "leave", priority=True)
CANCEL, CLOSE = LEAVE.hint("cancel"), LEAVE.hint("close")
_SUBMIT = Key("enter", "submit", priority=True)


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


class Question(Dialog[str]):
    """One key answers it. `enter` names the choice that Enter takes, if any is safe."""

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


class Prompt(Dialog[str]):
    """It asks for one line of text."""

    BINDINGS = Keymap(_SUBMIT).bindings()

    def __init__(self, title: str, value: str, verb: str) -> None:
        super().__init__(title, _SUBMIT.hint(verb), CANCEL)
        self._input = Field(value)

    def body(self) -> ComposeResult:
        yield self._input

    def on_mount(self) -> None:
        self._input.select_all()

    def action_submit(self) -> None:
        if text := self._input.value.strip(" \t"):  # any other space was typed on purpose
            self.answer(text)
