"""`spellapp review`: a review whose fixes are saved to files."""

from dataclasses import replace
from functools import partial

from spellapp.editing.reading import Reading
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.errors import SpellappError
from spellapp.files.merging import merge
from spellapp.text.display import plural
from spellapp.tui.app import Spellapp
from spellapp.tui.dialogs.save_and_recover import recovered_text, save_asking, save_or_discard
from spellapp.tui.review.keys import KEYS
from spellapp.tui.review.screen import ReviewScreen


class FileReview(ReviewScreen):
    def __init__(
        self, app: Spellapp, reading: Reading, warnings: list[str], saved: list[str], encoding: str | None
    ) -> None:
        super().__init__(app, Review(reading))
        self._warnings = warnings
        self._saved = saved
        self._encoding = encoding
        self._refused: list[str] = []

    def on_mount(self) -> None:
        self.spellapp.begin(self._greet)

    def answered(self) -> None:
        for document in self.review.touched_documents():
            self.spellapp.recovery_writer.changed(document.file, partial(self.review.text_of, document))
        refused = self.review.refusals()
        if new := [item for item in refused if item not in self._refused]:
            self.spellapp.tell("\n".join(new[:5]), "warning")
        self._refused = refused
        super().answered()

    async def save(self) -> bool:
        """Save all that can be saved. One file's failure does not hold up the others."""
        problems: list[str] = []
        for document in self.review.unsaved_documents():
            assert document.file
            try:
                reload = partial(self._reload, document, problems)
                await save_asking(self.spellapp, document.file, self.review.text_of(document), reload)
            except SpellappError as error:
                problems.append(f"Not saved: {error}")
        try:
            self.review.save_additions()
        except SpellappError as error:
            problems.append(f"Words not added: {error}")
        try:
            self.review.save_chosen_fixes()
        except SpellappError as error:
            self.workspace.note_problem(f"The fixes are not kept for next time: {error}.")
            self.post_message(self.Read())
        self._saved[:] = self.review.saved_report()
        self.show()
        if problems:
            self.spellapp.tell("\n".join(problems[:5]), "error")
        elif self.review.is_saved:
            self.spellapp.tell("Saved")
        return self.review.is_saved and not problems

    async def leave(self) -> None:
        if not self.review.is_saved:
            files = len(self.review.unsaved_documents())
            fixes = f"There are unsaved fixes in {plural(files, 'file')}."
            message = fixes if files else "The words you added are not saved."
            answer = await self.spellapp.ask(save_or_discard(message))
            if answer is None or (answer == "s" and not await self.save()):
                return
        for document in self.review.documents:
            self.spellapp.recovery_writer.forget(document.file)
        self.spellapp.exit()

    async def _reload(self, document: ReviewedDocument, problems: list[str]) -> None:
        """Read the file again, and save it with the fixes that still fit."""
        assert document.file
        file = replace(document.file)
        file.reload(self._encoding)
        text, lost = file.text, 0
        if document.is_recovered:
            text, lost = merge(document.file.text, document.text, file.text)
        reloaded = replace(document, text=text, file=file, is_recovered=text != file.text)
        fresh = await self.spellapp.in_background(reloaded.check)
        if lost := lost + self.review.reload(document, fresh):
            problems.append(f"{document.name}: reloaded; {plural(lost, 'fix', 'fixes')} no longer fitted.")
        reload = partial(self._reload, fresh, problems)
        await save_asking(self.spellapp, file, self.review.text_of(fresh), reload)

    async def _greet(self) -> None:
        documents = self.review.documents
        doubts = [line for document in documents if document.file for line in document.file.warnings()]
        if warnings := self._warnings + doubts:
            self.spellapp.tell("\n".join(warnings[:5]), "warning")
        for document in documents:
            if (text := await recovered_text(self.spellapp, document.file)) is not None:
                self.review.reload(document, replace(document, text=text, is_recovered=True).check())
                self.show()


def review_app(
    reading: Reading, warnings: list[str], saved: list[str], encoding: str | None = None
) -> Spellapp:
    """`saved` is kept filled with a report of what has been saved."""
    settings = reading.documents[0].workspace.settings
    KEYS.rebound(dict(settings.keys))  # a mistake must show before the screen does
    return Spellapp(lambda app: FileReview(app, reading, warnings, saved, encoding), settings)
