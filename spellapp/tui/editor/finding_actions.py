"""What the editor's keys do with findings: go to one, fix it, dismiss it, or add its word."""

import asyncio
from collections.abc import Callable, Sequence
from typing import NamedTuple

from spellapp.editing import navigation
from spellapp.editing.offers import Offer
from spellapp.project.workspace import dictionary_form
from spellapp.spelling.results import Finding
from spellapp.text.display import one_line
from spellapp.tui.app import Spellapp
from spellapp.tui.editor.editor import Editor
from spellapp.tui.editor.engine_threads import EngineThreads
from spellapp.tui.keys import Keymap

_JUST_PAST = 2  # columns after a finding, where the cursor is once the word has been ended


class _Fixed(NamedTuple):
    """A finding that a key has fixed, which the same key may fix in another way."""

    row: int
    finding: Finding
    fixes: list[str]
    taken: int  # the index of the one that is in the text
    state: object  # of the editor, just afterwards


class FindingActions:
    def __init__(
        self,
        app: Spellapp,
        editor: Editor,
        engine: EngineThreads,
        keys: Keymap,
        on_fix: Callable[[Finding], None],
    ) -> None:
        self._app = app
        self._editor = editor
        self._engine = engine
        self._keys = keys
        self._on_fix = on_fix
        self._fixed: _Fixed | None = None

    def go_to(self, step: int) -> None:
        editor = self._editor
        self._engine.check_now(editor.live, editor.cursor_location[0], only_near=editor.live.is_large)
        if found := navigation.next_finding(editor.live.lines, editor.cursor_location, step):
            row, finding = found
            editor.go_to((row, finding.end))
        else:
            self._app.tell("No findings" if editor.live.progress is None else "No findings so far")

    def fix_last(self) -> None:
        editor, cursor = self._editor, self._editor.cursor_location
        if self._fixed and self._fixed.state == editor.state:
            self._fix_otherwise(self._fixed)
            return
        self._engine.check_now(editor.live, cursor[0], only_near=True)
        last = navigation.last_error(editor.live.lines, cursor, editor.is_typing)
        if last is None:
            self._app.tell("Nothing to fix before the cursor")
            return
        row, finding = last
        if not editor.is_in_view((row, finding.start)):
            back = self._keys["go_to_finding(-1)"].shown
            self._app.tell(f"The last finding is off the screen, on line {row + 1}. {back} goes to it.")
            return
        suggestions = self._engine.fixes(finding, editor.live.place(row, finding.start, finding.end))
        if fixes := [each.text for each in suggestions if each.text != finding.word]:
            editor.fix(row, finding, fixes[0])
            self._note_fix(_Fixed(row, finding, fixes, 0, editor.state))
            self._on_fix(finding)
        else:
            self._app.tell(f"No suggestions for {finding.word[:40]}")

    def accept(self, offer: Offer, text: str, further_words: Sequence[str] = ()) -> None:
        """Take a suggestion. It is a fix, unless it only goes on with what was typed."""
        is_fix = offer.is_nonword and not (offer.is_completion and text.startswith(offer.typed))
        finding = self._near_cursor() if is_fix and text != offer.typed else None
        self._editor.accept(offer, text, further_words)
        if finding:
            self._on_fix(finding)

    def dismiss(self) -> None:
        editor = self._editor
        if finding := self._near_cursor():
            editor.live.dismiss(editor.cursor_location[0], finding)
            editor.version += 1  # so that all is checked and drawn again
            self._app.tell(
                f"{one_line(finding.word)[:40]} is not underlined again until you reopen this text."
            )
        else:
            self._app.tell("Move to an underlined word first")

    async def add_word(self) -> None:
        workspace, finding = self._engine.workspace, self._near_cursor()
        is_nonword = finding is not None and finding.is_nonword
        word = dictionary_form(self._editor.selected_text or (finding.word if finding and is_nonword else ""))
        if word:
            await asyncio.to_thread(workspace.add_words, workspace.personal, [word])
            self._app.tell(
                f"Added {word} to your dictionary. {self._keys['dictionaries'].shown} can remove it."
            )
        elif finding:
            self._app.tell(
                f"That is a word already. {self._keys['dismiss_finding'].shown} dismisses the finding."
            )
        else:
            self._app.tell("Move to an underlined word first, or select one")

    def _fix_otherwise(self, fixed: _Fixed) -> None:
        """After the last suggestion comes the word as it was typed."""
        if fixed.taken + 1 < len(fixed.fixes):
            self._editor.fix_otherwise(fixed.row, fixed.finding, fixed.fixes[fixed.taken + 1])
            self._note_fix(fixed._replace(taken=fixed.taken + 1, state=self._editor.state))
        else:
            self._editor.fix_otherwise(fixed.row, fixed.finding, fixed.finding.word)
            self._app.tell(f"No more suggestions, so {one_line(fixed.finding.word)[:40]} is back.")

    def _note_fix(self, fixed: _Fixed) -> None:
        self._fixed = fixed
        taken, *others = fixed.fixes[fixed.taken :]
        again = f"{self._keys['fix_last'].shown} again gives {others[0]}. " if others else ""
        undo = self._keys["undo"].shown
        self._app.tell(f"{one_line(fixed.finding.word)[:40]} → {taken}. {again}{undo} undoes it.")

    def _near_cursor(self) -> Finding | None:
        row, column = self._editor.cursor_location
        self._engine.check_now(self._editor.live, row, only_near=True)
        near = [
            each
            for each in self._editor.live.lines[row].findings
            if each.start <= column <= each.end + _JUST_PAST
        ]
        return near[-1] if near else None
