"""What the editor's keys do with findings: go to one, fix it, dismiss it, or add its word."""

import asyncio
from collections.abc import Sequence
from typing import NamedTuple

from spellapp.editing import navigation
from spellapp.editing.offers import Offer
from spellapp.files import places
from spellapp.project.workspace import dictionary_form
from spellapp.spelling.confidence import SURE
from spellapp.spelling.results import Finding
from spellapp.text.display import one_line
from spellapp.tui.editor.editor import Editor

_JUST_PAST = 2  # columns after a finding, where the cursor is once the word has been ended
_SEVERAL = 3  # sure fixes taken by hand, after which autocorrect is mentioned


class _Fixed(NamedTuple):
    """A finding that a key has fixed, which the same key may fix in another way."""

    row: int
    finding: Finding
    others: list[str]  # the fixes that have not been tried
    state: object  # of the editor, just afterwards


class FindingActions:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._app, self._keys = editor.spellapp, editor.keys
        self._fixed: _Fixed | None = None
        self._sure_fixes = 0

    def go_to(self, step: int) -> None:
        editor = self._editor
        editor.catch_up(only_near=editor.live.is_large)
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
        editor.catch_up()
        last = navigation.last_error(editor.live.lines, cursor, editor.is_typing)
        if last is None:
            self._app.tell("Nothing to fix before the cursor")
            return
        row, finding = last
        if not editor.is_in_view((row, finding.start)):
            back = self._keys["go_to_finding(-1)"].shown
            self._app.tell(f"The last finding is off the screen, on line {row + 1}. {back} goes to it.")
            return
        suggestions = editor.engine.fixes(finding, editor.live.place(row, finding.start, finding.end))
        if fixes := [suggestion.text for suggestion in suggestions if suggestion.text != finding.word]:
            self._fix(row, finding, fixes)  # the user has not seen this fix, so it is not remembered
            self._count_fix(finding)
        else:
            self._app.tell(f"No suggestions for {_named(finding)}")

    def accept(self, offer: Offer, text: str, further_words: Sequence[str] = ()) -> None:
        """Take a suggestion. It is a fix, unless it only goes on with what was typed."""
        editor = self._editor
        is_fix = offer.is_nonword and not (offer.is_completion and text.startswith(offer.typed))
        finding = self._near_cursor() if is_fix and text != offer.typed else None
        start = editor.moved(editor.cursor_location, -offer.back)
        end = editor.moved(start, len(offer.typed))
        if offer.is_completion:
            editor.complete(self._escaped(" ".join([text, *further_words]), start), start, end)
        elif text != offer.typed:
            editor.replace_in_one_step(self._escaped(text, start), start, end)
        if is_fix:
            editor.remember(offer.typed, text)
        if finding:
            self._count_fix(finding)

    def dismiss(self) -> None:
        editor = self._editor
        if finding := self._near_cursor():
            editor.live.dismiss(editor.cursor_location[0], finding)
            editor.version += 1  # so that all is checked and drawn again
            self._app.tell(f"{_named(finding)} is not underlined again until you reopen this text.")
        else:
            self._app.tell("Move to an underlined word first")

    async def add_word(self) -> None:
        workspace, finding = self._editor.engine.workspace, self._near_cursor()
        is_nonword = finding is not None and finding.is_nonword
        word = dictionary_form(self._editor.selected_text or (finding.word if finding and is_nonword else ""))
        removing, dismissing = self._keys["dictionaries"].shown, self._keys["dismiss_finding"].shown
        if word:
            await asyncio.to_thread(workspace.add_words, workspace.personal, [word])
            self._app.tell(f"Added {word} to your dictionary. {removing} can remove it.")
        elif finding:
            self._app.tell(f"That is a word already. {dismissing} dismisses the finding.")
        else:
            self._app.tell("Move to an underlined word first, or select one")

    def _fix(self, row: int, finding: Finding, fixes: list[str]) -> None:
        """Put in the first of some fixes, and keep the others for the next press of the key."""
        editor, start = self._editor, (row, finding.start)
        taken, *others = fixes
        editor.replace_behind(self._escaped(taken, start), start, editor.moved(start, len(finding.word)))
        self._fixed = _Fixed(row, finding, others, editor.state)
        editor.names_correction = False
        again = f"{self._keys['fix_last'].shown} again gives {others[0]}. " if others else ""
        undo = self._keys["undo"].shown
        self._app.tell(f"{_named(finding)} → {taken}. {again}{undo} undoes it.")

    def _fix_otherwise(self, fixed: _Fixed) -> None:
        """Another fix is a choice, so it is remembered. After the last comes the word as it was typed."""
        row, finding, others, _ = fixed
        with self._editor.typing_kept():
            self._editor.undo()
            if others:
                self._fix(row, finding, others)
        if not others:
            self._app.tell(f"No more suggestions, so {_named(finding)} is back.")
        elif finding.is_nonword:
            self._editor.remember(finding.word, others[0])

    def _count_fix(self, finding: Finding) -> None:
        """The writer has fixed a finding by hand. Someone who has never chosen hears of autocorrect, once."""
        if finding.kind != "misspelling" or finding.confidence < SURE:
            return
        self._sure_fixes += 1
        is_due = self._sure_fixes == _SEVERAL and self._editor.engine.workspace.autocorrect is None
        if is_due and places.is_first_time("autocorrect-mentioned"):
            key = self._keys["switch_autocorrect"].shown
            self._app.tell_as_well(f"Autocorrect can make such fixes as you type. {key} turns it on.")

    def _escaped(self, replacement: str, start: navigation.Location) -> str:
        row, column = start
        return self._editor.live.syntax.escaped(replacement, self._editor.document[row][:column])

    def _near_cursor(self) -> Finding | None:
        row, column = self._editor.cursor_location
        self._editor.catch_up()
        findings = reversed(self._editor.live.lines[row].findings)
        return next((each for each in findings if each.start <= column <= each.end + _JUST_PAST), None)


def _named(finding: Finding) -> str:
    return one_line(finding.word)[:40]
