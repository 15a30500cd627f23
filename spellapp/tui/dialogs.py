"""Dialogs: a framed box over the screen, which ends by giving one answer."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, TypeVar, cast

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from spellapp.text.display import printable
from spellapp.tui.panel import Hint, KeyHints

if TYPE_CHECKING:
    from spellapp.tui.app import Spellapp

Answer = TypeVar("Answer")
CANCEL = Hint("Esc", "cancel", "escape")
CLOSE = Hint("Esc", "close", "escape")


class Dialog(ModalScreen[None], Generic[Answer]):
    BINDINGS = [Binding("escape,ctrl+q", "leave", priority=True)]
    AUTO_FOCUS = ""
    SIZE = ""
    answer: Callable[[Answer | None], None]  # set by `Spellapp.ask`

    def __init__(self, title: str, *hints: Hint) -> None:
        super().__init__()
        self._title = title
        self.hints = KeyHints(*hints, most_lines=3)

    @property
    def spellapp(self) -> "Spellapp":
        return cast("Spellapp", self.app)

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
    """The answer is the key of one of the choices. `enter` names the one that Enter takes, if any is safe."""

    def __init__(
        self, title: str, message: str, choices: dict[str, str], enter: str = "", cancel: str = "cancel"
    ) -> None:
        hints = (Hint(key.capitalize() if len(key) > 1 else key, label) for key, label in choices.items())
        super().__init__(title, *hints, CANCEL._replace(label=cancel))
        self._message = message
        for key in choices:
            self._bindings.bind(f"{key},{key.upper()}" + ",enter,y" * (key == enter), f"choose('{key}')")

    def body(self) -> ComposeResult:
        yield Static(Content(printable(self._message, keep="\n")))

    def action_choose(self, key: str) -> None:
        self.answer(key)


def save_or_discard(message: str) -> Question:
    return Question("Save your changes?", message, {"s": "save", "d": "discard"}, enter="s")


class Prompt(Dialog[str]):
    BINDINGS = [Binding("enter", "submit", priority=True)]

    def __init__(self, title: str, value: str) -> None:
        super().__init__(title, Hint("Enter", "replace"), CANCEL)
        self._input = Input(printable(value), select_on_focus=False)

    def body(self) -> ComposeResult:
        yield self._input

    def on_mount(self) -> None:
        self._input.select_all()

    def action_submit(self) -> None:
        if self._input.value.strip():
            self.answer(self._input.value.strip())
