"""Ctrl+R in the editor: a review whose fixes go into the editor's text, as one undo step."""

from collections.abc import Callable
from dataclasses import replace

from spellapp.editing.reading import Reading
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.text.display import plural
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.file_actions import FileActions
from spellapp.tui.review.screen import ReviewScreen


class EditorReview(ReviewScreen):
    TO_QUIT, TO_FINISH = "to editor", "keep the fixes"

    def __init__(self, reading: Reading, editor: Editor, file_actions: FileActions) -> None:
        super().__init__(editor.spellapp, Review(reading))
        self._document = reading.documents[0]
        self._editor = editor
        self._file_actions = file_actions

    def is_wanted(self, item: Item) -> bool:
        return not self._editor.live.dismissals.cover(item.finding, item.document.text)

    def answered(self) -> None:
        file = self._file_actions.file
        self.spellapp.recovery_writer.changed(file, lambda: self.review.text_of(self._document))
        super().answered()

    async def save(self) -> bool:
        self._apply()
        is_saved = await self._file_actions.save()
        if self._editor.document.exact_text != self.review.text_of(self._document):
            await self._follow_reload()
        self._document.file = self._file_actions.file
        self.show()
        return is_saved

    async def leave(self) -> None:
        try:
            self._apply()
        finally:
            self.spellapp.pop_screen()

    async def finish(self) -> None:
        await self.leave()

    async def _follow_reload(self) -> None:
        """The editor has the file's new text. Keep the fixes that still fit it."""
        fresh = replace(self._document, text=self._editor.document.exact_text)
        await self.spellapp.in_background(fresh.check)
        self.review.reload(self._document, fresh)
        self._document = fresh

    def _apply(self) -> None:
        editor, before = self._editor, self._editor.last_step
        editor.replace_all(self.review.text_of(self._document))
        if editor.last_step is not before:
            editor.memory.take(self.review.chosen_fixes(), editor.last_step, editor.document.exact_text)
            fixes = plural(sum(1 for _ in self.review.changes()), "fix", "fixes")
            undo = editor.keys["undo"].shown
            self.spellapp.tell(f"Made {fixes}. In the editor, {undo} undoes that in one step.")
        self.review.save_additions()


async def review_in_editor(
    editor: Editor, file_actions: FileActions, show_progress: Callable[[str], None]
) -> None:
    app, workspace = editor.spellapp, editor.engine.workspace
    text, version = editor.document.exact_text, editor.version
    document = ReviewedDocument(file_actions.name, text, editor.syntax, workspace, file_actions.file)
    reading = Reading([document])
    timer = app.set_interval(0.1, lambda: show_progress(f"preparing the review {reading.share:.0%}"))
    try:
        await app.in_background(reading.to_end)
    finally:
        timer.stop()
        show_progress("")
    document.items = [item for item in document.items if not editor.live.dismissals.cover(item.finding, text)]
    if editor.version != version or app.screen is not editor.screen:
        app.tell("The text changed meanwhile, so the review was not opened.")
    elif document.items or document.uses or document.awaits_proofreader:
        app.clear_notifications()
        await app.push_screen(EditorReview(reading, editor, file_actions))
    else:
        app.tell("Nothing to review")
