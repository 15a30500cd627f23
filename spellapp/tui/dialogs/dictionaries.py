"""F3: the dictionaries in use, the language, and the user's own words."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Static

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.project.workspace import Workspace
from spellapp.text.display import plural, printable
from spellapp.tui.dialogs.dialog import CLOSE, Dialog
from spellapp.tui.dialogs.file_picker import FilePicker
from spellapp.tui.dialogs.language_picker import LanguagePicker
from spellapp.tui.dialogs.question import Question
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.chooser import Chooser
from spellapp.tui.widgets.rows import Row
from spellapp.vocabulary.languages import LANGUAGES, every_language

KEYS = Keymap(
    Key("f3", "leave"),
    Key("o,ctrl+o", "load", label="load a file"),
    Key("space,enter", "switch", label="change"),
    Key("l", "next_language", label="next language"),
    Key("x,delete,backspace", "remove", label="remove"),
    Key("X", "forget_all", label="forget all fixes"),
    Key("k,f10", "app.keep", label="keep for next time"),
    Key("up", "move(-1)", priority=True),
    Key("down", "move(1)", priority=True),
)


class SourceList(Chooser):
    """The language, then each dictionary, each personal word, and each remembered fix."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.words: list[str] = []
        self.fixes: list[tuple[str, str]] = []

    def count(self) -> int:
        return 1 + len(self._workspace.sources) + len(self.words) + len(self.fixes)

    def row(self, index: int, width: int) -> Row:
        colours, workspace = self.palette, self._workspace
        if index == 0:
            name = " and ".join(LANGUAGES.get(each, "Hunspell") for each in workspace.language.split(","))
            return [
                (f"{'language':14}", colours.muted),
                (workspace.language, colours.strong),
                (f"  {name}", colours.muted),
            ]
        if (number := index - 1 - len(workspace.sources) - len(self.words)) >= 0:
            label = "" if number else "my fixes"
            return [(f"{label:14}", colours.muted), (" → ".join(self.fixes[number]), colours.plain)]
        if index > len(workspace.sources):
            label = "my words" if index == len(workspace.sources) + 1 else ""
            return [
                (f"{label:14}", colours.muted),
                (self.words[index - len(workspace.sources) - 1], colours.plain),
            ]
        source = workspace.sources[index - 1]
        state = source.dictionary.summary() if source.dictionary else "no words yet"
        return [
            ("[x] " if source.is_on else "[ ] ", colours.good if source.is_on else colours.muted),
            (f"{source.role:10}", colours.muted),
            (source.path.name, colours.strong),
            (f"  {state if source.is_on else 'off'}", colours.muted),
        ]


class Dictionaries(Dialog[None]):
    SIZE = "medium"
    BINDINGS = KEYS.bindings()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Dictionaries", *KEYS.hints(), CLOSE)
        self._workspace = workspace
        self._tried = workspace.language  # so that `l` gets past one that will not load
        self._list = SourceList(workspace)
        self._note = Static(id="note")

    def body(self) -> ComposeResult:
        yield self._list
        yield self._note

    def on_mount(self) -> None:
        self._say("Loading…")
        self._change(lambda: f"Press o to load a word list in any format.\n{self._about_neural()}")

    def on_chooser_clicked(self) -> None:
        self.action_switch()

    def action_move(self, step: int) -> None:
        self._list.action_move(step)
        index, sources = self._list.highlighted - 1, self._workspace.sources
        source = sources[index] if 0 <= index < len(sources) else self._workspace.personal
        if index >= len(sources) + len(self._list.words):
            self._say(str(self._workspace.remembered.path))
            return
        warnings = source.dictionary.warnings() if source.dictionary else []
        self._say("\n".join([str(source.path), *warnings]) if index >= 0 else "")

    def action_load(self) -> None:
        async def pick() -> None:
            if path := await self.spellapp.ask(FilePicker("Load a dictionary", "load")):
                self._say(f"Loading {path.name}…")
                await self._apply(partial(self._load, path), is_slow=True)

        self.spellapp.begin(pick)

    def action_switch(self) -> None:
        if self._list.highlighted == 0:
            self.spellapp.begin(self._pick_language)
        elif self._list.highlighted <= len(self._workspace.sources):
            self._change(partial(self._workspace.switch, self._workspace.sources[self._list.highlighted - 1]))

    def action_next_language(self) -> None:
        names = list(every_language())
        self._tried = self._tried if self._tried in names else names[-1]
        self._tried = names[(names.index(self._tried) + 1) % len(names)]
        self._change(partial(self._workspace.set_language, self._tried), is_slow=True)

    def action_remove(self) -> None:
        index = self._list.highlighted - 1 - len(self._workspace.sources)
        if index < 0:
            self._say("To remove one of your words or fixes, move down to it first.")
            return
        if index >= len(self._list.words):
            self._change(partial(self._forget, [self._list.fixes[index - len(self._list.words)][0]]))
            return
        remove = partial(self._workspace.remove_words, self._workspace.personal, [self._list.words[index]])
        self._change(lambda: f"Removed {', '.join(remove())}.")

    def action_forget_all(self) -> None:
        async def ask() -> None:
            fixes = self._workspace.remembered.fixes
            message = f"Forget {plural(len(fixes), 'fix', 'fixes')}? That cannot be undone."
            if not fixes:
                self._say("No fixes are remembered.")
            elif await self.spellapp.ask(Question("Forget all fixes?", message, {"f": "forget"})):
                await self._apply(partial(self._forget, list(fixes)))

        self.spellapp.begin(ask)

    def _forget(self, misspellings: list[str]) -> str:
        remembered = self._workspace.remembered
        remembered.save(dict.fromkeys(misspellings))
        remembered.note(dict.fromkeys(misspellings))
        self._workspace.version += 1  # so that the list on the screen is made again
        return f"Forgot {plural(len(misspellings), 'fix', 'fixes')}."

    async def _pick_language(self) -> None:
        if language := await self.spellapp.ask(LanguagePicker(self._workspace.language)):
            self._tried = language
            self._say(f"Loading {language}…")
            await self._apply(partial(self._workspace.set_language, language), is_slow=True)

    def _about_neural(self) -> str:
        if self._workspace.uses_neural:
            return "The neural model is on; --no-neural turns it off."
        if places.exists(places.model_folder()):
            return "The neural model is off; see `spellapp model status`."
        return "For the neural model, run `make neural` or `spellapp model install`."

    def _load(self, path: Path) -> str:
        dictionary = self._workspace.load(path)
        lasting = "Press k to load it every time."
        return "\n".join(
            [f"Loaded {path.name}: {dictionary.summary()}.", *dictionary.warnings()[:2], lasting]
        )

    def _change(self, change: Callable[[], str | None], is_slow: bool = False) -> None:
        self.spellapp.begin(partial(self._apply, change, is_slow))

    async def _apply(self, change: Callable[[], str | None], is_slow: bool = False) -> None:
        """Keys wait for the rows, since the next one may act on a row. They do not wait long for loading."""
        try:
            note = await (self.spellapp.in_background(change) if is_slow else asyncio.to_thread(change))
            await asyncio.to_thread(self._read_rows)
            self._list.redraw()
            await self.spellapp.in_background(self._workspace.load_dictionaries)
            self._say(note or "")
        except SpellappError as error:
            self._say(str(error), "$error")
        self._list.redraw()

    def _read_rows(self) -> None:
        self._list.words = self._workspace.words(self._workspace.personal)
        self._list.fixes = sorted(self._workspace.remembered.fixes.items())

    def _say(self, note: str, style: str = "") -> None:
        self._note.update(Content.styled(printable(note, keep="\n"), style))
