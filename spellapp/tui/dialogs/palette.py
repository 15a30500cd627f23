"""Every action and choice in one list, which typing narrows."""

from collections.abc import Callable
from typing import NamedTuple

from textual.app import ComposeResult

from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.field import Field
from spellapp.tui.widgets.panel import Chooser
from spellapp.tui.widgets.rows import Row, fitted, width_of

KEYS = Keymap(
    Key("enter", "choose", label="do it", priority=True),
    Key("down,ctrl+n", "move(1)", label="move", shown_as="↑↓", priority=True),
    Key("up,ctrl+p", "move(-1)", priority=True),
    Key("pagedown", "move(10)", priority=True),
    Key("pageup", "move(-10)", priority=True),
)


class Command(NamedTuple):
    description: str
    beside: str  # its key, or whether it is in force
    run: Callable[[], object]
    name: str = ""  # it can be found by this too


class CommandList(Chooser, can_focus=False):
    EMPTY = "nothing matches"
    commands: list[Command] = []

    def count(self) -> int:
        return len(self.commands)

    def row(self, index: int, width: int) -> Row:
        command = self.commands[index]
        left = fitted([(command.description, self.palette.plain)], width - len(command.beside) - 2)
        return [*left, (f"{command.beside} ".rjust(width - width_of(left)), self.palette.key)]


class Palette(Dialog[Command]):
    SIZE = "medium"
    BINDINGS = KEYS.bindings()

    def __init__(self, commands: list[Command]) -> None:
        super().__init__("Commands: type to search", *KEYS.hints(), CANCEL)
        self._commands, self._sought = commands, ""
        self._field, self._list = Field(), CommandList()
        self._list.commands = commands

    def body(self) -> ComposeResult:
        yield self._field
        yield self._list

    def on_input_changed(self) -> None:
        self._narrow()

    def on_chooser_clicked(self) -> None:
        self.action_choose()

    def action_move(self, step: int) -> None:
        self._narrow()
        self._list.action_move(step)

    def action_choose(self) -> None:
        self._narrow()  # in a burst of keys, the field's own message is still on its way
        if self._list.commands:
            self.answer(self._list.commands[self._list.highlighted])

    def _narrow(self) -> None:
        """Keep those that have every typed word. One that starts with what was typed goes first."""
        if (sought := self._field.value.lower().strip()) == self._sought:
            return
        found = [each for each in self._commands if all(word in _text_of(each) for word in sought.split())]
        found.sort(key=lambda each: not each.description.lower().startswith(sought))
        self._sought, self._list.commands, self._list.highlighted = sought, found, 0
        self._list.redraw()


def _text_of(command: Command) -> str:
    return f"{command.description} {command.beside} {command.name}".lower()
