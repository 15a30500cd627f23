"""The fixes that someone has chosen, since people repeat their misspellings. Only the two words are kept."""

import re
from collections.abc import Callable
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import Limit, naming, read_text
from spellapp.files.saving import locked, on_disk, write_file
from spellapp.text.case import capitalize, fold_phrase, is_shouted
from spellapp.text.display import printable
from spellapp.text.lines import LINE_END

FORMAT_VERSION = 1
_HEADER = re.compile(r"# spellapp fixes (\d{1,9})", re.IGNORECASE)
_ARROW = " -> "
_MOST, _LONGEST = 5000, 100  # fixes, of which the oldest go first; characters
_LIMIT = Limit(2, "the remembered fixes", "is it the right file?")

Edits = dict[str, str | None]  # each misspelling's new fix; None forgets it


class RememberedFixes:
    """`note` takes effect at once. `save` is slow, and lays the same edits over what the file now holds."""

    def __init__(self, is_on: bool = True) -> None:
        self.path = places.remembered_fixes()
        self.is_on = is_on
        self.problem = ""  # why the file cannot be read. Then it is left as it is
        self._fixes: dict[str, str] | None = None

    @property
    def fixes(self) -> dict[str, str]:
        """Each fix is filed under its misspelling's key, and the oldest comes first."""
        if self._fixes is None:
            try:
                self._fixes = _read(self.path)
            except SpellappError as error:
                self._fixes, self.problem = {}, f"{error}. No fix is remembered until it is mended or deleted"
        return self._fixes

    def chosen_for(self, word: str) -> str:
        return self.fixes.get(fold_phrase(word), "") if self.is_on else ""

    def note(self, edits: Edits) -> Edits:
        """Return the edits that would take these back."""
        undoing = {key: self.fixes.get(key) for key in edits}
        self._fixes = _edited(self.fixes, edits)
        return undoing

    def save(self, edits: Edits) -> None:
        if edits and not self.problem:
            with locked(self.path):
                with naming(self.path):
                    old = on_disk(self.path)
                fixes = _edited(_read(self.path), edits)
                lines = [f"# spellapp fixes {FORMAT_VERSION}", *map(_ARROW.join, fixes.items()), ""]
                with naming(self.path):
                    write_file(self.path, "\n".join(lines).encode(), old, private=True)

    def edit_for(self, misspelling: str, fix: str) -> Edits:
        """Make the edit that remembers a choice. The fix loses any capitals taken from the misspelling."""
        if is_shouted(misspelling):
            fix = fix.lower()
        elif misspelling[:1].isupper() and fix[1:].islower():
            fix = fix[0].lower() + fix[1:]
        key = fold_phrase(misspelling)
        can_be_stored = all(
            side == printable(side) and "->" not in side and side[:1] != "#" for side in (key, fix)
        )
        is_wanted = self.is_on and fix.strip() and max(len(key), len(fix)) <= _LONGEST
        return {key: fix.strip()} if can_be_stored and is_wanted and fix != misspelling else {}


def _edited(fixes: dict[str, str], edits: Edits) -> dict[str, str]:
    kept = [(key, fix) for key, fix in fixes.items() if key not in edits]
    return dict([*kept, *((key, fix) for key, fix in edits.items() if fix)][-_MOST:])


def _read(path: Path) -> dict[str, str]:
    text = read_text(path, _LIMIT) if places.exists(path) else ""
    lines = [(number, line.strip()) for number, line in enumerate(LINE_END.split(text), 1) if line.strip()]
    if not lines:
        return {}
    if not (header := _HEADER.fullmatch(lines[0][1])):
        raise SpellappError(f"{path}: its first line is not `# spellapp fixes {FORMAT_VERSION}`")
    if int(header[1]) > FORMAT_VERSION:
        raise SpellappError(f"{path}: version {header[1]} needs a newer spellapp")
    fixes = {}
    for number, line in lines[1:]:
        misspelling, _, fix = map(str.strip, line.partition(_ARROW.strip()))
        if misspelling and fix:
            fixes[fold_phrase(misspelling)] = fix
        elif not line.startswith("#"):
            raise SpellappError(f"{path}: line {number} is not `misspelling -> fix`")
    return fixes


class FixMemory:
    """The fixes chosen in one editor since its last save. Undo forgets one, and discarding forgets all."""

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
