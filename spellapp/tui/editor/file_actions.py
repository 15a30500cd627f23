"""The editor's dealings with files: open, save, save as, recover, and the question before text is dropped."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from spellapp.errors import SpellappError
from spellapp.files import recovery
from spellapp.files.encoding import detect
from spellapp.files.reading import name_of
from spellapp.files.text_file import PipedText, TextFile
from spellapp.project.workspace import Workspaces
from spellapp.tui.dialogs.dialog import Question
from spellapp.tui.dialogs.file_picker import FilePicker
from spellapp.tui.dialogs.save_and_recover import recovered_text, save_asking, save_or_discard
from spellapp.tui.editor.editor import Editor


class FileActions:
    """Calls `on_change` when the file becomes another, or is saved."""

    def __init__(
        self, editor: Editor, file: TextFile | None, workspaces: Workspaces, on_change: Callable[[], None]
    ) -> None:
        self.file = file
        self._app = editor.spellapp
        self._editor = editor
        self._workspaces = workspaces
        self._on_change = on_change
        self._change_asked_about = 0

    @property
    def name(self) -> str:
        if self.file is None:
            return "untitled"
        return name_of(self.file.path) + (" (new)" if self.file.raw is None else "")

    def edited(self) -> None:
        self._app.recovery_writer.changed(self.file, lambda: self._editor.document.exact_text)

    async def greet(self) -> None:
        """Say what the user should know of a file that was just opened."""
        if self.file and (warnings := self.file.warnings()):
            self._app.tell("\n".join(warnings), "warning")
        if isinstance(self.file, PipedText):
            return
        if (text := await recovered_text(self._app, self.file)) is not None:
            self._editor.replace_all(text)
        elif not self.file and (paths := recovery.abandoned_paths()):
            file = TextFile.open_or_new(paths[0], self._workspaces.options.encoding)
            if (text := await recovered_text(self._app, file)) is not None:
                self._switch_to(file)
                self._editor.replace_all(text)

    async def open(self) -> None:
        if path := await self._app.ask(FilePicker("Open", "open")):
            # Any problem with the file or its settings must show before text is dropped.
            encoding = self._workspaces.options.encoding
            TextFile.open_or_new(path, encoding)
            self._workspaces.at(path)
            if await self._may_drop_text():
                self._switch_to(TextFile.open_or_new(path, encoding))  # afresh: it may just have been saved
                await self.greet()

    async def save(self) -> bool:
        if self.file is None:
            return await self.save_as()
        try:
            return await self._save_to(self.file)
        except SpellappError as error:
            answer = await self._app.ask(Question("Not saved", f"{error}.", {"a": "save as another file"}))
            return bool(answer) and await self.save_as()

    async def save_as(self) -> bool:
        if not (path := await self._app.ask(FilePicker("Save as", "save"))):
            return False
        if self.file and os.path.realpath(path) == os.path.realpath(self.file.path):
            return await self._save_to(self.file)
        encoding = self.file.encoding if self.file else detect(b"", self._workspaces.options.encoding)
        return await self._save_to(TextFile(path, encoding=encoding))

    async def notice_change_on_disk(self) -> None:
        """This runs when the user comes back to the terminal. It asks about each change only once."""
        with suppress(OSError):
            file = self.file
            if not file or file.raw is None or not file.has_changed_on_disk():
                return
            if (stamp := file.path.stat().st_mtime_ns) != self._change_asked_about:
                self._change_asked_about = stamp
                question = Question("Reload?", f"{file.path} has changed on disk.", {"r": "reload it"})
                if await self._app.ask(question):
                    await self._reload(file)

    async def quit(self) -> None:
        if await self._may_drop_text():
            self._app.exit()

    async def _save_to(self, file: TextFile) -> bool:
        text = self._editor.document.exact_text
        if not await save_asking(self._app, file, text, partial(self._reload, file)):
            return False
        if isinstance(self.file, PipedText) and file is not self.file:  # the pipe still waits for its text
            self._store_fixes(text, f"Saved a copy as {file.path}")
            return True
        self._app.recovery_writer.forget(self.file)
        self.file = file
        self._editor.document.mark_saved()
        message = f"Saved {file.path}" if file.home else "Kept; it goes to standard output when you quit"
        self._store_fixes(text, message)
        self._on_change()
        return True

    def _store_fixes(self, saved_text: str, message: str) -> None:
        """Store the chosen fixes, and say that the text is saved whether or not they could be."""
        try:
            self._editor.memory.store(saved_text)
        except SpellappError as error:
            self._app.tell(f"{message}\nThe fixes are not kept for next time: {error}.", "warning")
        else:
            self._app.tell(message)

    async def _reload(self, file: TextFile) -> None:
        file.reload(self._workspaces.options.encoding)
        self._editor.replace_all(file.text)
        self._editor.document.mark_saved()
        self._app.tell(f"Reloaded {file.path}. Undo brings your text back.")
        self._on_change()

    async def _may_drop_text(self) -> bool:
        if self._editor.document.is_modified:
            answer = await self._app.ask(save_or_discard(f"{self.name} has unsaved changes."))
            if answer is None or (answer == "s" and not await self.save()):
                return False
        self._app.recovery_writer.forget(self.file)
        self._editor.memory.discard()
        return True

    def _switch_to(self, file: TextFile) -> None:
        self.file = file
        self._editor.load_text(file.text)
        self._on_change()
