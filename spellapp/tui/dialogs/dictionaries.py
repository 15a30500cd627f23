"""F3: the dictionaries in use, the language, and the user's own words."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Static

from spellapp.errors import SpellappError
from spellapp.project.workspace import Source, Workspace
from spellapp.text.display import plural, printable
from spellapp.tui.dialogs.dialog import CANCEL, CLOSE, Dialog, Question
from spellapp.tui.dialogs.file_picker import FilePicker
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.widgets.panel import Chooser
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
_LANGUAGE_KEYS = Keymap(Key("enter", "choose", label="choose"), Key("space", "tick", label="tick several"))
_MORE = "For another, install its Hunspell dictionary, or name its folder in DICPATH."
# A dictionary, a personal word, or a misspelling with its fix. None is the language.
_Entry = Source | str | tuple[str, str] | None


class SourceList(Chooser):
    """The language, then each dictionary, each personal word, and each remembered fix."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._entries: list[_Entry] = [None, *workspace.sources]

    @property
    def current(self) -> _Entry:
        self.action_move(0)
        return self._entries[self.highlighted]

    def read(self) -> None:
        workspace = self._workspace
        words, fixes = workspace.words(workspace.personal), sorted(workspace.remembered.fixes.items())
        self._entries = [None, *workspace.sources, *words, *fixes]

    def count(self) -> int:
        return len(self._entries)

    def row(self, index: int, width: int) -> Row:
        colours, entry, language = self.palette, self._entries[index], self._workspace.language
        if entry is None:
            name = " and ".join(LANGUAGES.get(tag, f"Hunspell's {tag}") for tag in language.split(","))
            return [
                (f"{'language':14}", colours.muted),
                (language, colours.strong),
                (f"  {name}", colours.muted),
            ]
        if isinstance(entry, Source):
            state = entry.dictionary.summary() if entry.dictionary else "no words yet"
            return [
                self.tick_box(entry.is_on),
                (f"{entry.role:10}", colours.muted),
                (entry.path.name, colours.strong),
                (f"  {state if entry.is_on else 'off'}", colours.muted),
            ]
        label, text = ("my words", entry) if isinstance(entry, str) else ("my fixes", " → ".join(entry))
        is_first = type(self._entries[index - 1]) is not type(entry)
        return [(f"{label if is_first else '':14}", colours.muted), (text, colours.plain)]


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
        entry = self._list.current
        source = self._workspace.personal if isinstance(entry, str) else entry
        if isinstance(source, Source):
            warnings = source.dictionary.warnings() if source.dictionary else []
            self._say("\n".join([str(source.path), *warnings]))
        else:
            self._say(str(self._workspace.remembered.path) if entry else "")

    def action_load(self) -> None:
        async def pick() -> None:
            if path := await self.spellapp.ask(FilePicker("Load a dictionary", "load")):
                self._say(f"Loading {path.name}…")
                await self._apply(partial(self._load, path), is_slow=True)

        self.spellapp.begin(pick)

    def action_switch(self) -> None:
        if (entry := self._list.current) is None:
            self.spellapp.begin(self._pick_language)
        elif isinstance(entry, Source):
            self._change(partial(self._workspace.switch, entry))

    def action_next_language(self) -> None:
        names = list(every_language())
        self._tried = self._tried if self._tried in names else names[-1]
        self._tried = names[(names.index(self._tried) + 1) % len(names)]
        self._change(partial(self._workspace.set_language, self._tried), is_slow=True)

    def action_remove(self) -> None:
        if isinstance(entry := self._list.current, str):
            remove = partial(self._workspace.remove_words, self._workspace.personal, [entry])
            self._change(lambda: f"Removed {', '.join(remove())}.")
        elif isinstance(entry, tuple):
            self._change(partial(self._forget, [entry[0]]))
        else:
            self._say("To remove one of your words or fixes, move down to it first.")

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
        if self._workspace.proofreader and self._workspace.uses_neural:
            return "Both neural models are on; --no-neural turns them off."
        if self._workspace.proofreader or self._workspace.uses_neural:
            return "One of the two neural models is on; see `spellapp model status`."
        return "For the proofreader and better completion, run `spellapp model install`."

    def _load(self, path: Path) -> str:
        dictionary = self._workspace.load(path)
        loaded = f"Loaded {path.name}: {dictionary.summary()}."
        return "\n".join([loaded, *dictionary.warnings()[:2], "Press k to load it every time."])

    def _change(self, change: Callable[[], str | None], is_slow: bool = False) -> None:
        self.spellapp.begin(partial(self._apply, change, is_slow))

    async def _apply(self, change: Callable[[], str | None], is_slow: bool = False) -> None:
        """Keys wait for the rows, since the next one may act on a row. They do not wait long for loading."""
        try:
            note = await (self.spellapp.in_background(change) if is_slow else asyncio.to_thread(change))
            await asyncio.to_thread(self._list.read)
            self._list.redraw()
            await self.spellapp.in_background(self._workspace.load_dictionaries)
            self._say(note or "")
        except SpellappError as error:
            self._say(str(error), "$error")
        self._list.redraw()

    def _say(self, note: str, style: str = "") -> None:
        self._note.update(Content.styled(printable(note, keep="\n"), style))


class LanguageList(Chooser):
    def __init__(self, current: str) -> None:
        super().__init__()
        self.languages = list(every_language().items())
        self.ticked = current.split(",")  # the main one first
        names = [name for name, _ in self.languages]
        self.highlighted = names.index(self.ticked[0]) if self.ticked[0] in names else 0

    def count(self) -> int:
        return len(self.languages)

    def row(self, index: int, width: int) -> Row:
        name, about = self.languages[index]
        box = self.tick_box(name in self.ticked)
        return [box, (f"{name:12}", self.palette.strong), (f"  {about}", self.palette.muted)]


class LanguagePicker(Dialog[str]):
    """Choose one language or several, from the built-in English and the installed Hunspell dictionaries."""

    SIZE = "medium"
    BINDINGS = _LANGUAGE_KEYS.bindings()

    def __init__(self, current: str) -> None:
        super().__init__("Language", *_LANGUAGE_KEYS.hints(), CANCEL)
        self._list = LanguageList(current)
        self._has_ticked = False

    def body(self) -> ComposeResult:
        yield self._list
        yield Static(_MORE, id="note")

    def on_chooser_clicked(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        """The highlighted language alone, unless the user has been ticking."""
        is_several = self._has_ticked and self._list.ticked
        self.answer(",".join(self._list.ticked) if is_several else self._highlighted)

    def action_tick(self) -> None:
        name, ticked = self._highlighted, self._list.ticked
        others = [tag for tag in ticked if tag != name and "none" not in (tag, name)]
        self._list.ticked, self._has_ticked = others if name in ticked else [*others, name], True
        self._list.redraw()

    @property
    def _highlighted(self) -> str:
        return self._list.languages[self._list.highlighted][0]
