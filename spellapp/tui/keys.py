"""A key is declared once, with its description. Bindings, the footer and the help all come from that."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from textual import events
from textual.binding import Binding, BindingType

from spellapp.errors import SpellappError

_KEY_NAME = re.compile(
    r"(?:(?:ctrl|alt|shift)\+)*(?:f\d\d?|tab|escape|insert|delete|home|end|pageup|pagedown|up|down|left|right)"
    r"|(?:ctrl|alt)\+(?:shift\+)?(?:[a-z]|underscore|backslash)"
)
_SAME_AS_TYPING = "ctrl+h", "ctrl+i", "ctrl+m"  # a terminal sends them for Backspace, Tab and Enter
_SIGNS = {
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "escape": "Esc",
    "pagedown": "PgDn",
    "pageup": "PgUp",
    "underscore": "/",
    "backslash": "\\",
    "right_square_bracket": "]",
}
Hinted = str | tuple[str, str]  # an action, perhaps with a label in place of its own
HelpGroups = dict[str, tuple[str | tuple[str, str], ...]]  # of actions, and of fixed keys with what they do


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
    name: str = ""  # in the settings, if that is not its action's
    gives_way: bool = False  # settings from before it had these keys may use them for something else

    @property
    def setting(self) -> str:
        return self.name or self.action.replace("_", "-")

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

    def rebound(self, chosen: Mapping[str, str]) -> "Keymap":
        """Return the same actions, with the keys that the settings give them."""
        names = {setting: _key_names(keys) for setting, keys in chosen.items()}
        taken = set(",".join(names.values()).split(","))
        for key in self.keys:
            if key.gives_way:
                free = (name for name in key.names.split(",") if name not in taken)
                names.setdefault(key.setting, ",".join(free))
        keymap = Keymap(*(key._replace(names=names.get(key.setting, key.names)) for key in self.keys))
        for key in keymap.keys:
            for other in keymap.keys if key.setting in chosen else ():
                if other is not key and (both := set(key.names.split(",")) & set(other.names.split(","))):
                    raise SpellappError(
                        f"keys: {min(both)} is for both {key.setting} and {other.setting}; move one"
                    )
        return keymap

    def translation_to(self, default: "Keymap") -> dict[str, str]:
        """For each key that has moved, the default key that does what it now does; "" if that is nothing."""
        pairs = [(new, old) for new, old in zip(self.keys, default.keys, strict=True) if new != old]
        freed = {name: "" for _, old in pairs for name in old.names.split(",")}
        return freed | {name: old.first for new, old in pairs for name in new.names.split(",") if name}

    def bindings(self) -> list[BindingType]:
        return [
            Binding(name, key.action.format(key=name), priority=key.priority)
            for key in self.keys
            for name in key.names.split(",")
        ]

    def hints(self, *actions: Hinted) -> list[Hint]:
        """Return hints for these actions in this order, or else for every key that has a label."""
        if not actions:
            return [key.hint() for key in self.keys if key.label]
        labelled = ((action, "") if isinstance(action, str) else action for action in actions)
        return [self[action].hint(label) for action, label in labelled]


def _key_names(keys: str) -> str:
    spelled_out = keys.lower().replace("+/", "+underscore").replace("+\\", "+backslash")
    names = [name.strip() for name in spelled_out.split(",")]
    for name in names:
        if not _KEY_NAME.fullmatch(name) or name in _SAME_AS_TYPING:
            raise SpellappError(f"keys: cannot bind {name!r}: name a key such as f10, ctrl+b or shift+insert")
    return ",".join(names)


def typed_text(event: events.Key) -> str:
    """Return what a key writes, which is nothing for a control key or a chord with Alt.

    Textual's `is_printable` is too narrow: it refuses joiners, direction marks, every space but
    ASCII's, and any letter that is newer than Python's tables.
    """
    text = "" if "alt" in event.key.split("+")[:-1] else event.character or ""
    return "" if any(unicodedata.category(character) == "Cc" for character in text) else text
