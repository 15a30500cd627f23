"""The application: it hands out keys strictly in order, and runs the flows that ask questions.

Textual inserts a letter at once but runs a binding later, so a burst of keys comes out shuffled.
Here each key is finished with before the next is looked at.
"""

import asyncio
import os
import signal
import sys
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Generic, Protocol, TypeVar, runtime_checkable

from textual import events
from textual.notifications import SeverityLevel
from textual.screen import ModalScreen, Screen

from spellapp.errors import SpellappError, reason
from spellapp.files.recovery import RecoveryFile
from spellapp.files.text_file import TextFile
from spellapp.project.settings import Settings
from spellapp.project.workspace import Workspace
from spellapp.text.display import printable
from spellapp.tui.keys import Key, Keymap
from spellapp.tui.themes import THEMES
from spellapp.tui.widgets.text_area import AppWithCursor, read_alt_chords_at_once

Answer = TypeVar("Answer")
_LONGEST_FLOW_STEP = 5.0  # seconds that keys wait for a flow to finish or to ask
_PATIENCE = 0.5  # seconds that keys wait for work in the background
KEYS = Keymap(
    Key("ctrl+t", "switch_theme", "switch between light and dark", priority=True),
    Key("f10", "keep", "keep the theme, language, level, dictionaries and autocorrect", priority=True),
    Key("ctrl+q", "quit", "quit", "quit", priority=True),
)
DELAY = 1.0  # seconds


class Answerable(ModalScreen[None], Generic[Answer]):
    """What `Spellapp.ask` can show."""

    KEEPS_NOTIFICATIONS = False
    answer: Callable[[Answer | None], None]  # set by `ask`


@runtime_checkable
class TakesKeys(Protocol):
    def take_key(self, event: events.Key) -> bool: ...


@runtime_checkable
class TakesPastes(Protocol):
    def take_paste(self, text: str) -> None: ...


class MainScreen(Screen[None]):
    """The editor or a review. Its `keys` are as the settings have them."""

    AUTO_FOCUS = ""

    def __init__(self, app: "Spellapp", default_keys: Keymap) -> None:
        super().__init__()
        self.spellapp = app
        self.keys = default_keys.rebound(app.chosen_keys)
        self.moved_keys = self.keys.translation_to(default_keys)

    @property
    def workspace(self) -> Workspace:
        raise NotImplementedError

    def after_keys(self) -> None:
        """Called before anything is painted, when no key is waiting or a flow has ended."""

    def keep_toasts_clear(self) -> None:
        """Called before a message shows, which must not cover what the user is working on."""

    def terminal_focused(self) -> None:
        """Called when the user comes back from another window."""


