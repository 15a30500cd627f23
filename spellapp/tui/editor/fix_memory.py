"""Remember the fixes that are chosen in the editor, and forget each one if its edit is undone."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from spellapp.errors import SpellappError
from spellapp.project.remembered_fixes import Edits, RememberedFixes


class FixMemory:
    """`warn` is called from the thread that saves."""

    def __init__(self, remembered: Callable[[], RememberedFixes], warn: Callable[[str], None]) -> None:
        self._remembered = remembered
        self._warn = warn
        self._saving = ThreadPoolExecutor(1)
        self._reversals: dict[int, tuple[object, Edits]] = {}  # by the id of an undo step, which they hold

    def remember(self, misspelling: str, fix: str, step: object) -> None:
        self.take(self._remembered().edit_for(misspelling, fix), step)

    def take(self, edits: Edits, step: object) -> None:
        if edits:
            self._reversals[id(step)] = step, self._remembered().note(edits)
            self._saving.submit(self._save, self._remembered(), edits)

    def reverse(self, step: object) -> None:
        """A step has been undone, or done again."""
        if id(step) in self._reversals:
            self.take(self._reversals[id(step)][1], step)

    def close(self) -> None:
        self._saving.shutdown()

    def _save(self, remembered: RememberedFixes, edits: Edits) -> None:
        try:
            remembered.save(edits)
        except SpellappError as error:
            self._warn(f"The fix is not kept for next time: {error}.")
