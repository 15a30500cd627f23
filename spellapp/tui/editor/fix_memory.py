"""Remember the fixes that are chosen in the editor, and store those that the saved text still has."""

from collections.abc import Callable

from spellapp.project.remembered_fixes import Edits, RememberedFixes
from spellapp.text.case import capitalize


class FixMemory:
    """A choice takes effect at once. Undo forgets it, and so does discarding the text."""

    def __init__(self, remembered: Callable[[], RememberedFixes]) -> None:
        self._remembered = remembered
        self._reversals: dict[int, tuple[object, Edits]] = {}  # by the id of an undo step, which they hold
        self._as_stored: Edits = {}  # what takes back every change since the last save
        self._uses: dict[tuple[str, str], int] = {}  # how often the text had each fix once it was chosen

    def remember(self, misspelling: str, fix: str, step: object, text: str) -> None:
        self.take(self._remembered().edit_for(misspelling, fix), step, text)

    def take(self, edits: Edits, step: object, text: str) -> None:
        """Note the choices that an undo step made, and that left the text as it now is."""
        self._note(edits, step)
        self._uses |= {(key, fix): _uses_of(fix, text) for key, fix in edits.items() if fix}

    def reverse(self, step: object) -> None:
        """A step has been undone, or done again."""
        if id(step) in self._reversals:
            self._note(self._reversals[id(step)][1], step)

    def store(self, saved_text: str) -> None:
        """Store the choices, but not one whose fix has since been deleted or typed over."""
        remembered = self._remembered()
        for (key, fix), uses in self._uses.items():
            if remembered.fixes.get(key) == fix and _uses_of(fix, saved_text) < uses:
                remembered.note({key: self._as_stored[key]})
        now = {key: remembered.fixes.get(key) for key in self._as_stored}
        remembered.save({key: fix for key, fix in now.items() if fix != self._as_stored[key]})
        self._as_stored, self._uses = {}, {}

    def discard(self) -> None:
        """Forget all that was chosen since the last save."""
        if self._as_stored:
            self._remembered().note(self._as_stored)
        self._as_stored, self._uses = {}, {}

    def _note(self, edits: Edits, step: object) -> None:
        if edits:
            reversal = self._remembered().note(edits)
            self._reversals[id(step)] = step, reversal
            self._as_stored = reversal | self._as_stored


def _uses_of(fix: str, text: str) -> int:
    """A fix is remembered without the capitals that it took from its misspelling."""
    return sum(map(text.count, {fix, capitalize(fix), fix.upper()}))
