"""Ctrl+R in the editor: a review whose fixes go into the editor's text, as one undo step."""

from spellapp.editing.review import Document, Review
from spellapp.project.workspace import Workspace
from spellapp.tui.app import Spellapp
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.file_actions import FileActions
from spellapp.tui.review.screen import ReviewScreen


class EditorReview(ReviewScreen):
    TO_QUIT, TO_FINISH = "to editor", "keep the fixes"

    def __init__(self, app: Spellapp, document: Document, editor: Editor, file_actions: FileActions) -> None:
        super().__init__(app, Review([document]))
        self._document = document
        self._editor = editor
        self._file_actions = file_actions

    def answered(self) -> None:
        self.spellapp.recovery_writer.changed(
            self._file_actions.file, lambda: self.review.text_of(self._document)
        )
        super().answered()

    async def save(self) -> bool:
        self._apply()
        is_saved = await self._file_actions.save()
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

    def _apply(self) -> None:
        self._editor.replace_all(self.review.text_of(self._document))
        self.review.save_additions()


async def review_in_editor(
    app: Spellapp, file_actions: FileActions, editor: Editor, syntax: str, workspace: Workspace
) -> None:
    document = Document(file_actions.name, editor.document.exact_text, syntax, workspace, file_actions.file)
    version = editor.version
    if editor.live.is_large:
        app.tell("Checking the whole text…")
    await app.in_background(document.check)
    app.clear_notifications()
    if editor.version != version or app.screen is not editor.screen:
        app.tell("The text changed meanwhile. Press Ctrl+R again.")
    elif document.items:
        await app.push_screen(EditorReview(app, document, editor, file_actions))
    else:
        app.tell("Nothing to review")
