"""Autocorrect around the text area: its switch, the document's corrector, and what the user is told."""

from concurrent.futures import Future
from contextlib import suppress

from spellapp.files import places
from spellapp.spelling.autocorrect import Autocorrector
from spellapp.spelling.confidence import SURE
from spellapp.spelling.results import Finding
from spellapp.text.display import one_line
from spellapp.tui.app import Spellapp
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.keys import Keymap

_SEVERAL = 3  # sure fixes taken by hand, after which autocorrect is mentioned


class AutocorrectSwitch:
    def __init__(self, app: Spellapp, editor: Editor, engine: EngineThreads, keys: Keymap) -> None:
        self._app = app
        self._editor = editor
        self._engine = engine
        self._keys = keys
        self._corrector: Future[Autocorrector] | None = None
        self._made_for: object = None
        self._refused: dict[object, list[str]] = {}  # by document. They outlast a corrector
        self._sure_fixes = 0
        editor.corrector, editor.on_refusal = self._current_corrector, self._refuse

    @property
    def is_on(self) -> bool:
        return bool(self._engine.workspace.autocorrect)

    @property
    def remark(self) -> str:
        """For the status line: the latest correction, for as long as it is marked."""
        if not self._editor.marked:
            return ""
        latest = self._editor.marked[-1]
        named = "; ".join(f"{one_line(each.typed)} → {one_line(each.fix)}" for each in latest.corrections)
        return (
            f"{named}, {self._keys['undo'].hint().shown} undoes" if latest is self._editor.undoable else named
        )

    def prepare(self) -> None:
        """Start making a corrector, unless there is one for this document and these dictionaries."""
        document, syntax = self._editor.document, self._editor.live.syntax.name
        if self.is_on and self._made_for != (wanted := (document, syntax, self._engine.words_in_use)):
            self._made_for = wanted
            self._corrector = self._engine.autocorrector("\n".join(document.lines), syntax)

    def switch(self) -> None:
        self._engine.workspace.autocorrect = not self.is_on
        keep = self._keys["keep"].shown
        self._app.tell(f"Autocorrect is {'on' if self.is_on else 'off'}. {keep} keeps that for next time.")

    def count_fix(self, finding: Finding) -> None:
        """The writer has fixed a finding by hand. Someone who has never chosen hears of autocorrect, once."""
        if finding.kind != "misspelling" or finding.confidence < SURE:
            return
        self._sure_fixes += 1
        has_chosen = self._engine.workspace.autocorrect is not None
        if (
            self._sure_fixes != _SEVERAL
            or has_chosen
            or places.exists(told := places.autocorrect_mentioned())
        ):
            return
        key = self._keys["switch_autocorrect"].shown
        self._app.tell_as_well(f"Autocorrect can make such fixes as you type. {key} turns it on.")
        with suppress(OSError):  # then it is mentioned again another day
            told.parent.mkdir(parents=True, exist_ok=True)
            told.touch()

    def _current_corrector(self) -> Autocorrector | None:
        self.prepare()
        if not (self.is_on and self._corrector):
            return None
        corrector = self._corrector.result()
        for word in self._refused.get(self._editor.document, ()):
            corrector.leave_alone(word)
        return corrector

    def _refuse(self, words: list[str]) -> None:
        document = self._editor.document
        self._refused = {document: [*self._refused.get(document, ()), *words]}
        self._app.tell(f"Autocorrect now leaves {one_line(' and '.join(words))} alone in this document.")
