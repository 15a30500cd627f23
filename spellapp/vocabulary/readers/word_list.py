"""What a dictionary file says, whatever its format, and what the readers share to fill that in."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from spellapp.text.case import fold, normalize
from spellapp.text.lines import LINE_END
from spellapp.vocabulary.lexicon import EVERY_DIALECT, FORBIDDEN

MAX_ENTRY_LENGTH = 100
MAX_COUNT = 10**15
NO_AFFIX_FILE = "no .aff file beside it, so its words load without their affixes"

NumberedLine = tuple[int, str]  # counted from 1


@dataclass
class WordList:
    format: str = "plain"
    forms: dict[str, list[str]] = field(default_factory=dict)  # by key
    flags: dict[str, int] = field(default_factory=dict)  # by key, where not the usual
    counts: Counter[str] = field(default_factory=Counter)  # by key
    ngrams: Counter[str] = field(default_factory=Counter)  # "two keys" and "also three keys"
    replacements: dict[str, list[str]] = field(default_factory=dict)  # by forbidden key
    barred: dict[str, list[str]] = field(default_factory=dict)  # by key: forms forbidden in that case only
    skipped: list[tuple[int, str]] = field(default_factory=list)  # line number and reason
    notes: list[str] = field(default_factory=list)

    def add(self, word: str, count: int = 0, flags: int = 0) -> None:
        form = checked_entry(word)
        key = fold(form)
        forms = self.forms.setdefault(key, [])
        if form not in forms:
            forms.insert(0 if form == key else len(forms), form)
        if count:
            self.counts[key] += min(count, MAX_COUNT)
        if flags:
            self.flags[key] = self.flags.get(key, EVERY_DIALECT) | flags

    def forbid(self, word: str, replacements: list[str] | None = None) -> None:
        fixes = [checked_entry(replacement) for replacement in replacements or []]
        if fixes and fold(fixes[0]) == fold(word):  # only the letter case is wrong
            self.add(fixes[0])
            return
        self.add(word, flags=FORBIDDEN)
        if fixes:
            self.replacements[fold(checked_entry(word))] = fixes

    def bar(self, word: str) -> None:
        """Forbid `Internet` and leave `internet`, or the other way round."""
        form = checked_entry(word)
        self.barred.setdefault(fold(form), []).append(form)

    def entries(self) -> list[str]:
        """The list as lines of the plain format."""
        lines = []
        for key, forms in self.forms.items():
            if key in self.replacements:
                lines.append(f"{forms[0]}->{', '.join(self.replacements[key])}")
            elif self.flags.get(key, 0) & FORBIDDEN:
                lines.append(f"!{forms[0]}")
            else:
                lines += forms
        return lines + [f"{form}/!" for forms in self.barred.values() for form in forms]


def checked_entry(word: str) -> str:
    """A word or phrase as it is stored. Raises `ValueError`, with the reason, if it cannot be one."""
    if word.isalpha() and word.isascii() and len(word) <= MAX_ENTRY_LENGTH:
        return word
    form = " ".join(normalize(word).split())
    if len(form) > MAX_ENTRY_LENGTH:
        raise ValueError(f"longer than {MAX_ENTRY_LENGTH} characters")
    if not any(character.isalpha() for character in form):
        raise ValueError("no letters")
    if not form.replace("\u200c", "").isprintable():
        raise ValueError("a control character or a damaged byte")
    return form


def numbered_lines(text: str) -> list[NumberedLine]:
    """The lines that are not blank."""
    lines = enumerate(LINE_END.split(text.removesuffix("\x1a")), 1)
    return [(number, line.lstrip("\ufeff")) for number, line in lines if line.strip()]


def read_each(
    lines: Iterable[NumberedLine], read: Callable[[str, WordList], None], words: WordList
) -> WordList:
    """Pass over comments. A line that `read` cannot take is noted, and the rest still load."""
    for number, line in lines:
        if not (line := line.strip()).startswith("#"):
            try:
                read(line, words)
            except ValueError as error:
                words.skipped.append((number, str(error)))
    return words
