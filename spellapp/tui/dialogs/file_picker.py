"""Pick a file: type a path, and choose among the names that it could become."""

import os
from pathlib import Path

from textual.app import ComposeResult

from spellapp.files import places
from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.field import Field
from spellapp.tui.widgets.panel import Chooser
from spellapp.tui.widgets.rows import Row

_AS_TYPED = ""
KEYS = Keymap(
    Key("enter", "submit", priority=True),
    Key("tab", "complete", label="complete", priority=True),
    Key("up", "move(-1)", priority=True),
    Key("down", "move(1)", label="choose", shown_as="↑↓", priority=True),
)


class _PathField(Field):
    def take_paste(self, text: str) -> None:
        super().take_paste(text.strip(" \t\r\n"))  # a terminal adds a space to a file that is dropped on it


class _Names(Chooser, can_focus=False):
    names: list[str] = [_AS_TYPED]
    typed = ""

    def count(self) -> int:
        return len(self.names)

    def row(self, index: int, width: int) -> Row:
        name = self.names[index]
        if name == _AS_TYPED:
            return [(self.typed or "type a path, or choose with ↑ ↓", self.palette.muted)]
        return [(name, self.palette.key if name.endswith(os.sep) else self.palette.plain)]


class FilePicker(Dialog[Path]):
    SIZE = "medium"
    BINDINGS = KEYS.bindings()

    def __init__(self, title: str, verb: str) -> None:
        hints = KEYS["submit"].hint(verb), *KEYS.hints(), CANCEL
        super().__init__(f"{title} · in {Path.cwd().name or os.sep}", *hints)
        self._input = _PathField()
        self._list = _Names()
        self._listed_for: str | None = None

    def body(self) -> ComposeResult:
        yield self._input
        yield self._list

    def on_mount(self) -> None:
        self._list_names()

    def on_input_changed(self) -> None:
        self._list_names()

    def on_chooser_clicked(self) -> None:
        self.action_submit()

    def action_move(self, step: int) -> None:
        self._list_names()
        self._list.action_move(step)

    def action_complete(self) -> None:
        self.action_move(0)
        names = self._list.names[self._list.highlighted or 1 :]
        if names := [name for name in names if name != f"..{os.sep}" or self._list.highlighted]:
            self._enter(os.path.join(os.path.dirname(self._input.value), names[0]))

    def action_submit(self) -> None:
        self.action_move(0)
        typed, name = self._input.value, self._list.names[self._list.highlighted]
        chosen = os.path.join(os.path.dirname(typed), name) if name else typed
        if chosen and os.path.isdir(places.expanded(chosen)):
            self._enter(os.path.join(os.path.normpath(chosen), ""))
        elif chosen.strip():
            self.answer(places.expanded(chosen))

    def _enter(self, path: str) -> None:
        self._input.value = path
        self._input.action_end()
        self._list_names()

    def _list_names(self) -> None:
        if self._listed_for == (typed := self._input.value):
            return
        folder, start = os.path.split(typed)
        try:
            entries = list(os.scandir(places.expanded(folder or ".")))
        except (OSError, ValueError):
            entries = []
        names = [
            entry.name + os.sep if os.path.isdir(entry) else entry.name
            for entry in entries
            if entry.name != start or os.path.isdir(entry)  # what is typed has the first row
            if entry.name.lower().startswith(start.lower()) and (start or not entry.name.startswith("."))
        ]
        names.sort(key=lambda name: (not name.endswith(os.sep), name.removesuffix(os.sep).lower(), name))
        self._listed_for, self._list.typed, self._list.highlighted = typed, start, 0
        self._list.names = [_AS_TYPED, *([] if start else [f"..{os.sep}"]), *names]
        self._list.redraw()
