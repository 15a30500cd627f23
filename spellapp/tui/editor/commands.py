"""What the editor's palette lists: each action with its key, and each level, language and layout."""

from collections.abc import Awaitable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from spellapp.tui.dialogs.palette import Command, Palette
from spellapp.tui.editor.keys import TEXT_KEYS
from spellapp.vocabulary.languages import every_language

if TYPE_CHECKING:
    from spellapp.tui.editor.screen import EditorScreen

_LEVELS = {"sure": "only the sure findings", "likely": "the likely ones too", "possible": "every doubt"}
_LAYOUTS = {
    "auto": "by the terminal's width",
    "panels": "suggestions beside the text",
    "strip": "suggestions under the text",
    "text": "the text alone",
}


async def choose_command(screen: "EditorScreen") -> None:
    command = await screen.spellapp.ask(Palette([*_actions(screen), *_choices(screen)]))
    if command and isinstance(started := command.run(), Awaitable):
        await started


def _actions(screen: "EditorScreen") -> Iterator[Command]:
    app, of_the_text = screen.spellapp, {key.action for key in TEXT_KEYS.keys}
    for key in (key for key in screen.keys.keys if key.action != "commands"):
        has_it = hasattr(screen, f"action_{key.action.partition('(')[0]}")
        owner = screen.editor if key.action in of_the_text else screen if has_it else app
        description = key.description.partition("; also")[0]
        yield Command(description, key.shown, partial(app.run_action, key.action, owner), key.setting)


def _choices(screen: "EditorScreen") -> Iterator[Command]:
    app, workspace = screen.spellapp, screen.workspace

    async def check_with(setting: str, value: str) -> None:
        change = workspace.set_level if setting == "level" else workspace.set_language
        await app.in_background(partial(change, value))
        app.tell(f"The {setting} is {value}. {screen.keys['keep'].shown} keeps that for next time.")

    for setting, choices, current, choose in (
        ("level", _LEVELS, workspace.level, partial(check_with, "level")),
        ("layout", _LAYOUTS, screen.chosen_layout, screen.choose_layout),
        ("language", every_language(), workspace.language, partial(check_with, "language")),
    ):
        for name, about in choices.items():
            yield Command(f"{setting} {name}: {about}", "now" * (name == current), partial(choose, name))