class Spellapp(AppWithCursor):
    CSS_PATH = "spellapp.tcss"
    TITLE = "spellapp"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (60, "-normal"), (110, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (20, "-tall")]
    BINDINGS = KEYS.bindings()

    def __init__(self, first_screen: Callable[["Spellapp"], MainScreen], settings: Settings) -> None:
        super().__init__()
        self.chosen_keys = dict(settings.keys)
        self._first_screen = first_screen
        self._ready_for_keys = asyncio.Event()
        self._ready_for_keys.set()
        self._running_flows = 0
        self.recovery_writer = RecoveryWriter(self)
        for theme in THEMES.values():
            self.register_theme(theme)
        self.theme = settings.theme
        self.animation_level = "none"

    def get_default_screen(self) -> Screen[None]:
        return self._first_screen(self)

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return THEMES["dark"].variables

    def on_mount(self) -> None:
        if not self.is_headless and hasattr(signal, "SIGHUP"):
            for number in signal.SIGHUP, signal.SIGTERM:
                asyncio.get_running_loop().add_signal_handler(number, self._end_by_signal, number)

    def on_app_focus(self) -> None:
        if isinstance(self.screen, MainScreen) and not self._running_flows:
            self.screen.terminal_focused()

    def run_to_end(self) -> int:
        """Run in the terminal, and return the exit status."""
        sys.setswitchinterval(0.001)  # so that a key never waits long for the checking thread
        read_alt_chords_at_once()
        try:
            self.run()
        finally:
            self.recovery_writer.flush()
        return 2 if self.return_code else 0

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            with suppress(TimeoutError):
                async with asyncio.timeout(_LONGEST_FLOW_STEP):
                    while self._running_flows:
                        await self._ready_for_keys.wait()
            self.app_focus = True
            if await self._take(event):
                if not self.message_queue_size and isinstance(self.screen, MainScreen):
                    self.screen.after_keys()
                return
        await super().on_event(event)

    def begin(self, flow: Callable[[], Awaitable[object]]) -> None:
        """Start something that may `ask`. Keys wait until it does, or ends. Its errors are shown."""

        async def run() -> None:
            try:
                await flow()
            except SpellappError as error:
                self.tell(str(error), "error")
            finally:
                self._hold_keys(-1)
            if self.return_code is None and isinstance(self.screen, MainScreen):
                self.screen.after_keys()  # the flow may have ended long after the last key

        self._hold_keys(+1)
        self.run_worker(run)  # type: ignore[arg-type]

    async def ask(self, dialog: Answerable[Answer]) -> Answer | None:
        """Show a dialog until it is answered. Escape answers None."""
        answered: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()

        def answer(value: Answer | None) -> None:
            if not answered.done() and self.screen is dialog:
                self._hold_keys(+1)
                self.pop_screen()
                answered.set_result(value)

        dialog.answer = answer
        if not dialog.KEEPS_NOTIFICATIONS:
            self.clear_notifications()
        await self.push_screen(dialog)
        self._hold_keys(-1)
        return await answered

    def open_dialog(self, dialog: Answerable[None]) -> None:
        self.begin(partial(self.ask, dialog))

    async def in_background(self, work: Callable[[], Answer]) -> Answer:
        """Within a flow, do slow work off the UI thread. Keys go on being handled if it takes long.

        Work that the next key depends on belongs in `asyncio.to_thread`, which keys wait for.
        """
        task = asyncio.ensure_future(asyncio.to_thread(work))
        await asyncio.wait([task], timeout=_PATIENCE)
        self._hold_keys(-1)
        try:
            return await task
        finally:
            self._hold_keys(+1)

    def tell(self, message: str, severity: SeverityLevel = "information") -> None:
        self.clear_notifications()
        self.tell_as_well(message, severity, seconds=3 if severity == "information" else 10)

    def tell_as_well(
        self, message: str, severity: SeverityLevel = "information", seconds: float = 10
    ) -> None:
        if self.screen_stack and isinstance(self.screen, MainScreen):
            self.screen.keep_toasts_clear()
        self.notify(printable(message, keep="\n"), severity=severity, timeout=seconds, markup=False)

    def action_switch_theme(self) -> None:
        self.theme = "light" if self.theme == "dark" else "dark"
        self.tell(f"{KEYS.rebound(self.chosen_keys)['keep'].shown} keeps this theme for next time")

    def action_keep(self) -> None:
        from spellapp.project.saved_choices import save_choices  # tomlkit is slow to import

        async def keep() -> None:
            if isinstance(home := self.screen_stack[0], MainScreen):
                self.tell(save_choices(home.workspace, self.theme))

        self.begin(keep)

    async def action_quit(self) -> None:
        """Leave the screen on top, in its own way: it may have a question first."""
        await self.run_action("leave", self.screen)

    def _hold_keys(self, change: int) -> None:
        self._running_flows += change
        if self._running_flows:
            self._ready_for_keys.clear()
        else:
            self._ready_for_keys.set()

    async def _take(self, event: events.Key | events.Paste) -> bool:
        focused = self.focused
        if isinstance(event, events.Paste):
            if isinstance(focused, TakesPastes):
                focused.take_paste(event.text)
            return True
        moved_keys = self.screen.moved_keys if isinstance(self.screen, MainScreen) else {}
        for taker in reversed((focused or self.screen).ancestors_with_self):  # what holds a field first
            if isinstance(taker, TakesKeys) and taker.take_key(event):
                return True
        key = moved_keys.get(event.key, event.key)
        if not key:  # its action has moved to another key
            return True
        bound = self.screen.active_bindings.get(key)
        is_done = bound and bound.enabled and await self.run_action(bound.binding.action, bound.node)
        return bool(is_done) or "alt+" in key  # Textual would type the chord's letter

    def _end_by_signal(self, number: int) -> None:
        self.recovery_writer.flush()
        if number == signal.SIGHUP:
            os._exit(128 + number)  # there is no terminal left to restore
        self.exit(return_code=1)


class RecoveryWriter:
    """It writes unsaved text to recovery files, soon after each change and off the UI thread."""

    def __init__(self, app: Spellapp) -> None:
        self._app = app
        self._files: dict[Path | None, RecoveryFile] = {}
        self._changed: dict[Path | None, tuple[TextFile | None, Callable[[], str]]] = {}
        self._writer = ThreadPoolExecutor(1)
        self._has_complained = False

    def changed(self, file: TextFile | None, text: Callable[[], str]) -> None:
        if not self._changed:
            self._app.set_timer(DELAY, self._write)
        self._changed[file.home if file else None] = file, text

    def forget(self, file: TextFile | None) -> None:
        """The text is saved or discarded."""
        path = file.home if file else None
        self._changed.pop(path, None)
        if recovery := self._files.pop(path, None):
            with suppress(OSError):
                recovery.close()

    def flush(self) -> bool:
        """Write what is waiting, and wait for that. False if any text could not be kept."""
        self._write()
        self._writer.submit(lambda: None).result()
        return not self._has_complained

    def _write(self) -> None:
        changed, self._changed = self._changed, {}
        for path, (file, current_text) in changed.items():
            raw, base_text = (file.raw, file.text) if file else (None, "")
            if (text := current_text()) == base_text:
                self.forget(file)
            else:
                recovery = self._files.setdefault(path, RecoveryFile(path))
                self._writer.submit(self._keep, recovery, text, raw, base_text)

    def _keep(self, recovery: RecoveryFile, text: str, raw: bytes | None, base_text: str) -> None:
        try:
            recovery.keep(text, raw, base_text)
        except OSError as error:
            if not self._has_complained:
                self._has_complained = True
                message = f"No recovery copy can be kept ({reason(error)}). Save often."
                self._app.call_later(self._app.tell, message, "warning")
