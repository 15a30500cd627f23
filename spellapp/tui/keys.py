"""A key is declared once, with its description. Bindings, the footer and the help all come from that."""

from typing import NamedTuple

from textual.binding import Binding, BindingType

_SIGNS = {
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "escape": "Esc",
    "pagedown": "PgDn",
    "pageup": "PgUp",
}


class Hint(NamedTuple):
    shown: str
    label: str
    key: str  # what a click presses


class Key(NamedTuple):
    names: str  # as Textual has them, with commas between. The first is the one shown
    action: str  # `{key}` in it stands for the name of the one that was pressed
    description: str = ""  # for the help and the manual
    label: str = ""  # for the footer
    shown_as: str = ""
    priority: bool = False  # it comes before the keys of the widget that has the focus

    @property
    def first(self) -> str:
        return self.names.partition(",")[0]

    @property
    def shown(self) -> str:
        if self.shown_as or len(self.first) == 1:
            return self.shown_as or self.first
        return "+".join(_SIGNS.get(part, part.capitalize()) for part in self.first.split("+"))

    def hint(self, label: str = "") -> Hint:
        return Hint(self.shown.replace("Ctrl+", "^"), label or self.label, self.first)


class Keymap:
    def __init__(self, *keys: Key) -> None:
        self.keys = keys

    def __add__(self, other: "Keymap") -> "Keymap":
        return Keymap(*self.keys, *other.keys)

    def __getitem__(self, action: str) -> Key:
        return {key.action: key for key in self.keys}[action]

    def bindings(self) -> list[BindingType]:
        return [
            Binding(name, key.action.format(key=name), priority=key.priority)
            for key in self.keys
            for name in key.names.split(",")
        ]

    def hints(self, *actions: str) -> list[Hint]:
        """For these actions in this order, or else for every key that has a label."""
        keys = [self[action] for action in actions] or self.keys
        return [key.hint() for key in keys if key.label]

    def described(self) -> list[tuple[str, str]]:
        return [(key.shown, key.description) for key in self.keys if key.description]
